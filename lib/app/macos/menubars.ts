import type { Application } from '../../../typings/GtkosxApplication-1.0'
import { hasFocus } from '../focus'
import type { MenuShell3, Widget, Window } from '../gtk-types'
import { batched, gdk, gtk3, instanceOf, windowOf } from '../toolkit'

/** Separator, Services, separator, Hide, Hide Others, Show All and separator. */
const ITEMS_BEFORE_QUIT = 7

interface HandedBar {
  readonly widget: MenuShell3
  readonly window: Window
  /** The app menu up to Quit, with `undefined` for the system's items. Cocoa holds no reference to the others. */
  readonly appMenu: (Widget | undefined)[]
  /** A sync does not reach the app menu, so an item there whose shortcut has changed is inserted again. */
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
export function keepHidden(widget: Widget): void {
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

  /** Returns false if Cocoa has the bar already; handing it over again would empty its app menu. */
  handOver(widget: MenuShell3, window: Window): boolean {
    if (this.bars.has(widget)) return false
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
    // After GTK's own handler, so that the window counts as active.
    window.connect('focus-in-event', () => (this.onSwitch?.(), false), true)
    widget.connect('destroy', () => {
      this.bars.delete(widget)
      if (this.active === bar) this.active = undefined
    })
    return true
  }

  /** Syncs a bar at the end of this batch of changes, or else when its window next has the focus. */
  changed(widget: MenuShell3): void {
    const bar = this.bars.get(widget)
    if (bar) bar.isStale = true
    this.syncSoon()
  }

  /** Has items follow one that is in a bar's app menu, from that bar's next sync. */
  followInAppMenu(widget: MenuShell3, leader: Widget, items: readonly Widget[]): void {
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

  /** Has Cocoa show a window's bar. The library knows no other way, short of building its app menu again. */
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
