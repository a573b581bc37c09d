// The ways in which the keyboard can do what a control does, though the control takes no focus.
import { optional } from '../../atspi/errors'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { menuItemRoles } from '../locators/role-kinds'

// GTK 4 also lists the keys that work only once the widget has the focus.
const noShortcut = /^(;*|<(VoidSymbol|Space|Return)>)$/
const shortcutInWords = /\(((Ctrl|Alt|Meta|Super)\+\S+|(Shift\+)?F\d\d?)\)/

/** Whether a node has a shortcut, or names one in its tooltip, as in "Match Case (F5)". */
export async function hasShortcut({
  name,
  description,
  interfaces,
  accessible,
}: SnapshotNode): Promise<boolean> {
  if (shortcutInWords.test(`${name} ${description}`)) return true
  const actions = interfaces.includes('action') ? await optional(accessible.action.list()) : []
  if (actions?.some(({ keyBinding }) => !noShortcut.test(keyBinding))) return true
  return Boolean((await optional(accessible.attributes()))?.keyshortcuts)
}

/** Whether a node is one of Qt's docks: a frame inside a window, which ends with its Close and Float buttons. */
export function isDock({ role, parent, children }: SnapshotNode, toolkit: string): boolean {
  const buttons = children.slice(-2).filter((child) => child.role === 'button')
  return toolkit === 'Qt' && role === 'frame' && parent?.role === 'frame' && buttons.length === 2
}

const commandOf = (name: string): string =>
  name
    .replace(/(\.\.\.|…)$/, '')
    .trim()
    .toLowerCase()

/** Whether a menu of the same window offers a toolbar's button, or shows and hides a dock that a button closes. */
export function isInMenuToo(node: SnapshotNode, toolkit: string): boolean {
  const { parent } = node
  const above = node.ancestors()
  const closesDock = parent && isDock(parent, toolkit) && parent.children.at(-2) === node
  if (!closesDock && !above.some(({ role }) => role === 'toolbar')) return false
  const command = commandOf(closesDock ? parent.name : node.name)
  const items =
    above
      .at(-2)
      ?.flatten()
      .filter(({ role }) => menuItemRoles.has(role)) ?? []
  return (
    command !== '' &&
    items.some(({ name, states }) => commandOf(name) === command && !states.includes('disabled'))
  )
}

/** Whether a toolkit has keys of its own for a node. */
export function isReachedByToolkit(node: SnapshotNode, toolkit: string): boolean {
  const roles = node.ancestors().map(({ role }) => role)
  // Firefox makes a button of its own toolbars focusable only as Tab or an arrow key arrives there.
  if (toolkit === 'Gecko') return roles.includes('toolbar') && !roles.includes('document-web')
  // Control+Tab turns the pages of Qt's tab widget.
  const besideTabs = node.role === 'tab' ? node.parent?.parent?.children : undefined
  return toolkit === 'Qt' && Boolean(besideTabs?.some(({ role }) => role === 'layered-pane'))
}
