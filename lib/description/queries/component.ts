// The Component interface: where a node is, and what a client can do about that.
import { partAtPoint as ownPartAtPoint } from '../orca/tables'
import { type Layer, layers } from '../schema/description'
import { type Point, type Rect, type ScrollPlace, scrollPlaces } from '../schema/fields'
import { boundsOf, type Extents, fromClient } from '../tree/geometry'
import type { Coordinates } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { contains, readBounds } from '../tree/readings'
import { isOperable } from '../tree/states'

export { boundsOf, opposite } from '../tree/geometry'
export { extentsOfNode } from '../orca/duplicates'

function covers(node: AccessibleNode, point: Point | undefined): boolean {
  const bounds = point && boundsOf(node)
  return !!point && !!bounds && contains(bounds, point.x, point.y)
}

export function containsPoint(node: AccessibleNode, x: number, y: number, coordinates: Coordinates): boolean {
  return covers(node, fromClient(node, x, y, coordinates))
}

/**
 * A client's point in the widget's coordinates, if a child may be there. A node with no bounds at all, such as an
 * application, is everywhere.
 */
export function pointInside(
  node: AccessibleNode,
  x: number,
  y: number,
  coordinates: Coordinates,
): Point | undefined {
  const point = fromClient(node, x, y, coordinates)
  return point && (!boundsOf(node) || covers(node, point)) ? point : undefined
}

/** The innermost popup on the way from a node to the focus that is drawn at a point. */
function popupAtPoint(node: AccessibleNode, point: Point): AccessibleNode | undefined {
  let found: AccessibleNode | undefined
  for (let above = node.tree.focused; above; above = above.parent) {
    const bounds = above.popup && readBounds(above.popup)
    if (bounds && contains(bounds, point.x, point.y)) found ??= above.popup
    if (above === node) return found
  }
  return undefined
}

/** The part at a point in the widget. A popup lies over the other parts, and outside the control that opened it. */
export const partAtPoint = (node: AccessibleNode, point: Point): AccessibleNode | undefined =>
  popupAtPoint(node, point) ?? ownPartAtPoint(node, point)

function setBounds(node: AccessibleNode, change: Partial<Rect> | undefined): boolean {
  const bounds = change && boundsOf(node)
  const wanted = bounds && { ...bounds, ...change }
  if (!wanted || wanted.width < 0 || wanted.height < 0 || !isOperable(node)) return false
  return node.run('setBounds', node.description.setBounds, wanted)
}

export function setExtents(
  node: AccessibleNode,
  [x, y, width, height]: Extents,
  coordinates: Coordinates,
): boolean {
  const corner = fromClient(node, x, y, coordinates)
  return setBounds(node, corner && { ...corner, width, height })
}

export function setPosition(node: AccessibleNode, x: number, y: number, coordinates: Coordinates): boolean {
  return setBounds(node, fromClient(node, x, y, coordinates))
}

export const setSize = (node: AccessibleNode, width: number, height: number): boolean =>
  setBounds(node, { width, height })

const scroll = (node: AccessibleNode, place: ScrollPlace | Point | undefined): boolean =>
  place !== undefined && node.run('scrollTo', node.description.scrollTo, place)

export const scrollTo = (node: AccessibleNode, place: number): boolean => scroll(node, scrollPlaces[place])

export function scrollToPoint(node: AccessibleNode, coordinates: Coordinates, x: number, y: number): boolean {
  return scroll(node, fromClient(node, x, y, coordinates))
}

export const grabFocus = (node: AccessibleNode): boolean => node.tree.focus(node)

/** The number that ATK and AT-SPI give a layer. */
export const layerNumber = (layer: Layer): number => layers.indexOf(layer) + 1

// The next three queries give undefined where the description leaves the answer to the toolkit.

export function layerOf(node: AccessibleNode): number | undefined {
  const layer = node.read('layer', node.description.layer) ?? (node.description.window && 'window')
  return layer && layerNumber(layer)
}

export const zOrderOf = (node: AccessibleNode): number | undefined =>
  node.read('zOrder', node.description.zOrder)

export const alphaOf = (node: AccessibleNode): number | undefined =>
  node.read('alpha', node.description.alpha)
