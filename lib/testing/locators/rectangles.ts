import type { Point, Rectangle } from '../../atspi/geometry'

/** The part that two rectangles share, if they share any. */
export function intersection(a: Rectangle, b: Rectangle): Rectangle | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)]
  const width = Math.min(a.x + a.width, b.x + b.width) - x
  const height = Math.min(a.y + a.height, b.y + b.height) - y
  return width > 0 && height > 0 ? { x, y, width, height } : undefined
}

/** The least rectangle around two. */
export function union(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)]
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  }
}

/** The middle pixel of a rectangle. */
export function centreOf({ x, y, width, height }: Rectangle): Point {
  return { x: x + (width >> 1), y: y + (height >> 1) }
}

/** Whether a point is in a rectangle. */
export function contains({ x, y, width, height }: Rectangle, point: Point): boolean {
  return point.x >= x && point.x < x + width && point.y >= y && point.y < y + height
}

/** Whether the whole of one rectangle is in another. */
export function encloses(outer: Rectangle, inner: Rectangle): boolean {
  const shared = intersection(outer, inner)
  return shared?.width === inner.width && shared.height === inner.height
}
