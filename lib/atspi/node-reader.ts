import type { Role } from '../description/schema/roles'
import { decodeInterfaces, type InterfaceName } from '../protocol/interface-names'
import { idOf, type Reference } from '../protocol/reference'
import { atkRoleOf } from '../protocol/roles'
import { type ChildLists, fetchItems } from './bulk'
import { type CacheItem, propertyTests } from './bus/signatures'
import { type ChildIndexes, parseChildIndexes } from './child-indexes'
import { optional } from './errors'
import { countCells, Table } from './interfaces/table'
import { forEachPipelined } from './pipeline'
import type { Remote } from './remote'
import { decideRole, isSharedAtkRole } from './roles'
import { decodeStates, type State } from './states'
import { takes } from './toolkits'

/** What a snapshot knows of one node. */
export interface NodeFacts {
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

/** What follows from a node's role number, states and interfaces. Most nodes share theirs with many others. */
interface Kind extends Pick<NodeFacts, 'role' | 'atkRole' | 'states' | 'interfaces'> {
  needsAttributes: boolean
}

// Below this many nodes, single calls cost less than having the app list all that it has.
const fewestForBulk = 16

async function readProperties(remote: Remote): Promise<[string, string, Reference, number]> {
  const all = (await takes(remote, 'GetAll')) ? await optional(remote.getAll()) : undefined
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

/** Builds by single calls what the bulk answer would have held. */
async function readItem(remote: Remote): Promise<CacheItem> {
  const [[name, description, parent, childCount], role, states, interfaces] = await Promise.all([
    readProperties(remote),
    remote.call('GetRole', 'u'),
    remote.call('GetState', 'au'),
    remote.call('GetInterfaces', 'as'),
  ])
  return [
    remote.reference,
    remote.reference,
    parent,
    -1,
    childCount,
    interfaces,
    name,
    role,
    description,
    states,
  ]
}

function decodeKind(roleNumber: number, bits: number[], interfaceNames: string[]): Kind {
  const atkRole = atkRoleOf(roleNumber)
  const evidence = {
    atkRole,
    states: decodeStates(bits, atkRole),
    interfaces: decodeInterfaces(interfaceNames),
  }
  const needsAttributes =
    isSharedAtkRole(atkRole) ||
    evidence.interfaces.includes('table') ||
    evidence.states.includes('manages-descendants')
  return { ...evidence, role: decideRole(evidence), needsAttributes }
}

/** Reads the nodes of one snapshot, each once: in bulk where that pays, else by pipelined calls. */
export class NodeReader {
  private readonly facts = new Map<string, NodeFacts | undefined>()
  private readonly caches = new Map<string, AppCache>()
  private readonly kinds = new Map<string, Kind>()
  private readonly childLists: ChildLists = new Map()

  constructor(
    private readonly top: Remote,
    private readonly isOutOfTime: () => boolean,
  ) {}

  /** A node that has been loaded, unless the app could not produce it. */
  get(reference: Reference): NodeFacts | undefined {
    return this.facts.get(idOf(reference))
  }

  /** Reads one node, and throws if the app cannot produce it. */
  async read(reference: Reference): Promise<NodeFacts> {
    const item = this.listed(reference) ?? (await readItem(this.top.at(reference)))
    return this.complete(this.factsIn(reference, item))
  }

  /** Reads the nodes that have not been read yet. */
  async load(references: readonly Reference[]): Promise<void> {
    // A node that the bulk answer describes in full is not worth a promise.
    const rest = references.filter((reference) => {
      const item = this.listed(reference)
      if (!item) return true
      const facts = this.factsIn(reference, item)
      if (facts.childCount < 0 || facts.needsAttributes) return true
      this.facts.set(idOf(reference), facts)
      return false
    })
    await forEachPipelined(rest, async (reference) => {
      const id = idOf(reference)
      if (this.facts.has(id) || this.isOutOfTime()) return
      this.facts.set(id, await optional(this.read(reference)))
    })
  }

  /** All of a node's children in one list, if its app can give that. */
  async children({ remote, states }: NodeFacts): Promise<Reference[] | undefined> {
    const id = idOf(remote.reference)
    const known = this.childLists.get(id)
    if (known || !(await takes(remote, 'GetChildren'))) return known
    const children = await optional(remote.call('GetChildren', 'a(so)'))
    if (children && !states.includes('manages-descendants')) this.childLists.set(id, children)
    return children
  }

  /** Fetches an app's bulk answer if it is likely to hold enough of these nodes. GTK 4's grows as it is walked. */
  async prefetch(owner: string, references: readonly Reference[]): Promise<void> {
    const cache = shared(this.caches, owner, () => ({ items: new Map(), isExhausted: false }))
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

  private factsIn(reference: Reference, item: CacheItem): NodeFacts & Kind {
    const [, , parent, , childCount, interfaceNames, name, roleNumber, description, bits] = item
    const { role, atkRole, states, interfaces, needsAttributes } = shared(
      this.kinds,
      `${roleNumber} ${bits} ${interfaceNames}`,
      () => decodeKind(roleNumber, bits, interfaceNames),
    )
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
  private async complete(facts: NodeFacts & Kind): Promise<NodeFacts> {
    const { remote } = facts
    // The bulk answer has -1 for menus and for nodes that manage their descendants.
    if (facts.childCount < 0) facts.childCount = Math.max(0, await remote.get('ChildCount', 'i'))
    const attributes = facts.needsAttributes
      ? await optional(remote.call('GetAttributes', 'a{ss}'))
      : undefined
    facts.indexes = parseChildIndexes(attributes)
    facts.childCount = facts.indexes?.count ?? facts.childCount
    if (facts.indexes && facts.interfaces.includes('table'))
      facts.cellCount = await countCells(new Table(remote.at(remote.reference, 'table')))
    facts.role = decideRole({ ...facts, xmlRoles: attributes?.['xml-roles'] })
    return facts
  }
}

function shared<T>(made: Map<string, T>, key: string, make: () => T): T {
  const value = made.get(key) ?? make()
  made.set(key, value)
  return value
}
