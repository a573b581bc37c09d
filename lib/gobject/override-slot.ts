import { type Address, addressOf } from './addon'
import { type Callable, caller, closure } from './functions'
import { read, write } from './memory'
import type { Signature } from './signature'

type MakeSlot<Slot> = (inherited: Slot) => Slot
type AnySlot = (...inputs: unknown[]) => unknown

const overrides = new Set<Address>()
const adoptedOverrides = new Set<Address>()

function buildOn<Slot extends Callable>(
  inherited: Address,
  signature: Signature,
  make: MakeSlot<Slot>,
): AnySlot {
  const callInherited: AnySlot = (...inputs) => caller(signature)(inherited, ...inputs)
  return make(callInherited as Callable as Slot) as Callable as AnySlot
}

/** Fills a slot with what `make` builds around its present function. A slot that we have overridden is left alone. */
export function overrideSlot<Slot extends Callable>(
  slot: Address,
  signature: Signature,
  make: MakeSlot<Slot>,
): void {
  const inherited = read(slot, 'pointer')
  if (overrides.has(inherited)) return
  const override = closure(signature, 'An accessibility slot', buildOn(inherited, signature, make), inherited)
  overrides.add(override)
  write(slot, 'pointer', override)
}

/**
 * Overrides a slot only for adopted objects. The addon sends a class's other instances straight to the inherited
 * function, so no script slows them. The signature's first parameter is the object, as a pointer.
 */
export const overrideSlotForAdopted: typeof overrideSlot = (slot, signature, make) => {
  const inherited = read(slot, 'pointer')
  if (overrides.has(inherited) || adoptedOverrides.has(inherited)) return
  const run = buildOn(inherited, signature, make)
  function byAddress(this: object, ...inputs: unknown[]): unknown {
    return run(addressOf(this), ...inputs)
  }
  const withSelf = signature.replace('(pointer', '(self')
  const override = closure(withSelf, 'An accessibility slot', byAddress, inherited)
  adoptedOverrides.add(override)
  write(slot, 'pointer', override)
}
