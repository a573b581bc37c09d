// Every Orca: it takes an event from a text that has the focus for the focus moving there, and is then silent about the
// real move. It goes by the state that the text has when it gets to the event, which may be an earlier one.
//
// So a text that gets the focus sends its events after that, and the focus waits a moment behind any that were just sent.
import type { Change } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import type { AccessibleTree } from '../tree/tree'
import { readerVersionOf } from './version'

/** Whether a node's text must wait until the focus has moved, since the focus may be about to come to it. */
export function waitsForFocus(node: AccessibleNode): boolean {
  const { text, tree, parent, description } = node
  if (!text || (!node.snapshot?.states.focusable && parent)) return false
  const holdsParts = description.children !== undefined || description.table !== undefined
  if (tree.state.focused && tree.focused !== node && !holdsParts) return true
  let isCovered = false
  for (let above = tree.focused; above; above = above.parent) {
    if (above === node.popup) return true
    if (above === node) return false
    // A modal part that has just gone has been retired already.
    isCovered ||= above.defunct || above.snapshot?.states.modal === true
  }
  return isCovered
}

/** How long Orca is given to get to a text's event, in milliseconds. */
const readingTime = 50

const sentAt = new WeakMap<AccessibleTree, number>()

export function noteTextEvent({ tree }: AccessibleNode, { type }: Change): void {
  if (type === 'text-inserted' || type === 'text-removed' || type === 'caret')
    sentAt.set(tree, performance.now())
}

/** How many milliseconds a streaming widget must wait before it says that it has the focus. */
export function delayOfFocus(tree: AccessibleTree): number {
  const delay = (sentAt.get(tree) ?? -Infinity) + readingTime - performance.now()
  return delay > 0 && tree.isStreaming && readerVersionOf(tree.root) !== undefined ? delay : 0
}
