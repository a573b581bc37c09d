import type { MenuItem3 } from '../gtk-types'
import type { Entry } from '../menu/entries'
import { Gtk3Item, type Gtk3MenuContext } from '../menu/gtk3-menu'
import { gtk3 } from '../toolkit'

export function newAppMenuItem(entry: Entry, context: Gtk3MenuContext): Gtk3Item {
  const item = new Gtk3Item(entry, context)
  // It is in no GTK menu, and GTK would ignore its shortcut.
  item.widget.connect('can-activate-accel', () => item.widget.getSensitive())
  return item
}

/** Widgets for an app's own items. The library cannot take one out of the app menu, so it is hidden and used again. */
export class AppMenuItems {
  private readonly separator = new (gtk3().SeparatorMenuItem)()
  private readonly made: { item: Gtk3Item; entry: Entry }[] = []

  constructor(private readonly context: Gtk3MenuContext) {}

  /** Gives the widgets in the order in which they belong. */
  show(entries: readonly Entry[], followsOthers: boolean): MenuItem3[] {
    const spare = new Set(this.made)
    const used = entries.map((entry) => {
      const slot = [...spare].find((other) => other.entry.kind === entry.kind) ?? this.make(entry)
      spare.delete(slot)
      slot.item.show((slot.entry = entry))
      return slot.item.widget
    })
    for (const { item, entry } of spare) item.show({ ...entry, visible: false, shortcut: undefined })
    this.separator.setVisible(followsOthers && entries.some(({ visible }) => visible))
    return used.length > 0 ? [this.separator, ...used] : []
  }

  private make(entry: Entry): { item: Gtk3Item; entry: Entry } {
    const slot = { item: newAppMenuItem(entry, this.context), entry }
    this.made.push(slot)
    return slot
  }
}
