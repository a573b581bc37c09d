// Every state, property and relation of GTK 4. The checks, the conversions and the types all come from here.
import type { WidgetLike } from '../toolkit'

/** The values of each enumerated type, in the order of GTK's numbers for them. */
export const choices = {
  optional: [false, true],
  tristate: [false, true, 'mixed'],
  invalid: [false, true, 'grammar', 'spelling'],
  autocomplete: ['none', 'inline', 'list', 'both'],
  orientation: ['horizontal', 'vertical'],
  sort: ['none', 'ascending', 'descending', 'other'],
} as const

type Choice<Type extends keyof typeof choices> = (typeof choices)[Type][number]

/** What each type of attribute takes. */
export interface ValueTypes {
  boolean: boolean
  optional: Choice<'optional'> | 'undefined'
  tristate: Choice<'tristate'> | 'undefined'
  invalid: Choice<'invalid'>
  autocomplete: Choice<'autocomplete'>
  orientation: Choice<'orientation'>
  sort: Choice<'sort'>
  string: string
  number: number
  /** A whole number from 1. */
  ordinal: number
  /** A whole number, or -1 for unknown. */
  count: number
  widget: WidgetLike
  widgets: WidgetLike | readonly WidgetLike[]
}

export type Kind = 'state' | 'property' | 'relation'

interface Row {
  kind: Kind
  /** GTK's number for it. */
  id: number
  type: keyof ValueTypes
  /** The first GTK 4.x that has it, if not 4.0. */
  since?: number
  /** The first GTK 4.x that is known to send it to AT-SPI clients. None does if this is missing. */
  sent?: number
}

export const attributeTable = {
  /** It is being updated. */
  busy: { kind: 'state', id: 0, type: 'boolean', sent: 0 },
  /** Whether it is checked. `'undefined'` says that it cannot be. */
  checked: { kind: 'state', id: 1, type: 'tristate', sent: 0 },
  /** It cannot be operated. */
  disabled: { kind: 'state', id: 2, type: 'boolean', sent: 0 },
  /** Whether it is expanded. `'undefined'` says that it cannot be. */
  expanded: { kind: 'state', id: 3, type: 'optional', sent: 0 },
  /** Leaves it and its children out of the accessible tree. */
  hidden: { kind: 'state', id: 4, type: 'boolean', sent: 0 },
  /** What is wrong with its contents. */
  invalid: { kind: 'state', id: 5, type: 'invalid', sent: 0 },
  /** Whether a toggle is down. `'undefined'` says that it is no toggle. */
  pressed: { kind: 'state', id: 6, type: 'tristate', sent: 0 },
  /** Whether it is selected. `'undefined'` says that it cannot be. */
  selected: { kind: 'state', id: 7, type: 'optional', sent: 0 },
  /** Whether a link has been followed. */
  visited: { kind: 'state', id: 8, type: 'optional', since: 12, sent: 12 },

  /** How it offers completions. */
  autocomplete: { kind: 'property', id: 0, type: 'autocomplete', sent: 12 },
  /** More about it, said after the name. */
  description: { kind: 'property', id: 1, type: 'string', sent: 0 },
  /** It opens a menu or dialog. */
  hasPopup: { kind: 'property', id: 2, type: 'boolean', sent: 12 },
  /** Its shortcuts, such as `Control+S`, with spaces between them. */
  keyShortcuts: { kind: 'property', id: 3, type: 'string', sent: 18 },
  /** Its name. */
  label: { kind: 'property', id: 4, type: 'string', sent: 0 },
  /** Its depth in a hierarchy, from 1. */
  level: { kind: 'property', id: 5, type: 'ordinal', sent: 18 },
  /** It blocks the rest of the app. */
  modal: { kind: 'property', id: 6, type: 'boolean', sent: 0 },
  /** It takes several lines of text. */
  multiLine: { kind: 'property', id: 7, type: 'boolean', sent: 0 },
  /** Several of its items can be selected. */
  multiSelectable: { kind: 'property', id: 8, type: 'boolean', sent: 12 },
  /** Which way it runs. */
  orientation: { kind: 'property', id: 9, type: 'orientation', sent: 0 },
  /** The text that it shows while empty. */
  placeholder: { kind: 'property', id: 10, type: 'string', sent: 0 },
  /** It cannot be edited. */
  readOnly: { kind: 'property', id: 11, type: 'boolean', sent: 0 },
  /** It must be filled in. */
  required: { kind: 'property', id: 12, type: 'boolean', sent: 12 },
  /** Your own words for its role. */
  roleDescription: { kind: 'property', id: 13, type: 'string' },
  /** The order of the column that it heads. */
  sort: { kind: 'property', id: 14, type: 'sort' },
  /** The top of its range. */
  valueMax: { kind: 'property', id: 15, type: 'number', sent: 0 },
  /** The bottom of its range. */
  valueMin: { kind: 'property', id: 16, type: 'number', sent: 0 },
  /** Its value. */
  valueNow: { kind: 'property', id: 17, type: 'number', sent: 0 },
  /** What to say in place of the value. */
  valueText: { kind: 'property', id: 18, type: 'string', sent: 12 },
  /** How to use it. */
  helpText: { kind: 'property', id: 19, type: 'string', since: 16, sent: 16 },

  /** The descendant that is current while it has the focus. */
  activeDescendant: { kind: 'relation', id: 0, type: 'widget' },
  /** How many columns it has, or -1 if that is unknown. */
  colCount: { kind: 'relation', id: 1, type: 'count' },
  /** Its column, from 1. */
  colIndex: { kind: 'relation', id: 2, type: 'ordinal' },
  /** Its column, in words. */
  colIndexText: { kind: 'relation', id: 3, type: 'string', sent: 14 },
  /** How many columns it covers. */
  colSpan: { kind: 'relation', id: 4, type: 'ordinal' },
  /** What it controls. */
  controls: { kind: 'relation', id: 5, type: 'widgets', sent: 0 },
  /** What describes it. */
  describedBy: { kind: 'relation', id: 6, type: 'widgets', sent: 0 },
  /** What gives a longer account of it. */
  details: { kind: 'relation', id: 7, type: 'widgets', sent: 12 },
  /** What says why it is invalid. Before GTK 4.18, clients find these among `describedBy`. */
  errorMessage: { kind: 'relation', id: 8, type: 'widgets', sent: 18 },
  /** What to read next. */
  flowTo: { kind: 'relation', id: 9, type: 'widgets', sent: 0 },
  /** What names it. */
  labelledBy: { kind: 'relation', id: 10, type: 'widgets', sent: 0 },
  /** What belongs to it without being its child. */
  owns: { kind: 'relation', id: 11, type: 'widgets' },
  /** Its place in a set, from 1. */
  posInSet: { kind: 'relation', id: 12, type: 'ordinal', sent: 20 },
  /** How many rows it has, or -1 if that is unknown. */
  rowCount: { kind: 'relation', id: 13, type: 'count' },
  /** Its row, from 1. */
  rowIndex: { kind: 'relation', id: 14, type: 'ordinal' },
  /** Its row, in words. */
  rowIndexText: { kind: 'relation', id: 15, type: 'string', sent: 14 },
  /** How many rows it covers. */
  rowSpan: { kind: 'relation', id: 16, type: 'ordinal' },
  /** The size of its set, or -1 if that is unknown. */
  setSize: { kind: 'relation', id: 17, type: 'count', sent: 20 },
} as const satisfies Record<string, Row>

/** The relations that GTK derives from 4.18, each with the one that it mirrors. GTK refuses to have them set. */
export const derivedRelations: ReadonlyMap<string, AttributeName> = new Map([
  ['labelFor', 'labelledBy'],
  ['descriptionFor', 'describedBy'],
  ['controlledBy', 'controls'],
  ['detailsFor', 'details'],
  ['errorMessageFor', 'errorMessage'],
  ['flowFrom', 'flowTo'],
])

/** A state, property or relation, by GTK's name in camel case. */
export type AttributeName = keyof typeof attributeTable

/** States, properties and relations, each with its own type. */
export type AttributeValues = {
  -readonly [Name in keyof typeof attributeTable]?: ValueTypes[(typeof attributeTable)[Name]['type']]
}

export function rowOf(name: AttributeName): Row {
  return attributeTable[name]
}
