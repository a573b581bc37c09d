// Fixes GTK 4's own menus for screen readers and the keyboard: their names, their roles and the focus.
import { addon } from '../../gobject/addon'
import { cFunction, typeNamed } from '../../gobject/functions'
import { unsetValue, valueSize, withMemory } from '../../gobject/memory'
import type { Label, Widget, Widget4, Window } from '../gtk-types'
import { ancestorOf, glib, gtk4, typeNameOf, whenIdle, windowOf } from '../toolkit'

const updateProperties = cFunction<
  (widget: object, count: number, names: Int32Array, values: number) => void
>('Gtk', 'gtk_accessible_update_property_value', 'void (pointer, int, pointer, pointer)')

/** Sets the name that a screen reader gives a widget. It takes a GValue, which node-gtk cannot make safely. */
function setName(widget: object, label: string): void {
  withMemory(valueSize, (value) => {
    addon.setValue(value, typeNamed('gchararray'), label)
    updateProperties(widget, 1, Int32Array.of(gtk4().AccessibleProperty.LABEL), value)
    unsetValue(value)
  })
}

/** The items that are done. Once is enough, since an item whose text or kind changes is replaced. */
const labelled = new WeakSet<Widget4>()

function childrenOf(widget: Widget4): Widget4[] {
  const children = []
  for (let child = widget.getFirstChild(); child; child = child.getNextSibling()) children.push(child)
  return children
}

/** Names an item. GTK 4.18 takes the name from a label that it has silenced, and so finds none. */
function restoreName(item: Widget4, label: Label & Widget4): void {
  const Gtk = gtk4()
  if (label.getAccessibleRole() !== Gtk.AccessibleRole.PRESENTATION) return
  setName(item, label.getText())
  const ignoreLabel = (): void => item.resetRelation(Gtk.AccessibleRelation.LABELLED_BY)
  ignoreLabel()
  // GTK points at the label again with each change of state.
  // The handler ends itself, or it would keep a removed item alive.
  const handler = item.connect('notify', () => (item.getRoot() ? ignoreLabel() : item.disconnect(handler)))
}

/** Gives a check or radio item back the role that it loses on entering a window, by setting its kind again. */
function restoreRole(item: Widget4): void {
  if (typeNameOf(item) !== 'GtkModelButton') return
  const PLAIN = 0
  const kind = item.getProperty('role')
  if (kind === PLAIN || item.getAccessibleRole() !== gtk4().AccessibleRole.MENU_ITEM) return
  item.setProperty('role', PLAIN)
  item.setProperty('role', kind)
}

function labelItem(item: Widget4, children: Widget4[]): void {
  const Gtk = gtk4()
  const label = children.find((child): child is Label & Widget4 => child instanceof Gtk.Label)
  if (!label) return
  labelled.add(item)
  restoreRole(item)
  restoreName(item, label)
  const menu = children.find((child) => child instanceof Gtk.Popover)
  if (menu) setName(menu, label.getText())
}

function labelBelow(widget: Widget4): void {
  const children = childrenOf(widget)
  if (!labelled.has(widget)) labelItem(widget, children)
  children.forEach(labelBelow)
}

/** Names any new menus and items of the menubar that is a child of `container`. */
export function labelMenus(container: Widget4): void {
  childrenOf(container)
    .filter((child) => child instanceof gtk4().PopoverMenuBar)
    .forEach(labelBelow)
}

const isInBar = (widget: Widget): boolean => ancestorOf(widget, gtk4().PopoverMenuBar) !== undefined

const lastInContent = new WeakMap<Window, Widget>()
const watchedMenus = new WeakSet<Widget>()

/** The widget that has a window's focus, or that lent it to the menubar. */
export function contentFocusOf(window: Window): Widget | undefined {
  const focus = window.getFocus()
  if (focus && !isInBar(focus)) return focus
  const last = lastInContent.get(window)
  return last && windowOf(last) === window && last.getMapped() ? last : undefined
}

/** Gives the focus back to the window's content, unless a menu is still open. */
export function restoreFocus(window: Window): void {
  const [focus, last] = [window.getFocus(), contentFocusOf(window)]
  if (!last) return
  if (focus && (!isInBar(focus) || ancestorOf(focus, gtk4().Popover)?.getMapped())) return
  window.setFocus(last)
}

/** Restores the focus whenever a menu closes. GTK 4 leaves it on the menubar, where typing goes nowhere. */
export function restoreFocusAfterMenus(window: Window): void {
  const onFocusChange = (): void => {
    const focus = window.getFocus()
    if (!focus) return
    if (!isInBar(focus)) return void lastInContent.set(window, focus)
    const menu = ancestorOf(focus, gtk4().Popover)
    if (!menu || watchedMenus.has(menu)) return
    watchedMenus.add(menu)
    // The focus is restored after GTK has opened the next menu, if it is going to, but before the next key.
    menu.connect('closed', () => whenIdle(() => restoreFocus(window), glib().PRIORITY_HIGH))
  }
  window.connect('notify::focus-widget', onFocusChange)
  onFocusChange()
}
