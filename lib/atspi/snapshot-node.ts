// A snapshot's nodes, and reading the children that a snapshot left out.
import type { Role } from '../description/schema/roles'
import type { InterfaceName } from '../protocol/interfaces'
import type { Accessible } from './accessible'
import { optional } from './errors'
import type { NodeData } from './node-reader'
import type { State } from './vocabulary'

/** Says that some of a node's children are not in the snapshot. */
export interface Cut {
  /**
   * Why: it has too many `children`; the snapshot reached its limit of `depth`, `nodes` or `time`; the node
   * is its own ancestor (`cycle`); or the app could not produce a child that it counted (`missing`).
   */
  reason: 'children' | 'depth' | 'nodes' | 'time' | 'cycle' | 'missing'
  /** How many children the node claims. */
  childCount: number
}

/** A tree as `gtk-access tree --json` prints it. Later releases may add keys. */
export interface TreeJson {
  /** What the node is. */
  role: Role
  /** What it is called, or an empty string. */
  name: string
  /** Its states, in alphabetical order. */
  states: State[]
  /** Its children, in order. */
  children: TreeJson[]
  /** There only if some children were left out. */
  cut?: Cut
}

/** A node as it was when the snapshot was taken. `JSON.stringify` turns it into a {@link TreeJson}. */
export class SnapshotNode {
  /** What it is. */
  readonly role: Role
  /** The role that the app gives, by ATK's name for it. */
  readonly atkRole: string
  /** What it is called. */
  readonly name: string
  /** Further words about it. */
  readonly description: string
  /** Its states, in alphabetical order. */
  readonly states: readonly State[]
  /** Its interfaces, in alphabetical order. */
  readonly interfaces: readonly InterfaceName[]
  /** Its index among its parent's children; 0 at the top of the snapshot. */
  readonly index: number
  /** Its children, in order. */
  readonly children: SnapshotNode[] = []
  /** Set if some of its children were left out. */
  cut: Cut | undefined
  // These are private so that loggers and deep comparisons do not walk the whole tree and the connection.
  #parent: SnapshotNode | undefined
  readonly #accessible: Accessible

  /** @internal */
  constructor(data: NodeData, accessible: Accessible, parent: SnapshotNode | undefined, index: number) {
    this.role = data.role
    this.atkRole = data.atkRole
    this.name = data.name
    this.description = data.description
    this.states = data.states
    this.interfaces = data.interfaces
    this.index = index
    this.#parent = parent
    this.#accessible = accessible
  }

  /** The node above it in the snapshot. */
  get parent(): SnapshotNode | undefined {
    return this.#parent
  }

  /** The live node, for acting on it or reading more. */
  get accessible(): Accessible {
    return this.#accessible
  }

  /**
   * Attaches a snapshot that was taken separately to its parent in a larger one.
   * @internal
   */
  placeUnder(parent: SnapshotNode): this {
    this.#parent = parent
    return this
  }

  /** The nodes above it in the snapshot, nearest first. */
  ancestors(): SnapshotNode[] {
    const ancestors: SnapshotNode[] = []
    for (let node = this.parent; node; node = node.parent) ancestors.push(node)
    return ancestors
  }

  /** It and every node below it, in reading order. */
  flatten(): SnapshotNode[] {
    const nodes: SnapshotNode[] = []
    const visit = (node: SnapshotNode): void => {
      nodes.push(node)
      node.children.forEach(visit)
    }
    visit(this)
    return nodes
  }

  /** The JSON form of it and everything below it. */
  toJSON(): TreeJson {
    const { role, name, states, children, cut } = this
    return {
      role,
      name,
      states: [...states],
      children: children.map((child) => child.toJSON()),
      ...(cut && { cut }),
    }
  }
}

/** How many more children are worth reading for one answer. An app makes a few thousand a second. */
const mostExtraChildren = 10_000
const mostExtraNodes = 50_000
/** A live chart or a log may have gained some children since they were counted. */
const mostGrowth = 250

/** Whether a node has children that exist and were not read. */
export function hasUnread({ cut }: SnapshotNode): boolean {
  return cut !== undefined && cut.reason !== 'cycle' && cut.reason !== 'missing'
}

/** Reads the unread children of these nodes into their snapshot, within a budget. Says whether it read any. */
export async function readRest(nodes: readonly SnapshotNode[]): Promise<boolean> {
  const long = nodes.flatMap((node) =>
    node.cut?.reason === 'children' ? { node, count: node.cut.childCount } : [],
  )
  let [left, hasRead] = [mostExtraChildren, false]
  for (const { node, count } of long.sort((a, b) => a.count - b.count)) {
    left -= count - node.children.length
    if (left < 0) break
    const whole = await optional(
      node.accessible.snapshot({ maxChildren: count + mostGrowth, maxNodes: mostExtraNodes, bulk: false }),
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
