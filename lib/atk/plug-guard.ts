// As it embeds a plug, the bridge gives the plug's whole class functions that ask its socket for its place. They end
// the process for any other plug of that class, which has no socket.
import type { Address } from '../gobject/addon'
import { caller, closure } from '../gobject/functions'
import { whenIdle } from '../gobject/idle'
import { getData } from '../gobject/lifetime'
import { offsetOf, read, write } from '../gobject/memory'
import { descendantsOf, peekClass, typeFromFunction, vtableOf } from '../gobject/types'

const signatures = {
  get_extents: 'void (pointer, pointer, pointer, pointer, pointer, int)',
  get_position: 'void (pointer, pointer, pointer, int)',
  get_size: 'void (pointer, pointer, pointer)',
}

const guards = new Set<Address>()

function guard(signature: string, embedded: Address, loose: Address): Address {
  const choose = (plug: Address, ...rest: unknown[]): unknown =>
    caller(signature)(getData(plug, 'dbus-plug-parent') ? embedded : loose, plug, ...rest)
  const made = closure(signature, "A plug's place", choose)
  guards.add(made)
  return made
}

/** Call just before the bridge embeds a plug. */
export function guardPlugs(): void {
  const [plug, component] = [
    typeFromFunction('Atk', 'atk_plug_get_type'),
    typeFromFunction('Atk', 'atk_component_get_type'),
  ]
  for (const type of [plug, ...descendantsOf(plug)].filter((each) => peekClass(each))) {
    for (const [name, signature] of Object.entries(signatures)) {
      const slot = vtableOf(type, component) + offsetOf('Atk', 'ComponentIface', name)
      const before = read(slot, 'pointer')
      whenIdle(() => {
        const now = read(slot, 'pointer')
        if (now !== before && !guards.has(now))
          write(slot, 'pointer', guards.has(before) ? before : guard(signature, now, before))
      })
    }
  }
}
