// Makes the base classes from which custom accessibles derive.
import Atk = require('#atk')
import { show } from '../../common/printable'
import { assertValid, callable, listOf, oneOf } from '../../common/rules'
import { adoptNew, type GType, isGObjectClass } from '../../gobject/addon'
import { whenFinalized } from '../../gobject/lifetime'
import { defineMember, methodsOf } from '../../gobject/members'
import type { GObjectClass } from '../../gobject/namespaces'
import { isA, registerType } from '../../gobject/types'
import type { AccessibleLike } from '../accessible'
import { guardBridge } from '../bridge/guard'
import { nativeMethod } from '../call-slot'
import { patchMethods } from '../methods'
import { standsForRival } from '../methods/overloads'
import { connectIfKnown, emitIfKnown } from '../signals'
import {
  classFamilies,
  type Family,
  type InterfaceName,
  interfaces,
  type InterfaceSlots,
} from '../slots/families'
import type { HyperlinkLike, HyperlinkSlots } from '../slots/hypertext'
import type { ObjectSlots } from '../slots/object'
import { unfilled } from '../slots/slot'
import type { WidgetSlots } from '../slots/widget'
import { checkFieldsSoon } from './check-class'
import { layerOf, layers, registerSubclass, setStartedHere } from './register'

/** What every class from `implementing` has, besides its slots. */
export interface Finalizable {
  /**
   * Calls `cleanup(held)` when the object is finalised. The instance is gone by then, and would never go if
   * either argument referred to it, so give a function that is declared outside the class's methods.
   */
  onFinalize<Held>(cleanup: (held: Held) => unknown, held: Held): void
}

/** The slots that come with a base class: AtkHyperlink's, or AtkObject's and, for a widget's accessible, GTK's. */
export type ClassSlots<Instance> = Instance extends HyperlinkLike
  ? HyperlinkSlots
  : ObjectSlots & (Instance extends Record<'getWidget', unknown> ? WidgetSlots : unknown)

/** The slots of several interfaces together. */
export type SlotsOf<Names extends readonly InterfaceName[]> = Names extends readonly [
  infer First extends InterfaceName,
  ...infer Rest extends InterfaceName[],
]
  ? InterfaceSlots[First] & SlotsOf<Rest>
  : unknown

/** The class that `implementing` gives. */
export type Implementing<Base, Names extends readonly InterfaceName[]> = Base extends abstract new (
  ...args: infer Args
) => infer Instance
  ? new (...args: Args) => Instance & ClassSlots<Instance> & SlotsOf<Names> & Finalizable
  : never

interface Wrapper {
  connect(signal: string, handler: never, after?: boolean): number
  emit(signal: string, ...args: unknown[]): unknown
}
type WrapperClass = new (...args: unknown[]) => Wrapper

function firstLayer(Base: WrapperClass): WrapperClass {
  return class extends Base implements Finalizable {
    constructor(...args: unknown[]) {
      registerSubclass(new.target)
      setStartedHere(true)
      try {
        super(...args)
      } finally {
        setStartedHere(false)
      }
      adoptNew(this)
      checkFieldsSoon(this)
      guardBridge()
    }

    onFinalize<Held>(cleanup: (held: Held) => unknown, held: Held): void {
      assertValid('onFinalize', 'cleanup', cleanup, callable)
      if ((held as unknown) === this)
        throw new TypeError('onFinalize: held is the object itself, so it would never go')
      whenFinalized(this, cleanup.bind(undefined, held))
    }

    // node-gtk finds no signal of an interface that we have added.
    override connect(signal: string, handler: never, after = false): number {
      return connectIfKnown(this, signal, handler, after) ?? super.connect(signal, handler, after)
    }

    override emit(signal: string, ...args: unknown[]): unknown {
      return emitIfKnown(this, signal, args) ? undefined : super.emit(signal, ...args)
    }
  }
}

/** Gives the class a method for each slot, which calls what it inherits. Returns those that we must fill. */
function defineInherited(prototype: object, family: Family, native: GType): string[] {
  const fills: string[] = []
  for (const [name, slot] of family.slots) {
    if (name in prototype) continue
    const address = family.functionIn(native, name)
    const value = (!address && slot.otherwise) || nativeMethod(slot, address)
    if (value === slot.otherwise) fills.push(name)
    else if (!address) unfilled.add(value)
    defineMember(prototype, name, value)
  }
  return fills
}

/** Gives the class an interface's own methods, such as `getText`, as node-gtk does for a class written in C. */
function defineMethods(prototype: object, family: Family): void {
  for (const [name, method] of methodsOf(Atk, family.name)) {
    const isFree = !(name in prototype) || standsForRival(family.name, name, Reflect.get(prototype, name))
    if (isFree) defineMember(prototype, name, method)
  }
}

const interfaceNames = listOf(oneOf(interfaces.keys(), 'the name of an ATK interface'))

function nativeTypeOf(base: unknown): GType {
  const native = isGObjectClass(base) && (layerOf(base)?.native ?? registerType(base))
  if (native && classFamilies.some(({ type }) => type && isA(native, type))) return native
  throw new TypeError(
    `implementing: the base is ${show(base)}; it must be Atk.Object, Atk.Hyperlink or a class derived from one`,
  )
}

/**
 * The base for a custom accessible: `base` with these interfaces. Each slot is a method named for its
 * interface, such as `object_refChild` or `value_getRange`. Override any of them; `super` reaches C.
 */
export function implementing<
  Base extends GObjectClass<AccessibleLike | HyperlinkLike>,
  const Names extends InterfaceName[],
>(base: Base, ...names: Names): Implementing<Base, Names> {
  assertValid('implementing', 'interfaces', names, interfaceNames)
  const native = nativeTypeOf(base)
  const own = classFamilies.filter(({ type }) => type && isA(native, type))
  const foreign = own[0]?.name === 'Hyperlink' && names.find((name) => name !== 'Action')
  if (foreign) throw new TypeError(`implementing: a hyperlink can have Action, but not ${foreign}`)

  const Base = base as unknown as WrapperClass
  const Layer = layerOf(base) ? class extends Base {} : firstLayer(Base)
  Object.defineProperty(Layer, 'name', { value: `${base.name}With${names.join('') || 'Slots'}` })
  const adds = names.flatMap((name) => interfaces.get(name) ?? [])
  const fills = [...own, ...adds].flatMap((family) =>
    defineInherited(Layer.prototype as object, family, native),
  )
  patchMethods()
  for (const family of adds) defineMethods(Layer.prototype as object, family)
  layers.set(Layer, { native, adds, fills })
  return Layer as unknown as Implementing<Base, Names>
}
