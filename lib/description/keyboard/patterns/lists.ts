// The keys of list boxes, combo boxes and trees, in which a single selection moves with the focus.
import { readOrdinal } from '../../tree/reader'
import {
  arrows,
  type Bindings,
  bindMoves,
  type Orientation,
  orientationOf,
  type Pattern,
  perpendicularTo,
} from '../bindings'
import { activate, activateIfPossible, focusItem, hasAction, setExpanded } from '../commands'
import type { Item } from '../item'
import { ListNavigator, search } from '../navigation'
import { ListSelection } from '../selection'
import { getItemForTypeAhead } from '../type-ahead'

function goTo(list: ListNavigator, target: Item | undefined): void {
  const selection = new ListSelection(list)
  if (target && (target === list.current || focusItem(target)) && !selection.isMultiple)
    selection.replaceWith(target)
}

/** The keys that all three patterns have. */
const bindMovesAndTyping = (list: ListNavigator, orientation: Orientation): Bindings => ({
  ...bindMoves(list, (target) => goTo(list, target), orientation),
  Character: () => goTo(list, getItemForTypeAhead(list)),
})

/** A combo box moves among its options without opening, as GTK's own does. Opening a popup is left to the author. */
export const combobox: Pattern = (item, context) =>
  bindMovesAndTyping(new ListNavigator(item, context), 'vertical')

/** The keys that a list box and a tree share. */
function bindList(list: ListNavigator): Bindings {
  const { current, container } = list
  const selection = new ListSelection(list)
  const orientation = orientationOf(container)
  const [previous, next] = arrows[orientation]

  const select = (item: Item): void =>
    selection.isMultiple ? selection.toggle(item) : selection.replaceWith(item)
  const focusAndSelect = (target: Item | undefined): unknown => focusItem(target) && select(target)
  const extendTo = (target: Item | undefined): void => {
    if (!selection.isMultiple) return goTo(list, target)
    if (target && (target === current || focusItem(target))) selection.addRange(current ?? target, target)
  }
  const space = (withShift: boolean): unknown => {
    const typed = getItemForTypeAhead(list)
    if (typed) return goTo(list, typed)
    if (!current) return undefined
    if (withShift && selection.isMultiple) return selection.addFromAnchor(current)
    const isCheckable = current.state('checked') !== undefined && hasAction(current)
    if (isCheckable) return activate(current)
    return selection.isSettable ? select(current) : activateIfPossible(current)
  }

  return {
    ...bindMovesAndTyping(list, orientation),
    PageDown: () => goTo(list, list.getItemPageBelow()),
    PageUp: () => goTo(list, list.getItemPageAbove()),
    Enter: () => activateIfPossible(current),
    Space: () => space(false),
    'Shift+Space': () => space(true),

    [`Primary+${next}`]: () => focusItem(list.getNextItem()),
    [`Primary+${previous}`]: () => focusItem(list.getPreviousItem()),
    'Primary+Home': () => focusItem(list.getFirstItem()),
    'Primary+End': () => focusItem(list.getLastItem()),
    'Primary+Space': () => current && select(current),

    [`Shift+${next}`]: () => focusAndSelect(list.getNextItem()),
    [`Shift+${previous}`]: () => focusAndSelect(list.getPreviousItem()),
    'Shift+Home': () => extendTo(list.getFirstItem()),
    'Shift+End': () => extendTo(list.getLastItem()),
    'Shift+PageDown': () => extendTo(list.getItemPageBelow()),
    'Shift+PageUp': () => extendTo(list.getItemPageAbove()),
    'Primary+Shift+Home': () => extendTo(list.getFirstItem()),
    'Primary+Shift+End': () => extendTo(list.getLastItem()),
    ...(selection.isMultiple && { 'Primary+A': () => selection.selectAll() }),
  }
}

export const listbox: Pattern = (item, context) => bindList(new ListNavigator(item, context))

const ordinalOf = ({ node }: Item, name: 'level' | 'posinset'): number =>
  readOrdinal(node, node.description, name) ?? 1

/** The nearest earlier row that could be an item's parent. Its earlier siblings lie between, and are skipped. */
const skipSiblings = (item: Item): Item | undefined =>
  item.parent?.child(Math.max(item.index > 0 ? 0 : -1, item.index - ordinalOf(item, 'posinset')))

/** The item that this one is nested in, or else the nearest before it at a lower level. */
function getParentItem(item: Item, { container, context }: ListNavigator): Item | undefined {
  const holder = item.parent?.lineage.findLast(({ isGroup }) => !isGroup)
  if (holder !== container) return holder
  const level = ordinalOf(item, 'level')
  if (level === 1) return undefined
  const test = (other: Item): boolean => ordinalOf(other, 'level') < level
  const first = (): Item | undefined => skipSiblings(item)
  return search(context, { name: 'parent', origin: item, first, next: skipSiblings, test })
}

function getFirstChildItem(item: Item, list: ListNavigator): Item | undefined {
  const next = list.getNextItem()
  const isChild = next && (next.lineage.includes(item) || ordinalOf(next, 'level') > ordinalOf(item, 'level'))
  return isChild ? next : undefined
}

export const tree: Pattern = (item, context) => {
  // An item with children and no `expanded` state is always open.
  const isOpen = (part: Item): boolean => part.role === 'treeitem' && part.state('expanded') !== false
  // The focus skips anything else that an item holds, such as an icon.
  const accepts = (part: Item): boolean => part.role === 'treeitem' || part.parent === item
  const list = new ListNavigator(item, context, { isOpen, accepts })
  const { current } = list
  const [outward, inward] = arrows[perpendicularTo(orientationOf(item))]
  return {
    ...bindList(list),
    [inward]: () => {
      if (current?.state('expanded') === false) setExpanded(current, true)
      else goTo(list, current ? getFirstChildItem(current, list) : list.getNextItem())
    },
    [outward]: () => {
      if (current?.state('expanded') && current.isUsable) return void setExpanded(current, false)
      const parent = current && getParentItem(current, list)
      if (parent && list.canFocus(parent)) goTo(list, parent)
    },
  }
}
