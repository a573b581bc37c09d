import type Atk = require('#atk')
import { having, integerFrom, listOf } from '../../common/rules'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { unref } from '../../gobject/lifetime'
import { type AccessibleLike, anAccessible } from '../accessible'
import { objectArray } from './objects'
import { type Struct, vet } from './struct'

/** One entry of a relation set. */
export interface RelationEntry {
  /** How the targets are related to the object. */
  type: Atk.RelationType
  /** The other objects. */
  targets: AccessibleLike[]
}

const entries = listOf(having({ type: integerFrom(1), targets: listOf(anAccessible) }))

const newSet = cFunction<() => Address>('Atk', 'atk_relation_set_new', 'pointer ()')
const addTarget = cFunction<(set: Address, type: number, target: object) => void>(
  'Atk',
  'atk_relation_set_add_relation_by_type',
  'void (pointer, int, AtkObject)',
)
const countOf = cFunction<(set: Address) => number>(
  'Atk',
  'atk_relation_set_get_n_relations',
  'int (pointer)',
)
const relationAt = cFunction<(set: Address, index: number) => Address>(
  'Atk',
  'atk_relation_set_get_relation',
  'pointer (pointer, int)',
)
const typeOf = cFunction<(relation: Address) => number>(
  'Atk',
  'atk_relation_get_relation_type',
  'int (pointer)',
)
const targetsOf = cFunction<(relation: Address) => Address>(
  'Atk',
  'atk_relation_get_target',
  'pointer (pointer)',
)

export const relationSet: Struct<RelationEntry[]> = {
  create(relations) {
    vet(relations, entries, 'an array of { type, targets }')
    const set = newSet()
    for (const { type, targets } of relations) for (const target of targets) addTarget(set, type, target)
    return set
  },
  read: (set) =>
    Array.from({ length: set ? countOf(set) : 0 }, (_, index) => {
      const relation = relationAt(set, index)
      return { type: typeOf(relation), targets: objectArray.read(targetsOf(relation)) }
    }),
  free: unref,
}
