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

/** The next end of a word. A password is one word, since its spaces are as secret as its letters. */
export const nextWordEnd = (text: TextEditor, index: number): number =>
  text.isSecret ? text.buffer.length : findSegmentEdge(text.buffer, 'word', 'end', index, true)

export const previousWordStart = (text: TextEditor, index: number): number =>
  text.isSecret || index === 0 ? 0 : findSegmentEdge(text.buffer, 'word', 'start', index - 1, false)

/** The paragraph that holds an index, without the break that ends it. A single-line text is one paragraph. */
export function paragraphAt(text: TextEditor, index: number): TextRange {
  const { buffer } = text
  if (!text.isMultiline) return { start: 0, end: buffer.length }
  const { start, end } = hardLineAt(buffer, index, 'paragraph')
  return { start, end: contentEnd(buffer, { start, end }, 'paragraph') }
}
