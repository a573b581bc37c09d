// Every Orca: some roles must reach the bus as others. The `xml-roles` attribute then has the author's.
//
// The schema's table has two more such choices. Outside a web page Orca 43 would call a `form` "landmark", and pass over
// the name of a `tabpanel`, if they had the roles that Core-AAM gives them.
import { atkRoleNames, type Role } from '../schema/roles'
import type { AccessibleNode } from '../tree/node'
import { readStates } from '../tree/states'
import { isMonthGrid } from './calendars'
import { isLongList } from './long-lists'

/** Undefined where the author's role will do. */
export function substituteRoleOf(node: AccessibleNode, role: Role | undefined): Role | undefined {
  if (isLongList(node)) return 'table'
  if ((role === 'grid' || role === 'table') && isMonthGrid(node)) return 'calendar'
  // As in GTK's own, so that Where Am I names the box.
  if (role === 'option' && node.parent?.role() === 'combobox') return 'menuitem'
  if ((role !== 'option' && role !== 'listitem') || !node.parent || !isLongList(node.parent)) return undefined
  // Orca does not say that a cell is checked.
  return readStates(node).checked === undefined ? 'cell' : undefined
}

/** Two roles depend on other keys. Undefined for a widget that keeps its toolkit's role. */
export function roleOf(node: AccessibleNode): Role | undefined {
  if (node.text?.masked) return 'password-text'
  const role = node.role()
  const isToggle = role === 'button' && (node.snapshot?.states ?? readStates(node)).pressed !== undefined
  return isToggle ? 'toggle-button' : role
}

/** The role that goes on the bus. */
export function busRoleOf(node: AccessibleNode): Role | undefined {
  const role = roleOf(node)
  return substituteRoleOf(node, role) ?? role
}

/** ATK's name for a role, for clients of this version. AT-SPI 2.56 has `switch`, but Orca 48 leaves out its state. */
export function atkNameOf(role: Role, atspiVersion: number): string {
  return role === 'switch' && atspiVersion >= 62 ? role : (atkRoleNames.get(role) ?? 'unknown')
}
