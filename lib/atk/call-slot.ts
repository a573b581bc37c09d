// Reads any accessible in this process through its slots, which give what node-gtk cannot read or reads only as opaque
// objects.
import type Atk = require('#atk')
import { show } from '../common/printable'
import { didYouMean } from '../common/suggest'
import type { ContentStream } from '../description/schema/description'
import { type Address, isGObject } from '../gobject/addon'
import { caller } from '../gobject/functions'
import { isA, typeOf } from '../gobject/types'
import { type AccessibleLike, assertAccessible } from './accessible'
import { familyOf, type InterfaceName, interfaces, type InterfaceSlots } from './slots/families'
import type { HyperlinkLike, HyperlinkSlots } from './slots/hypertext'
import type { ObjectSlots } from './slots/object'
import type { Method, Slot } from './slots/slot'
import type { WidgetSlots } from './slots/widget'
import type { AttributeSet } from './structs/collections'

/** Every slot, by name. */
export type Slots = ObjectSlots &
  WidgetSlots &
  HyperlinkSlots &
  ({ [Name in Exclude<InterfaceName, 'Window'>]: (slots: InterfaceSlots[Name]) => void }[Exclude<
    InterfaceName,
    'Window'
  >] extends (slots: infer All) => void
    ? All
    : never)

/** A slot's result as its caller gets it: with ATK's own classes, and a stream that can seek and close. */
export type Received<Result> = Result extends AccessibleLike
  ? Atk.Object
  : Result extends HyperlinkLike
    ? Atk.Hyperlink
    : Result extends AccessibleLike[]
      ? Atk.Object[]
      : Result extends ContentStream
        ? Required<ContentStream>
        : Result

/**
 * Calls a slot of any accessible in this process, as C would, whether it is written in C or TypeScript.
 * An empty slot, or an argument out of range, gives the empty answer.
 */
export function callSlot<Name extends keyof Slots>(
  object: AccessibleLike | HyperlinkLike,
  name: Name,
  ...args: Parameters<Slots[Name]>
): Received<ReturnType<Slots[Name]>> {
  const family = familyOf.get(name)
  const slot = family?.slots.get(name)
  if (!family || !slot) {
    throw new TypeError(`callSlot: ${show(name)} is not a slot${didYouMean(String(name), familyOf.keys())}`)
  }
  if (!isGObject(object) || !family.type || !isA(typeOf(object), family.type)) {
    throw new TypeError(
      `callSlot: ${name} needs an ${family.namespace}${family.name}, and was given ${show(object)}`,
    )
  }
  const method = nativeMethod(slot, family.functionIn(typeOf(object), name))
  return method.apply(object, args) as Received<ReturnType<Slots[Name]>>
}

/** The ATK interfaces that an accessible has. */
export function interfacesOf(accessible: AccessibleLike): InterfaceName[] {
  assertAccessible('interfacesOf', accessible)
  const type = typeOf(accessible)
  return [...interfaces.values()]
    .filter((family) => isA(type, family.type))
    .map(({ name }) => name as InterfaceName)
}

/** The TypeScript form of a C function in a slot. Address 0 answers as an empty slot does. */
export function nativeMethod(slot: Slot, address: Address): Method {
  const call = caller(slot.signature)
  const native: Method = function (...args) {
    if (!isGObject(this)) throw new TypeError('A slot must be called as a method of its object')
    if (slot.indirect) return call(address, ...args)
    // Native code counts on ATK's own checks, which a direct call goes round.
    const admitted = address !== 0 && (slot.guard?.(this, args as number[]) ?? true)
    return call(admitted ? address : 0, this, ...args)
  }
  return slot.fromC?.(native) ?? native
}

/** An accessible's attributes. */
export function attributesOf(accessible: AccessibleLike): AttributeSet {
  assertAccessible('attributesOf', accessible)
  return callSlot(accessible, 'object_getAttributes')
}

/** An accessible's states. */
export function statesOf(accessible: AccessibleLike): Atk.StateType[] {
  assertAccessible('statesOf', accessible)
  return callSlot(accessible, 'object_refStateSet')
}

/** An accessible's relations: the targets of each type that it has. */
export function relationsOf(accessible: AccessibleLike): Map<Atk.RelationType, Atk.Object[]> {
  assertAccessible('relationsOf', accessible)
  return new Map(
    callSlot(accessible, 'object_refRelationSet').map(({ type, targets }) => [type, targets as Atk.Object[]]),
  )
}

/** An accessible's children, each asked for only when the loop reaches it. */
export function childrenOf(accessible: AccessibleLike): IterableIterator<Atk.Object> {
  assertAccessible('childrenOf', accessible)
  return (function* () {
    for (let index = 0; index < accessible.getNAccessibleChildren(); index++) {
      const child = callSlot(accessible, 'object_refChild', index)
      if (child) yield child
    }
  })()
}
