// Turns a declaration into entries, which say what a toolkit should show, and arranges those for macOS.
import type { Shortcut } from '../../common/shortcut'
import { type Item, type Kind, kindOf, labelOf, type Role, shortcutOf } from './item'
import { parseMenuShortcut } from './shortcut'

/** An item as a toolkit should show it, with every default filled in. */
export interface Entry {
  /** Identifies the item across changes, for as long as the item can keep its widget or action. */
  readonly key: string
  readonly kind: Kind
  readonly role: Role | undefined
  /** The label, in GTK's mnemonic syntax. */
  readonly label: string
  readonly shortcut: Shortcut | undefined
  readonly enabled: boolean
  readonly visible: boolean
  /** Whether the item and every menu round it are enabled and visible. */
  readonly usable: boolean
  readonly checked: boolean
  readonly children: readonly Entry[]
  readonly item: Item
}

function mnemonicLabel(item: Item): string {
  // A NUL would end the text early, and a line break would double the item's height.
  const characters = [...labelOf(item).replace(/\p{Cc}+/gu, ' ')]
  const wanted = item.mnemonic ?? ''
  const exact = characters.indexOf(wanted)
  const marked =
    exact >= 0 ? exact : characters.findIndex((other) => other.toLowerCase() === wanted.toLowerCase())
  const label = characters.map(
    (character, index) => (index === marked || character === '_' ? '_' : '') + character,
  )
  // By custom, a mnemonic that is not in the label is added in brackets.
  return label.join('') + (wanted && marked < 0 ? ` (_${wanted.toUpperCase()})` : '')
}

/** Hides the separators that would be first, last or doubled. */
function tidySeparators(entries: readonly Entry[]): Entry[] {
  const lastShown = entries.findLastIndex((entry) => entry.visible && entry.kind !== 'separator')
  let isAfterItem = false
  return entries.map((entry, index) => {
    if (!entry.visible) return entry
    const isNeeded = entry.kind !== 'separator' || (isAfterItem && index < lastShown)
    isAfterItem = entry.kind !== 'separator'
    return isNeeded ? entry : { ...entry, visible: false }
  })
}

export function entriesOf(items: readonly Item[], parentKey = '', parentIsUsable = true): Entry[] {
  const seen = new Map<string, number>()

  function keyOf(item: Item): string {
    if (item.role) return item.role
    if (item.id !== undefined) return JSON.stringify([kindOf(item), item.id])
    const stem = parentKey + JSON.stringify([kindOf(item), item.label, null])
    seen.set(stem, (seen.get(stem) ?? 0) + 1)
    return `${stem}${seen.get(stem)}`
  }

  return tidySeparators(
    items.map((item) => {
      const { role, enabled = true, visible = true, checked = false } = item
      const key = keyOf(item)
      const usable = parentIsUsable && enabled && visible
      const keys = shortcutOf(item)
      const shortcut = keys === undefined ? undefined : parseMenuShortcut(keys)
      const children = entriesOf(item.items ?? [], key, usable)
      const [kind, label] = [kindOf(item), mnemonicLabel(item)]
      return { key, kind, role, label, shortcut, enabled, visible, usable, checked, children, item }
    }),
  )
}

/** The entries with some of their items disabled, and some without their shortcuts, at any depth. */
export function limiting(
  entries: readonly Entry[],
  unable: ReadonlySet<string>,
  keyless: ReadonlySet<string>,
): Entry[] {
  return entries.map((entry) => ({
    ...entry,
    ...(unable.has(entry.key) && { enabled: false, usable: false }),
    ...(keyless.has(entry.key) && { shortcut: undefined }),
    children: limiting(entry.children, unable, keyless),
  }))
}

export function allEntries(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => [entry, ...allEntries(entry.children)])
}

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

/** The app's own items for the app menu. Each is disabled if the menu that it came from is. */
export function ownAppMenuItems(entries: readonly Entry[]): Entry[] {
  return allEntries(entries)
    .filter(isOwnAppMenuItem)
    .map((entry) => ({ ...entry, enabled: entry.usable }))
}

/** Builds an app menu, for a GTK that supplies none. macOS titles the first menu with the app's name. */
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
