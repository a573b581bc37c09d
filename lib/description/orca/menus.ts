// Orca 43 and 48: they expect GTK 3's menus, where one object is both an item and its submenu, and is never removed.
//
// 1. Orca 43 names the menu that the focus enters only if it can still read the item that the focus has left. Along a
// menu bar that item has just gone with its menu, so both stay on the bus for a moment, hidden.
//
// 2. Both name an item again when its `expanded` changes, even after the focus has gone to another menu. So beside
// them an item with a `popup` has no such state. Orca 43 would also say the name that its submenu takes from it.
import { isMenuRole } from '../schema/roles'
import type { AccessibleNode } from '../tree/node'
import { isOrca43, orca49, readerVersionOf } from './version'
import { words } from './words'

export const hidesExpanded = (opener: AccessibleNode): boolean =>
  opener.role() === 'menuitem' && (readerVersionOf(opener) ?? Infinity) < orca49

/** The name of a popup that gives none: its control's. Orca 43 says nothing of a nameless context menu. */
export function defaultNameOfPopup({ place, parent }: AccessibleNode): string | undefined {
  if (place.kind === 'contextMenu') return words.contextMenu
  if (place.kind !== 'popup' || !parent) return undefined
  return parent.role() === 'menuitem' && isOrca43(parent) ? undefined : parent.name()
}

/** How long they stay, in milliseconds. */
const lingerTime = 2000

/** Call as a node is about to be retired. True if it stays for now, and is retired later. */
export function lingersAsMenu(node: AccessibleNode): boolean {
  const { parent, snapshot, tree } = node
  if (
    !snapshot ||
    !parent ||
    parent.defunct ||
    node.isTransient ||
    parent.attached?.has(node) ||
    !tree.hasFocusWithin(node)
  )
    return false
  const role = snapshot.role
  const isOfMenu = isMenuRole(role) || String(role).startsWith('menuitem')
  if (!isOfMenu || !isOrca43(node)) return false
  const attached = (parent.attached ??= new Set()).add(node)
  for (const part of [...(node.children?.made() ?? []), node.popup]) part?.retire()
  node.description = { role, name: snapshot.name, states: { hidden: true } }
  node.text = node.children = node.popup = undefined
  tree.host.wait(lingerTime, () => (node.retire(), attached.delete(node)))
  return true
}
