// The keys of menus and menu bars.
import { runAction } from '../../queries/action'
import { isMenuRole } from '../../schema/roles'
import {
  arrows,
  type Bindings,
  bindMoves,
  type KeyContext,
  orientationOf,
  type Pattern,
  perpendicularTo,
  unhandled,
} from '../bindings'
import { activate, focusItem, setExpanded } from '../commands'
import type { Item } from '../item'
import { ListNavigator } from '../navigation'
import { closeAllIn, openPopup } from '../popups'
import { getItemForTypeAhead } from '../type-ahead'

const isMenu = (item: Item | undefined): boolean => isMenuRole(item?.role)

const hasSubmenu = (item: Item): boolean =>
  item.description.popup !== undefined ||
  item.state('expanded') !== undefined ||
  item.state('haspopup') === true ||
  item.count > 0

/** Opens an item's submenu, and focuses its first or last entry if the entries are parts of this widget. */
function openSubmenu(item: Item, context: KeyContext, end: 'first' | 'last' = 'first'): void {
  if (item.description.popup) return void openPopup(item, 'popup', end, context)
  const isClosed = item.state('expanded') === false || item.count === 0
  if (isClosed && !setExpanded(item, true, true)) return
  const opened = item.reread()
  const submenu = isMenu(opened?.child(0)) ? opened?.child(0) : opened
  const entries = submenu && new ListNavigator(submenu, context)
  focusItem(end === 'first' ? entries?.getFirstItem() : entries?.getLastItem())
}

function closeSubmenu(item: Item): void {
  closeAllIn(item)
  if (item.state('expanded') && !item.description.popup) setExpanded(item, false, true)
  focusItem(item.reread())
}

/** The item whose submenu this is. A menu that any other control has opened has none. */
function getOpener(menu: Item): Item | undefined {
  const edge = menu.lineage.findLast(({ role, isPopup }) => role === 'menuitem' || isPopup)
  const opener = edge?.node.place.kind === 'popup' ? edge.parent : edge
  return opener?.role === 'menuitem' ? opener : undefined
}

export const menu: Pattern = (item, context): Bindings => {
  const list = new ListNavigator(item, context, { wraps: true })
  const { current } = list
  const axis = orientationOf(item)
  const [outward, inward] = arrows[perpendicularTo(axis)]
  const opener = getOpener(item)
  const outer = opener?.parent?.lineage.findLast(({ isGroup }) => !isGroup)

  // Moving closes an open submenu. Along a menu bar, the next item's then opens.
  const goTo = (target: Item | undefined): void => {
    if (!target || target === current) return
    const wasOpen = current !== undefined && (current.state('expanded') ?? current.active !== undefined)
    if (wasOpen) closeSubmenu(current)
    const fresh = wasOpen ? target.reread() : target
    if (focusItem(fresh) && wasOpen && axis === 'horizontal' && hasSubmenu(fresh)) openSubmenu(fresh, context)
  }
  const enter = (end: 'first' | 'last'): unknown =>
    current?.isUsable && !current.active && hasSubmenu(current)
      ? openSubmenu(current, context, end)
      : unhandled

  return {
    ...bindMoves(list, goTo, axis),
    Character: () => goTo(getItemForTypeAhead(list)),
    [inward]: () => enter('first'),
    ...(axis === 'horizontal' && { [outward]: () => enter('last') }),
    ...(opener && { Escape: () => closeSubmenu(opener) }),
    ...(opener && outer && orientationOf(outer) === axis && { [outward]: () => closeSubmenu(opener) }),
  }
}

export const menuitem: Pattern = (item, context): Bindings => {
  const { active } = item
  // An item may hold its submenu's entries directly, with no menu around them. It then has a menu's keys.
  if (active) return isMenu(active) ? {} : menu(item, context)
  const run = (): unknown => (hasSubmenu(item) ? openSubmenu(item, context) : activate(item))
  // Space leaves the menu open at an item that it checks, so that several can be set.
  const check = (): unknown => runAction(item.node, 0, true)
  return { Enter: run, Space: item.role === 'menuitem' ? run : check }
}
