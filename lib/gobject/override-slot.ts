import type { Address } from './addon'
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
