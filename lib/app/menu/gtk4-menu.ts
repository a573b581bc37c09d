import type { MenuModel } from '../gtk-types'
import { gio, glib } from '../toolkit'
import type { Entry } from './entries'
import type { Gtk4Actions } from './gtk4-actions'
import { acceleratorOf } from './shortcut'

/** A `Gio.Menu`, and what it holds. Its items cannot change, so one that differs is replaced. */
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
export class Gtk4Menu {
  readonly model: MenuModel = new (gio().Menu)()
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
