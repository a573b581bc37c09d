// All that needs ATK. describe.ts loads it when GTK first wants a described widget's accessible.
import Atk = require('#atk')
import type { AccessibleLike } from '../atk/accessible'
import { announceFrom } from '../atk/announce'
import type { Feature } from '../atk/described/described'
import { classFor } from '../atk/described/features'
import { toAtkRole, withDescription, withName, withRole } from '../atk/described/identity'
import { accessibleOfWidget } from '../atk/slots/widget'
import type { AnyDescription } from '../description/node'
import { checkAnnouncement } from '../description/reports'
import type { AnnounceOptions } from '../description/types/description'
import type { GObjectClass } from '../gobject/namespaces'
import { accessibleClassOf, installAccessibleClass } from './accessible-type'
import { describable } from './widget-accessible'

export { reportTableChange, reportTextEdit } from '../description/reports'

/** The slots that must run script. Plain values are stored in ATK, which answers faster. */
function scriptedFeatures({ role, name, description, text, states }: AnyDescription): Feature[] {
  const roleVaries =
    typeof role === 'function' || text !== undefined || (role === 'button' && states !== undefined)
  return [
    ...(roleVaries ? [withRole] : []),
    ...(typeof name === 'function' ? [withName] : []),
    ...(typeof description === 'function' ? [withDescription] : []),
  ]
}

export function attachDescription(widgetClass: GObjectClass, description: AnyDescription): void {
  const Base = classFor(
    describable(accessibleClassOf(widgetClass)),
    description,
    scriptedFeatures(description),
  )
  const Accessible = class extends Base {
    static readonly description = description
    static readonly label = widgetClass.name
  }
  Object.defineProperty(Accessible, 'name', { value: `${widgetClass.name}Accessible` })
  const { role } = description
  installAccessibleClass(widgetClass, Accessible, typeof role === 'string' ? toAtkRole(role) : undefined)
}

export function attachClass(widgetClass: GObjectClass, accessibleClass: GObjectClass): void {
  // With no role on the widget class, GTK leaves the one that the accessible sets.
  installAccessibleClass(widgetClass, accessibleClass, Atk.Role.INVALID)
}

export function announceFor(widget: object, message: string, options: AnnounceOptions | undefined): void {
  checkAnnouncement(message, options)
  announceFrom(accessibleOfWidget(widget) as AccessibleLike, message, options)
}
