// The relations from which Orca takes a tree item's level and place, and a radio button's place.
import type { RelationName } from '../schema/relations'
import { offerOf } from '../tree/children/offered'
import { itemsBelow, levelOf, placeOf, superiorOf } from '../tree/hierarchy'
import type { AccessibleNode } from '../tree/node'

/** A client gets every target each time that it asks for any relation. */
const maxTargets = 100
/** Orca follows no longer a chain. */
const maxLevels = 100

/** For each container, a nameless synthetic parent at each level from 0. */
const chains = new WeakMap<AccessibleNode, AccessibleNode[]>()
const chainAbove = new WeakMap<AccessibleNode, AccessibleNode | undefined>()

/**
 * Orca 43 finds a level by counting the parents, and a place among the parent's items. Where those are out of
 * reach, a chain of the right length gives it the level, and no wrong place.
 */
function syntheticParentAt(container: AccessibleNode, level: number): AccessibleNode | undefined {
  const chain = chains.get(container) ?? []
  chains.set(container, chain)
  while (chain.length <= Math.min(level, maxLevels)) {
    const synthetic = container.createChild({ kind: 'synthetic' }, { role: 'treeitem' })
    chainAbove.set(synthetic, chain.at(-1))
    chain.push(synthetic)
  }
  return chain[Math.min(level, maxLevels)]
}

function parentFor(item: AccessibleNode): AccessibleNode | undefined {
  if (item.place.kind === 'synthetic') return chainAbove.get(item)
  const [superior, size] = [superiorOf(item), placeOf(item)?.size]
  const container = item.parent
  // Without a list of its items, Orca counts the children that the parent offers.
  const offered = container && !offerOf(container) ? container.children?.count() : undefined
  const isMiscounted =
    superior === container && (size === undefined || (size > maxTargets && size !== offered))
  return superior && !isMiscounted ? superior : container && syntheticParentAt(container, levelOf(item) - 1)
}

/** Last first, as GTK lists a group, and so as Orca 43 expects. */
function groupOf(radio: AccessibleNode): AccessibleNode[] {
  const siblings = radio.parent?.children
  const length = siblings?.count() ?? 0
  if (!siblings || length > maxTargets || radio.parent?.description.table) return []
  const all = Array.from({ length }, (_, index) => siblings.at(length - 1 - index) ?? []).flat()
  return all.filter((sibling) => sibling.role() === 'radio')
}

export function derivedRelations(node: AccessibleNode): [RelationName, AccessibleNode[]][] {
  const role = node.defunct ? undefined : node.role()
  if (role === 'radio' && node.parent?.role() === 'radiogroup') return [['memberOf', groupOf(node)]]
  if (role !== 'tree' && role !== 'treeitem') {
    // Orca 43 would give a child's place among those on offer. It gives none for one that this list lacks.
    const hidesPlaces = offerOf(node) && !node.description.table && !node.snapshot?.states.expanded
    const synthetic = hidesPlaces && syntheticParentAt(node, 0)
    return synthetic ? [['nodeParentOf', [synthetic]]] : []
  }
  const parent = role === 'treeitem' ? parentFor(node) : undefined
  return [
    ['nodeChildOf', parent ? [parent] : []],
    ['nodeParentOf', itemsBelow(node, maxTargets)],
  ]
}
