// Reads a node as GTK's role and attributes, and warns of whatever the fallback cannot carry.
import { quoted } from '../../common/printable'
import { isObject, maxInt } from '../../common/rules'
import { helpTextOf, readDescription } from '../../description/orca/help-text'
import { roleOf } from '../../description/orca/roles'
import { wordsForCurrent } from '../../description/orca/state-words'
import { joinHelp, words } from '../../description/orca/words'
import { imageDescriptionOf } from '../../description/queries/image'
import type { RelationName } from '../../description/schema/relations'
import type { StateValues } from '../../description/schema/states'
import { isTreeItem, levelOf } from '../../description/tree/hierarchy'
import type { AccessibleNode } from '../../description/tree/node'
import { readOpened } from '../../description/tree/popups'
import {
  isToolkitObject,
  readAttributes,
  readRange,
  readRelations,
  readValue,
  readValueText,
  resolveTargets,
} from '../../description/tree/readings'
import type { AccessibleTree } from '../../description/tree/tree'
import { type Address, addressOf } from '../../gobject/addon'
import { whenIdle } from '../../gobject/idle'
import { connect } from '../../gobject/signals'
import { rootOf } from '../../gtk/functions'
import { type AttributeName, choices, rowOf } from '../attributes/table'
import { describesErrors, type Setting, type Settings, toTargets } from '../attributes/update'
import { WidgetRecord } from '../attributes/widget-record'
import { sameGtkRole, toGtkRole } from '../described/roles'
import type { GtkRole } from '../roles'
import { carriesKey, fallbackSince, warnIfUnsupported, warnOnce } from '../supports'
import { isWidget, minorVersion } from '../toolkit'
import { proxies } from './interfaces'
import type { ProxyWidget } from './proxy-widget'

export function warnIfKeyLost(key: string): void {
  if (minorVersion < fallbackSince)
    warnOnce('The fallback', `needs GTK 4.${fallbackSince}, and this is GTK 4.${minorVersion}`)
  else if (!carriesKey(key)) warnOnce(key, 'does not reach clients on the fallback')
}

const sections = new Set(['value', 'text', 'children', 'selection', 'table', 'document', 'image'])

const givenKeys = (object: object): [string, unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined && value !== null)

/**
 * Warns of a description's keys and states that are lost. Relations, attributes and actions are checked where they are
 * read.
 */
export function warnOfLosses(node: AccessibleNode): void {
  for (const [key, value] of givenKeys(node.description)) {
    if (!sections.has(key) || !isObject(value)) warnIfKeyLost(key)
    else for (const [inner] of givenKeys(value)) warnIfKeyLost(`${key}.${inner}`)
  }
  for (const [state, value] of givenKeys(node.read('states', node.description.states) ?? {})) {
    if (value !== false) warnIfKeyLost(`states.${state}`)
  }
}

/** A node's role for GTK, or undefined for a widget that keeps its class's. Warns of a role that GTK lacks. */
export function roleOfNode(node: AccessibleNode): GtkRole | undefined {
  // GTK gives a caption no name.
  if (node.place.kind === 'caption' && !node.description.role) return 'label'
  const role = roleOf(node)
  if (!role) return undefined
  const [same, given] = [sameGtkRole(role), toGtkRole(role)]
  if (same) warnIfUnsupported(`role:${same}`)
  else if (role !== 'password-text')
    warnOnce(`role:${role}`, `is not one of GTK's, so on the fallback clients get ${given}`)
  return given
}

// prettier-ignore
const stateNames = {
  busy: 'busy', checked: 'checked', disabled: 'disabled', expanded: 'expanded', haspopup: 'hasPopup',
  hidden: 'hidden', invalid: 'invalid', modal: 'modal', multiline: 'multiLine', multiselectable: 'multiSelectable',
  orientation: 'orientation', pressed: 'pressed', readonly: 'readOnly', required: 'required', selected: 'selected',
  visited: 'visited',
} satisfies { [State in keyof StateValues]: AttributeName }

/** GTK's attributes, by their names in ATK. */
// prettier-ignore
const attributeNames = new Map<string, AttributeName>([
  ['colcount', 'colCount'], ['colindex', 'colIndex'], ['colindextext', 'colIndexText'], ['colspan', 'colSpan'],
  ['keyshortcuts', 'keyShortcuts'], ['level', 'level'], ['placeholder-text', 'placeholder'],
  ['posinset', 'posInSet'], ['roledescription', 'roleDescription'], ['rowcount', 'rowCount'],
  ['rowindex', 'rowIndex'], ['rowindextext', 'rowIndexText'], ['rowspan', 'rowSpan'], ['setsize', 'setSize'],
  ['sort', 'sort'],
])

const relationNames = ['labelledBy', 'describedBy', 'controls', 'flowTo', 'details', 'errorMessage'] as const

function parseAttribute(name: AttributeName, text: string): Setting | undefined {
  const { type } = rowOf(name)
  if (type === 'string') return text
  if (type === 'sort') return choices.sort.find((choice) => choice === text)
  const number = Number(text)
  return Number.isInteger(number) && number >= (type === 'count' ? -1 : 1) && number <= maxInt
    ? number
    : undefined
}

function addAttributes(node: AccessibleNode, settings: Settings): void {
  for (const [key, text] of Object.entries(readAttributes(node))) {
    warnIfKeyLost(`attributes.${key}`)
    const name = attributeNames.get(key)
    if (!name) continue
    settings[name] = parseAttribute(name, text)
    if (settings[name] === undefined)
      node.fault(`attributes.${key}`, `attributes.${key} cannot be ${quoted(text)}`)
  }
}

/** GTK has no `current`, and keeps `sort` from clients, so both go at the start of the description. */
function withLostStates(node: AccessibleNode, { description, sort }: Settings): string | undefined {
  const own = description as string | undefined
  const order = sort === 'ascending' ? words.sortedAscending : sort === 'descending' && words.sortedDescending
  const lost = [wordsForCurrent(node), order].filter((each) => each && !own?.includes(each))
  return joinHelp(lost.join(', ') || undefined, own)
}

/** Reads all of a node's attributes but its relations. */
export function readSettings(node: AccessibleNode): Settings {
  const { value } = node.description
  const states = node.snapshot?.states ?? {}
  const settings: Settings = {
    label: node.name(),
    description: readDescription(node) ?? imageDescriptionOf(node),
    helpText: helpTextOf(node),
    autocomplete: states['supports-autocompletion'] ? 'list' : undefined,
    level: isTreeItem(node) ? levelOf(node) : undefined,
  }
  for (const [state, name] of Object.entries(stateNames)) settings[name] = states[state as keyof StateValues]
  addAttributes(node, settings)
  settings.description = withLostStates(node, settings)
  if (!value) return settings
  const [valueNow, { min, max }] = [readValue(node), readRange(node)]
  return Object.assign(settings, {
    valueNow,
    valueMin: min,
    valueMax: max,
    valueText: readValueText(node, valueNow),
  })
}

/** The trees whose relations have led to each widget. One handler serves them all, since a label may outlive many. */
const watchers = new WeakMap<object, WeakSet<AccessibleTree>>()

function refreshWhenMoved(target: object, tree: AccessibleTree): void {
  const known = watchers.get(target)
  const trees = (known ?? new WeakSet()).add(tree)
  if (known) return
  watchers.set(target, trees)
  const refresh = (): void => {
    for (const { parent, owner } of [...proxies.values()]) if (!parent && trees.has(owner)) owner.refresh()
  }
  connect(target, 'notify::root', ['pointer'], () => whenIdle(refresh))
}

/**
 * Resolves a relation's target widget. It counts only while it is in a window: GTK cannot put it in one once a client
 * has reached it outside.
 */
function foreignTarget(tree: AccessibleTree, target: object): Address | null | undefined {
  if (!isWidget(target)) return undefined
  refreshWhenMoved(target, tree)
  return rootOf(addressOf(target)) ? WidgetRecord.of(target).exposed : null
}

/** The widget of the popup that a node has open, if it has one. */
function popupTargets(node: AccessibleNode): Address[] {
  const opened = readOpened(node, 'popup')
  const part = node.popup?.proxyWidget as ProxyWidget | undefined
  const target = opened && (isToolkitObject(opened) ? foreignTarget(node.tree, opened) : part?.widget)
  return target ? [target] : []
}

/** Reads a node's relations. Call it once every part has its widget. */
export function readRelationSettings(node: AccessibleNode): Settings {
  const given = readRelations(node)
  for (const name in given) warnIfKeyLost(`relations.${name}`)
  const resolve = (name: RelationName): Address[] =>
    resolveTargets(node, name, given[name] ?? [], (target) => foreignTarget(node.tree, target)).flatMap(
      (target) =>
        typeof target === 'number' ? target : ((target.proxyWidget as ProxyWidget | undefined)?.widget ?? []),
    )
  const settings: Settings = {}
  for (const name of relationNames) {
    const errors = name === 'describedBy' && describesErrors ? resolve('errorMessage') : []
    const popups = name === 'controls' ? popupTargets(node) : []
    settings[name] = toTargets([...resolve(name), ...errors, ...popups]) ?? undefined
  }
  return settings
}
