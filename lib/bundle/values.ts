/** A dictionary from a property list. It is frozen, and every key, `__proto__` included, is a plain key. */
export interface PlistDictionary {
  readonly [key: string]: PlistValue
}

/** A value from a property list. An integer is a `bigint` only when a `number` cannot hold it exactly. */
export type PlistValue =
  string | number | bigint | boolean | Date | Uint8Array | readonly PlistValue[] | PlistDictionary

/** @internal No prototype, so that a missing `constructor` is missing and `__proto__` has no setter. */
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
