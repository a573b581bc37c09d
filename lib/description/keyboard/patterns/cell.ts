// The keys of a grid that go into its active cell and out again: to edit it, or to reach the widgets that it holds.
import { runAction } from '../../queries/action'
import { findEditAction, isCellRole } from '../../schema/cells'
import { readActions } from '../../tree/readings'
import { type Bindings, type KeyContext, unhandled } from '../bindings'
import { activateIfPossible, focusItem, hasAction } from '../commands'
import type { Item } from '../item'
import { ListNavigator } from '../navigation'
import { getMissingForFocus, patternOf } from '../needs'
import { FocusedText } from '../text'

export const isWidget = ({ role, description }: Item): boolean =>
  description.text?.replace !== undefined ||
  (!isCellRole(role) &&
    (patternOf(role, description) ?? description.actions ?? description.popup) !== undefined)

const widgetsIn = (cell: Item, context: KeyContext): ListNavigator =>
  new ListNavigator(cell, context, { wraps: true, accepts: isWidget })

/** Whether a cell is being edited. A text that has no key to end the edit is always there, and the arrows pass it. */
function isUnderEdit(cell: Item): boolean {
  const { chain } = cell
  if (chain.some(({ description }) => description.dismiss)) return true
  const field = chain.find(({ description: { text } }) => text?.keyboard && text.replace)
  if (!field || isCellRole(field.role)) return false
  const endsEdit = ({ description: { dismiss, keys } }: Item): unknown =>
    dismiss ?? keys?.Escape ?? keys?.Enter
  return readActions(field.node).length > 0 || field.lineage.some(endsEdit)
}

/** The keys while the focus is inside a cell, where the grid's own are suspended. Undefined while it is not. */
export function bindInsideCell(cell: Item, context: KeyContext): Bindings | undefined {
  const { node, description } = cell
  const holdsFocus =
    isCellRole(cell.role) && description.setActiveChild !== undefined && cell.active !== undefined
  const isEditing = isUnderEdit(cell)
  if (!holdsFocus && !isEditing) return undefined
  const focus = cell.chain.at(-1) ?? cell
  if (!holdsFocus) return { Enter: () => activateIfPossible(focus), F2: () => activateIfPossible(focus) }

  const widgets = widgetsIn(cell, context)
  const [next, previous] = [
    () => focusItem(widgets.getNextItem()),
    () => focusItem(widgets.getPreviousItem()),
  ]
  const leave = (): unknown => node.run('setActiveChild', description.setActiveChild, -1)
  const isText = focus.description.text?.replace !== undefined
  const finish = (): unknown => (isText && hasAction(focus) ? activateIfPossible(focus) : leave())
  // Tab goes round the cell's widgets, but a lone one must not hold it.
  const tab = (target: Item | undefined): unknown => focusItem(target) || unhandled
  return {
    Right: next,
    Down: next,
    Left: previous,
    Up: previous,
    Tab: () => tab(widgets.getNextItem()),
    'Shift+Tab': () => tab(widgets.getPreviousItem()),
    Escape: leave,
    F2: finish,
    ...(isText && { Enter: finish }),
  }
}

const editActionOf = (cell: Item): number =>
  isCellRole(cell.role) ? findEditAction(readActions(cell.node)) : -1

/** Starts to edit a cell, or moves to the first of its widgets. */
export function enterCell(cell: Item | undefined, context: KeyContext): unknown {
  if (!cell?.isUsable || !isCellRole(cell.role)) return unhandled
  const edit = editActionOf(cell)
  if (edit >= 0) return runAction(cell.node, edit)
  const first = cell.active ? undefined : widgetsIn(cell, context).getFirstItem()
  if (!first) return unhandled
  const missing = getMissingForFocus(cell.description)
  return missing ? cell.reportMissing(missing) : focusItem(first)
}

/** Starts to edit a cell, and types the key's character in place of its text. */
export function typeIntoCell(cell: Item | undefined, context: KeyContext): unknown {
  if (!cell?.isUsable || editActionOf(cell) < 0 || !runAction(cell.node, editActionOf(cell))) return unhandled
  const field = cell.reread()?.chain.findLast(({ description }) => description.text?.keyboard)
  const text = field && new FocusedText(field)
  text?.selectAll()
  return text?.type(context.text)
}
