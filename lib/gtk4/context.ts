// A widget's GtkATContext and role, by address.
import { addon, type Address, type GType } from '../gobject/addon'
import { withValue } from '../gobject/boxed'
import { caller, cFunction, lazy, typeNamed } from '../gobject/functions'
import { newOwnedObject, unref } from '../gobject/lifetime'
import { pointerSize, read } from '../gobject/memory'
import { typeOfInstance, vtableOf } from '../gobject/types'
import { gtk, gtkType, isRealized } from '../gtk/functions'
import { type AbstractRole, type GtkRole, roleFromNumber, roleNumber } from './roles'
import { minorVersion } from './toolkit'

/** The slots of GtkAccessibleInterface, which no typelib describes before 4.10. */
export const accessibleSlots = {
  context: 2 * pointerSize,
  platformState: 3 * pointerSize,
  bounds: 7 * pointerSize,
}

const setValueOf = cFunction('GObject', 'g_object_set_property', 'void (pointer, string, pointer)')
const getValueOf = cFunction('GObject', 'g_object_get_property', 'void (pointer, string, pointer)')
const roleOfAccessible = gtk('accessible_get_accessible_role', 'int (pointer)')

export function getProperty(object: Address, name: string): unknown {
  return withValue((value) => {
    getValueOf(object, name, value)
    return addon.getValue(value)
  })
}

export function setProperty(object: Address, name: string, typeName: string, contents: unknown): void {
  withValue((value) => {
    addon.setValue(value, typeNamed(typeName), contents)
    setValueOf(object, name, value)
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

/**
 * A widget's context, which the widget keeps alive. It is 0 under GTK_A11Y=none, and while the widget is being
 * destroyed.
 */
export function contextOf(widget: Address): Address {
  const context = callGetter()(contextGetterOf(typeOfInstance(widget)), widget) as Address
  if (context && minorVersion >= 10) unref(context)
  return context
}

/** Lends a widget that no client will see. */
export function withSpareWidget<Result>(use: (widget: Address) => Result): Result {
  const widget = newOwnedObject(gtkType('drawing_area'))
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

/** Whether GTK has published a widget. From then on it sends the widget's events, and refuses to change its role. */
export function isKnownToClients(widget: Address): boolean {
  const context = contextOf(widget)
  return context !== 0 && isPublished(context)
}

/**
 * Whether a widget is realised or published. For one on screen, this does not depend on whether a client has looked.
 */
export function isShown(widget: Address): boolean {
  return isRealized(widget) || isKnownToClients(widget)
}

export function setRole(widgetOrContext: Address, role: GtkRole): void {
  setProperty(widgetOrContext, 'accessible-role', 'GtkAccessibleRole', roleNumber(role))
}

/**
 * Gives a window's context the window's role. GTK does so only as it maps the window, which is too late if we publish a
 * widget inside it first: the window would stay a filler, and never be active.
 */
export function applyWindowRole(window: Address): void {
  const [context, role] = [contextOf(window), roleOfAccessible(window)]
  if (context && getProperty(context, 'accessible-role') !== role && !isPublished(context))
    setProperty(context, 'accessible-role', 'GtkAccessibleRole', role)
}
