// Decides when a changed widget is read. A few changes in a row are each read at once. More than that are a "stream",
// which is read a few times a second until it stops.
import type { AccessibleTree } from '../tree'

/** How long a stream's changes are joined for, in milliseconds. */
export const streamInterval = 250
/** How many readings may follow each other at once. One more is allowed for each interval that passes. */
const maxCredit = 16
/** Sending this many changes costs as much as another reading. */
const changesInCredit = 10
/** What a key is given to pay for the `changed` and the redraw that follow it. */
const creditOfInput = 3
/** A change this many milliseconds after a key may still be its answer, as a terminal's echo is. */
const longestAnswer = 500

let input = { at: -Infinity }

/** Records that the user has pressed a key or a button. Call it before any handler runs. */
export function noteInput(): void {
  input = { at: performance.now() }
}

/** Whether the user has pressed a key or a button so lately that a change may be its answer. */
export const followsInput = (): boolean => performance.now() - input.at < longestAnswer

export class Pacer {
  isStreaming = false
  #credit = maxCredit
  #creditedAt = performance.now()
  /** The last input that was paid for, and the last that events were sent for. */
  #paid = input
  #answered = input
  /** Whether the widget has changed since a stream's events were last sent. */
  #hasStreamed = false
  #isReadingDue = false
  #isTickDue = false

  /** `releaseAll` sends whatever a stream has held back. */
  constructor(
    private readonly tree: AccessibleTree,
    private readonly releaseAll: () => void,
  ) {}

  /** Whether a change may be read at once. If not, a stream has begun. */
  admit(): boolean {
    if (this.isStreaming) return false
    const now = performance.now()
    this.#earn((now - this.#creditedAt) / streamInterval + (this.#paid === input ? 0 : creditOfInput))
    this.#creditedAt = now
    this.#paid = input
    this.isStreaming = this.#credit < 1
    this.#earn(-1)
    return !this.isStreaming
  }

  #earn(credit: number): void {
    this.#credit = Math.max(0, Math.min(maxCredit, this.#credit + credit))
  }

  /** Pays for the redraw that follows a command. */
  noteCommand(): void {
    this.#earn(1)
  }

  noteSent(changes: number): void {
    if (changes > 0) this.#answered = input
    this.#earn(-Math.floor(changes / changesInCredit))
  }

  /** Takes a change that was not admitted. It is read at the next tick, or at once if it may answer the user. */
  putOff(): void {
    this.#hasStreamed = true
    if (this.tree.state.focused && this.#answered !== input && followsInput()) this.readSoon()
    if (this.#isTickDue) return
    this.#isTickDue = true
    this.#wait(streamInterval, (pacer) => pacer.#tick())
  }

  /** Refreshes the tree as soon as the toolkit has returned to the main loop. */
  readSoon(): void {
    if (this.#isReadingDue) return
    this.#isReadingDue = true
    this.#wait(0, (pacer) => {
      pacer.#isReadingDue = false
      pacer.tree.refresh()
    })
  }

  /** A stream ends once a whole interval has passed with no change. */
  #tick(): void {
    this.#isTickDue = this.#hasStreamed
    this.#hasStreamed = false
    if (this.#isTickDue) this.#wait(streamInterval, (pacer) => pacer.#tick())
    else {
      this.releaseAll()
      this.isStreaming = false
      // A widget that changes again soon is still streaming.
      this.#credit = 1
      this.#creditedAt = performance.now()
    }
    this.tree.refresh()
  }

  #wait(milliseconds: number, work: (pacer: Pacer) => void): void {
    this.tree.host.wait(milliseconds, Pacer.#later(new WeakRef(this), work))
  }

  /** Makes a timer's callback. It is static and holds a weak reference, so as not to keep the widget alive. */
  static #later(reference: WeakRef<Pacer>, work: (pacer: Pacer) => void): () => void {
    return () => {
      const pacer = reference.deref()
      if (pacer && !pacer.tree.root.defunct) work(pacer)
    }
  }
}
