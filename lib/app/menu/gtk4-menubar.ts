import type { Application, Box4, MenuModel as GioMenu, Widget4, Window, Window4 } from '../gtk-types'
import { batched, glib, gtk4, gtkIsAtLeast, isMac } from '../toolkit'
import { allEntries, type Entry } from './entries'
import { describeMenus } from './gtk4-accessibility'
import { Gtk4Actions } from './gtk4-actions'
import { FocusReturn } from './gtk4-focus'
import { Gtk4Menu } from './gtk4-menu'
import { macArrangement, wholeAppMenu } from '../macos/arrangement'
import type { MenuModel } from './menu-model'

/** False on macOS under X11, where the bar stays in the window. */
export const barIsNative = (): boolean => isMac() && gtk4().Settings.getDefault().gtkShellShowsMenubar

/** GTK builds the app menu from three actions alone, but older releases drop it once there is a menubar. */
const nativeArrangement = (entries: readonly Entry[]): Entry[] =>
  gtkIsAtLeast(14, 2) ? macArrangement(entries, false) : [wholeAppMenu(entries), ...macArrangement(entries)]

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
  private readonly focus = new FocusReturn()
  private readonly barParents = new WeakMap<Window, Widget4>()
  // Ahead of any client's request.
  private readonly describeSoon = batched(() => this.describeAll(), glib().PRIORITY_HIGH)
  private isInstalled = false

  /** Make it after startup, which on macOS overwrites the shortcuts of Quit and Preferences. */
  constructor(
    model: MenuModel,
    private readonly application: Application,
  ) {
    const actions = new Gtk4Actions(application, (key) => {
      // First, since a command such as Paste acts on whatever has the focus.
      const window = application.getActiveWindow()
      if (window) this.focus.restore(window)
      model.choose(key)
    })
    const menu = new Gtk4Menu(actions)
    this.gioMenu = menu.model
    model.watch((entries) => {
      const active = allEntries(entries).filter((entry) => entry.kind !== 'separator')
      for (const entry of active) actions.show(entry)
      menu.show(barIsNative() ? nativeArrangement(entries) : entries)
      actions.keepOnly(new Set(active.map((entry) => entry.key)))
      if (entries.length > 0) this.install()
      this.describeSoon()
    })
  }

  addTo(window: Window4, box: Box4 | undefined): void {
    const Gtk = gtk4()
    if (barIsNative()) return
    this.focus.watch(window)
    window.connect('map', this.describeSoon)
    this.describeSoon()
    if (!box && window instanceof Gtk.ApplicationWindow) {
      this.barParents.set(window, window)
      return this.showBuiltIn(window)
    }
    const parent = box ?? wrapContent(window)
    parent.prepend(Gtk.PopoverMenuBar.newFromModel(this.gioMenu))
    this.barParents.set(window, parent)
  }

  private describeAll(): void {
    for (const window of this.application.getWindows()) {
      const parent = this.barParents.get(window)
      if (parent) describeMenus(parent)
    }
  }

  private showBuiltIn(window: { setShowMenubar(show: boolean): void }): void {
    // A window looks for the application's menubar only once, when it is first shown.
    if (!this.application.getMenubar()) this.install()
    window.setShowMenubar(true)
  }

  /** Not done for an app that declares no menu, which may have a menubar of its own. */
  private install(): void {
    if (!this.isInstalled) this.application.setMenubar(this.gioMenu)
    this.isInstalled = true
  }
}
