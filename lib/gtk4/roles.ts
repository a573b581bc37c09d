// GTK 4's roles, and which versions have them and send them to clients.
import { lazy } from '../gobject/functions'
import { Gtk, minorVersion } from './toolkit'

// prettier-ignore
const firstRoles = [
  'alert', 'alertdialog', 'banner', 'button', 'caption', 'cell', 'checkbox', 'columnheader', 'combobox',
  'dialog', 'document', 'feed', 'form', 'generic', 'grid', 'gridcell', 'group', 'heading', 'img', 'label',
  'legend', 'link', 'list', 'listbox', 'listitem', 'log', 'main', 'marquee', 'math', 'menu', 'menubar',
  'menuitem', 'menuitemcheckbox', 'menuitemradio', 'meter', 'navigation', 'none', 'note', 'option',
  'presentation', 'progressbar', 'radio', 'radiogroup', 'region', 'row', 'rowgroup', 'rowheader', 'scrollbar',
  'search', 'searchbox', 'separator', 'slider', 'spinbutton', 'status', 'switch', 'tab', 'table', 'tablist',
  'tabpanel', 'textbox', 'time', 'timer', 'toolbar', 'tooltip', 'tree', 'treegrid', 'treeitem', 'window',
] as const

/** The roles that came later, each with the GTK 4.x that added it and its substitute before that. */
const laterRoles = {
  'toggle-button': [10, 'button'],
  application: [12, 'window'],
  article: [14, 'document'],
  blockquote: [14, 'group'],
  comment: [14, 'note'],
  paragraph: [14, 'label'],
  terminal: [14, 'textbox'],
} as const

// prettier-ignore
export const abstractRoles = [
  'command', 'composite', 'input', 'landmark', 'range', 'section', 'sectionhead', 'select', 'structure', 'widget',
] as const

/** A role that a GTK 4 widget can be given, in ARIA's word. */
export type GtkRole = (typeof firstRoles)[number] | keyof typeof laterRoles

/** A role that only classifies others. It cannot be set, but GTK 4.8 gives `widget` to a widget with no role. */
export type AbstractRole = (typeof abstractRoles)[number]

export const gtkRoles: readonly GtkRole[] = [...firstRoles, ...(Object.keys(laterRoles) as GtkRole[])]

const isLater = (role: string): role is keyof typeof laterRoles => Object.hasOwn(laterRoles, role)

/** Roles that GTK gives clients as a filler; or, for an option, as an option pane, which is the body of a dialog. */
const lostRoles: readonly GtkRole[] = [
  'banner',
  'columnheader',
  'feed',
  'main',
  'navigation',
  'option',
  'region',
]

/** The first GTK 4.x that is known to send this role to AT-SPI clients, if any does. */
export function roleSentSince(role: GtkRole): number | undefined {
  if (lostRoles.includes(role)) return undefined
  // Earlier versions send a switch as a check box.
  if (role === 'switch') return 22
  return isLater(role) ? laterRoles[role][0] : 0
}

/** The role itself if the running GTK has it, or else the nearest one. */
export function availableRole(role: GtkRole): GtkRole {
  // These versions refuse `window` as abstract, and clients get the same role for either.
  if (role === 'window' && minorVersion >= 12 && minorVersion < 18) return 'application'
  return isLater(role) && minorVersion < laterRoles[role][0] ? laterRoles[role][1] : role
}

/** Whether the running GTK gives this role no name and no description, as it does some from 4.12. */
export function hidesName(role: GtkRole | AbstractRole): boolean {
  if (role === 'terminal') return minorVersion >= 14 && minorVersion < 18
  const hasNameAgain = minorVersion >= 20 && ['banner', 'status', 'time'].includes(role)
  return (
    minorVersion >= 12 &&
    !hasNameAgain &&
    ['banner', 'caption', 'generic', 'legend', 'paragraph', 'status', 'time'].includes(role)
  )
}

const numbers = lazy(() => {
  const toWord = (key: string): string =>
    key === 'TOGGLE_BUTTON' ? 'toggle-button' : key.replaceAll('_', '').toLowerCase()
  return new Map(Object.entries(Gtk.AccessibleRole).map(([key, number]) => [toWord(key), number]))
})

export function roleNumber(role: GtkRole): number {
  return numbers().get(availableRole(role)) as number
}

export function roleFromNumber(wanted: number): GtkRole | AbstractRole {
  return [...numbers()].find(([, number]) => number === wanted)?.[0] as GtkRole | AbstractRole
}
