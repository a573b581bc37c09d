// Checks that keep a client's wild indexes and enum values away from the author's methods.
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
/** The end of the text is an offset too. */
export const offset: Test = (self, value) => value >= 0 && value <= countOf(self, 'text_getCharacterCount')

/** One test for each argument, in order. */
export function each(...tests: Test[]): Guard {
  return (self, args) => {
    for (let at = 0; at < tests.length; at++) if (!tests[at]?.(self, args[at] ?? 0)) return false
    return true
  }
}

/** Two arguments from `at` are a range of the text. An end of -1 becomes the text's end. */
export function textRange(at: number, others?: Guard): Guard {
  return (self, args) => {
    const length = countOf(self, 'text_getCharacterCount')
    if (args[at + 1] === -1 && length < Infinity) args[at + 1] = length
    const [start = 0, end = 0] = [args[at], args[at + 1]]
    return start >= 0 && (end === -1 || (start <= end && end <= length)) && (others?.(self, args) ?? true)
  }
}
