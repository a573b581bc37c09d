// Points and rectangles, their arithmetic, and AT-SPI's numbers for origins and scroll targets.
import { numberOf } from '../common/rules'

/** A position in pixels. */
export interface Point {
  /** Pixels from the left. */
  x: number
  /** Pixels from the top. */
  y: number
}

/** A rectangle in pixels, placed by its top left corner. */
export interface Rectangle extends Point {
  /** Its width. */
  width: number
  /** Its height. */
  height: number
}

const origins = ['screen', 'window', 'parent'] as const

/** What coordinates are measured from. The default is `window`, since GTK 4 does not know the screen's. */
export type Origin = (typeof origins)[number]

const scrollPlaces = ['top-left', 'bottom-right', 'top', 'bottom', 'left', 'right', 'anywhere'] as const

/** Where in the view something is scrolled to. */
export type ScrollPlace = (typeof scrollPlaces)[number]

/** AT-SPI's number for an origin. */
export const originNumber = (origin: Origin = 'window'): number => numberOf('origin', origin, origins)

/** AT-SPI's number for a place to scroll to. */
export const placeNumber = (place: ScrollPlace = 'anywhere'): number => numberOf('place', place, scrollPlaces)

/** A rectangle from AT-SPI's four numbers. */
export function toRectangle([x, y, width, height]: [number, number, number, number]): Rectangle {
  return { x, y, width, height }
}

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
  const width = Math.max(a.x + a.width, b.x + b.width) - x
  const height = Math.max(a.y + a.height, b.y + b.height) - y
  return { x, y, width, height }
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
