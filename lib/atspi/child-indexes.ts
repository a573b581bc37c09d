// Maps a node's true child indexes, which the client uses, to those on the bus. The two differ for a long described
// collection, which counts only the children in view and gives them the first indexes.
import { aliasCount, countAttributes, firstAlias } from '../common/child-aliases'
import { rootPath } from '../protocol/reference'
import { optional } from './errors'
import type { Remote } from './remote'

/** How a node numbers its children. */
export interface ChildIndexes {
  count: number
  /** Set for a long described collection: whether its children are made on demand, or all listed. */
  longKind?: keyof typeof countAttributes
  /** The number to send for a true index. */
  onBus(index: number): number
}

const aliasOf = (index: number): number => (index < aliasCount ? firstAlias + index : index)

/** How a long described collection numbers its children, read from its attributes. Any other node gives `undefined`. */
export function parseChildIndexes(attributes: Record<string, string> = {}): ChildIndexes | undefined {
  for (const longKind of ['lazy', 'listed'] as const) {
    const count = Number(attributes[countAttributes[longKind]])
    if (Number.isSafeInteger(count) && count >= 0) return { count, longKind, onBus: aliasOf }
  }
  return undefined
}

/** Asks any node how it numbers its children. */
export async function childIndexesOf(node: Remote): Promise<ChildIndexes> {
  const [count, attributes] = await Promise.all([
    node.get('ChildCount', 'i'),
    node.reference[1] === rootPath ? undefined : optional(node.call('GetAttributes', 'a{ss}')),
  ])
  return parseChildIndexes(attributes) ?? { count, onBus: (index) => index }
}
