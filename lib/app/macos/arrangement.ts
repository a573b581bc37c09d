import { allEntries, entriesOf, type Entry, tidySeparators } from '../menu/entries'

const appMenuRoles = ['about', 'preferences', 'quit']

const hasAppMenuRole = ({ role }: Entry): boolean => appMenuRoles.includes(role ?? '')
const isOwnAppMenuItem = (entry: Entry): boolean => entry.item.inAppMenu === true && !hasAppMenuRole(entry)

const isShown = (entry: Entry): boolean => entry.visible

function without(entries: readonly Entry[], moves: (entry: Entry) => boolean): Entry[] {
  const rest = entries.filter((entry) => !moves(entry))
  return tidySeparators(
    rest.map((entry) => {
      const children = without(entry.children, moves)
      // macOS adds items of its own to Window and Help, so they stay even when empty.
      const isEmptied = !entry.role && entry.children.some(isShown) && !children.some(isShown)
      return { ...entry, children, visible: entry.visible && !isEmptied }
    }),
  )
}

/** The bar as macOS shows it: without the app menu's items, and ending with Window and Help. */
export function macArrangement(entries: readonly Entry[], movesOwnItems = true): Entry[] {
  const rank = ({ role }: Entry): number => ['window', 'help'].indexOf(role ?? '')
  const moves = (entry: Entry): boolean => hasAppMenuRole(entry) || (movesOwnItems && isOwnAppMenuItem(entry))
  return without(entries, moves).sort((a, b) => rank(a) - rank(b))
}

/** The app's own items for the app menu. A menu that they came from no longer greys them out, so this does. */
export function ownAppMenuItems(entries: readonly Entry[]): Entry[] {
  return allEntries(entries)
    .filter(isOwnAppMenuItem)
    .map((entry) => ({ ...entry, enabled: entry.usable }))
}

/** An app menu, for a GTK that supplies none. macOS titles the first menu with the app's name. */
export function wholeAppMenu(entries: readonly Entry[]): Entry {
  const [menu, separator] = entriesOf(
    [{ label: 'Application', items: [] }, { type: 'separator' }],
    'app-menu',
  ) as [Entry, Entry]
  const withRole = (role: string): Entry[] => allEntries(entries).filter((entry) => entry.role === role)
  const sections = [withRole('about'), withRole('preferences'), ownAppMenuItems(entries), withRole('quit')]
  return {
    ...menu,
    children: tidySeparators(sections.flatMap((items) => [...items, { ...separator, visible: true }])),
  }
}
