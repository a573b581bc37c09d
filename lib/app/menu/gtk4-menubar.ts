// Shows a declared menu with GTK 4: as the application's actions and menu model, and in a bar. It needs the addon.
import type { Action, Application, Box4, GioMenu, Widget4, Window, Window4 } from '../gtk-types'
import { batched, gio, glib, gtk4, gtkIsAtLeast, isMac } from '../toolkit'
import { allEntries, type Entry, macArrangement, wholeAppMenu } from './entries'
import { labelMenus, restoreFocus, restoreFocusAfterMenus } from './gtk4-accessibility'
import type { MenuModel } from './menu-model'
import { acceleratorOf } from './shortcut'

interface Registered {
  readonly name: string
  readonly detailedName: string
  /** Quit has none here, since its action belongs to the app. */
  readonly action: Action | undefined
  readonly accelerator: string | undefined
  shown?: Entry
}

/** The state of a checked radio item's action. Each item has its own action, so that it can be disabled alone. */
const RADIO_TARGET = 'on'

function stateOf({ kind, checked }: Entry): object {
  const { Variant } = glib()
  return kind === 'radio' ? Variant.newString(checked ? RADIO_TARGET : 'off') : Variant.newBoolean(checked)
}

function newAction(name: string, entry: Entry): Action {
  const { SimpleAction } = gio()
  if (entry.kind === 'check') return SimpleAction.newStateful(name, null, stateOf(entry))
  if (entry.kind === 'radio')
    return SimpleAction.newStateful(name, glib().VariantType.new('s'), stateOf(entry))
  return SimpleAction.new(name, null)
}

/** Keeps one action on the application for each entry. */
class Gtk4Actions {
  private readonly registered = new Map<string, Registered>()
  private lastNumber = 0

  constructor(
    private readonly application: Application,
    private readonly choose: (key: string) => void,
  ) {}

  detailedNameOf(entry: Entry): string | null {
    return this.registered.get(entry.key)?.detailedName ?? null
  }

  show(entry: Entry): void {
    const accelerator = entry.shortcut && acceleratorOf(entry.shortcut)
    // GTK 4.8 frees memory twice when an item that it shows loses a shortcut. So an action's shortcut never
    // changes, and its items carry a copy.
    if (this.registered.get(entry.key)?.accelerator !== accelerator) this.unregister(entry.key)
    const registered = this.registered.get(entry.key) ?? this.register(entry, accelerator)
    const { action, shown } = registered
    if (entry.usable !== shown?.usable) action?.setEnabled(entry.usable)
    if (shown && entry.checked !== shown.checked) action?.setState(stateOf(entry))
    registered.shown = entry
  }

  keepOnly(keys: ReadonlySet<string>): void {
    for (const key of this.registered.keys()) if (!keys.has(key)) this.unregister(key)
  }

  private register(entry: Entry, accelerator: string | undefined): Registered {
    const { kind, role, key } = entry
    // GTK's app menu on macOS looks for app.about, app.preferences and app.quit.
    const keepsRoleName = role === 'quit' || (isMac() && (role === 'about' || role === 'preferences'))
    const name = (keepsRoleName && role) || `menu-item-${++this.lastNumber}`
    const action = role === 'quit' ? undefined : newAction(name, entry)
    if (action) {
      action.connect('activate', () => this.choose(key))
      this.application.addAction(action)
    }
    const detailedName = `app.${name}${kind === 'radio' ? `::${RADIO_TARGET}` : ''}`
    if (accelerator) this.application.setAccelsForAction(detailedName, [accelerator])
    const registered = { name, action, detailedName, accelerator }
    this.registered.set(key, registered)
    return registered
  }

  private unregister(key: string): void {
    const registered = this.registered.get(key)
    if (!registered) return
    if (registered.accelerator) this.application.setAccelsForAction(registered.detailedName, [])
    if (registered.action) this.application.removeAction(registered.name)
    this.registered.delete(key)
  }
}

/** The items between two separators. An item of a `Gio.Menu` cannot change, so one that differs is replaced. */
class Section {
  readonly model = new (gio().Menu)()
  private signatures: string[] = []

  show(entries: readonly Entry[], newItem: (entry: Entry) => object): void {
    const before = this.signatures
    const after = entries.map((entry) =>
      JSON.stringify([entry.key, entry.label, entry.shortcut && acceleratorOf(entry.shortcut)]),
    )
    const shorter = Math.min(before.length, after.length)
    let head = 0
    while (head < shorter && before[head] === after[head]) head++
    let tail = 0
    while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++

    for (let index = before.length - tail - 1; index >= head; index--) this.model.remove(index)
    entries
      .slice(head, after.length - tail)
      .forEach((entry, index) => this.model.insertItem(head + index, newItem(entry)))
    this.signatures = after
  }
}

function splitAtSeparators(entries: readonly Entry[]): Entry[][] {
  const runs: Entry[][] = [[]]
  for (const entry of entries) {
    if (entry.kind === 'separator') runs.push([])
    else runs.at(-1)?.push(entry)
  }
  return runs
}

/** Keeps a `Gio.Menu` equal to a list of entries, touching only what differs. */
class Gtk4Menu {
  readonly model: GioMenu = new (gio().Menu)()
  private readonly sections: Section[] = []
  private submenus = new Map<string, Gtk4Menu>()

  constructor(private readonly actions: Gtk4Actions) {}

  show(entries: readonly Entry[]): void {
    const shown = entries.filter((entry) => entry.visible)
    const previous = this.submenus
    this.submenus = new Map()
    for (const { kind, key, children } of shown) {
      if (kind !== 'submenu') continue
      const submenu = previous.get(key) ?? new Gtk4Menu(this.actions)
      submenu.show(children)
      this.submenus.set(key, submenu)
    }

    const runs = splitAtSeparators(shown)
    while (this.sections.length > runs.length) {
      this.sections.pop()
      this.model.remove(this.sections.length)
    }
    runs.forEach((run, index) =>
      (this.sections[index] ?? this.addSection()).show(run, (entry) => this.newItem(entry)),
    )
  }

  private addSection(): Section {
    const section = new Section()
    this.sections.push(section)
    this.model.appendSection(null, section.model)
    return section
  }

  private newItem(entry: Entry): object {
    const item = gio().MenuItem.new(entry.label, this.actions.detailedNameOf(entry))
    const submenu = this.submenus.get(entry.key)
    if (submenu) item.setSubmenu(submenu.model)
    if (entry.shortcut)
      item.setAttributeValue('accel', glib().Variant.newString(acceleratorOf(entry.shortcut)))
    if (entry.role === 'window')
      item.setAttributeValue('gtk-macos-special', glib().Variant.newString('window-submenu'))
    return item
  }
}

/** Whether GTK shows the bar at the top of the screen. On macOS under X11 it does not. */
export const barIsNative = (): boolean => isMac() && gtk4().Settings.getDefault().gtkShellShowsMenubar

/** Arranges the bar for macOS. GTK builds the app menu from three actions, but before 4.14.2 not beside a menubar. */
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
  private readonly barParents = new WeakMap<Window, Widget4>()
  // The high priority puts this ahead of any client's request.
  private readonly labelSoon = batched(() => this.labelAll(), glib().PRIORITY_HIGH)
  private isInstalled = false

  /** Construct this after startup, which on macOS overwrites the shortcuts of Quit and Preferences. */
  constructor(
    model: MenuModel,
    private readonly application: Application,
  ) {
    const actions = new Gtk4Actions(application, (key) => {
      // The focus goes back first, since a command such as Paste acts on whatever has the focus.
      const window = application.getActiveWindow()
      if (window) restoreFocus(window)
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
      this.labelSoon()
    })
  }

  addTo(window: Window4, box: Box4 | undefined): void {
    const Gtk = gtk4()
    if (barIsNative()) return
    restoreFocusAfterMenus(window)
    window.connect('map', this.labelSoon)
    this.labelSoon()
    if (!box && window instanceof Gtk.ApplicationWindow) {
      this.barParents.set(window, window)
      return this.showBuiltIn(window)
    }
    const parent = box ?? wrapContent(window)
    parent.prepend(Gtk.PopoverMenuBar.newFromModel(this.gioMenu))
    this.barParents.set(window, parent)
  }

  private labelAll(): void {
    for (const window of this.application.getWindows()) {
      const parent = this.barParents.get(window)
      if (parent) labelMenus(parent)
    }
  }

  private showBuiltIn(window: { setShowMenubar(show: boolean): void }): void {
    // A window looks for the application's menubar only once, when it is first shown.
    if (!this.application.getMenubar()) this.install()
    window.setShowMenubar(true)
  }

  /** Sets the application's menubar. An app that declares no menu may have its own, so this waits until needed. */
  private install(): void {
    if (!this.isInstalled) this.application.setMenubar(this.gioMenu)
    this.isInstalled = true
  }
}
