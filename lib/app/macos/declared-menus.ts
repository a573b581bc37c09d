// Shows a declared menu on macOS with GTK 3: in the bar, the app menu and the Dock.
import type { MenuItem3, Window, Window3 } from '../gtk-types'
import { allEntries, entriesOf, type Entry, macArrangement, ownAppMenuItems } from '../menu/entries'
import {
  addGtk3Menubar,
  type BarView,
  Gtk3Item,
  Gtk3Menu,
  type Gtk3MenuContext,
  menuContextOf,
} from '../menu/gtk3-menubar'
import type { MenuModel } from '../menu/menu-model'
import { gtk3 } from '../toolkit'
import type { MacApplication } from './application'
import { handToMac } from './menubars'

function newAppMenuItem(entry: Entry, context: Gtk3MenuContext): Gtk3Item {
  const item = new Gtk3Item(entry, context)
  // GTK would ignore the shortcut of an item that is in none of its menus.
  item.widget.connect('can-activate-accel', () => item.widget.getSensitive())
  return item
}

/** Widgets for an app's own items. The library cannot take one out of the app menu, so a spare is hidden and reused. */
class AppMenuItems {
  private readonly separator = new (gtk3().SeparatorMenuItem)()
  private readonly made: { item: Gtk3Item; entry: Entry }[] = []

  constructor(private readonly context: Gtk3MenuContext) {}

  /** Shows the entries, and returns their widgets in order. */
  show(entries: readonly Entry[], isAfterOthers: boolean): MenuItem3[] {
    const spare = new Set(this.made)
    const used = entries.map((entry) => {
      const slot = [...spare].find((other) => other.entry.kind === entry.kind) ?? this.make(entry)
      spare.delete(slot)
      slot.item.show((slot.entry = entry))
      return slot.item.widget
    })
    for (const { item, entry } of spare) item.show({ ...entry, visible: false, shortcut: undefined })
    this.separator.setVisible(isAfterOthers && entries.some(({ visible }) => visible))
    return used.length > 0 ? [this.separator, ...used] : []
  }

  private make(entry: Entry): { item: Gtk3Item; entry: Entry } {
    const slot = { item: newAppMenuItem(entry, this.context), entry }
    this.made.push(slot)
    return slot
  }
}

/** The entry for a role, or a hidden one while it is undeclared, since the library cannot take a role back. */
function roleEntry(role: 'about' | 'preferences' | 'window' | 'help', entries: readonly Entry[]): Entry {
  const isMenu = role === 'window' || role === 'help'
  const [placeholder] = entriesOf([{ role, visible: false, ...(isMenu && { items: [] }) }]) as [Entry]
  const entry = allEntries(entries).find((other) => other.role === role)
  if (isMenu) return entry ?? placeholder
  if (!entry) return { ...placeholder, shortcut: undefined }
  // macOS supplies the label of About.
  return { ...entry, enabled: entry.usable, label: role === 'about' ? placeholder.label : entry.label }
}

/** The view that shows a bar at the top of the screen, with its role items in the app menu. */
export const macView =
  (mac: MacApplication): BarView =>
  (bar, context) => {
    const menu = new Gtk3Menu(bar, context)
    const about = newAppMenuItem(roleEntry('about', []), context)
    const preferences = newAppMenuItem(roleEntry('preferences', []), context)
    const own = new AppMenuItems(context)
    let isHandedOver = false

    return (entries) => {
      const arranged = macArrangement(entries)
      menu.show([
        ...arranged.filter(({ role }) => !role),
        roleEntry('window', arranged),
        roleEntry('help', arranged),
      ])
      about.show(roleEntry('about', entries))
      preferences.show(roleEntry('preferences', entries))
      const isAfterOthers = [about, preferences].some(({ widget }) => widget.getVisible())
      const menus = { window: menu.widgetOf('window'), help: menu.widgetOf('help') }
      if (!isHandedOver)
        handToMac(mac, bar, { about: about.widget, preferences: preferences.widget, ...menus })
      isHandedOver = true
      mac.menubars.placeInAppMenu(bar, preferences.widget, own.show(ownAppMenuItems(entries), isAfterOthers))
    }
  }

/** Shows a declaration as the menu of the Dock's icon. */
export function showInDock(model: MenuModel, mac: MacApplication): void {
  const menu = new Gtk3Menu(new (gtk3().Menu)(), menuContextOf(model))
  model.watch((entries) => menu.show(entries))
  mac.setDockMenu(menu.shell)
}

/**
 * Shows the declared menu when the last window's bar has gone, and during a modal dialog in place of an adopted bar,
 * which cannot be disabled. The library takes a bar only from a window, so this has one that is never shown.
 */
export class StandbyMenubar {
  private holder: Window3 | undefined

  constructor(
    private readonly mac: MacApplication,
    private readonly model: MenuModel,
    private readonly hasDeclaredBar: (window: Window) => boolean,
  ) {}

  update(isModal: boolean): void {
    const { menubars } = this.mac
    const active = menubars.activeWindow
    const mayShow = (window: Window): boolean => !isModal || this.hasDeclaredBar(window)
    if (active && active !== this.holder) {
      if (!mayShow(active)) this.show()
      return
    }
    // The library switches back by itself only when a window takes the focus.
    const focused = menubars.focusedWindow
    if (focused && mayShow(focused)) menubars.switchTo(focused)
    else if (!active && (menubars.hasBeenUsed || this.model.items.length > 0)) this.show()
  }

  private show(): void {
    if (this.holder) return this.mac.menubars.switchTo(this.holder)
    this.holder = new (gtk3().Window)()
    addGtk3Menubar(this.model, this.holder, undefined, macView(this.mac))
  }
}
