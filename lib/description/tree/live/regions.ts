// Which nodes are live regions, and how they are found among parts that have not been made.
import { isObject } from '../../../common/rules'
import { plainDescription } from '../../schema/checks'
import type { AnyDescription } from '../../schema/description'
import type { Role } from '../../schema/roles'
import type { Listing } from '../children/listing'
import type { AccessibleNode } from '../node'

export type Priority = 'polite' | 'assertive'
export type Liveness = Priority | 'off'

const implied: Partial<Record<Role, Priority>> = { status: 'polite', log: 'polite', alert: 'assertive' }

const impliedRoles = Object.keys(implied)

/** A node's own liveness. Without one it has its parent's. */
export function livenessOf(node: AccessibleNode): Liveness | undefined {
  return node.read('live', node.description.live) ?? implied[node.role() ?? 'unknown']
}

/** Whether a node is in a live region. */
export function isLive(node: AccessibleNode): boolean {
  const own = livenessOf(node)
  return own ? own !== 'off' : node.parent !== undefined && isLive(node.parent)
}

const atomicRoles: Partial<Record<Role, boolean>> = { status: true, alert: true, log: false }

/** Whether a node is said whole when any of it changes. Undefined leaves that to the nodes above. */
export function isAtomic(node: AccessibleNode): boolean | undefined {
  return node.read('atomic', node.description.atomic) ?? atomicRoles[node.role() ?? 'unknown']
}

/** Whether a description, or a part that it lists, is a live region. Gives `unknown` if a function hides that. */
export function hasRegion({ live, role, children }: AnyDescription, unknown: boolean): boolean {
  if (live !== undefined && live !== null) {
    if (live !== 'off') return true
  } else if (typeof role === 'function' ? unknown : role !== undefined && role in implied) return true
  if (typeof children === 'function') return unknown
  return (
    Array.isArray(children) &&
    (children as AnyDescription[]).some(
      (part) => isObject(part) && hasRegion(plainDescription(part), unknown),
    )
  )
}

/** How many collections one search or reading may open, since functions can nest parts without end. */
export const maxLooks = 2000

/** A search of descriptions as the author gave them. It runs at each refresh, so it checks nothing and makes no node. */
class Search {
  looks = maxLooks

  constructor(private readonly owner: unknown) {}

  /** A fault is reported only when the part is used. */
  #read(part: AnyDescription, key: 'live' | 'role' | 'children'): unknown {
    try {
      const given: unknown = key === 'live' ? part.live : key === 'role' ? part.role : part.children
      if (typeof given !== 'function') return given
      const isPlain = Object.getPrototypeOf(part) === Object.prototype
      const value: unknown = Reflect.apply(
        isPlain ? given : (plainDescription(part)[key] as () => unknown),
        this.owner,
        [],
      )
      if (value instanceof Promise) value.catch(() => undefined)
      return value
    } catch {
      return undefined
    }
  }

  #isRegion(part: AnyDescription): boolean {
    const live = this.#read(part, 'live')
    if (live !== undefined && live !== null) return live !== 'off'
    const role = this.#read(part, 'role')
    return typeof role === 'string' && impliedRoles.includes(role)
  }

  /** Whether there is a region among the parts that a description lists, or among theirs. */
  findsBelow(top: AnyDescription): boolean {
    const first = this.#read(top, 'children')
    if (!Array.isArray(first)) return false
    const lists = [first as AnyDescription[]]
    for (const [at, parts] of lists.entries()) {
      for (const part of parts) {
        if (this.#isRegion(part)) return true
        const inner = at === 0 || this.looks > 0 ? this.#read(part, 'children') : undefined
        if (Array.isArray(inner) && (at === 0 || this.looks-- > 0)) lists.push(inner as AnyDescription[])
      }
    }
    return false
  }

  finds(part: AnyDescription): boolean {
    return this.#isRegion(part) || this.findsBelow(part)
  }
}

/** The indexes of the parts that are regions or hold one, for each reading of a long list. */
const found = new WeakMap<Listing, number[]>()

/** The listed parts of a node that is outside any region, or of many, only those that are regions or lead to one. */
export function partsToSearch(node: AccessibleNode): AccessibleNode[] {
  const { children, tree } = node
  if (!children?.isRead) return []
  const listing = children.areTransient ? children.listed?.() : undefined
  if (!listing) return children.made()
  let indexes = found.get(listing)
  if (!indexes) {
    const search = new Search(tree.owner)
    const count = listing.length - (node.text?.links.all.length ?? 0)
    found.set(listing, (indexes = []))
    for (let index = 0; index < count; index++)
      if (search.finds(listing.given[index] as AnyDescription)) indexes.push(index)
  }
  return indexes.flatMap((index) => children.at(index) ?? [])
}

/** Makes the listed parts that are in a live region or lead to one, and no others. False if there is no region. */
export function makeRegions(
  node: AccessibleNode,
  isInside = false,
  search = new Search(node.tree.owner),
): boolean {
  const isInRegion = (livenessOf(node) ?? (isInside ? 'polite' : 'off')) !== 'off'
  const { children, description } = node
  if (!children || children.isLazy) return isInRegion
  if (!children.isRead && (isInRegion ? search.looks-- > 0 : search.findsBelow(description))) children.count()
  // A region's many parts are made as it is read.
  if (isInRegion && children.areTransient) return true
  let hasAny = isInRegion
  for (const part of partsToSearch(node)) hasAny = makeRegions(part, isInRegion, search) || hasAny
  return hasAny
}
