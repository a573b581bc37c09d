// How a slot is declared: how its C form and its TypeScript form convert, and the guards that keep a client's wild
// indexes and enum values away from the author's methods.
import { isOffset, rangeWithin } from '../../description/queries/text-ranges'
import type { Address } from '../../gobject/addon'
import { cFunction, type Signature } from '../../gobject/functions'
import { isA, typeFromFunction, typeOf } from '../../gobject/types'
import { lend, type Struct, take } from '../structs/struct'

/** A slot's function in either form, with the instance as `this`. */
export type Method = (this: object, ...args: unknown[]) => unknown

/** Whether arguments may reach the author's method. It may tidy them in place. */
export type Guard = (self: object, args: number[]) => boolean

export interface Slot {
  signature: Signature
  /** Gives the C form of a method, where the two differ. */
  toC?: (method: Method) => Method
  /** Gives the TypeScript form of a C function, for `super` and `callSlot`. */
  fromC?: (native: Method) => Method
  guard?: Guard
  /** The C form of "no answer", where the signature's fallbacks would upset the caller. */
  refusal?: (isGone: boolean, ...args: never[]) => unknown
  /** Fills the slot if no ancestor does, where the bridge mishandles an empty one. */
  otherwise?: Method
  /** The caller does not take a reference to the result, so we keep one. */
  lends?: boolean
  /** The first C argument is not the instance, so `toC` and `fromC` find it themselves. */
  indirect?: boolean
}

/** Every slot of a TypeScript interface. A plain one needs only its signature. */
export type SlotTable<Slots> = Record<keyof Slots, Slot | Signature>

/** A slot whose result is a struct that the caller frees. */
export function returning<Value>(struct: Struct<Value>, signature: Signature): Slot {
  return {
    signature,
    toC: (method) =>
      function (...args) {
        return struct.create(method.apply(this, args) as Value)
      },
    fromC: (native) =>
      function (...args) {
        return take(struct, native.apply(this, args) as Address)
      },
  }
}

/** A slot whose first argument is a struct that the caller lends. */
export function taking<Value>(struct: Struct<Value>, inner: Slot | Signature): Slot {
  const slot = typeof inner === 'string' ? { signature: inner } : inner
  return {
    ...slot,
    toC(method) {
      const inC = slot.toC?.(method) ?? method
      return function (first, ...rest) {
        return inC.call(this, struct.read(first as Address), ...rest)
      }
    },
    fromC(native) {
      const called = slot.fromC?.(native) ?? native
      return function (first, ...rest) {
        return lend(struct, first as Value, (address) => called.call(this, address, ...rest))
      }
    },
  }
}

export function lending(signature: Signature, guard?: Guard): Slot {
  return { signature, guard, lends: true }
}

export function guarded(signature: Signature, guard: Guard): Slot {
  return { signature, guard }
}

type Test = (self: object, value: number) => boolean

/** The methods that stand for slots which no class has filled. */
export const unfilled = new WeakSet<Method>()

/** Marks a class's own list of the slots whose methods check their arguments themselves. */
export const unguarded = Symbol('unguarded')

const characterCount = cFunction('Atk', 'atk_text_get_character_count', 'int (GObject)')

/** The length of a text that is written in C. GTK's labels and cells crash on an offset far past the end. */
const nativeLength = (self: object): number =>
  isA(typeOf(self), typeFromFunction('Atk', 'atk_text_get_type')) ? characterCount(self) : Infinity

/** Calls a counting slot. Gives Infinity if the class has none, so that only negative numbers are refused. */
export function countOf(self: object, slot: string): number {
  const method = (self as Record<string, Method | undefined>)[slot]
  if (!method) return slot === 'text_getCharacterCount' ? nativeLength(self) : Infinity
  return unfilled.has(method) ? Infinity : (method.call(self) as number)
}

export const indexBelow =
  (slot: string): Test =>
  (self, index) =>
    index >= 0 && index < countOf(self, slot)

const enumUpTo =
  (last: number): Test =>
  (_, value) =>
    value >= 0 && value <= last

export const anyValue: Test = () => true
export const coordType = enumUpTo(2)
export const scrollType = enumUpTo(6)
export const boundary = enumUpTo(6)
export const granularity = enumUpTo(4)
export const clipType = enumUpTo(3)
export const size: Test = (_, value) => value >= 0
export const offset: Test = (self, value) => isOffset(countOf(self, 'text_getCharacterCount'), value)

/** Makes a guard from one test for each argument, in order. */
export function each(...tests: Test[]): Guard {
  return (self, args) => {
    for (let at = 0; at < tests.length; at++) if (!tests[at]?.(self, args[at] ?? 0)) return false
    return true
  }
}

/**
 * Makes a guard for the text range in the two arguments from `at`, which `check` puts in order. An unknown end stays
 * -1.
 */
export function textRange(at: number, others?: Guard, check = rangeWithin): Guard {
  return (self, args) => {
    const range = check(countOf(self, 'text_getCharacterCount'), args[at] ?? 0, args[at + 1] ?? 0)
    if (!range) return false
    args[at] = range.start
    args[at + 1] = range.end === Infinity ? -1 : range.end
    return others?.(self, args) ?? true
  }
}
