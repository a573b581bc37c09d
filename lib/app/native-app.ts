// `nativeApp`, which joins an application's menus, quitting, opened files and attention behind one object.
import { createRequire } from 'node:module'
import { Listeners, QueuedListeners, subscription, type Subscription } from '../common/listeners'
import { assertValid, boolean } from '../common/rules'
import { loadedVersion } from '../gobject/namespaces'
import type * as FocusContexts from './focus-context'
import { attentionType, type AttentionType, Foreground } from './foreground'
import type {
  Application,
  Box3,
  Box4,
  GtkApplication,
  GtkMenuShell,
  GtkWidget,
  GtkWindow,
  Window,
  Window3,
  Window4,
} from './gtk-types'
import { loadIcon, macApplication, type MacApplication } from './macos/application'
import { macAvailability } from './macos/availability'
import { macView, showInDock, StandbyMenubar } from './macos/declared-menus'
import { menubarInWindow } from './macos/menubars'
import { type AdoptedMenubar, adoptOnMac, checkRoles, type MenubarRoles } from './menu/adopt'
import type { AppMenu, DockMenu, MenuItem } from './menu/declaration'
import { addGtk3Menubar } from './menu/gtk3-menubar'
import type * as Gtk4Menus from './menu/gtk4-menubar'
import { type MenuHost, MenuModel } from './menu/menu-model'
import type * as ShortcutKeys from './menu/shortcut-keys'
import type * as OpenSignal from './open-signal'
import { QuitControl, type QuitHandler, StayAlive } from './quit'
import { gio, glib, gtk, instanceOf, isGtk4, whenIdle, windowOf } from './toolkit'

/** How to add a window. */
export interface WindowOptions {
  /** A vertical `Gtk.Box` in the window, to put the menubar at the top of. By default it goes above the content. */
  menubarIn?: GtkWidget
}

/** Loads a module that needs the addon, which merely importing the package must not start. */
const load = createRequire(__filename)
const apps = new WeakMap<Application, NativeApp>()

/** An app's menus and life cycle, which behave natively on macOS and on Linux. Get it from {@link nativeApp}. */
export class NativeApp {
  private readonly host: MenuHost = {
    focusContext: () => this.focus?.currentContext(),
    quit: () => void this.quitting.request(),
  }
  private readonly model = new MenuModel('bar', this.host)
  private readonly quitting: QuitControl
  private readonly staying: StayAlive
  private readonly foreground: Foreground
  private readonly activations = new Listeners('onActivate')
  private readonly shutdowns = new Listeners('onShutdown')
  private readonly files = new QueuedListeners<string>('onOpenFile')
  private readonly urls = new QueuedListeners<string>('onOpenUrl')
  private readonly windows = new WeakMap<Window, 'declared' | 'adopted'>()
  private readonly startupTasks: (() => void)[] = []
  private stage: 'new' | 'started' | 'activated' | 'ended' = 'new'
  private mac: MacApplication | undefined
  private gtk4Menubar: Gtk4Menus.Gtk4Menubar | undefined
  private watchKeys: ((window: Window) => void) | undefined
  private focus: FocusContexts.FocusWatcher | undefined
  private standby: StandbyMenubar | undefined
  private dockMenu: MenuModel | undefined
  private hasHadWindow = false

  private constructor(private readonly application: Application) {
    const { connectOpen } = load('./open-signal') as typeof OpenSignal
    this.quitting = new QuitControl(application)
    this.staying = new StayAlive(application)
    this.foreground = new Foreground(application)

    const availability = macAvailability()
    if (!availability.available && availability.reason === 'library-missing') {
      process.emitWarning(`${availability.message} Until then, menus stay in the window.`)
    }
    // Registering makes GTK take Cocoa's delegate, so it is left out where GtkosxApplication needs that.
    if (!availability.available) application.registerSession = true
    application.setFlags(application.getFlags() | gio().ApplicationFlags.HANDLES_OPEN)

    const quitAction = gio().SimpleAction.new('quit', null)
    quitAction.connect('activate', this.host.quit)
    application.addAction(quitAction)
    application.connect('startup', () => this.start(availability.available))
    application.connect('activate', () => this.activate())
    application.connect('query-end', () => this.quitting.endSession())
    application.connect('shutdown', () => this.end())
    connectOpen(application, (opened) => {
      // GTK skips activation on a launch with files. The app is activated all the same, as it is on macOS.
      if (this.stage === 'started') this.activate()
      for (const { path, url } of opened) (path === null ? this.urls : this.files).emit(path ?? url)
    })
  }

  /** @internal */
  static of(application: Application): NativeApp {
    const known = apps.get(application)
    if (known) return known
    if (application.getIsRegistered()) {
      throw new Error('nativeApp: the application has started already; call nativeApp before its run()')
    }
    const app = new NativeApp(application)
    apps.set(application, app)
    return app
  }

  /** The menubar's declaration, which starts empty. */
  get menu(): AppMenu {
    return this.model
  }

  /** Whether the app is in front. */
  get isActive(): boolean {
    return this.foreground.isActive
  }

  /**
   * Adds a window to the application and gives it the declared menubar. Call it once the window has its content,
   * and before showing it. Closing the last window then asks the quit handler, unless the app stays alive.
   */
  addWindow(window: GtkWindow, options: WindowOptions = {}): void {
    const checked = instanceOf(window, gtk().Window, 'addWindow: the window', 'Gtk.Window')
    const given = options?.menubarIn ?? undefined
    const box = given === undefined ? given : instanceOf(given, gtk().Box, 'addWindow: menubarIn', 'Gtk.Box')
    if (box && windowOf(box) !== checked)
      throw new Error('addWindow: menubarIn is not in the window; add it first')
    if (!checked.getChild()) throw new Error('addWindow: the window is empty; give it its content first')
    this.track(checked, 'addWindow')
    if (this.gtk4Menubar) this.gtk4Menubar.addTo(checked as Window4, box as Box4 | undefined)
    else
      addGtk3Menubar(this.model, checked as Window3, box as Box3 | undefined, this.mac && macView(this.mac))
    const { shortcutKeysFor } = load('./menu/shortcut-keys') as typeof ShortcutKeys
    ;(this.watchKeys ??= shortcutKeysFor(this.model))(checked)
  }

  /**
   * As {@link addWindow}, for a GTK 3 window that has a `Gtk.MenuBar` already. On macOS the bar moves to the top
   * of the screen and is kept in step; elsewhere it stays where it is.
   * @throws if the bar is not in a window.
   */
  adoptMenubar(menubar: GtkMenuShell, roles: MenubarRoles = {}): AdoptedMenubar {
    if (isGtk4())
      throw new Error('adoptMenubar: GTK 4 has no Gtk.MenuBar; declare the menu with app.menu.set()')
    const [bar, window] = menubarInWindow(menubar, 'adoptMenubar')
    const widgets = checkRoles(bar, roles)
    this.track(window, 'adoptMenubar')
    widgets.quit?.connect('activate', this.host.quit)
    // Cocoa shows a bar as soon as it is handed over, even during a modal dialog.
    this.focus?.changeSoon()
    return this.mac ? adoptOnMac(this.mac, bar, widgets) : { sync() {} }
  }

  /**
   * Sets the one handler that every way of quitting asks first. While its promise is pending it is not called
   * again. If it throws, the app stays.
   */
  onQuit(handler: QuitHandler): Subscription {
    return this.quitting.setHandler(handler)
  }

  /**
   * Keeps the app running, with its menus, after its last window closes. It does so only on macOS, where the menubar
   * needs no window. With GTK 3, bringing the app to the front then calls the {@link onActivate} listeners.
   */
  stayAlive(): Subscription {
    return this.staying.request()
  }

  /** Asks the quit handler, and quits if it agrees. Resolves to its answer. */
  quit(): Promise<boolean> {
    return Promise.resolve(this.quitting.request())
  }

  /**
   * Says whether quitting now would lose work. On macOS, GTK before 4.16 cannot ask the quit handler about the
   * Dock's Quit or a log-out, so an app with a handler refuses those until this is false. On Linux, false lifts
   * the hold that a refused log-out has left.
   */
  setUnsavedWork(isUnsaved: boolean): void {
    assertValid('setUnsavedWork', 'the value', isUnsaved, boolean)
    this.quitting.setUnsavedWork(isUnsaved)
  }

  /** Listens for the app's end. Finish synchronously: on macOS the process may exit without `run()` returning. */
  onShutdown(listener: () => void): Subscription {
    return this.shutdowns.add(listener)
  }

  /** Listens for the launch, which comes before any file, and for a later launch with no files. Show a window. */
  onActivate(listener: () => void): Subscription {
    return this.activations.add(listener)
  }

  /** Listens for the app coming to the front, and leaving it. */
  onActiveChange(listener: (isActive: boolean) => void): Subscription {
    return this.foreground.changes.add(listener)
  }

  /** Listens for files to open, as absolute paths. Any that came earlier are delivered during this call. */
  onOpenFile(listener: (path: string) => void): Subscription {
    return this.files.add(listener)
  }

  /** Listens for URLs to open, other than local files'. Any that came earlier are delivered during this call. */
  onOpenUrl(listener: (url: string) => void): Subscription {
    return this.urls.add(listener)
  }

  /**
   * Asks for the user's attention until the app is in front or the result is disposed of: by bouncing the Dock's
   * icon, by marking the window urgent on X11, or else by a notification. It does nothing while the app is in front.
   */
  requestAttention(type: AttentionType = 'informational'): Subscription {
    assertValid('requestAttention', 'the type', type, attentionType)
    const { mac } = this
    if (this.isActive || this.stage === 'new' || this.stage === 'ended') return subscription(() => {})
    if (!mac) return this.foreground.requestAttention(type)
    const id = mac.attentionRequest(type)
    return subscription(() => mac.cancelAttentionRequest(id))
  }

  /** Declares the menu of the Dock's icon, once. Only GTK 3 on macOS shows it. */
  setDockMenu(items: readonly MenuItem[]): DockMenu {
    if (this.dockMenu)
      throw new Error("setDockMenu: the Dock's menu can be set only once; update its items instead")
    const model = new MenuModel('dock', this.host)
    model.set(items)
    this.dockMenu = model
    this.whenStarted(() => this.mac && showInDock(model, this.mac))
    return { get: (id) => model.get(id), update: (id, changes) => model.update(id, changes) }
  }

  /** Sets the Dock's icon from an image file. Only GTK 3 on macOS shows it. */
  setDockIcon(path: string): void {
    const icon = loadIcon(path, 'setDockIcon')
    this.whenStarted(() => this.mac?.setDockIconPixbuf(icon))
  }

  private whenStarted(task: () => unknown): void {
    if (this.stage === 'new') this.startupTasks.push(task)
    else if (this.stage !== 'ended') task()
  }

  private start(usesGtkosx: boolean): void {
    this.stage = 'started'
    const gtk4Menus = isGtk4() ? (load('./menu/gtk4-menubar') as typeof Gtk4Menus) : undefined
    this.gtk4Menubar = gtk4Menus && new gtk4Menus.Gtk4Menubar(this.model, this.application)
    if (usesGtkosx) this.connectMac((this.mac = macApplication()))
    const hasNativeBar = (): boolean => usesGtkosx || gtk4Menus?.barIsNative() === true
    const { FocusWatcher } = load('./focus-context/index') as typeof FocusContexts
    this.focus = new FocusWatcher(this.application, hasNativeBar, () => this.syncMenus())
    this.staying.start(hasNativeBar())
    this.quitting.setCanInhibit(!usesGtkosx)
    for (const task of this.startupTasks.splice(0)) task()
  }

  private syncMenus(): void {
    if (this.stage === 'ended') return
    this.model.refresh()
    this.dockMenu?.refresh()
    this.standby?.update(this.focus?.front.isModal === true)
  }

  /** Activates an app that has come to the front with no window. The library does not report a click on the Dock. */
  private reopen(): void {
    if (this.staying.isOn && this.hasHadWindow && !this.focus?.showsAnything) this.activate()
  }

  private connectMac(mac: MacApplication): void {
    mac.on('NSApplicationBlockTermination', () => !this.quitting.requestAtOnce())
    mac.on('NSApplicationWillTerminate', () => this.end())
    mac.on('NSApplicationDidBecomeActive', () => {
      this.foreground.setActive(true)
      // A file or an item of the Dock's menu may come too and open a window, so this waits for them.
      whenIdle(() => this.reopen(), glib().PRIORITY_LOW)
    })
    mac.on('NSApplicationWillResignActive', () => this.foreground.setActive(false))
    mac.on('NSApplicationOpenFile', (path) => this.files.emit(path))
    mac.on('NSApplicationOpenURL', (url) => this.urls.emit(url))
    // Once the loop is idle, activation has made the first window and its menubar.
    whenIdle(() => {
      this.standby = new StandbyMenubar(mac, this.model, (window) => this.windows.get(window) === 'declared')
      // The sync cannot wait: a key in the same turn of the loop would reach the bar of a window behind a modal dialog.
      mac.menubars.onSwitch = () => this.syncMenus()
      this.model.watch(() => this.focus?.changeSoon())
      this.syncMenus()
      mac.ready()
    })
  }

  private activate(): void {
    this.stage = 'activated'
    this.activations.emit()
  }

  private end(): void {
    if (this.stage === 'ended') return
    this.stage = 'ended'
    this.quitting.setCanInhibit(false)
    this.foreground.cancelRequests()
    this.shutdowns.emit()
  }

  private track(window: Window, caller: 'addWindow' | 'adoptMenubar'): void {
    if (this.stage === 'new')
      throw new Error(`${caller}: the application has not started; make windows in onActivate`)
    if (this.windows.has(window))
      throw new Error(`${caller}: the window has a menubar already; add each window once`)
    if (this.mac && this.application.getMenubar()) {
      throw new Error(
        `${caller}: the Gtk.Application has a menubar too, and macOS can show only one; remove that one`,
      )
    }
    this.windows.set(window, caller === 'addWindow' ? 'declared' : 'adopted')
    this.hasHadWindow = true
    this.application.addWindow(window)
    const onClose = (): boolean => !this.staying.isOn && this.quitting.closeWindow(window)
    // This handler runs after the app's own, which may keep the window open.
    window.connect(isGtk4() ? 'close-request' : 'delete-event', onClose, true)
    if (!this.mac) this.foreground.watch(window)
  }
}

/**
 * Takes charge of the menus and life cycle of a `Gtk.Application`, of GTK 3 or 4. Call it before `run()`; a
 * repeated call returns the same object. It adds the action `app.quit` and the flag `HANDLES_OPEN`.
 */
export function nativeApp(application: GtkApplication): NativeApp {
  if (loadedVersion('Gtk') === undefined) {
    throw new TypeError('nativeApp: GTK is not loaded; load it with gi.require, and pass a Gtk.Application')
  }
  return NativeApp.of(
    instanceOf(application, gtk().Application, 'nativeApp: the application', 'Gtk.Application'),
  )
}
