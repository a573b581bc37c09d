// A node's readings as GTK's attributes.
import { maxInt } from '../../common/rules'
import { helpTextOf, readDescription } from '../../description/orca/help-text'
import type { RelationName } from '../../description/schema/relations'
import type { StateValues } from '../../description/schema/states'
import type { AccessibleNode } from '../../description/tree/node'
import {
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
import { type AttributeName, choices, rowOf } from '../attribute-table'
import { isWidget } from '../checks'
import { rootOf } from '../toolkit'
import { describesErrors, type Setting, type Settings, toTargets } from '../update'
import { WidgetRecord } from '../widget-record'
import { askForKey } from './losses'
import type { Peer } from './peer'
import { peers } from './peers'

// prettier-ignore
const stateNames = {
  busy: 'busy', checked: 'checked', disabled: 'disabled', expanded: 'expanded', haspopup: 'hasPopup',
  hidden: 'hidden', invalid: 'invalid', modal: 'modal', multiline: 'multiLine', multiselectable: 'multiSelectable',
  orientation: 'orientation', pressed: 'pressed', readonly: 'readOnly', required: 'required', selected: 'selected',
  visited: 'visited',
} satisfies { [State in keyof StateValues]: AttributeName }

/** By their names in ATK. */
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
    askForKey(`attributes.${key}`)
    const name = attributeNames.get(key)
    if (!name) continue
    settings[name] = parseAttribute(name, text)
    if (settings[name] === undefined)
      node.fault(`attributes.${key}`, `attributes.${key} cannot be ${JSON.stringify(text)}`)
  }
}

/** Everything but the relations. */
export function readSettings(node: AccessibleNode): Settings {
  const { value, image } = node.description
  const states = node.snapshot?.states ?? {}
  const settings: Settings = {
    label: node.name(),
    description: readDescription(node) ?? node.read('image.description', image?.description),
    helpText: helpTextOf(node),
    autocomplete: states['supports-autocompletion'] ? 'list' : undefined,
  }
  for (const [state, name] of Object.entries(stateNames)) settings[name] = states[state as keyof StateValues]
  addAttributes(node, settings)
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
    for (const { parent, owner } of [...peers.values()]) if (!parent && trees.has(owner)) owner.refresh()
  }
  connect(target, 'notify::root', ['pointer'], () => whenIdle(refresh))
}

/** A widget counts only while it is in a window: GTK cannot put it in one once a client has reached it outside. */
function foreignTarget(tree: AccessibleTree, target: object): Address | null | undefined {
  if (!isWidget(target)) return undefined
  refreshWhenMoved(target, tree)
  return rootOf(addressOf(target)) ? WidgetRecord.of(target).face : null
}

/** Call once every part has its widget. */
export function readRelationSettings(node: AccessibleNode): Settings {
  const given = readRelations(node)
  for (const name in given) askForKey(`relations.${name}`)
  const resolve = (name: RelationName): Address[] =>
    resolveTargets(node, name, given[name] ?? [], (target) => foreignTarget(node.tree, target)).flatMap(
      (target) =>
        typeof target === 'number' ? target : ((target.proxyWidget as Peer | undefined)?.widget ?? []),
    )
  const settings: Settings = {}
  for (const name of relationNames) {
    const errors = name === 'describedBy' && describesErrors ? resolve('errorMessage') : []
    settings[name] = toTargets([...resolve(name), ...errors]) ?? undefined
  }
  return settings
}
