// Decides when a changed widget is read. A few changes in a row are each read at once. More than that are a "stream",
// which is read a few times a second until it stops.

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

  /** Whether the user has just done something, and no event has followed. */
  get awaitsAnswer(): boolean {
    return this.#answered !== input && followsInput()
  }

  endStream(): void {
    this.isStreaming = false
    // A widget that changes again soon is still streaming.
    this.#credit = 1
    this.#creditedAt = performance.now()
  }
}
