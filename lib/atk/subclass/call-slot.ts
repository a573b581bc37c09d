import type Atk = require('#atk')
import { show } from '../../common/printable'
import { didYouMean } from '../../common/suggest'
import type { ContentStream } from '../../description/schema/description'
import { isGObject } from '../../gobject/addon'
import { isA, typeOf } from '../../gobject/types'
import { type AccessibleLike, demandAccessible } from '../accessible'
import { familyOf, type InterfaceName, interfaces, type InterfaceSlots } from '../slots/families'
import type { HyperlinkLike, HyperlinkSlots } from '../slots/hypertext'
import type { ObjectSlots } from '../slots/object'
import type { WidgetSlots } from '../slots/widget'
import { nativeMethod } from './native-method'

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
  demandAccessible('interfacesOf', accessible)
  const type = typeOf(accessible)
  return [...interfaces.values()]
    .filter((family) => isA(type, family.type))
    .map(({ name }) => name as InterfaceName)
}
