// The keys of toolbars, tab lists and radio groups: groups of controls, in which the arrows wrap round.
import { noteChoosingKey } from '../../queries/events'
import { isManual } from '../../tree/states'
import {
  arrows,
  bindArrows,
  bindMoves,
  type KeyContext,
  orientationOf,
  type Pattern,
  perpendicularTo,
} from '../bindings'
import { activateIfPossible, choose, focusItem } from '../commands'
import type { Item } from '../item'
import { ListNavigator } from '../navigation'
import { anAction, aWayToSelect, patternOf } from '../needs'
import { getValueAxis } from './controls'
import { listbox } from './lists'

const radiosOf = (group: Item, context: KeyContext): ListNavigator =>
  new ListNavigator(group, context, { wraps: true, accepts: ({ role }) => role === 'radio' })

/** Any container with `setActiveChild` and no pattern of its own gets these keys too, or if it is spatial a list box's. */
export const toolbar: Pattern = (item, context) => {
  if (item.role !== 'toolbar' && item.isSpatial) return listbox(item, context)
  const list = new ListNavigator(item, context, { wraps: true })
  const { current } = list
  const axis = orientationOf(item)
  const [otherPrevious, otherNext] = arrows[perpendicularTo(axis)]
  const forward = (): unknown => focusItem(list.getNextItem())
  const back = (): unknown => focusItem(list.getPreviousItem())
  const run = (): unknown => activateIfPossible(current)
  const hasOwnKeys = current && patternOf(current.role, current.description)
  const radios =
    item.role === 'toolbar' && current?.parent?.role === 'radiogroup' && radiosOf(current.parent, context)
  return {
    ...bindMoves(list, focusItem, axis),
    ...(radios &&
      !list.isSpatial && {
        [otherNext]: () => focusItem(radios.getNextItem()),
        [otherPrevious]: () => focusItem(radios.getPreviousItem()),
      }),
    // The next two lines are the ways out of a part that takes the plain arrows, such as a slider.
    ...bindArrows(list, focusItem, axis, 'Primary+'),
    ...(current &&
      !list.isSpatial &&
      getValueAxis(current) === axis && { [otherNext]: forward, [otherPrevious]: back }),
    ...(!hasOwnKeys && { Space: run, Enter: run }),
  }
}

/** Unless `activation` is manual, a tab is shown as soon as it has the focus. `setActiveChild` alone may do that. */
export const tabs: Pattern = (item, context) => {
  const list = new ListNavigator(item, context, { wraps: true, accepts: ({ role }) => role !== 'tabpanel' })
  const waitsForKey = isManual(item.node)
  const showTab = (tab: Item | undefined): void => {
    if (tab?.role !== 'tab') return
    noteChoosingKey(tab.node, context.chord === 'Enter')
    if (!choose(tab, 'selected') && waitsForKey) tab.reportMissing(aWayToSelect)
  }
  return {
    ...bindMoves(list, (target) => focusItem(target) && !waitsForKey && showTab(target)),
    Space: () => showTab(list.current),
    Enter: () => showTab(list.current),
  }
}

function check(item: Item): void {
  if (!choose(item, 'checked')) item.reportMissing(`${anAction}, or its group's selection.set,`)
}

/** While none is checked the first has the focus, and its group's `setActiveChild` may be all that can check it. */
function checkFocused(item: Item, { chord }: KeyContext): void {
  noteChoosingKey(item.node, chord === 'Enter')
  if (choose(item, 'checked')) return
  const { parent, index } = item
  parent?.node.run('setActiveChild', parent.description.setActiveChild, index)
  check(item)
}

export const radio: Pattern = (item, context) => ({
  Space: () => checkFocused(item, context),
  ...(item.lineage.some(({ role }) => role === 'toolbar') && { Enter: () => checkFocused(item, context) }),
})

export const radiogroup: Pattern = (item, context) => {
  const list = radiosOf(item, context)
  const goTo = (target: Item | undefined): unknown => focusItem(target) && check(target)
  return {
    ...bindMoves(list, goTo, 'vertical'),
    ...bindMoves(list, goTo, 'horizontal'),
    ...(!list.current && { Space: () => goTo(list.getNextItem()) }),
  }
}
