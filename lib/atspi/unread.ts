// What a snapshot left out, for those whose answer depends on it.
import { optional } from './errors'
import type { SnapshotNode } from './snapshot-node'

/** How many more children are worth reading for one answer. An app makes a few thousand a second. */
const mostReadOn = 10_000
const mostNodesReadOn = 50_000

/** Whether a node has children that exist and were not read. */
export function hasUnread({ cut }: SnapshotNode): boolean {
  return cut !== undefined && cut.reason !== 'cycle' && cut.reason !== 'missing'
}

/** Reads into their snapshot the rest of the children of as many of these nodes as it can afford. Says whether of any. */
export async function readOn(nodes: readonly SnapshotNode[]): Promise<boolean> {
  const long = nodes.flatMap((node) =>
    node.cut?.reason === 'children' ? { node, count: node.cut.childCount } : [],
  )
  let [left, hasRead] = [mostReadOn, false]
  for (const { node, count } of long.sort((a, b) => a.count - b.count)) {
    left -= count - node.children.length
    if (left < 0) break
    const whole = await optional(
      node.accessible.snapshot({ maxChildren: count, maxNodes: mostNodesReadOn, bulk: false }),
    )
    if (!whole) continue
    node.children.splice(0, Infinity, ...whole.children.map((child) => child.placeUnder(node)))
    node.cut = whole.cut
    hasRead = true
  }
  return hasRead
}

/** Where a node's unread children would be among the nodes of its tree: the index of the first that follows them. */
export function gapOf(node: SnapshotNode, nodes: readonly SnapshotNode[]): number {
  return nodes.indexOf(node) + node.flatten().length
}
