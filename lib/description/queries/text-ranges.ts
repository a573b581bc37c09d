// Which of a client's offsets lie in a text. Descriptions, ATK subclasses and GTK 4's fallback all go by these rules.
// A length counts code points, and is Infinity if it is not known.
import type { TextRange } from '../schema/text'

/** The end of the text is an offset too. */
export const isOffset = (length: number, offset: number): boolean => offset >= 0 && offset <= length

/** A client's range, or undefined if it is not within the text. An end of -1 is the text's end. */
export function rangeWithin(length: number, start: number, end: number): TextRange | undefined {
  const last = end === -1 ? length : end
  return start >= 0 && start <= last && last <= length ? { start, end: last } : undefined
}

/** A range to read. The end is clamped, since clients ask for "everything from here" with an end past the text's. */
export const clampedRange: typeof rangeWithin = (length, start, end) =>
  rangeWithin(length, start, Math.min(end, length))

/** A range to select. Its ends may be swapped, since a selection can be made backwards. */
export const selectionRange: typeof rangeWithin = (length, start, end) =>
  end >= 0 && end < start ? rangeWithin(length, end, start) : rangeWithin(length, start, end)
