// Reads the words that a tree's live regions hold at one moment.
import { words } from '../../orca/words'
import { maxShortList } from '../../schema/interfaces'
import type { AccessibleNode } from '../node'
import { explicitKeyOf } from '../reader'
import { readValue, readValueText } from '../readings'
import { isAtomic, type Liveness, livenessOf, maxLooks, partsToSearch, type Priority } from './regions'

/** Of lazy children, or many listed ones, only this many at each end are read. */
const endLength = 10

/** A node in a live region, or on the way to one. */
export interface Content {
  node: AccessibleNode
  key: unknown
  /** Whether the node is in a region. One that only leads to a region has no words. */
  isLive: boolean
  isAlert: boolean
  isLog: boolean
  isAtomic: boolean | undefined
  /** A busy region's changes are not spoken until it is done. */
  isBusy: boolean
  name: string
  value: string
  /** Undefined for a password, and for a text whose edits are reported, which may be too long to compare. */
  text: string | undefined
  /** The name and the text without the last words of a stream, if those have not been said yet. */
  saidName?: string
  saidText?: string
  /** All the parts, or the last of many. */
  parts: Content[]
  /** The first of many parts. */
  head: Content[] | undefined
  count: number
}

/** Whether a text is a password. One that is being shown on screen still stays unspoken. */
export function isSecret({ text }: AccessibleNode): boolean {
  return text !== undefined && (text.masked || Boolean(text.source.password))
}

/** Removes the block that is often drawn at the end of words as they stream in. */
export const withoutCursor = (text: string): string =>
  /[\u2588-\u258f]/.test(text.slice(-1)) ? text.slice(0, -1) : text

/** A node's value as it is spoken. Orca speaks a progress bar itself, as often as its user has chosen. */
function valueOf(node: AccessibleNode): string {
  if (!node.description.value || node.role() === 'progressbar') return ''
  const value = readValue(node)
  return readValueText(node, value) ?? words.number(value)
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
    const text = isSecret(node) ? undefined : hasWords && node.text ? node.text.whole : ''
    return {
      node,
      key: explicitKeyOf(node.description),
      isLive,
      isAlert,
      isLog: isLive && node.role() === 'log',
      // Only the ends of a long collection are read, so it cannot be said whole.
      isAtomic: isLive && !head ? isAtomic(node) : false,
      isBusy: isLive && states?.busy === true,
      name: withoutCursor((hasWords && node.name()) || ''),
      value: hasWords ? valueOf(node) : '',
      text: text && withoutCursor(text),
      parts,
      head,
      count,
    }
  }

  #readParts(node: AccessibleNode, liveness: Liveness): Partial<Pick<Content, 'parts' | 'head' | 'count'>> {
    const { children, text } = node
    if (!children) return {}
    const readAll = (parts: (AccessibleNode | undefined)[]): Content[] =>
      parts.flatMap((part) => (part && this.read(part, liveness)) || [])
    const isInside = liveness !== 'off'
    if (!isInside && !children.isLazy) {
      const holders = children.areTransient && this.lazyHolders.has(node) ? children.made() : []
      const parts = [...partsToSearch(node), ...holders.filter((part) => this.lazyHolders.has(part))]
      return { parts: readAll([...new Set(parts)]) }
    }
    if (!(isInside || this.lazyHolders.has(node))) return {}
    if ((children.isLazy || !children.isRead) && this.#looks-- <= 0) return {}
    // A link's words are in its parent's text already.
    const count = children.count() - (text?.links.all.length ?? 0)
    const run = (start: number, length: number): Content[] =>
      readAll(Array.from({ length }, (_, at) => children.at(start + at)))
    if (count <= (children.isLazy ? 2 * endLength : maxShortList)) return { parts: run(0, count), count }
    return { head: run(0, endLength), parts: run(count - endLength, endLength), count }
  }
}
