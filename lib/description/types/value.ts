import type { Command, Field, Optional } from './common'

/** In the order of AtkValueType. */
// prettier-ignore
export const valueNames = [
  'very-weak', 'weak', 'acceptable', 'strong', 'very-strong', 'very-low', 'low', 'medium', 'high', 'very-high',
  'very-bad', 'bad', 'good', 'very-good', 'best',
] as const

/** A word for a level that ATK translates into the user's language. */
export type ValueName = (typeof valueNames)[number]

/** A named stretch of a value's range. */
export interface SubRange {
  /** Where it starts. */
  min: number
  /** Where it ends. */
  max: number
  /** What to call it, in your own words. */
  text?: string
  /** What to call it, in ATK's. */
  name?: ValueName
}

/** A number within a range. */
export interface ValueDescription<Widget> {
  /** The current value. */
  get: Field<Widget, number>
  /** Takes a client's value, already clamped to the range. Without it the value is read-only. */
  set?: Command<Widget, [value: number]>
  /** Defaults to 0. */
  min?: Field<Widget, number>
  /** Defaults to 100. */
  max?: Field<Widget, number>
  /** The smallest change. */
  step?: Field<Widget, number>
  /** What to say in place of the number. Defaults to the name of the sub-range that holds it. */
  text?: string | ((this: Widget, value: number) => string | null | undefined)
  /** Named stretches of the range, such as weak and strong. */
  ranges?: Optional<Widget, readonly SubRange[]>
}
