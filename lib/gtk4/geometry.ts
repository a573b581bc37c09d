import type { Rect } from '../description/schema/fields'
import type { Address } from '../gobject/addon'
import { gtk } from './toolkit'

const computeBounds = gtk<(widget: Address, relativeTo: Address, rect: Float32Array) => boolean>(
  'widget_compute_bounds',
  'bool (pointer, pointer, pointer)',
)

/** A widget's area with its padding and border, measured from another's content, or from its own. */
export function areaWithin(widget: Address, other: Address): Rect | undefined {
  const rect = new Float32Array(4)
  if (!computeBounds(widget, other, rect)) return undefined
  // Adding zero turns -0 into 0.
  const [x = 0, y = 0, width = 0, height = 0] = Array.from(rect, (pixels) => Math.round(pixels) + 0)
  return { x, y, width, height }
}
