// A description's role, as GTK 4 can give it.
import type { AccessibleNode } from '../../description/node'
import type { Role } from '../../description/roles'
import { readStates } from '../../description/state-reading'
import { askFor, warnOnce } from '../features'
import { availableRole, type GtkRole, gtkRoles } from '../roles'
import { minorVersion } from '../toolkit'

/** GTK has these, but would hide the children of the first two, and show an option as a kind of dialog. */
const replaced: Partial<Record<Role, GtkRole>> = {
  none: 'generic',
  presentation: 'generic',
  option: 'listitem',
}

/** Other words for a role that GTK has. */
// prettier-ignore
const synonyms: Partial<Record<Role, GtkRole>> = {
  dial: 'slider', directory: 'list', 'document-text': 'document', footnote: 'note', frame: 'window',
  grouping: 'group', icon: 'img', 'popup-menu': 'menu', 'table-column-header': 'columnheader',
  'table-row-header': 'rowheader', text: 'textbox', unknown: 'group', static: 'label',
}

/** The nearest to a role that GTK lacks, where that is not `group`. */
// prettier-ignore
const nearest: Partial<Record<Role, GtkRole>> = {
  'accel-label': 'label', animation: 'img', chart: 'img', 'description-list': 'list', 'document-email': 'document',
  'document-presentation': 'document', 'document-spreadsheet': 'document', 'document-web': 'document',
  editbar: 'textbox', 'image-map': 'img', 'info-bar': 'alert', notification: 'alert', 'password-text': 'textbox',
  'push-button-menu': 'button', rating: 'slider', term: 'label',
}

export function toGtkRole(role: Role): GtkRole {
  const same = replaced[role] ?? synonyms[role] ?? gtkRoles.find((known) => known === role)
  if (same) {
    askFor(`role:${same}`)
    // Orca tells the state of a check box, but not that of a plain button.
    return same === 'toggle-button' && minorVersion < 10 ? 'checkbox' : availableRole(same)
  }
  const substitute = nearest[role] ?? 'group'
  warnOnce(`role:${role}`, `is in no GTK 4 up to 4.18, so clients get ${substitute}`)
  return substitute
}

/** Undefined for a widget that keeps the role of its class. */
export function roleOfNode(node: AccessibleNode): GtkRole | undefined {
  // GTK gives a caption no name.
  if (node.place.kind === 'caption' && !node.description.role) return 'label'
  const role = node.text?.masked ? 'password-text' : node.role()
  const isToggle = role === 'button' && (node.snapshot?.states ?? readStates(node)).pressed !== undefined
  return role && toGtkRole(isToggle ? 'toggle-button' : role)
}
