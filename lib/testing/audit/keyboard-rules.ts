// Finds the controls that the keyboard cannot reach, allowing for the ways in that need no focus.
import { filterPipelined } from '../../atspi/async'
import { optional } from '../../atspi/errors'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import type { Session } from '../desktop/session'
import { topLevelOf } from '../locators/placement'
import {
  compositeRoles,
  isControl,
  itemRoles,
  menuItemRoles,
  movesFocusAmongChildren,
} from '../locators/role-kinds'
import { tabStops } from '../locators/tabbing'
import { isDisabled, isShown } from '../locators/visibility'
import { type AuditRule, isDock, isInnerPart, isStaticText, webToolkits } from './rule'

// GTK 4 also lists the keys that work only once the widget has the focus.
const noShortcut = /^(;*|<(VoidSymbol|Space|Return)>)$/
const shortcutInWords = /\(((Ctrl|Alt|Meta|Super)\+\S+|(Shift\+)?F\d\d?)\)/

/** Whether a node has a shortcut, or names one in its tooltip, as in "Match Case (F5)". */
async function hasShortcut(node: SnapshotNode): Promise<boolean> {
  const { name, description, interfaces, accessible } = node
  if (shortcutInWords.test(`${name} ${description}`)) return true
  const actions = interfaces.includes('action') ? await optional(accessible.action.list()) : []
  if (actions?.some(({ keyBinding }) => !noShortcut.test(keyBinding))) return true
  return Boolean((await optional(accessible.attributes()))?.keyshortcuts)
}

const commandOf = (name: string): string =>
  name
    .replace(/(\.\.\.|…)$/, '')
    .trim()
    .toLowerCase()

/** Whether a menu of the same window offers a toolbar's button, or shows and hides a dock that a button closes. */
function isInMenuToo(node: SnapshotNode, toolkit: string): boolean {
  const { parent } = node
  const above = node.ancestors()
  const closesDock = parent && isDock(parent, toolkit) && parent.children.at(-2) === node
  if (!closesDock && !above.some(({ role }) => role === 'toolbar')) return false
  const command = commandOf(closesDock ? parent.name : node.name)
  const inWindow = topLevelOf(node)?.flatten() ?? []
  const items = inWindow.filter(({ role }) => menuItemRoles.has(role))
  return (
    command !== '' &&
    items.some(({ name, states }) => commandOf(name) === command && !states.includes('disabled'))
  )
}

/** Whether a toolkit has keys of its own for a node. */
function isReachedByToolkit(node: SnapshotNode, toolkit: string): boolean {
  const roles = node.ancestors().map(({ role }) => role)
  // Firefox makes a button of its own toolbars focusable only as Tab or an arrow key arrives there.
  if (toolkit === 'Gecko') return roles.includes('toolbar') && !roles.includes('document-web')
  // Control+Tab turns the pages of Qt's tab widget.
  const besideTabs = node.role === 'tab' ? node.parent?.parent?.children : undefined
  return toolkit === 'Qt' && Boolean(besideTabs?.some(({ role }) => role === 'layered-pane'))
}

const isFocusable = ({ states }: SnapshotNode): boolean => states.includes('focusable')

function isReachedThroughOthers(node: SnapshotNode): boolean {
  const { parent } = node
  if (!parent || movesFocusAmongChildren(parent)) return true
  const focusableAbove = node.ancestors().filter(isFocusable)
  if (focusableAbove.some(({ role }) => node.role === 'tab' || compositeRoles.has(role))) return true
  return (
    itemRoles.has(node.role) &&
    parent.children.some((sibling) => sibling.role === node.role && isFocusable(sibling))
  )
}

/**
 * Whether a node is one of a title bar's buttons. They never take the focus, since the window manager has keys for
 * them.
 */
function isWindowButton({ role, parent }: SnapshotNode): boolean {
  if (role !== 'button' || !parent) return false
  const others = parent.children.filter((sibling) => sibling.role !== 'button')
  // GTK 3 boxes them with one separator, in any language. GTK 4 boxes them alone.
  const isBesideSeparator =
    others.length === 1 && others[0]?.role === 'separator' && parent.parent?.role === 'group'
  return (
    (isBesideSeparator && !parent.children.some(isFocusable)) ||
    (others.length === 0 &&
      parent.children.length > 0 &&
      parent.children.every(({ description }) => / the window$/.test(description)))
  )
}

function fixFor(gtk: 3 | 4 | undefined, toolkit: string): string {
  if (toolkit === 'Qt') return 'Call widget->setFocusPolicy(Qt::StrongFocus)'
  if (webToolkits.includes(toolkit)) return 'Give it tabindex="0"'
  return gtk === 4 ? 'Call widget.setFocusable(true)' : 'Call widget.setCanFocus(true)'
}

/** Finds a control that only the mouse can work. */
export const keyboardUnreachable: AuditRule = async (node, { application, hidden, gtk, skippedByTab }) => {
  const { toolkit } = application
  if (!isControl(node.role) || menuItemRoles.has(node.role) || isStaticText(node)) return undefined
  if (hidden.has(node) || isDisabled(node) || isInnerPart(node) || isWindowButton(node)) return undefined
  if (skippedByTab.has(node.accessible.id) && !(await hasShortcut(node))) {
    return (
      `This ${node.role} is focusable, but the Tab key never stops at it. Check that can-focus is on for it and ` +
      'its containers, and that no widget before it keeps the Tab key for itself.'
    )
  }
  // GTK 3 keeps the button of a combo box, which is what takes the focus, off the bus.
  const isStockCombo =
    gtk === 3 && node.role === 'combobox' && node.children.some(({ role }) => role === 'menu')
  if (isStockCombo || node.flatten().some(isFocusable) || isReachedThroughOthers(node)) return undefined
  if (isInMenuToo(node, toolkit) || isReachedByToolkit(node, toolkit) || (await hasShortcut(node)))
    return undefined
  return (
    `This ${node.role} cannot take the focus and has no shortcut, so the keyboard cannot reach it. ` +
    `${fixFor(gtk, toolkit)} and handle its keys; for a drawn part, make it or its container focusable.`
  )
}

/** Whether the arrow keys, not Tab, are the way to a node. GTK 4 shows a radio button as a check box. */
function isOneOfGroup(node: SnapshotNode, reached: ReadonlySet<string>): boolean {
  if (node.ancestors().some(({ role }) => compositeRoles.has(role))) return true
  if (node.parent && movesFocusAmongChildren(node.parent) && reached.has(node.parent.accessible.id))
    return true
  const siblings = node.parent?.children.filter(({ role }) => role === node.role) ?? []
  return (
    (itemRoles.has(node.role) || node.role === 'checkbox') &&
    siblings.some(({ accessible }) => reached.has(accessible.id))
  )
}

/** Presses Tab round the active window, and gives the ids of the focusable nodes that it never stopped at. */
export async function nodesSkippedByTab(session: Session, tree: SnapshotNode): Promise<Set<string>> {
  const top = tree.children.find(({ states }) => states.includes('active'))
  const place = top && (await session.place(top))
  if (!place) throw new Error('The audit cannot press Tab, because the app has no active window')
  const reached = new Set<string>()
  for await (const focused of tabStops(session, top, place.window)) {
    for (const node of focused.flatMap((each) => [each, ...each.ancestors()])) reached.add(node.accessible.id)
  }
  const isMissed = (node: SnapshotNode): boolean =>
    node.states.includes('focusable') && !reached.has(node.accessible.id) && !isOneOfGroup(node, reached)
  const shownAndMissed = async (root?: SnapshotNode): Promise<string[]> =>
    (
      await filterPipelined(root?.flatten().filter(isMissed) ?? [], (node) =>
        isShown(node, session.application),
      )
    ).map(({ accessible }) => accessible.id)
  // Tabbing through a sidebar changes the page, so a node counts as skipped only if it is still shown afterwards.
  const topNow = (await session.tree()).children.find(({ accessible }) => accessible.id === top.accessible.id)
  const stillMissed = new Set(await shownAndMissed(topNow))
  return new Set((await shownAndMissed(top)).filter((id) => stillMissed.has(id)))
}
