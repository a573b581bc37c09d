// A client may fetch every item of a short list only to count them. When the list then scrolls, an event for each item
// that comes into view or leaves it tells that client nothing, and holds up the words for the key.
import { holdsItems } from '../../description/schema/interfaces'
import type { AccessibleNode } from '../../description/tree/node'

const withKnownStates = new WeakSet<AccessibleNode>()

export function noteStatesRead(node: AccessibleNode): void {
  withKnownStates.add(node)
}

/** Whether a node is an item that no client knows to be in view or out of it, so that its scrolling needs no event. */
export const isOnlyCounted = (node: AccessibleNode): boolean =>
  !withKnownStates.has(node) && holdsItems(node.parent?.role())
