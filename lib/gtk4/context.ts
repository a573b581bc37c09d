// A widget's GtkATContext and role, by address.
import { addon, type Address, type GType } from '../gobject/addon'
import { caller, cFunction, lazy } from '../gobject/functions'
import { unref } from '../gobject/lifetime'
import { pointerSize, read, valueSize, withMemory } from '../gobject/memory'
import { typeNamed } from '../gobject/signature'
import { vtableOf } from '../gobject/types'
import { type AbstractRole, type GtkRole, roleFromNumber, roleNumber } from './roles'
import { gtk, isRealized, minorVersion } from './toolkit'
import { gtkType, typeOfInstance } from './type-system'

/** The slots of GtkAccessibleInterface, which no typelib describes before 4.10. */
export const accessibleSlots = {
  context: 2 * pointerSize,
  platformState: 3 * pointerSize,
  bounds: 7 * pointerSize,
}

type PropertyCall = (object: Address, name: string, value: Address) => void
const propertyCall = (name: string): PropertyCall =>
  cFunction('GObject', name, 'void (pointer, string, pointer)')
const [setValueOf, getValueOf] = [
  propertyCall('g_object_set_property'),
  propertyCall('g_object_get_property'),
]
const roleOfAccessible = gtk<(widget: Address) => number>('accessible_get_accessible_role', 'int (pointer)')

export function getProperty(object: Address, name: string): unknown {
  return withMemory(valueSize, (value) => {
    getValueOf(object, name, value)
    const contents = addon.getValue(value)
    addon.setValue(value, 0, null)
    return contents
  })
}

export function setProperty(object: Address, name: string, typeName: string, contents: unknown): void {
  withMemory(valueSize, (value) => {
    addon.setValue(value, typeNamed(typeName), contents)
    setValueOf(object, name, value)
    addon.setValue(value, 0, null)
  })
}

const contextGetters = new Map<GType, Address>()
const callGetter = lazy(() => caller('pointer (pointer)'))

function contextGetterOf(type: GType): Address {
  let getter = contextGetters.get(type)
  getter ??= read(vtableOf(type, gtkType('accessible')) + accessibleSlots.context, 'pointer') as Address
  contextGetters.set(type, getter)
  return getter
}

/** The widget keeps it alive. It is 0 under GTK_A11Y=none, and while the widget is being destroyed. */
export function contextOf(widget: Address): Address {
  const context = callGetter()(contextGetterOf(typeOfInstance(widget)), widget) as Address
  if (context && minorVersion >= 10) unref(context)
  return context
}

const instantiate = cFunction<(type: GType, count: 0, names: null, values: null) => Address>(
  'GObject',
  'g_object_new_with_properties',
  'pointer (size, uint, pointer, pointer)',
)
const refSink = cFunction<(object: Address) => void>('GObject', 'g_object_ref_sink', 'void (pointer)')

/** Lends a widget that no client will see. */
export function withSpareWidget<Result>(use: (widget: Address) => Result): Result {
  const widget = instantiate(gtkType('drawing_area'), 0, null, null)
  refSink(widget)
  try {
    return use(widget)
  } finally {
    unref(widget)
  }
}

let probing = false

/** Whether a change of display is only `isPublished` at work. */
export function isProbing(): boolean {
  return probing
}

/** Whether GTK has shown a context to clients. It has no getter for that, but then ignores a change of display. */
export function isPublished(context: Address): boolean {
  const display = getProperty(context, 'display')
  probing = true
  setProperty(context, 'display', 'GdkDisplay', null)
  const wasIgnored = getProperty(context, 'display') !== null
  setProperty(context, 'display', 'GdkDisplay', display)
  probing = false
  return wasIgnored
}

export function roleOf(widget: Address): GtkRole | AbstractRole {
  return roleFromNumber(roleOfAccessible(widget))
}

/** From then on GTK sends the widget's events, and refuses to change its role. */
export function isKnownToClients(widget: Address): boolean {
  const context = contextOf(widget)
  return context !== 0 && isPublished(context)
}

/** As `isKnownToClients`, but the answer for a widget on screen does not depend on whether a client has looked. */
export function isShown(widget: Address): boolean {
  return isRealized(widget) || isKnownToClients(widget)
}

export function setRole(widgetOrContext: Address, role: GtkRole): void {
  setProperty(widgetOrContext, 'accessible-role', 'GtkAccessibleRole', roleNumber(role))
}
