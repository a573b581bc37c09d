import { type Address, isGObject } from '../../gobject/addon'
import { caller } from '../../gobject/functions'
import type { Method, Slot } from '../slots/slot'

/** The TypeScript form of a C function in a slot. Address 0 answers as an empty slot does. */
export function nativeMethod(slot: Slot, address: Address): Method {
  const call = caller(slot.signature)
  const native: Method = function (...args) {
    if (!isGObject(this)) throw new TypeError('A slot must be called as a method of its object')
    if (slot.indirect) return call(address, ...args)
    // Native code counts on ATK's own checks, which a direct call goes round.
    const admitted = address !== 0 && (slot.guard?.(this, args as number[]) ?? true)
    return call(admitted ? address : 0, this, ...args)
  }
  return slot.call?.(native) ?? native
}
