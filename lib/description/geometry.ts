// Where a node is for a client, and what a client can do about that.
import { maxInt } from '../common/rules'
import type { AccessibleNode } from './node'
import { contains, readBounds, toPixels } from './readings'
import { isOperable } from './state-reading'
import type { Point, Rect, ScrollPlace } from './types/common'
import { layers } from './types/description'

/** What a client measures from, by the numbers that ATK and AT-SPI share. */
export const measuredFrom = { screen: 0, window: 1, parent: 2 } as const

/** One of `measuredFrom`, unless the client is mistaken. */
export type Coordinates = number

export type Extents = [x: number, y: number, width: number, height: number]

export function boundsOf(node: AccessibleNode): Rect | undefined {
  if (node.defunct) return undefined
  return readBounds(node) ?? (node.parent ? boundsOf(node.parent) : node.tree.host.area())
}

export function imageBoundsOf(node: AccessibleNode): Rect | undefined {
  return toPixels(node.read('image.bounds', node.description.image?.bounds)) ?? boundsOf(node)
}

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

export function covers(node: AccessibleNode, point: Point | undefined): boolean {
  const bounds = point && boundsOf(node)
  return !!point && !!bounds && contains(bounds, point.x, point.y)
}

/** Whether a child may be at a point. A node with no bounds at all, such as an application, is everywhere. */
export function mayHoldChildAt(node: AccessibleNode, point: Point): boolean {
  return !boundsOf(node) || covers(node, point)
}

export function setBounds(node: AccessibleNode, change: Partial<Rect> | undefined): boolean {
  const bounds = change && boundsOf(node)
  const wanted = bounds && { ...bounds, ...change }
  if (!wanted || wanted.width < 0 || wanted.height < 0 || !isOperable(node)) return false
  return node.run('setBounds', node.description.setBounds, wanted)
}

export function scroll(node: AccessibleNode, place: ScrollPlace | Point | undefined): boolean {
  return place !== undefined && node.run('scrollTo', node.description.scrollTo, place)
}

/** By the numbers that ATK and AT-SPI share. Undefined where the description leaves it to the toolkit. */
export function layerOf(node: AccessibleNode): number | undefined {
  const layer = node.read('layer', node.description.layer) ?? (node.description.window && 'window')
  return layer && layers.indexOf(layer) + 1
}
