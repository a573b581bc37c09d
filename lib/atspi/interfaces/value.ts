import { shown } from '../arguments'
import { optional } from '../errors'
import { NodeInterface } from './node-interface'

/** The numbers that a value may take. */
export interface ValueRange {
  /** The least. */
  min: number
  /** The greatest. */
  max: number
  /** The smallest change, or 0 if there is no such limit. */
  step: number
}

/** A number within a range. */
export class Value extends NodeInterface {
  /** The current number. */
  async get(): Promise<number> {
    return this.remote.get('CurrentValue', 'd')
  }

  /** Asks for a new number. The app may round it, clamp it or ignore it. */
  async set(value: number): Promise<void> {
    if (!Number.isFinite(value))
      throw new TypeError(`The value is ${shown(value)}; it must be a finite number`)
    return this.remote.setNumber('CurrentValue', value)
  }

  /** The numbers that it may take. */
  async range(): Promise<ValueRange> {
    const [min, max, step = 0] = await Promise.all([
      this.remote.get('MinimumValue', 'd'),
      this.remote.get('MaximumValue', 'd'),
      optional(this.remote.get('MinimumIncrement', 'd')),
    ])
    return { min, max, step }
  }

  /** The value in words, or an empty string where the app or its AT-SPI gives none. */
  async text(): Promise<string> {
    // Asked first, since a node with no value at all must not pass for one with no text.
    await this.get()
    return (await optional(this.remote.get('Text', 's'))) ?? ''
  }
}
