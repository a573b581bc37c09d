// The keys of toolbars, tab lists, radio groups and menus: groups of controls, in which the arrows wrap round.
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
import { activate, activateIfPossible, choose, focusItem, setExpanded } from '../commands'
import type { Item } from '../item'
import { ListNavigator } from '../navigation'
import { anAction, patternOf } from '../needs'
import { getItemForTypeAhead } from '../type-ahead'
import { getValueAxis } from './controls'

/** Any container with `setActiveChild` and no pattern of its own gets these keys too. */
export const toolbar: Pattern = (item, context) => {
  const list = new ListNavigator(item, context, { wraps: true })
  const { current } = list
  const axis = orientationOf(item)
  const [previous, next] = arrows[axis]
  const [otherPrevious, otherNext] = arrows[perpendicularTo(axis)]
  const forward = (): unknown => focusItem(list.getNextItem())
  const back = (): unknown => focusItem(list.getPreviousItem())
  const run = (): unknown => activateIfPossible(current)
  const hasOwnKeys = current && patternOf(current.role, current.description)
  return {
    ...bindMoves(list, focusItem, axis),
    // The next three lines are the ways out of a part that takes the plain arrows, such as a slider.
    [`Primary+${next}`]: forward,
    [`Primary+${previous}`]: back,
    ...(current && getValueAxis(current) === axis && { [otherNext]: forward, [otherPrevious]: back }),
    ...(!hasOwnKeys && { Space: run, Enter: run }),
  }
}

/** A tab is shown as soon as it has the focus. `setActiveChild` alone may do that. */
export const tabs: Pattern = (item, context) => {
  const list = new ListNavigator(item, context, { wraps: true, accepts: ({ role }) => role !== 'tabpanel' })
  const showTab = (tab: Item | undefined): unknown => tab?.role === 'tab' && choose(tab, 'selected')
  return {
    ...bindMoves(list, (target) => focusItem(target) && showTab(target)),
    Space: () => showTab(list.current),
    Enter: () => showTab(list.current),
  }
}

function check(item: Item): void {
  if (!choose(item, 'checked')) item.reportMissing(`${anAction}, or its group's selection.set,`)
}

export const radio: Pattern = (item) => ({
  Space: () => check(item),
  ...(item.lineage.some(({ role }) => role === 'toolbar') && { Enter: () => check(item) }),
})

export const radiogroup: Pattern = (item, context) => {
  const list = new ListNavigator(item, context, { wraps: true, accepts: ({ role }) => role === 'radio' })
  const goTo = (target: Item | undefined): unknown => focusItem(target) && check(target)
  return {
    ...bindMoves(list, goTo, 'vertical'),
    ...bindMoves(list, goTo, 'horizontal'),
    ...(!list.current && { Space: () => goTo(list.getNextItem()) }),
  }
}

const isMenu = (item: Item | undefined): boolean => item?.role === 'menu' || item?.role === 'popup-menu'

const hasSubmenu = (item: Item): boolean =>
  item.state('expanded') !== undefined || item.state('haspopup') === true || item.count > 0

/** Opens an item's submenu, and focuses its first or last entry if the entries are parts of this widget. */
function openSubmenu(item: Item, context: KeyContext, end: 'first' | 'last' = 'first'): void {
  const isClosed = item.state('expanded') === false || item.count === 0
  if (isClosed && !setExpanded(item, true, true)) return
  const opened = item.reread()
  const submenu = isMenu(opened?.child(0)) ? opened?.child(0) : opened
  const entries = submenu && new ListNavigator(submenu, context)
  focusItem(end === 'first' ? entries?.getFirstItem() : entries?.getLastItem())
}

function closeSubmenu(item: Item): void {
  if (item.state('expanded')) setExpanded(item, false, true)
  focusItem(item.reread())
}

export const menu: Pattern = (item, context): Bindings => {
  const list = new ListNavigator(item, context, { wraps: true })
  const { current } = list
  const axis = orientationOf(item)
  const [outward, inward] = arrows[perpendicularTo(axis)]
  const opener = item.lineage.findLast(({ role }) => role === 'menuitem')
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
  return { Enter: run, Space: run }
}
