import type { SnapshotNode } from '../../../atspi/snapshot-node'
import {
  compositeRoles,
  isControl,
  itemRoles,
  leadsToItsParts,
  menuItemRoles,
} from '../../locators/role-kinds'
import { isDisabled } from '../../locators/visibility'
import { hasShortcut, isInMenuToo, isReachedByToolkit } from '../other-ways'
import { isInnerPart, isStaticText, type Rule, webToolkits } from '../rule'

const isFocusable = ({ states }: SnapshotNode): boolean => states.includes('focusable')

function isReachedThroughOthers(node: SnapshotNode): boolean {
  const { parent } = node
  if (!parent) return true
  if (leadsToItsParts(parent)) return true
  if (
    node
      .ancestors()
      .some((above) => isFocusable(above) && (node.role === 'tab' || compositeRoles.has(above.role)))
  )
    return true
  return (
    itemRoles.has(node.role) &&
    parent.children.some((sibling) => sibling.role === node.role && isFocusable(sibling))
  )
}

/** A title bar's buttons never take the focus: the window manager has keys for them. */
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

function cureFor(gtk: 3 | 4 | undefined, toolkit: string): string {
  if (toolkit === 'Qt') return 'Call widget->setFocusPolicy(Qt::StrongFocus)'
  if (webToolkits.includes(toolkit)) return 'Give it tabindex="0"'
  return gtk === 4 ? 'Call widget.setFocusable(true)' : 'Call widget.setCanFocus(true)'
}

/** A control that only the mouse can work. */
export const keyboardUnreachable: Rule = async (
  node,
  { application: { toolkit }, putAway, gtk, passedOver },
) => {
  if (!isControl(node.role) || menuItemRoles.has(node.role) || isStaticText(node)) return undefined
  if (putAway.has(node) || isDisabled(node) || isInnerPart(node) || isWindowButton(node)) return undefined
  if (passedOver.has(node.accessible.id) && !(await hasShortcut(node))) {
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
    `${cureFor(gtk, toolkit)} and handle its keys; for a drawn part, make it or its container focusable.`
  )
}
