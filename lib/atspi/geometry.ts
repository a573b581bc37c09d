import { numberOf } from './arguments'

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
