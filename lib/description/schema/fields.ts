// The basic types that the keys of a description are made from.
/** A plain value, or a function that gives the current one. `this` is the widget. */
export type Field<Widget, Value> = Value | ((this: Widget) => Value)

/** A field that may have nothing to say. */
export type Optional<Widget, Value> = Field<Widget, Value | null | undefined>

/**
 * Something that a client asks the widget to do. Return `false` to refuse; any other result means that it was
 * done. The description is read again afterwards, as if by `changed`.
 */
export type Command<Widget, Args extends unknown[] = []> = (this: Widget, ...args: Args) => unknown

/** A position in pixels, from the widget's top left corner. */
export interface Point {
  /** Pixels to the right. */
  x: number
  /** Pixels down. */
  y: number
}

/** An area in pixels, in the widget's coordinates. */
export interface Rect extends Point {
  /** Not negative. */
  width: number
  /** Not negative. */
  height: number
}

/** Names and values. Clients get each value as a string; null and undefined ones are left out. */
export type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>

/** In the order of AtkScrollType. */
export const scrollPlaces = [
  'top-left',
  'bottom-right',
  'top',
  'bottom',
  'left',
  'right',
  'anywhere',
] as const

/** Where in the view something is to be scrolled to. */
export type ScrollPlace = (typeof scrollPlaces)[number]
