// Every Orca: it takes a change to a multiple selection for a move, to the first selected item or to the list itself. So
// we hold back that event while the user is in the widget. The items still send their own.
//
// Orca 43 goes through its whole queue for each of those that it finds in a flood, which for 200 takes it over 20 s. So
// after the first few we send `transient`, which it does not listen to, and which makes libatspi read the states again.
//
// Orca 43 also takes a single selection's event for the move itself. It would then say the item's remark twice, as the
// change of description would come later. So that event waits until the focus has moved.
import type { AccessibleNode } from '../tree/node'
import { allowsMultiple, readActiveIndex } from '../tree/reader'
import type { AccessibleTree } from '../tree/tree'
import { isOrca43, readerVersionOf } from './version'

/** The container of each tree whose event is waiting for the focus. */
const waiting = new WeakMap<AccessibleTree, AccessibleNode>()

/** Whether the description has the focus on a node or in it, whatever clients have been told so far. */
function leadsToFocus(node: AccessibleNode): boolean {
  const { parent, place, defunct } = node
  if (defunct || !parent) return !defunct
  return (place.kind !== 'child' || parent.children?.isActive(node) === true) && leadsToFocus(parent)
}

/** Call as a container's selection changes. Its event is held if the focus is about to follow. */
export function holdSelection(list: AccessibleNode): void {
  const { tree, children } = list
  if (!tree.focused || leadsToFocus(tree.focused) || !leadsToFocus(list) || waiting.has(tree)) return
  if (children?.selection.has(readActiveIndex(list)) && isOrca43(list)) waiting.set(tree, list)
}

/** Sends the event that has waited. Call it once the focus has moved. */
export function releaseSelection(tree: AccessibleTree): void {
  const list = waiting.get(tree)
  waiting.delete(tree)
  list?.notify({ type: 'selection' })
}

/** Whether Orca would take a container's event for a new selection as a move. With no active child, it is one. */
export const selectionMisleads = (node: AccessibleNode): boolean =>
  node.tree.state.focused &&
  node.description.activeChild !== undefined &&
  (allowsMultiple(node) ? readerVersionOf(node) !== undefined : waiting.get(node.tree) === node)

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
