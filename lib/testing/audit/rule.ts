// What an audit rule is, and the tests that several rules share.
import type { Application } from '../../atspi/application'
import type { SnapshotNode } from '../../atspi/snapshot-node'

/** What a rule may need beyond the node. */
export interface AuditContext {
  application: Application
  gtk: 3 | 4 | undefined
  /** The ids of all the nodes in the tree. */
  ids: ReadonlySet<string>
  /** The nodes that the app does not mean to be seen now. */
  hidden: ReadonlySet<SnapshotNode>
  /** The ids of the nodes that the Tab key skipped. It is empty unless the audit pressed Tab. */
  skippedByTab: ReadonlySet<string>
}

/** Says what is wrong with a node and how to fix it, or gives `undefined`. */
export type AuditRule = (node: SnapshotNode, context: AuditContext) => Promise<string | undefined>

/** What browsers call their toolkits. */
export const webToolkits: readonly string[] = ['Gecko', 'Chromium']

/** Whether a node is an inner part of a stock control, which is judged as a whole. */
export function isInnerPart(node: SnapshotNode): boolean {
  const wholes = ['combobox', 'spinbutton', 'button', 'toggle-button', 'push-button-menu', 'scrollbar']
  return node
    .ancestors()
    .slice(0, 2)
    .some(({ role }) => wholes.includes(role))
}

/** Whether a node is text that can be neither changed nor focused, which is read like a label. */
export function isStaticText({ role, states }: SnapshotNode): boolean {
  return role === 'textbox' && states.includes('readonly') && !states.includes('focusable')
}

/** Whether a node is one of Qt's docks: a frame inside a window, which ends with its Close and Float buttons. */
export function isDock({ role, parent, children }: SnapshotNode, toolkit: string): boolean {
  const buttons = children.slice(-2).filter((child) => child.role === 'button')
  return toolkit === 'Qt' && role === 'frame' && parent?.role === 'frame' && buttons.length === 2
}
