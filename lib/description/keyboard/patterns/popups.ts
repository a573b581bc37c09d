// The keys of controls that have a popup: menu buttons, combo boxes, texts with completions, and context menus.
import { isDialogRole, isMenuRole } from '../../schema/roles'
import { closePopup, closerFor, readOpened } from '../../tree/popups'
import { readActions } from '../../tree/readings'
import { completesText } from '../../tree/states'
import {
  type Bindings,
  bindMoves,
  type KeyContext,
  orientationOf,
  type Pattern,
  unhandled,
} from '../bindings'
import { activate, focusItem, hasAction, setSelected } from '../commands'
import type { Item } from '../item'
import { ListNavigator } from '../navigation'
import { patternOf } from '../needs'
import { closeAllIn, focusIn, openPopup, type Target } from '../popups'
import { isTabStop } from '../tab-stops'
import { rangeOf, TextEditor } from '../text/editor'
import { getItemForTypeAhead } from '../type-ahead'

/** Whether Up and Down belong to the container that a control is in, as they do in a grid or a list. */
function isInColumn(item: Item): boolean {
  if (isTabStop(item)) return false
  const container = item.parent?.lineage.findLast(({ isGroup }) => !isGroup)
  if (!container || !patternOf(container.role, container.description)) return false
  return container.description.table !== undefined || orientationOf(container) === 'vertical'
}

/** How far back from the caret a word that is being completed may start, in string indexes. */
const maxWordLength = 200

/** Puts an option's label in a text: in place of all of a combo box's, or else of the word before the caret. */
function complete(text: Item, label: string): void {
  const editor = new TextEditor(text)
  const { buffer } = editor
  if (!completesText(text.node)) return void editor.edit([{ start: 0, end: buffer.length }], label)
  const { start: from, end } = rangeOf(editor.cursor())
  const before = buffer.slice(editor.clamp(from - maxWordLength), from)
  const typed = /[\p{L}\p{M}\p{N}_]*$/u.exec(before)?.[0] ?? ''
  editor.edit([{ start: from - typed.length, end }], label)
}

/** Makes the active option the control's value, and closes the popup. */
function accept(popup: Item): void {
  const [option, opener] = [popup.active?.chain.at(-1), popup.parent as Item]
  const close = closerFor(popup.node)
  if (option?.isUsable) {
    const label = option.label
    if (option.index >= 0 && option.parent?.description.selection?.set)
      setSelected(option.parent, [option.index])
    if (hasAction(option)) activate(option)
    else if (opener.isEditable) complete(opener, label)
    else if (!opener.description.text && opener.count > option.index) focusItem(opener.child(option.index))
  }
  close()
}

/** Closes the popup and then moves on. Passing the key on would not do, since a popover would take it. */
const bindTab = (close: () => void, { tab }: KeyContext): Bindings => ({
  Tab: () => (close(), tab(false)),
  'Shift+Tab': () => (close(), tab(true)),
})

/** The keys of an open list, tree or grid. The arrows only move in it, so that Escape leaves the value as it was. */
function bindChoices(popup: Item, context: KeyContext): Bindings {
  const opener = popup.parent as Item
  const canType = opener.isEditable
  const choose = (): void => accept(popup)
  const accepting: Bindings = {
    Enter: choose,
    'Alt+Up': canType ? () => closeAllIn(opener) : choose,
    // In a text with completions Tab only accepts, as in code editors.
    ...(completesText(opener.node)
      ? { ...bindTab(() => closeAllIn(opener), context), Tab: choose }
      : bindTab(choose, context)),
  }
  if (patternOf(popup.role, popup.description) !== 'listbox') return accepting
  const list = new ListNavigator(popup, context, { wraps: canType })
  const { Up, Down, Home, End } = bindMoves(list, focusItem, 'vertical')
  const type = (): unknown => focusItem(getItemForTypeAhead(list))
  const space = (): unknown => {
    const typed = getItemForTypeAhead(list)
    return typed ? focusItem(typed) : choose()
  }
  return {
    ...accepting,
    ...{ Up, Down },
    PageDown: () => focusItem(list.getItemPageBelow()),
    PageUp: () => focusItem(list.getItemPageAbove()),
    ...(!canType && { Home, End, Character: type, Space: space }),
  }
}

/** The keys that the popup itself has, while the focus is in it. They come before those of its role. */
export const popup: Pattern = (item, context) => {
  const opener = item.parent as Item
  const close = (): void => closeAllIn(opener)
  if (isDialogRole(item.role)) return item.description.dismiss ? {} : { Escape: close }
  if (!isMenuRole(item.role)) return { ...bindChoices(item, context), Escape: close }
  return { Escape: close, ...bindTab(closerFor(item.node), context) }
}

/** The keys of a control whose popup is open, while the focus is not in the popup. */
function bindOpen(item: Item, context: KeyContext): Bindings {
  const close = (): void => closePopup(item.node, 'popup')
  const closeAndPassOn = (): unknown => (close(), unhandled)
  const enter = (target: Target) => (): unknown => item.popup && focusIn(item.popup, target, context)
  return {
    Down: enter('first'),
    Up: enter('last'),
    'Alt+Up': close,
    Escape: close,
    Enter: item.isEditable ? closeAndPassOn : close,
    ...bindTab(close, context),
    ...(!item.isEditable && { Space: close }),
  }
}

function bindClosed(item: Item, context: KeyContext): Bindings {
  const open = (target: Target) => (): unknown => openPopup(item, 'popup', target, context)
  const vertical = (down: Target, up: Target): Bindings =>
    isInColumn(item) || (item.description.text && new TextEditor(item).isMultiline)
      ? {}
      : { Down: open(down), Up: open(up) }
  if (completesText(item.node))
    return { 'Primary+Space': open('first'), 'Alt+Down': open('none'), ...vertical('first', 'last') }
  if (item.isEditable) return { 'Alt+Down': open('none'), ...vertical('first', 'last') }
  if (item.role !== 'combobox') {
    const press = readActions(item.node).length === 0 && { Enter: open('first'), Space: open('first') }
    return { ...press, 'Alt+Down': open('first'), ...vertical('first', 'last') }
  }
  const opening = { Enter: open('chosen'), Space: open('chosen'), 'Alt+Down': open('chosen') }
  // A box that has its options as children moves among them without opening, as GTK's own does.
  if (item.description.setActiveChild) return opening
  const type = (): unknown => {
    const opened = openPopup(item, 'popup', 'chosen', context)
    return opened && focusItem(getItemForTypeAhead(new ListNavigator(opened, context)))
  }
  return {
    ...opening,
    ...vertical('chosen', 'first'),
    Home: open('first'),
    End: open('last'),
    Character: type,
  }
}

/** The keys that `popup` and `contextMenu` give a control. They come before those of its role. */
export const opener: Pattern = (item, context): Bindings => {
  const { popup, contextMenu } = item.description
  const openMenu = (): unknown => (
    closePopup(item.node, 'popup'),
    openPopup(item, 'contextMenu', 'first', context)
  )
  const forMenu = contextMenu && { Menu: openMenu, 'Shift+F10': openMenu }
  // A menu's own keys open its items' submenus.
  const isInMenu = item.role === 'menuitem' && item.parent !== undefined
  if (
    !popup ||
    isInMenu ||
    item.active?.isPopup ||
    (item.state('readonly') && item.description.text?.replace)
  )
    return { ...forMenu }
  return { ...forMenu, ...(readOpened(item.node, 'popup') ? bindOpen : bindClosed)(item, context) }
}
