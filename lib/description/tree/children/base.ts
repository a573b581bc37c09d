// What listed children, lazy children and tables have in common: the active child, the selection, and which parts are
// watched (see watched.ts).
import { syncRole } from '../../orca/long-lists'
import { Reordering, type Rows } from '../../orca/reordering'
import type { AnyDescription } from '../../schema/description'
import { choosesByActiveChild, holdsItems } from '../../schema/interfaces'
import type { StateValues } from '../../schema/states'
import type { AccessibleNode } from '../node'
import { readActiveIndex, readSelectedIndexes } from '../reader'
import { contains, readBounds } from '../readings'
import { isOperable, readStates } from '../states'
import { IndexList } from './index-list'
import type { Listing } from './listing'
import { Watched } from './watched'

/** A node's parts: listed, lazy, or the cells of a table. */
export abstract class Children {
  /** The active child. This reference keeps a lazy one alive. */
  #active: AccessibleNode | undefined
  #activeKey: unknown
  readonly #watched = new Watched()
  readonly #reordering = new Reordering()
  /** What the description's `selection` holds. */
  readonly selection: IndexList

  constructor(protected readonly node: AccessibleNode) {
    const read = (): readonly number[] =>
      choosesByActiveChild(node.description)
        ? [readActiveIndex(node)].filter((index) => index >= 0)
        : readSelectedIndexes(node)
    this.selection = new IndexList(node.tree, read, () => this.count())
  }

  /** Whether there may be too many to visit, so that clients and the bridge must not try. */
  abstract readonly isLazy: boolean
  readonly isTable: boolean = false
  /** Whether new parts are transient, so that a refresh may skip them. */
  get areTransient(): boolean {
    return this.isLazy
  }
  /** Whether the children are many, and are drawn in the order of their indexes. */
  get areRows(): boolean {
    return this.isLazy
  }
  /** Whether the children have been read. Listed ones are not until one is asked for. */
  get isRead(): boolean {
    return true
  }
  /** How many children there are, up to 2^31 − 1. */
  abstract count(): number
  /** The child at an index, which is made if need be. Undefined out of range. */
  abstract at(index: number): AccessibleNode | undefined
  /** The parts that exist now, without making any. Those that are not watched may be out of date. */
  abstract made(): AccessibleNode[]
  protected abstract refreshParts(): void
  /** Gives a part that refreshes have skipped its current place and description, or retires it if it has gone. */
  protected abstract locate(part: AccessibleNode): void

  /** Listed children as of the last refresh. */
  listed?(): Listing

  /** Called when the active child changes. */
  protected noteMove?(from: AccessibleNode | undefined, to: AccessibleNode | undefined): void

  /** A child's description, without making a lazy child. */
  abstract peek(index: number): AnyDescription | undefined

  /** A cheaper `peek`, for a loop over a million. Only the fields that are then read get checked. */
  skim(index: number): AnyDescription | undefined {
    return this.peek(index)
  }

  /** Whether refreshes keep a part up to date. */
  isWatched(part: AccessibleNode): boolean {
    return !part.isTransient || part === this.#active || this.#watched.has(part) || this.isCacheable(part)
  }

  isCacheable(part: AccessibleNode): boolean {
    return this.node.tree.cacheable.has(part)
  }

  /** Whether clients may cache some parts, which needs an event for every change to them. */
  protected mayBeCached(): boolean {
    return !this.node.isTransient
  }

  /** Starts watching a part that no client has read. */
  protected watchNewPart(part: AccessibleNode): void {
    this.#watched.add(part)
  }

  /** Does what `use` does, for a client. A live region's reading, or our own, keeps no part watched during a stream. */
  lend(part: AccessibleNode): void {
    this.use(part)
    const isFirst = part.usedAt === undefined
    // The toolkit asks about a part as it sends that part's event, which is no use of it.
    if (isFirst || !part.tree.busy) part.usedAt = performance.now()
    if (isFirst && !part.defunct && this.mayBeCached()) part.tree.cacheable.add(part)
  }

  /** The transient parts that refreshes keep up to date. */
  protected watched(): AccessibleNode[] {
    const active = this.#active?.isTransient && !this.#active.defunct ? [this.#active] : []
    return [
      ...new Set([...this.#watched.all(), ...this.node.tree.cacheable.childrenOf(this.node), ...active]),
    ]
  }

  /** Brings a part up to date, which may retire it, and watches it. */
  use(part: AccessibleNode): void {
    if (part.defunct || this.isWatched(part)) return
    const isBehind = part.checkedAt !== part.tree.generation
    if (isBehind) this.locate(part)
    if (part.defunct) return
    this.#watched.add(part)
    if (!isBehind) return
    // The part's children and text must catch up, with events. Other fields need none, as only a proxy has a copy.
    if (part.children || part.text || part.popup || part.proxyWidget) part.refresh()
    else part.start().checkedAt = part.tree.generation
  }

  isActive(child: AccessibleNode): boolean {
    return this.readActiveKey() === this.activeKeyOf(child)
  }

  protected activeKeyOf(child: AccessibleNode): unknown {
    return this.indexOf(child)
  }

  /** Whether the active part has no key and now describes another item. Screen readers ignore a mere change of name. */
  protected wasReplaced(part: AccessibleNode, description: AnyDescription): boolean {
    if (part !== this.#active || description.key !== undefined) return false
    return part.read('name', description.name) !== part.snapshot?.name
  }

  /** Whether a part has the focus, and no key by which to find its item after a move. */
  protected isFocusedWithoutKey(part: AccessibleNode): boolean {
    return part === this.#active && part === this.node.tree.focused && part.description.key === undefined
  }

  /** The rows to watch for reordering. Undefined unless the children are rows. */
  protected rows(): Rows | undefined {
    return holdsItems(this.node.role())
      ? { count: this.count(), partsOf: (row) => [this.peek(row)] }
      : undefined
  }

  /** The focused part, if it has no key and a sort has put another item in its place. Call once for each refresh. */
  protected findDisplaced(read = (): Rows | undefined => this.rows()): AccessibleNode | undefined {
    const active = this.#active
    const rows = this.node.tree.state.focused && active?.description.key === undefined ? read() : undefined
    const isSorted = this.#reordering.check(this.node, this.readActiveKey(), rows)
    return isSorted && active && this.isFocusedWithoutKey(active) ? active : undefined
  }

  indexOf(child: AccessibleNode): number {
    return child.place.kind === 'child' ? child.place.index : -1
  }

  /** The topmost child at a point in the widget. */
  atPoint(x: number, y: number): AccessibleNode | undefined {
    return this.watched().findLast((child) => {
      const bounds = readBounds(child)
      return bounds !== undefined && contains(bounds, x, y) && !readStates(child).hidden
    })
  }

  /** A value that identifies the active child, read without making that child. */
  protected readActiveKey(): unknown {
    return this.node.read('activeChild', this.node.description.activeChild)
  }

  protected findActive(): AccessibleNode | undefined {
    return this.at((this.readActiveKey() as number | undefined) ?? -1)
  }

  /** The child that has the focus while this node does. */
  active(): AccessibleNode | undefined {
    if (this.#active?.defunct) this.#active = undefined
    if (this.#active) return this.#active
    this.#active = this.findActive()
    // This call gives the first refresh a reading of the rows to compare with.
    if (this.#active) this.findDisplaced()
    return this.#active
  }

  /** Asks the author to make a child the active one. */
  activate(child: AccessibleNode): boolean {
    return (
      isOperable(child) &&
      this.node.run('setActiveChild', this.node.description.setActiveChild, child.index())
    )
  }

  /** Adds the states that a child has because of its parent. */
  implyStates(child: AccessibleNode, states: StateValues): void {
    const { activeChild, selection } = this.node.description
    if (activeChild !== undefined) states.focusable = true
    if (!selection) return
    states.selected = this.selection.has(this.indexOf(child))
  }

  /** Call at the end of a subclass's constructor. */
  protected start(): void {
    this.#activeKey = this.readActiveKey()
  }

  refresh(): void {
    const previous = this.#active
    // A text's links are slow to measure, and its caret moves often.
    if (this.node.tree.isStreaming || this.node.text) this.#watched.dropIdle()
    this.refreshParts()
    syncRole(this.node)
    const key = this.readActiveKey()
    if (!previous && key === this.#activeKey) return
    this.#activeKey = key
    this.#active = this.findActive()
    if (this.#active === previous) return
    this.noteMove?.(previous, this.#active)
    this.node.notify({ type: 'active-descendant', child: this.#active })
  }
}

/** Brings a node up to date, before a client gets an answer about it. The node may turn out to have gone. */
export function bringUpToDate(node: AccessibleNode): AccessibleNode {
  const { parent, tree } = node
  tree.catchUp()
  if (!parent || !(node.isTransient || parent.defunct) || node.defunct) return node
  if (bringUpToDate(parent).defunct) node.retire()
  else if (node.place.kind !== 'synthetic') parent.children?.lend(node)
  return node
}

/** Whether clients that know the node get its events. */
export const isWatched = (node: AccessibleNode): boolean => node.parent?.children?.isWatched(node) ?? true

/** Whether a node has the transient state, which stops clients from caching anything about it. */
export const hasTransientState = (node: AccessibleNode): boolean =>
  node.isUncached || (node.isTransient && !node.parent?.children?.isCacheable(node))
