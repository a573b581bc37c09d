// AtkPropertyValues, and the function pointers that ATK's two deprecated handler slots take.
import type Atk = require('#atk')
import { callable, having, rule, string } from '../../common/rules'
import { addon, type Address, type GType } from '../../gobject/addon'
import { wrapValue } from '../../gobject/boxed'
import { type Callable, caller, closure, typeNamed } from '../../gobject/functions'
import { allocate, free, offsetOf, read, valueSize, write } from '../../gobject/memory'
import type { AccessibleLike } from '../accessible'
import { assertForC, lend, type Struct } from './struct'

/** What each of AtkObject's properties holds when it changes. */
export interface PropertyValues {
  /** The new name. */
  'accessible-name': string | null
  /** The new description. */
  'accessible-description': string | null
  /** The new help text, from ATK 2.52. */
  'accessible-help-text': string | null
  /** The new id, from ATK 2.52. */
  'accessible-id': string | null
  /** The new parent. */
  'accessible-parent': Atk.Object | null
  /** The new role. */
  'accessible-role': Atk.Role
  /** The new value. */
  'accessible-value': number
  /** The new layer. */
  'accessible-component-layer': Atk.Layer
  /** The new depth. */
  'accessible-component-mdi-zorder': number
  /** The new number of links. */
  'accessible-hypertext-nlinks': number
  /** The new caption's text. */
  'accessible-table-caption': string | null
  /** The new caption. */
  'accessible-table-caption-object': Atk.Object | null
  /** The new summary. */
  'accessible-table-summary': Atk.Object | null
  /** The column concerned. */
  'accessible-table-column-description': number
  /** The column concerned. */
  'accessible-table-column-header': number
  /** The row concerned. */
  'accessible-table-row-description': number
  /** The row concerned. */
  'accessible-table-row-header': number
}

/** An AtkPropertyValues: which property changed, and to what. */
export type PropertyChange = {
  [Name in keyof PropertyValues]: {
    /** The property. */
    name: Name
    /** What it holds now. */
    value: PropertyValues[Name]
  }
}[keyof PropertyValues]

const typeNames: Record<keyof PropertyValues, string> = {
  'accessible-name': 'gchararray',
  'accessible-description': 'gchararray',
  'accessible-help-text': 'gchararray',
  'accessible-id': 'gchararray',
  'accessible-parent': 'AtkObject',
  'accessible-role': 'gint',
  'accessible-value': 'gdouble',
  'accessible-component-layer': 'gint',
  'accessible-component-mdi-zorder': 'gint',
  'accessible-hypertext-nlinks': 'gint',
  'accessible-table-caption': 'gchararray',
  'accessible-table-caption-object': 'AtkObject',
  'accessible-table-summary': 'AtkObject',
  'accessible-table-column-description': 'gint',
  'accessible-table-column-header': 'gint',
  'accessible-table-row-description': 'gint',
  'accessible-table-row-header': 'gint',
}

export const propertyNames = Object.keys(typeNames) as (keyof PropertyValues)[]

const known = rule('a property', (name) => Object.hasOwn(typeNames, name as string))
const named = having({ name: (name) => string(name) ?? known(name) })
const typeOf = ({ name }: PropertyChange): GType => typeNamed(typeNames[name])
const valueIn = (address: Address): Address => address + offsetOf('Atk', 'PropertyValues', 'new_value')

export const propertyChange: Struct<PropertyChange> = {
  create(change) {
    assertForC(change, named, "{ name, value } for one of AtkObject's properties")
    const address = allocate(valueIn(0) + valueSize)
    try {
      addon.setValue(valueIn(address), typeOf(change), change.value)
    } catch (error) {
      free(address)
      throw error
    }
    write(address, 'string', change.name)
    return address
  },
  read(address) {
    const value = addon.getValue(valueIn(address))

    return { name: read(address, 'string'), value: value ?? null } as PropertyChange
  },
  free(address) {
    addon.setValue(valueIn(address), 0, null)
    free(read(address, 'pointer'))
    free(address)
  },
}

/** Gives a change the fields of `Atk.PropertyValues` too. */
export function addStructFields(change: object, address: Address): void {
  Object.defineProperties(change, {
    propertyName: { value: read(address, 'string') },
    oldValue: { value: wrapValue(address + offsetOf('Atk', 'PropertyValues', 'old_value')) },
    newValue: { value: wrapValue(valueIn(address)) },
  })
}

/** An AtkFocusHandler. */
export type FocusHandler = (accessible: AccessibleLike, focused: boolean) => void
/** An AtkPropertyChangeHandler. */
export type PropertyChangeHandler = (accessible: AccessibleLike, change: PropertyChange) => void

const addresses = new WeakMap<Callable, Address>()

function functionPointer<Handler extends Callable>(
  signature: string,
  toC: (handler: Handler) => Callable,
  fromC: (call: (...args: unknown[]) => unknown) => Handler,
): Struct<Handler> {
  return {
    create(handler) {
      assertForC(handler, callable, 'a function')
      const address = addresses.get(handler) ?? closure(signature, 'A handler', toC(handler))
      addresses.set(handler, address)
      return address
    },
    read(address) {
      const handler = fromC((...args) => caller(signature)(address, ...args))
      addresses.set(handler, address)
      return handler
    },
    // The callee keeps the pointer.
    free: () => undefined,
  }
}

export const focusHandler = functionPointer<FocusHandler>(
  'void (AtkObject, bool)',
  (handler) => handler,
  (call) => call,
)

export const propertyChangeHandler = functionPointer<PropertyChangeHandler>(
  'void (AtkObject, pointer)',
  (handler) => (accessible: AccessibleLike, values: Address) =>
    handler(accessible, propertyChange.read(values)),
  (call) => (accessible, change) => lend(propertyChange, change, (values) => call(accessible, values)),
)
