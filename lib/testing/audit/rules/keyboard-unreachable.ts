import { optional } from '../../../atspi/errors'
import type { SnapshotNode } from '../../../atspi/snapshot-node'
import { compositeRoles, isControl, itemRoles, leadsToItsParts, menuItemRoles } from '../../role-kinds'
import { isDisabled } from '../../visibility'
import { isInnerPart, isOffered, type Rule } from '../rule'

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

// GTK 4 also lists the keys that work only once the widget has the focus.
const noShortcut = /^(;*|<(VoidSymbol|Space|Return)>)$/

async function hasShortcut({ interfaces, accessible }: SnapshotNode): Promise<boolean> {
  const actions = interfaces.includes('action') ? await optional(accessible.action.list()) : []
  if (actions?.some(({ keyBinding }) => !noShortcut.test(keyBinding))) return true
  return Boolean((await optional(accessible.attributes()))?.keyshortcuts)
}

/** A control that only the mouse can work. */
export const keyboardUnreachable: Rule = async (node, { gtk, passedOver }) => {
  if (!isControl(node.role) || menuItemRoles.has(node.role)) return undefined
  if (!isOffered(node) || isDisabled(node) || isInnerPart(node) || isWindowButton(node)) return undefined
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
  if (await hasShortcut(node)) return undefined
  const cure = gtk === 4 ? 'widget.setFocusable(true)' : 'widget.setCanFocus(true)'
  return (
    `This ${node.role} cannot take the focus and has no shortcut, so the keyboard cannot reach it. Call ${cure} ` +
    'and handle its keys; for a drawn part, make it or its container focusable.'
  )
}
