// Popups: which one a control has open, whether it has the focus, and its node in the tree.
//
// A popup's node is a child of the control that opened it, but is none of that control's parts, so a table or a lazy
// list can have one too.
import type { AnyDescription } from '../schema/description'
import { haveSameInterfaces } from '../schema/interfaces'
import { isDialogRole, isMenuRole } from '../schema/roles'
import type { AccessibleNode } from './node'
import { isPopupPlace, type PopupKind, popupKinds } from './places'
import { isToolkitObject } from './readings'

/** What `get` gives while a popup is open: a description, or the real widget that is the popup. */
export const readOpened = (node: AccessibleNode, kind: PopupKind): object | undefined =>
  node.read(`${kind}.get`, node.description[kind]?.get)

/** The described popup that a node has open. Its context menu lies over its other popup. */
export function readPopup(
  node: AccessibleNode,
): { kind: PopupKind; description: AnyDescription } | undefined {
  for (const kind of popupKinds) {
    const opened = readOpened(node, kind)
    if (opened && !isToolkitObject(opened)) return { kind, description: node.checkPart(opened) }
  }
  return undefined
}

/** Whether a popup has the focus with no active part. A list leaves it with the control, whose text may be in use. */
export const holdsFocus = (popup: AccessibleNode): boolean =>
  isMenuRole(popup.role()) || isDialogRole(popup.role())

/** The nearest popup that a node is, or is in. */
export function popupAround(node: AccessibleNode | undefined): AccessibleNode | undefined {
  return !node || isPopupPlace(node.place) ? node : popupAround(node.parent)
}

/** Closes a node's popup if it is open. */
export function closePopup(node: AccessibleNode, kind: PopupKind): void {
  if (readOpened(node, kind)) node.run(`${kind}.close`, node.description[kind]?.close)
}

/** Gives a function that closes the menus and lists around an item, from the inside out. A dialog stays open. */
export function closerFor(item: AccessibleNode): () => void {
  const openers: [AccessibleNode, PopupKind][] = []
  for (let popup = popupAround(item); popup?.parent; popup = popupAround(popup.parent)) {
    if (isDialogRole(popup.role())) break
    openers.push([popup.parent, popup.place.kind as PopupKind])
  }
  return () => openers.forEach(([opener, kind]) => closePopup(opener, kind))
}

/** Makes the node for the popup that is open, if one is. */
export function createPopup(node: AccessibleNode): AccessibleNode | undefined {
  const opened = readPopup(node)
  return opened && node.createChild({ kind: opened.kind }, opened.description)
}

/** Brings a node's popup up to date, and emits the events for one that has opened or closed. */
export function refreshPopup(node: AccessibleNode): void {
  const [old, opened] = [node.popup, readPopup(node)]
  const isSame =
    old &&
    old.place.kind === opened?.kind &&
    old.description.key === opened.description.key &&
    haveSameInterfaces(old.description, opened.description)
  if (isSame) {
    old.description = opened.description
    return old.refresh()
  }
  if (old) {
    node.popup = undefined
    node.notify({ type: 'popup-closed', child: old })
    old.retire()
  }
  node.popup = opened && node.createChild({ kind: opened.kind }, opened.description)
  if (node.popup) node.notify({ type: 'popup-opened', child: node.popup })
}
