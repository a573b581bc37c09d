// Small composable checks on values from a user, whose failures read as sentences.
import { show } from './printable'
import { didYouMean, type Synonyms } from './suggest'

export interface Problem {
  /** Where inside the value, such as `.actions[2].name`. */
  at: string
  /** Ends a sentence about that place. `verb` is `is` or `returned`. */
  complaint(verb: 'is' | 'returned'): string
}

export type Rule = (value: unknown) => Problem | undefined

function mismatch(value: unknown, expected: string, suggestion = ''): Problem {
  const complaint = (verb: string): string =>
    `${verb} ${show(value)}; it must ${verb === 'is' ? 'be' : 'return'} ${expected}${suggestion}`
  return { at: '', complaint }
}

export function problem(complaint: string, at = ''): Problem {
  return { at, complaint: () => complaint }
}

function inside(place: string, found: Problem | undefined): Problem | undefined {
  return found && { ...found, at: place + found.at }
}

/** A sentence about the problem with `subject`, or with what it returned. */
export function explain(subject: string, { at, complaint }: Problem, returned = false): string {
  const place = `${subject}${returned ? '()' : ''}${at}`.replace(/^\./, '')
  return `${place || 'the description'} ${complaint(returned && !at ? 'returned' : 'is')}`
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise)
}

export function rule(expected: string, test: (value: unknown) => boolean): Rule {
  return (value) => (test(value) ? undefined : mismatch(value, expected))
}

export const maxInt = 2 ** 31 - 1

export function numberFrom(min: number, max: number): Rule {
  return (value) => {
    if (typeof value !== 'number') return mismatch(value, 'a number')
    return value >= min && value <= max ? undefined : mismatch(value, `a number from ${min} to ${max}`)
  }
}

export function integerFrom(min: number, max = maxInt): Rule {
  return (value) =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max
      ? undefined
      : mismatch(value, `a whole number from ${min} to ${max}`)
}

export const anything: Rule = () => undefined
export const string: Rule = (value) => (typeof value === 'string' ? undefined : mismatch(value, 'a string'))
export const boolean: Rule = (value) =>
  typeof value === 'boolean' ? undefined : mismatch(value, 'true or false')
export const callable: Rule = (value) =>
  typeof value === 'function' ? undefined : mismatch(value, 'a function')
export const count = integerFrom(0)
export const number: Rule = (value) =>
  Number.isFinite(value)
    ? undefined
    : mismatch(value, typeof value === 'number' ? 'a finite number' : 'a number')

export function oneOf(choices: Iterable<unknown>, expected?: string, synonyms?: Synonyms): Rule {
  const known = new Set(choices)
  return (value) => {
    if (known.has(value)) return undefined
    const words = [...known].filter((choice) => typeof choice === 'string')
    const suggestion = typeof value === 'string' ? didYouMean(value, words, synonyms) : ''
    return mismatch(value, expected ?? `one of ${[...known].map(show).join(', ')}`, suggestion)
  }
}

export function optional(inner: Rule): Rule {
  return (value) => (value === null || value === undefined ? undefined : inner(value))
}

/** A function passes now, and its result is checked when it is read. */
export function orFunction(inner: Rule): Rule {
  return (value) => (typeof value === 'function' ? undefined : inner(value))
}

export function listOf(item: Rule): Rule {
  return (value) => {
    if (!Array.isArray(value)) return mismatch(value, 'an array')
    for (let index = 0; index < value.length; index++) {
      const found = item(value[index])
      if (found) return inside(`[${index}]`, found)
    }
    return undefined
  }
}

const listOfCounts = listOf(count)

/** As `listOf(count)`. A selection can hold a million, and calling a rule for each takes several times as long. */
export const indexes: Rule = (value) => {
  if (!Array.isArray(value)) return listOfCounts(value)
  for (let at = 0; at < value.length; at++) {
    const item: unknown = value[at]
    if (typeof item !== 'number' || (item & maxInt) !== item) return listOfCounts(value)
  }
  return undefined
}

export function mapOf(item: Rule): Rule {
  return (value) => {
    if (!isObject(value)) return mismatch(value, 'an object')
    for (const key of Object.keys(value)) {
      const found = item(value[key])
      if (found) return inside(`[${show(key)}]`, found)
    }
    return undefined
  }
}

/** An object with at least these keys, such as an app's own record or a GdkRectangle. */
export function having(keys: Record<string, Rule>): Rule {
  const entries = Object.entries(keys)
  return (value) => {
    if (!isObject(value)) return mismatch(value, 'an object')
    for (const [key, check] of entries) {
      const found = check(value[key])
      if (found) return inside(`.${key}`, found)
    }
    return undefined
  }
}

/** An object with only these keys, so that a misspelt one is caught. */
export function record(
  keys: Record<string, Rule>,
  required: readonly string[] = [],
  synonyms?: Synonyms,
): Rule {
  const known = new Map(Object.entries(keys))
  return (value) => {
    if (!isObject(value)) return mismatch(value, 'an object')
    for (const key in value) {
      const check = known.get(key)
      if (!check) return problem(`has the unknown key ${show(key)}${didYouMean(key, known.keys(), synonyms)}`)
      const found = value[key] === undefined ? undefined : check(value[key])
      if (found) return inside(`.${key}`, found)
    }
    const missing = required.find((key) => value[key] === undefined)
    return missing ? problem('is missing', `.${missing}`) : undefined
  }
}

/** The second rule sees only values that passed the first. */
export function refined<Value>(first: Rule, second: (value: Value) => Problem | undefined): Rule {
  return (value) => first(value) ?? second(value as Value)
}

// The functions below apply a rule to an argument, and throw if it fails.

/** Throws unless the value passes, naming the function and its argument. */
export function assertValid(caller: string, subject: string, value: unknown, check: Rule): void {
  const found = check(value)
  if (found) throw new TypeError(`${caller}: ${explain(subject, found)}`)
}

/** Gives `value` if it passes the rule, and otherwise throws an error that calls it `what`. */
export function checked<T>(what: string, value: unknown, check: Rule, Failure = TypeError): T {
  const found = check(value)
  if (found) throw new Failure(explain(what, found))
  return value as T
}

export const wholeNumber = (what: string, value: unknown, min: number, max?: number): number =>
  checked(what, value, integerFrom(min, max), RangeError)

const timeLimit = rule(
  `a number of milliseconds from 0 to ${maxInt}`,
  (value) => typeof value === 'number' && value >= 0 && value < 2 ** 31,
)

/** Gives a time limit if a timer can keep it. */
export const milliseconds = (value: unknown): number => checked('timeout', value, timeLimit, RangeError)

const sendable = refined<string>(string, (text) =>
  text.includes('\0') ? problem('holds a NUL character, which cannot be sent; remove it') : undefined,
)

/** Gives `value` if it is a string that D-Bus and C can carry. */
export const plainString = (what: string, value: unknown): string => checked(what, value, sendable)

/** The error of this rule lists the words, unless they are many. */
const aWordOf = (known: readonly string[]): Rule =>
  oneOf(known, known.length > 12 ? 'one that the reference lists' : undefined)

/** Gives `value` if it is one of the `known` words. */
export const knownWord = <T extends string>(what: string, value: unknown, known: readonly T[]): T =>
  checked(`the ${what}`, value, aWordOf(known))

/** The position of a word in a list whose order is AT-SPI's numbering. */
export const numberOf = <T extends string>(what: string, value: T, known: readonly T[]): number =>
  known.indexOf(knownWord(what, value, known))

/** Throws unless `options` is an object with only the `known` keys, since a misspelt one would be ignored. */
export function checkOptions(caller: string, options: unknown, known: readonly string[]): void {
  const isOptions = rule(
    `an object such as { ${known[0]}: … }`,
    (value) => isObject(value) && !(value instanceof RegExp),
  )
  assertValid(caller, 'options', options, isOptions)
  for (const key of Object.keys(options as object)) assertValid(caller, 'a key', key, aWordOf(known))
}
