// Keeps `virtual_*` methods callable in subclasses that node-gtk registers without us. See native/overrides.c.
import { addon, type Address, type GType } from './addon'
import { read, write } from './memory'
import type { GObjectClass } from './namespaces'
import { overrideSlot } from './override-slot'
import { classesFrom, classOf, constructorSlot, nativeConstructorOf, registerType } from './types'

const mended = new Set<GType>()

/**
 * Mends each subclass as its first instance is made, whether by `new` or from C. This initialises the class, so
 * add its interfaces first.
 */
export function protectVirtualMethods(type: GObjectClass): void {
  const gtype = registerType(type)
  const native = nativeConstructorOf(type)
  write(constructorSlot(classOf(gtype)), 'pointer', native)
  // A subclass with any other constructor chains up to one of these.
  const slots = classesFrom(gtype).map(constructorSlot)
  for (const slot of slots.filter((slot) => read(slot, 'pointer') === native)) {
    overrideSlot<(made: GType, count: number, properties: Address) => Address>(
      slot,
      'pointer (size, uint, pointer)',
      (inherited) => (made, count, properties) => {
        if (!mended.has(made)) addon.mendOverrides(made)
        mended.add(made)
        return inherited(made, count, properties)
      },
    )
  }
}
