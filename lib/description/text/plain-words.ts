// A short cut for the commonest question in the commonest text, at a twentieth of Intl.Segmenter's cost.
import type { TextRange } from '../types/text'
import type { TextBuffer } from './buffer'

const reach = 40

const isLetterOrDigit = (code: number): boolean =>
  ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || (code >= 0x30 && code <= 0x39)
const isSpace = (code: number): boolean => code === 0x20 || code === 0x0a
/** One of `!,.:;?`. */
const isPunctuation = (code: number): boolean =>
  code === 0x21 || code === 0x2c || code === 0x2e || code === 0x3a || code === 0x3b || code === 0x3f
/** Punctuation can join two words, as in 3.14, but not with a space after it. */
const isGap = (window: string, at: number): boolean =>
  isSpace(window.charCodeAt(at)) ||
  (isSpace(window.charCodeAt(at + 1)) && isPunctuation(window.charCodeAt(at)))

/** From the start of the word at an index to the start of the next, if all of that is ASCII between spaces. */
export function plainWordAt(text: TextBuffer, index: number): TextRange | undefined {
  const from = Math.max(0, index - reach)
  const window = text.slice(from, Math.min(text.length, index + reach))
  let start = index - from
  while (isGap(window, start)) start--
  if (!isLetterOrDigit(window.charCodeAt(start))) return undefined
  while (isLetterOrDigit(window.charCodeAt(start - 1))) start--
  let end = start
  while (isLetterOrDigit(window.charCodeAt(end))) end++
  while (isGap(window, end)) end++
  const startsWord = from + start === 0 || isSpace(window.charCodeAt(start - 1))
  return startsWord && isLetterOrDigit(window.charCodeAt(end))
    ? { start: from + start, end: from + end }
    : undefined
}
