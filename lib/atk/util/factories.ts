// ATK's registry, which says how to make an accessible for a GObject that is not a widget.
import Atk = require('#atk')
import { callSafely } from '../../common/faults'
import { subscription, type Subscription } from '../../common/listeners'
import { show } from '../../common/printable'
import { assertValid, callable, optional, record, rule } from '../../common/rules'
import { type Address, addressOf, type GType, isGObject, isGObjectClass } from '../../gobject/addon'
import { cFunction, closure } from '../../gobject/functions'
import { ref, unref } from '../../gobject/lifetime'
import { offsetOf, write } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import { classOf, registerType, typeOf } from '../../gobject/types'
import { type AccessibleLike, type GObjectLike, isAccessible } from '../accessible'
import { registerSubclass } from '../subclass/register'

/** Makes accessibles for the instances of a class. */
export interface Factory<Backing> {
  /** Makes one. */
  create(backing: Backing): AccessibleLike
  /** The class of what it makes, for `Atk.ObjectFactory.getAccessibleType`. */
  accessibleClass?: GObjectClass<AccessibleLike>
  /** Runs when another factory replaces this one. */
  invalidate?(): unknown
}

const aClass = rule('a GObject class', isGObjectClass)
const aFactory = record({ create: callable, accessibleClass: optional(aClass), invalidate: callable }, [
  'create',
])

const registry = cFunction('Atk', 'atk_get_default_registry', 'pointer ()')
const factoryTypeFor = cFunction('Atk', 'atk_registry_get_factory_type', 'size (pointer, size)')
const setFactoryType = cFunction('Atk', 'atk_registry_set_factory_type', 'void (pointer, size, size)')
const newFactory = cFunction<(type: GType, end: null) => Atk.ObjectFactory>(
  'GObject',
  'g_object_new',
  'owned GObject (size, pointer)',
)
const create = cFunction<(factory: object, backing: object) => Atk.Object | null>(
  'Atk',
  'atk_object_factory_create_accessible',
  'owned AtkObject (GObject, GObject)',
)
const forObject = cFunction<(backing: object) => Atk.Object>(
  'Atk',
  'atk_gobject_accessible_for_object',
  'AtkObject (GObject)',
)

/** Each class's factories, the newest last. ATK frees a replaced factory that it still lists, so ours stay put. */
const stacks = new Map<GType, { factory: Factory<object> }[]>()

function install(type: GType, name: string, stack: { factory: Factory<object> }[]): void {
  const previous = factoryTypeFor(registry(), type) || typeOf(Atk.NoOpObjectFactory)
  const site = `The factory for ${name}`
  const make = (backing: object): object | null => {
    const made = callSafely(site, () => {
      const factory = stack.at(-1)?.factory
      const result: unknown = factory?.create(backing)
      if (!factory || isAccessible(result)) return result
      throw new TypeError(`create() returned ${show(result)}; it must return an Atk.Object`)
    }) as object | undefined
    if (made) unreferForBacking(made)
    return made ?? create(newFactory(previous, null), backing)
  }
  const accessibleType = (): GType => {
    const made = stack.at(-1)?.factory.accessibleClass ?? Atk.Object
    return registerSubclass(made)
  }
  const invalidate = (): unknown => stack.at(-1)?.factory.invalidate?.()

  const factoryType = registerType(class AccessibleFactory extends Atk.ObjectFactory {})
  const fill = (slot: string, address: Address): void =>
    write(classOf(factoryType) + offsetOf('Atk', 'ObjectFactoryClass', slot), 'pointer', address)
  fill('create_accessible', closure('owned AtkObject (GObject)', site, make))
  fill('get_accessible_type', closure('size ()', site, accessibleType))
  fill('invalidate', closure('void ()', site, invalidate))
  setFactoryType(registry(), type, factoryType)
}

/** Puts a factory in ATK's registry, for a class and its subclasses. Disposing brings back the one before. */
export function registerFactory<Backing extends GObjectLike>(
  type: GObjectClass<Backing>,
  factory: Factory<Backing>,
): Subscription {
  assertValid('registerFactory', 'the first argument', type, aClass)
  assertValid('registerFactory', 'factory', factory, aFactory)
  const gtype = registerType(type)
  const stack = stacks.get(gtype) ?? []
  if (!stacks.has(gtype)) install(gtype, type.name, stack)
  stacks.set(gtype, stack)
  callSafely(`The factory for ${type.name}`, () => stack.at(-1)?.factory.invalidate?.())
  const entry = { factory }
  stack.push(entry)
  return subscription(() => stack.splice(stack.indexOf(entry), 1))
}

const anObject = rule('a GObject', isGObject)

/** The accessible of a GObject that is not a widget. Its factory makes it on the first call. */
export function accessibleFor(backing: GObjectLike): Atk.Object {
  assertValid('accessibleFor', 'the argument', backing, anObject)
  return forObject(backing)
}

const withReference = new WeakSet<object>()

/**
 * Adds the reference to a GObjectAccessible that ATK drops when the backing object goes, so that it does not drop
 * node-gtk's.
 */
export function referForBacking(accessible: object): void {
  ref(accessible)
  withReference.add(accessible)
}

/** Removes that extra reference from what a factory made, since the factory hands ATK one of its own. */
function unreferForBacking(accessible: object): void {
  if (withReference.delete(accessible)) unref(addressOf(accessible))
}
