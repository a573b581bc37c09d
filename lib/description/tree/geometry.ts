// Where a node is, and the conversion between the widget's coordinates and a client's.
import { maxInt } from '../../common/rules'
import type { Point, Rect } from '../schema/fields'
import { type Coordinates, measuredFrom } from './host'
import type { AccessibleNode } from './node'
import { readBounds } from './readings'

export type Extents = [x: number, y: number, width: number, height: number]

export function boundsOf(node: AccessibleNode): Rect | undefined {
  if (node.defunct) return undefined
  return readBounds(node) ?? (node.parent ? boundsOf(node.parent) : node.tree.host.area())
}

/** The area that two rectangles share. An empty rectangle counts as one pixel. */
export function intersect(a: Rect | undefined, b: Rect | undefined): Rect | undefined {
  if (!a || !b) return undefined
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)]
  const width = Math.min(a.x + Math.max(1, a.width), b.x + Math.max(1, b.width)) - x
  const height = Math.min(a.y + Math.max(1, a.height), b.y + Math.max(1, b.height)) - y
  return width > 0 && height > 0 ? { x, y, width, height } : undefined
}

/** Whether `intersect` would find an area. This makes no object, for a loop over thousands. */
export const overlaps = (a: Rect, b: Rect): boolean =>
  a.x < b.x + Math.max(1, b.width) &&
  b.x < a.x + Math.max(1, a.width) &&
  a.y < b.y + Math.max(1, b.height) &&
  b.y < a.y + Math.max(1, a.height)

/** The shift that takes a rectangle's corner to 0, 0. */
export const opposite = (corner: Point | undefined): Point | undefined =>
  corner && { x: -corner.x, y: -corner.y }

function originOf(node: AccessibleNode, coordinates: Coordinates): Point | undefined {
  if (node.defunct || coordinates < 0 || coordinates > measuredFrom.parent) return undefined
  if (coordinates === measuredFrom.parent && node.parent) return opposite(boundsOf(node.parent))
  return node.tree.host.origin(node, coordinates)
}

/** A row far down a long table can lie beyond what 32 bits hold. */
const toInt = (value: number): number => Math.max(-maxInt, Math.min(maxInt, value))

export function toClient(node: AccessibleNode, rect: Rect | undefined, coordinates: Coordinates): Extents {
  const origin = rect && originOf(node, coordinates)
  if (!rect || !origin) return [-1, -1, -1, -1]
  return [toInt(rect.x + origin.x), toInt(rect.y + origin.y), toInt(rect.width), toInt(rect.height)]
}

export function fromClient(
  node: AccessibleNode,
  x: number,
  y: number,
  coordinates: Coordinates,
): Point | undefined {
  const origin = originOf(node, coordinates)
  return origin && { x: x - origin.x, y: y - origin.y }
}
