// Word and sentence boundaries, found in a window around an index so that the text's size does not matter.
import type { TextRange } from '../../schema/text'
import type { TextBuffer } from './buffer'

export type Unit = 'word' | 'sentence'
export type Edge = 'start' | 'end'

/** A word or sentence is cut this far from the index that was asked about. */
const maxReach = 8192
const firstReach = 128
/** Segmenting needs context, so a boundary this near to the window's edge is not trusted. */
const margin = 32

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
  // ICU judges a segment by its end, and so disowns a word that ends in a joiner.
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
    const trusted = (from === 0 || found - from > margin) && (to === length || to - found > margin)
    if (trusted || reach >= maxReach) return found
  }
}

// Lines and paragraphs as line breaks make them, in string indexes.

/** U+2028 ends a line but not its paragraph. */
const breaks = { line: ['\n', '\r', '\u2028', '\u2029'], paragraph: ['\n', '\r', '\u2029'] }
const searchStep = 256

export type BreakKind = keyof typeof breaks

function startBefore(text: TextBuffer, index: number, kind: BreakKind): number {
  for (let to = index; to > 0; to -= searchStep) {
    const from = Math.max(0, to - searchStep)
    const window = text.slice(from, to)
    const found = Math.max(...breaks[kind].map((mark) => window.lastIndexOf(mark)))
    if (found >= 0) return from + found + 1
  }
  return 0
}

function endAfter(text: TextBuffer, index: number, kind: BreakKind): number {
  for (let from = index; from < text.length; from += searchStep) {
    const window = text.slice(from, from + searchStep)
    const found = Math.min(...breaks[kind].map((mark) => window.indexOf(mark)).filter((at) => at >= 0))
    if (found < Infinity)
      return from + found + (text.slice(from + found, from + found + 2) === '\r\n' ? 2 : 1)
  }
  return text.length
}

/** The line or paragraph that holds an index, with the break that ends it. */
export function brokenAt(text: TextBuffer, index: number, kind: BreakKind): TextRange {
  const insideCrLf = index > 0 && text.slice(index - 1, index + 1) === '\r\n'
  return { start: startBefore(text, insideCrLf ? index - 1 : index, kind), end: endAfter(text, index, kind) }
}

/** Where a line's characters end and its break begins. */
export function contentEnd(text: TextBuffer, { start, end }: TextRange): number {
  const tail = text.slice(Math.max(start, end - 2), end)
  return end - (/\r\n$|[\n\r\u2028\u2029]$/.exec(tail)?.[0].length ?? 0)
}
