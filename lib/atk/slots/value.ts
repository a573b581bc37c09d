// The slots of Value.
import { addon, type Address } from '../../gobject/addon'
import { withValue } from '../../gobject/boxed'
import { lazy, typeNamed } from '../../gobject/functions'
import { valueRange, type ValueRange, valueRanges } from '../structs/ranges'
import { guarded, returning, type Slot, type SlotTable } from './slot'

/** The slots of AtkValue. The last five are its older form; fill either set. */
export interface ValueSlots {
  /** The number, and what to say in its place. */
  value_getValueAndText(): [value: number, text: string | null]
  /** Its limits. */
  value_getRange(): ValueRange
  /** The smallest change, or 0. */
  value_getIncrement(): number
  /** Named stretches of the range. */
  value_getSubRanges(): ValueRange[]
  /** Takes a new value. It is never NaN, but may be out of range. */
  value_setValue(value: number): void
  /** The number. */
  value_getCurrentValue(): number
  /** The lower limit. */
  value_getMinimumValue(): number
  /** The upper limit. */
  value_getMaximumValue(): number
  /** The smallest change. */
  value_getMinimumIncrement(): number
  /** Takes a new value, and says whether it was accepted. */
  value_setCurrentValue(value: number): boolean
}

const doubleType = lazy(() => typeNamed('gdouble'))
const store = (value: Address, number: unknown): void => addon.setValue(value, doubleType(), number)
const numberIn = (value: Address): number => Number(addon.getValue(value) ?? 0)

/** A slot that writes its number to the caller's GValue. The caller complains if that is left empty. */
const intoGValue: Slot = {
  signature: 'void (self, pointer)',
  toC: (method) =>
    function (value) {
      store(value as Address, method.call(this))
    },
  fromC: (native) =>
    function () {
      return withValue((value) => (native.call(this, value), numberIn(value)))
    },
  refusal: (_, value: Address) => store(value, 0),
}

export const valueSlots: SlotTable<ValueSlots> = {
  value_getValueAndText: 'void (self, out double, out owned string)',
  value_getRange: {
    ...returning(valueRange, 'pointer (self)'),
    refusal: () => valueRange.create({ min: 0, max: 0 }),
  },
  value_getIncrement: 'double (self)',
  value_getSubRanges: returning(valueRanges, 'pointer (self)'),
  value_setValue: {
    ...guarded('void (self, double)', (_, [value]) => !Number.isNaN(value)),
    refusal: () => undefined,
    otherwise(value) {
      ;(this as ValueSlots).value_setCurrentValue(value as number)
    },
  },
  value_getCurrentValue: intoGValue,
  value_getMinimumValue: intoGValue,
  value_getMaximumValue: intoGValue,
  value_getMinimumIncrement: intoGValue,
  value_setCurrentValue: {
    signature: 'bool (self, pointer)',
    toC: (method) =>
      function (value) {
        const number = numberIn(value as Address)
        return !Number.isNaN(number) && method.call(this, number)
      },
    fromC: (native) =>
      function (number) {
        return withValue((value) => (store(value, number), native.call(this, value)))
      },
  },
}
