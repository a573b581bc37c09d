// Registers a class that derives from `implementing(...)`, and fills the slots that it overrides.
import { reportThrown } from '../../common/faults'
import { type Address, type GType, isGObjectClass } from '../../gobject/addon'
import { caller, closure, lazy } from '../../gobject/functions'
import { ref } from '../../gobject/lifetime'
import { write } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import { parentClass } from '../../gobject/subclasses'
import {
  addInterface,
  classOf,
  constructorSlot,
  isA,
  nativeConstructorOf,
  peekClass,
  registerType,
  typeOf,
} from '../../gobject/types'
import { quietenClientMistakes } from '../bridge/guard'
import { type Family, familyOf } from '../slots/families'
import { type Method, unguarded } from '../slots/slot'
import { checkSlotNames } from './check-class'
import { slotFunction } from './slot-function'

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
  const checked = checksItself ? { ...slot, guard: undefined } : slot
  write(
    place,
    'pointer',
    slotFunction(checked, `${type.name}.${name}()`, method, family.functionIn(native, name)),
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

/** Registers any GObject class, unless that is done. Every class in the chain is checked before any is registered. */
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

const constructorSignature = 'pointer (size, uint, pointer)'

const classes = new Map<GType, { type: GObjectClass; inherited: Address }>()
let startedHere = false

/** Says whether script, not C, is making the next object. Call it just before a class's `super()`, and again after. */
export function setStartedHere(started: boolean): void {
  startedHere = started
}

function construct(gtype: GType, count: number, properties: Address): unknown {
  const { type, inherited = 0 } = classes.get(gtype) ?? {}
  if (type && !startedHere) {
    try {
      return ref(new (type as new () => object)())
    } catch (thrown) {
      // A constructor cannot fail in C, so the caller gets an object whose slots are all inherited.
      reportThrown(`The constructor of ${type.name}`, thrown)
    }
  }
  startedHere = false
  return caller(constructorSignature)(inherited, gtype, count, properties)
}

const hook = lazy(() => closure(constructorSignature, 'A constructor', construct))

/** Makes an object that C asks for with g_object_new an instance of the author's class, fields and all. */
function hookConstructor(type: GObjectClass, gtype: GType): void {
  classes.set(gtype, { type, inherited: nativeConstructorOf(type) })
  write(constructorSlot(classOf(gtype)), 'pointer', hook())
}
