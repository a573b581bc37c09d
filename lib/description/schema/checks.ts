// Every key of a description, with what it may hold. A plain value is checked against these rules when the description
// is given, and a function's result each time that it is read.
import {
  anything,
  boolean,
  callable,
  count,
  having,
  indexes,
  integerFrom,
  isObject,
  listOf,
  mapOf,
  maxInt,
  number,
  numberFrom,
  oneOf,
  optional,
  orFunction,
  problem,
  type Problem,
  record,
  refined,
  rule,
  type Rule,
  string,
} from '../../common/rules'
import { show } from '../../common/printable'
import { identityOf, parseShortcut } from '../../common/shortcut'
import type { ChartPoint } from './chart'
import { type Description, layers, valueNames } from './description'
import { Form, type Member, plainView, viewInside } from './plain-view'
import { atkRelationNames } from './relations'
import { atkRoleNames, type Role } from './roles'
import { stateChoices } from './states'
import {
  actionSynonyms,
  keySynonyms,
  relationSynonyms,
  roleSynonyms,
  sectionSynonyms,
  stateSynonyms,
} from './synonyms'

/** How deep parts may nest. */
export const maxDepth = 64

const each = (keys: string[], check: (key: string) => Rule): Record<string, Rule> =>
  Object.fromEntries(keys.map((key) => [key, check(key)]))

const optionalString = optional(string)
const index = optional(integerFrom(-1))
const coordinate = numberFrom(-maxInt, maxInt)
const size = numberFrom(0, maxInt)
const point = having({ x: coordinate, y: coordinate })
const rect = optional(having({ x: coordinate, y: coordinate, width: size, height: size }))
const range = { start: count, end: count }
const position = { row: count, column: count }
const key = rule('a string or a number', (value) => typeof value === 'string' || Number.isFinite(value))
const attributes = mapOf(
  optional(
    rule('a string, number or boolean', (value) => ['string', 'number', 'boolean'].includes(typeof value)),
  ),
)

const target = optional(
  rule("a widget, a part or a part's id", (value) => typeof value === 'string' || isObject(value)),
)
const targetList = listOf(target)
const targets: Rule = (value) => (Array.isArray(value) ? targetList(value) : target(value))

export function checkBounds(min: unknown, max: unknown): Problem | undefined {
  const inverted = typeof min === 'number' && typeof max === 'number' && min > max
  return inverted ? problem(`has a min of ${min}, above its max of ${max}`) : undefined
}

const subRange = refined<{ min: number; max: number }>(
  record({ min: number, max: number, text: string, name: oneOf(valueNames) }, ['min', 'max']),
  ({ min, max }) => checkBounds(min, max),
)

/** The most series in one chart. */
const maxSeries = 1000

const seriesNames: Rule = (value) =>
  Array.isArray(value) && value.length > maxSeries
    ? problem(`has ${value.length} series, past the limit of ${maxSeries}`)
    : listOf(string)(value)

const pointFields = having({
  label: string,
  value: rule('a number, or null for a gap', (value) => typeof value === 'number' || value === null),
  text: optionalString,
})

/** Bounds that are worked out from a gap's value may be NaN, so they are checked only beside a finite one. */
const chartPoint = refined<ChartPoint>(pointFields, (given) =>
  Number.isFinite(given.value) ? withBounds(given) : undefined,
)
const withBounds = having({ bounds: rect })

const action = record(
  {
    name: string,
    localizedName: orFunction(optionalString),
    description: orFunction(optionalString),
    keys: record({ mnemonic: string, sequence: listOf(string), shortcut: string }),
    run: callable,
  },
  ['name', 'run'],
  actionSynonyms,
)

/** Each of `keys` must be a shortcut that no other spells differently. */
const ownKeys = refined<object>(mapOf(optional(callable)), (keys) => {
  const spellings = new Map<string, string>()
  for (const text of Object.keys(keys)) {
    let identity: string
    try {
      identity = identityOf(parseShortcut(text), process.platform === 'darwin')
    } catch (error) {
      return problem(`has ${show(text)}, but ${(error as Error).message}`)
    }
    const other = spellings.get(identity)
    if (other) return problem(`has ${show(other)} and ${show(text)}, which are the same keys; keep one`)
    spellings.set(identity, text)
  }
  return undefined
})

const part: Rule = (value) => {
  const plain = plainDescription(value)
  return checkPlain(plain) ?? ((plain as Description<never>).role ? undefined : noRole)
}
const popup = optional((value) => (isObject(value) && '__gtype__' in value ? undefined : part(value)))
const noRole = problem('is missing', '.role')
const tablePart: Rule = (value) => (typeof value === 'string' ? undefined : checkDescription(value))
const stateNames = Object.keys(stateChoices)
const stateRules = each(stateNames, (state) =>
  optional(oneOf(stateChoices[state as keyof typeof stateChoices])),
)
const stateFields = each(stateNames, (state) => orFunction(stateRules[state] ?? anything))
const relationNames = Object.keys(atkRelationNames)
const relationFields = each(relationNames, () => orFunction(targets))

/** What each field holds or returns. */
const fields = {
  role: oneOf(atkRoleNames.keys() as Iterable<Role>, 'an ARIA or ATK role', roleSynonyms),
  name: optionalString,
  description: optionalString,
  helpText: optionalString,
  tooltip: optionalString,
  id: optionalString,
  locale: optionalString,
  states: optional(record(stateFields, [], stateSynonyms)),
  relations: optional(record(relationFields, [], relationSynonyms)),
  attributes: optional(attributes),
  live: optional(oneOf(['off', 'polite', 'assertive'])),
  atomic: optional(boolean),
  activation: optional(oneOf(['automatic', 'manual'])),
  navigation: optional(oneOf(['linear', 'spatial'])),
  bounds: rect,
  layer: optional(oneOf(layers)),
  zOrder: optional(integerFrom(-maxInt)),
  alpha: optional(numberFrom(0, 1)),
  actions: listOf(action),
  children: listOf(part),
  activeChild: index,
  'children.count': integerFrom(0, Number.MAX_SAFE_INTEGER),
  'selection.get': indexes,
  'selection.multiple': optional(boolean),
  'value.get': number,
  'value.min': number,
  'value.max': number,
  'value.step': numberFrom(0, Number.MAX_VALUE),
  'value.pageStep': numberFrom(0, Number.MAX_VALUE),
  'value.text': optionalString,
  'value.ranges': optional(listOf(subRange)),
  'text.get': string,
  'text.password': optional(boolean),
  'text.caret': index,
  'text.selections': optional(listOf(having(range))),
  'text.spans': optional(listOf(having({ ...range, attributes }))),
  'text.defaultAttributes': optional(attributes),
  'text.links': optional(
    listOf(having({ ...range, uri: string, visited: optional(boolean), activate: optional(callable) })),
  ),
  'text.lines': optional(indexes),
  'text.layout': optional(rule('a PangoLayout', (value) => isObject(value) && 'getLineCount' in value)),
  'text.origin': optional(point),
  'table.rows': count,
  'table.columns': count,
  'table.caption': optional(tablePart),
  'table.summary': optional(tablePart),
  'table.activeCell': optional(having({ row: integerFrom(-1), column: count })),
  'table.sort.get': optional(having({ column: count, direction: oneOf(['ascending', 'descending']) })),
  'table.selectedRows': optional(indexes),
  'table.selectedColumns': optional(indexes),
  'chart.series': seriesNames,
  'chart.count': count,
  'chart.activePoint': optional(having({ series: integerFrom(-1), index: integerFrom(-maxInt) })),
  'document.type': optionalString,
  'document.attributes': optional(attributes),
  'document.page': optional(count),
  'document.pageCount': optional(count),
  'document.status': optional(oneOf(['loading', 'loaded', 'stopped'])),
  'image.description': optionalString,
  'image.bounds': rect,
  'window.active': optional(boolean),
  'window.state': optional(oneOf(['normal', 'minimized', 'maximized'])),
  'content.types': listOf(string),
}

/** What each function that takes arguments returns. */
const queries = {
  'children.at': part,
  'children.indexAt': index,
  'children.indexOf': index,
  'popup.get': popup,
  'contextMenu.get': popup,
  'text.extents': rect,
  'text.indexAt': index,
  'table.cell': tablePart,
  'table.spanAt': optional(having({ ...position, rows: integerFrom(1), columns: integerFrom(1) })),
  'table.cellAt': optional(having(position)),
  'table.rowHeader': optional(tablePart),
  'table.columnHeader': optional(tablePart),
  'table.rowDescription': optionalString,
  'table.columnDescription': optionalString,
  'chart.point': chartPoint,
  'content.uri': optionalString,
  'content.open': rule(
    'a string, bytes or an object with read()',
    (value) =>
      typeof value === 'string' || value instanceof Uint8Array || (isObject(value) && !callable(value.read)),
  ),
}

// prettier-ignore
const commands = [
  'setBounds', 'scrollTo', 'setActiveChild', 'selection.set', 'value.set', 'text.replace', 'text.setCaret',
  'text.setSelections', 'text.setAttributes', 'text.scrollTo', 'table.setActiveCell', 'table.setSelectedRows',
  'table.setSelectedColumns', 'table.sort.set', 'document.setAttribute', 'text.preedit', 'dismiss', 'popup.open',
  'popup.close', 'contextMenu.open', 'contextMenu.close', 'chart.setActivePoint', 'moveChild',
] as const

export type CommandPath = (typeof commands)[number] | `actions.${string}.run` | `keys.${string}`
export type FieldPath =
  | keyof typeof fields
  | keyof typeof queries
  | `states.${string}`
  | `relations.${string}`
  | 'actions[].localizedName'
  | 'actions[].description'

/** The rule for what a field gives. */
export const resultRules: ReadonlyMap<string, Rule> = new Map([
  ...Object.entries({
    ...fields,
    ...queries,
    'actions[].localizedName': optionalString,
    'actions[].description': optionalString,
  }),
  ...Object.entries(stateRules).map(([state, check]) => [`states.${state}`, check] as const),
  ...relationNames.map((name) => [`relations.${name}`, targets] as const),
])

const keyRules: [path: string, Rule][] = [
  ...Object.entries(fields).map(([path, check]): [string, Rule] => [path, orFunction(check)]),
  ...[...Object.keys(queries), ...commands].map((path): [string, Rule] => [path, callable]),
  ['key', key],
  ['keyboard', boolean],
  ['keys', ownKeys],
  ['tabStops', boolean],
  ['text.keyboard', boolean],
  ['text.reportsEdits', boolean],
  ['table.sort', (value) => sort(value)],
]

function keysOf(prefix: string): Record<string, Rule> {
  const own = keyRules.filter(([path]) => path.startsWith(prefix) && !path.includes('.', prefix.length))
  return Object.fromEntries(own.map(([path, check]) => [path.slice(prefix.length), check]))
}

const section = (name: string, ...required: string[]): Rule =>
  record(keysOf(`${name}.`), required, sectionSynonyms[name])
const sort = section('table.sort', 'get')
const lazyChildren = section('children', 'count', 'at')
const listedChildren = orFunction(fields.children)

const keys: Record<string, Rule> = {
  ...keysOf(''),
  children: (value) => (isObject(value) ? lazyChildren(value) : listedChildren(value)),
  selection: section('selection', 'get'),
  value: refined<Record<string, unknown>>(section('value', 'get'), ({ min = 0, max = 100 }) =>
    checkBounds(min, max),
  ),
  text: section('text', 'get'),
  table: section('table', 'rows', 'columns', 'cell'),
  chart: section('chart', 'series', 'count', 'point'),
  popup: section('popup', 'get', 'open', 'close'),
  contextMenu: section('contextMenu', 'get', 'open', 'close'),
  document: section('document'),
  image: section('image'),
  window: section('window'),
  content: section('content', 'types', 'open'),
}
const checkKeys = record(keys, [], keySynonyms)

function checkCombination({
  table,
  chart,
  children,
  text,
  role,
  activation,
  activeChild,
  setActiveChild,
  selection,
}: Description<never>): Problem | undefined {
  if (activation && role !== 'tablist' && typeof role !== 'function')
    return problem('has activation, which is for a tab list; give it the role "tablist", or remove that')
  if (table && children) return problem("has both table and children; a table's children are its cells")
  const rival =
    chart &&
    Object.entries({
      table,
      children,
      'text.links': text?.links,
      activeChild,
      setActiveChild,
      selection,
    }).find(([, given]) => given !== undefined)
  if (rival) return problem(`has both chart and ${rival[0]}; a chart's children are its points`)
  if (table?.sort && !table.columnHeader)
    return problem('has table.sort but no table.columnHeader; the order is given and changed at the headers')
  if (text?.links && (table || isObject(children))) {
    return problem('has text.links, which become children, so it cannot have a table or lazy children too')
  }
  return undefined
}

const formOf = (fieldKeys: string[], otherKeys: string[] = []): Form =>
  new Form(new Map([...fieldKeys, ...otherKeys].map((key) => [key, { isField: fieldKeys.includes(key) }])))
const attributesForm = { form: new Form() }

/** The fields that hold objects in which a getter or a method may lie. */
const nestedForms: Record<string, Omit<Member, 'isField'> | undefined> = {
  states: { form: formOf(stateNames) },
  relations: { form: formOf(relationNames) },
  actions: { itemForm: formOf(['localizedName', 'description'], ['name', 'keys', 'run']) },
  keys: { form: new Form(undefined, true) },
  attributes: attributesForm,
  'document.attributes': attributesForm,
  'text.defaultAttributes': attributesForm,
  'text.links': { itemForm: formOf([], ['start', 'end', 'uri', 'visited', 'activate']) },
}

function formAt(prefix: string, names: string[]): Form {
  const memberAt = (path: string): Member => {
    const inner = Object.keys(keysOf(`${path}.`))
    return {
      isField: path in fields,
      ...(inner.length > 0 ? { form: formAt(`${path}.`, inner) } : nestedForms[path]),
    }
  }
  return new Form(new Map(names.map((name) => [name, memberAt(prefix + name)])))
}

const descriptionForm = formAt('', Object.keys(keys))
const resultMembers = new Map(
  Object.entries(nestedForms).map(([path, nested]) => [path, { isField: true, ...nested }]),
)

/** Turns a description with getters or methods into a plain one, in which each of those is a function of the widget. */
export function plainDescription<Given>(description: Given): Given {
  return plainView(description, descriptionForm)
}

/** Does what `plainDescription` does, for the value that a field gives. */
export function plainResult(path: FieldPath, value: unknown): unknown {
  return typeof value === 'object' ? viewInside(value, resultMembers.get(path)) : value
}

const ancestors: unknown[] = []

/** Checks a description and every part that it lists as a plain value. */
export function checkDescription(value: unknown): Problem | undefined {
  return checkPlain(plainDescription(value))
}

function checkPlain(value: unknown): Problem | undefined {
  if (ancestors.includes(value)) return problem('is its own ancestor; children must not form a cycle')
  if (ancestors.length > maxDepth) return problem(`is nested past the limit of ${maxDepth} levels`)
  ancestors.push(value)
  try {
    return checkKeys(value) ?? checkCombination(value as Description<never>)
  } finally {
    ancestors.pop()
  }
}
