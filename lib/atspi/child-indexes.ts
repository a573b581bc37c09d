// A long described collection counts only the children in view, and gives them the first indexes. The client's
// counts and indexes are the true ones, as a snapshot's are.
import { aliasCount, countAttributes, firstAlias } from '../common/child-aliases'
import { rootPath } from '../protocol/reference'
import { optional } from './errors'
import type { Remote } from './remote'

/** How a node numbers its children. */
export interface ChildIndexes {
  count: number
  /** Whether the bus has other numbers for them. */
  offersSome: boolean
  /** The number to send for a true index. */
  onBus(index: number): number
}

/** Asks a node, through its Accessible interface. */
export async function childIndexesOf(node: Remote): Promise<ChildIndexes> {
  const [count, attributes] = await Promise.all([
    node.get('ChildCount', 'i'),
    node.reference[1] === rootPath ? undefined : optional(node.call('GetAttributes', 'a{ss}')),
  ])
  const trueCount = Number(attributes?.[countAttributes.lazy] ?? attributes?.[countAttributes.listed])
  if (!Number.isSafeInteger(trueCount) || trueCount < 0)
    return { count, offersSome: false, onBus: (index) => index }
  return {
    count: trueCount,
    offersSome: true,
    onBus: (index) => (index < aliasCount ? firstAlias + index : index),
  }
}
