// A declared item as the code sees it, and the label and shortcut that each role gives by default.
import { isMac } from '../toolkit'
import type { MenuCommand, MenuCommandBase, Submenu } from './declaration'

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

/** A declared item of any kind. */
export interface Item extends MenuCommandBase {
  readonly type?: Kind
  readonly role?: Role
  readonly checked?: boolean
  readonly items?: readonly Item[]
}

interface Defaults extends Pick<Item, 'shortcut' | 'macShortcut'> {
  label: string
  macLabel?: string
}

export const roles: Record<Role, Defaults> = {
  about: { label: 'About' },
  preferences: { label: 'Preferences', shortcut: 'Primary+,' },
  quit: { label: 'Quit', shortcut: 'Primary+Q' },
  undo: { label: 'Undo', shortcut: 'Primary+Z' },
  redo: { label: 'Redo', shortcut: 'Primary+Shift+Z' },
  cut: { label: 'Cut', shortcut: 'Primary+X' },
  copy: { label: 'Copy', shortcut: 'Primary+C' },
  paste: { label: 'Paste', shortcut: 'Primary+V' },
  delete: { label: 'Delete', shortcut: 'Delete', macShortcut: null },
  selectAll: { label: 'Select All', shortcut: 'Primary+A' },
  minimize: { label: 'Minimize', shortcut: 'Primary+M' },
  zoom: { label: 'Maximize', macLabel: 'Zoom' },
  fullscreen: { label: 'Toggle Full Screen', shortcut: 'F11', macShortcut: 'Control+Primary+F' },
  close: { label: 'Close', shortcut: 'Primary+W' },
  front: { label: 'Bring All to Front' },
  window: { label: 'Window' },
  help: { label: 'Help' },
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

/** The items and everything below them, depth first. */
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
