// What keys do to a popup: open it, move the focus into it or back out, and close it.
import { isDialogRole } from '../schema/roles'
import { type PopupKind, popupKinds } from '../tree/places'
import { closePopup, readOpened } from '../tree/popups'
import { readActiveIndex, readSelectedIndexes } from '../tree/reader'
import { readText } from '../tree/readings'
import type { KeyContext } from './bindings'
import { focusCell, focusItem } from './commands'
import type { Item } from './item'
import { GridNavigator, ListNavigator } from './navigation'
import { stopsIn } from './tab-stops'

/** Which part of a popup gets the focus. With `chosen` it is the control's value, and with `none` the app's choice. */
export type Target = 'first' | 'last' | 'chosen' | 'none'

/** The option that is a combo box's value: the selected one, or else the one that it shows, or else the active one. */
function getChosenItem(list: ListNavigator): Item | undefined {
  const { container, current } = list
  const selected = container.child(readSelectedIndexes(container.node)[0] ?? -1)
  if (selected && list.canFocus(selected)) return selected
  const box = container.parent
  const shown = box && (readText(box.node) ?? box.activePart?.label)
  if (!shown || current?.label === shown) return current
  return list.findItem(undefined, 1, { name: 'chosen', test: ({ label }) => label === shown }) ?? current
}

export function focusIn(popup: Item, target: Target, context: KeyContext): void {
  if (isDialogRole(popup.role)) return void (popup.active ?? focusItem(stopsIn(popup)[0]))
  if (target === 'none') return
  if (popup.description.table) {
    const cells = new GridNavigator(popup, context)
    return void focusCell(cells, target === 'last' ? cells.getLastCell() : cells.getFirstCell())
  }
  const list = new ListNavigator(popup, context)
  const chosen = target === 'chosen' ? getChosenItem(list) : undefined
  focusItem(chosen ?? (target === 'last' ? list.getLastItem() : list.getFirstItem()))
}

/** Opens a popup unless it is open, and gives it if it is described. A real widget moves the focus itself. */
export function openPopup(
  opener: Item,
  kind: PopupKind,
  target: Target,
  context: KeyContext,
): Item | undefined {
  const { node, description } = opener
  if (!readOpened(node, kind) && !node.run(`${kind}.open`, description[kind]?.open)) return undefined
  const popup = opener.reread()?.popup
  if (popup) focusIn(popup, target, context)
  return popup?.reread()
}

/** Closes the popups that an item has open, and those within them, from the inside out. */
export function closeAllIn(item: Item): void {
  const inner = item.popup ?? item.active
  if (inner) closeAllIn(inner)
  for (const kind of popupKinds) closePopup(item.node, kind)
}

/** Takes the focus from a text's open list of completions back to the text. The list stays open. */
export function returnToText({ popup }: Item): void {
  if (popup?.node.place.kind === 'popup' && readActiveIndex(popup.node) >= 0)
    popup.node.run('setActiveChild', popup.description.setActiveChild, -1)
}
