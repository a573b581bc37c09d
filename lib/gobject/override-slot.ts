import { type Address, addressOf } from './addon'
import { type Callable, caller, closure } from './functions'
import { read, write } from './memory'
import type { Signature } from './signature'

const overrides = new Set<Address>()

/** Fills a slot with what `make` builds around its present function. One inherited from here stays as it is. */
export function overrideSlot<Slot extends Callable>(
  slot: Address,
  signature: Signature,
  make: (inherited: Slot) => Slot,
): void {
  const inherited = read(slot, 'pointer')
  if (overrides.has(inherited)) return
  const callInherited = (...inputs: unknown[]): unknown => caller(signature)(inherited, ...inputs)
  const override = closure(
    signature,
    'An accessibility slot',
    make(callInherited as Callable as Slot),
    inherited,
  )
  overrides.add(override)
  write(slot, 'pointer', override)
}

const adoptedOverrides = new Set<Address>()

/**
 * The same for a slot of a class whose other instances must not pay for it: the addon passes on an object that has
 * not been adopted, and no script runs. The signature's first parameter is the object, as a pointer.
 */
export function overrideSlotForAdopted<Slot extends Callable>(
  slot: Address,
  signature: Signature,
  make: (inherited: Slot) => Slot,
): void {
  const inherited = read(slot, 'pointer')
  if (overrides.has(inherited) || adoptedOverrides.has(inherited)) return
  const callInherited = (...inputs: unknown[]): unknown => caller(signature)(inherited, ...inputs)
  const run = make(callInherited as Callable as Slot) as Callable as typeof callInherited
  function byAddress(this: object, ...inputs: unknown[]): unknown {
    return run(addressOf(this), ...inputs)
  }
  const override = closure(
    signature.replace('(pointer', '(self'),
    'An accessibility slot',
    byAddress,
    inherited,
  )
  adoptedOverrides.add(override)
  write(slot, 'pointer', override)
}
