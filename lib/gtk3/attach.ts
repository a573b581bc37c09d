// Attaches descriptions to widgets through ATK. lazy-atk.ts loads this when GTK first wants a described widget's
// accessible.
import Atk = require('#atk')
import { classFor } from '../adapters/atk/classes'
import type { Described, DescribedClass, Mixin } from '../adapters/atk/described'
import { toAtkRole, withDescription, withName, withRole } from '../adapters/atk/object'
import { announceFrom } from '../adapters/atk/screen-reader'
import type { AccessibleLike } from '../atk/accessible'
import { guardBridge } from '../atk/bridge/guard'
import { callSlot } from '../atk/call-slot'
import { patchMethods } from '../atk/methods'
import { accessibleOfWidget } from '../atk/slots/widget'
import { mayHaveUnspokenStates } from '../description/queries/accessible'
import type { AnnounceOptions, AnyDescription } from '../description/schema/description'
import { hasRegion } from '../description/tree/live/regions'
import type { AccessibleNode } from '../description/tree/node'
import { checkAnnouncement } from '../description/tree/reports'
import { type Address, addressOf, type GType } from '../gobject/addon'
import type { GObjectClass } from '../gobject/namespaces'
import { connect } from '../gobject/signals'
import { registerType, typeOf } from '../gobject/types'
import { accessibleClassOf, installAccessibleClass, makeOwnAccessible } from './accessible-class'
import { describable, type Describing } from './widget-accessible'

export { reportTableChange, reportTextEdit } from '../description/tree/reports'

export function patchAtk(): void {
  patchMethods()
  guardBridge()
}

/**
 * The mixins for the role, name and description, where those can vary. ATK holds plain values itself, and answers
 * faster.
 */
function mixinsForVaryingKeys(described: AnyDescription): Mixin[] {
  const { role, helpText, tooltip, text, states } = described
  // A field of a class's instance is a getter here, since it can be assigned.
  const varies = (key: keyof AnyDescription): boolean =>
    typeof described[key] === 'function' || Object.getOwnPropertyDescriptor(described, key)?.get !== undefined
  const roleVaries =
    varies('role') ||
    role === 'switch' ||
    role === 'separator' ||
    text !== undefined ||
    (role === 'button' && states !== undefined)
  return [
    ...(roleVaries ? [withRole] : []),
    ...(varies('name') ? [withName] : []),
    ...(varies('description') || (helpText ?? tooltip) !== undefined || mayHaveUnspokenStates(described)
      ? [withDescription]
      : []),
  ]
}

function baseFor(widgetType: GType, description: AnyDescription): DescribedClass {
  return classFor(describable(accessibleClassOf(widgetType)), description, mixinsForVaryingKeys(description))
}

export function attachDescription(widgetClass: GObjectClass, description: AnyDescription): void {
  const Accessible = class extends baseFor(registerType(widgetClass), description) implements Describing {
    describing(): ReturnType<Describing['describing']> {
      return { description, label: widgetClass.name }
    }
  }
  Object.defineProperty(Accessible, 'name', { value: `${widgetClass.name}Accessible` })
  const { role } = description
  installAccessibleClass(widgetClass, Accessible, typeof role === 'string' ? toAtkRole(role) : undefined)
}

export function attachToWidget(widget: object, description: AnyDescription): void {
  const accessible = makeOwnAccessible(widget, baseFor(typeOf(widget), description), description)
  if (typeof description.role === 'string')
    callSlot(accessible, 'object_setRole', toAtkRole(description.role))
  // The handler takes an address, since one that held the widget would keep it alive.
  if (hasRegion(description, false)) connect(widget, 'realize', [], startTree.bind(null, addressOf(widget)))
}

export function attachClass(widgetClass: GObjectClass, accessibleClass: GObjectClass): void {
  // With no role on the widget class, GTK leaves the one that the accessible sets.
  installAccessibleClass(widgetClass, accessibleClass, Atk.Role.INVALID)
}

const startTree = (widget: Address): AccessibleNode | undefined =>
  (accessibleOfWidget(widget) as Partial<Described>).node

/** Maps a widget with its tree started. A tree that starts during mapping misses the signal, so it is updated here. */
export function mapWithTree(widget: Address, map: (widget: Address) => void): void {
  const root = startTree(widget)
  map(widget)
  if (root && !root.defunct && !root.tree.state.showing) root.tree.setState({ showing: true })
}

export function announceFor(widget: object, message: string, options: AnnounceOptions | undefined): void {
  checkAnnouncement(message, options)
  announceFrom(accessibleOfWidget(widget) as AccessibleLike, message, options)
}
