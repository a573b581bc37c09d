import {
  readRange,
  readStep,
  readSubRanges,
  readValue,
  readValueText,
  setValue,
} from '../../description/value'
import type { ValueRange } from '../structs/ranges'
import { implementing } from '../subclass/implementing'
import type { Feature } from './described'

export const withValue: Feature = (Base) =>
  class DescribedValue extends implementing(Base, 'Value') {
    override value_getValueAndText(): [number, string | null] {
      const { node } = this
      const value = readValue(node)
      return [value, readValueText(node, value) ?? null]
    }

    override value_getRange(): ValueRange {
      return readRange(this.node)
    }

    override value_getIncrement(): number {
      return readStep(this.node)
    }

    override value_getSubRanges(): ValueRange[] {
      return readSubRanges(this.node).map(({ min, max, text }) => ({ min, max, description: text }))
    }

    override value_setValue(value: number): void {
      setValue(this.node, value)
    }

    override value_getCurrentValue(): number {
      return readValue(this.node)
    }

    override value_getMinimumValue(): number {
      return readRange(this.node).min
    }

    override value_getMaximumValue(): number {
      return readRange(this.node).max
    }

    override value_getMinimumIncrement(): number {
      return readStep(this.node)
    }

    override value_setCurrentValue(value: number): boolean {
      return setValue(this.node, value)
    }
  }
