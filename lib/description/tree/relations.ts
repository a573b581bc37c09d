// An index from each relation's target to the nodes that refer to it, so that reverse relations need no search.
import { isObject } from '../../common/rules'
import { type RelationName, reverseRelations } from '../schema/relations'
import { bringUpToDate } from './children/base'
import type { ListedParts } from './children/listed'
import type { Target } from './children/listing'
import type { AccessibleNode } from './node'
import { isToolkitObject, none, type RawRelations } from './readings'
import type { AccessibleTree } from './tree'

/** How many parts of long collections are indexed: the last that were read. */
const maxTransient = 256
/** How many listed collections are read for their relations before a client asks, since parts may nest without end. */
const maxRead = 1000

/** The trees that have had a relation to each widget. A label must not keep them alive. */
const referringTrees = new WeakMap<object, WeakRef<AccessibleTree>[]>()
const treesReferringTo = (widget: object): AccessibleTree[] =>
  (referringTrees.get(widget) ?? []).flatMap((each) => each.deref() ?? []).filter(({ root }) => !root.defunct)

export class RelationIndex {
  readonly #given = new Map<AccessibleNode, RawRelations>()
  readonly #sources = new Map<Target, Set<AccessibleNode>>()
  readonly #transient = new Set<AccessibleNode>()
  /** Nodes whose listed parts, and so their relations, may not have been read. */
  readonly #unread = new Set<AccessibleNode>()
  readonly #read = new Set<AccessibleNode>()
  /** The long listed collections, which find their own parts' relations without making those. */
  readonly #long = new Map<AccessibleNode, ListedParts>()

  constructor(private readonly tree: AccessibleTree) {}

  /** Indexes a node that has just started. */
  add(node: AccessibleNode): void {
    if (node.children && !node.children.isLazy && !node.isTransient) this.#unread.add(node)
    const relations = node.snapshot?.relations ?? none
    this.update(node, relations)
    // A toolkit may have to add the reverse relation to the widget at the other end.
    if (relations !== none && Object.values<Target[]>(relations).flat().some(isToolkitObject))
      this.tree.host.notify(node, { type: 'relations' })
  }

  /** Records a node's parts if they are a long list. One inside a long collection is not kept up to date, so it is left out. */
  setLong(node: AccessibleNode, parts: ListedParts | undefined): void {
    if (parts && !node.isTransient && !node.defunct) this.#long.set(node, parts)
    else this.#long.delete(node)
  }

  /** Replaces a node's relations in the index. */
  update(node: AccessibleNode, relations: RawRelations): void {
    this.#drop(node)
    if (relations === none) return
    this.#given.set(node, relations)
    for (const target of Object.values(relations).flat()) {
      if (!this.#sources.has(target) && isToolkitObject(target)) this.#referTo(target)
      this.#sources.set(target, (this.#sources.get(target) ?? new Set<AccessibleNode>()).add(node))
    }
    const isOfLongList = node.parent !== undefined && this.#long.has(node.parent)
    if (node.isTransient && !isOfLongList && this.#transient.add(node).size > maxTransient)
      this.#drop(this.#transient.values().next().value as AccessibleNode)
  }

  forget(node: AccessibleNode): void {
    this.#drop(node)
    this.#unread.delete(node)
    this.#read.delete(node)
    this.#long.delete(node)
  }

  #drop(node: AccessibleNode): void {
    const relations = this.#given.get(node)
    if (!relations) return
    this.#given.delete(node)
    this.#transient.delete(node)
    for (const target of Object.values(relations).flat()) {
      const sources = this.#sources.get(target)
      if (sources?.delete(node) && sources.size === 0) this.#sources.delete(target)
    }
  }

  #referTo(widget: object): void {
    const references = [...new Set([...treesReferringTo(widget), this.tree])].map((tree) => new WeakRef(tree))
    referringTrees.set(widget, references)
  }

  /**
   * Makes the listed parts that no client has asked for, to index them. Tree items and collapsed nodes are skipped,
   * since their children may be costly to list.
   */
  #readListedParts(): void {
    for (const node of this.#unread) {
      if (this.#read.size >= maxRead) return
      this.#unread.delete(node)
      const isCollapsed = node.role() === 'treeitem' || node.snapshot?.states.expanded === false
      if (isCollapsed || node.children?.isRead !== false) continue
      this.#read.add(node)
      node.children.count()
    }
  }

  #reversesTo(target: Target): [RelationName, AccessibleNode][] {
    const listed = [...this.#long.values()].flatMap((parts) =>
      parts.listing.referrersOf(target).flatMap(([name, index]): [RelationName, AccessibleNode][] => {
        const reverse = reverseRelations.get(name)
        const source = reverse && parts.at(index)
        return source ? [[reverse, source]] : []
      }),
    )
    const sources = [...(this.#sources.get(target) ?? [])].filter(
      ({ parent }) => !parent || !this.#long.has(parent),
    )
    const indexed = sources.flatMap((source) => {
      const given = Object.entries(this.#given.get(bringUpToDate(source)) ?? {})
      return given.flatMap(([name, targets]): [RelationName, AccessibleNode][] => {
        const reverse = reverseRelations.get(name as RelationName)
        return reverse && targets.includes(target) ? [[reverse, source]] : []
      })
    })
    return [...indexed, ...listed]
  }

  /** The reverse of each relation that leads to this tree's widget, from any tree with the same kind of host. */
  reversesOfWidget(): [RelationName, AccessibleNode][] {
    const { owner, host } = this.tree
    if (!isObject(owner)) return []
    const trees = treesReferringTo(owner).filter((tree) => tree.host.constructor === host.constructor)
    return trees.flatMap((tree) => tree.relations.#reversesTo(owner))
  }

  /** The reverse of each relation that leads to a node. */
  reversesOf(node: AccessibleNode): [RelationName, AccessibleNode][] {
    if (node.defunct) return []
    this.#readListedParts()
    const id = node.id()
    const own = [...(id === undefined ? [] : this.#reversesTo(id)), ...this.#reversesTo(node.description)]
    return node.parent ? own : [...own, ...this.reversesOfWidget()]
  }
}
