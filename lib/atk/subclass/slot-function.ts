// Turns an author's method into the C function that goes in a slot.
import { watchRejection } from '../../common/faults'
import { type Address, isGObject, reportFailure } from '../../gobject/addon'
import { caller, closure, sharingOutputs } from '../../gobject/functions'
import type { Guard, Method, Slot } from '../slots/slot'

/** How many lent objects one instance keeps alive. Clients hold their own references to those that they use. */
const maxLent = 1024
const lentObjects = new WeakMap<object, Map<string, unknown>>()

function keepingResult(name: string, method: Method): Method {
  return function (...args) {
    const result = method.apply(this, args)
    let lent = lentObjects.get(this)
    if (!lent) lentObjects.set(this, (lent = new Map()))
    const key = args.length > 0 ? `${name} ${args[0]}` : name
    // An object that is lent again goes to the back of the queue.
    lent.delete(key)
    if (isGObject(result)) lent.set(key, result)
    if (lent.size > maxLent) lent.delete(lent.keys().next().value ?? key)
    return result
  }
}

/** Lets go of what an instance's slots have lent, once they will lend it no more. */
export function forgetLent(instance: object): void {
  lentObjects.delete(instance)
}

function watchingResult(label: string, method: Method): Method {
  return function (...args) {
    const result = method.apply(this, args)
    watchRejection(label, result)
    return result
  }
}

function refuser({ refusal, signature }: Slot): Method {
  if (refusal) return (...args) => refusal(false, ...(args as never[]))
  const call = caller(signature)
  return function (...args) {
    return call(0, this, ...args)
  }
}

function behind(guard: Guard, method: Method, refuse: Method): Method {
  return function (...args) {
    return (guard(this, args as number[]) ? method : refuse).apply(this, args)
  }
}

function refusingOnFailure(label: string, method: Method, refuse: Method): Method {
  return function (...args) {
    try {
      return method.apply(this, args)
    } catch (thrown) {
      reportFailure(thrown, label)
      return refuse.apply(this, args)
    }
  }
}

/** The C function that answers for an object that is not constructed yet, or whose wrapper has been collected. */
function whenUnadopted({ refusal, signature }: Slot, label: string, inherited: Address): Address {
  if (!refusal) return inherited
  const refuse = (_: Address, ...args: never[]): unknown => refusal(true, ...args)
  return closure(signature.replace('(self', '(pointer'), label, refuse, inherited)
}

/** Makes the C function for a slot. `inherited` is that of the nearest native ancestor. */
export function slotFunction(slot: Slot, label: string, own: Method, inherited: Address): Address {
  const hasOutputs = /^(?!void)|out /.test(slot.signature)
  let method = slot.lends ? keepingResult(label, own) : own
  if (!hasOutputs) method = watchingResult(label, method)
  if (slot.toC) method = slot.toC(method)
  if (slot.guard) method = behind(slot.guard, method, refuser(slot))
  if (slot.refusal) method = refusingOnFailure(label, method, refuser(slot))
  method = sharingOutputs(slot.signature, method)
  return closure(slot.signature, label, method, whenUnadopted(slot, label, inherited))
}
