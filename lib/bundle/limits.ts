export const MAX_BYTES = 2 * 2 ** 20
const MAX_DEPTH = 64
/** Keys count too. */
const MAX_VALUES = 32_768

export const tooLarge = (): Error => new Error(`it holds more than the limit of ${MAX_BYTES / 2 ** 20} MiB`)
const tooDeep = (): Error => new Error(`it is nested deeper than the limit of ${MAX_DEPTH} levels`)
const tooMany = (): Error => new Error(`it holds more than the limit of ${MAX_VALUES} keys and values`)

/** Holds every format to the same limits. Call the result for each key and value; the root is at depth 1. */
export function valueCounter(): (depth: number) => void {
  let count = 0
  return (depth) => {
    if (depth > MAX_DEPTH) throw tooDeep()
    if (++count > MAX_VALUES) throw tooMany()
  }
}
