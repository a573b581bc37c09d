// What keys do to a part, through the commands that its description has.
import { runAction } from '../queries/action'
import { readActions } from '../tree/readings'
import type { Item } from './item'
import { expanderFor, expanderIn, lackOfFocus } from './needs'
import { pass } from './pattern'

/** These can have the focus themselves, and so an `activeChild` of -1. */
const holdsFocusItself = ({ role }: Item): boolean => role === 'treeitem' || role === 'menuitem'

/** Makes each part on the way to `target` the active child, from the outside in. False if nothing moved. */
export function moveTo(target: Item | undefined): target is Item {
  if (!target) return false
  const moves: [Item, number][] = []
  for (const { parent, index } of target.lineage) {
    if (!parent || index < 0) continue
    // An outer move may have changed what the inner parts hold.
    if (parent.activeIndex !== index || (moves.length > 0 && parent.description.setActiveChild))
      moves.push([parent, index])
  }
  if (holdsFocusItself(target) && target.activeIndex >= 0) moves.push([target, -1])
  for (const [item] of moves) {
    const lack = lackOfFocus(item.description)
    if (lack) return item.lacks(lack)
  }
  return (
    moves.length > 0 &&
    moves.every(([{ node, description }, index]) =>
      node.run('setActiveChild', description.setActiveChild, index),
    )
  )
}

export const hasAction = (item: Item): boolean => readActions(item.node).length > 0

/** Runs the default action, which the part must have. */
export function activate(item: Item): boolean {
  return hasAction(item) ? runAction(item.node, 0) : item.lacks('an action in actions')
}

/** Runs the default action if there is one. Otherwise the key is left for others, such as a dialog's button. */
export function activateOrPass(item: Item | undefined): unknown {
  return item && hasAction(item) ? activate(item) : pass
}

/** With `byDefault`, the default action will do where none has a fitting name. */
export function setExpanded(item: Item, expanded: boolean, byDefault = false): boolean {
  const index = expanderIn(readActions(item.node), expanded)
  if (index >= 0) return runAction(item.node, index)
  return byDefault ? activate(item) : item.lacks(expanderFor(expanded))
}

/** Makes a radio button or a tab the chosen one. False if it is not, and has no command for that. */
export function choose(stale: Item, state: 'checked' | 'selected'): boolean {
  // Moving the focus may have chosen it already.
  const item = stale.reread()
  if (!item?.isUsable) return true
  const { parent, index } = item
  const selection = parent?.description.selection
  if (item.state(state) ?? parent?.node.read('selection.get', selection?.get)?.includes(index)) return true
  if (selection?.set) parent?.node.run('selection.set', selection.set, [index])
  else if (hasAction(item)) activate(item)
  else return false
  return true
}
