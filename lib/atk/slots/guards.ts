// Checks that keep a client's wild indexes and enum values away from the author's methods.
import { isOffset, rangeWithin } from '../../description/queries/text-ranges'
import { cFunction } from '../../gobject/functions'
import { isA, typeFromFunction, typeOf } from '../../gobject/types'
import type { Guard, Method } from './slot'

type Test = (self: object, value: number) => boolean

/** The methods that stand for slots which no class has filled. */
export const unfilled = new WeakSet<Method>()

/** Marks a class's own list of the slots whose methods check their arguments themselves. */
export const unguarded = Symbol('unguarded')

const characterCount = cFunction<(text: object) => number>(
  'Atk',
  'atk_text_get_character_count',
  'int (GObject)',
)

/** Of a text that is written in C. GTK's labels and cells crash on an offset far past the end. */
const nativeLength = (self: object): number =>
  isA(typeOf(self), typeFromFunction('Atk', 'atk_text_get_type')) ? characterCount(self) : Infinity

/** What a counting slot says, or Infinity if the class has none, so that only negative numbers are refused. */
export function countOf(self: object, slot: string): number {
  const method = (self as Record<string, Method | undefined>)[slot]
  if (!method) return slot === 'text_getCharacterCount' ? nativeLength(self) : Infinity
  return unfilled.has(method) ? Infinity : (method.call(self) as number)
}

export const indexBelow =
  (slot: string): Test =>
  (self, index) =>
    index >= 0 && index < countOf(self, slot)

const enumUpTo =
  (last: number): Test =>
  (_, value) =>
    value >= 0 && value <= last

export const anyValue: Test = () => true
export const coordType = enumUpTo(2)
export const scrollType = enumUpTo(6)
export const boundary = enumUpTo(6)
export const granularity = enumUpTo(4)
export const clipType = enumUpTo(3)
export const size: Test = (_, value) => value >= 0
export const offset: Test = (self, value) => isOffset(countOf(self, 'text_getCharacterCount'), value)

/** One test for each argument, in order. */
export function each(...tests: Test[]): Guard {
  return (self, args) => {
    for (let at = 0; at < tests.length; at++) if (!tests[at]?.(self, args[at] ?? 0)) return false
    return true
  }
}

/** Two arguments from `at` are a range of the text, which `check` puts in order. An unknown end stays -1. */
export function textRange(at: number, others?: Guard, check = rangeWithin): Guard {
  return (self, args) => {
    const range = check(countOf(self, 'text_getCharacterCount'), args[at] ?? 0, args[at + 1] ?? 0)
    if (!range) return false
    args[at] = range.start
    args[at + 1] = range.end === Infinity ? -1 : range.end
    return others?.(self, args) ?? true
  }
}
