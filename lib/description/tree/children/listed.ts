import type { AnyDescription } from '../../schema/description'
import { haveSameInterfaces, holdsItems } from '../../schema/interfaces'
import { originsByKeyMove } from '../key-moves'
import { findModal } from '../modal'
import type { AccessibleNode } from '../node'
import { placeholder, readListed } from '../reader'
import { contains, toPixels } from '../readings'
import { readStates } from '../states'
import { describeLinks } from '../text/markup'
import { Children } from './base'
import { Listing, type Origins } from './listing'
import { emitMoves, type Move } from './moves'
import { offerOf, wholeLimitOf } from './offered'
import { recentCount } from './watched'

/** A text with more links than this has transient ones, since measuring a link is slow. */
const maxSolidLinks = 32
/** Once a tree has this many parts that every refresh reads, further collections of more than a few are transient. */
const maxSolidInTree = 1000
const few = 8

/**
 * Children given as an array, then the links of the node's text. A few are all made when the first is asked for. Of
 * many, each is made when it is used, and is transient.
 */
export class ListedParts extends Children {
  readonly isLazy = false
  #listing: Listing | undefined
  /** Those that have been made, by index. */
  #parts = new Map<number, AccessibleNode>()
  #length = 0
  #linkCount = 0
  /** Whether the tree had no room for these parts when they were first listed. */
  #isCrowded = false
  /** The index of the part that is modal, or holds one that is. */
  #modal: number | undefined

  constructor(node: AccessibleNode) {
    super(node)
    this.start()
  }

  override get areTransient(): boolean {
    return this.#length > recentCount || this.#linkCount > maxSolidLinks || this.#isCrowded
  }

  override get areRows(): boolean {
    return this.#length > recentCount && holdsItems(this.node.role())
  }

  /** Reads the children. Undefined if the author's function is at fault. */
  #read(): Listing | undefined {
    const { node } = this
    const listed = readListed(node)
    if (!listed) return undefined
    const links = describeLinks(node)
    this.#length = listed.length
    this.#linkCount = links.length
    this.#modal = findModal(node, listed)
    if (!this.#listing)
      this.#isCrowded = listed.length > few && node.tree.solidCount + listed.length > maxSolidInTree
    return new Listing(node, listed, links, this.areTransient)
  }

  /** The children as of the last refresh. They are read now if they never have been. */
  get listing(): Listing {
    if (this.#listing) return this.#listing
    // The listing is stored first, as a child's functions may ask about its siblings.
    const listing = (this.#listing = this.#read() ?? new Listing(this.node, [], [], false))
    listing.reportRepeatedKey()
    this.#makeIfFew()
    return listing
  }

  override listed(): Listing {
    return this.listing
  }

  override get isRead(): boolean {
    return this.#listing !== undefined
  }

  #makeIfFew(): void {
    this.node.tree.relations.setLong(this.node, this.areTransient ? this : undefined)
    if (this.areTransient) return
    for (let index = 0; index < this.count(); index++) if (!this.#parts.has(index)) this.#make(index)
  }

  #make(index: number): AccessibleNode {
    const part = this.node.createUnstarted({ kind: 'child', index }, this.listing.at(index) ?? placeholder)
    if (this.areTransient) this.watchNewPart(part)
    this.#parts.set(index, part)
    return part.start()
  }

  count(): number {
    return this.listing.length
  }

  at(index: number): AccessibleNode | undefined {
    if (index < 0 || index >= this.count()) return undefined
    const known = this.#parts.get(index)
    if (known) this.use(known)
    return this.#parts.get(index) ?? this.#make(index)
  }

  peek(index: number): AnyDescription | undefined {
    const { listing } = this
    const part = this.#parts.get(index)
    return part && this.isWatched(part) ? part.description : listing.at(index)
  }

  /** Refreshes skip only the parts of a long collection. */
  override isWatched(part: AccessibleNode): boolean {
    return !this.areTransient || super.isWatched(part)
  }

  protected override readActiveKey(): unknown {
    return this.#modal ?? super.readActiveKey()
  }

  protected override findActive(): AccessibleNode | undefined {
    // Listing the parts finds the modal one.
    this.count()
    return super.findActive()
  }

  override activate(child: AccessibleNode): boolean {
    return this.#modal === undefined && super.activate(child)
  }

  /** Every refresh gives each part its place, but only a watched one its description. */
  protected locate(part: AccessibleNode): void {
    const index = this.indexOf(part)
    const description = this.listing.at(index) ?? placeholder
    if (haveSameInterfaces(part.description, description)) return void (part.description = description)
    emitMoves(this.node, [{ child: part, from: index, to: -1 }], new Map([[index, this.#make(index)]]))
  }

  made(): AccessibleNode[] {
    return [...this.#parts.values()].sort((a, b) => this.indexOf(a) - this.indexOf(b))
  }

  /** The part at an index, if it has been made. It may be out of date. */
  madeAt(index: number): AccessibleNode | undefined {
    return this.#parts.get(index)
  }

  override atPoint(x: number, y: number): AccessibleNode | undefined {
    for (const index of this.listing.indexesWhere((bounds) => contains(toPixels(bounds), x, y)).reverse()) {
      const part = this.at(index)
      if (part && !readStates(part).hidden) return part
    }
    return undefined
  }

  /** Puts the parts that continue in their new places, and gives the watched ones their descriptions. */
  #carryOver(
    listing: Listing,
    origins: Origins | undefined,
    displaced?: AccessibleNode,
  ): Origins | undefined {
    const kept = new Map<number, AccessibleNode>()
    const carry = (part: AccessibleNode | undefined, index: number): void => {
      if (!part) return
      const description = this.isWatched(part) ? (listing.at(index) ?? placeholder) : part.description
      const hasStayed = this.indexOf(part) === index
      const isReplaced =
        !haveSameInterfaces(part.description, description) ||
        (part === displaced && hasStayed) ||
        (origins?.byOrder.has(index) === true && this.wasReplaced(part, description))
      if (isReplaced) {
        origins ??= { from: Array.from({ length: listing.length }, (_, at) => at), byOrder: new Set() }
        return void (origins.from[index] = -1)
      }
      part.description = description
      if (!hasStayed) part.place = { kind: 'child', index }
      kept.set(index, part)
    }
    if (origins) origins.from.forEach((from, index) => carry(this.#parts.get(from), index))
    else this.#parts.forEach(carry)
    this.#parts = kept
    return origins
  }

  #emitMoves(old: ReadonlyMap<number, AccessibleNode>, oldCount: number, from: number[]): void {
    let start = 0
    while (start < from.length && from[start] === start) start++
    const moves = Array.from({ length: oldCount - start }, (_, at): Move<AccessibleNode | undefined> => {
      return { child: old.get(start + at), from: start + at, to: -1 }
    })
    const newcomers = new Map<number, AccessibleNode | undefined>()
    for (let index = start; index < from.length; index++) {
      const move = moves[(from[index] ?? -1) - start]
      if (move) move.to = index
      else newcomers.set(index, this.#parts.get(index))
    }
    if (moves.length > 0 || newcomers.size > 0) emitMoves(this.node, moves, newcomers)
  }

  protected refreshParts(): void {
    const [earlier, old] = [this.#listing, this.#parts]
    if (!earlier) return
    const listing = this.#read()
    const displaced = this.findDisplaced(() =>
      listing && holdsItems(this.node.role())
        ? { count: listing.length, partsOf: (row) => [listing.at(row)] }
        : undefined,
    )
    const shifted = listing?.length === earlier.length && originsByKeyMove(this.node, earlier.length)
    const matched = shifted ? { from: shifted, byOrder: new Set<number>() } : listing?.originsIn(earlier)
    const origins = listing && this.#carryOver(listing, matched, displaced)
    const survivors = this.made().filter((part) => this.isWatched(part))
    this.#listing = listing ?? earlier
    this.#makeIfFew()
    if (listing && origins) {
      listing.reportRepeatedKey()
      this.#emitMoves(old, earlier.length, origins.from)
    }
    for (const part of survivors) part.refresh()
    // The list has become long, so its offered children change with the view. Clients must drop their copy.
    if (earlier.length <= wholeLimitOf(this.node) && offerOf(this.node))
      this.node.notify({ type: 'children-reset', sample: this.at(0) })
  }
}

/** A node's listed parts, if there are so many that each is made only when it is used. */
export const longListOf = ({ children }: AccessibleNode): ListedParts | undefined =>
  children instanceof ListedParts && children.isRead && children.areTransient ? children : undefined
