// Undo and redo for a text that has none of its own. It knows no toolkit.
import { countCodePoints } from './code-points'

/** One change to a text. Its owner may add fields, which its inverse shares. */
export interface Change {
  readonly start: number
  readonly removed: string
  readonly inserted: string
}

/** Makes the changes to the text, in order. */
export type Replay<Entry> = (changes: readonly Entry[]) => void

/** GTK 4 keeps this many steps too. */
const MAX_STEPS = 200

export const inverseOf = <Entry extends Change>(changes: readonly Entry[]): Entry[] =>
  changes.toReversed().map((change) => ({ ...change, removed: change.inserted, inserted: change.removed }))

export class History<Entry extends Change = Change> {
  private done: Entry[][] = []
  private undone: Entry[][] = []
  private open: Entry[] = []
  private isReplaying = false

  /** `lengthOf` measures a text in the unit of the changes' offsets. */
  constructor(private readonly lengthOf: (text: string) => number) {}

  /** Adds a change to the step that is being made. */
  record(change: Entry): void {
    if (!this.isReplaying) this.open.push(change)
  }

  endStep(mayJoinLast = true): void {
    const step = this.open.splice(0)
    const last = this.done.at(-1)
    if (step.length === 0) return
    if (mayJoinLast && this.undone.length === 0 && this.continues(last?.at(-1), step)) last?.push(...step)
    else this.done = [...this.done.slice(1 - MAX_STEPS), step]
    this.undone = []
  }

  /** Whether a step only carries on the typing of a word, or the rubbing out of one. */
  private continues(last: Change | undefined, [next, ...more]: readonly Change[]): boolean {
    if (!last || !next || more.length > 0 || !/^\S$/u.test(next.inserted + next.removed)) return false
    if (next.inserted)
      return countCodePoints(last.inserted) === 1 && next.start === last.start + this.lengthOf(last.inserted)
    const isAdjacent = [0, this.lengthOf(next.removed)].includes(last.start - next.start)
    return !last.inserted && isAdjacent && countCodePoints(last.removed) === 1
  }

  /** Empties the history. Call it after a change that was not the user's, since the steps no longer fit the text. */
  forget(): void {
    if (!this.isReplaying) [this.done, this.undone, this.open] = [[], [], []]
  }

  canUndo(): boolean {
    return this.done.length + this.open.length > 0
  }

  canRedo(): boolean {
    return this.undone.length > 0 && this.open.length === 0
  }

  undo(replay: Replay<Entry>): void {
    this.endStep()
    this.move(this.done, this.undone, (step) => replay(inverseOf(step)))
  }

  redo(replay: Replay<Entry>): void {
    this.endStep()
    this.move(this.undone, this.done, replay)
  }

  private move(from: Entry[][], to: Entry[][], replay: Replay<Entry>): void {
    const step = from.pop()
    if (!step) return
    to.push(step)
    this.isReplaying = true
    try {
      replay(step)
    } finally {
      this.isReplaying = false
    }
  }
}
