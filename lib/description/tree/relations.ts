// Which nodes have a relation to each target, so that its reverse is found without a search.
import { isObject } from '../../common/rules'
import { type RelationName, reverseRelations } from '../schema/relations'
import { bringUpToDate } from './children/base'
import type { AccessibleNode } from './node'
import { isToolkitObject, none, type RawRelations } from './readings'
import type { AccessibleTree } from './tree'

/** Of the parts of long collections, only the last that were read count. */
const maxTransient = 256
/** How many listed collections that no client has asked for may be made, since parts may have parts without end. */
const maxOpened = 1000

type Target = string | object

/** The trees that have had a relation to each widget. A label must not keep them alive. */
const treesNaming = new WeakMap<object, WeakRef<AccessibleTree>[]>()
const aliveTreesNaming = (widget: object): AccessibleTree[] =>
  (treesNaming.get(widget) ?? []).flatMap((each) => each.deref() ?? []).filter(({ root }) => !root.defunct)

export class RelationIndex {
  readonly #given = new Map<AccessibleNode, RawRelations>()
  readonly #sources = new Map<Target, Set<AccessibleNode>>()
  readonly #transient = new Set<AccessibleNode>()
  /** Nodes whose listed parts, and so their relations, may not have been read. */
  readonly #unopened = new Set<AccessibleNode>()
  readonly #opened = new Set<AccessibleNode>()

  constructor(private readonly tree: AccessibleTree) {}

  /** For each node, once it has taken its first reading. */
  admit(node: AccessibleNode): void {
    if (node.children && !node.children.isLazy && !node.isTransient) this.#unopened.add(node)
    const relations = node.snapshot?.relations ?? none
    this.note(node, relations)
    // A toolkit may have to tell the widget at the other end.
    if (relations !== none && Object.values<Target[]>(relations).flat().some(isToolkitObject))
      this.tree.host.notify(node, { type: 'relations' })
  }

  /** Takes a node's relations as they now read. */
  note(node: AccessibleNode, relations: RawRelations): void {
    this.#drop(node)
    if (relations === none) return
    this.#given.set(node, relations)
    for (const target of Object.values(relations).flat()) {
      if (!this.#sources.has(target) && isToolkitObject(target)) this.#nameWidget(target)
      this.#sources.set(target, (this.#sources.get(target) ?? new Set<AccessibleNode>()).add(node))
    }
    if (node.isTransient && this.#transient.add(node).size > maxTransient)
      this.#drop(this.#transient.values().next().value as AccessibleNode)
  }

  forget(node: AccessibleNode): void {
    this.#drop(node)
    this.#unopened.delete(node)
    this.#opened.delete(node)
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

  #nameWidget(widget: object): void {
    const trees = new Set([...aliveTreesNaming(widget), this.tree])
    treesNaming.set(
      widget,
      [...trees].map((tree) => new WeakRef(tree)),
    )
  }

  /** What a tree item or anything collapsed holds may be costly to list, and is left until a client asks. */
  #open(): void {
    for (const node of this.#unopened) {
      if (this.#opened.size >= maxOpened) return
      this.#unopened.delete(node)
      const isFolded = node.role() === 'treeitem' || node.snapshot?.states.expanded === false
      if (isFolded || node.children?.made().length !== 0) continue
      this.#opened.add(node)
      node.children.count()
    }
  }

  #reversesTo(target: Target): [RelationName, AccessibleNode][] {
    return [...(this.#sources.get(target) ?? [])].flatMap((source) => {
      const given = Object.entries(this.#given.get(bringUpToDate(source)) ?? {})
      return given.flatMap(([name, targets]): [RelationName, AccessibleNode][] => {
        const reverse = reverseRelations.get(name as RelationName)
        return reverse && targets.includes(target) ? [[reverse, source]] : []
      })
    })
  }

  /** The reverse of each relation that leads to this tree's widget, from any tree that is served in the same way. */
  reversesOfWidget(): [RelationName, AccessibleNode][] {
    const { owner, host } = this.tree
    if (!isObject(owner)) return []
    const trees = aliveTreesNaming(owner).filter((tree) => tree.host.constructor === host.constructor)
    return trees.flatMap((tree) => tree.relations.#reversesTo(owner))
  }

  /** The reverse of each relation that leads to a node. */
  reversesOf(node: AccessibleNode): [RelationName, AccessibleNode][] {
    if (node.defunct) return []
    this.#open()
    const id = node.id()
    const own = [...(id === undefined ? [] : this.#reversesTo(id)), ...this.#reversesTo(node.description)]
    return node.parent ? own : [...own, ...this.reversesOfWidget()]
  }
}
