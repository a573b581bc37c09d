// GValues and other boxed structs, which node-gtk allocates and frees wrongly.
import { addon, type Address, type GType, mismatch } from './addon'
import { cFunction, lazy, typeNamed } from './functions'
import { defineMember } from './members'
import { read, valueSize, withMemory } from './memory'
import { nodeGtk, requireNamespace } from './namespaces'

interface ValueWrapper {
  getBoxed(): object
}

const GObject = requireNamespace<{ Value: new () => ValueWrapper }>('GObject', '2.0')
const { Value } = GObject

/** The GValue through which structs are wrapped. It is never collected, so making it with `new` is safe. */
const courier = lazy(() => new Value())

/**
 * A wrapper of a copy of a boxed struct. Where node-gtk allocates one itself, it uses GLib's slices, and before
 * GLib 2.76 the process aborts if the type frees it with `g_free`.
 */
export function wrapBoxed(type: GType, struct: Address): object {
  const value = nodeGtk().System.addressOf(courier())
  addon.setValue(value, type, struct)
  const wrapper = courier().getBoxed()
  addon.setValue(value, 0, null)
  return wrapper
}

/** Lends an empty GValue to `use`. */
export function withValue<Result>(use: (value: Address) => Result): Result {
  return withMemory(valueSize, (value) => {
    try {
      return use(value)
    } finally {
      addon.setValue(value, 0, null)
    }
  })
}

/** A `GObject.Value` that is a copy of the GValue at an address. */
export function wrapValue(value: Address): object {
  return wrapBoxed(typeNamed('GValue'), value)
}

// Replaces `new GObject.Value()` as any entry point loads, since node-gtk's own aborts the process when it is
// collected.
defineMember(GObject, 'Value', new Proxy(Value, { construct: () => withValue(wrapValue) }))

/** The GValue behind a `GObject.Value`, or 0 for anything else. */
export function addressOfValue(wrapper: unknown): Address {
  const { System } = nodeGtk()
  return wrapper instanceof Value && System.internalFieldCount(wrapper) > 0 ? System.addressOf(wrapper) : 0
}

const initValue = cFunction('GObject', 'g_value_init', 'void (pointer, size)')
const copyValue = cFunction('GObject', 'g_value_copy', 'void (pointer, pointer)')

/** Copies a `GObject.Value` into the GValue at an address. */
export function assignValue(value: Address, wrapper: unknown): void {
  const source = addressOfValue(wrapper)
  if (!source) throw mismatch(wrapper, 'a GObject.Value')
  addon.setValue(value, 0, null)
  const type = read(source, 'size')
  if (!type) return
  initValue(value, type)
  copyValue(source, value)
}
