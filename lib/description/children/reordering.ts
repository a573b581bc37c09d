// Notices that rows with no keys were sorted or replaced under the focus. Orca ignores a new name on a row or a cell, so
// the one that is there now must take the focus as a new part.
import type { AccessibleNode, AnyDescription } from '../node'

/** Rows that change this often, each time within the pause, are a stream of readings and are not spoken. */
const maxInARow = 4
/** In milliseconds. */
const longestPause = 1500

export class Reordering {
  #last: { active: unknown; words: string[] } | undefined
  #changedAt = -Infinity
  #inARow = 0

  /**
   * Call at each refresh while the active row has the focus. `rows` has its parts, and then those of a few other rows.
   * Says whether it reads differently and so does another, which one edit would not cause.
   */
  check(node: AccessibleNode, active: unknown, rows: (AnyDescription | undefined)[][]): boolean {
    const wordsOf = (part: AnyDescription | undefined): string =>
      `${node.read('name', part?.name)} ${part?.text?.replace ? '' : node.read('text.get', part?.text?.get)}`
    const [last, words] = [this.#last, rows.map((parts) => parts.map(wordsOf).join('\n'))]
    this.#last = { active, words }
    if (!last || last.active !== active) return false
    const [own, ...others] = words.map((each, at) => each !== last.words[at])
    if (!own || !others.includes(true)) return false
    const now = performance.now()
    this.#inARow = now - this.#changedAt < longestPause ? this.#inARow + 1 : 1
    this.#changedAt = now
    return this.#inARow <= maxInARow
  }

  forget(): void {
    this.#last = undefined
  }
}
