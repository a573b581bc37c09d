// Applies the rules of common/rules.ts to the arguments of the client and the testing kit. Here a check gives the
// value back, and a bad number is a RangeError.
import { show } from '../common/printable'
import {
  explain,
  integerFrom,
  isObject,
  maxInt,
  problem,
  refined,
  rule,
  type Rule,
  string,
} from '../common/rules'
import { didYouMean } from '../common/suggest'

/** Gives `value` if it passes the rule, and otherwise throws an error that calls it `what`. */
export function checked<T>(what: string, value: unknown, check: Rule, Failure = TypeError): T {
  const found = check(value)
  if (found) throw new Failure(explain(what, found))
  return value as T
}

const timeLimit = rule(
  `a number of milliseconds from 0 to ${maxInt}`,
  (value) => typeof value === 'number' && value >= 0 && value < 2 ** 31,
)
const sendable = refined<string>(string, (text) =>
  text.includes('\0') ? problem('holds a NUL character, which cannot be sent; remove it') : undefined,
)

/** Gives `value` if it is a whole number in the range. */
export const wholeNumber = (what: string, value: unknown, min: number, max?: number): number =>
  checked(what, value, integerFrom(min, max), RangeError)

/** Gives a time limit if a timer can keep it. */
export const milliseconds = (value: unknown): number => checked('timeout', value, timeLimit, RangeError)

/** Gives `value` if it is a string that D-Bus and C can carry. */
export const plainString = (what: string, value: unknown): string => checked(what, value, sendable)

/** Gives `value` if it is one of the `known` words, and throws with a suggestion if not. */
export function oneOf<T extends string>(what: string, value: unknown, known: readonly T[]): T {
  if (known.includes(value as T)) return value as T
  const suggestion = typeof value === 'string' ? didYouMean(value, known) : ''
  const choices = known.length <= 12 ? `; use one of ${known.join(', ')}` : '; see the reference for the list'
  throw new TypeError(`${show(value)} is not a known ${what}${suggestion || choices}`)
}

/** The position of a word in a list whose order is AT-SPI's numbering. */
export const numberOf = <T extends string>(what: string, value: T, known: readonly T[]): number =>
  known.indexOf(oneOf(what, value, known))

/** Throws unless `options` is an object with only the `known` keys, since a misspelt one would be ignored. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isObject(options) || options instanceof RegExp)
    throw new TypeError(
      `${owner}: the options are ${show(options)}; pass an object such as { ${known[0]}: … }`,
    )
  for (const key of Object.keys(options)) oneOf(`option of ${owner}`, key, known)
}
