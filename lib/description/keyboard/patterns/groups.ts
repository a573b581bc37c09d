// The keys of toolbars, tab lists and radio groups: groups of controls, in which the arrows wrap round.
import { arrows, bindMoves, orientationOf, type Pattern, perpendicularTo } from '../bindings'
import { activateIfPossible, choose, focusItem } from '../commands'
import type { Item } from '../item'
import { ListNavigator } from '../navigation'
import { anAction, patternOf } from '../needs'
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
