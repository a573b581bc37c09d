// Between a tree's own coordinates and ATK's three kinds.
import Atk = require('#atk')
import type { AccessibleNode } from '../../description/node'
import { readBounds } from '../../description/readings'
import { maxInt } from '../../common/rules'
import type { Point, Rect } from '../../description/types/common'
import type { Extents } from '../structs/rectangles'
import { hostOf } from './described'

export function boundsOf(node: AccessibleNode): Rect | undefined {
  return readBounds(node) ?? (node.parent ? boundsOf(node.parent) : hostOf(node).area())
}

/** The shift that takes a rectangle's corner to 0, 0. */
export const opposite = (corner: Point | undefined): Point | undefined =>
  corner && { x: -corner.x, y: -corner.y }

function originOf(node: AccessibleNode, coords: Atk.CoordType): Point | undefined {
  if (coords === Atk.CoordType.PARENT && node.parent) return opposite(boundsOf(node.parent))
  return hostOf(node).origin(node, coords)
}

/** A row far down a long table can lie beyond what 32 bits hold. */
const toInt = (value: number): number => Math.max(-maxInt, Math.min(maxInt, value))

export function toClient(node: AccessibleNode, rect: Rect | undefined, coords: Atk.CoordType): Extents {
  const origin = rect && originOf(node, coords)
  if (!rect || !origin) return [-1, -1, -1, -1]
  return [toInt(rect.x + origin.x), toInt(rect.y + origin.y), toInt(rect.width), toInt(rect.height)]
}

export function fromClient(
  node: AccessibleNode,
  x: number,
  y: number,
  coords: Atk.CoordType,
): Point | undefined {
  const origin = originOf(node, coords)
  return origin && { x: x - origin.x, y: y - origin.y }
}
