// The Text interface. A client's offsets count code points, and are checked here, so the author sees only valid indexes.
import { exposedText } from '../orca/link-text'
import { type Point, type Rect, type ScrollPlace, scrollPlaces } from '../schema/fields'
import type { TextRange, WantedSelection } from '../schema/text'
import { type Extents, fromClient, toClient } from '../tree/geometry'
import type { Coordinates } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { isOperable } from '../tree/states'
import { type AttributeRun, defaultAttributes, runAt } from '../tree/text/attributes'
import { rangesWithin } from '../tree/text/bounded-ranges'
import { extentsOf, offsetAtPoint } from '../tree/text/geometry'
import type { TextModel } from '../tree/text/model'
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
  return text && range ? text.slice(range.start, range.end) : ''
}

export const characterAt = (node: AccessibleNode, offset: number): number =>
  textInRange(node, offset, offset + 1).codePointAt(0) ?? 0

/** Gives a unit's text and offsets, or the empty answer if the offset or the kind of unit does not exist. */
const unitQuery =
  (find: typeof unitAt, kinds: readonly Boundary[]) =>
  (node: AccessibleNode, offset: number, kind: number): [text: string, start: number, end: number] => {
    const [text, boundary] = [textOf(node), kinds[kind]]
    if (!text || !boundary || !isOffset(text.length, offset)) return ['', -1, -1]
    const { start, end } = find(text, offset, boundary)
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
  return text && isOffset(text.length, offset) ? runAt(text, offset) : { attributes: {}, start: -1, end: -1 }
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

const lastClipType = 3

/** The text that is drawn inside an area, as one range for each unbroken stretch of a line. */
export function boundedRanges(
  node: AccessibleNode,
  area: Rect,
  coordinates: Coordinates,
  xClip: number,
  yClip: number,
): (TextRange & { content: string })[] {
  const [text, corner] = [textOf(node), fromClient(node, area.x, area.y, coordinates)]
  if (!text || !corner || Math.max(xClip, yClip) > lastClipType) return []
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

/** Refuses them all if one is not within the text. */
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

/** Clients also use index 0 to make the first selection. */
export function replaceSelection(node: AccessibleNode, index: number, start: number, end: number): boolean {
  const current = selectionsOf(node)
  return (index === 0 || index in current) && setSelections(node, current.toSpliced(index, 1, { start, end }))
}
