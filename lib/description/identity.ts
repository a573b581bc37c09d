// What a node is, as clients should hear it.
import { maxInt } from '../common/rules'
import { joinHelp } from '../common/screen-reader'
import { chosenOption } from './combo-box'
import { levelOf, placeOf } from './hierarchy'
import { offerAttributes, realChildCount } from './indexes'
import { contextOfDay } from './month-grid'
import type { AccessibleNode } from './node'
import { readAttributes } from './readings'
import { cellCountAttribute, hasXmlRole, type Role } from './roles'
import { shapeOf } from './shapes'
import { readStates } from './state-reading'
import { marginCount } from './table-margins'
import { readValue, readValueText } from './value'

/** Two roles depend on other keys. Undefined for a widget that keeps its toolkit's role. */
export function roleOf(node: AccessibleNode): Role | undefined {
  if (node.text?.masked) return 'password-text'
  const role = node.role()
  const isToggle = role === 'button' && (node.snapshot?.states ?? readStates(node)).pressed !== undefined
  return isToggle ? 'toggle-button' : role
}

/** The role that goes on the bus. */
export function busRoleOf(node: AccessibleNode): Role | undefined {
  const role = roleOf(node)
  return shapeOf(node, role) ?? role
}

/** What clients get as the description. */
export function hintOf(node: AccessibleNode): string | undefined {
  const [hint, error] = [node.hint() ?? contextOfDay(node), node.tree.errorMessages.of(node)]
  return !error || hint?.includes(error) ? hint : joinHelp(hint, error)
}

function treeAttributes(item: AccessibleNode): Record<string, string> {
  const [level, place] = [String(levelOf(item)), placeOf(item)]
  return place ? { level, posinset: String(place.position), setsize: String(place.size) } : { level }
}

/** The author's attributes, over facts that have no other place, under the names that browsers use. */
export function attributesOf(node: AccessibleNode): Record<string, string> {
  const role = roleOf(node)
  const attributes = { ...offerAttributes(node), ...(role === 'treeitem' && treeAttributes(node)) }
  if (role && (hasXmlRole(role) || shapeOf(node, role))) attributes['xml-roles'] = role
  // For a client that wants the cells alone.
  if (marginCount(node) > 0)
    attributes[cellCountAttribute] = String(
      Math.min(maxInt, realChildCount(node) + (node.children?.count() ?? 0)),
    )
  const valueText = node.description.value ? readValueText(node, readValue(node)) : chosenOption(node)?.name()
  if (valueText) attributes.valuetext = valueText
  const invalid = node.snapshot?.states.invalid
  if (typeof invalid === 'string') attributes.invalid = invalid
  const given = readAttributes(node)
  if (given.placeholder) attributes['placeholder-text'] = given.placeholder
  return { ...attributes, ...given }
}
