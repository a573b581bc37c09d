import type { MenuEvent } from './declaration'

export type Kind = 'command' | 'check' | 'radio' | 'separator' | 'submenu'
export type Role = 'about' | 'preferences' | 'quit' | 'window' | 'help'

/** Every kind of declared item in one shape. */
export interface Item {
  readonly type?: Kind
  readonly id?: string
  readonly role?: Role
  readonly label?: string
  readonly mnemonic?: string
  readonly shortcut?: string
  readonly enabled?: boolean
  readonly visible?: boolean
  readonly checked?: boolean
  readonly run?: (event: MenuEvent) => unknown
  readonly items?: readonly Item[]
}

export const roles: Record<Role, { kind: Kind; label: string; shortcut?: string }> = {
  about: { kind: 'command', label: 'About' },
  preferences: { kind: 'command', label: 'Preferences', shortcut: 'Primary+,' },
  quit: { kind: 'command', label: 'Quit', shortcut: 'Primary+Q' },
  window: { kind: 'submenu', label: 'Window' },
  help: { kind: 'submenu', label: 'Help' },
}

export const kindOf = (item: Item): Kind => item.type ?? (item.items === undefined ? 'command' : 'submenu')
export const labelOf = (item: Item): string => item.label ?? (item.role ? roles[item.role].label : '')
export const shortcutOf = (item: Item): string | undefined =>
  item.shortcut ?? (item.role && roles[item.role].shortcut)

/** An item and everything below it, depth first. */
export function flatten(items: readonly Item[]): Item[] {
  return items.flatMap((item) => [item, ...flatten(item.items ?? [])])
}

/** The runs of radio items in one menu. */
export function radioGroups(items: readonly Item[]): Item[][] {
  const groups: Item[][] = []
  items.forEach((item, index) => {
    if (item.type !== 'radio') return
    if (items[index - 1]?.type !== 'radio') groups.push([])
    groups.at(-1)?.push(item)
  })
  return groups
}
