// The Image interface.
import type { Rect } from '../schema/fields'
import { boundsOf, type Extents, toClient } from '../tree/geometry'
import type { Coordinates } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { toPixels } from '../tree/readings'

const imageBoundsOf = (node: AccessibleNode): Rect | undefined =>
  toPixels(node.read('image.bounds', node.description.image?.bounds)) ?? boundsOf(node)

export const imageDescriptionOf = (node: AccessibleNode): string | undefined =>
  node.read('image.description', node.description.image?.description)

export const imageExtents = (node: AccessibleNode, coordinates: Coordinates): Extents =>
  toClient(node, imageBoundsOf(node), coordinates)

export function imageSize(node: AccessibleNode): [width: number, height: number] {
  const { width = -1, height = -1 } = imageBoundsOf(node) ?? {}
  return [width, height]
}
