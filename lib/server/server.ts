import type { IncomingCall, Transport } from '../common/transport'
import { bringUpToDate } from '../description/children/base'
import { goneNode } from '../description/gone'
import type { AccessibleNode } from '../description/node'
import { nullPath, type Reference } from '../protocol/reference'
import { dispatch } from './dispatch'
import { hostOf } from './host'
import { PartNumbers } from './part-numbers'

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

  /** Serves a widget's path, which the transport has claimed. `find` runs for each call. */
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

  /** libatspi aborts if the reference to no hyperlink has no bus name. */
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
    if (!path.startsWith(this.prefix)) return this.#widgets.get(path)?.()
    const end = path.endsWith(hyperlinkSuffix) ? -hyperlinkSuffix.length : undefined
    const part = this.#parts.find(Number(path.slice(this.prefix.length, end)))
    return part && !bringUpToDate(part).defunct ? part : undefined
  }

  answer(call: IncomingCall): void {
    dispatch(this, () => this.#nodeAt(call.path) ?? goneNode, call)
  }
}
