import { oneOf } from './arguments'
import { allStates, type State } from './states'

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
    oneOf('event type', typeof type === 'string' ? type.replace(/:$/, '') : type, allEventTypes),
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
