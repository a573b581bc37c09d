// The words that a tree's live regions hold at one moment.
import type { AccessibleNode } from '../node'
import { explicitKeyOf } from '../reader'
import { readValue, readValueText } from '../readings'
import { linkOf } from '../text/links'
import { isAtomic, type Liveness, livenessOf, type Priority } from './regions'

/** Of lazy children, only this many at each end are read. */
const endLength = 10

/** A node in a live region, or on the way to one. */
export interface Content {
  node: AccessibleNode
  key: unknown
  /** Whether it is in a region. One that is only on the way has no words. */
  isLive: boolean
  isAlert: boolean
  isAtomic: boolean | undefined
  /** A busy region keeps its news until it is done. */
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

/** Even a password that is on show stays unspoken. */
export function isSecret({ text }: AccessibleNode): boolean {
  return text !== undefined && (text.masked || Boolean(text.source.password))
}

/** Orca tells of a progress bar itself, as often as its user has chosen. */
function valueOf(node: AccessibleNode): string {
  if (!node.description.value || node.role() === 'progressbar') return ''
  const value = readValue(node)
  return readValueText(node, value) ?? String(Number(value.toPrecision(12)))
}

/** Reads the regions of one priority. `watched` are lazy collections outside any, which have held one. */
export class ContentReader {
  /** How many more collections it may open, since parts may have parts without end. */
  #looks = 2000

  constructor(
    private readonly priority: Priority,
    private readonly watched: WeakSet<AccessibleNode>,
  ) {}

  /** Undefined if it neither is in a region nor leads to one. */
  read(node: AccessibleNode, inherited: Liveness = 'off'): Content | undefined {
    const liveness = livenessOf(node) ?? inherited
    const isLive = liveness === this.priority
    const isAlert = isLive && node.role() === 'alert'
    const states = node.snapshot?.states
    // A widget that is an alert has all its words as news when it is shown.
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
      // The parts of a lazy row have not been made.
      if (isInside && this.#looks-- > 0) children.count()
      return { parts: readAll(children.made()) }
    }
    if (!(isInside || this.watched.has(node)) || this.#looks-- <= 0) return {}
    const count = children.count()
    const run = (start: number, length: number): Content[] =>
      readAll(Array.from({ length }, (_, at) => children.at(start + at)))
    if (count <= 2 * endLength) return { parts: run(0, count), count }
    return { head: run(0, endLength), parts: run(count - endLength, endLength), count }
  }
}
