// What keys do to a part, through the commands that its description has.
import { callSafely } from '../../common/faults'
import { actionCount, runAction } from '../queries/action'
import type { CommandPath } from '../schema/checks'
import type { Command } from '../schema/fields'
import { readActiveIndex, readSelectedIndexes } from '../tree/reader'
import { readActions, same } from '../tree/readings'
import { unhandled } from './bindings'
import { Item } from './item'
import { focusChain, KeyTree } from './key-tree'
import type { GridNavigator } from './navigation'
import { anAction, anExpandAction, findExpandAction, getMissingForFocus } from './needs'

/** Whether a container can have the focus itself, with an `activeChild` of -1. */
const holdsFocusItself = ({ role }: Item): boolean =>
  role === 'treeitem' || role === 'menuitem' || role === 'article'

/** Makes each part on the way to `target` the active child, from the outside in. False if nothing moved. */
export function focusItem(target: Item | undefined): target is Item {
  if (!target) return false
  const moves: [Item, number][] = []
  for (const { parent, index } of target.lineage) {
    if (!parent || index < 0) continue
    // An outer move may have changed what the inner parts hold.
    if (parent.activeIndex !== index || (moves.length > 0 && parent.description.setActiveChild))
      moves.push([parent, index])
  }
  if (holdsFocusItself(target) && readActiveIndex(target.node) >= 0) moves.push([target, -1])
  for (const [item] of moves) {
    const missing = getMissingForFocus(item.description)
    if (missing) return item.reportMissing(missing)
  }
  return (
    moves.length > 0 &&
    moves.every(([{ node, description }, index]) =>
      node.run('setActiveChild', description.setActiveChild, index),
    )
  )
}

/** Makes a cell the active one. False if nothing moved. */
export function focusCell({ grid, current }: GridNavigator, target: Item | undefined): target is Item {
  if (!target || same(current?.position, target.position)) return false
  const { row, column } = target.position
  return grid.node.run('table.setActiveCell', grid.description.table?.setActiveCell, row, column)
}

/** Runs `scrollTo` for the innermost of some parts on the way to the focus that has it. */
export function scrollIntoView(chain: Item[]): void {
  const node = chain.findLast(({ description }) => description.scrollTo)?.node
  if (node?.parent) node.run('scrollTo', node.description.scrollTo, 'anywhere')
}

export const setSelected = ({ node, description }: Item, indexes: number[]): boolean =>
  node.run('selection.set', description.selection?.set, indexes)

/**
 * Runs a command, and then `finish` with the widget as it has become. For an async command that is once it has settled,
 * and only if the user has not moved on meanwhile.
 */
export function runThen<Args extends unknown[]>(
  { node }: Item,
  path: CommandPath,
  command: Command<unknown, Args> | undefined,
  args: Args,
  finish: (isDone: boolean, root: Item) => void,
): void {
  const { tree } = node
  let isPending = false
  function finishLater(isDone: boolean): void {
    if (!(tree instanceof KeyTree) || !tree.isLatest) return
    const later = new KeyTree(tree.target)
    callSafely(`${tree.label}: ${path}()`, () => finish(isDone, new Item(later.root)))
    if (later.hasRun) scrollIntoView(focusChain(later))
    later.flush()
  }
  const isDone = node.run(path, function (this: unknown) {
    const result: unknown = command?.apply(this, args)
    if (!(result instanceof Promise)) return result
    isPending = true
    result.then(
      (value) => finishLater(value !== false),
      () => finishLater(false),
    )
    return result
  })
  if (!isPending) finish(isDone, new Item(tree.root))
}

export const hasAction = (item: Item): boolean => actionCount(item.node) > 0

/** Runs the default action, and reports a fault if the part has none. */
export function activate(item: Item): boolean {
  return hasAction(item) ? runAction(item.node, 0) : item.reportMissing(anAction)
}

/** Runs the default action if there is one. Otherwise the key is left for others, such as a dialog's button. */
export function activateIfPossible(item: Item | undefined): unknown {
  return item && hasAction(item) ? activate(item) : unhandled
}

/** Expands or collapses an item. With `orActivate`, its default action is used if none has a fitting name. */
export function setExpanded(item: Item, expanded: boolean, orActivate = false): boolean {
  const index = findExpandAction(readActions(item.node), expanded)
  if (index >= 0) return runAction(item.node, index)
  return orActivate ? activate(item) : item.reportMissing(anExpandAction(expanded))
}

/** Checks a radio button, or selects a tab. False if that is needed and the description has no command for it. */
export function choose(stale: Item, state: 'checked' | 'selected'): boolean {
  // Moving the focus may have chosen the item already.
  const item = stale.reread()
  if (!item?.isUsable) return true
  const { parent, index } = item
  if (item.state(state) ?? (parent && readSelectedIndexes(parent.node).includes(index))) return true
  if (parent?.description.selection?.set) setSelected(parent, [index])
  else if (hasAction(item)) activate(item)
  else return false
  return true
}
