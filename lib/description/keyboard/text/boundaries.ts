// Where characters, words and paragraphs begin and end, for the caret. Indexes are JavaScript's, and each search reads
// only the text nearby.
import type { TextRange } from '../../schema/text'
import { contentEnd, findSegmentEdge, hardLineAt } from '../../tree/text/units'
import type { TextEditor } from './editor'

/** How far a character is followed each way. Only a pile of combining marks or a long run of flags reaches it. */
const maxReach = 1024
const firstReach = 16

let segmenter: Intl.Segmenter | undefined

export const graphemesOf = (text: string): Intl.Segments =>
  (segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' })).segment(text)

/** The character, as a reader counts them, that holds an index below the text's length. */
export function characterAt(text: TextEditor, index: number): TextRange {
  const { buffer } = text
  // A password shows a dot for each code point.
  if (text.isSecret) return { start: text.clamp(index), end: buffer.toIndex(buffer.toOffset(index) + 1) }
  for (let reach = firstReach; ; reach *= 8) {
    const [from, to] = [text.clamp(index - reach), text.clamp(index + reach)]
    const window = buffer.slice(from, to)
    const found = graphemesOf(window).containing(index - from)
    const start = from + (found?.index ?? 0)
    const end = start + (found?.segment.length ?? 0)
    // Flags pair up from the start of their run, and joined emoji and conjuncts depend on what they begin with.
    const hasContext = from === 0 || /[^\p{RI}\p{M}\p{EMod}\u200d]/u.test(window.slice(0, start - from))
    if ((hasContext && (end < to || to === buffer.length)) || reach >= maxReach) return { start, end }
  }
}

export const nextCharacter = (text: TextEditor, index: number): number =>
  index < text.buffer.length ? characterAt(text, index).end : index

export const previousCharacter = (text: TextEditor, index: number): number =>
  index > 0 ? characterAt(text, index - 1).start : index

const hasWord = (text: string): boolean => /[\p{L}\p{N}]/u.test(text)

/**
 * The next end of a word. If there is none, a single line gives its own end, and other texts nothing. A password is one
 * word, since its spaces are as secret as its letters.
 */
export function nextWordEnd(text: TextEditor, index: number): number | undefined {
  const { buffer } = text
  if (text.isSecret) return buffer.length
  const end = text.clamp(findSegmentEdge(buffer, 'word', 'end', index, true))
  const isPastWords = end === buffer.length && !hasWord(buffer.slice(index, end))
  return isPastWords && text.isMultiline ? undefined : end
}

/** The previous start of a word, or else of the paragraph. */
export function previousWordStart(text: TextEditor, index: number): number {
  if (text.isSecret || index === 0) return 0
  const start = text.clamp(findSegmentEdge(text.buffer, 'word', 'start', index - 1, false))
  return start > 0 || hasWord(text.buffer.slice(0, index)) ? start : paragraphAt(text, index).start
}

/** The paragraph that holds an index, without the break that ends it. A single-line text is one paragraph. */
export function paragraphAt(text: TextEditor, index: number): TextRange {
  const { buffer } = text
  if (!text.isMultiline) return { start: 0, end: buffer.length }
  const { start, end } = hardLineAt(buffer, index, 'paragraph')
  return { start, end: contentEnd(buffer, { start, end }, 'paragraph') }
}

/** The end of the paragraph, or of the next one if the index is at it already. */
export function nextParagraphEnd(text: TextEditor, index: number): number {
  const { end } = paragraphAt(text, index)
  return index < end ? end : paragraphAt(text, nextCharacter(text, end)).end
}

const hasDirection = /[\p{L}\p{Mc}\p{RI}\u200e\u200f]/u
const rightToLeft = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u

/** Whether a paragraph runs from right to left, by its first letter, or else as the widget does. */
export function isRightToLeft(text: TextEditor, index: number): boolean {
  const { start, end } = paragraphAt(text, index)
  const opening = text.isSecret ? '' : text.buffer.slice(start, Math.min(end, start + maxReach))
  const first = hasDirection.exec(opening)?.[0]
  return first ? rightToLeft.test(first) : text.target.isRightToLeft
}

/** Pango's list of what Backspace deletes whole: Latin, Greek, Cyrillic, kana, Hangul syllables and emoji. */
const deletedWhole = /^[\r -\u02af\u0370-\u052f\u1e00-\u1fff\u3040-\u30ff\uac00-\ud7a3\p{Emoji}]/u
/** An Arabic letter with a hamza or a madda is typed with one key, as is a composite Indic one. */
const typedAsOne = /(?:[\u0622-\u0626]|\u0627[\u0653-\u0655]|[\u0648\u064a]\u0654)$/u

/** What Backspace leaves of a character. In most scripts it takes off only the last mark. */
export function withoutLastMark(character: string): string {
  const last = [...character].at(-1) ?? ''
  const isIndicComposite = /[\u0900-\u0d7f]/.test(last) && last.normalize('NFD') !== last
  if (deletedWhole.test(character) || typedAsOne.test(character) || isIndicComposite) return ''
  return [...character.normalize('NFD')].slice(0, -1).join('')
}
