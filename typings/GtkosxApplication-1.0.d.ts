// GtkosxApplication 1.0 as node-gtk presents it. Written by hand: the typelib exists only on macOS.
// Widgets are typed by shape, so that these declarations need no GTK.

/** A `Gtk.Widget`. */
export interface Widget {
  /** Whether it is set to be shown. */
  getVisible(): boolean
}

/** A `Gtk.MenuItem`. */
export interface MenuItem extends Widget {
  /** The menu that it opens. */
  getSubmenu(): unknown
}

/** A `Gtk.MenuBar` or `Gtk.Menu`. */
export interface MenuShell extends Widget {
  /** Closes it. */
  deactivate(): void
}

/** A `GdkPixbuf.Pixbuf`. */
export interface Pixbuf {
  /** The bytes in a row. */
  getRowstride(): number
}

/** The scanner cuts the first letter from each name, and other versions of it may not: pass 0 or 10. */
export const ApplicationAttentionType: {
  /** Bounce until the app is active. */
  readonly RITICAL_REQUEST: 0
  /** Bounce once. */
  readonly NFO_REQUEST: 10
  /** The same as `RITICAL_REQUEST`, from 3.0.1. */
  readonly TKOSX_APPLICATION_ATTENTION_TYPE_CRITICAL_REQUEST?: 0
  /** The same as `NFO_REQUEST`, from 3.0.1. */
  readonly TKOSX_APPLICATION_ATTENTION_TYPE_INFO_REQUEST?: 10
}

/** The signals of {@link Application}. A handler is not passed the instance. */
export interface ApplicationSignals {
  /** The app has come to the front. */
  NSApplicationDidBecomeActive: () => void
  /** Another app is about to come to the front. */
  NSApplicationWillResignActive: () => void
  /** The system asks to quit. The first handler to return true refuses. */
  NSApplicationBlockTermination: () => boolean
  /** The process exits once this returns. */
  NSApplicationWillTerminate: () => void
  /** A file to open. In 3.0.2 it may be a URL. The last handler's result tells of success. */
  NSApplicationOpenFile: (pathOrUrl: string) => boolean
  /** A URL to open. 3.0.2 lacks this signal, and connecting to it there fails. */
  NSApplicationOpenURL: (url: string) => boolean
}

/** The process's link to Cocoa. No argument may be null, and a string that is missing comes back empty. */
export class Application {
  /** A second wrapper silences the first one's handlers: use {@link Application.get}. */
  private constructor()
  /** The only instance. GTK must be initialised. */
  static get(): Application
  /** The bundle's directory, or the executable's outside a bundle. */
  static getBundlePath(): string
  /** The bundle's resource directory. */
  static getResourcePath(): string
  /** The running executable. */
  static getExecutablePath(): string
  /** `CFBundleIdentifier`. */
  static getBundleId(): string
  /** A string from Info.plist. Other types come back empty. */
  static getBundleInfo(key: string): string
  /** Finishes launching. */
  ready(): void
  /** Whether Cocoa, not GTK, handles menu shortcuts. */
  useQuartzAccelerators(): boolean
  /** Chooses who handles menu shortcuts. */
  setUseQuartzAccelerators(useQuartz: boolean): void
  /** Mirrors a `Gtk.MenuBar` that is in a window. Call it once for each bar. */
  setMenuBar(menubar: MenuShell): void
  /** Reads the active bar again. */
  syncMenubar(): void
  /** Moves a `Gtk.MenuItem` to the app menu and shows it. Index 0 relabels it as About. */
  insertAppMenuItem(item: Widget, index: number): void
  /** Puts a `Gtk.MenuItem` first in the app menu, as About. */
  setAboutItem(item: Widget): void
  /** Marks an item of the active bar as the Window menu. */
  setWindowMenu(item: MenuItem): void
  /** Marks an item of the active bar as the Help menu. */
  setHelpMenu(item: MenuItem): void
  /** Sets the Dock's menu. Later calls are ignored. */
  setDockMenu(menu: MenuShell): void
  /** Sets the Dock's icon. */
  setDockIconPixbuf(icon: Pixbuf): void
  /** Sets the Dock's icon from the bundle. It releases the image once too often, which may crash. */
  setDockIconResource(name: string, type: string, subdirectory: string): void
  /** Bounces the Dock's icon, and returns an id. 0 is critical and 10 informational. */
  attentionRequest(type: 0 | 10): number
  /** Ends a request. */
  cancelAttentionRequest(id: number): void
  /** Connects a handler, and returns its id. */
  connect<Name extends keyof ApplicationSignals>(signal: Name, handler: ApplicationSignals[Name]): number
  /** Disconnects a handler by its id. */
  disconnect(id: number): void
  /** Connects a handler. */
  on<Name extends keyof ApplicationSignals>(signal: Name, handler: ApplicationSignals[Name]): this
  /** Disconnects a handler. */
  off<Name extends keyof ApplicationSignals>(signal: Name, handler: ApplicationSignals[Name]): void
}
