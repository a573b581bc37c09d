// Walks a tree to take a snapshot, within limits on depth, size and time.
import { checkOptions, milliseconds, wholeNumber } from '../common/rules'
import { isNull, type Reference } from '../protocol/reference'
import { mapPipelined } from './async'
import { AtspiError, optional } from './errors'
import { mostChildren, type NodeData, NodeReader } from './node-reader'
import type { Remote } from './remote'
import { type Cut, SnapshotNode } from './snapshot-node'
import { toolkitNameOf } from './toolkits'

/** The limits of a snapshot. A node whose children one of them leaves out has a {@link SnapshotNode.cut}. */
export interface SnapshotOptions {
  /** How many levels to read below the top. The default, and the most, is 500. */
  depth?: number
  /**
   * How many children to read of any one node. By default all, except that only the first 100 are read of a
   * node with over 25,000, or with over 2,000 if it makes them on demand (`manages-descendants`).
   */
  maxChildren?: number
  /** How many nodes to read in all. The default is 100,000. */
  maxNodes?: number
  /** After this many milliseconds, no further node is asked for. The default is 30,000. */
  timeout?: number
  /**
   * Whether to ask a large app for all its nodes in one call. The default is `true`. `false` is quicker for
   * a small part of a very large app, and is safe whatever the tree holds.
   */
  bulk?: boolean
}

/** A node whose children are about to be read. */
interface Branch {
  node: SnapshotNode
  data: NodeData
  /** How many of its children are wanted. */
  length: number
  children: (Reference | undefined)[]
  isListedWhole: boolean
}

const deepest = 500

/** The nodes that are long described collections, whose children have other indexes on the bus. */
export const longCollections = new WeakSet<SnapshotNode>()

/** How many children to read by default. A table is judged by its cells, and its headers have a limit of their own. */
function usualChildLimit({ childCount, cellCount = childCount, states, indexes }: NodeData): number {
  const most = states.includes('manages-descendants') && indexes?.longKind !== 'listed' ? 2000 : mostChildren
  return Math.min(cellCount, childCount) > most ? 100 : Math.min(childCount, cellCount + most)
}

/** Reads a tree a level at a time, so that all the calls for a level share one pipeline. */
class Walk {
  private readonly reader: NodeReader
  private readonly deadline: number
  private readonly seen = new Set<string>()
  private nodesLeft: number

  constructor(
    private readonly top: Remote,
    private readonly options: SnapshotOptions,
  ) {
    this.deadline = performance.now() + milliseconds(options.timeout ?? 30_000)
    this.nodesLeft = wholeNumber('maxNodes', options.maxNodes ?? 100_000, 1) - 1
    this.reader = new NodeReader(top, () => this.isOutOfTime())
  }

  async run(): Promise<SnapshotNode> {
    const depth = wholeNumber('depth', this.options.depth ?? deepest, 0, deepest)
    if (this.options.maxChildren !== undefined) wholeNumber('maxChildren', this.options.maxChildren, 0)
    // Chromium, and so Electron, has empty windows until a client asks for attributes, as a screen reader does.
    if ((await toolkitNameOf(this.top)) === 'Chromium')
      await optional(this.top.call('GetAttributes', 'a{ss}'))
    const data = await this.reader.read(this.top.reference)
    const accessible = this.top.node(this.top.reference)
    if (!accessible) throw new AtspiError('defunct', 'There is no node to take a snapshot of')
    const root = new SnapshotNode(data, accessible, undefined, 0)
    let level = this.plan(root, data, depth)
    for (let left = depth - 1; level.length > 0; left--) {
      await this.readChildren(level)
      level = level.flatMap((branch) => this.attachChildren(branch, left))
    }
    return root
  }

  private isOutOfTime(): boolean {
    return performance.now() > this.deadline
  }

  /** Decides how many of a node's children to read, and marks it if that is not all. */
  private plan(node: SnapshotNode, data: NodeData, depthLeft: number): Branch[] {
    const { childCount } = data
    if (childCount === 0) return []
    if (data.indexes) longCollections.add(node)
    const { id } = node.accessible
    const isCycle = this.seen.has(id) && node.ancestors().some((ancestor) => ancestor.accessible.id === id)
    this.seen.add(id)
    const limits: [Cut['reason'], number][] = [
      ['cycle', isCycle ? 0 : Infinity],
      ['depth', depthLeft === 0 ? 0 : Infinity],
      ['children', this.options.maxChildren ?? usualChildLimit(data)],
      ['nodes', this.nodesLeft],
    ]
    const [reason, limit] = limits.reduce((least, next) => (next[1] < least[1] ? next : least))
    if (limit < childCount) node.cut = { reason, childCount }
    const length = Math.min(limit, childCount)
    this.nodesLeft -= length
    return length > 0 ? [{ node, data, length, children: [], isListedWhole: false }] : []
  }

  private async readChildren(level: Branch[]): Promise<void> {
    await mapPipelined(level, (branch) => this.listWhole(branch))
    await this.listByIndex(level.filter((branch) => !branch.isListedWhole))
    await this.load(level)
    // GTK 4.8's GetChildren skips a stack's pages. Such a node is listed again by index, as a screen reader would.
    const doubtful = level.filter(
      ({ node, children, isListedWhole }) =>
        isListedWhole &&
        children.some((child) => child && this.reader.get(child)?.parentId !== node.accessible.id),
    )
    await this.listByIndex(doubtful)
    await this.load(doubtful)
  }

  private async listWhole(branch: Branch): Promise<void> {
    if (branch.data.indexes || branch.length < branch.data.childCount || this.isOutOfTime()) return
    const children = await this.reader.children(branch.data)
    if (children?.length !== branch.length) return
    branch.children = [...children]
    branch.isListedWhole = true
  }

  private async listByIndex(branches: Branch[]): Promise<void> {
    const slots = branches.flatMap((branch) =>
      Array.from({ length: branch.length }, (_, index) => ({ branch, index })),
    )
    await mapPipelined(slots, async ({ branch, index }) => {
      if (this.isOutOfTime()) return
      const { remote, indexes } = branch.data
      const asked = indexes?.onBus(index) ?? index
      branch.children[index] = await optional(remote.call('GetChildAtIndex', '(so)', 'i', asked))
    })
  }

  private async load(branches: Branch[]): Promise<void> {
    const childrenOf = ({ children }: Branch): Reference[] =>
      children.filter((child): child is Reference => child !== undefined && !isNull(child))
    if (this.options.bulk !== false && !this.isOutOfTime()) {
      // Children that are made on demand are never in the bulk answer.
      const lasting = branches
        .filter(({ node }) => !node.states.includes('manages-descendants'))
        .flatMap(childrenOf)
      for (const owner of new Set(lasting.map(([name]) => name))) await this.reader.prefetch(owner, lasting)
    }
    await this.reader.load(branches.flatMap(childrenOf))
  }

  private attachChildren({ node, data, length, children }: Branch, depthLeft: number): Branch[] {
    const branches = children.flatMap((reference, index) => {
      const childData = reference && this.reader.get(reference)
      const accessible = reference && this.top.node(reference)
      if (!childData || !accessible) return []
      const child = new SnapshotNode(childData, accessible, node, index)
      node.children.push(child)
      return this.plan(child, childData, depthLeft)
    })
    if (node.children.length === length) return branches
    if (this.isOutOfTime()) node.cut = { reason: 'time', childCount: data.childCount }
    else node.cut ??= { reason: 'missing', childCount: data.childCount }
    return branches
  }
}

/** Reads a node and everything below it. */
export async function takeSnapshot(top: Remote, options: SnapshotOptions): Promise<SnapshotNode> {
  checkOptions('snapshot', options, ['depth', 'maxChildren', 'maxNodes', 'timeout', 'bulk'])
  return new Walk(top, options).run()
}
