import { show } from '../../../common/printable'
import type { AnyDescription } from '../../schema/description'
import { haveSameInterfaces, holdsItems } from '../../schema/interfaces'
import { findModal } from '../modal'
import type { AccessibleNode } from '../node'
import { explicitKeyOf, readListed } from '../reader'
import { describeLinks } from '../text/markup'
import { Children } from './base'
import { emitMoves } from './moves'
import { offerOf, wholeLimitOf } from './offered'
import { recentCount } from './watched'

/** A part's key, its id if that is a plain value, or else the description object itself. */
function identityOf(description: AnyDescription): unknown {
  return explicitKeyOf(description) ?? description
}

/** Children given as an array, then the links of the node's text. All are made when the first is asked for. */
export class ListedParts extends Children {
  readonly isLazy = false
  #parts: AccessibleNode[] | undefined
  #length = 0
  /** The index of the part that is modal, or holds one that is. */
  #modal: number | undefined

  constructor(node: AccessibleNode) {
    super(node)
    this.start()
  }

  override get areTransient(): boolean {
    return this.#length > recentCount && holdsItems(this.node.role())
  }

  /** Reads the children's descriptions. Undefined if the author's function is at fault. */
  #describe(): AnyDescription[] | undefined {
    const listed = readListed(this.node)
    if (!listed) return undefined
    this.#length = listed.length
    const checked = listed.map((description) => this.node.checkPart(description))
    const keys = new Set<unknown>()
    for (const key of checked.map(explicitKeyOf)) {
      if (key !== undefined && keys.has(key))
        this.node.fault('children.key', `children has the key ${show(key)} twice`)
      keys.add(key)
    }
    this.#modal = findModal(this.node, checked)
    return [...checked, ...describeLinks(this.node)]
  }

  /** Makes a child. A long list's items are not started until they are used. */
  #make(index: number, description: AnyDescription): AccessibleNode {
    const place = { kind: 'child', index } as const
    if (!this.areTransient) return this.node.createChild(place, description)
    return this.node.createUnstarted(place, description)
  }

  #all(): AccessibleNode[] {
    if (this.#parts) return this.#parts
    // The array is stored first, as a child's functions may ask about its siblings.
    const parts: AccessibleNode[] = (this.#parts = [])
    for (const [index, description] of (this.#describe() ?? []).entries()) {
      parts.push(this.#make(index, description))
    }
    return parts
  }

  count(): number {
    return this.#all().length
  }

  at(index: number): AccessibleNode | undefined {
    const part = this.#all()[index]
    if (part) this.use(part)
    return part
  }

  peek(index: number): AnyDescription | undefined {
    return this.#all()[index]?.description
  }

  /** Refreshes skip only the items of a long list. */
  override isWatched(part: AccessibleNode): boolean {
    return (!this.areTransient && part.snapshot !== undefined) || super.isWatched(part)
  }

  protected override readActiveKey(): unknown {
    return this.#modal ?? super.readActiveKey()
  }

  protected override findActive(): AccessibleNode | undefined {
    // Describing the parts finds the modal one.
    this.#all()
    return super.findActive()
  }

  override activate(child: AccessibleNode): boolean {
    return this.#modal === undefined && super.activate(child)
  }

  protected locate(): void {
    // Every refresh gives each part its place and description.
  }

  made(): AccessibleNode[] {
    return this.#parts ?? []
  }

  override atPoint(x: number, y: number): AccessibleNode | undefined {
    this.#all()
    return super.atPoint(x, y)
  }

  /** For each description, the old part that it continues, if any. */
  #match(
    old: AccessibleNode[],
    descriptions: AnyDescription[],
    displaced?: AccessibleNode,
  ): (AccessibleNode | undefined)[] {
    const unclaimed = new Map(old.map((part) => [identityOf(part.description), part] as const).reverse())
    const matches = descriptions.map((description) => {
      const identity = identityOf(description)
      const part = unclaimed.get(identity)
      unclaimed.delete(identity)
      return part
    })
    // If no description object is reused, the author makes them afresh each time, so parts with no key match by order.
    const reusesObjects = matches.some((part) => part && explicitKeyOf(part.description) === undefined)
    const unkeyed = reusesObjects
      ? []
      : old.filter((part) => explicitKeyOf(part.description) === undefined).reverse()
    return descriptions.map((description, index) => {
      const part = matches[index] ?? (explicitKeyOf(description) === undefined ? unkeyed.pop() : undefined)
      if (!part || !haveSameInterfaces(part.description, description)) return undefined
      if (part === displaced && part.index() === index) return undefined
      const isGuess = !matches[index] && descriptions.length !== old.length
      return isGuess && this.wasReplaced(part, description) ? undefined : part
    })
  }

  #rebuild(
    old: AccessibleNode[],
    descriptions: AnyDescription[],
    displaced?: AccessibleNode,
  ): AccessibleNode[] {
    const matches = this.#match(old, descriptions, displaced)
    const survivors = new Set(matches)
    this.#parts = descriptions.map((description, index) => {
      const part = matches[index]
      if (!part) return this.#make(index, description)
      return Object.assign(part, { description, place: { kind: 'child', index } })
    })
    if (this.#parts.length !== old.length || old.some((part, index) => matches[index] !== part)) {
      const moves = old.map((child, from) => ({ child, from, to: survivors.has(child) ? child.index() : -1 }))
      const newcomers = this.#parts.filter((part) => !survivors.has(part))
      emitMoves(this.node, moves, newcomers)
    }
    return old.filter((part) => survivors.has(part))
  }

  protected refreshParts(): void {
    const old = this.#parts
    if (!old) return
    const descriptions = this.#describe()
    const displaced = this.findDisplaced(() =>
      descriptions && holdsItems(this.node.role())
        ? { count: descriptions.length, partsOf: (row) => [descriptions[row]] }
        : undefined,
    )
    const unchanged =
      !displaced &&
      descriptions?.length === old.length &&
      old.every((part, at) => part.description === descriptions[at])
    for (const part of !descriptions || unchanged ? old : this.#rebuild(old, descriptions, displaced))
      if (this.isWatched(part)) part.refresh()
    // The list has become long, so its offered children change with the view. Clients must drop their copy.
    if (old.length <= wholeLimitOf(this.node) && offerOf(this.node))
      this.node.notify({ type: 'children-reset', sample: this.at(0) })
  }
}
