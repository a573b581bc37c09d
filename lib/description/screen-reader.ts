// What a node gives in one form to an old screen reader, and in another to a new one.
import { screenReader } from '../common/screen-reader'
import type { AccessibleNode } from './node'
import { atkNameOf, type Role } from './roles'
import type { AccessibleTree } from './tree'

/** Clients cache a role, and a switch's depends on the version. */
function tellOfSwitches(node: AccessibleNode): void {
  if (node.role() === 'switch') node.notify({ type: 'role' })
  for (const part of node.children?.made() ?? []) tellOfSwitches(part)
}

function readAgain(tree: AccessibleTree): void {
  // A tree that was never started has told clients nothing.
  if (tree.root.snapshot) tree.refresh(() => tellOfSwitches(tree.root))
}

/** The version that a node's role and properties are given for. Clients are told if that changes. */
export function versionFor({ tree }: AccessibleNode): number {
  screenReader.follow(tree, readAgain)
  return tree.host.atspiVersion
}

/** ATK's name for a node's role. Only a switch's depends on who is listening. */
export const atkNameFor = (node: AccessibleNode, role: Role): string =>
  atkNameOf(role, role === 'switch' ? versionFor(node) : 0)

/** The running screen reader's version, whatever the toolkit's. Undefined while there has been no reader. */
export function readerVersionFor(node: AccessibleNode): number | undefined {
  // A host connects to the registry when it is first asked.
  versionFor(node)
  return screenReader.version()
}
