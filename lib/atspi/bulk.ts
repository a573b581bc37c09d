// Asks an app for all its nodes in one call.
import { cache, idOf, isNull, type Reference, rootPath } from '../protocol/reference'
import type { CacheItem } from './bus/signatures'
import { AtspiError, optional } from './errors'
import { mapPipelined } from './pipeline'
import type { Remote } from './remote'
import { decodeStates } from './states'
import { toolkitOf } from './toolkits'

/** A node with more children than this is taken to have made its count up. */
export const mostChildren = 25_000
const mostNodes = 200_000

/** Lists of children that the bridge would visit, by their parent's id. A snapshot and its check share them. */
export type ChildLists = Map<string, Reference[]>

/** The children that the bridge would visit, or `undefined` if there are too many. */
async function visitedChildren(node: Remote, known: ChildLists): Promise<Reference[] | undefined> {
  const id = idOf(node.reference)
  let children = known.get(id)
  if (!children) {
    const count = (await optional(node.get('ChildCount', 'i'))) ?? 0
    if (count <= 0) return []
    const states = decodeStates((await optional(node.call('GetState', 'au'))) ?? [], 'unknown')
    if (states.includes('manages-descendants')) return []
    if (count > mostChildren) return undefined
    children = await optional(node.call('GetChildren', 'a(so)'))
    if (!children) return []
    known.set(id, children)
  }
  return children.filter((child) => child[0] === node.reference[0] && !isNull(child))
}

async function hasEnd(root: Remote, known: ChildLists, isOutOfTime: () => boolean): Promise<boolean> {
  const seen = new Set([rootPath])
  for (let level = [root.reference]; level.length > 0;) {
    const lists = await mapPipelined(level, async (node) =>
      isOutOfTime() ? undefined : visitedChildren(root.at(node), known),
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

function askForItems({ bus, reference: [owner] }: Remote): Promise<CacheItem[] | undefined> {
  return optional(
    bus.call({
      to: [owner, cache.path],
      interface: cache.interface,
      member: 'GetItems',
      returns: 'a((so)(so)(so)iiassusau)',
    }),
  )
}

/** libatspi wakes a bridge by the same question. */
function wake(root: Remote): Promise<unknown> {
  return optional(root.as('application').call('GetApplicationBusAddress', 's')).catch((error: unknown) => {
    if (!(error instanceof AtspiError) || error.code !== 'timeout') throw error
    const cure = 'If its tree may have a cycle or a huge node, restart it and use bulk: false, or --no-bulk'
    throw new AtspiError('timeout', `${error.message}. ${cure}`)
  })
}

/**
 * All that an app lists of its nodes, which may be nothing. ATK's bridge refuses until a client has woken it. It
 * then walks the whole app, and a cycle or an absurd count hangs it for good, so the app's shape is checked first.
 */
export async function fetchItems(
  top: Remote,
  owner: string,
  known: ChildLists,
  isOutOfTime: () => boolean,
): Promise<CacheItem[]> {
  const root = top.at([owner, rootPath])
  const items = await askForItems(root)
  if (items || (await toolkitOf(root)).kind !== 'bridge' || !(await hasEnd(root, known, isOutOfTime)))
    return items ?? []
  await wake(root)
  return (await askForItems(root)) ?? []
}
