// How a slot's C form and its TypeScript form are matched up.
import type { Address } from '../../gobject/addon'
import type { Signature } from '../../gobject/signature'
import { lend, type Struct, take } from '../structs/struct'

/** A slot's function in either form, with the instance as `this`. */
export type Method = (this: object, ...args: unknown[]) => unknown

/** Whether arguments may reach the author's method. It may tidy them in place. */
export type Guard = (self: object, args: number[]) => boolean

export interface Slot {
  signature: Signature
  /** Gives the C form of a method, where the two differ. */
  serve?: (method: Method) => Method
  /** The reverse, for `super` and `callSlot`. */
  call?: (native: Method) => Method
  guard?: Guard
  /** The C form of "no answer", where the signature's fallbacks would upset the caller. */
  refusal?: (isGone: boolean, ...args: never[]) => unknown
  /** Fills the slot if no ancestor does, where the bridge mishandles an empty one. */
  otherwise?: Method
  /** The caller does not take a reference to the result, so we keep one. */
  lends?: boolean
  /** The first C argument is not the instance, so `serve` and `call` find it themselves. */
  indirect?: boolean
}

/** Every slot of a TypeScript interface. A plain one needs only its signature. */
export type SlotTable<Slots> = Record<keyof Slots, Slot | Signature>

/** A slot whose result is a struct that the caller frees. */
export function returning<Value>(struct: Struct<Value>, signature: Signature): Slot {
  return {
    signature,
    serve: (method) =>
      function (...args) {
        return struct.create(method.apply(this, args) as Value)
      },
    call: (native) =>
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
    serve(method) {
      const served = slot.serve?.(method) ?? method
      return function (first, ...rest) {
        return served.call(this, struct.read(first as Address), ...rest)
      }
    },
    call(native) {
      const called = slot.call?.(native) ?? native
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
