// Every Orca: it ignores a new name on a row or a cell, so it is silent when a sort puts another row under the focus.
//
// We detect that for rows with no keys. The tree then replaces the focused part with a new one, which Orca speaks.
import type { AnyDescription } from '../schema/description'
import { keyMoveOf } from '../tree/key-moves'
import type { AccessibleNode } from '../tree/node'

/** Rows that change more often than this, with no longer pause between, are live data and are not spoken. */
const maxInARow = 4
/** The longest pause within such a run, in milliseconds. */
const longestPause = 1500

export interface Rows {
  count: number
  /** The parts whose names identify a row. */
  partsOf(row: number): (AnyDescription | undefined)[]
}

export class Reordering {
  #last: { place: string; words: string[] } | undefined
  #changedAt = -Infinity
  #inARow = 0

  /**
   * Whether the rows were reordered since the last call: the active row reads differently and so does one near it,
   * which a single edit would not cause. `activeKey` starts with the row's index. `rows` is undefined while there is no
   * need to watch them.
   */
  check(node: AccessibleNode, activeKey: unknown, rows: Rows | undefined): boolean {
    const [last, row] = [this.#last, parseInt(String(activeKey))]
    this.#last = undefined
    // After a key has moved an item whose node cannot go along, Orca would say the one that now has its place.
    const move = keyMoveOf(node.tree.owner)
    if (move?.kind === 'reorder' && (move.list !== undefined || (!rows && node.children?.isLazy))) return true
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
