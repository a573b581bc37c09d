// Every Orca: it handles some roles badly, so they reach the bus as others. `xml-roles` then has the author's role.
//
// The table in schema/roles.ts departs from Core-AAM for two more. With Core-AAM's roles, outside a web page, Orca 43
// would call a `form` "landmark" and skip the name of a `tabpanel`.
import { atkRoleNames, type Role } from '../schema/roles'
import type { AccessibleNode } from '../tree/node'
import { readStates } from '../tree/states'
import { isMonthGrid } from './calendars'
import { passesForCell } from './cells'
import { isLongList, substituteForList } from './long-lists'
import { isSplitter } from './splitters'

/** The role that Orca needs in place of the author's, or undefined if the author's will do. */
export function substituteRoleOf(node: AccessibleNode, role: Role | undefined): Role | undefined {
  const ofList = substituteForList(node)
  if (ofList) return ofList
  if (isSplitter(node)) return 'split-pane'
  if ((role === 'grid' || role === 'table') && isMonthGrid(node)) return 'calendar'
  if (passesForCell(node, role)) return 'cell'
  // GTK's own menu bar holds menus, and Orca says the role of those but not of an item.
  if (role === 'menuitem' && node.description.popup) return 'menu'
  // GTK's own combo box holds menu items, and Orca's Where Am I names the box only for those.
  if (role === 'option' && node.parent?.role() === 'combobox') return 'menuitem'
  if ((role !== 'option' && role !== 'listitem') || !node.parent || !isLongList(node.parent)) return undefined
  // Orca does not say that a cell is checked, so a checkable item keeps its role.
  return readStates(node).checked === undefined ? 'cell' : undefined
}

/** The author's role, refined for passwords and toggle buttons. Undefined if a widget keeps its toolkit's role. */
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
