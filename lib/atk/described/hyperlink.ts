// A link's AtkHyperlink, and the interface that leads from its accessible to it.
import Atk = require('#atk')
import { readActions, runAction } from '../../description/actions'
import { goneNode } from '../../description/gone'
import type { AccessibleNode } from '../../description/node'
import { linkOf } from '../../description/text/links'
import { lazy } from '../../gobject/functions'
import { whenIdle } from '../../gobject/idle'
import type { AccessibleLike } from '../accessible'
import { send } from '../signals'
import type { HyperlinkLike } from '../slots/hypertext'
import { implementing } from '../subclass/implementing'
import { forgetLent } from '../subclass/serve-slot'
import { type Feature, peerOf } from './described'

const hyperlinkClass = lazy(
  () =>
    class DescribedHyperlink extends implementing(Atk.Hyperlink, 'Action') {
      /** The bridge never drops its references to a hyperlink, so one must not keep its link alive. */
      readonly #link: WeakRef<AccessibleNode>

      constructor(node = goneNode) {
        super()
        this.#link = new WeakRef(node)
      }

      get #node(): AccessibleNode {
        const node = this.#link.deref()
        return node && !node.defunct ? node : goneNode
      }

      override hyperlink_getNAnchors(): number {
        return this.#node.defunct ? 0 : 1
      }

      override hyperlink_getUri(): string | null {
        return linkOf(this.#node)?.uri ?? null
      }

      override hyperlink_getObject(): AccessibleLike | null {
        whenIdle(() => forgetLent(this))
        return this.#node.defunct ? null : peerOf(this.#node)
      }

      override hyperlink_getStartIndex(): number {
        return linkOf(this.#node)?.start ?? -1
      }

      override hyperlink_getEndIndex(): number {
        return linkOf(this.#node)?.end ?? -1
      }

      override hyperlink_isValid(): boolean {
        return !this.#node.defunct
      }

      override hyperlink_linkState(): number {
        return linkOf(this.#node) ? Atk.HyperlinkStateFlags.INLINE : 0
      }

      override hyperlink_isSelectedLink(): boolean {
        const caret = this.#node.parent?.text?.caret() ?? -1
        return caret >= this.hyperlink_getStartIndex() && caret < this.hyperlink_getEndIndex()
      }

      override action_getNActions(): number {
        return readActions(this.#node).length
      }

      override action_getName(index: number): string | null {
        return readActions(this.#node)[index]?.name ?? null
      }

      override action_doAction(index: number): boolean {
        return followLink(this.#node, index)
      }
    },
)

const hyperlinks = new WeakMap<AccessibleNode, InstanceType<ReturnType<typeof hyperlinkClass>>>()

export function hyperlinkFor(node: AccessibleNode): HyperlinkLike {
  const hyperlink = hyperlinks.get(node) ?? new (hyperlinkClass())(node)
  hyperlinks.set(node, hyperlink)
  return hyperlink
}

/** Runs a node's action, and tells of it if the node is a link that has been asked for as one. */
export function followLink(node: AccessibleNode, index: number): boolean {
  const done = runAction(node, index)
  const hyperlink = hyperlinks.get(node)
  if (done && hyperlink) send(hyperlink, 'link-activated')
  return done
}

export const withHyperlinkImpl: Feature = (Base) =>
  class DescribedLink extends implementing(Base, 'HyperlinkImpl') {
    override hyperlinkImpl_getHyperlink(): HyperlinkLike | null {
      // A GtkLinkButton has its own, which knows the address.
      return this.node.defunct ? null : (super.hyperlinkImpl_getHyperlink() ?? hyperlinkFor(this.node))
    }
  }
