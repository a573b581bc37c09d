import type { Box3, MenuShell3, Window3 } from '../gtk-types'
import type { MacApplication } from '../macos/application'
import { gtk3 } from '../toolkit'
import { allEntries, entriesOf, type Entry } from './entries'
import { Gtk3Menu, type Gtk3MenuContext } from './gtk3-menu'
import { AppMenuItems, newAppMenuItem } from '../macos/app-menu-items'
import { macArrangement, ownAppMenuItems } from '../macos/arrangement'
import { handToMac } from '../macos/handover'
import type { MenuModel } from './menu-model'

type View = (entries: readonly Entry[]) => void

/** Puts a window's content in a box, so that something can go above it. */
function wrapContent(window: Window3): Box3 {
  const Gtk = gtk3()
  const box = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL, visible: true })
  const [content, focus] = [window.getChild(), window.getFocus()]
  if (content) {
    window.remove(content)
    box.packStart(content, true, true, 0)
  }
  window.add(box)
  if (focus) window.setFocus(focus)
  return box
}

function windowView(bar: MenuShell3, context: Gtk3MenuContext): View {
  const menu = new Gtk3Menu(bar, context)
  return (entries) => {
    menu.show(entries)
    menu.setRadioRoles()
    bar.setVisible(entries.some((entry) => entry.visible))
  }
}

/** The library cannot take a role back, so each role keeps one widget, which is hidden while undeclared. */
function roleEntry(role: 'about' | 'preferences' | 'window' | 'help', entries: readonly Entry[]): Entry {
  const isMenu = role === 'window' || role === 'help'
  const [placeholder] = entriesOf([{ role, visible: false, ...(isMenu && { items: [] }) }]) as [Entry]
  const entry = allEntries(entries).find((other) => other.role === role)
  if (isMenu) return entry ?? placeholder
  if (!entry) return { ...placeholder, shortcut: undefined }
  // macOS words About itself.
  return { ...entry, enabled: entry.usable, label: role === 'about' ? placeholder.label : entry.label }
}

function macView(bar: MenuShell3, context: Gtk3MenuContext, mac: MacApplication): View {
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
    const followsOthers = [about, preferences].some(({ widget }) => widget.getVisible())
    const menus = { window: menu.widgetOf('window'), help: menu.widgetOf('help') }
    if (!isHandedOver) handToMac(mac, bar, { about: about.widget, preferences: preferences.widget, ...menus })
    isHandedOver = true
    mac.menubars.followInAppMenu(bar, preferences.widget, own.show(ownAppMenuItems(entries), followsOthers))
  }
}

/** Gives a GTK 3 window a bar of its own that follows the declaration. */
export function addGtk3Menubar(
  model: MenuModel,
  window: Window3,
  box: Box3 | undefined,
  mac: MacApplication | undefined,
): void {
  const Gtk = gtk3()
  const bar = new Gtk.MenuBar()
  bar.setNoShowAll(true)
  const container = box ?? wrapContent(window)
  container.packStart(bar, false, false, 0)
  container.reorderChild(bar, 0)

  const context = { accelerators: new Gtk.AccelGroup(), choose: (key: string) => model.choose(key) }
  window.addAccelGroup(context.accelerators)
  const watching = model.watch(mac ? macView(bar, context, mac) : windowView(bar, context))
  bar.connect('destroy', () => watching.dispose())
}

/** Shows a declaration as the menu of the Dock's icon. */
export function showInDock(model: MenuModel, mac: MacApplication): void {
  const Gtk = gtk3()
  const context = { accelerators: new Gtk.AccelGroup(), choose: (key: string) => model.choose(key) }
  const menu = new Gtk3Menu(new Gtk.Menu(), context)
  model.watch((entries) => menu.show(entries))
  mac.setDockMenu(menu.shell)
}
