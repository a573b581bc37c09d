// The values that a property list holds, and the limits that every reader puts on them.
/** A dictionary from a property list. It is frozen, and every key, `__proto__` included, is a plain key. */
export interface PlistDictionary {
  readonly [key: string]: PlistValue
}

/** A value from a property list. An integer is a `bigint` only when a `number` cannot hold it exactly. */
export type PlistValue =
  string | number | bigint | boolean | Date | Uint8Array | readonly PlistValue[] | PlistDictionary

/** @internal Makes a dictionary with no prototype, so that `constructor` and `__proto__` are ordinary keys. */
export function dictionaryOf(entries: Iterable<readonly [string, PlistValue]>): PlistDictionary {
  const dictionary = Object.create(null) as Record<string, PlistValue>
  for (const [key, value] of entries) dictionary[key] = value
  return Object.freeze(dictionary)
}

/** @internal */
export function isDictionary(value: PlistValue): value is PlistDictionary {
  return typeof value === 'object' && Object.getPrototypeOf(value) === null
}

/** @internal */
export function integerOf(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value
}

/** @internal */
export const textsOf = (value: PlistValue | undefined): string[] =>
  Array.isArray(value) ? value.filter((entry) => typeof entry === 'string') : []

/** The most that a file may hold, with shared binary objects counted each time. */
export const MAX_BYTES = 2 * 2 ** 20
const MAX_DEPTH = 64
const MAX_KEYS_AND_VALUES = 32_768

export const tooLarge = (): Error => new Error(`it holds more than the limit of ${MAX_BYTES / 2 ** 20} MiB`)

/** Returns a function that throws once a limit is passed. Call it for each key and value; the root is at depth 1. */
export function valueCounter(): (depth: number) => void {
  let count = 0
  return (depth) => {
    if (depth > MAX_DEPTH) throw new Error(`it is nested deeper than the limit of ${MAX_DEPTH} levels`)
    if (++count > MAX_KEYS_AND_VALUES)
      throw new Error(`it holds more than the limit of ${MAX_KEYS_AND_VALUES} keys and values`)
  }
}
