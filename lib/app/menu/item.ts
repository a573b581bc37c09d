import { isMac } from '../toolkit'
import type { MenuCommand, MenuEvent, Submenu } from './declaration'

export type Kind = 'command' | 'check' | 'radio' | 'separator' | 'submenu'
export type Role = NonNullable<MenuCommand['role'] | Submenu['role']>

/** GTK 4's own action for each role that edits text. */
export const editActions = {
  undo: 'text.undo',
  redo: 'text.redo',
  cut: 'clipboard.cut',
  copy: 'clipboard.copy',
  paste: 'clipboard.paste',
  delete: 'selection.delete',
  selectAll: 'selection.select-all',
} as const
export type EditRole = keyof typeof editActions

const windowRoles = ['minimize', 'zoom', 'fullscreen', 'close', 'front'] as const
export type WindowRole = (typeof windowRoles)[number]

export const isEditRole = (role: Role | undefined): role is EditRole =>
  role !== undefined && role in editActions
export const isWindowRole = (role: Role | undefined): role is WindowRole =>
  windowRoles.includes(role as WindowRole)

/** Every kind of declared item in one shape. */
export interface Item {
  readonly type?: Kind
  readonly id?: string
  readonly role?: Role
  readonly label?: string
  readonly mnemonic?: string
  readonly shortcut?: string
  readonly macShortcut?: string | null
  readonly inAppMenu?: boolean
  readonly whileModal?: boolean
  readonly enabled?: boolean
  readonly visible?: boolean
  readonly checked?: boolean
  readonly run?: (event: MenuEvent) => unknown
  readonly items?: readonly Item[]
}

interface Defaults extends Pick<Item, 'shortcut' | 'macShortcut'> {
  kind: Kind
  label: string
  macLabel?: string
}

export const roles: Record<Role, Defaults> = {
  about: { kind: 'command', label: 'About' },
  preferences: { kind: 'command', label: 'Preferences', shortcut: 'Primary+,' },
  quit: { kind: 'command', label: 'Quit', shortcut: 'Primary+Q' },
  undo: { kind: 'command', label: 'Undo', shortcut: 'Primary+Z' },
  redo: { kind: 'command', label: 'Redo', shortcut: 'Primary+Shift+Z' },
  cut: { kind: 'command', label: 'Cut', shortcut: 'Primary+X' },
  copy: { kind: 'command', label: 'Copy', shortcut: 'Primary+C' },
  paste: { kind: 'command', label: 'Paste', shortcut: 'Primary+V' },
  delete: { kind: 'command', label: 'Delete', shortcut: 'Delete', macShortcut: null },
  selectAll: { kind: 'command', label: 'Select All', shortcut: 'Primary+A' },
  minimize: { kind: 'command', label: 'Minimize', shortcut: 'Primary+M' },
  zoom: { kind: 'command', label: 'Maximize', macLabel: 'Zoom' },
  fullscreen: {
    kind: 'command',
    label: 'Toggle Full Screen',
    shortcut: 'F11',
    macShortcut: 'Control+Primary+F',
  },
  close: { kind: 'command', label: 'Close', shortcut: 'Primary+W' },
  front: { kind: 'command', label: 'Bring All to Front' },
  window: { kind: 'submenu', label: 'Window' },
  help: { kind: 'submenu', label: 'Help' },
}

export const kindOf = (item: Item): Kind => item.type ?? (item.items === undefined ? 'command' : 'submenu')

export function labelOf({ label, role }: Item): string {
  return label ?? (role ? (isMac() && roles[role].macLabel) || roles[role].label : '')
}

export function shortcutOf(item: Item, onMac = isMac()): string | undefined {
  const defaults = item.role && roles[item.role]
  if (!onMac) return item.shortcut ?? defaults?.shortcut
  const choices = [item.macShortcut, item.shortcut, defaults?.macShortcut, defaults?.shortcut]
  return choices.find((choice) => choice !== undefined) ?? undefined
}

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
