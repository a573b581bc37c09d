// Which pattern of keys a role has, and what that needs of a description. `makeAccessible` loads only this file.
import { isObject, problem, type Problem } from '../../common/rules'
import { plainDescription } from '../schema/checks'
import type { AnyDescription } from '../schema/description'
import type { Role } from '../schema/roles'

// prettier-ignore
const patternsByRole = {
  slider: 'slider', dial: 'slider', rating: 'slider', scrollbar: 'slider', spinbutton: 'spinbutton',
  button: 'button', 'toggle-button': 'button', 'push-button-menu': 'button', switch: 'button',
  checkbox: 'checkbox', link: 'link', radio: 'radio', radiogroup: 'radiogroup',
  listbox: 'listbox', tablist: 'tabs', toolbar: 'toolbar', tree: 'tree', treegrid: 'tree', grid: 'grid',
  menu: 'menu', menubar: 'menu', 'popup-menu': 'menu',
  menuitem: 'menuitem', menuitemcheckbox: 'menuitem', menuitemradio: 'menuitem',
} as const satisfies Partial<Record<Role, string>>

export type PatternName = (typeof patternsByRole)[keyof typeof patternsByRole] | 'combobox'

export function patternOf(role: Role | undefined, description: AnyDescription): PatternName | undefined {
  const { table, setActiveChild, keyboard } = description
  if (keyboard === false) return undefined
  if (table && (table.activeCell || description.keyboard || role === 'treegrid')) return 'grid'
  const named = (patternsByRole as Partial<Record<Role, PatternName>>)[role ?? 'unknown']
  // A tree moves through the children of its items.
  if (named || !setActiveChild || role === 'treeitem') return named
  // The keys of one that is typed into are the author's.
  if (role === 'combobox') return description.text?.replace ? undefined : 'combobox'
  return role === 'list' ? 'listbox' : 'toolbar'
}

function missing(given: Record<string, unknown>): string | undefined {
  const absent = Object.keys(given).filter((key) => given[key] === undefined || given[key] === null)
  return absent.length > 0 ? absent.join(' and ') : undefined
}

export function lackOfFocus({ activeChild, setActiveChild }: AnyDescription): string | undefined {
  return missing({ activeChild: activeChild === null ? -1 : activeChild, setActiveChild })
}

/** The keys that a pattern needs and the description lacks. */
export function lackOf(pattern: PatternName, description: AnyDescription): string | undefined {
  const { value, actions, table, children } = description
  const noAction = !actions || (typeof actions !== 'function' && actions.length === 0)
  switch (pattern) {
    case 'slider':
    case 'spinbutton':
      return missing({ 'value.set': value?.set })
    case 'button':
    case 'checkbox':
    case 'link':
      return noAction ? 'an action in actions' : undefined
    case 'menuitem':
      return noAction && !children ? 'an action in actions' : undefined
    case 'radio':
      // Its group may have the command.
      return undefined
    case 'grid':
      return missing({ 'table.activeCell': table?.activeCell, 'table.setActiveCell': table?.setActiveCell })
    default:
      return lackOfFocus(description)
  }
}

/** The last is what GtkTreeView calls it. */
const toggles = ['toggle', 'expand or collapse', 'expand or contract']

/** The index of the action that expands or collapses an item, or -1. */
export function expanderIn(actions: readonly { name: string }[], expanded: boolean): number {
  const names = actions.map(({ name }) => name.toLowerCase())
  const index = names.indexOf(expanded ? 'expand' : 'collapse')
  return index >= 0 ? index : names.findIndex((name) => toggles.includes(name))
}

export const expanderFor = (expanded: boolean): string =>
  `an action named "${expanded ? 'expand' : 'collapse'}" or "toggle"`

function lackOfTreeItem(description: AnyDescription, parts: AnyDescription[]): string | undefined {
  const { states, actions = [] } = description
  const { expanded, disabled } = (typeof states === 'function' ? undefined : states) ?? {}
  if (disabled === true) return undefined
  if (typeof expanded === 'boolean' && typeof actions !== 'function' && expanderIn(actions, !expanded) < 0)
    return expanderFor(!expanded)
  return parts.some(({ role }) => role === 'treeitem') ? lackOfFocus(description) : undefined
}

export function complaintOf(role: Role | undefined, lack: string): string {
  return `needs ${lack} for the keys of ${role ? `the role ${role}` : 'its parts'}; add that, or set keyboard to false`
}

/** Whether it may be one that no key operates, and so needs no command. */
function mayBeInert(pattern: PatternName, { states }: AnyDescription): boolean {
  if (typeof states === 'function') return pattern === 'slider' || pattern === 'spinbutton'
  return (
    states?.disabled === true || (!!states?.readonly && (pattern === 'slider' || pattern === 'spinbutton'))
  )
}

function check(description: AnyDescription, at: string): Problem | undefined {
  const { role, children, activeChild, actions } = description
  if (typeof role === 'function') return undefined
  const pattern = patternOf(role, description)
  const isLoneRadio = pattern === 'radio' && !at
  const lack =
    pattern && !mayBeInert(pattern, description) && lackOf(isLoneRadio ? 'button' : pattern, description)
  if (lack) return problem(complaintOf(role, lack), at)

  const parts = ((Array.isArray(children) ? children : []) as AnyDescription[]).map(plainDescription)
  const itemLack = role === 'treeitem' && at && lackOfTreeItem(description, parts)
  if (itemLack) return problem(complaintOf(role, itemLack), at)
  if (activeChild === undefined) {
    const hasKeys = (part: AnyDescription): boolean =>
      typeof part.role === 'string' && !!patternOf(part.role, part)
    const isOutOfReach = !at && !pattern && !actions && parts.some(hasKeys)
    return isOutOfReach ? problem(complaintOf(undefined, 'activeChild')) : undefined
  }
  for (const [index, part] of parts.entries()) {
    const isSkipped = isObject(part.states) && part.states.focusable === false
    const found = isSkipped ? undefined : check(part, `${at}.children[${index}]`)
    if (found) return found
  }
  return undefined
}

/** What is wrong with a widget's `keyboard: true`, as far as plain values tell. */
export function checkKeyboard(description: AnyDescription): Problem | undefined {
  return description.keyboard ? check(description, '') : undefined
}
