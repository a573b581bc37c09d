// ATK has no slot for an id or help text, so it must be given each.
import { helpTextOf } from '../../description/help-text'
import type { AccessibleNode } from '../../description/node'
import { keepStoredAnswersFresh } from '../stored-answers'
import type { Described } from './described'

/** Whether ATK must be told again when the node is read afresh with no events. */
export const hasStoredText = ({ description }: AccessibleNode): boolean =>
  description.id !== undefined || description.helpText !== undefined

/** With `clears`, what the node no longer has is emptied. */
export function storeText(peer: Described, node: AccessibleNode, clears = false): void {
  if (node.isTransient) keepStoredAnswersFresh(peer)
  const [id, helpText] = [node.id(), helpTextOf(node)]
  if (id !== undefined || clears) peer.setAccessibleId(id ?? '')
  if (helpText !== undefined || (clears && peer.getHelpText())) peer.setHelpText(helpText ?? '')
}
