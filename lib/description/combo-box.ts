import { choosesByActiveChild } from './capabilities'
import type { AccessibleNode } from './node'

/** A combo box's value, if it has no `selection` to give that. */
export function chosenOption(node: AccessibleNode): AccessibleNode | undefined {
  if (!choosesByActiveChild(node.description)) return undefined
  const active = node.children?.active()
  return active?.role() === 'listbox' ? active.children?.active() : active
}
