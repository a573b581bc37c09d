// Orca 43: it names the menu that the focus enters only if it can still read the item that the focus has left.
//
// Along a menu bar that item has just gone with its menu. So both stay on the bus for a moment, hidden and with only
// their role and name.
import { isMenuRole } from '../schema/roles'
import type { AccessibleNode } from '../tree/node'
import { isOrca43 } from './version'

/** How long they stay, in milliseconds. */
const lingerTime = 2000

const lingering = new WeakSet<AccessibleNode>()

function holdsFocus(node: AccessibleNode): boolean {
  for (let above = node.tree.focused; above; above = above.parent) if (above === node) return true
  return false
}

/** Call as a node is about to be retired. True if it stays for now, and is retired later. */
export function lingersAsMenu(node: AccessibleNode): boolean {
  const { parent, snapshot, tree } = node
  if (!snapshot || !parent || parent.defunct || node.isTransient || lingering.has(node) || !holdsFocus(node))
    return false
  const role = snapshot.role
  const isOfMenu = isMenuRole(role) || String(role).startsWith('menuitem')
  if (!isOfMenu || !isOrca43(node)) return false
  lingering.add(node)
  for (const part of [...(node.children?.made() ?? []), node.popup]) part?.retire()
  node.description = { role, name: snapshot.name, states: { hidden: true } }
  node.text = node.children = node.popup = undefined
  tree.host.wait(lingerTime, () => node.retire())
  return true
}
