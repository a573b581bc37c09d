// Finds the parts that a part flows to and from, whichever end gives the relation. It reads descriptions and starts no
// node, so the keys and the words that are spoken share it.
import { isObject } from '../../common/rules'
import { plainDescription } from '../schema/checks'
import type { AnyDescription } from '../schema/description'
import type { AccessibleNode } from './node'
import {
  isSpatial,
  readActiveIndex,
  readIndexOfKey,
  readLazyCount,
  readListed,
  readState,
  skimLazyChild,
} from './reader'
import { isToolkitObject, readRelations } from './readings'

export type Flow = 'flowTo' | 'flowsFrom'

export const oppositeOf = (flow: Flow): Flow => (flow === 'flowTo' ? 'flowsFrom' : 'flowTo')

/** The parts at the other ends. They can be read, but are not those that clients know. */
export type Connections = Record<Flow, AccessibleNode[]>

const flows: readonly Flow[] = ['flowTo', 'flowsFrom']
/** How many lazy parts are read in one collection. */
const maxLazy = 2000
/** No further group is opened after this many parts, since groups may nest without end. */
const maxParts = 100_000
/** A lazy part, which must be described first, and a group each count as this many. */
const [lazyCost, groupCost] = [10, 10]

const stateOf = (node: AccessibleNode, name: 'hidden' | 'modal' | 'expanded'): unknown =>
  readState(node, node.read('states', node.description.states), name)

/** The nodes from the widget, or the popup, cell or modal part that a node is in, down to it. */
function lineageOf(node: AccessibleNode): AccessibleNode[] {
  const isTop = node.place.kind !== 'child' || stateOf(node, 'modal') === true
  return node.parent && !isTop ? [...lineageOf(node.parent), node] : [node]
}

const indexOf = ({ place }: AccessibleNode): number => (place.kind === 'child' ? place.index : -1)

class Search {
  readonly #lineage: AccessibleNode[]
  readonly #id: string | undefined
  /** The ids and descriptions that the part gives, each with its part once that is found. */
  readonly #targets = new Map<unknown, AccessibleNode | undefined>()
  readonly #given: Record<Flow, unknown[]>
  readonly #reverses: Connections = { flowTo: [], flowsFrom: [] }
  /** Reading a list that nobody has asked for has a cost, so that needs a sign that there are connections. */
  readonly #opensOthers: boolean
  readonly #opensLazy: boolean
  #hasObjects = false
  #work = 0

  constructor(
    private readonly node: AccessibleNode,
    private readonly alsoAt: number[],
  ) {
    this.#lineage = lineageOf(node)
    this.#id = node.id()
    const { flowTo = [], flowsFrom = [] } = readRelations(node)
    this.#given = { flowTo, flowsFrom }
    for (const target of [...flowTo, ...flowsFrom]) {
      if (isToolkitObject(target)) continue
      this.#targets.set(target, undefined)
      this.#hasObjects ||= typeof target !== 'string'
    }
    const relations = node.read('relations', node.description.relations) ?? {}
    const isInPicture = this.#lineage.some(isSpatial)
    const hasId = this.#id !== undefined
    this.#opensLazy = flows.some((flow) => flow in relations) || (hasId && isInPicture)
    this.#opensOthers = this.#opensLazy || hasId || isInPicture
  }

  run(): Connections {
    const [top] = this.#lineage
    if (top && top !== this.node) this.#visit(top)
    const all = (flow: Flow): AccessibleNode[] => [
      ...new Set([
        ...this.#given[flow].flatMap((target) => this.#targets.get(target) ?? []),
        ...this.#reverses[flow],
      ]),
    ]
    return { flowTo: all('flowTo'), flowsFrom: all('flowsFrom') }
  }

  #isSought = (target: unknown): boolean =>
    typeof target === 'string'
      ? target === this.#id
      : isObject(target) && plainDescription(target) === this.node.description

  /** Whether a part's unchecked relation may lead to the part that is sought. */
  #mayLeadHere(targets: unknown): boolean {
    if (targets === undefined) return false
    return Array.isArray(targets)
      ? targets.some(this.#isSought)
      : typeof targets === 'function' || this.#isSought(targets)
  }

  /** Whether a part needs a closer look. This runs for each of 10,000, so it checks nothing and calls nothing. */
  #mayMatter(part: AnyDescription): boolean {
    const { relations, children } = part
    if (children || typeof relations === 'function') return true
    if (relations && (this.#mayLeadHere(relations.flowTo) || this.#mayLeadHere(relations.flowsFrom)))
      return true
    if (this.#targets.size === 0) return false
    return (
      typeof part.id === 'function' ||
      this.#targets.has(part.id) ||
      (this.#hasObjects && this.#targets.has(plainDescription(part)))
    )
  }

  #look(part: AccessibleNode, isOnWay = false): void {
    if (!isOnWay && stateOf(part, 'hidden')) return
    for (const target of this.#targets.size > 0 ? [part.id(), part.description] : [])
      if (this.#targets.has(target) && !this.#targets.get(target)) this.#targets.set(target, part)
    const relations = part.read('relations', part.description.relations)
    for (const flow of relations ? flows : [])
      if ([part.read(`relations.${flow}`, relations?.[flow])].flat().some(this.#isSought))
        this.#reverses[oppositeOf(flow)].push(part)
    const { children } = part.description
    if (!children || ((this.#work += groupCost) > maxParts && !isOnWay)) return
    const isClosed = (): boolean => part.role() === 'treeitem' || stateOf(part, 'expanded') === false
    if ((isOnWay && part !== this.node) || ((this.#opensOthers || Array.isArray(children)) && !isClosed()))
      this.#visit(part)
  }

  /** The lazy children that are read: those around the active one, and those that `indexOf` finds by their ids. */
  #lazyIndexesIn(holder: AccessibleNode, onWay?: AccessibleNode): number[] {
    const near = onWay ? indexOf(onWay) : readActiveIndex(holder)
    if (!this.#opensLazy) return onWay ? [near] : []
    const count = readLazyCount(holder)
    const start = Math.max(0, Math.min(near - maxLazy / 2, count - maxLazy))
    const indexes = Array.from({ length: Math.min(count, maxLazy) }, (_, at) => start + at)
    const ids = count > maxLazy ? [...this.#targets.keys()].filter((id) => typeof id === 'string') : []
    const far = [...this.alsoAt, ...ids.slice(0, maxLazy).map((id) => readIndexOfKey(holder, id))]
    return [...new Set([...indexes, ...far.filter((index) => index >= 0 && index < count)])]
  }

  #lookAtChild(holder: AccessibleNode, index: number, part: AnyDescription | undefined): void {
    try {
      if (!part || !this.#mayMatter(part)) return
    } catch {
      // The fault is reported when the part itself is read.
      return
    }
    this.#look(holder.createUnstarted({ kind: 'child', index }, holder.checkPart(part)))
  }

  #visit(holder: AccessibleNode): void {
    const onWay = this.#lineage.find(({ parent }) => parent === holder)
    const own = onWay ? indexOf(onWay) : -1
    const lazy = isObject(holder.description.children) ? this.#lazyIndexesIn(holder, onWay) : undefined
    const parts = lazy ? [] : (holder.children?.listed?.().given ?? readListed(holder) ?? [])
    const count = (lazy ?? parts).length
    this.#work += lazy ? count * lazyCost : count
    for (let at = 0; at < count; at++) {
      const index = lazy?.[at] ?? at
      if (onWay && index === own) this.#look(onWay, true)
      else this.#lookAtChild(holder, index, lazy ? skimLazyChild(holder, index) : parts[index])
    }
  }
}

/**
 * A part's connections: first those that it gives, in its order, and then those that others give. `alsoAt` has the
 * indexes of lazy parts that may be connected, and may be too far away to be read otherwise.
 */
export const connectionsOf = (node: AccessibleNode, alsoAt: number[] = []): Connections =>
  new Search(node, alsoAt).run()
