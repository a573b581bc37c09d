// The Accessible interface: what a node is. Its children and its states have files of their own.
import { contextOfDay } from '../orca/calendars'
import { contextOfCell } from '../orca/cells'
import { textOfComboBox } from '../orca/combo-boxes'
import { readDescription } from '../orca/help-text'
import { joinHelp } from '../orca/words'
import { hasNameAsText } from '../orca/link-text'
import { linkCountAttributes } from '../orca/many-links'
import { positionOfRadio } from '../orca/radio-positions'
import { derivedRelations } from '../orca/relations'
import { atkNameOf, busRoleOf, roleOf, substituteRoleOf } from '../orca/roles'
import { sharedVersionOf } from '../orca/version'
import { choosesByActiveChild, type DescribedInterface, describesInterface } from '../schema/interfaces'
import { type RelationName, reverseRelations } from '../schema/relations'
import { hasXmlRole, type Role } from '../schema/roles'
import { isTreeItem, levelOf, positionInSet } from '../tree/hierarchy'
import type { AccessibleNode } from '../tree/node'
import { readOpened } from '../tree/popups'
import {
  isToolkitObject,
  readAttributes,
  readRelations,
  readValue,
  readValueText,
  resolveTargets,
} from '../tree/readings'
import { withCurrent } from '../tree/states'
import { isLink } from '../tree/text/markup'
import { offerAttributes } from './children'
import { isCell } from './table-cell'

export { carriesHelpText, helpTextOf } from '../orca/help-text'
export { atkNameOf } from '../orca/roles'
export { mayHaveUnspokenStates } from '../orca/state-words'

/** What clients get as the description. */
export function descriptionOf(node: AccessibleNode): string | undefined {
  // An author's own description of a day stands in for ours.
  const day =
    node.read('description', node.description.description) === undefined ? contextOfDay(node) : undefined
  const own = joinHelp(joinHelp(readDescription(node), day), contextOfCell(node))
  const error = node.tree.errorMessages.of(node)
  return node.tree.remarks.describe(node, !error || own?.includes(error) ? own : joinHelp(own, error))
}

/** ATK's name for the role that goes on the bus. `fallback` is for a widget whose description has none. */
export function atkRoleNameOf(node: AccessibleNode, fallback?: () => Role | undefined): string | undefined {
  const role = busRoleOf(node) ?? fallback?.()
  // Only a switch's name depends on who is listening.
  return role && atkNameOf(role, role === 'switch' ? sharedVersionOf(node) : 0)
}

/** Whether a node has an interface, from its description or from its place in its parent. */
export function hasInterface(node: AccessibleNode, name: DescribedInterface | 'tableCell'): boolean {
  if (name === 'tableCell') return isCell(node)
  if (name === 'hyperlink') return isLink(node)
  return describesInterface(node.description as never, name) || (name === 'text' && hasNameAsText(node))
}

function treeAttributes(item: AccessibleNode): Record<string, string> {
  const [level, place] = [String(levelOf(item)), positionInSet(item)]
  return place ? { level, posinset: String(place.position), setsize: String(place.size) } : { level }
}

/** The author's attributes, plus the facts that have no property of their own, under the names that browsers use. */
export function attributesOf(node: AccessibleNode): Record<string, string> {
  const role = roleOf(node)
  const attributes = { ...offerAttributes(node), ...(isTreeItem(node) && treeAttributes(node)) }
  Object.assign(attributes, linkCountAttributes(node))
  if (role === 'radio') Object.assign(attributes, positionOfRadio(node))
  if (role && (hasXmlRole(role) || substituteRoleOf(node, role))) attributes['xml-roles'] = role
  const valueText = node.description.value
    ? readValueText(node, readValue(node))
    : (textOfComboBox(node) ?? chosenOption(node)?.name())
  if (valueText) attributes.valuetext = valueText
  const invalid = node.snapshot?.states.invalid
  if (typeof invalid === 'string') attributes.invalid = invalid
  const given = withCurrent(readAttributes(node), node.snapshot?.states ?? {})
  if (given.placeholder) attributes['placeholder-text'] = given.placeholder
  return { ...attributes, ...given }
}

/**
 * A node's relations: the author's, the reverse of each that leads here, and derived ones of any kind that the author
 * does not give. `foreign` turns a widget into the adapter's object for it.
 */
export function relationsOf<Foreign>(
  node: AccessibleNode,
  foreign: (target: object) => Foreign | null | undefined,
): [RelationName, (AccessibleNode | Foreign)[]][] {
  const given = readRelations(node)
  const all = new Map<RelationName, Set<AccessibleNode | Foreign>>()
  const add = (name: RelationName, target: AccessibleNode | Foreign): unknown =>
    all.set(name, (all.get(name) ?? new Set<AccessibleNode | Foreign>()).add(target))
  for (const name of Object.keys(given) as RelationName[])
    for (const target of resolveTargets(node, name, given[name] ?? [], foreign)) add(name, target)
  const opened = readOpened(node, 'popup')
  const popup = opened && (isToolkitObject(opened) ? foreign(opened) : node.popup)
  if (popup) add('controls', popup)
  if (node.parent?.popup === node) add('popupFor', node.parent)
  if (node.place.kind === 'popup' && node.parent) add('controlledBy', node.parent)
  for (const [name, source] of node.tree.relations.reversesOf(node)) add(name, source)
  for (const [name, targets] of derivedRelations(node)) {
    // An item has only one parent, so a reverse relation wins over a derived one.
    if (given[name] || (name === 'nodeChildOf' && all.has(name))) continue
    for (const target of targets) add(name, target)
  }
  return [...all].map(([name, targets]) => [name, [...targets]])
}

/** A combo box's value, if it has no `selection` to give that. */
function chosenOption(node: AccessibleNode): AccessibleNode | undefined {
  if (!choosesByActiveChild(node.description)) return undefined
  const active = node.children?.active()
  return active?.role() === 'listbox' ? active.children?.active() : active
}

/** Each widget that a node has a relation to, with the name of that relation's reverse. */
export function reversesOnWidgets(node: AccessibleNode): [RelationName, object][] {
  return Object.entries(node.snapshot?.relations ?? {}).flatMap(([name, targets]) => {
    const reverse = reverseRelations.get(name as RelationName)
    return reverse
      ? targets.filter(isToolkitObject).map((target): [RelationName, object] => [reverse, target])
      : []
  })
}
