import { type Item, type Kind, kindOf, labelOf, type Role, shortcutOf } from './item'
import { parseShortcut, type Shortcut } from './shortcut'

/** An item as a toolkit should show it, with every default filled in. */
export interface Entry {
  /** Stays the same across changes, for as long as the item can keep its widget or action. */
  readonly key: string
  readonly kind: Kind
  readonly role: Role | undefined
  /** In GTK's mnemonic syntax. */
  readonly label: string
  readonly shortcut: Shortcut | undefined
  readonly enabled: boolean
  readonly visible: boolean
  /** Enabled and visible, as is every menu round it. */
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
  // This is the custom in scripts that have no such letter.
  return label.join('') + (wanted && marked < 0 ? ` (_${wanted.toUpperCase()})` : '')
}

/** Hides the separators that would be first, last or doubled. */
export function tidySeparators(entries: readonly Entry[]): Entry[] {
  const lastShown = entries.findLastIndex((entry) => entry.visible && entry.kind !== 'separator')
  let followsItem = false
  return entries.map((entry, index) => {
    if (!entry.visible) return entry
    const isNeeded = entry.kind !== 'separator' || (followsItem && index < lastShown)
    followsItem = entry.kind !== 'separator'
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
      const shortcut = keys === undefined ? undefined : parseShortcut(keys)
      const children = entriesOf(item.items ?? [], key, usable)
      const label = mnemonicLabel(item)
      return {
        key,
        kind: kindOf(item),
        role,
        label,
        shortcut,
        enabled,
        visible,
        usable,
        checked,
        children,
        item,
      }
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
