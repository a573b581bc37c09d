// Finds the character, word, sentence, line or paragraph at, before or after an offset.
import type { TextRange } from '../../schema/text'
import type { TextBuffer } from './buffer'
import { type DrawnText, visualLineAt } from './geometry'
import type { TextModel } from './model'

/** A unit runs from one boundary of its kind to the next, so a `word-start` unit has the space after the word. */
export type Boundary = 'character' | `${Unit | 'line'}-${Edge}` | 'paragraph-start'

/** The units of `stringAtOffset`, in the order of ATK's, AT-SPI's and GTK's numbers for them. */
export const granularities: readonly Boundary[] = [
  'character',
  'word-start',
  'sentence-start',
  'line-start',
  'paragraph-start',
]

/** The units of the older queries, such as `textAtOffset`, also in the order of their numbers. */
export const boundaries: readonly Boundary[] = [
  'character',
  'word-start',
  'word-end',
  'sentence-start',
  'sentence-end',
  'line-start',
  'line-end',
]

/** The visual line that holds a string index, with the break that ends it. */
export function lineAt(text: DrawnText, index: number): TextRange {
  const hard = hardLineAt(text.buffer, index, 'line')
  const visual = visualLineAt(text, index) ?? hard
  return { start: Math.max(hard.start, visual.start), end: Math.min(hard.end, visual.end) }
}

function betweenLineEnds(text: TextModel, index: number): TextRange {
  const line = lineAt(text, index)
  const start = line.start > 0 ? contentEnd(text.buffer, lineAt(text, line.start - 1)) : 0
  return { start, end: contentEnd(text.buffer, line) }
}

function indexesAt(text: TextModel, index: number, boundary: Exclude<Boundary, 'character'>): TextRange {
  // A password's spaces and line breaks are as secret as its letters.
  if (text.masked) return { start: 0, end: text.buffer.length }
  if (boundary === 'line-start') return lineAt(text, index)
  if (boundary === 'line-end') return betweenLineEnds(text, index)
  if (boundary === 'paragraph-start') return hardLineAt(text.buffer, index, 'paragraph')
  const [unit, edge] = boundary.split('-') as [Unit, Edge]
  return {
    start: findSegmentEdge(text.buffer, unit, edge, index, false),
    end: findSegmentEdge(text.buffer, unit, edge, index, true),
  }
}

/** The unit at an offset. Offsets count code points, and run from 0 to the text's length inclusive. */
export function unitAt(text: TextModel, offset: number, boundary: Boundary): TextRange {
  if (boundary === 'character') return { start: offset, end: Math.min(text.length, offset + 1) }
  return text.toOffsets(indexesAt(text, text.buffer.toIndex(offset), boundary))
}

export function unitBefore(text: TextModel, offset: number, boundary: Boundary): TextRange {
  const { start } = unitAt(text, offset, boundary)
  // A line-end unit begins in the line before its own, so the one before is found from that line's start.
  const inside = boundary === 'line-end' ? unitAt(text, offset, 'line-start').start - 1 : start - 1
  return { start: inside < 0 ? 0 : unitAt(text, inside, boundary).start, end: start }
}

export function unitAfter(text: TextModel, offset: number, boundary: Boundary): TextRange {
  const { end } = unitAt(text, offset, boundary)
  const inside = boundary === 'line-end' ? unitAt(text, offset, 'line-start').end : end
  return { start: end, end: Math.max(end, unitAt(text, inside, boundary).end) }
}

// Words and sentences are found in a window around an index, so that the text's size does not matter.

type Unit = 'word' | 'sentence'
type Edge = 'start' | 'end'

/** A word or sentence is cut this far from the index that was asked about. */
const maxReach = 8192
const firstReach = 128
/** Segmenting needs context, so a boundary this near to the window's edge is not trusted. */
const contextLength = 32

const segmenters: Partial<Record<Unit, Intl.Segmenter>> = {}

let latest: { window: string; unit: Unit; segments: Intl.Segments } | undefined

/** A unit's two ends are looked for in the same window, and segmenting it is most of the cost. */
function segmentsOf(window: string, unit: Unit): Intl.Segments {
  if (latest?.unit !== unit || latest.window !== window) {
    const segmenter = (segmenters[unit] ??= new Intl.Segmenter('en', { granularity: unit }))
    latest = { window, unit, segments: segmenter.segment(window) }
  }
  return latest.segments
}

/** Where in a segment the word or sentence has this edge, if it holds one. Space belongs to neither. */
function edgeOf({ segment, isWordLike }: Intl.SegmentData, unit: Unit, edge: Edge): number | undefined {
  // ICU judges a segment by its end, so `isWordLike` is false for a word that ends in a joiner.
  const counts = unit === 'word' ? isWordLike || /[\p{L}\p{N}]/u.test(segment) : segment.trim() !== ''
  if (!counts) return undefined
  return edge === 'start' ? segment.length - segment.trimStart().length : segment.trimEnd().length
}

function search(window: string, unit: Unit, edge: Edge, index: number, forward: boolean): number | undefined {
  const segments = segmentsOf(window, unit)
  let current = segments.containing(forward ? index : Math.min(index, window.length - 1))
  while (current) {
    const within = edgeOf(current, unit, edge)
    const found = within === undefined ? undefined : current.index + within
    if (found !== undefined && found > index === forward) return found
    current = segments.containing(forward ? current.index + current.segment.length : current.index - 1)
  }
  return undefined
}

/** The first boundary after an index, or the last at or before it. The text's ends count as boundaries. */
export function findSegmentEdge(
  text: TextBuffer,
  unit: Unit,
  edge: Edge,
  index: number,
  forward: boolean,
): number {
  const { length } = text
  for (let reach = firstReach; ; reach *= 8) {
    const [from, to] = [Math.max(0, index - reach), Math.min(length, index + reach)]
    const within = search(text.slice(from, to), unit, edge, index - from, forward)
    const found = within === undefined ? (forward ? to : from) : from + within
    const trusted =
      (from === 0 || found - from > contextLength) && (to === length || to - found > contextLength)
    if (trusted || reach >= maxReach) return found
  }
}

// Hard lines and paragraphs are those that line breaks make. These functions use string indexes.

/** U+2028 ends a line but not its paragraph. */
const breaks = { line: ['\n', '\r', '\u2028', '\u2029'], paragraph: ['\n', '\r', '\u2029'] }
const searchStep = 256

type BreakKind = keyof typeof breaks

function startBefore(text: TextBuffer, index: number, kind: BreakKind): number {
  for (let to = index; to > 0; to = text.skipBackToBreak(Math.max(0, to - searchStep))) {
    const from = Math.max(0, to - searchStep)
    const window = text.slice(from, to)
    const found = Math.max(...breaks[kind].map((mark) => window.lastIndexOf(mark)))
    if (found >= 0) return from + found + 1
  }
  return 0
}

function endAfter(text: TextBuffer, index: number, kind: BreakKind): number {
  for (let from = index; from < text.length; from = text.skipToBreak(from + searchStep)) {
    const window = text.slice(from, from + searchStep)
    const found = Math.min(...breaks[kind].map((mark) => window.indexOf(mark)).filter((at) => at >= 0))
    if (found < Infinity)
      return from + found + (text.slice(from + found, from + found + 2) === '\r\n' ? 2 : 1)
  }
  return text.length
}

/** The line or paragraph that holds an index, with the break that ends it. */
export function hardLineAt(text: TextBuffer, index: number, kind: BreakKind): TextRange {
  const insideCrLf = index > 0 && text.slice(index - 1, index + 1) === '\r\n'
  return { start: startBefore(text, insideCrLf ? index - 1 : index, kind), end: endAfter(text, index, kind) }
}

/** Where a line's characters end and its break begins. */
export function contentEnd(text: TextBuffer, { start, end }: TextRange, kind: BreakKind = 'line'): number {
  const tail = text.slice(Math.max(start, end - 2), end)
  return end - (tail === '\r\n' ? 2 : breaks[kind].includes(tail.slice(-1)) ? 1 : 0)
}
