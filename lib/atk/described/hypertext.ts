import type { AccessibleNode } from '../../description/node'
import { linkNodes, linkOf } from '../../description/text/links'
import type { HyperlinkLike } from '../slots/hypertext'
import { implementing } from '../subclass/implementing'
import type { Feature } from './described'
import { hyperlinkFor } from './hyperlink'

export const withHypertext: Feature = (Base) =>
  class DescribedHypertext extends implementing(Base, 'Hypertext') {
    #links(): AccessibleNode[] {
      this.node.text?.current()
      return linkNodes(this.node)
    }

    override hypertext_getNLinks(): number {
      return this.#links().length
    }

    override hypertext_getLink(index: number): HyperlinkLike | null {
      const link = this.#links()[index]
      return link ? hyperlinkFor(link) : null
    }

    override hypertext_getLinkIndex(offset: number): number {
      return this.#links()
        .map(linkOf)
        .findIndex((link) => link !== undefined && offset >= link.start && offset < link.end)
    }
  }
