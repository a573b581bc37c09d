import type { Bus } from './bus/bus'
import { isNull, type Reference, rootPath } from './bus/reference'
import { optional } from './errors'
import { mapPipelined } from './pipeline'
import type { Remote } from './remote'
import { decodeStates } from './states'

/** A node with more children than this is taken to have made its count up. */
export const mostChildren = 25_000
const mostNodes = 200_000
// Checking every node of a wide level would triple the cost of a snapshot.
const widestCheck = 200

/** The apps that have answered a connection's bulk call, and so will not walk themselves again. */
const awakeApps = new WeakMap<Bus, Set<string>>()

/** The children that the bridge would visit, or `undefined` if there are too many. */
async function visitedChildren(node: Remote): Promise<Reference[] | undefined> {
  const count = (await optional(node.get('ChildCount', 'i'))) ?? 0
  if (count <= 0) return []
  const states = decodeStates((await optional(node.call('GetState', 'au'))) ?? [], 'unknown')
  if (states.includes('manages-descendants')) return []
  if (count > mostChildren) return undefined
  const children = (await optional(node.call('GetChildren', 'a(so)'))) ?? []
  return children.filter((child) => child[0] === node.reference[0] && !isNull(child))
}

/** A level, or an even sample of a wide one that includes both its ends. */
function sampleOf(level: Reference[]): Reference[] {
  if (level.length <= widestCheck) return level
  const stride = (level.length - 1) / (widestCheck - 1)
  return Array.from({ length: widestCheck }, (_, index) => level[Math.round(index * stride)] as Reference)
}

async function hasEnd(root: Remote, isOutOfTime: () => boolean): Promise<boolean> {
  const seen = new Set([rootPath])
  for (let level = [root.reference]; level.length > 0;) {
    const lists = await mapPipelined(sampleOf(level), async (node) =>
      isOutOfTime() ? undefined : visitedChildren(root.at(node)),
    )
    if (lists.includes(undefined)) return false
    level = lists.flatMap((children) => children ?? [])
    for (const [, path] of level) {
      if (seen.has(path) || seen.size > mostNodes) return false
      seen.add(path)
    }
  }
  return true
}

/**
 * Whether an app can be asked for all its nodes at once. To answer for the first time, ATK's bridge walks the
 * whole app, and a cycle or an absurd count hangs it for good. So its shape is checked first.
 */
export async function isSafeForBulk(
  top: Remote,
  owner: string,
  isOutOfTime: () => boolean,
): Promise<boolean> {
  const awake = awakeApps.get(top.bus) ?? new Set()
  awakeApps.set(top.bus, awake)
  if (awake.has(owner)) return true
  const root = top.at([owner, rootPath])
  // GTK 4 has no bridge, and lists only the nodes that clients have already met.
  const isGtk4 = (await optional(root.as('application').get('ToolkitName', 's'))) === 'GTK'
  if (isGtk4 || (await hasEnd(root, isOutOfTime))) awake.add(owner)
  return awake.has(owner)
}
