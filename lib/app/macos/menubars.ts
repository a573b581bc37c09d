// Hands GTK 3's menubars over to Cocoa, and keeps Cocoa's copies in sync. "The library" is gtk-mac-integration.
import type { Application } from '../../../typings/GtkosxApplication-1.0'
import type { MenuItem3, MenuShell3, Widget, Window } from '../gtk-types'
import type { Role } from '../menu/item'
import { batched, gdk, gtk3, hasFocus, instanceOf, windowOf } from '../toolkit'
import type { MacApplication } from './application'

/** The system's items in the app menu: Services, Hide, Hide Others, Show All and three separators. */
const ITEMS_BEFORE_QUIT = 7

interface HandedBar {
  readonly widget: MenuShell3
  readonly window: Window
  /** The app menu up to Quit, with `undefined` for the system's items. Cocoa holds no reference to the others. */
  readonly appMenu: (Widget | undefined)[]
  /** Items of the app menu whose shortcuts have changed. A sync does not reach them, so they are inserted again. */
  readonly staleAppMenuItems: Set<Widget>
  /** Items of the app menu, each of which belongs straight after the one before. */
  run: readonly Widget[]
  isStale: boolean
}

/** Checks that a value is a menubar in a window, which the library needs and does not check. */
export function menubarInWindow(value: unknown, caller: string): [MenuShell3, Window] {
  const bar = instanceOf(value, gtk3().MenuBar, `${caller}: the menubar`, 'Gtk.MenuBar')
  const window = windowOf(bar)
  if (window) return [bar, window]
  throw new Error(`${caller}: the menubar is not in a window yet; add it to its window first`)
}

/** Hides a widget in a way that survives a later `showAll`, which must still reach its children. */
function keepHidden(widget: Widget): void {
  widget.setVisible(false)
  widget.connect('show', () => widget.setVisible(false), true)
}

/** The bars that Cocoa mirrors. The library acts only on the active one, and cannot say which that is. */
export class MacMenubars {
  /** Whether any bar has been handed over. */
  hasBeenUsed = false
  /** Called when a window has taken the focus, and the library has put up its bar. */
  onSwitch: (() => void) | undefined
  private readonly bars = new Map<MenuShell3, HandedBar>()
  private active: HandedBar | undefined
  private readonly syncSoon = batched(() => this.syncActive())

  constructor(private readonly native: Application) {}

  /** Gives a bar to Cocoa, unless Cocoa has it already: a second handover would empty its app menu. */
  handOver(widget: MenuShell3, window: Window): void {
    if (this.bars.has(widget)) return
    const bar: HandedBar = {
      widget,
      window,
      run: [],
      appMenu: Array.from({ length: ITEMS_BEFORE_QUIT }),
      staleAppMenuItems: new Set(),
      isStale: false,
    }
    keepHidden(widget)
    // Without Quartz accelerators GTK handles shortcuts, and it ignores those of a hidden bar.
    widget.connect('can-activate-accel', () => widget.getSensitive())
    this.native.setMenuBar(widget)
    this.hasBeenUsed = true
    this.bars.set(widget, (this.active = bar))

    window.connect('focus-in-event', () => {
      this.active = this.bars.get(widget) ?? this.active
      this.syncActive()
      return false
    })
    // This handler runs after GTK's own, so that the window counts as active.
    window.connect('focus-in-event', () => (this.onSwitch?.(), false), true)
    widget.connect('destroy', () => {
      this.bars.delete(widget)
      if (this.active === bar) this.active = undefined
    })
  }

  /** Syncs a bar at the end of this batch of changes, or else when its window next has the focus. */
  changed(widget: MenuShell3): void {
    const bar = this.bars.get(widget)
    if (bar) bar.isStale = true
    this.syncSoon()
  }

  /** Places items straight after `leader` in a bar's app menu, at that bar's next sync. */
  placeInAppMenu(widget: MenuShell3, leader: Widget, items: readonly Widget[]): void {
    const bar = this.bars.get(widget)
    if (bar) bar.run = [leader, ...items]
    this.changed(widget)
  }

  /** The window whose bar Cocoa shows, unless that has been destroyed. */
  get activeWindow(): Window | undefined {
    return this.active?.window
  }

  /** The window with the focus, if it has a bar. */
  get focusedWindow(): Window | undefined {
    return [...this.bars.values()].map(({ window }) => window).find(hasFocus)
  }

  /** Makes Cocoa show a window's bar, by faking its focus. The only other way would build the app menu again. */
  switchTo(window: Window): void {
    window.emit('focus-in-event', gdk().Event.new(gdk().EventType.FOCUS_CHANGE))
  }

  syncAll(): void {
    for (const bar of this.bars.values()) bar.isStale = true
    this.syncActive()
  }

  activeBar(caller: string): MenuShell3 {
    return this.requireActive(caller).widget
  }

  /** Records an item of the active bar's app menu, if `index` is ahead of Quit. */
  claimAppMenuSlot(item: Widget, index: number, caller: string): void {
    const { widget, appMenu, staleAppMenuItems } = this.requireActive(caller)
    const present = appMenu.indexOf(item)
    const last = appMenu.length - (present < 0 ? 0 : 1)
    if (!Number.isInteger(index) || index < 0 || index > last) {
      throw new RangeError(
        `${caller}: the index must be a whole number from 0 to ${last}, which is just before Quit`,
      )
    }
    if (present >= 0) appMenu.splice(present, 1)
    else item.connect('accel-closures-changed', () => (staleAppMenuItems.add(item), this.changed(widget)))
    appMenu.splice(index, 0, item)
  }

  private requireActive(caller: string): HandedBar {
    if (this.active) return this.active
    throw new Error(`${caller}: there is no menubar to act on; call setMenuBar first`)
  }

  private syncActive(): void {
    if (!this.active?.isStale) return
    this.active.isStale = false
    this.native.syncMenubar()
    const { appMenu, staleAppMenuItems, run } = this.active
    run.slice(1).forEach((item, before) => {
      const [present, leader] = [appMenu.indexOf(item), appMenu.indexOf(run[before])]
      if (present === leader + 1) return
      this.claimAppMenuSlot(item, present >= 0 && present < leader ? leader : leader + 1, 'inAppMenu')
      this.insertKeepingVisibility(item, appMenu.indexOf(item))
    })
    for (const item of staleAppMenuItems) this.insertKeepingVisibility(item, appMenu.indexOf(item))
    staleAppMenuItems.clear()
  }

  private insertKeepingVisibility(item: Widget, index: number): void {
    const wasVisible = item.getVisible()
    this.native.insertAppMenuItem(item, index)
    item.setVisible(wasVisible)
  }
}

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
  // The library relabels the first item as About, so a hidden one takes that place.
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
