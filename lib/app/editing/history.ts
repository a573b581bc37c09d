// Undo and redo for a text that has none of its own. It knows no toolkit.
import type { Undoable } from './editor'

/** One change to a text. */
export interface Change {
  readonly start: number
  readonly removed: string
  readonly inserted: string
  /** Holds the formatted copy of whichever text is now out of the document. A change and its inverse share it. */
  readonly stash?: { formatted?: object }
}

/** GTK 4 keeps this many steps too. */
const MAX_STEPS = 200

export const lengthOf = (text: string): number => [...text].length

const inverse = (change: Change): Change => ({
  ...change,
  removed: change.inserted,
  inserted: change.removed,
})

/** Whether a step only carries on the typing of a word, or the rubbing out of one. Offsets count code points. */
function continues(last: Change | undefined, [next, ...more]: readonly Change[]): boolean {
  if (!last || !next || more.length > 0 || !/^\S$/u.test(next.inserted + next.removed)) return false
  if (next.inserted) return lengthOf(last.inserted) === 1 && next.start === last.start + 1
  return lengthOf(last.removed) === 1 && !last.inserted && [0, 1].includes(last.start - next.start)
}

export class History implements Undoable {
  private done: Change[][] = []
  private undone: Change[][] = []
  private open: Change[] = []
  private isReplaying = false

  /** `apply` must make the changes to the text, in order. */
  constructor(private readonly apply: (changes: readonly Change[]) => void) {}

  /** Adds a change to the step that is being made. */
  record(change: Change): void {
    if (!this.isReplaying) this.open.push(change)
  }

  endStep(mayJoinLast = true): void {
    const step = this.open.splice(0)
    const last = this.done.at(-1)
    if (step.length === 0) return
    if (mayJoinLast && this.undone.length === 0 && continues(last?.at(-1), step)) last?.push(...step)
    else this.done = [...this.done.slice(1 - MAX_STEPS), step]
    this.undone = []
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

  undo(): void {
    this.endStep()
    this.move(this.done, this.undone, (step) => step.toReversed().map(inverse))
  }

  redo(): void {
    this.endStep()
    this.move(this.undone, this.done, (step) => step)
  }

  private move(from: Change[][], to: Change[][], changesOf: (step: Change[]) => Change[]): void {
    const step = from.pop()
    if (!step) return
    to.push(step)
    this.isReplaying = true
    try {
      this.apply(changesOf(step))
    } finally {
      this.isReplaying = false
    }
  }
}
