import { hasUnread } from '../../../atspi/unread'
import type { Rule } from '../rule'

/** A part of the app that the audit could not read, so that it cannot call the app clean. */
export const unreadChildren: Rule = async (node, { putAway }) => {
  if (!node.cut || !hasUnread(node) || putAway.has(node)) return undefined
  const { length } = node.children
  return (
    `Only the first ${length} of its ${node.cut.childCount} children were audited, so the rest may have faults. Audit ` +
    'the app with less data, or ignore the rule unread-children if those that were read stand for the rest.'
  )
}
