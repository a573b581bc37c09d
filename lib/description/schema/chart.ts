// The public types of a description's `chart`.
import type { Command, Field, Optional, Rect } from './fields'

/** A point's place, counted from 0. */
export interface PointPosition {
  /** Its series. */
  series: number
  /** Its index in that series. */
  index: number
}

/** One point of a series. */
export interface ChartPoint {
  /** Its place along the axis, such as a date. */
  label: string
  /** Its value. Null or NaN is a gap. */
  value: number | null
  /** What to say in place of the number, such as `12 millimetres`. */
  text?: string | null
  /** Where it is drawn. */
  bounds?: Rect | null
}

/** Series of points. A point is read only when it is needed. */
export interface ChartDescription<Widget> {
  /** The name of each series. */
  series: Field<Widget, readonly string[]>
  /** How many points a series has. */
  count: number | ((this: Widget, series: number) => number)
  /** A point. */
  point: (this: Widget, series: number, index: number) => ChartPoint
  /** The point that has the focus while the chart does. With none, or one out of range, the chart itself has it. */
  activePoint?: Optional<Widget, PointPosition>
  /** Moves the active point. */
  setActivePoint?: Command<Widget, [series: number, index: number]>
}
