// Children as a client counts them: a widget's real children first, then its parts.
import { maxInt } from '../common/rules'
import type { AccessibleNode } from './node'
import { marginAt, marginCount, marginIndex } from './table-margins'

/** For a part beyond what 32 bits can count. Orca takes -1 to mean that the object is dead, and stays silent. */
const indexTooLarge = -2

export function realChildCount(node: AccessibleNode): number {
  return node.parent || node.defunct ? 0 : node.tree.host.realChildCount(node)
}

export function childCount(node: AccessibleNode): number {
  return Math.min(maxInt, realChildCount(node) + (node.children?.count() ?? 0) + marginCount(node))
}

/** A client's index as one among the parts. It is negative for a real child. */
export function toPartIndex(parent: AccessibleNode, index: number): number {
  return index - realChildCount(parent)
}

/** The part at a client's index. */
export function partAt(parent: AccessibleNode, index: number): AccessibleNode | undefined {
  const [partIndex, count] = [toPartIndex(parent, index), parent.children?.count() ?? 0]
  return partIndex < count ? parent.children?.at(partIndex) : marginAt(parent, partIndex - count)
}

/** A part's index as a client's, which keeps -1 for none. */
export function toChildIndex(parent: AccessibleNode, index: number): number {
  const shifted = index < 0 ? -1 : index + realChildCount(parent)
  return shifted < maxInt ? shifted : -1
}

export function indexInParent(part: AccessibleNode): number {
  const { parent, place } = part
  if (!parent || part.defunct) return -1
  if (place.kind === 'child') return toChildIndex(parent, part.index())
  const margin = place.kind === 'cell' ? -1 : marginIndex(parent, place)
  if (place.kind !== 'cell' && margin < 0) return -1
  const index = toChildIndex(parent, margin < 0 ? part.index() : margin + (parent.children?.count() ?? 0))
  return index < 0 ? indexTooLarge : index
}
