// The character, word, sentence, line or paragraph at, before or after an offset.
import type { TextRange } from '../../schema/text'
import { visualLineAt } from './geometry'
import type { TextModel } from './model'
import { brokenAt, contentEnd, type Edge, findSegmentEdge, type Unit } from './segments'

/** A unit runs from one boundary of its kind to the next, so a `word-start` unit has the space after the word. */
export type Boundary = 'character' | `${Unit | 'line'}-${Edge}` | 'paragraph-start'

/** In the order of ATK's, AT-SPI's and GTK's numbers for them. */
export const granularities: readonly Boundary[] = [
  'character',
  'word-start',
  'sentence-start',
  'line-start',
  'paragraph-start',
]

/** The older units, likewise. */
export const boundaries: readonly Boundary[] = [
  'character',
  'word-start',
  'word-end',
  'sentence-start',
  'sentence-end',
  'line-start',
  'line-end',
]

function lineAt(text: TextModel, index: number): TextRange {
  const broken = brokenAt(text.buffer, index, 'line')
  const visual = visualLineAt(text, index) ?? broken
  return { start: Math.max(broken.start, visual.start), end: Math.min(broken.end, visual.end) }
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
  if (boundary === 'paragraph-start') return brokenAt(text.buffer, index, 'paragraph')
  const [unit, edge] = boundary.split('-') as [Unit, Edge]
  return {
    start: findSegmentEdge(text.buffer, unit, edge, index, false),
    end: findSegmentEdge(text.buffer, unit, edge, index, true),
  }
}

/** Offsets count code points, and run from 0 to the text's length inclusive. */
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
