// Every Orca: it takes a tree item's level and position, and a radio button's position, from relations.
//
// We derive those relations from the description. Orca 43 works out the numbers by counting their targets, so where the
// real targets are out of reach it gets synthetic ones.
import type { RelationName } from '../schema/relations'
import { offerOf } from '../tree/children/offered'
import { childItemsOf, isTreeItem, levelOf, parentItemOf, positionInSet } from '../tree/hierarchy'
import type { AccessibleNode } from '../tree/node'
import { lineOf } from '../tree/places'
import { readerVersionOf } from './version'

/** The most targets that a derived relation has, since a client gets them all whenever it asks for any relation. */
const maxTargets = 100
/** Orca counts no more parents than this. */
const maxLevels = 100

/** For each container, a nameless synthetic parent at each level from 0. */
const chains = new WeakMap<AccessibleNode, AccessibleNode[]>()
const chainAbove = new WeakMap<AccessibleNode, AccessibleNode | undefined>()

/**
 * A synthetic parent with `level` more above it. Orca 43 counts the parents to find an item's level, so this chain
 * gives it the right level. The chain has no items, so Orca says no position rather than a wrong one.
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

/**
 * Whether a cell is the first of more children than their parent lists. Orca would fetch row after row to count them,
 * but stops at one that has another parent.
 */
function startsLongFamily(cell: AccessibleNode, parent: AccessibleNode): boolean {
  const isFirst = parent.place.kind === 'cell' && lineOf(cell.place, 'row') === parent.place.row + 1
  return (
    isFirst && (positionInSet(cell)?.size ?? Infinity) > maxTargets && readerVersionOf(cell) !== undefined
  )
}

/** Whether Orca would give an item a wrong position. With no `nodeParentOf`, it counts the children on offer. */
function isMiscounted(item: AccessibleNode, parent: AccessibleNode): boolean {
  if (parent !== item.parent) return false
  const [size, offered] = [positionInSet(item)?.size, offerOf(parent) ? undefined : parent.children?.count()]
  return size === undefined || (size > maxTargets && size !== offered)
}

function parentFor(item: AccessibleNode): AccessibleNode | undefined {
  if (item.place.kind === 'synthetic') return chainAbove.get(item)
  const parent = parentItemOf(item)
  const misleads = item.place.kind === 'cell' ? startsLongFamily : isMiscounted
  if (parent && !misleads(item, parent)) return parent
  return item.parent && syntheticParentAt(item.parent, levelOf(item) - 1)
}

/** A radio button's group, last member first. GTK lists a group in that order, so Orca 43 expects it. */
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
  const isItem = role !== undefined && isTreeItem(node)
  if (role !== 'tree' && role !== 'treegrid' && !isItem) {
    // Orca 43 would count a child's position among the offered children only. It says no position for a child that is
    // missing from `nodeParentOf`, so that relation gets one synthetic target.
    const hidesPlaces = offerOf(node) && !node.description.table && !node.snapshot?.states.expanded
    const synthetic = hidesPlaces && syntheticParentAt(node, 0)
    return synthetic ? [['nodeParentOf', [synthetic]]] : []
  }
  const parent = isItem ? parentFor(node) : undefined
  return [
    ['nodeChildOf', parent ? [parent] : []],
    ['nodeParentOf', childItemsOf(node, maxTargets)],
  ]
}
