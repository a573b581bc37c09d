// One reading of a node's listed children. A picture may list 10,000 on each frame, so a child is checked only when it is
// used, and a search reads only the field that it needs.
import { show } from '../../../common/printable'
import { isObject } from '../../../common/rules'
import { plainDescription } from '../../schema/checks'
import type { AnyDescription } from '../../schema/description'
import type { Rect } from '../../schema/fields'
import type { RelationName } from '../../schema/relations'
import type { AccessibleNode } from '../node'
import { explicitKeyOf, placeholder, readListedPart } from '../reader'
import { readRelations } from '../readings'

export type Target = string | object

/** Where each child was before, or -1 if it is new. `byOrder` has those that were matched by their order alone. */
export interface Origins {
  from: number[]
  byOrder: Set<number>
}

export class Listing {
  /** The children as given, unchecked, and then the text's links. It is a copy, as the author may change theirs. */
  readonly given: readonly AnyDescription[]
  readonly #listedCount: number
  /** Each child's key, its id if that is a plain value, or else its description. */
  readonly #identities: unknown[]
  #byId: Map<unknown, number> | undefined
  #byDescription: Map<unknown, number> | undefined
  #referrers: Map<Target, [RelationName, number][]> | undefined
  #holders: number[] | undefined

  constructor(
    private readonly node: AccessibleNode,
    private readonly listed: readonly AnyDescription[],
    links: readonly AnyDescription[],
    isLong: boolean,
  ) {
    this.#listedCount = listed.length
    this.given = (isLong ? listed : listed.map(plainDescription)).concat(links)
    this.#identities = this.#map((part) => explicitKeyOf(part) ?? part)
  }

  get length(): number {
    return this.given.length
  }

  /** Reads something of every child, unchecked. A fault gives undefined, and is reported when that child is used. */
  #map<Value>(read: (part: AnyDescription, index: number) => Value): (Value | undefined)[] {
    const { given } = this
    const values = new Array<Value | undefined>(given.length)
    for (let index = 0; index < given.length; index++) {
      try {
        values[index] = read(given[index] ?? placeholder, index)
      } catch {
        values[index] = undefined
      }
    }
    return values
  }

  /** A child's checked description. */
  at(index: number): AnyDescription | undefined {
    if (index < 0 || index >= this.length) return undefined
    const given = this.given[index]
    return index < this.#listedCount ? readListedPart(this.node, this.listed, index, given) : given
  }

  reportRepeatedKey(): void {
    const keys = new Set<unknown>()
    for (const key of this.#identities) {
      if (key === undefined || typeof key === 'object') continue
      if (keys.has(key)) return this.node.fault('children.key', `children has the key ${show(key)} twice`)
      keys.add(key)
    }
  }

  /** Matches the children with those of an earlier reading. Undefined if each is where it was. */
  originsIn(earlier: Listing): Origins | undefined {
    const [old, now] = [earlier.#identities, this.#identities]
    let start = 0
    while (start < now.length && start < old.length && old[start] === now[start]) start++
    if (start === now.length && start === old.length) return undefined
    const unclaimed = new Map<unknown, number>()
    for (let index = old.length - 1; index >= start; index--) unclaimed.set(old[index], index)
    const from = now.map((identity, index) => {
      if (index < start) return index
      const found = unclaimed.get(identity) ?? -1
      unclaimed.delete(identity)
      return found
    })
    const byOrder = new Set<number>()
    const hasKey = (identity: unknown): boolean => identity !== undefined && typeof identity !== 'object'
    // If no description object is reused, the author makes them afresh each time, so parts with no key match by order.
    if (now.some((identity, index) => isObject(identity) && from[index] !== -1)) return { from, byOrder }
    for (let [index, next] = [start, start]; index < now.length; index++) {
      if (hasKey(now[index])) continue
      while (next < old.length && hasKey(old[next])) next++
      if (next === old.length) break
      from[index] = next++
      if (now.length !== old.length) byOrder.add(index)
    }
    return { from, byOrder }
  }

  /** The indexes of the children whose own bounds pass a test. */
  indexesWhere(test: (bounds: Rect) => boolean): number[] {
    const found: number[] = []
    this.#map((part, index) => {
      const given = part.bounds
      const bounds =
        typeof given === 'function' ? this.node.read('bounds', plainDescription(part).bounds) : given
      if (bounds && test(bounds)) found.push(index)
    })
    return found
  }

  #indexBy(read: (part: AnyDescription) => unknown): Map<unknown, number> {
    const [values, indexes] = [this.#map(read), new Map<unknown, number>()]
    for (let index = values.length - 1; index >= 0; index--) indexes.set(values[index], index)
    return indexes
  }

  /** The index of the first child that has this id or description, or -1. */
  indexOf(target: Target): number {
    const readId = (part: AnyDescription): unknown =>
      typeof part.id === 'function' ? this.node.read('id', plainDescription(part).id) : part.id
    const indexes =
      typeof target === 'string'
        ? (this.#byId ??= this.#indexBy(readId))
        : (this.#byDescription ??= this.#indexBy(plainDescription))
    return indexes.get(target) ?? -1
  }

  /** The indexes of the children that may have parts of their own. */
  holders(): number[] {
    const holds = ({ children, table, popup, contextMenu }: AnyDescription): unknown =>
      children ?? table ?? popup ?? contextMenu
    return (this.#holders ??= this.#map((part, index) => (holds(part) ? index : undefined)).filter(
      (index) => index !== undefined,
    ))
  }

  /** Each relation that a child has to a target, with that child's index. */
  referrersOf(target: Target): readonly [RelationName, number][] {
    return (this.#referrers ??= this.#readReferrers()).get(target) ?? []
  }

  #readReferrers(): Map<Target, [RelationName, number][]> {
    const referrers = new Map<Target, [RelationName, number][]>()
    const add = (target: Target, name: RelationName, index: number): unknown =>
      referrers.get(target)?.push([name, index]) ?? referrers.set(target, [[name, index]])
    const areIds = (targets: unknown): boolean =>
      typeof targets === 'string' ||
      (Array.isArray(targets) && targets.every((each) => typeof each === 'string'))
    this.#map((part, index) => {
      const given = part.relations
      if (!given) return
      // Plain ids need no check, and are by far the most common.
      const isPlain = typeof given === 'object' && Object.values(given).every(areIds)
      const relations = isPlain
        ? (given as Record<string, string | string[]>)
        : readRelations(this.node, plainDescription(part))
      for (const name in relations) {
        const targets = relations[name as RelationName] ?? []
        if (typeof targets === 'string') add(targets, name as RelationName, index)
        else for (const target of targets) add(target, name as RelationName, index)
      }
    })
    return referrers
  }
}
