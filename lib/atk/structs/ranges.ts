import { having, listOf, number, optional, refined, string } from '../../common/rules'
import { checkBounds } from '../../description/schema/checks'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { freeList, newList, readList } from '../../gobject/memory'
import { type Struct, vet } from './struct'

/** An AtkRange. */
export interface ValueRange {
  /** The lower limit. */
  min: number
  /** The upper limit. */
  max: number
  /** What to call it. */
  description?: string | null
}

const range = refined<ValueRange>(
  having({ min: number, max: number, description: optional(string) }),
  ({ min, max }) => checkBounds(min, max),
)
const ranges = listOf(range)

const newRange = cFunction<(min: number, max: number, description: unknown) => Address>(
  'Atk',
  'atk_range_new',
  'pointer (double, double, string)',
)
const minOf = cFunction<(range: Address) => number>('Atk', 'atk_range_get_lower_limit', 'double (pointer)')
const maxOf = cFunction<(range: Address) => number>('Atk', 'atk_range_get_upper_limit', 'double (pointer)')
const descriptionOf = cFunction<(range: Address) => string | null>(
  'Atk',
  'atk_range_get_description',
  'string (pointer)',
)

export const valueRange: Struct<ValueRange> = {
  create(value) {
    vet(value, range, '{ min, max } with min at most max')
    return newRange(value.min, value.max, value.description)
  },
  read: (at) =>
    at ? { min: minOf(at), max: maxOf(at), description: descriptionOf(at) } : { min: 0, max: 0 },
  free: cFunction('Atk', 'atk_range_free', 'void (pointer)'),
}

export const valueRanges: Struct<ValueRange[]> = {
  create(values) {
    vet(values, ranges, 'an array of { min, max } with min at most max')
    return newList(values.map(valueRange.create))
  },
  read: (list) => readList(list).map(valueRange.read),
  free(list) {
    for (const item of readList(list)) valueRange.free(item)
    freeList(list)
  },
}
