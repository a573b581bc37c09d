// Every signal has a value, so an event with nothing to carry gets a filler: 0, "0", "" or its own source.
import type { Variant } from 'dbus-native'
import type { Accessible } from './accessible'
import { propertyTests } from './bus/signatures'
import { type EventType, isWithin } from './event-types'
import { type Rectangle, toRectangle } from './geometry'
import type { Remote } from './remote'

type Data = string | number | Accessible | Rectangle | null

const property = 'object:property-change:accessible'

/** The signature of the value that means something, by event. The first that fits counts. */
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

/** Whether an event's value is there only because the signal must have one. */
export function isFiller(type: string, { signature, value }: Variant): boolean {
  // GTK 4 sends this where the bridge sends the window's name.
  if (value === '0' && isWithin(type, 'window')) return true
  const [wanted] = meaningful.find(([, types]) => types.some((family) => isWithin(type, family))) ?? []
  return wanted === undefined ? !value : signature !== wanted
}

/** An event's value, or `null` if it is of no type that AT-SPI uses. */
export function decodeData(variant: Variant, remote: Remote): Data {
  const data: unknown = variant.value
  if (typeof data === 'string' || typeof data === 'number') return data
  if (propertyTests['(so)'](data)) return remote.node(data as [string, string])
  const isBox = Array.isArray(data) && data.length === 4 && data.every(propertyTests.i)
  return isBox ? toRectangle(data as [number, number, number, number]) : null
}
