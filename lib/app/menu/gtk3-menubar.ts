// Shows a declared menu in GTK 3's widgets.
import type { Box3, CheckMenuItem3, MenuItem3, MenuShell3, Window3 } from '../gtk-types'
import { atk, gtk3, isMac } from '../toolkit'
import type { Entry } from './entries'
import type { MenuModel, View } from './menu-model'
import { acceleratorOf } from './shortcut'

/** What the items of one window share. */
export interface Gtk3MenuContext {
  readonly accelerators: object
  choose(key: string): void
}

/** A hidden accelerator for an item that has lost its own, for which gtk-mac-integration would log a critical. */
const PARKED = '<Control><Alt><Shift><Meta>F35'

function newWidget({ kind }: Entry): MenuItem3 {
  const Gtk = gtk3()
  if (kind === 'separator') return new Gtk.SeparatorMenuItem()
  if (kind === 'command' || kind === 'submenu') return new Gtk.MenuItem({ useUnderline: true })
  // Groups live in the declaration. A Gtk.RadioMenuItem would keep its own, and could not be unchecked.
  return new Gtk.CheckMenuItem({ useUnderline: true, drawAsRadio: kind === 'radio' })
}

/** Keeps a `Gtk.MenuItem` equal to an entry. */
export class Gtk3Item {
  readonly widget: MenuItem3
  private readonly submenu: Gtk3Menu | undefined
  private shown: Entry | undefined
  private accelerator: string | undefined
  private isUpdating = false

  constructor(
    entry: Entry,
    private readonly context: Gtk3MenuContext,
  ) {
    this.widget = newWidget(entry)
    this.widget.setNoShowAll(true)
    if (entry.kind === 'submenu') {
      const menu = new (gtk3().Menu)()
      this.widget.setSubmenu(menu)
      this.submenu = new Gtk3Menu(menu, context)
    } else if (entry.kind !== 'separator') {
      // Blocking the signal while updating would also hide the change from Cocoa.
      this.widget.connect('activate', () => {
        if (!this.isUpdating) context.choose((this.shown ?? entry).key)
      })
    }
    this.show(entry)
  }

  show(entry: Entry): void {
    const { widget, shown } = this
    if (entry.kind !== 'separator' && entry.label !== shown?.label) widget.setLabel(entry.label)
    if (entry.enabled !== shown?.enabled) widget.setSensitive(entry.enabled)
    if (entry.visible !== shown?.visible) widget.setVisible(entry.visible)
    if (entry.kind === 'check' || entry.kind === 'radio') this.setChecked(entry.checked)
    const none = this.accelerator && isMac() ? PARKED : undefined
    this.setAccelerator(entry.shortcut ? acceleratorOf(entry.shortcut) : none)
    this.submenu?.show(entry.children)
    this.shown = entry
  }

  setRadioRoles(): void {
    if (this.shown?.kind === 'radio') this.widget.getAccessible().setRole(atk().Role.RADIO_MENU_ITEM)
    this.submenu?.setRadioRoles()
  }

  destroy(): void {
    this.setAccelerator(undefined)
    this.submenu?.show([])
    this.widget.destroy()
  }

  private setChecked(checked: boolean): void {
    this.isUpdating = true
    ;(this.widget as CheckMenuItem3).setActive(checked)
    this.isUpdating = false
  }

  private setAccelerator(next: string | undefined): void {
    if (next === this.accelerator) return
    const Gtk = gtk3()
    const { accelerators } = this.context
    if (this.accelerator)
      this.widget.removeAccelerator(accelerators, ...Gtk.acceleratorParse(this.accelerator))
    const flags = next === PARKED ? 0 : Gtk.AccelFlags.VISIBLE
    if (next) this.widget.addAccelerator('activate', accelerators, ...Gtk.acceleratorParse(next), flags)
    this.accelerator = next
  }
}

/** Keeps a `Gtk.Menu` or `Gtk.MenuBar` equal to a list of entries, touching only what differs. */
export class Gtk3Menu {
  private readonly items = new Map<string, Gtk3Item>()
  private order: string[] = []

  constructor(
    readonly shell: MenuShell3,
    private readonly context: Gtk3MenuContext,
  ) {}

  widgetOf(key: string): MenuItem3 | undefined {
    return this.items.get(key)?.widget
  }

  show(entries: readonly Entry[]): void {
    const wanted = new Set(entries.map((entry) => entry.key))
    for (const [key, item] of this.items) {
      if (wanted.has(key)) continue
      item.destroy()
      this.items.delete(key)
    }
    this.order = this.order.filter((key) => wanted.has(key))
    entries.forEach((entry, index) => this.place(entry, index))
  }

  /** Gives radio items their role. Call it once all are in place: an accessible made sooner keeps the wrong parent. */
  setRadioRoles(): void {
    for (const item of this.items.values()) item.setRadioRoles()
  }

  private place(entry: Entry, index: number): void {
    const existing = this.items.get(entry.key)
    existing?.show(entry)
    if (this.order[index] === entry.key) return
    if (existing) {
      this.order.splice(this.order.indexOf(entry.key), 1)
      this.move(existing.widget, index)
    } else {
      const item = new Gtk3Item(entry, this.context)
      this.items.set(entry.key, item)
      this.shell.insert(item.widget, index)
    }
    this.order.splice(index, 0, entry.key)
  }

  private move(widget: MenuItem3, index: number): void {
    if (this.shell instanceof gtk3().Menu) return this.shell.reorderChild(widget, index)
    // A bar has no way to reorder.
    this.shell.remove(widget)
    this.shell.insert(widget, index)
  }
}

/** Makes the view that keeps a bar equal to the declaration. */
export type BarView = (bar: MenuShell3, context: Gtk3MenuContext) => View

export function menuContextOf(model: MenuModel): Gtk3MenuContext {
  return { accelerators: new (gtk3().AccelGroup)(), choose: (key) => model.choose(key) }
}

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

/** Gives a GTK 3 window a bar of its own that shows the declaration. */
export function addGtk3Menubar(
  model: MenuModel,
  window: Window3,
  box?: Box3,
  view: BarView = windowView,
): void {
  const Gtk = gtk3()
  const bar = new Gtk.MenuBar()
  bar.setNoShowAll(true)
  const container = box ?? wrapContent(window)
  container.packStart(bar, false, false, 0)
  container.reorderChild(bar, 0)

  const context = menuContextOf(model)
  window.addAccelGroup(context.accelerators)
  const watching = model.watch(view(bar, context))
  bar.connect('destroy', () => watching.dispose())
}
