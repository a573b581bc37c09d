// Holds selected indexes so that membership and change are quick to test, even among a million.
import type { AccessibleTree } from '../tree'

/** A longer list is read once for each refresh, and not for each question. */
const maxReadAgain = 256

// Over a million indexes, these plain loops take a fraction of the time of `same`, `every` or an iterator.

function areBelow(indexes: readonly number[], limit: number): boolean {
  for (let at = 0; at < indexes.length; at++) if ((indexes[at] as number) >= limit) return false
  return true
}

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false
  return true
}

function areSorted(indexes: readonly number[]): boolean {
  for (let at = 1; at < indexes.length; at++)
    if ((indexes[at - 1] as number) > (indexes[at] as number)) return false
  return true
}

/** The indexes that an author says are selected, less any that are out of range. */
export class IndexList {
  #indexes: readonly number[] = []
  #isSorted = true
  #members: Set<number> | undefined
  #readAt = -1
  #version = 0

  constructor(
    private readonly tree: AccessibleTree,
    private readonly read: () => readonly number[],
    private readonly limit: () => number,
  ) {}

  /** The indexes, in the author's order. */
  all(): readonly number[] {
    if (this.#indexes.length <= maxReadAgain || this.#readAt !== this.tree.generation) this.#readAgain()
    return this.#indexes
  }

  /** A number that changes whenever the indexes do. */
  version(): number {
    this.all()
    return this.#version
  }

  has(index: number): boolean {
    const indexes = this.all()
    if (!this.#isSorted) return (this.#members ??= new Set(indexes)).has(index)
    return indexes[bisect(indexes.length, (at) => (indexes[at] as number) < index)] === index
  }

  #readAgain(): void {
    this.#readAt = this.tree.generation
    const given = this.read()
    const limit = given.length > 0 ? this.limit() : 0
    const inRange = areBelow(given, limit) ? given : given.filter((index) => index < limit)
    if (areEqual(inRange, this.#indexes)) return
    this.#indexes = inRange === given ? given.slice() : inRange
    this.#isSorted = areSorted(inRange)
    this.#members = undefined
    this.#version++
  }
}

/** The indexes in order, with one put in or taken out. */
export function withIndex(indexes: readonly number[], index: number, present: boolean): number[] {
  const others = indexes.filter((other) => other !== index)
  return (present ? [...others, index] : others).sort((a, b) => a - b)
}

/** A binary search: the first index below `length` for which `isBefore` is false, or else `length`. */
export function bisect(length: number, isBefore: (index: number) => boolean): number {
  let [low, high] = [0, length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isBefore(middle)) low = middle + 1
    else high = middle
  }
  return low
}
