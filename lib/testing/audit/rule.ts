import type { Application } from '../../atspi/application'
import type { SnapshotNode } from '../../atspi/snapshot-node'

/** What a rule may need beyond the node. */
export interface AuditContext {
  application: Application
  gtk: 3 | 4 | undefined
  /** The ids of all the nodes in the tree. */
  ids: ReadonlySet<string>
  /** The ids of the nodes that a walk with the Tab key passed over, if there was one. */
  passedOver: ReadonlySet<string>
}

/** Says what is wrong with a node and how to fix it, or gives `undefined`. */
export type Rule = (node: SnapshotNode, context: AuditContext) => Promise<string | undefined>

/** Whether the app means a node to be seen, though it may be scrolled away or behind a tab. */
export function isOffered(node: SnapshotNode): boolean {
  const isVisible = ({ states, parent }: SnapshotNode): boolean =>
    !parent || states.includes('visible') || states.includes('showing')
  return isVisible(node) && node.ancestors().every(isVisible)
}

/** Whether a node is an inner part of a stock control, which is judged as a whole. */
export function isInnerPart(node: SnapshotNode): boolean {
  const wholes = ['combobox', 'spinbutton', 'button', 'toggle-button', 'push-button-menu', 'scrollbar']
  return node
    .ancestors()
    .slice(0, 2)
    .some(({ role }) => wholes.includes(role))
}
