// Sets and reads the attributes of any widget, with every value checked.
import { show } from '../../common/printable'
import {
  assertValid,
  boolean,
  integerFrom,
  isObject,
  listOf,
  number,
  oneOf,
  problem,
  rule,
  type Rule,
  string,
} from '../../common/rules'
import { didYouMean } from '../../common/suggest'
import type { Address } from '../../gobject/addon'
import { lazy } from '../../gobject/functions'
import { classOfInstance } from '../../gobject/types'
import { gtk } from '../../gtk/functions'
import { isShown, roleOf, setRole } from '../context'
import {
  type AbstractRole,
  abstractRoles,
  availableRole,
  type GtkRole,
  gtkRoles,
  hidesName,
  roleFromNumber,
} from '../roles'
import { warnIfUnsupported } from '../supports'
import { isWidget, type WidgetLike } from '../toolkit'
import {
  type AttributeName,
  attributeTable,
  type AttributeValues,
  choices,
  derivedRelations,
  rowOf,
  type ValueTypes,
} from './table'
import { WidgetRecord } from './widget-record'
// What setAccessible and the ATContext functions accept.

export const widgetRule = rule('a GTK 4 widget', isWidget)

const concreteRole = lazy(() => oneOf(gtkRoles, 'a role that GTK 4 has'))

export const roleRule: Rule = (value) =>
  (abstractRoles as readonly unknown[]).includes(value)
    ? problem(`is ${show(value)}, an abstract role, which cannot be set`)
    : concreteRole()(value)

function ruleOf(type: keyof ValueTypes): Rule {
  switch (type) {
    case 'boolean':
    case 'string':
    case 'number':
      return { boolean, string, number }[type]
    case 'ordinal':
      return integerFrom(1)
    case 'count':
      return integerFrom(-1)
    case 'widget':
      return widgetRule
    case 'widgets':
      return (value) => (Array.isArray(value) ? listOf(widgetRule) : widgetRule)(value)
    case 'optional':
    case 'tristate':
      return oneOf([...choices[type], 'undefined'])
    default:
      return oneOf(choices[type])
  }
}

const attributeRules = lazy(
  () =>
    new Map<string, Rule>([
      ['role', roleRule],
      ...Object.keys(attributeTable).map(
        (name) => [name, ruleOf(rowOf(name as AttributeName).type)] as const,
      ),
    ]),
)

function unknownAttribute(name: string): TypeError {
  const source = derivedRelations.get(name)
  return new TypeError(
    source
      ? `setAccessible: GTK derives ${name}, so it cannot be set; set ${source} on the other widget`
      : `setAccessible: there is no attribute ${show(name)}${didYouMean(name, attributeRules().keys())}`,
  )
}

type Given = [name: AttributeName | 'role', value: unknown]

/** Reads each attribute once, so that what is applied is what was checked. Undefined ones are left out. */
function checkAttributes(attributes: unknown): Given[] {
  if (!isObject(attributes)) {
    throw new TypeError(`setAccessible: the attributes are ${show(attributes)}; they must be an object`)
  }
  const checked: Given[] = []
  for (const name of Object.keys(attributes)) {
    const check = attributeRules().get(name)
    if (!check) throw unknownAttribute(name)
    const given = attributes[name]
    if (given === undefined) continue
    const value = Array.isArray(given) ? [...given] : given
    if (value !== null) assertValid('setAccessible', name, value, check)
    checked.push([name as Given[0], value])
  }
  return checked
}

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

const classRole = gtk('widget_class_get_accessible_role', 'int (pointer)')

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
  if (role) warnIfUnsupported(`role:${role}`)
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
  if (roleAt >= 0) changeRole(record.exposed, given.splice(roleAt, 1)[0]?.[1] as GtkRole | null)
  else if (given.some(isName) && losesName(record.exposed)) setRole(record.exposed, 'group')
  record.set(widget, given as [AttributeName, unknown][])
}

/**
 * A widget's role, and the attributes that `setAccessible` has set on it. A relation that can have several
 * targets reads as an array, without those that have been destroyed.
 */
export function getAccessible(widget: WidgetLike): AccessibleReading {
  const record = recordOf('getAccessible', widget)
  return { role: roleOf(record.exposed), ...record.read() }
}
