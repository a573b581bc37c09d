// Every Orca: it takes a change to a multiple selection for a move, to the first selected item or to the list itself. So
// we hold back that event while the user is in the widget. The items still send their own.
//
// Orca 43 goes through its whole queue for each of those that it finds in a flood, which for 200 takes it over 20 s. So
// after the first few we send `transient`, which it does not listen to, and which makes libatspi read the states again.
import type { AccessibleNode } from '../tree/node'
import { allowsMultiple } from '../tree/reader'
import type { AccessibleTree } from '../tree/tree'
import { isOrca43, readerVersionOf } from './version'

/** Whether Orca would take a container's event for a new selection as a move. With no active child, it is one. */
export const selectionMisleads = (node: AccessibleNode): boolean =>
  node.tree.state.focused &&
  node.description.activeChild !== undefined &&
  allowsMultiple(node) &&
  readerVersionOf(node) !== undefined

/** How many parts send the event in one refresh. Orca 43 sees a flood in a queue of over 50. */
const maxEvents = 16

const counts = new WeakMap<AccessibleTree, { generation: number; sent: number }>()

/** Counts a part's change to `selected`, and says whether its event would be one too many. */
export function selectedFloods(node: AccessibleNode): boolean {
  const { tree, parent } = node
  let count = counts.get(tree)
  if (count?.generation !== tree.generation)
    counts.set(tree, (count = { generation: tree.generation, sent: 0 }))
  return count.sent++ >= maxEvents && !parent?.children?.isActive(node) && isOrca43(node)
}
