// Where a text is drawn, from the author's layout or their own functions. Coordinates are the widget's.
import type { Point, Rect } from '../../schema/fields'
import type { TextRange } from '../../schema/text'
import { bisect } from '../children/index-list'
import type { TextLayout } from '../host'
import { toPixels } from '../readings'
import type { TextModel } from './model'

/** A text as clients see it, or as the keys do. */
export type DrawnText = Pick<TextModel, 'node' | 'source' | 'buffer'>

export function withLayout<Result>(
  text: DrawnText,
  use: (layout: TextLayout, origin: Point) => Result,
): Result | undefined {
  const { node, source } = text
  const layout = node.read('text.layout', source.layout)
  if (!layout) return undefined
  const origin = node.read('text.origin', source.origin) ?? { x: 0, y: 0 }
  return node.guard('text.layout', () => use(node.tree.host.measure(layout), origin))
}

/** The area of a range of code-point offsets. An empty range gives the caret's place there. */
export function extentsOf(text: DrawnText, start: number, end: number): Rect | undefined {
  const { node, source, buffer } = text
  if (source.extents)
    return toPixels(node.read('text.extents', source.extents, buffer.toIndex(start), buffer.toIndex(end)))
  return withLayout(text, (layout, origin) => {
    const rect = layout.extents(start, end)
    return toPixels({ ...rect, x: rect.x + origin.x, y: rect.y + origin.y })
  })
}

/** Where the caret is drawn at a string index. */
export function caretBoundsOf(text: DrawnText, index: number): Rect | undefined {
  const offset = text.buffer.toOffset(index)
  if (text.source.extents) return extentsOf(text, offset, offset)
  return withLayout(text, (layout, origin) => {
    const rect = layout.caretAt(offset)
    return toPixels({ ...rect, x: rect.x + origin.x, y: rect.y + origin.y })
  })
}

/** The code-point offset of the character at a point, or -1. */
export function offsetAtPoint(text: TextModel, x: number, y: number): number {
  const { node, source } = text
  if (source.indexAt) {
    const index = node.read('text.indexAt', source.indexAt, x, y) ?? -1
    return index < 0 || index > text.buffer.length ? -1 : text.toOffset(index)
  }
  const offset = withLayout(text, (layout, origin) => layout.offsetAt(x - origin.x, y - origin.y))
  return Math.min(text.length, offset ?? -1)
}

/** A list of more lines than this is checked only where it is used, or each key would cost as much as the text. */
const maxCheckedLines = 1000

/** The starts of the author's lines, or of only the two that are around a string index. */
function readLinesNear({ node, source: { lines } }: DrawnText, index: number): readonly number[] | undefined {
  const narrow = (all: readonly number[] | null | undefined): typeof all => {
    if (!Array.isArray(all) || all.length <= maxCheckedLines) return all
    const next = bisect(all.length, (line) => all[line] <= index)
    return all.slice(Math.max(0, next - 1), next + 1) as number[]
  }
  if (typeof lines !== 'function') return node.read('text.lines', narrow(lines))
  return node.read('text.lines', () => narrow(lines.call(node.tree.owner)))
}

/** The wrapped line that holds a string index, in string indexes, if the author said where lines wrap. */
export function visualLineAt(text: DrawnText, index: number): TextRange | undefined {
  const { buffer } = text
  const starts = readLinesNear(text, index)
  if (starts) {
    const next = starts.findIndex((start) => start > index)
    const start = (next < 0 ? starts.at(-1) : starts[next - 1]) ?? 0
    return { start, end: starts[next] ?? buffer.length }
  }
  const line = withLayout(text, (layout) => layout.lineAt(buffer.toOffset(Math.min(index, buffer.length))))
  if (!line) return undefined
  const toIndex = (offset: number): number => buffer.toIndex(Math.min(offset, buffer.codePoints))
  // A layout that lags behind the text may not reach this far.
  const [start, end] = [toIndex(line.start), toIndex(line.end)]
  return end > index || end === buffer.length ? { start: Math.min(start, index), end } : undefined
}
