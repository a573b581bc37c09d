import type { MenuItem3, MenuShell3 } from '../gtk-types'
import type { MacApplication } from './application'
import { keepHidden } from './menubars'
import { gtk3 } from '../toolkit'
import type { Role } from '../menu/item'

export type RoleWidgets = Partial<Record<Role, MenuItem3>>

/** Gives a bar to Cocoa, and then its role items, in the order that the library needs. */
export function handToMac(mac: MacApplication, bar: MenuShell3, roles: RoleWidgets): void {
  const { about, preferences, quit, window, help } = roles
  if (quit) keepHidden(quit)
  mac.setMenuBar(bar)
  if (about) mac.setAboutItem(about)
  if (preferences) addPreferences(mac, preferences, about)
  if (help) mac.setHelpMenu(help)
  if (window) mac.setWindowMenu(window)
  mac.menubars.changed(bar)
}

function addPreferences(mac: MacApplication, preferences: MenuItem3, about: MenuItem3 | undefined): void {
  const Gtk = gtk3()
  // Whatever goes first is relabelled as About.
  if (!about) mac.setAboutItem(new Gtk.MenuItem({ label: 'About' }))
  const separator = new Gtk.SeparatorMenuItem()
  // Inserting an item shows it.
  const wasVisible = preferences.getVisible()
  mac.insertAppMenuItem(separator, 1)
  mac.insertAppMenuItem(preferences, 2)
  preferences.setVisible(wasVisible)

  const showSeparator = (): void =>
    separator.setVisible(preferences.getVisible() && about?.getVisible() === true)
  for (const item of [about, preferences]) item?.connect('notify::visible', showSeparator)
  showSeparator()
}
