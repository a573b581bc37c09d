// Every ATK signal: whose it is, and what it carries.
import type Atk = require('#atk')
import { boolean, count, number, optional, type Rule, string } from '../common/rules'
import type { Rect } from '../description/schema/fields'
import { anAccessible } from './accessible'
import { propertyChange, type PropertyChange } from './structs/property-change'
import { int, rectangle } from './structs/ranges'
import type { Struct } from './structs/struct'

/** The arguments of each ATK signal. Text offsets count code points. */
export interface Signals {
  /** With the detail `add` or `remove`. */
  'children-changed': [index: number, child: Atk.Object | null]
  /** Another descendant has the focus inside this. */
  'active-descendant-changed': [child: Atk.Object]
  /** The older form of the focused state's change. */
  'focus-event': [focused: boolean]
  /** With the property's name as its detail. */
  'property-change': [change: PropertyChange]
  /** With the state's name as its detail. */
  'state-change': [state: string, isSet: boolean]
  /** Its appearance has changed in a way that no other signal covers. */
  'visible-data-changed': []
  /** Something to say, from ATK 2.46. */
  announcement: [message: string]
  /** Something to say, with an `Atk.Live` for its urgency, from ATK 2.50. */
  notification: [message: string, politeness: number]
  /** One of its attributes has changed, from ATK 2.52. */
  'attribute-changed': [name: string, value: string]
  /** Of a Component. */
  'bounds-changed': [bounds: Rect]
  /** Of a Value. */
  'value-changed': [value: number, text: string | null]
  /** Of a Text. */
  'text-insert': [offset: number, length: number, text: string]
  /** Of a Text. */
  'text-remove': [offset: number, length: number, text: string]
  /** The older form of `text-insert` and `text-remove`, with the detail `insert` or `delete`. */
  'text-changed': [offset: number, length: number]
  /** Of a Text. */
  'text-caret-moved': [offset: number]
  /** Of a Text. */
  'text-selection-changed': []
  /** Of a Text. */
  'text-attributes-changed': []
  /** Of a Hypertext. */
  'link-selected': [index: number]
  /** Of a Hyperlink. */
  'link-activated': []
  /** Of a Selection. */
  'selection-changed': []
  /** Of a Table. */
  'row-inserted': [row: number, count: number]
  /** Of a Table. */
  'row-deleted': [row: number, count: number]
  /** Of a Table. */
  'row-reordered': []
  /** Of a Table. */
  'column-inserted': [column: number, count: number]
  /** Of a Table. */
  'column-deleted': [column: number, count: number]
  /** Of a Table. */
  'column-reordered': []
  /** Of a Table. */
  'model-changed': []
  /** Of a Document. */
  'load-complete': []
  /** Of a Document. */
  'load-stopped': []
  /** Of a Document. */
  reload: []
  /** Of a Document. */
  'page-changed': [page: number]
  /** Of a Document, from ATK 2.52. */
  'document-attribute-changed': [name: string, value: string]
  /** Of a Window. */
  activate: []
  /** Of a Window. */
  deactivate: []
  /** Of a Window. */
  create: []
  /** Of a Window. */
  destroy: []
  /** Of a Window. */
  maximize: []
  /** Of a Window. */
  minimize: []
  /** Of a Window. */
  restore: []
  /** Of a Window. */
  move: []
  /** Of a Window. */
  resize: []
}

export interface Parameter {
  /** Its C type, as a signature names it. */
  type: string
  check?: Rule
  struct?: Struct<unknown>
}

export interface SignalInfo {
  /** The class or interface, without `Atk`. */
  owner: string
  parameters: Parameter[]
  /** The minor version of ATK that brought it, where a supported one may lack it. */
  since?: number
}

const whole: Parameter = { type: 'int', check: int }
const flag: Parameter = { type: 'bool', check: boolean }
const words: Parameter = { type: 'string', check: string }
const of = (owner: string, ...parameters: Parameter[]): SignalInfo => ({ owner, parameters })
const [lines, window] = [of('Table', whole, whole), of('Window')]

export const signalTable: Record<keyof Signals, SignalInfo> = {
  'children-changed': of(
    'Object',
    { type: 'uint', check: count },
    { type: 'AtkObject', check: optional(anAccessible) },
  ),
  'active-descendant-changed': of('Object', { type: 'AtkObject', check: anAccessible }),
  'focus-event': of('Object', flag),
  'property-change': of('Object', { type: 'pointer', struct: propertyChange }),
  'state-change': of('Object', words, flag),
  'visible-data-changed': of('Object'),
  announcement: { ...of('Object', words), since: 46 },
  notification: { ...of('Object', words, whole), since: 50 },
  'attribute-changed': { ...of('Object', words, words), since: 52 },
  'bounds-changed': of('Component', { type: 'pointer', struct: rectangle }),
  'value-changed': of(
    'Value',
    { type: 'double', check: number },
    { type: 'string', check: optional(string) },
  ),
  'text-insert': of('Text', whole, whole, words),
  'text-remove': of('Text', whole, whole, words),
  'text-changed': of('Text', whole, whole),
  'text-caret-moved': of('Text', whole),
  'text-selection-changed': of('Text'),
  'text-attributes-changed': of('Text'),
  'link-selected': of('Hypertext', whole),
  'link-activated': of('Hyperlink'),
  'selection-changed': of('Selection'),
  'row-inserted': lines,
  'row-deleted': lines,
  'row-reordered': of('Table'),
  'column-inserted': lines,
  'column-deleted': lines,
  'column-reordered': of('Table'),
  'model-changed': of('Table'),
  'load-complete': of('Document'),
  'load-stopped': of('Document'),
  reload: of('Document'),
  'page-changed': of('Document', whole),
  'document-attribute-changed': { ...of('Document', words, words), since: 52 },
  activate: window,
  deactivate: window,
  create: window,
  destroy: window,
  maximize: window,
  minimize: window,
  restore: window,
  move: window,
  resize: window,
}
