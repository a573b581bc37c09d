import { allEntries, entriesOf, type Entry, tidySeparators } from '../menu/entries'
import type { Item } from '../menu/item'

const appMenuRoles = ['about', 'preferences', 'quit']

const belongsInAppMenu = ({ role }: Entry): boolean => appMenuRoles.includes(role ?? '')

const isShown = (entry: Entry): boolean => entry.visible

function withoutAppMenuItems(entries: readonly Entry[]): Entry[] {
  const rest = entries.filter((entry) => !belongsInAppMenu(entry))
  return tidySeparators(
    rest.map((entry) => {
      const children = withoutAppMenuItems(entry.children)
      // macOS adds items of its own to Window and Help, so they stay even when empty.
      const isEmptied = !entry.role && entry.children.some(isShown) && !children.some(isShown)
      return { ...entry, children, visible: entry.visible && !isEmptied }
    }),
  )
}

/** The bar as macOS shows it: without the app menu's items, and ending with Window and Help. */
export function macArrangement(entries: readonly Entry[]): Entry[] {
  const rank = ({ role }: Entry): number => ['window', 'help'].indexOf(role ?? '')
  return withoutAppMenuItems(entries).sort((a, b) => rank(a) - rank(b))
}

/** An app menu, for a GTK that supplies none. macOS titles the first menu with the app's name. */
export function ownAppMenu(entries: readonly Entry[]): Entry[] {
  const all = allEntries(entries)
  const items = appMenuRoles.flatMap((role): Item[] => {
    const entry = all.find((other) => other.role === role)
    return entry ? [entry.item, { type: 'separator' }] : []
  })
  return entriesOf([{ label: 'Application', items }], 'app-menu')
}
