// Links: a text's Hypertext, each link's AtkHyperlink, and the interface that leads from a link's accessible to that.
import Atk = require('#atk')
import type { AccessibleLike } from '../../atk/accessible'
import { send } from '../../atk/signals'
import type { HyperlinkLike } from '../../atk/slots/hypertext'
import { implementing } from '../../atk/subclass/implementing'
import { forgetLent } from '../../atk/subclass/slot-function'
import { actionCount, actionName, runAction } from '../../description/queries/action'
import * as links from '../../description/queries/hyperlink'
import type { AccessibleNode } from '../../description/tree/node'
import { goneNode } from '../../description/tree/tree'
import { lazy } from '../../gobject/functions'
import { whenIdle } from '../../gobject/idle'
import { answering, atkObjectOf, type Mixin } from './described'

const hyperlinkClass = lazy(
  () =>
    class DescribedHyperlink extends implementing(Atk.Hyperlink, 'Action') {
      /** The link is held weakly, since the bridge never drops its references to a hyperlink. */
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
        return links.anchorCount(this.#node)
      }

      override hyperlink_getUri(): string | null {
        return links.targetOf(this.#node).uri ?? null
      }

      override hyperlink_getObject(): AccessibleLike | null {
        whenIdle(() => forgetLent(this))
        return atkObjectOf(links.anchorAt(this.#node, 0))
      }

      override hyperlink_getStartIndex(): number {
        return links.targetOf(this.#node).start
      }

      override hyperlink_getEndIndex(): number {
        return links.targetOf(this.#node).end
      }

      override hyperlink_isValid(): boolean {
        return !this.#node.defunct
      }

      override hyperlink_linkState(): number {
        return links.targetOf(this.#node).start >= 0 ? Atk.HyperlinkStateFlags.INLINE : 0
      }

      override hyperlink_isSelectedLink(): boolean {
        return links.holdsCaret(this.#node)
      }

      override action_getNActions(): number {
        return actionCount(this.#node)
      }

      override action_getName(index: number): string | null {
        return actionName(this.#node, index) ?? null
      }

      override action_doAction(index: number): boolean {
        return doAction(this.#node, index)
      }
    },
)

const hyperlinks = new WeakMap<AccessibleNode, InstanceType<ReturnType<typeof hyperlinkClass>>>()

function hyperlinkFor(node: AccessibleNode): HyperlinkLike {
  const hyperlink = hyperlinks.get(node) ?? new (hyperlinkClass())(node)
  hyperlinks.set(node, hyperlink)
  return hyperlink
}

/** Runs a node's action, and emits `link-activated` if the node is a link that has been asked for as one. */
export function doAction(node: AccessibleNode, index: number): boolean {
  const done = runAction(node, index)
  const hyperlink = hyperlinks.get(node)
  if (done && hyperlink) send(hyperlink, 'link-activated')
  return done
}

export const withHyperlinkImpl: Mixin = (Base) =>
  class DescribedLink extends implementing(Base, 'HyperlinkImpl') {
    override hyperlinkImpl_getHyperlink(): HyperlinkLike | null {
      // A GtkLinkButton has its own hyperlink, which knows the address.
      return this.node.defunct ? null : (super.hyperlinkImpl_getHyperlink() ?? hyperlinkFor(this.node))
    }
  }

export const withHypertext = answering(
  'Hypertext',
  {
    hypertext_getNLinks: links.linkCount,
    hypertext_getLinkIndex: links.linkIndexAt,
    hypertext_getLink(node, index) {
      const link = links.linkAt(node, index)
      return link && hyperlinkFor(link)
    },
  },
  ['hypertext_getLink'],
)
