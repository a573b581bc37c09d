// Supplies the names and roles that GTK 4's own menus fail to give a screen reader.
import { createRequire } from 'node:module'
import type * as AccessibleLabel from './accessible-label'
import type { Label4, Widget4 } from '../gtk-types'
import { gtk4, typeNameOf } from '../toolkit'

/** An item's text and kind never change, since the item is replaced instead. */
const described = new WeakSet<Widget4>()

function childrenOf(widget: Widget4): Widget4[] {
  const children = []
  for (let child = widget.getFirstChild(); child; child = child.getNextSibling()) children.push(child)
  return children
}

function setName(widget: Widget4, name: string): void {
  // Loaded here, so that merely importing the package needs no addon.
  ;(createRequire(__filename)('./accessible-label') as typeof AccessibleLabel).setAccessibleLabel(
    widget,
    name,
  )
}

/** GTK 4.18 takes an item's name from a label that it has silenced, and so finds none. */
function restoreName(item: Widget4, label: Label4): void {
  const Gtk = gtk4()
  if (label.getAccessibleRole() !== Gtk.AccessibleRole.PRESENTATION) return
  setName(item, label.getText())
  const ignoreLabel = (): void => item.resetRelation(Gtk.AccessibleRelation.LABELLED_BY)
  ignoreLabel()
  // GTK points at the label again with each change of state. The handler would keep a removed item alive.
  const handler = item.connect('notify', () => (item.getRoot() ? ignoreLabel() : item.disconnect(handler)))
}

/** A check or radio item loses its accessible role on entering a window, and regains it when its kind changes. */
function restoreRole(item: Widget4): void {
  if (typeNameOf(item) !== 'GtkModelButton') return
  const PLAIN = 0
  const kind = item.getProperty('role')
  if (kind === PLAIN || item.getAccessibleRole() !== gtk4().AccessibleRole.MENU_ITEM) return
  item.setProperty('role', PLAIN)
  item.setProperty('role', kind)
}

function describeItem(item: Widget4, children: Widget4[]): void {
  const Gtk = gtk4()
  const label = children.find((child): child is Label4 => child instanceof Gtk.Label)
  if (!label) return
  described.add(item)
  restoreRole(item)
  restoreName(item, label)
  const menu = children.find((child) => child instanceof Gtk.Popover)
  if (menu) setName(menu, label.getText())
}

function describeBelow(widget: Widget4): void {
  const children = childrenOf(widget)
  if (!described.has(widget)) describeItem(widget, children)
  children.forEach(describeBelow)
}

/** Describes any new menus and items of the menubar that is a child of `container`. */
export function describeMenus(container: Widget4): void {
  childrenOf(container)
    .filter((child) => child instanceof gtk4().PopoverMenuBar)
    .forEach(describeBelow)
}
