// The keys of list boxes, combo boxes and trees, in which a single selection moves with the focus.
import { runAction } from '../../queries/action'
import { findCheckAction } from '../../schema/cells'
import { readActiveIndex, readOrdinal, readSelectedIndexes } from '../../tree/reader'
import { readActions, same } from '../../tree/readings'
import {
  arrows,
  bindArrows,
  type Bindings,
  bindMoves,
  type Orientation,
  orientationOf,
  type Pattern,
  perpendicularTo,
} from '../bindings'
import { activateIfPossible, focusItem, setExpanded, setSelected } from '../commands'
import type { Item } from '../item'
import { ListNavigator, search, searchLimit } from '../navigation'
import { ListSelection } from '../selection'
import { getItemForTypeAhead } from '../type-ahead'

/** Moves the focus, and a single selection with it. */
export function goTo(list: ListNavigator, target: Item | undefined): void {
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
    const isCheckable = current.state('checked') !== undefined
    const isExpandable = current.state('expanded') !== undefined
    const check = isCheckable ? findCheckAction(readActions(current.node), isExpandable) : -1
    if (check >= 0) return runAction(current.node, check)
    if (selection.isSettable) return select(current)
    const needsAction = isCheckable && current.isUsable && !current.state('readonly')
    return needsAction ? current.reportMissing('an action named "check"') : activateIfPossible(current)
  }

  return {
    ...bindMovesAndTyping(list, orientation),
    PageDown: () => goTo(list, list.getItemPageBelow()),
    PageUp: () => goTo(list, list.getItemPageAbove()),
    Enter: () => activateIfPossible(current),
    Space: () => space(false),
    'Shift+Space': () => space(true),

    ...bindArrows(list, focusItem, orientation, 'Primary+'),
    'Primary+Home': () => focusItem(list.getFirstItem()),
    'Primary+End': () => focusItem(list.getLastItem()),
    'Primary+Space': () => current && select(current),

    ...bindArrows(list, focusAndSelect, orientation, 'Shift+'),
    'Shift+Home': () => extendTo(list.getFirstItem()),
    'Shift+End': () => extendTo(list.getLastItem()),
    'Shift+PageDown': () => extendTo(list.getItemPageBelow()),
    'Shift+PageUp': () => extendTo(list.getItemPageAbove()),
    'Primary+Shift+Home': () => extendTo(list.getFirstItem()),
    'Primary+Shift+End': () => extendTo(list.getLastItem()),
    ...(selection.isMultiple && {
      'Primary+A': () => selection.selectAll(),
      'Primary+Shift+A': () => selection.selectNone(),
    }),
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

/** The items that have the same parent as this one, in order. Undefined if a lazy tree has too many rows to look at. */
function getSiblingItems(item: Item, parent: Item): Item[] | undefined {
  const level = ordinalOf(item, 'level')
  const siblings = [item]
  let room = parent.isLazy ? searchLimit : Infinity
  for (const step of [-1, 1]) {
    for (let row = parent.child(item.index + step); row; row = parent.child(row.index + step)) {
      if (row.role === 'treeitem' && ordinalOf(row, 'level') < level) break
      if (--room < 0) return undefined
      if (ordinalOf(row, 'level') === level) siblings.push(row)
    }
  }
  return siblings.sort((a, b) => a.index - b.index)
}

/** Expands the active item and its siblings. In a flat tree, the focus and the selection move down with their rows. */
function expandSiblings({ current, context }: ListNavigator): void {
  const parent = current?.parent
  if (!parent) return
  const siblings = getSiblingItems(current, parent)
  if (!siblings) return context.refuse()
  const closed = siblings.filter((item) => item.isUsable && item.state('expanded') === false)
  const selected = [...readSelectedIndexes(parent.node)]

  // The last opens first, so that each action still finds its row where it was.
  let count = parent.count
  const expandFrom = (index: number): number => {
    const first = closed.findLastIndex((item) => item.index < index) + 1
    if (first === closed.length) return count
    for (const item of closed.splice(first).reverse()) setExpanded(item, true)
    return (count = parent.reread()?.count ?? count)
  }
  const marks = [current.index, ...selected].sort((a, b) => b - a)
  const counts = new Map(marks.map((index) => [index, expandFrom(index)]))
  const total = expandFrom(0)
  const moved = (index: number): number => index + total - (counts.get(index) ?? total)

  // An author who keeps items, and not indexes, has moved them already.
  const { node, description } = parent
  if (readActiveIndex(node) === current.index && moved(current.index) !== current.index)
    node.run('setActiveChild', description.setActiveChild, moved(current.index))
  if (same(readSelectedIndexes(node), selected) && !same(selected.map(moved), selected))
    setSelected(parent, selected.map(moved))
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
    ...(context.text === '*' && { Character: () => expandSiblings(list) }),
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
