// What setAccessible and the ATContext functions accept.
import { show } from '../common/printable'
import * as rules from '../common/rules'
import { didYouMean } from '../common/suggest'
import { isGObject } from '../gobject/addon'
import { lazy } from '../gobject/functions'
import {
  type AttributeName,
  attributeTable,
  choices,
  derivedRelations,
  rowOf,
  type ValueTypes,
} from './attribute-table'
import { abstractRoles, gtkRoles } from './roles'
import { Gtk, type WidgetLike } from './toolkit'

export function isWidget(value: unknown): value is WidgetLike {
  return value instanceof Gtk.Widget && isGObject(value)
}

export const widgetRule = rules.rule('a GTK 4 widget', isWidget)

const concreteRole = lazy(() => rules.oneOf(gtkRoles, 'a role that GTK 4 has'))

export const roleRule: rules.Rule = (value) =>
  (abstractRoles as readonly unknown[]).includes(value)
    ? rules.problem(`is ${show(value)}, an abstract role, which cannot be set`)
    : concreteRole()(value)

function ruleOf(type: keyof ValueTypes): rules.Rule {
  switch (type) {
    case 'boolean':
    case 'string':
    case 'number':
      return rules[type]
    case 'ordinal':
      return rules.integerFrom(1)
    case 'count':
      return rules.integerFrom(-1)
    case 'widget':
      return widgetRule
    case 'widgets':
      return (value) => (Array.isArray(value) ? rules.listOf(widgetRule) : widgetRule)(value)
    case 'optional':
    case 'tristate':
      return rules.oneOf([...choices[type], 'undefined'])
    default:
      return rules.oneOf(choices[type])
  }
}

const attributeRules = lazy(
  () =>
    new Map<string, rules.Rule>([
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

export type Given = [name: AttributeName | 'role', value: unknown]

/** Reads each attribute once, so that what is applied is what was checked. Undefined ones are left out. */
export function checkAttributes(attributes: unknown): Given[] {
  if (!rules.isObject(attributes)) {
    throw new TypeError(`setAccessible: the attributes are ${show(attributes)}; they must be an object`)
  }
  const checked: Given[] = []
  for (const name of Object.keys(attributes)) {
    const rule = attributeRules().get(name)
    if (!rule) throw unknownAttribute(name)
    const given = attributes[name]
    if (given === undefined) continue
    const value = Array.isArray(given) ? [...given] : given
    if (value !== null) rules.assertValid('setAccessible', name, value, rule)
    checked.push([name as Given[0], value])
  }
  return checked
}
