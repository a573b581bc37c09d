// Children as a client counts them: a widget's real children first, then any open popup, then its parts.
//
// A long collection counts only the parts that it offers (see tree/children/offered.ts), and those take the first
// indexes. Any other part still answers to its true index. If an offered part has taken that index, the other answers
// to an alias instead: `firstAlias` plus its true index.
import { countAttributes, firstAlias } from '../../common/child-aliases'
import { maxInt } from '../../common/rules'
import { entryOfComboBox } from '../orca/combo-boxes'
import { placeAttributesOf } from '../orca/long-lists'
import { headerAt, headerIndex, offerOf, partCount, wholeLimitOf } from '../tree/children/offered'
import type { AccessibleNode } from '../tree/node'
import { keyOf, type Place, positionAt, tableOf } from '../tree/places'

export { bringUpToDate, isWatched } from '../tree/children/base'

/** The index of a part whose real one does not fit. Orca takes -1 to mean that an object is dead, and stays silent. */
const indexTooLarge = -2

export function realChildCount(node: AccessibleNode): number {
  return node.parent || node.defunct ? 0 : node.tree.host.realChildCount(node)
}

/** The children that come between the real ones and the parts. */
function extrasOf(node: AccessibleNode): AccessibleNode[] {
  return [node.popup, entryOfComboBox(node)].filter((extra) => extra !== undefined)
}

/** A client's index for a node's first part. */
export const firstPartIndex = (node: AccessibleNode): number => realChildCount(node) + extrasOf(node).length

/** How many children a client is to visit. */
export function childCount(node: AccessibleNode): number {
  // A count may have grown since it was found small enough to offer whole.
  const offered = offerOf(node, true)?.places.length ?? Math.min(partCount(node), wholeLimitOf(node))
  return firstPartIndex(node) + offered
}

const withoutAlias = (parent: AccessibleNode, index: number): number =>
  index >= firstAlias && offerOf(parent) ? index - firstAlias : index

/** A client's index as one among the widget's real children, or -1. */
export function toRealIndex(parent: AccessibleNode, index: number): number {
  const own = withoutAlias(parent, index)
  return own >= 0 && own < realChildCount(parent) ? own : -1
}

/** The place of the part at a client's index. */
export function placeAt(parent: AccessibleNode, index: number): Place | undefined {
  const first = firstPartIndex(parent)
  const offered = offerOf(parent)?.places[index - first]
  if (offered) return offered
  const [partIndex, count] = [withoutAlias(parent, index) - first, parent.children?.count() ?? 0]
  if (partIndex < 0) return undefined
  const table = tableOf(parent)
  if (!table) return partIndex < count ? { kind: 'child', index: partIndex } : undefined
  if (partIndex >= count) return headerAt(parent, partIndex - count)
  return { kind: 'cell', ...positionAt(partIndex, table.size('column')) }
}

/** The part at a client's index. */
export function partAt(parent: AccessibleNode, index: number): AccessibleNode | undefined {
  const extra = extrasOf(parent)[withoutAlias(parent, index) - realChildCount(parent)]
  if (extra) return extra
  const place = placeAt(parent, index)
  return place?.kind === 'child' ? parent.children?.at(place.index) : place && tableOf(parent)?.partAt(place)
}

/** A place's index among all the parts, or -1. */
function partIndexOf(parent: AccessibleNode, place: Place): number {
  if (place.kind === 'child') return place.index
  const table = tableOf(parent)
  if (!table) return -1
  if (place.kind === 'cell') return place.row * table.size('column') + place.column
  const header = headerIndex(parent, place)
  return header < 0 ? -1 : table.count() + header
}

/** A client's index as the author's index of a child or a cell, or -1. */
export function toPartIndex(parent: AccessibleNode, index: number): number {
  const place = placeAt(parent, index)
  return place?.kind === 'child' || place?.kind === 'cell' ? partIndexOf(parent, place) : -1
}

/** A client's index for a place. It is negative if there is none. */
export function indexOfPlace(parent: AccessibleNode, place: Place): number {
  const [first, offer] = [firstPartIndex(parent), offerOf(parent)]
  const position = offer?.positions.get(keyOf(place))
  if (position !== undefined) return first + position
  const partIndex = partIndexOf(parent, place)
  if (partIndex < 0) return -1
  if (offer && partIndex < offer.places.length) return firstAlias + first + partIndex
  return first + partIndex < firstAlias ? first + partIndex : indexTooLarge
}

export function indexInParent(node: AccessibleNode): number {
  const { parent, place, defunct } = node
  if (!parent || defunct) return -1
  const extra = extrasOf(parent).indexOf(node)
  const index = extra < 0 ? indexOfPlace(parent, place) : realChildCount(parent) + extra
  // An alias is never reported, since libatspi would allocate an array long enough to hold that index.
  return index >= firstAlias ? indexTooLarge : index
}

/** Attributes with the true count and position, which a client could not work out from the offered children. */
export function offerAttributes(node: AccessibleNode): Record<string, string> {
  const { place, parent, children } = node
  const attributes = placeAttributesOf(node, place.kind === 'child' && !!parent && !!offerOf(parent))
  const name = countAttributes[children?.isLazy ? 'lazy' : 'listed']
  if (offerOf(node)) attributes[name] = String(Math.min(maxInt, firstPartIndex(node) + partCount(node)))
  return attributes
}
