import { inspect } from 'node:util'
import { didYouMean } from '../common/suggest'
import { printable, quoted } from '../common/printable'

/** Any value, short and safe enough for an error message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value.length > 200 ? `${value.slice(0, 200)}…` : value)
  return printable(
    inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5, maxStringLength: 80 }),
  )
}

/** Gives `value` if it is one of the `known` words, and throws with a suggestion if not. */
export function oneOf<T extends string>(what: string, value: unknown, known: readonly T[]): T {
  if (known.includes(value as T)) return value as T
  const suggestion = typeof value === 'string' ? didYouMean(value, known) : ''
  const choices = known.length <= 12 ? `; use one of ${known.join(', ')}` : '; see the reference for the list'
  throw new TypeError(`${shown(value)} is not a known ${what}${suggestion || choices}`)
}

/** The position of a word in a list whose order is AT-SPI's numbering. */
export function numberOf<T extends string>(what: string, value: T, known: readonly T[]): number {
  return known.indexOf(oneOf(what, value, known))
}

/** Gives `value` if it is a whole number in the range. */
export function wholeNumber(what: string, value: unknown, min: number, max = 2 ** 31 - 1): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value
  throw new RangeError(`${what} is ${shown(value)}; it must be a whole number from ${min} to ${max}`)
}

/** Gives a time limit if a timer can keep it. */
export function milliseconds(value: unknown): number {
  if (typeof value === 'number' && value >= 0 && value < 2 ** 31) return value
  throw new RangeError(
    `timeout is ${shown(value)}; it must be a number of milliseconds from 0 to ${2 ** 31 - 1}`,
  )
}

/** Gives `value` if it is a string that D-Bus and C can carry. */
export function plainString(what: string, value: unknown): string {
  if (typeof value !== 'string') throw new TypeError(`${what} is ${shown(value)}; it must be a string`)
  if (value.includes('\0'))
    throw new TypeError(`${what} holds a NUL character, which cannot be sent; remove it`)
  return value
}

/** Throws unless `options` is an object with only the `known` keys, since a misspelt one would be ignored. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (
    typeof options !== 'object' ||
    options === null ||
    Array.isArray(options) ||
    options instanceof RegExp
  ) {
    throw new TypeError(
      `${owner}: the options are ${shown(options)}; pass an object such as { ${known[0]}: … }`,
    )
  }
  for (const key of Object.keys(options)) oneOf(`option of ${owner}`, key, known)
}
