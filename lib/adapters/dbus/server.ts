// The AT-SPI server: gives each node an object path, and finds the node that a call is for.
import type { IncomingCall, Transport } from '../../common/transport'
import { bringUpToDate } from '../../description/queries/children'
import type { AccessibleNode } from '../../description/tree/node'
import { goneNode } from '../../description/tree/tree'
import { nullPath, type Reference } from '../../protocol/reference'
import { dispatch } from './dispatch'
import { hostOf } from './host'

/**
 * The length of a term. A client cannot say when it has done with a part, so each is kept for one to two terms after
 * its last use.
 */
const termInMilliseconds = 15_000
/** A term ends early once it has this many, which keeps memory level however fast a client reads. */
const partsInTerm = 4096

/** Gives each part a number that is never used again, and finds it by that for as long as it lives. */
class PartNumbers {
  readonly #parts = new Map<number, WeakRef<AccessibleNode>>()
  #lastNumber = 0
  #sweepAt = 4 * partsInTerm
  #thisTerm = new Set<AccessibleNode>()
  #lastTerm = new Set<AccessibleNode>()
  #timer: NodeJS.Timeout | undefined

  numberOf(part: AccessibleNode): number {
    if (!part.busId) {
      part.busId = ++this.#lastNumber
      if (!part.defunct) this.#parts.set(this.#lastNumber, new WeakRef(part))
      if (this.#parts.size >= this.#sweepAt) this.#sweep()
    }
    this.#keep(part)
    return part.busId
  }

  find(number: number): AccessibleNode | undefined {
    const part = this.#parts.get(number)?.deref()
    if (part) this.#keep(part)
    return part
  }

  forget(part: AccessibleNode): void {
    if (part.busId) this.#parts.delete(part.busId)
    this.#thisTerm.delete(part)
    this.#lastTerm.delete(part)
  }

  #keep(part: AccessibleNode): void {
    if (part.defunct) return
    if (this.#thisTerm.add(part).size >= partsInTerm) this.#endTerm()
    this.#timer ??= setInterval(() => this.#endTerm(), termInMilliseconds).unref()
  }

  #endTerm(): void {
    this.#lastTerm = this.#thisTerm
    this.#thisTerm = new Set()
    this.#timer?.refresh()
    if (this.#lastTerm.size > 0) return
    clearInterval(this.#timer)
    this.#timer = undefined
  }

  #sweep(): void {
    for (const [number, reference] of this.#parts) if (!reference.deref()) this.#parts.delete(number)
    this.#sweepAt = this.#parts.size + 4 * partsInTerm
  }
}

/** libatspi files accessibles and hyperlinks together by path, so a link's hyperlink needs one of its own. */
const hyperlinkSuffix = '/link'

/** What the server needs from the platform. */
export interface Platform {
  /** The locale of the app's messages. */
  locale(): string
  /** One of AT-SPI's own English phrases, in the user's language. */
  translate(phrase: string): string
}

/** Answers AT-SPI for the described widgets on one connection, and for their parts. */
export class Server {
  readonly #widgets = new Map<string, () => AccessibleNode | undefined>()
  readonly #parts = new PartNumbers()

  /** Parts' paths start with `prefix`, and the transport must bring their calls to `answer`. */
  constructor(
    readonly transport: Transport,
    private readonly prefix: string,
    readonly platform: Platform,
  ) {}

  /** Answers for a widget's path, which the transport has claimed. `find` runs for each call. */
  addWidget(path: string, find: () => AccessibleNode | undefined): void {
    this.#widgets.set(path, find)
  }

  hasWidget(path: string): boolean {
    return this.#widgets.has(path)
  }

  removeWidget(path: string): void {
    this.#widgets.delete(path)
  }

  removePart(part: AccessibleNode): void {
    this.#parts.forget(part)
  }

  /** The reference to no object. It has our bus name, since libatspi aborts on a null hyperlink that has none. */
  get nothing(): Reference {
    return [this.transport.name, nullPath]
  }

  pathOf(node: AccessibleNode): string {
    return node.parent ? `${this.prefix}${this.#parts.numberOf(node)}` : hostOf(node).path
  }

  referenceTo(node: AccessibleNode | undefined): Reference {
    return node && node !== goneNode ? [this.transport.name, this.pathOf(node)] : this.nothing
  }

  referenceToHyperlink(link: AccessibleNode | undefined): Reference {
    return link ? [this.transport.name, this.pathOf(link) + hyperlinkSuffix] : this.nothing
  }

  #nodeAt(path: string): AccessibleNode | undefined {
    if (!path.startsWith(this.prefix)) {
      const root = this.#widgets.get(path)?.()
      return root && bringUpToDate(root)
    }
    const end = path.endsWith(hyperlinkSuffix) ? -hyperlinkSuffix.length : undefined
    const part = this.#parts.find(Number(path.slice(this.prefix.length, end)))
    return part && !bringUpToDate(part).defunct ? part : undefined
  }

  answer(call: IncomingCall): void {
    dispatch(this, () => this.#nodeAt(call.path) ?? goneNode, call)
  }
}
