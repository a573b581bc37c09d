// The Text interface. A client's offsets count code points, and are checked here before the author sees them.
import { exposedText } from '../orca/link-text'
import { noteReading } from '../orca/many-links'
import { type Point, type Rect, type ScrollPlace, scrollPlaces } from '../schema/fields'
import type { TextRange, WantedSelection } from '../schema/text'
import { bisect } from '../tree/children/index-list'
import { type Extents, fromClient, toClient } from '../tree/geometry'
import type { Coordinates } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { isOperable } from '../tree/states'
import { extentsOf, offsetAtPoint } from '../tree/text/geometry'
import type { TextModel } from '../tree/text/model'
import { type AttributeRun, defaultAttributes } from '../tree/text/spans'
import { boundaries, type Boundary, granularities, unitAfter, unitAt, unitBefore } from '../tree/text/units'
import { clampedRange, isOffset, rangeWithin, selectionRange } from './text-ranges'

export { boundaries, granularities } from '../tree/text/units'

const textOf = (node: AccessibleNode): TextModel | undefined => exposedText(node)?.current()

export const characterCount = (node: AccessibleNode): number => textOf(node)?.length ?? 0

export const caretOffset = (node: AccessibleNode): number => textOf(node)?.caret() ?? -1

export function setCaretOffset(node: AccessibleNode, offset: number): boolean {
  const text = textOf(node)
  if (!text || !isOffset(text.length, offset) || !isOperable(node)) return false
  return text.node.run('text.setCaret', text.source.setCaret, text.buffer.toIndex(offset))
}

export function textInRange(node: AccessibleNode, start: number, end: number): string {
  const text = textOf(node)
  const range = text && clampedRange(text.length, start, end)
  if (!text || !range) return ''
  noteReading(text, range, false)
  return text.slice(range.start, range.end)
}

export const characterAt = (node: AccessibleNode, offset: number): number =>
  textInRange(node, offset, offset + 1).codePointAt(0) ?? 0

/** Makes a query for a unit's text and offsets, which gives the empty answer for a bad offset or kind. */
const unitQuery =
  (find: typeof unitAt, kinds: readonly Boundary[]) =>
  (node: AccessibleNode, offset: number, kind: number): [text: string, start: number, end: number] => {
    const [text, boundary] = [textOf(node), kinds[kind]]
    if (!text || !boundary || !isOffset(text.length, offset)) return ['', -1, -1]
    const { start, end } = find(text, offset, boundary)
    noteReading(text, { start, end }, true)
    return [text.slice(start, end), start, end]
  }

export const stringAtOffset = unitQuery(unitAt, granularities)
export const textAtOffset = unitQuery(unitAt, boundaries)
export const textBeforeOffset = unitQuery(unitBefore, boundaries)
export const textAfterOffset = unitQuery(unitAfter, boundaries)

/** An offset of -1 stands for the caret. */
export function attributeRun(node: AccessibleNode, given: number): AttributeRun {
  const text = textOf(node)
  const offset = given === -1 ? (text?.caret() ?? -1) : given
  return text && isOffset(text.length, offset)
    ? text.spans.runAt(offset)
    : { attributes: {}, start: -1, end: -1 }
}

export const defaultAttributesOf = ({ text }: AccessibleNode): Record<string, string> =>
  text ? defaultAttributes(text) : {}

/** Where a range is drawn, in the widget's coordinates. An empty range gives the caret's place there. */
export function boundsOfRange(
  node: AccessibleNode,
  start: number,
  end: number,
  check = clampedRange,
): Rect | undefined {
  const text = textOf(node)
  const range = text && check(text.length, start, end)
  return text && range && extentsOf(text, range.start, range.end)
}

export function characterExtents(node: AccessibleNode, offset: number, coordinates: Coordinates): Extents {
  return toClient(node, boundsOfRange(node, offset, offset + 1), coordinates)
}

/** An empty range has no extents, as in ATK. */
export function rangeExtents(
  node: AccessibleNode,
  start: number,
  end: number,
  coordinates: Coordinates,
): Extents {
  return toClient(node, start === end ? undefined : boundsOfRange(node, start, end, rangeWithin), coordinates)
}

/** The offset of the character at a point in the widget, or -1. */
export function offsetAt(node: AccessibleNode, point: Point | undefined): number {
  const text = textOf(node)
  return text && point ? offsetAtPoint(text, point.x, point.y) : -1
}

export const offsetAtClientPoint = (
  node: AccessibleNode,
  x: number,
  y: number,
  coordinates: Coordinates,
): number => offsetAt(node, fromClient(node, x, y, coordinates))

/** ATK's bridge sends no more bounded ranges than this. */
const maxRanges = 512

/** The bits of a clip type, which ATK and AT-SPI share. */
const clipped = { start: 1, end: 2 }

/** Whether a character is inside an area on one axis. A clip excludes one that the area's edge cuts on that side. */
function fits(start: number, length: number, from: number, size: number, clip: number): boolean {
  if (clip & clipped.start && start < from) return false
  if (clip & clipped.end && start + length > from + size) return false
  return start < from + size && (start + length > from || start >= from)
}

/** The first offset that is drawn at or below `top`. Lines go down the page, so a binary search finds it. */
function firstOffsetBelow(text: TextModel, top: number): number {
  return bisect(text.length, (offset) => {
    const rect = extentsOf(text, offset, offset + 1)
    return rect !== undefined && rect.y + rect.height <= top
  })
}

function rangesWithin(text: TextModel, area: Rect, xClip: number, yClip: number): TextRange[] {
  const ranges: TextRange[] = []
  let lineEnd = 0
  let open: TextRange | undefined
  const first = firstOffsetBelow(text, area.y)
  for (let offset = first; offset < text.length && ranges.length <= maxRanges; offset++) {
    const rect = extentsOf(text, offset, offset + 1)
    if (!rect) break
    if (offset >= lineEnd) {
      if (rect.y >= area.y + area.height) break
      lineEnd = unitAt(text, offset, 'line-start').end
      open = undefined
    }
    const isInside =
      fits(rect.x, rect.width, area.x, area.width, xClip) &&
      fits(rect.y, rect.height, area.y, area.height, yClip)
    if (!isInside) open = undefined
    else if (open) open.end++
    else ranges.push((open = { start: offset, end: offset + 1 }))
  }
  return ranges.slice(0, maxRanges)
}

/** The text that is drawn inside an area, as one range for each unbroken stretch of a line. */
export function boundedRanges(
  node: AccessibleNode,
  area: Rect,
  coordinates: Coordinates,
  xClip: number,
  yClip: number,
): (TextRange & { content: string })[] {
  const [text, corner] = [textOf(node), fromClient(node, area.x, area.y, coordinates)]
  if (!text || !corner || Math.max(xClip, yClip) > (clipped.start | clipped.end)) return []
  const ranges = rangesWithin(text, { ...area, ...corner }, xClip, yClip)
  return ranges.map(({ start, end }) => ({ start, end, content: text.slice(start, end) }))
}

function scrollRange(
  node: AccessibleNode,
  first: number,
  last: number,
  place: ScrollPlace | Point | undefined,
): boolean {
  const text = textOf(node)
  const range = text && rangeWithin(text.length, first, last)
  if (!text || !range || place === undefined) return false
  const { start, end } = text.toIndexes(range)
  return text.node.run('text.scrollTo', text.source.scrollTo, start, end, place)
}

export const scrollRangeTo = (node: AccessibleNode, start: number, end: number, place: number): boolean =>
  scrollRange(node, start, end, scrollPlaces[place])

export function scrollRangeToPoint(
  node: AccessibleNode,
  start: number,
  end: number,
  coordinates: Coordinates,
  x: number,
  y: number,
): boolean {
  return scrollRange(node, start, end, fromClient(node, x, y, coordinates))
}

export const selectionsOf = (node: AccessibleNode): TextRange[] => node.text?.current().selections() ?? []

/** An empty range if there is no such selection. */
export const selectionAt = (node: AccessibleNode, index: number): TextRange =>
  selectionsOf(node)[index] ?? { start: 0, end: 0 }

/** Replaces the selections. All are refused if one is not within the text. */
export function setSelections(node: AccessibleNode, wanted: readonly WantedSelection[]): boolean {
  const text = node.text?.current()
  if (!text || !isOperable(node)) return false
  const ranges = wanted.flatMap(({ start, end, startIsActive }) => {
    const range = selectionRange(text.length, start, end)
    return range ? { ...text.toIndexes(range), ...(startIsActive && { startIsActive }) } : []
  })
  return ranges.length === wanted.length && node.run('text.setSelections', text.source.setSelections, ranges)
}

export function addSelection(node: AccessibleNode, start: number, end: number): boolean {
  return setSelections(node, [...selectionsOf(node), { start, end }])
}

export function removeSelection(node: AccessibleNode, index: number): boolean {
  const current = selectionsOf(node)
  return index in current && setSelections(node, current.toSpliced(index, 1))
}

/** Replaces one selection. Clients also use index 0 to make the first selection. */
export function replaceSelection(node: AccessibleNode, index: number, start: number, end: number): boolean {
  const current = selectionsOf(node)
  return (index === 0 || index in current) && setSelections(node, current.toSpliced(index, 1, { start, end }))
}
