// The names of events, and how a D-Bus signal is decoded into an event.
import type { Message, Variant } from 'dbus-native'
import { knownWord } from '../common/rules'
import type { Accessible } from './accessible'
import { propertyTests } from './bus/signatures'
import { type Rectangle, toRectangle } from './geometry'
import type { Remote } from './remote'
import { allStates, type State, stateWord } from './vocabulary'

// prettier-ignore
const kinds = {
  object: [
    'active-descendant-changed', 'announcement', 'attributes-changed', 'bounds-changed', 'children-changed',
    'column-deleted', 'column-inserted', 'column-reordered', 'link-selected', 'model-changed', 'property-change',
    'row-deleted', 'row-inserted', 'row-reordered', 'selection-changed', 'state-changed',
    'text-attributes-changed', 'text-bounds-changed', 'text-caret-moved', 'text-changed',
    'text-selection-changed', 'visible-data-changed',
  ],
  window: [
    'activate', 'close', 'create', 'deactivate', 'desktop-create', 'desktop-destroy', 'destroy', 'lower',
    'maximize', 'minimize', 'move', 'property-change', 'raise', 'reparent', 'resize', 'restore', 'restyle',
    'shade', 'unshade',
  ],
  document: ['attributes-changed', 'content-changed', 'load-complete', 'load-stopped', 'page-changed', 'reload'],
  terminal: ['application-changed', 'charwidth-changed', 'columncount-changed', 'line-changed', 'linecount-changed'],
  mouse: ['abs', 'button', 'rel'],
  keyboard: ['modifiers'],
  focus: [],
} as const

// prettier-ignore
const details = {
  'object:children-changed': ['add', 'remove'],
  'object:text-changed': ['insert', 'delete'],
  'object:property-change': [
    'accessible-description', 'accessible-help-text', 'accessible-name', 'accessible-parent', 'accessible-role',
    'accessible-table-caption', 'accessible-table-column-description', 'accessible-table-column-header',
    'accessible-table-row-description', 'accessible-table-row-header', 'accessible-table-summary',
    'accessible-value', 'accessible-table-caption-object', 'accessible-hypertext-nlinks',
  ],
} as const

type Joined<Table extends Record<string, readonly string[]>> = {
  [Head in keyof Table & string]: Head | `${Head}:${Table[Head][number]}`
}[keyof Table & string]

/**
 * The name of an event, or of a family of them: `object`, `object:state-changed` and
 * `object:state-changed:focused` all hear a change of focus. States go by their {@link State} words.
 */
export type EventType = Joined<typeof kinds> | Joined<typeof details> | `object:state-changed:${State}`

/** Every name of an event or a family. */
const allEventTypes = Object.entries({
  ...kinds,
  ...details,
  'object:state-changed': allStates,
}).flatMap(([head, tails]) => [head, ...tails.map((tail) => `${head}:${tail}`)]) as EventType[]

/** Checks one name or several, and gives them as a list. */
export function toEventTypes(types: unknown): EventType[] {
  const list: unknown[] = Array.isArray(types) ? types : [types]
  if (list.length === 0)
    throw new TypeError('The list of event types is empty; name at least one, such as "object"')
  // Other AT-SPI clients write a family with a colon at its end.
  return list.map((type) =>
    knownWord('event type', typeof type === 'string' ? type.replace(/:$/, '') : type, allEventTypes),
  )
}

const caption = 'object:property-change:accessible-table-caption'

/** Whether a listener for `family` hears `type`. ATK has an old name and a new one for a change of caption. */
export function isHeardBy(type: string, family: string): boolean {
  return isWithin(type, family) || (type.startsWith(caption) && family.startsWith(caption))
}

/** Whether `type` is `family` or a part of it. */
export function isWithin(type: string, family: string): boolean {
  return type === family || type.startsWith(`${family}:`)
}

type Data = string | number | Accessible | Rectangle | null

const property = 'object:property-change:accessible'

/** The signature that an event's value has when it carries data. The first entry that fits the event is used. */
// prettier-ignore
const meaningful = Object.entries({
  s: [
    `${property}-name`, `${property}-description`, `${property}-help-text`, `${property}-table-row-description`,
    `${property}-table-column-description`, 'object:text-changed', 'object:announcement',
    'object:attributes-changed', 'document', 'window',
  ],
  '(so)': [
    `${property}-parent`, `${property}-table-caption-object`, `${property}-table-summary`,
    `${property}-table-row-header`, `${property}-table-column-header`, 'object:children-changed',
    'object:active-descendant-changed',
  ],
  '(iiii)': ['object:bounds-changed'],
  // ATK's bridge sends the whole number 0 whatever the value is.
  d: [`${property}-value`],
  // The bridge gives a role by ATK's number, and others by AT-SPI's.
  '': [
    `${property}-role`, `${property}-table-caption`, `${property}-hypertext-nlinks`, 'object:state-changed',
    'object:selection-changed', 'object:text-selection-changed', 'object:text-caret-moved',
    'object:text-attributes-changed', 'object:link-selected', 'focus',
  ],
} satisfies Record<string, EventType[]>)

/** Whether an event's value is a filler. Every signal must have a value, so apps send 0, "0", "" or the source. */
function isFiller(type: string, { signature, value }: Variant): boolean {
  // GTK 4 sends this where the bridge sends the window's name.
  if (value === '0' && isWithin(type, 'window')) return true
  const [wanted] = meaningful.find(([, types]) => types.some((family) => isWithin(type, family))) ?? []
  return wanted === undefined ? !value : signature !== wanted
}

/** An event's value, or `null` if it is of no type that AT-SPI uses. */
function decodeData(variant: Variant, remote: Remote): Data {
  const data: unknown = variant.value
  if (typeof data === 'string' || typeof data === 'number') return data
  if (propertyTests['(so)'](data)) return remote.node(data as [string, string])
  const isBox = Array.isArray(data) && data.length === 4 && data.every(propertyTests.i)
  return isBox ? toRectangle(data as [number, number, number, number]) : null
}

/** Something that happened in an app. */
export interface AtspiEvent {
  /** Its full name, such as `object:state-changed:focused`. An app may send names that no list has. */
  readonly type: string
  /** The node that it happened to. */
  readonly source: Accessible
  /** 1 or 0 for a state that was set or cleared; else an index or an offset. */
  readonly detail1: number
  /** A length, where the event has one. */
  readonly detail2: number
  /** The text, child, new value or bounds, where the app sends one; else `null`. */
  readonly data: string | number | Accessible | Rectangle | null
}

/**
 * How the D-Bus interface of each family of events begins.
 * @internal
 */
export const eventInterface = 'org.a11y.atspi.Event.'

const hyphenated = (name: string): string => name.replace(/(?<=[a-z])(?=[A-Z])/g, '-').toLowerCase()

/**
 * The event that a signal carries, if it is one.
 * @internal
 */
export function decodeEvent(signal: Message, remote: Remote): AtspiEvent | undefined {
  if (!signal.interface?.startsWith(eventInterface) || !signal.signature?.startsWith('siiv')) return undefined
  const [detail, detail1, detail2, variant] = signal.body as [string, number, number, Variant]
  const source = remote.node([signal.sender ?? '', signal.path ?? ''])
  const family = hyphenated(signal.interface.slice(eventInterface.length))
  const kind = family === 'focus' ? family : `${family}:${hyphenated(signal.member ?? '')}`
  const isState = kind === 'object:state-changed'
  // GTK 3 sends `enabled` beside `sensitive`, and GTK 4 only the second. Together they are one `disabled`.
  if (!source || (isState && detail === 'enabled')) return undefined
  // GTK 4.18 writes `invalid_entry`.
  const tail = isState ? stateWord(detail.replaceAll('_', '-')) : detail.replace('/', ':')
  const type = tail ? `${kind}:${tail}` : kind
  const data = isFiller(type, variant) ? null : decodeData(variant, remote)
  return {
    type,
    source,
    detail1: isState && detail === 'sensitive' ? Number(!detail1) : detail1,
    // GTK 4 gives -1 for the length of a deletion that runs to the end.
    detail2:
      kind === 'object:text-changed' && detail2 < 0 && typeof data === 'string' ? [...data].length : detail2,
    data,
  }
}
