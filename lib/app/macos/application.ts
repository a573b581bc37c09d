// `macApplication`: GtkosxApplication, with its arguments and call order checked.
import type * as GtkosxApplication from '../../../typings/GtkosxApplication-1.0'
import type { Subscription } from '../../common/listeners'
import { quoted, show } from '../../common/printable'
import { assertValid, boolean, string } from '../../common/rules'
import { requireNamespace } from '../../gobject/namespaces'
import { attentionType, type AttentionType } from '../foreground'
import type { Class, GdkPixbuf, GtkMenuItem, GtkMenuShell, Menu3, MenuItem3 } from '../gtk-types'
import { gdk, gtk3, instanceOf, mainBundle } from '../toolkit'
import { loadGtkosx } from './availability'
import { MacMenubars, menubarInWindow } from './menubars'
import { MacSignalHub, type MacSignals } from './signals'

/** The library's codes for the types of attention, whose names in the typelib are garbled. */
const attentionCodes = { critical: 0, informational: 10 } as const

const menuItem = (item: unknown, caller: string): MenuItem3 =>
  instanceOf(item, gtk3().MenuItem, `${caller}: the item`, 'Gtk.MenuItem')

/**
 * GtkosxApplication, with its arguments and call order checked. Get it from {@link macApplication}. It is for
 * GTK 3 on macOS only; {@link nativeApp} does the same work on every system.
 */
export class MacApplication {
  /** @internal */
  readonly menubars: MacMenubars
  private readonly library: typeof GtkosxApplication.Application
  private readonly native: GtkosxApplication.Application
  private readonly signals: MacSignalHub
  private readonly attentionIds = new Set<number>()
  private dockMenu: Menu3 | undefined
  private isReady = false

  private constructor() {
    this.library = loadGtkosx().Application
    if (!gdk().Display.getDefault()) {
      throw new Error(
        "macApplication: GTK is not initialised; call Gtk.init() first, or wait for the app's startup",
      )
    }
    this.native = this.library.get()
    this.signals = new MacSignalHub(this.native)
    this.menubars = new MacMenubars(this.native)
  }

  private static instance: MacApplication | undefined

  /** @internal */
  static get(): MacApplication {
    return (MacApplication.instance ??= new MacApplication())
  }

  /** Tells Cocoa that launching has finished. Call it once the first menubar is set; later calls do nothing. */
  ready(): void {
    if (this.isReady) return
    this.isReady = true
    this.native.ready()
  }

  /** Listens to a signal. A listener that throws is reported to the error handler. */
  on<Name extends keyof MacSignals>(signal: Name, listener: MacSignals[Name]): Subscription {
    return this.signals.on(signal, listener)
  }

  /** Whether Cocoa, not GTK, handles menu shortcuts. It does by default. */
  useQuartzAccelerators(): boolean {
    return this.native.useQuartzAccelerators()
  }

  /** Chooses whether Cocoa or GTK handles menu shortcuts. */
  setUseQuartzAccelerators(useQuartz: boolean): void {
    assertValid('setUseQuartzAccelerators', 'the value', useQuartz, boolean)
    this.native.setUseQuartzAccelerators(useQuartz)
  }

  /**
   * Hides a `Gtk.MenuBar` and shows its menus at the top of the screen whenever its window has the focus. It
   * becomes the active bar, which the calls below act on. A repeated call does nothing.
   * @throws if the bar is not in a window.
   */
  setMenuBar(menubar: GtkMenuShell): void {
    this.menubars.handOver(...menubarInWindow(menubar, 'setMenuBar'))
  }

  /** Catches up with changes that emit no signal: in the active bar now, and in others as they get the focus. */
  syncMenubar(): void {
    this.menubars.syncAll()
  }

  /** Moves an item to the app menu, and shows it. Index 0 is for About, and relabels the item. */
  insertAppMenuItem(item: GtkMenuItem, index: number): void {
    this.menubars.claimAppMenuSlot(menuItem(item, 'insertAppMenuItem'), index, 'insertAppMenuItem')
    this.native.insertAppMenuItem(item, index)
  }

  /** Moves an item to the top of the app menu, where it reads "About" and the app's name. */
  setAboutItem(item: GtkMenuItem): void {
    this.menubars.claimAppMenuSlot(menuItem(item, 'setAboutItem'), 0, 'setAboutItem')
    this.native.setAboutItem(item)
  }

  /** Makes a menu of the active bar the one in which macOS lists windows. With no argument, adds one. */
  setWindowMenu(item?: GtkMenuItem): void {
    this.native.setWindowMenu(this.menuOfActiveBar(item, 'Window'))
  }

  /** Makes a menu of the active bar the Help menu. With no argument, adds one. */
  setHelpMenu(item?: GtkMenuItem): void {
    this.native.setHelpMenu(this.menuOfActiveBar(item, 'Help'))
  }

  /**
   * Sets the `Gtk.Menu` of the Dock's icon. Its items' labels and states stay live, but macOS does not see items
   * that are added or removed later.
   * @throws if another menu has been set.
   */
  setDockMenu(menu: GtkMenuShell): void {
    const checked = instanceOf(menu, gtk3().Menu, 'setDockMenu: the menu', 'Gtk.Menu')
    if (this.dockMenu === checked) return
    if (this.dockMenu)
      throw new Error("setDockMenu: the Dock's menu can be set only once; change its items instead")
    this.native.setDockMenu((this.dockMenu = checked))
  }

  /** Sets the Dock's icon. */
  setDockIconPixbuf(icon: GdkPixbuf): void {
    this.native.setDockIconPixbuf(
      instanceOf(icon, pixbufClass(), 'setDockIconPixbuf: the icon', 'GdkPixbuf.Pixbuf'),
    )
  }

  /** Sets the Dock's icon from an image in the main bundle, named as for `findResource`. */
  setDockIconResource(name: string, type?: string, subdirectory?: string): void {
    // The library's own function releases its image twice, and misses a bundle that holds only the script.
    const bundle = mainBundle()
    const path = bundle.findResource(name, type, subdirectory)
    if (path === undefined) {
      const place = quoted(bundle.resourcePath)
      throw new Error(
        `setDockIconResource: there is no ${show(name)} of that type in ${place}; add it to the bundle`,
      )
    }
    this.native.setDockIconPixbuf(loadIcon(path, 'setDockIconResource'))
  }

  /** Bounces the Dock's icon, unless the app is in front. Returns an id for {@link cancelAttentionRequest}. */
  attentionRequest(type: AttentionType): number {
    assertValid('attentionRequest', 'the type', type, attentionType)
    const id = this.native.attentionRequest(attentionCodes[type])
    this.attentionIds.add(id)
    return id
  }

  /** Ends a request. An id that is unknown or already cancelled is ignored. */
  cancelAttentionRequest(id: number): void {
    if (this.attentionIds.delete(id)) this.native.cancelAttentionRequest(id)
  }

  /** The directory of the bundle round Node's executable, or that executable's own directory. */
  getBundlePath(): string | undefined {
    return this.library.getBundlePath() || undefined
  }

  /** The resource directory of the bundle round Node's executable. */
  getResourcePath(): string | undefined {
    return this.library.getResourcePath() || undefined
  }

  /** The path of Node's executable. */
  getExecutablePath(): string | undefined {
    return this.library.getExecutablePath() || undefined
  }

  /** `CFBundleIdentifier`, or `undefined` outside a bundle. */
  getBundleId(): string | undefined {
    return this.library.getBundleId() || undefined
  }

  /** A string from Info.plist, or `undefined` if it is missing, empty or of another type. */
  getBundleInfo(key: string): string | undefined {
    assertValid('getBundleInfo', 'the key', key, string)
    return this.library.getBundleInfo(key) || undefined
  }

  private menuOfActiveBar(given: GtkMenuItem | undefined, label: 'Window' | 'Help'): MenuItem3 {
    const caller = `set${label}Menu`
    const bar = this.menubars.activeBar(caller)
    if (given === undefined || given === null) {
      // The library would build this for a null argument, which node-gtk cannot pass.
      const made = new (gtk3().MenuItem)({ label, visible: true })
      made.setSubmenu(new (gtk3().Menu)())
      bar.add(made)
      return made
    }
    const item = menuItem(given, caller)
    if (item.getParent() === bar && item.getSubmenu()) return item
    throw new Error(
      `${caller}: the item is not a menu of the active bar; pass one that is on it and has a submenu`,
    )
  }
}

/**
 * The process's one {@link MacApplication}. The first call takes over Cocoa's application delegate, so GTK must
 * be initialised by then.
 * @throws {@link MacUnavailableError} unless this is GTK 3 on macOS, with gtk-mac-integration installed.
 */
export function macApplication(): MacApplication {
  return MacApplication.get()
}

type PixbufClass = Class<GdkPixbuf> & { newFromFile(path: string): GdkPixbuf }

const pixbufClass = (): PixbufClass => requireNamespace<{ Pixbuf: PixbufClass }>('GdkPixbuf', '2.0').Pixbuf

/** @internal */
export function loadIcon(path: string, caller: string): GdkPixbuf {
  assertValid(caller, 'the path', path, string)
  try {
    return pixbufClass().newFromFile(path)
  } catch (cause) {
    const message = `${caller}: ${quoted(path)} cannot be read as an image; give the path of a PNG file`
    throw new Error(message, { cause })
  }
}
