// Where proxy widgets are. A description measures from the widget's content; GTK measures each accessible from its
// parent.
import type { Point, Rect } from '../../description/schema/fields'
import { readBounds } from '../../description/tree/readings'
import { gtk } from '../../gtk/functions'
import { areaWithin } from '../toolkit'
import type { ProxyWidget } from './proxy-widget'

const widthOf = gtk('widget_get_width', 'int (pointer)')
const heightOf = gtk('widget_get_height', 'int (pointer)')
const measure = gtk('widget_measure', 'void (pointer, int, int, out int, out int, out int, out int)')
const allocate = gtk('widget_size_allocate', 'void (pointer, pointer, int)')

/** Keeps sums and differences within an int, and exact as floats. */
const limit = (pixels: number): number => Math.max(-(2 ** 24), Math.min(2 ** 24, pixels))

function union(rects: readonly Rect[]): Rect | undefined {
  if (rects.length === 0) return undefined
  const [x, y] = [Math.min(...rects.map(({ x }) => x)), Math.min(...rects.map(({ y }) => y))]
  const right = Math.max(...rects.map(({ x, width }) => x + width))
  const bottom = Math.max(...rects.map(({ y, height }) => y + height))
  return { x, y, width: right - x, height: bottom - y }
}

/** A part's area in the widget. A table's row covers its cells. */
export function areaOf(proxy: ProxyWidget): Rect {
  const { node, parent, widget } = proxy
  if (!parent) return { x: 0, y: 0, width: widthOf(widget), height: heightOf(widget) }
  const own = node
    ? readBounds(node)
    : union(proxy.plan.cells?.flatMap((cell) => (cell.node && readBounds(cell.node)) ?? []) ?? [])
  return own ?? areaOf(parent)
}

/** The point in the widget that GTK measures from for this proxy. For the widget, that is outside its padding. */
export function originOf(proxy: ProxyWidget): Point {
  return proxy.parent ? areaOf(proxy) : (areaWithin(proxy.widget, proxy.widget) ?? { x: 0, y: 0 })
}

/** An area in the widget, measured from a point in it. */
export function relativeTo(origin: Point, { x, y, width, height }: Rect): number[] {
  return [x - origin.x, y - origin.y, width, height].map(limit)
}

/** Allocates a part's widget if it has moved, which makes GTK send bounds-changed. Gives the allocation. */
export function place(part: ProxyWidget, area: Rect, parentArea: Rect, last: readonly number[]): number[] {
  const rect = relativeTo(parentArea, area)
  if (rect.every((value, index) => value === last[index])) return rect
  for (const orientation of [0, 1]) measure(part.widget, orientation, -1)
  allocate(part.widget, Int32Array.from(rect), -1)
  return rect
}
