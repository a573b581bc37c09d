// GObject's type system: looks up types, classes and vtables, and registers JavaScript classes.
import { addon, type Address, addressOf, type GType } from './addon'
import { type Callable, caller, cFunction, closure, type Signature, typeNamed } from './functions'
import { free, offsetOf, pointerSize, read, withMemory, write } from './memory'
import { type GObjectClass, nodeGtk } from './namespaces'
import { isNative, parentClass } from './subclasses'

/** A type's class struct, initialised if need be. Interfaces can be added only before this. */
export const classOf = cFunction('GObject', 'g_type_class_ref', 'pointer (size)')
/** A type's class struct, or 0 if it is not yet initialised. */
export const peekClass = cFunction('GObject', 'g_type_class_peek', 'pointer (size)')
export const isA = cFunction('GObject', 'g_type_is_a', 'bool (size, size)')
export const typeName = cFunction<(type: GType) => string>('GObject', 'g_type_name', 'string (size)')

export const parentType = cFunction('GObject', 'g_type_parent', 'size (size)')
const peekInterface = cFunction('GObject', 'g_type_interface_peek', 'pointer (pointer, size)')
const defaultVtable = cFunction('GObject', 'g_type_default_interface_ref', 'pointer (size)')
const addStatic = cFunction('GObject', 'g_type_add_interface_static', 'void (size, size, pointer)')
const listChildren = cFunction('GObject', 'g_type_children', 'pointer (size, out uint)')

/** The GType that a function such as `atk_text_get_type` registers, or 0 if this version lacks it. */
export function typeFromFunction(namespace: string, name: string): GType {
  return caller('size ()')(addon.symbol(namespace, name)) as GType
}

/** The GType of a registered class or of an instance. */
export function typeOf(classOrInstance: object): GType {
  return Number(nodeGtk().getGType(classOrInstance))
}

/** The types derived directly from this one. */
function subtypesOf(type: GType): GType[] {
  const [array, count] = listChildren(type)
  const subtypes = Array.from({ length: count }, (_, index) => read(array + index * pointerSize, 'size'))
  free(array)
  return subtypes
}

/** The types derived from this one, at any remove. */
export function descendantsOf(type: GType): GType[] {
  return subtypesOf(type).flatMap((subtype) => [subtype, ...descendantsOf(subtype)])
}

/** A type's class struct, and those of the subtypes that have taken their copies of its slots already. */
export function classesFrom(type: GType): Address[] {
  return [classOf(type), ...descendantsOf(type).map((heir) => peekClass(heir))].filter(Boolean)
}

/** Gives a type its own copy of an interface's vtable. Its class must not be initialised yet. */
export function addInterface(type: GType, iface: GType): void {
  withMemory(3 * pointerSize, (emptyInfo) => addStatic(type, iface, emptyInfo))
}

/** The vtable that a type uses for an interface, or the interface's defaults if the type lacks it. */
export function vtableOf(type: GType, iface: GType): Address {
  return peekInterface(classOf(type), iface) || defaultVtable(iface)
}

export function isRegistered(type: GObjectClass): boolean {
  return Object.hasOwn(type.prototype as object, '__gtype__')
}

export function constructorSlot(classStruct: Address): Address {
  return classStruct + offsetOf('GObject', 'ObjectClass', 'constructor')
}

/**
 * The constructor that a replacement must chain up to. The one that node-gtk gives to JavaScript classes would
 * find the replacement again, and call it for ever.
 */
export function nativeConstructorOf(type: GObjectClass): Address {
  if (!isNative(type)) return nativeConstructorOf(parentClass(type))
  return read(constructorSlot(classOf(typeOf(type))), 'pointer')
}

let nameSuffix = 1

/** Makes a GType name from a class's. It must be unique, have three characters, and start with a letter. */
function freeTypeName(wanted: string): string {
  const cleaned = wanted.replace(/[^A-Za-z0-9_]/g, '_')
  const valid = /^[A-Za-z]../.test(cleaned) ? cleaned : `Class${cleaned}`
  let name = valid
  while (typeNamed(name)) name = `${valid}_${++nameSuffix}`
  return name
}

function registerChain(type: GObjectClass): void {
  if (isRegistered(type)) return
  registerChain(parentClass(type))
  const chosen: unknown = Object.hasOwn(type, 'GTypeName') ? Reflect.get(type, 'GTypeName') : undefined
  const value = freeTypeName(typeof chosen === 'string' ? chosen : type.name)
  Object.defineProperty(type, 'GTypeName', { value, configurable: true, writable: true })
  nodeGtk().registerClass(type)
}

/**
 * Registers a JavaScript class and its ancestors with GObject, under names that are sure to be accepted. Their
 * `virtual_*` slots can then be read and called, as can their subclasses', even if registered before we were loaded.
 */
export function registerType(type: GObjectClass): GType {
  registerChain(type)
  const gtype = typeOf(type)
  for (let ancestor = gtype; ancestor; ancestor = parentType(ancestor)) addon.patchOverrides(ancestor)
  for (const heir of descendantsOf(gtype)) addon.patchOverrides(heir)
  return gtype
}

const queryType = cFunction('GObject', 'g_type_query', 'void (size, pointer)')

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
