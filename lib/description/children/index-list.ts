import type { AccessibleTree } from '../tree'

/** A longer list is read once for each refresh, and not for each question. */
const maxReadAgain = 256

/** The indexes that an author says are selected, less any that are out of range. */
export class IndexList {
  #indexes: readonly number[] = []
  #isSorted = true
  #members: Set<number> | undefined
  #readAt = -1
  #version = 0

  constructor(
    private readonly tree: AccessibleTree,
    private readonly read: () => readonly number[] | undefined,
    private readonly limit: () => number,
  ) {}

  /** In the author's order. */
  all(): readonly number[] {
    if (this.#indexes.length <= maxReadAgain || this.#readAt !== this.tree.generation) this.#readAgain()
    return this.#indexes
  }

  /** It differs whenever the indexes do. */
  version(): number {
    this.all()
    return this.#version
  }

  has(index: number): boolean {
    const indexes = this.all()
    if (!this.#isSorted) return (this.#members ??= new Set(indexes)).has(index)
    let [low, high] = [0, indexes.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((indexes[middle] as number) < index) low = middle + 1
      else high = middle
    }
    return indexes[low] === index
  }

  #readAgain(): void {
    this.#readAt = this.tree.generation
    const given = this.read() ?? []
    const limit = given.length > 0 ? this.limit() : 0
    const old = this.#indexes
    let [length, previous, isSame, isSorted] = [0, -1, true, true]
    // An iterator takes several times as long over a million.
    for (let at = 0; at < given.length; at++) {
      const index = given[at] as number
      if (index >= limit) continue
      isSame &&= old[length] === index
      isSorted &&= previous <= index
      previous = index
      length++
    }
    if (isSame && length === old.length) return
    this.#indexes = length === given.length ? given.slice() : given.filter((index) => index < limit)
    this.#isSorted = isSorted
    this.#members = undefined
    this.#version++
  }
}
