// Registers a class that derives from `implementing(...)`, and fills the slots that it overrides.
import { type GType, isGObjectClass } from '../../gobject/addon'
import { write } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import { addInterface, isA, parentClass, peekClass, registerType, typeOf } from '../../gobject/types'
import { quietenClientMistakes } from '../client-mistakes'
import { type Family, familyOf } from '../slots/families'
import { unguarded } from '../slots/guards'
import type { Method } from '../slots/slot'
import { checkSlotNames } from './check-class'
import { hookConstructor } from './construction'
import { serveSlot } from './serve-slot'

/** A class that `implementing` made. Its own methods only stand for what it inherits, apart from `fills`. */
export interface Layer {
  /** The nearest ancestor that is written in C. */
  native: GType
  adds: Family[]
  fills: string[]
}

export const layers = new WeakMap<GObjectClass, Layer>()
const registered = new WeakMap<GObjectClass, GType>()

/** The nearest class that `implementing` made, among a class and its ancestors. */
export function layerOf(type: GObjectClass): Layer | undefined {
  return isGObjectClass(type) ? (layers.get(type) ?? layerOf(parentClass(type))) : undefined
}

function overridesOf(type: GObjectClass): string[] {
  return (
    layers.get(type)?.fills ?? Object.getOwnPropertyNames(type.prototype).filter((key) => familyOf.has(key))
  )
}

function fill(type: GObjectClass, gtype: GType, native: GType, name: string): void {
  const family = familyOf.get(name)
  const slot = family?.slots.get(name)
  const place = family?.placeOf(gtype, name)
  if (!family || !slot || !place) return
  const method = (type.prototype as Record<string, Method>)[name] as Method
  const checksItself =
    Object.hasOwn(type, unguarded) && (Reflect.get(type, unguarded) as string[]).includes(name)
  const served = checksItself ? { ...slot, guard: undefined } : slot
  write(
    place,
    'pointer',
    serveSlot(served, `${type.name}.${name}()`, method, family.functionIn(native, name)),
  )
}

function registerOne(type: GObjectClass, native: GType): GType {
  const overrides = overridesOf(type)
  const gtype = registerType(type)
  const inherited = typeOf(parentClass(type))
  // An interface is added again wherever it is overridden, or the class would write in its parent's vtable.
  const needed = new Set([
    ...(layers.get(type)?.adds.filter((family) => !isA(inherited, family.type)) ?? []),
    ...overrides.flatMap((name) => familyOf.get(name) ?? []).filter((family) => family.isInterface),
  ])
  if (needed.size > 0 && peekClass(gtype)) {
    throw new Error(`${type.name}: GObject initialised this class before its interfaces could be added`)
  }
  for (const family of needed) addInterface(gtype, family.type)
  for (const name of overrides) fill(type, gtype, native, name)
  hookConstructor(type, gtype)
  if ([...needed].some(({ name }) => name === 'Text' || name === 'Table')) quietenClientMistakes()
  registered.set(type, gtype)
  return gtype
}

/** Takes any GObject class, and does nothing the second time. Every class in the chain is checked before any is registered. */
export function registerSubclass(type: GObjectClass): GType {
  const known = registered.get(type)
  if (known) return known
  const native = layerOf(type)?.native
  if (!native) return registerType(type)
  const chain: GObjectClass[] = []
  for (let next = type; layerOf(next) && !registered.has(next); next = parentClass(next)) chain.unshift(next)
  for (const link of chain) if (!layers.has(link)) checkSlotNames(link)
  return chain.map((link) => registerOne(link, native)).at(-1) ?? 0
}
