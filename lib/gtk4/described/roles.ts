// A description's role, as GTK 4 can give it.
import { roleOf as describedRoleOf } from '../../description/orca/roles'
import type { Role } from '../../description/schema/roles'
import type { AccessibleNode } from '../../description/tree/node'
import { addressOf } from '../../gobject/addon'
import { isKnownToClients, roleOf, setRole } from '../context'
import { availableRole, type GtkRole, gtkRoles } from '../roles'
import type { WidgetLike } from '../toolkit'

/**
 * Roles that GTK has but mishandles: it hides the children of the first two, and shows the others as kinds of window.
 */
const replaced: Partial<Record<Role, GtkRole>> = {
  none: 'generic',
  presentation: 'generic',
  option: 'listitem',
  application: 'group',
}

/** Other words for a role that GTK has. */
// prettier-ignore
const synonyms: Partial<Record<Role, GtkRole>> = {
  dial: 'slider', directory: 'list', 'document-text': 'document', footnote: 'note', frame: 'window',
  grouping: 'group', icon: 'img', image: 'img', 'popup-menu': 'menu', 'table-column-header': 'columnheader',
  'table-row-header': 'rowheader', text: 'textbox', unknown: 'group', static: 'label',
}

/** The nearest to a role that GTK lacks, where that is not `group`. */
// prettier-ignore
const nearest: Partial<Record<Role, GtkRole>> = {
  'accel-label': 'label', animation: 'img', chart: 'img', 'description-list': 'list', 'document-email': 'document',
  'document-presentation': 'document', 'document-spreadsheet': 'document', 'document-web': 'document',
  editbar: 'textbox', 'image-map': 'img', 'info-bar': 'alert', notification: 'alert', 'password-text': 'textbox',
  'push-button-menu': 'button', rating: 'slider', term: 'label', code: 'label', emphasis: 'label', strong: 'label',
}

/** GTK's name for a role, or undefined if GTK lacks it. */
export function sameGtkRole(role: Role): GtkRole | undefined {
  return replaced[role] ?? synonyms[role] ?? gtkRoles.find((known) => known === role)
}

export function toGtkRole(role: Role): GtkRole {
  return availableRole(sameGtkRole(role) ?? nearest[role] ?? 'group')
}

const madeGroups = new WeakSet<WidgetLike>()

/** Whether neither a widget's class nor `setAccessible` has said what it is. */
export function hasNoRoleOfItsOwn(widget: WidgetLike): boolean {
  const role = roleOf(addressOf(widget))
  return role === 'generic' || role === 'widget' || (role === 'group' && madeGroups.has(widget))
}

/** Gives GTK a widget's described role. Returns false if that differs and GTK no longer lets it change. */
export function giveRole(widget: WidgetLike, root: AccessibleNode): boolean {
  const described = describedRoleOf(root)
  // The role that a drawn widget inherits cannot have a name.
  const needsGroup = !described && root.description.name !== undefined && hasNoRoleOfItsOwn(widget)
  if (needsGroup) madeGroups.add(widget)
  const role = described ? toGtkRole(described) : needsGroup && 'group'
  return !role || root.defunct || changeRole(widget, role)
}

export function changeRole(widget: WidgetLike, role: GtkRole): boolean {
  const address = addressOf(widget)
  if (role === roleOf(address)) return true
  if (isKnownToClients(address)) return false
  setRole(address, role)
  return true
}
