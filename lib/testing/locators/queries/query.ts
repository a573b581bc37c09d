import { shown } from '../../../atspi/arguments'
import { mapPipelined } from '../../../atspi/pipeline'
import type { SnapshotNode } from '../../../atspi/snapshot-node'
import { hasUnread } from '../../../atspi/unread'
import type { Role } from '../../../description/schema/roles'
import { asRead } from '../../orca/wording'
import { squeezed } from '../naming'

/** A string, which must be the whole text as it reads, whatever its white space and unseen marks, or a pattern. */
export type TextMatch = string | RegExp

/** One step of a locator. */
export interface Query {
  /** The step as the user wrote it. */
  label: string
  /** What it was looking for, to rank near misses by. */
  wanted?: { role?: Role; text?: TextMatch }
  /** The nodes that it leads to from those of the step before. */
  select(scope: SnapshotNode[]): Promise<SnapshotNode[]>
  /** The nodes whose unread children it would have searched. By default, all in its scope that have any. */
  unread?(scope: SnapshotNode[]): SnapshotNode[]
  /** Set if it only picks one of the matches so far. */
  index?: number
}

/** Gives `match` if it is a string or a pattern. */
export function checkMatch(what: string, match: unknown): TextMatch {
  if (typeof match === 'string' || match instanceof RegExp) return match
  throw new TypeError(`${what} is ${shown(match)}; it must be a string or a RegExp`)
}

/** Whether some text is what was asked for. */
export function isMatch(text: string, match: TextMatch): boolean {
  if (typeof match === 'string') return asRead(text) === asRead(match)
  return squeezed(text).search(match) >= 0 || asRead(text).search(match) >= 0
}

/** Every node below those in `scope`, each once, in reading order. */
export function descendantsOf(scope: SnapshotNode[]): SnapshotNode[] {
  const below = scope.flatMap((node) => node.flatten().slice(1))
  const ids = new Set<string>()
  return below.filter(({ accessible: { id } }) => !ids.has(id) && ids.add(id))
}

/** The nodes in and below `scope` that have unread children. */
export function unreadIn(scope: SnapshotNode[]): SnapshotNode[] {
  return scope.flatMap((node) => node.flatten()).filter(hasUnread)
}

/** The nodes that pass a test which asks the app. */
export async function keep(
  nodes: SnapshotNode[],
  test: (node: SnapshotNode) => Promise<boolean>,
): Promise<SnapshotNode[]> {
  const verdicts = await mapPipelined(nodes, test)
  return nodes.filter((_, index) => verdicts[index])
}
