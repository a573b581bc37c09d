// Children as a client counts them: a widget's real children first, then its parts.
import { maxInt } from '../common/rules'
import type { AccessibleNode } from './node'

/** For a cell beyond what 32 bits can count. Orca takes -1 to mean that the object is dead, and stays silent. */
const indexTooLarge = -2

export function realChildCount(node: AccessibleNode): number {
  return node.parent || node.defunct ? 0 : node.tree.host.realChildCount(node)
}

export function childCount(node: AccessibleNode): number {
  return Math.min(maxInt, realChildCount(node) + (node.children?.count() ?? 0))
}

/** A client's index as one among the parts. It is negative for a real child. */
export function toPartIndex(parent: AccessibleNode, index: number): number {
  return index - realChildCount(parent)
}

/** The reverse, which keeps -1 for none. */
export function toChildIndex(parent: AccessibleNode, index: number): number {
  const shifted = index < 0 ? -1 : index + realChildCount(parent)
  return shifted < maxInt ? shifted : -1
}

export function indexInParent(part: AccessibleNode): number {
  const index = part.parent ? toChildIndex(part.parent, part.index()) : -1
  return index < 0 && part.place.kind === 'cell' && !part.defunct ? indexTooLarge : index
}
