// Where Orca needs another role on the bus than the author's. The `xml-roles` attribute then has the author's.
import { isLongList } from './long-list'
import { isMonthGrid } from './month-grid'
import type { AccessibleNode } from './node'
import type { Role } from './roles'
import { readStates } from './state-reading'

/** Undefined where the author's role will do. */
export function shapeOf(node: AccessibleNode, role: Role | undefined): Role | undefined {
  if (isLongList(node)) return 'table'
  if ((role === 'grid' || role === 'table') && isMonthGrid(node)) return 'calendar'
  // As in GTK's own, so that Where Am I names the box.
  if (role === 'option' && node.parent?.role() === 'combobox') return 'menuitem'
  if ((role !== 'option' && role !== 'listitem') || !node.parent || !isLongList(node.parent)) return undefined
  // Orca does not say that a cell is checked.
  return readStates(node).checked === undefined ? 'cell' : undefined
}
