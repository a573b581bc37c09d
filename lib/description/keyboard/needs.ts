// Which keyboard pattern each role has, and what each pattern needs in a description. `makeAccessible` loads this file
// without the rest of the keyboard.
import { isObject, problem, type Problem } from '../../common/rules'
import { isCellRole } from '../schema/cells'
import { plainDescription } from '../schema/checks'
import type { AnyDescription } from '../schema/description'
import { isListRole } from '../schema/interfaces'
import { isDialogRole, type Role } from '../schema/roles'
import { explainMissingForText, getMissingForText } from './text/needs'

// prettier-ignore
const patternsByRole = {
  slider: 'slider', dial: 'slider', rating: 'slider', scrollbar: 'slider', spinbutton: 'spinbutton',
  button: 'button', 'toggle-button': 'button', 'push-button-menu': 'button', switch: 'button',
  checkbox: 'checkbox', link: 'link', radio: 'radio', radiogroup: 'radiogroup',
  listbox: 'listbox', tablist: 'tabs', toolbar: 'toolbar', tree: 'tree', treegrid: 'tree', grid: 'grid',
  feed: 'feed', menu: 'menu', menubar: 'menu', 'popup-menu': 'menu',
  menuitem: 'menuitem', menuitemcheckbox: 'menuitem', menuitemradio: 'menuitem',
} as const satisfies Partial<Record<Role, string>>

export type PatternName =
  (typeof patternsByRole)[keyof typeof patternsByRole] | 'chart' | 'combobox' | 'splitter'

export function patternOf(role: Role | undefined, description: AnyDescription): PatternName | undefined {
  const { table, setActiveChild, keyboard } = description
  if (keyboard === false) return undefined
  if (description.chart) return 'chart'
  if (table && (table.activeCell || description.keyboard || role === 'treegrid')) return 'grid'
  if (role === 'separator' && (description.value || keyboard)) return 'splitter'
  // A feed with no active article is only read, unless it is the widget that asks for keys.
  if (role === 'feed' && !setActiveChild && !keyboard) return undefined
  const named = (patternsByRole as Partial<Record<Role, PatternName>>)[role ?? 'unknown']
  // A tree item gets no pattern for its children, since the tree navigates them.
  if (named || !setActiveChild || role === 'treeitem') return named
  // Nor does a cell, which its grid enters and leaves.
  if (role && isCellRole(role)) return undefined
  // An editable combo box's keys are those of its text and its popup.
  if (role === 'combobox') return description.text?.replace ? undefined : 'combobox'
  return role === 'list' ? 'listbox' : 'toolbar'
}

const groupRoles: readonly unknown[] = ['group', 'grouping', 'radiogroup', 'generic', 'none', 'presentation']

export const isGroupRole = (role: unknown): boolean => groupRoles.includes(role)

const wordRoles: readonly unknown[] = ['caption', 'heading', 'icon', 'label', 'paragraph', 'static', 'text']
const isWords = (part: unknown): boolean => isObject(part) && wordRoles.includes(part.role)

/** Whether a part of a picture or a board only holds the items that the keys move among. */
export function holdsItemsOf(role: unknown, { children, setActiveChild }: AnyDescription): boolean {
  if (children === undefined) return false
  // A group that holds only words is one shape or card.
  if (!setActiveChild && Array.isArray(children) && children.length > 0 && children.every(isWords))
    return false
  return (
    isGroupRole(role) || isListRole(role) || ((role === 'region' || role === 'section') && !!setActiveChild)
  )
}

/** Whether a widget takes keys. Its own `keys` or `text.keyboard` say so as well as `keyboard` does. */
export const takesKeys = ({ keyboard, keys, text }: AnyDescription): boolean =>
  keyboard ?? (keys !== undefined || text?.keyboard === true)

export const anAction = 'an action in actions'

function listAbsent(given: Record<string, unknown>): string | undefined {
  const absent = Object.keys(given).filter((key) => given[key] === undefined || given[key] === null)
  return absent.length > 0 ? absent.join(' and ') : undefined
}

export function getMissingForFocus({ activeChild, setActiveChild }: AnyDescription): string | undefined {
  return listAbsent({ activeChild: activeChild === null ? -1 : activeChild, setActiveChild })
}

/** What a pattern needs and the description does not have, in words for an error message. */
export function getMissingForPattern(pattern: PatternName, description: AnyDescription): string | undefined {
  const { value, actions, table, chart, children, popup } = description
  const noAction = !popup && (!actions || (typeof actions !== 'function' && actions.length === 0))
  switch (pattern) {
    case 'slider':
    case 'spinbutton':
      return listAbsent({ 'value.set': value?.set })
    case 'splitter':
      // One of fixed size has only the action that collapses it.
      return listAbsent(noAction || !value ? { 'value.set': value?.set } : {})
    case 'button':
    case 'checkbox':
    case 'link':
      return noAction ? anAction : undefined
    case 'menuitem':
      return noAction && !children ? anAction : undefined
    case 'radio':
      // A radio button needs nothing of its own, since its group may have the command.
      return undefined
    case 'chart':
      return listAbsent({
        'chart.activePoint': chart?.activePoint,
        'chart.setActivePoint': chart?.setActivePoint,
      })
    case 'grid':
      return listAbsent({
        'table.activeCell': table?.activeCell,
        'table.setActiveCell': table?.setActiveCell,
      })
    default:
      return getMissingForFocus(description)
  }
}

/** The names of actions that both expand and collapse. The last is GtkTreeView's. */
const toggleNames = ['toggle', 'expand or collapse', 'expand or contract']

/** The index of the action that expands or collapses an item, or -1. */
export function findExpandAction(actions: readonly { name: string }[], expanded: boolean): number {
  const names = actions.map(({ name }) => name.toLowerCase())
  const index = names.indexOf(expanded ? 'expand' : 'collapse')
  return index >= 0 ? index : names.findIndex((name) => toggleNames.includes(name))
}

export const anExpandAction = (expanded: boolean): string =>
  `an action named "${expanded ? 'expand' : 'collapse'}" or "toggle"`

function getMissingForTreeItem(description: AnyDescription, parts: AnyDescription[]): string | undefined {
  const { states, actions = [] } = description
  const { expanded, disabled } = (typeof states === 'function' ? undefined : states) ?? {}
  if (disabled === true) return undefined
  if (
    typeof expanded === 'boolean' &&
    typeof actions !== 'function' &&
    findExpandAction(actions, !expanded) < 0
  )
    return anExpandAction(!expanded)
  return parts.some(({ role }) => role === 'treeitem') ? getMissingForFocus(description) : undefined
}

export const aWayToSelect = `${anAction}, or its tab list's selection.set,`

/** What a tab needs if moving to it does not show it. */
function getMissingForManualTab(
  { role, states, actions }: AnyDescription,
  list: AnyDescription,
): string | undefined {
  if (role !== 'tab' || list.activation !== 'manual' || typeof states === 'function') return undefined
  if (states?.disabled === true) return undefined
  if (!list.selection?.set && (!actions || (Array.isArray(actions) && actions.length === 0)))
    return aWayToSelect
  return !list.selection && states?.selected === undefined
    ? "states.selected, or its tab list's selection,"
    : undefined
}

export function explainMissing(role: Role | undefined, missing: string): string {
  return `needs ${missing} for the keys of ${role ? `the role ${role}` : 'its parts'}; add that, or set keyboard to false`
}

/** Whether a part may be disabled or read-only, and so need no command. */
function mayBeInoperable(pattern: PatternName, { states }: AnyDescription): boolean {
  const hasValue = pattern === 'slider' || pattern === 'spinbutton' || pattern === 'splitter'
  if (typeof states === 'function') return hasValue
  return states?.disabled === true || (!!states?.readonly && hasValue)
}

const listedPartsOf = ({ children }: AnyDescription): AnyDescription[] =>
  ((Array.isArray(children) ? children : []) as AnyDescription[]).map(plainDescription)

/** The first container, from this one down through its groups and lists, that cannot move the focus. */
function explainMissingInGroups(
  description: AnyDescription,
  at: string,
  purpose: string,
): string | undefined {
  const missing = getMissingForFocus(description)
  if (missing) return `needs ${missing}${at && ` in ${at.slice(1)}`}, so that ${purpose}`
  for (const [index, part] of listedPartsOf(description).entries()) {
    const found =
      holdsItemsOf(part.role, part) && explainMissingInGroups(part, `${at}.children[${index}]`, purpose)
    if (found) return found
  }
  return undefined
}

/** Whether a part has bounds, or holds parts that may. */
function mayHaveBounds(part: AnyDescription): boolean {
  const { bounds, children } = part
  return (
    !!bounds ||
    (!!children &&
      (!Array.isArray(children) || children.length === 0 || listedPartsOf(part).some(mayHaveBounds)))
  )
}

const spatialPatterns: readonly unknown[] = [undefined, 'listbox', 'radiogroup', 'tabs', 'toolbar']

function explainMissingForPicture(description: AnyDescription): string | undefined {
  const { role, navigation, moveChild, children, table } = description
  const key = navigation === 'spatial' ? 'navigation: "spatial"' : moveChild && 'moveChild'
  if (!key) return undefined
  if (table || description.chart)
    return `has ${key}, which is for children, and a ${table ? 'table' : 'chart'} has keys of its own; remove it`
  if (!children) return `needs children, or else ${key} does nothing`
  if (navigation !== 'spatial')
    return explainMissingInGroups(description, '', 'moveChild can keep the focus on an item')
  if (typeof role === 'string' && !spatialPatterns.includes(patternOf(role, description)))
    return `has ${key}, but the role ${role} has its own use for the arrows; remove it, or use a role such as listbox`
  if (!mayHaveBounds({ children }))
    return `needs bounds on its children, so that ${key} can tell where they are`
  return explainMissingInGroups(description, '', 'the arrows can move among its parts')
}

/** What a control needs for the keys that it has besides its role's, as the end of a sentence. */
function explainMissingBesidesRole(description: AnyDescription): string | undefined {
  const { role, popup, text, children, value, tabStops, dismiss, activeChild } = description
  const forText = getMissingForText(description)
  if (forText) return explainMissingForText(forText)
  const forPicture = explainMissingForPicture(description)
  if (forPicture) return forPicture
  if (role === 'combobox' && popup && !text && !children && !value)
    return 'needs text.get, so that the combo box has a value while its popup is closed'
  if (tabStops && isObject(children))
    return 'has tabStops, but lazy children are never Tab stops; list them instead'
  // With `activeChild` alone, a dialog's own key handler may be moving the focus.
  const isDialogOfKeys = isDialogRole(role) && (dismiss !== undefined || activeChild === undefined)
  const hasStops = tabStops ?? (isDialogOfKeys && listedPartsOf(description).filter(hasRoleKeys).length > 1)
  const forStops = hasStops && getMissingForFocus(description)
  return forStops ? `needs ${forStops}, so that Tab can visit its controls` : undefined
}

const hasRoleKeys = (part: AnyDescription): boolean =>
  typeof part.role === 'string' && !!patternOf(part.role, part)

function check(description: AnyDescription, at: string): Problem | undefined {
  const { role, activeChild, actions } = description
  const besidesRole = description.keyboard !== false && explainMissingBesidesRole(description)
  if (besidesRole) return problem(besidesRole, at)
  if (typeof role === 'function') return undefined
  const pattern = patternOf(role, description)
  const isLoneRadio = pattern === 'radio' && !at
  const missing =
    pattern &&
    !mayBeInoperable(pattern, description) &&
    getMissingForPattern(isLoneRadio ? 'button' : pattern, description)
  if (missing) return problem(explainMissing(role, missing), at)

  const parts = listedPartsOf(description)
  const missingForItem = role === 'treeitem' && at && getMissingForTreeItem(description, parts)
  if (missingForItem) return problem(explainMissing(role, missingForItem), at)
  // A modal part has the focus with no `activeChild`.
  const isInReach = ({ states }: AnyDescription): boolean =>
    activeChild !== undefined || (isObject(states) && Boolean(states.modal))
  if (!at && !pattern && !actions && parts.some((part) => !isInReach(part) && hasRoleKeys(part)))
    return problem(explainMissing(undefined, 'activeChild'))
  for (const [index, part] of parts.entries()) {
    if (!isInReach(part)) continue
    const missingForTab = pattern && getMissingForManualTab(part, description)
    if (missingForTab) return problem(explainMissing('tab', missingForTab), `${at}.children[${index}]`)
    const isSkipped = isObject(part.states) && part.states.focusable === false
    const found = isSkipped ? undefined : check(part, `${at}.children[${index}]`)
    if (found) return found
  }
  return undefined
}

/** The path of the first key, in a description or the parts that it lists, that does nothing without `keyboard`. */
function findKeyboardKey(description: AnyDescription, at: string): string | undefined {
  const { keys, dismiss, tabStops, contextMenu, text, moveChild } = description
  const navigation = description.navigation !== 'linear' && description.navigation
  const given = {
    keys,
    dismiss,
    tabStops,
    contextMenu,
    navigation,
    moveChild,
    'text.keyboard': text?.keyboard,
  }
  const [name] = Object.entries(given).find(([, value]) => value) ?? []
  if (name) return `${at}${name}`
  for (const [index, part] of listedPartsOf(description).entries()) {
    const found = findKeyboardKey(part, `${at}children[${index}].`)
    if (found) return found
  }
  return undefined
}

/** Checks that a widget has what its keys need. What a function gives is checked at the key. */
export function checkKeyboard(description: AnyDescription): Problem | undefined {
  if (takesKeys(description)) return check(description, '')
  const key = description.keyboard === false ? undefined : findKeyboardKey(description, '')
  return key ? problem(`needs keyboard: true, or else ${key} does nothing`) : undefined
}
