import type { Application, Box4, MenuModel as GioMenu, Window4 } from '../gtk-types'
import { gtk4, isMac } from '../toolkit'
import { allEntries } from './entries'
import { Gtk4Actions } from './gtk4-actions'
import { Gtk4Menu } from './gtk4-menu'
import { macArrangement } from './mac-arrangement'
import type { MenuModel } from './menu-model'

/** False on macOS under X11, where the bar stays in the window. */
const barIsNative = (): boolean => isMac() && gtk4().Settings.getDefault().gtkShellShowsMenubar

/** Puts a window's content in a box, so that something can go above it. */
function wrapContent(window: Window4): Box4 {
  const Gtk = gtk4()
  const box = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  const [content, focus] = [window.getChild(), window.getFocus()]
  window.setChild(box)
  if (content) box.append(Object.assign(content, { vexpand: true }))
  if (focus) window.setFocus(focus)
  return box
}

/** The declaration as the application's menubar and actions, which all GTK 4 windows share. */
export class Gtk4Menubar {
  private readonly gioMenu: GioMenu
  private isInstalled = false

  /** Make it after startup, which on macOS overwrites the shortcuts of Quit and Preferences. */
  constructor(
    model: MenuModel,
    private readonly application: Application,
  ) {
    const actions = new Gtk4Actions(application, (key) => model.choose(key))
    const menu = new Gtk4Menu(actions)
    this.gioMenu = menu.model
    model.watch((entries) => {
      const active = allEntries(entries).filter((entry) => entry.kind !== 'separator')
      for (const entry of active) actions.show(entry)
      // On macOS GTK builds the app menu from the actions alone.
      menu.show(barIsNative() ? macArrangement(entries) : entries)
      actions.keepOnly(new Set(active.map((entry) => entry.key)))
      if (entries.length > 0) this.install()
    })
  }

  addTo(window: Window4, box: Box4 | undefined): void {
    const Gtk = gtk4()
    if (barIsNative()) return
    if (!box && window instanceof Gtk.ApplicationWindow) return this.showBuiltIn(window)
    ;(box ?? wrapContent(window)).prepend(Gtk.PopoverMenuBar.newFromModel(this.gioMenu))
  }

  private showBuiltIn(window: { setShowMenubar(show: boolean): void }): void {
    // A window looks for the application's menubar only once, when it is first shown.
    this.install()
    window.setShowMenubar(true)
  }

  /** Not done for an app that declares no menu, which may have a menubar of its own. */
  private install(): void {
    if (!this.isInstalled) this.application.setMenubar(this.gioMenu)
    this.isInstalled = true
  }
}
