// What a node is, as clients should hear it.
import type { AccessibleNode } from './node'
import { readAttributes } from './readings'
import { needsXmlRole, type Role } from './roles'
import { readStates } from './state-reading'
import { readValue, readValueText } from './value'

/** Two roles depend on other keys. Undefined for a widget that keeps its toolkit's role. */
export function roleOf(node: AccessibleNode): Role | undefined {
  if (node.text?.masked) return 'password-text'
  const role = node.role()
  const isToggle = role === 'button' && (node.snapshot?.states ?? readStates(node)).pressed !== undefined
  return isToggle ? 'toggle-button' : role
}

/** The author's attributes, over facts that have no other place, under the names that browsers use. */
export function attributesOf(node: AccessibleNode): Record<string, string> {
  const attributes: Record<string, string> = {}
  const role = roleOf(node)
  if (role && needsXmlRole(role)) attributes['xml-roles'] = role
  const valueText = node.description.value && readValueText(node, readValue(node))
  if (valueText) attributes.valuetext = valueText
  const invalid = node.snapshot?.states.invalid
  if (typeof invalid === 'string') attributes.invalid = invalid
  return { ...attributes, ...readAttributes(node) }
}
