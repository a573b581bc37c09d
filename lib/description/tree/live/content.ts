// Finds a tree's live regions, and reads the words that they hold at one moment.
import type { AnyDescription } from '../../schema/description'
import type { AccessibleNode } from '../node'
import { explicitKeyOf, mayListPart, readListed } from '../reader'
import { readValue, readValueText } from '../readings'
import { linkOf } from '../text/markup'
import { hasRegion, isAtomic, type Liveness, livenessOf, type Priority } from './regions'

/** How many collections one search or reading may open, since functions can nest parts without end. */
const maxLooks = 2000

/** Of lazy children, only this many at each end are read. */
const endLength = 10

/** A node in a live region, or on the way to one. */
export interface Content {
  node: AccessibleNode
  key: unknown
  /** Whether the node is in a region. One that only leads to a region has no words. */
  isLive: boolean
  isAlert: boolean
  isAtomic: boolean | undefined
  /** A busy region's changes are not spoken until it is done. */
  isBusy: boolean
  name: string
  value: string
  /** Undefined for a password, and for a text whose edits are reported, which may be too long to compare. */
  text: string | undefined
  /** All the parts, or the last of many lazy ones. */
  parts: Content[]
  /** The first of many lazy parts. */
  head: Content[] | undefined
  count: number
}

/** Whether a text is a password. One that is being shown on screen still stays unspoken. */
export function isSecret({ text }: AccessibleNode): boolean {
  return text !== undefined && (text.masked || Boolean(text.source.password))
}

/** A node's value as it is spoken. Orca speaks a progress bar itself, as often as its user has chosen. */
function valueOf(node: AccessibleNode): string {
  if (!node.description.value || node.role() === 'progressbar') return ''
  const value = readValue(node)
  return readValueText(node, value) ?? String(Number(value.toPrecision(12)))
}

/** Reads the regions of one priority. Outside a region, the only lazy collections read are `lazyHolders`. */
export class ContentReader {
  #looks = maxLooks

  constructor(
    private readonly priority: Priority,
    private readonly lazyHolders: WeakSet<AccessibleNode>,
  ) {}

  /** Reads a node and its parts. Undefined if it is not in a region and leads to none. */
  read(node: AccessibleNode, inherited: Liveness = 'off'): Content | undefined {
    const liveness = livenessOf(node) ?? inherited
    const isLive = liveness === this.priority
    const isAlert = isLive && node.role() === 'alert'
    const states = node.snapshot?.states
    // An alert widget counts as empty while it is not showing, so that all its words are new when it is shown.
    const hidden = states?.hidden === true || (isAlert && !node.parent && !node.tree.state.showing)
    const { parts = [], head, count = 0 } = hidden ? {} : this.#readParts(node, liveness)
    if (!isLive && parts.length === 0 && !head?.length) return undefined
    const hasWords = isLive && !hidden
    return {
      node,
      key: explicitKeyOf(node.description),
      isLive,
      isAlert,
      // Only the ends of a long collection are read, so it cannot be said whole.
      isAtomic: isLive && !head ? isAtomic(node) : false,
      isBusy: isLive && states?.busy === true,
      name: (hasWords && node.name()) || '',
      value: hasWords ? valueOf(node) : '',
      text: isSecret(node) ? undefined : hasWords && node.text ? node.text.whole : '',
      parts,
      head,
      count,
    }
  }

  #readParts(node: AccessibleNode, liveness: Liveness): Partial<Pick<Content, 'parts' | 'head' | 'count'>> {
    const { children } = node
    // A link's words are in its parent's text already.
    const readAll = (parts: (AccessibleNode | undefined)[]): Content[] =>
      parts.flatMap((part) => (part && !linkOf(part) && this.read(part, liveness)) || [])
    if (!children) return {}
    const isInside = liveness !== 'off'
    if (!children.isLazy) {
      // Counting makes the listed parts. Those inside a lazy row have not been made yet.
      if (isInside && this.#looks-- > 0) children.count()
      return { parts: readAll(children.made()) }
    }
    if (!(isInside || this.lazyHolders.has(node)) || this.#looks-- <= 0) return {}
    const count = children.count()
    const run = (start: number, length: number): Content[] =>
      readAll(Array.from({ length }, (_, at) => children.at(start + at)))
    if (count <= 2 * endLength) return { parts: run(0, count), count }
    return { head: run(0, endLength), parts: run(count - endLength, endLength), count }
  }
}

const mayHoldRegion = (part: AnyDescription): boolean => hasRegion(part, true)
const isRegion = (node: AccessibleNode): boolean => (livenessOf(node) ?? 'off') !== 'off'

/** Temporary nodes for the listed parts that may hold a region. They are never started, so they emit no events. */
function partsThatMayHoldRegions(node: AccessibleNode): AccessibleNode[] {
  if (!mayListPart(node, mayHoldRegion)) return []
  return (readListed(node) ?? []).flatMap((part, index) =>
    mayHoldRegion(part) ? node.createUnstarted({ kind: 'child', index }, node.checkPart(part)) : [],
  )
}

/** Whether there is a region below a node whose parts have not been made. */
function hasUnmadeRegion(top: AccessibleNode, budget: { looks: number }): boolean {
  const nodes = [top]
  for (const node of nodes) {
    if (node !== top && isRegion(node)) return true
    if (budget.looks-- <= 0) return false
    for (const part of partsThatMayHoldRegions(node)) nodes.push(part)
  }
  return false
}

/** Makes the listed parts that are in a live region or lead to one, and no others. False if there is no region. */
export function makeRegions(node: AccessibleNode, isInside = false, budget = { looks: maxLooks }): boolean {
  const isLive = (livenessOf(node) ?? (isInside ? 'polite' : 'off')) !== 'off'
  const { children } = node
  if (!children || children.isLazy) return isLive
  if (children.made().length === 0 && (isLive ? budget.looks-- > 0 : hasUnmadeRegion(node, budget)))
    children.count()
  let found = isLive
  for (const part of children.made())
    if (isLive || mayHoldRegion(part.description)) found = makeRegions(part, isLive, budget) || found
  return found
}
