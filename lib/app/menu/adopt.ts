// Takes over a GTK 3 menubar that the app has built itself.
import { show } from '../../common/printable'
import { didYouMean } from '../../common/suggest'
import type { GtkMenuItem, Menu3, MenuItem3, MenuShell3, Widget } from '../gtk-types'
import type { MacApplication } from '../macos/application'
import { handToMac, type RoleWidgets } from '../macos/menubars'
import { gtk3, instanceOf } from '../toolkit'

/** The items of an existing menubar that have a place of their own on macOS. */
export interface MenubarRoles {
  /** Moves to the app menu. */
  about?: GtkMenuItem
  /** Moves to the app menu. */
  preferences?: GtkMenuItem
  /** Is hidden on macOS, and elsewhere asks the quit handler. Connect nothing else to it. */
  quit?: GtkMenuItem
  /** The menu of the bar in which macOS lists windows. */
  window?: GtkMenuItem
  /** The Help menu of the bar. */
  help?: GtkMenuItem
}

/** An existing menubar that is kept in step with macOS. */
export interface AdoptedMenubar {
  /** Catches up with changes that C code made without a signal, or that were made with signals blocked. */
  sync(): void
}

/** @internal Checks the roles of `adoptMenubar`. It runs on every system, so that a mistake shows without a Mac. */
export function checkRoles(bar: MenuShell3, given: MenubarRoles): RoleWidgets {
  if (typeof given !== 'object' || given === null) {
    throw new TypeError(`adoptMenubar: the roles are ${show(given)}; pass an object such as { about, quit }`)
  }
  const names = ['about', 'preferences', 'quit', 'window', 'help']
  const declared = Object.entries(given).filter(([, value]) => value !== undefined)
  for (const [role, value] of declared) {
    if (!names.includes(role))
      throw new TypeError(`adoptMenubar: there is no role ${show(role)}${didYouMean(role, names)}`)
    const item = instanceOf(value, gtk3().MenuItem, `adoptMenubar: the ${role} item`, 'Gtk.MenuItem')
    if ((role === 'window' || role === 'help') && !(item.getParent() === bar && item.getSubmenu())) {
      throw new Error(
        `adoptMenubar: the ${role} item is not a menu of the bar; pass one that is on it and has a submenu`,
      )
    }
  }
  return Object.fromEntries(declared)
}

/** Calls `changed` after the changes to a tree of menus that Cocoa does not notice by itself. */
function watchSilentChanges(bar: MenuShell3, changed: () => void): void {
  const Gtk = gtk3()
  const watched = new WeakSet<Widget>()

  function watchItem(item: Widget): void {
    if (watched.has(item) || !(item instanceof Gtk.MenuItem)) return
    watched.add(item)
    item.connect('accel-closures-changed', changed)
    item.connect('notify::submenu', () => watchSubmenu(item))
    watchSubmenu(item)
  }

  function watchSubmenu(item: MenuItem3): void {
    const menu = item.getSubmenu()
    if (!menu || watched.has(menu)) return
    watched.add(menu)
    watchShell(menu)
    // Reordering emits no signal, so the method is wrapped, on this one object.
    const reorderChild = menu.reorderChild
    menu.reorderChild = function (this: Menu3, child, position) {
      reorderChild.call(this, child, position)
      changed()
    }
  }

  function watchShell(shell: MenuShell3): void {
    shell.getChildren().forEach(watchItem)
    shell.connect('insert', (item: Widget) => (watchItem(item), changed()), true)
    shell.connect('remove', () => changed(), true)
  }

  watchShell(bar)
}

/** @internal */
export function adoptOnMac(mac: MacApplication, bar: MenuShell3, widgets: RoleWidgets): AdoptedMenubar {
  const sync = (): void => mac.menubars.changed(bar)
  handToMac(mac, bar, widgets)
  watchSilentChanges(bar, sync)
  return { sync }
}
