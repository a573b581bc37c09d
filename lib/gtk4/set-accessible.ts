import { assertValid } from '../common/rules'
import type { Address } from '../gobject/addon'
import type { AttributeName, AttributeValues } from './attribute-table'
import { checkAttributes, widgetRule } from './checks'
import { isShown, roleOf, setRole } from './context'
import { askFor } from './features'
import {
  type AbstractRole,
  abstractRoles,
  availableRole,
  type GtkRole,
  hidesName,
  roleFromNumber,
} from './roles'
import { gtk, type WidgetLike } from './toolkit'
import { classOfInstance } from './type-system'
import { WidgetRecord } from './widget-record'

/** What `setAccessible` takes. `null` resets an attribute, and `undefined` leaves it alone. */
export type AccessibleAttributes = {
  [Name in keyof AttributeValues]?: AttributeValues[Name] | null | undefined
} & {
  /** What the widget is. It cannot change once the widget is on screen. */
  role?: GtkRole | null | undefined
}

/** What `getAccessible` gives. */
export type AccessibleReading = AttributeValues & {
  /** The widget's role, whoever set it. */
  role: GtkRole | AbstractRole
}

const classRole = gtk<(widgetClass: Address) => number>('widget_class_get_accessible_role', 'int (pointer)')

function recordOf(caller: string, widget: WidgetLike): WidgetRecord {
  const record = WidgetRecord.find(widget)
  if (record) return record
  assertValid(caller, 'the first argument', widget, widgetRule)
  return WidgetRecord.of(widget)
}

function changeRole(widget: Address, role: GtkRole | null): void {
  const wanted = role ? availableRole(role) : roleFromNumber(classRole(classOfInstance(widget)))
  const concrete = (abstractRoles as readonly string[]).includes(wanted) ? 'generic' : (wanted as GtkRole)
  const current = roleOf(widget)
  const differs = current !== wanted && current !== concrete
  if (differs && isShown(widget)) {
    throw new Error(
      `setAccessible: role cannot change from "${current}" to "${concrete}" once the widget has been shown; ` +
        'set it before that',
    )
  }
  if (role) askFor(`role:${role}`)
  if (differs) setRole(widget, concrete)
}

const isName = ([name, value]: readonly [string, unknown]): boolean =>
  (name === 'label' || name === 'labelledBy') && value !== null

/** Whether a widget has no role, so that GTK would ignore its name, and can still be given one. */
const losesName = (widget: Address): boolean =>
  hidesName('generic') && roleOf(widget) === 'generic' && !isShown(widget)

/**
 * Sets the role, states, properties and relations of any GTK 4 widget. It checks them all before it changes
 * any, and makes at most one GTK update for each of the three kinds.
 */
export function setAccessible(widget: WidgetLike, attributes: AccessibleAttributes): void {
  const record = recordOf('setAccessible', widget)
  const given = checkAttributes(attributes)
  const roleAt = given.findIndex(([name]) => name === 'role')
  if (roleAt >= 0) changeRole(record.face, given.splice(roleAt, 1)[0]?.[1] as GtkRole | null)
  else if (given.some(isName) && losesName(record.face)) setRole(record.face, 'group')
  record.set(widget, given as [AttributeName, unknown][])
}

/**
 * A widget's role, and the attributes that `setAccessible` has set on it. A relation that can have several
 * targets reads as an array, without those that have been destroyed.
 */
export function getAccessible(widget: WidgetLike): AccessibleReading {
  const record = recordOf('getAccessible', widget)
  return { role: roleOf(record.face), ...record.read() }
}
