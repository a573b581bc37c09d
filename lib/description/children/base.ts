import type { AccessibleNode } from '../node'
import { contains, readBounds } from '../readings'
import { isOperable } from '../state-reading'
import type { StateValues } from '../states'

/** A node's parts: listed, lazy, or the cells of a table. */
export abstract class Children {
  /** Held here so that a lazy child lives for as long as it is active. */
  #active: AccessibleNode | undefined
  #activeKey: unknown

  constructor(protected readonly node: AccessibleNode) {}

  /** Whether there may be too many to visit, so that clients and the bridge must not try. */
  abstract readonly isLazy: boolean
  /** Of the parts that are made now. */
  get areTransient(): boolean {
    return this.isLazy
  }
  /** At most 2^31 − 1. */
  abstract count(): number
  /** Makes the child if need be. Undefined out of range. */
  abstract at(index: number): AccessibleNode | undefined
  /** The parts that exist now, without making any. */
  abstract made(): AccessibleNode[]
  protected abstract refreshParts(): void

  indexOf(child: AccessibleNode): number {
    return child.place.kind === 'child' ? child.place.index : -1
  }

  /** The topmost child at a point in the widget. */
  atPoint(x: number, y: number): AccessibleNode | undefined {
    return this.made().findLast((child) => {
      const bounds = readBounds(child)
      return bounds !== undefined && contains(bounds, x, y) && !child.snapshot?.states.hidden
    })
  }

  /** Names the active child without making it. */
  protected readActiveKey(): unknown {
    return this.node.read('activeChild', this.node.description.activeChild)
  }

  protected findActive(): AccessibleNode | undefined {
    return this.at((this.readActiveKey() as number | undefined) ?? -1)
  }

  /** The child that has the focus while this node does. */
  active(): AccessibleNode | undefined {
    if (this.#active?.defunct) this.#active = undefined
    return (this.#active ??= this.findActive())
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
    states.selected = this.node.read('selection.get', selection.get)?.includes(this.indexOf(child)) ?? false
  }

  /** Call at the end of a subclass's constructor. */
  protected start(): void {
    this.#activeKey = this.readActiveKey()
  }

  refresh(): void {
    const previous = this.#active
    this.refreshParts()
    const key = this.readActiveKey()
    if (!previous && key === this.#activeKey) return
    this.#activeKey = key
    this.#active = this.findActive()
    if (this.#active !== previous) this.node.notify({ type: 'active-descendant', child: this.#active })
  }
}
