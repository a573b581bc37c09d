// Reads the data of a snapshot's nodes: from an app's bulk answer where that is safe and pays, else node by node.
import type { Role } from '../description/schema/roles'
import { atkRoleOf } from '../protocol/enums'
import { decodeInterfaces, type InterfaceName } from '../protocol/interfaces'
import { cache, idOf, isNull, type Reference, rootPath } from '../protocol/reference'
import { mapPipelined } from './async'
import { type CacheItem, propertyTests } from './bus/signatures'
import { type ChildIndexes, parseChildIndexes } from './child-indexes'
import { AtspiError, optional } from './errors'
import { countCells, Table } from './interfaces/table'
import type { Remote } from './remote'
import { supportsCall, toolkitOf } from './toolkits'
import { decideRole, decodeStates, isSharedAtkRole, type State } from './vocabulary'

/** A node that claims more children than this is assumed to have a false count. */
export const mostChildren = 25_000
const mostNodes = 200_000

/**
 * The children that ATK's bridge would visit, by their parent's id. A snapshot and `isSafeToWalk` share these lists.
 */
type ChildLists = Map<string, Reference[]>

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

/** Whether an app's tree is free of cycles and absurd counts. */
async function isSafeToWalk(root: Remote, known: ChildLists, isOutOfTime: () => boolean): Promise<boolean> {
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
  return optional(bus.endpoint([owner, cache.path], cache.interface)('GetItems', 'a((so)(so)(so)iiassusau)'))
}

/** Wakes ATK's bridge, so that it builds its cache. libatspi does so with the same call. */
function wake(root: Remote): Promise<unknown> {
  return optional(root.as('application').call('GetApplicationBusAddress', 's')).catch((error: unknown) => {
    if (!(error instanceof AtspiError) || error.code !== 'timeout') throw error
    const fix = 'If its tree may have a cycle or a huge node, restart it and use bulk: false, or --no-bulk'
    throw new AtspiError('timeout', `${error.message}. ${fix}`)
  })
}

/**
 * Asks an app for all its nodes in one call, which may give none. ATK's bridge refuses until a client has woken it. It
 * then walks the whole app, where a cycle or an absurd count would hang it for good, so the tree is checked first.
 */
async function fetchItems(
  top: Remote,
  owner: string,
  known: ChildLists,
  isOutOfTime: () => boolean,
): Promise<CacheItem[]> {
  const root = top.at([owner, rootPath])
  const items = await askForItems(root)
  if (items || (await toolkitOf(root)).kind !== 'bridge' || !(await isSafeToWalk(root, known, isOutOfTime)))
    return items ?? []
  await wake(root)
  return (await askForItems(root)) ?? []
}

/** What a snapshot knows of one node. */
export interface NodeData {
  remote: Remote
  parentId: string
  childCount: number
  /** Set for a long described collection, whose children have other indexes on the bus. */
  indexes?: ChildIndexes
  /** Set for a long described table. Its caption, headers and summary are children too, and follow the cells. */
  cellCount?: number
  role: Role
  atkRole: string
  name: string
  description: string
  states: State[]
  interfaces: InterfaceName[]
}

/** An app's bulk answer, and whether asking again could bring more. */
interface AppCache {
  items: Map<string, CacheItem>
  isExhausted: boolean
}

/** What is derived from a node's role number, states and interfaces. Many nodes share one of these. */
interface Kind extends Pick<NodeData, 'role' | 'atkRole' | 'states' | 'interfaces'> {
  needsAttributes: boolean
}

// Below this many nodes, single calls cost less than having the app list all that it has.
const fewestForBulk = 16

async function readProperties(remote: Remote): Promise<[string, string, Reference, number]> {
  const all = (await supportsCall(remote, 'GetAll')) ? await optional(remote.getAll()) : undefined
  const { Name, Description, Parent, ChildCount } = all ?? {}
  const { s: isString, i: isNumber, '(so)': isReference } = propertyTests
  if (isString(Name) && isString(Description) && isReference(Parent) && isNumber(ChildCount)) {
    return [Name as string, Description as string, Parent as Reference, ChildCount as number]
  }
  return Promise.all([
    remote.get('Name', 's'),
    remote.get('Description', 's'),
    remote.get('Parent', '(so)'),
    remote.get('ChildCount', 'i'),
  ])
}

/** Reads by single calls what the bulk answer would have held for a node. */
async function readItem(remote: Remote): Promise<CacheItem> {
  const [[name, description, parent, childCount], role, states, interfaces] = await Promise.all([
    readProperties(remote),
    remote.call('GetRole', 'u'),
    remote.call('GetState', 'au'),
    remote.call('GetInterfaces', 'as'),
  ])
  const { reference } = remote
  return [reference, reference, parent, -1, childCount, interfaces, name, role, description, states]
}

function decodeKind(roleNumber: number, bits: number[], interfaceNames: string[]): Kind {
  const atkRole = atkRoleOf(roleNumber)
  const inputs = {
    atkRole,
    states: decodeStates(bits, atkRole),
    interfaces: decodeInterfaces(interfaceNames),
  }
  const needsAttributes =
    isSharedAtkRole(atkRole) ||
    inputs.interfaces.includes('table') ||
    inputs.states.includes('manages-descendants')
  return { ...inputs, role: decideRole(inputs), needsAttributes }
}

/** Reads the nodes of one snapshot, each once: in bulk where that pays, else by pipelined calls. */
export class NodeReader {
  private readonly data = new Map<string, NodeData | undefined>()
  private readonly caches = new Map<string, AppCache>()
  private readonly kinds = new Map<string, Kind>()
  private readonly childLists: ChildLists = new Map()

  constructor(
    private readonly top: Remote,
    private readonly isOutOfTime: () => boolean,
  ) {}

  /** A node that has been loaded, unless the app could not produce it. */
  get(reference: Reference): NodeData | undefined {
    return this.data.get(idOf(reference))
  }

  /** Reads one node, and throws if the app cannot produce it. */
  async read(reference: Reference): Promise<NodeData> {
    const item = this.listed(reference) ?? (await readItem(this.top.at(reference)))
    return this.complete(this.dataIn(reference, item))
  }

  /** Reads the nodes that have not been read yet. */
  async load(references: readonly Reference[]): Promise<void> {
    // A node that the bulk answer describes in full is recorded at once, which saves making a promise for it.
    const rest = references.filter((reference) => {
      const item = this.listed(reference)
      if (!item) return true
      const data = this.dataIn(reference, item)
      if (data.childCount < 0 || data.needsAttributes) return true
      this.data.set(idOf(reference), data)
      return false
    })
    await mapPipelined(rest, async (reference) => {
      const id = idOf(reference)
      if (this.data.has(id) || this.isOutOfTime()) return
      this.data.set(id, await optional(this.read(reference)))
    })
  }

  /** All of a node's children in one list, if its app can give that. */
  async children({ remote, states }: NodeData): Promise<Reference[] | undefined> {
    const id = idOf(remote.reference)
    const known = this.childLists.get(id)
    if (known || !(await supportsCall(remote, 'GetChildren'))) return known
    const children = await optional(remote.call('GetChildren', 'a(so)'))
    if (children && !states.includes('manages-descendants')) this.childLists.set(id, children)
    return children
  }

  /**
   * Fetches an app's bulk answer if it is likely to hold enough of these nodes. On GTK 4 it grows as the app is walked.
   */
  async prefetch(owner: string, references: readonly Reference[]): Promise<void> {
    const cache = cached(this.caches, owner, () => ({ items: new Map(), isExhausted: false }))
    const countAbsent = (): number =>
      references.filter(([of, path]) => of === owner && !cache.items.has(path)).length
    const absent = countAbsent()
    if (cache.isExhausted || absent < Math.max(fewestForBulk, cache.items.size / 4)) return
    for (const item of await fetchItems(this.top, owner, this.childLists, this.isOutOfTime))
      cache.items.set(item[0][1], item)
    cache.isExhausted = countAbsent() > absent / 2
  }

  private listed(reference: Reference): CacheItem | undefined {
    return this.caches.get(reference[0])?.items.get(reference[1])
  }

  private dataIn(reference: Reference, item: CacheItem): NodeData & Kind {
    const [, , parent, , childCount, interfaceNames, name, roleNumber, description, bits] = item
    const key = `${roleNumber} ${bits} ${interfaceNames}`
    const kind = cached(this.kinds, key, () => decodeKind(roleNumber, bits, interfaceNames))
    const { role, atkRole, states, interfaces, needsAttributes } = kind
    const [remote, parentId] = [this.top.at(reference), idOf(parent)]
    return {
      remote,
      parentId,
      childCount,
      role,
      atkRole,
      name,
      description,
      states,
      interfaces,
      needsAttributes,
    }
  }

  /** Asks for what a bulk answer leaves out. */
  private async complete(data: NodeData & Kind): Promise<NodeData> {
    const { remote, needsAttributes } = data
    // The bulk answer has -1 for menus and for nodes that manage their descendants.
    if (data.childCount < 0) data.childCount = Math.max(0, await remote.get('ChildCount', 'i'))
    const attributes = needsAttributes ? await optional(remote.call('GetAttributes', 'a{ss}')) : undefined
    data.indexes = parseChildIndexes(attributes)
    data.childCount = data.indexes?.count ?? data.childCount
    if (data.indexes && data.interfaces.includes('table'))
      data.cellCount = await countCells(new Table(remote.at(remote.reference, 'table')))
    data.role = decideRole({ ...data, xmlRoles: attributes?.['xml-roles'] })
    return data
  }
}

function cached<T>(made: Map<string, T>, key: string, make: () => T): T {
  const value = made.get(key) ?? make()
  made.set(key, value)
  return value
}
