// Notices that rows with no keys were sorted or replaced under the focus. Orca ignores a new name on a row or a cell, so
// the one that is there now must take the focus as a new part.
import type { AnyDescription } from '../schema/description'
import type { AccessibleNode } from '../tree/node'

/** Rows that change this often, each time within the pause, are a stream of readings and are not spoken. */
const maxInARow = 4
/** In milliseconds. */
const longestPause = 1500

export interface Rows {
  count: number
  /** What names a row. */
  partsOf(row: number): (AnyDescription | undefined)[]
}

export class Reordering {
  #last: { place: string; words: string[] } | undefined
  #changedAt = -Infinity
  #inARow = 0

  /**
   * Whether the active row reads differently than at the last call and so does one near it, which one edit would not
   * cause. `activeKey` starts with the row's index, and `rows` is undefined while they need no watching.
   */
  check(node: AccessibleNode, activeKey: unknown, rows: Rows | undefined): boolean {
    const [last, row] = [this.#last, parseInt(String(activeKey))]
    this.#last = undefined
    if (!rows || !(row >= 0 && row < rows.count)) return false
    const wordsOf = (part: AnyDescription | undefined): string =>
      `${node.read('name', part?.name)} ${part?.text?.replace ? '' : node.read('text.get', part?.text?.get)}`
    const near = [row, row + 1, row + 2, row - 1, row - 2].filter((each) => each >= 0 && each < rows.count)
    const words = near.slice(0, 3).map((each) => rows.partsOf(each).map(wordsOf).join('\n'))
    this.#last = { place: `${String(activeKey)} of ${rows.count}`, words }
    if (last?.place !== this.#last.place) return false
    const [own, ...others] = words.map((each, at) => each !== last.words[at])
    if (!own || !others.includes(true)) return false
    const now = performance.now()
    this.#inARow = now - this.#changedAt < longestPause ? this.#inARow + 1 : 1
    this.#changedAt = now
    return this.#inARow <= maxInARow
  }
}
