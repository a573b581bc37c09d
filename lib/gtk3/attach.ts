// All that needs ATK. describe.ts loads it when GTK first wants a described widget's accessible.
import Atk = require('#atk')
import { classFor } from '../adapters/atk/classes'
import type { Described, DescribedClass, Mixin } from '../adapters/atk/described'
import { toAtkRole, withDescription, withName, withRole } from '../adapters/atk/object'
import { announceFrom } from '../adapters/atk/screen-reader'
import type { AccessibleLike } from '../atk/accessible'
import { guardBridge } from '../atk/bridge-guard'
import { mendMethods } from '../atk/methods'
import { accessibleOfWidget } from '../atk/slots/widget'
import { callSlot } from '../atk/subclass/call-slot'
import type { AnnounceOptions, AnyDescription } from '../description/schema/description'
import { hasRegion } from '../description/tree/live/regions'
import type { AccessibleNode } from '../description/tree/node'
import { checkAnnouncement } from '../description/tree/reports'
import { type Address, addressOf, type GType } from '../gobject/addon'
import type { GObjectClass } from '../gobject/namespaces'
import { connect } from '../gobject/signals'
import { registerType, typeOf } from '../gobject/types'
import { accessibleClassOf, installAccessibleClass } from './accessible-type'
import { makeOwnAccessible } from './own-accessible'
import { describable, type Describing } from './widget-accessible'

export { reportTableChange, reportTextEdit } from '../description/tree/reports'

export function mendAtk(): void {
  mendMethods()
  guardBridge()
}

/** The slots that must run script. Plain values are stored in ATK, which answers faster. */
function scriptedFeatures(described: AnyDescription): Mixin[] {
  const { role, helpText, text, states } = described
  // A field of a class's instance is a getter here, since it can be assigned.
  const varies = (key: keyof AnyDescription): boolean =>
    typeof described[key] === 'function' || Object.getOwnPropertyDescriptor(described, key)?.get !== undefined
  const roleVaries =
    varies('role') || role === 'switch' || text !== undefined || (role === 'button' && states !== undefined)
  return [
    ...(roleVaries ? [withRole] : []),
    ...(varies('name') ? [withName] : []),
    ...(varies('description') || helpText !== undefined ? [withDescription] : []),
  ]
}

function baseFor(widgetType: GType, description: AnyDescription): DescribedClass {
  return classFor(describable(accessibleClassOf(widgetType)), description, scriptedFeatures(description))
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
  // By address, since a handler that held the widget would keep it alive.
  if (hasRegion(description, false)) connect(widget, 'realize', [], startTree.bind(null, addressOf(widget)))
}

export function attachClass(widgetClass: GObjectClass, accessibleClass: GObjectClass): void {
  // With no role on the widget class, GTK leaves the one that the accessible sets.
  installAccessibleClass(widgetClass, accessibleClass, Atk.Role.INVALID)
}

const startTree = (widget: Address): AccessibleNode | undefined =>
  (accessibleOfWidget(widget) as Partial<Described>).node

/** A tree that starts while its widget is being mapped misses the signal. */
export function mapWithTree(widget: Address, map: (widget: Address) => void): void {
  const root = startTree(widget)
  map(widget)
  if (root && !root.defunct && !root.tree.state.showing) root.tree.setState({ showing: true })
}

export function announceFor(widget: object, message: string, options: AnnounceOptions | undefined): void {
  checkAnnouncement(message, options)
  announceFrom(accessibleOfWidget(widget) as AccessibleLike, message, options)
}
