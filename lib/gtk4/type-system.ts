// GObject's type system, as far as only the GTK 4 side needs it.
import type { Address, GType } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { pointerSize, read, withMemory } from '../gobject/memory'
import type { GObjectClass } from '../gobject/namespaces'
import { isRegistered, peekClass, registerType, typeFromFunction, typeOf } from '../gobject/types'

const queryType = cFunction<(type: GType, query: Address) => void>(
  'GObject',
  'g_type_query',
  'void (size, pointer)',
)

/** A GTK type by the middle of its function's name, or 0 if this version lacks it. */
export function gtkType(name: string): GType {
  return typeFromFunction('Gtk', `gtk_${name}_get_type`)
}

export function classOfInstance(instance: Address): Address {
  return read(instance, 'pointer')
}

export function typeOfInstance(instance: Address): GType {
  return read(classOfInstance(instance), 'size')
}

/** The sizes of a type's structs, in bytes. */
export function sizesOf(type: GType): { class: number; instance: number } {
  return withMemory(2 * pointerSize + 8, (query) => {
    queryType(type, query)
    const sizes = query + 2 * pointerSize
    return { class: read(sizes, 'uint'), instance: read(sizes + 4, 'uint') }
  })
}

/** Registers a class, and runs `prepare` just before GObject initialises it, unless that is already past. */
export function registerAndPrepare(type: GObjectClass, prepare: (type: GType) => void): GType {
  let isPrepared = false
  const prepareOnce = (): void => {
    if (!isPrepared && !peekClass(typeOf(type))) prepare(typeOf(type))
    isPrepared = true
  }
  // node-gtk initialises a class as it installs the first override. Its reading of that method is the last chance.
  const prototype = type.prototype as object
  const overrides = Object.entries<PropertyDescriptor>(
    isRegistered(type) ? {} : Object.getOwnPropertyDescriptors(prototype),
  ).filter(
    ([key, { value, configurable }]) =>
      key.startsWith('virtual_') && typeof value === 'function' && configurable,
  )
  for (const [key, { value }] of overrides) {
    Object.defineProperty(prototype, key, { get: (): unknown => (prepareOnce(), value) })
  }
  try {
    registerType(type)
  } finally {
    Object.defineProperties(prototype, Object.fromEntries(overrides))
  }
  prepareOnce()
  return typeOf(type)
}
