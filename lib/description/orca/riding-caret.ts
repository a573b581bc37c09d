// Every Orca: for as long as the last key was one that moves the caret, it reads the line again at each move. A caret that
// rides on the end of a console's output would have it read every scrap, so a live text sends no event for that.
import { isLive } from '../tree/live/regions'
import type { AccessibleNode } from '../tree/node'
import { readerVersionOf } from './version'

/** Whether to keep quiet about a caret that has only stayed at the end of a text. Orca has its own ways with a terminal. */
export function hidesRidingCaret(node: AccessibleNode): boolean {
  if (node.description.text?.replace || node.role() === 'terminal') return false
  return isLive(node) && readerVersionOf(node) !== undefined
}
