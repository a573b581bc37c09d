import { activate, moveTo, setExpanded } from '../commands'
import type { Item } from '../item'
import { across, arrows, type Bindings, orientationOf, pass, type Pattern, type Press } from '../pattern'
import { Stops } from '../stops'
import { typeAhead } from '../type-ahead'

const isMenu = (item: Item | undefined): boolean => item?.role === 'menu' || item?.role === 'popup-menu'

const hasSubmenu = (item: Item): boolean =>
  item.state('expanded') !== undefined || item.state('haspopup') === true || item.count > 0

/** Opens an item's submenu, and goes to its first or last entry if those are parts of this widget. */
function open(item: Item, press: Press, end: 'first' | 'last' = 'first'): void {
  const isShut = item.state('expanded') === false || item.count === 0
  if (isShut && !setExpanded(item, true, true)) return
  const opened = item.reread()
  const submenu = isMenu(opened?.child(0)) ? opened?.child(0) : opened
  if (submenu) moveTo(new Stops(submenu, press)[end]())
}

function close(item: Item): void {
  if (item.state('expanded')) setExpanded(item, false, true)
  moveTo(item.reread())
}

export const menu: Pattern = (item, press): Bindings => {
  const stops = new Stops(item, press, { wraps: true })
  const { current } = stops
  const axis = orientationOf(item)
  const [previous, next] = arrows[axis]
  const [outward, inward] = arrows[across(axis)]
  const opener = item.lineage.findLast(({ role }) => role === 'menuitem')
  const outer = opener?.parent?.lineage.findLast(({ isGroup }) => !isGroup)

  // Along a menu bar, an open submenu gives way to the next.
  const goTo = (target: Item | undefined): void => {
    if (!target || target === current) return
    const wasOpen = current !== undefined && (current.state('expanded') ?? current.active !== undefined)
    if (wasOpen) close(current)
    const fresh = wasOpen ? target.reread() : target
    if (moveTo(fresh) && wasOpen && axis === 'horizontal' && hasSubmenu(fresh)) open(fresh, press)
  }
  const enter = (end: 'first' | 'last'): unknown =>
    current?.isUsable && !current.active && hasSubmenu(current) ? open(current, press, end) : pass

  return {
    [next]: () => goTo(stops.step(1)),
    [previous]: () => goTo(stops.step(-1)),
    Home: () => goTo(stops.first()),
    End: () => goTo(stops.last()),
    Character: () => goTo(typeAhead(stops)),
    [inward]: () => enter('first'),
    ...(axis === 'horizontal' && { [outward]: () => enter('last') }),
    ...(opener && { Escape: () => close(opener) }),
    ...(opener && outer && orientationOf(outer) === axis && { [outward]: () => close(opener) }),
  }
}

export const menuitem: Pattern = (item, press): Bindings => {
  const { active } = item
  // Its children may be the entries themselves, with no menu around them.
  if (active) return isMenu(active) ? {} : menu(item, press)
  const run = (): unknown => (hasSubmenu(item) ? open(item, press) : activate(item))
  return { Enter: run, Space: run }
}
