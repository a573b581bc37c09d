import { linkIndexAt, linkNodes } from '../../description/text/links'
import type { HyperlinkLike } from '../slots/hypertext'
import { implementing } from '../subclass/implementing'
import type { Feature } from './described'
import { hyperlinkFor } from './hyperlink'

export const withHypertext: Feature = (Base) =>
  class DescribedHypertext extends implementing(Base, 'Hypertext') {
    override hypertext_getNLinks(): number {
      return linkNodes(this.node).length
    }

    override hypertext_getLink(index: number): HyperlinkLike | null {
      const link = linkNodes(this.node)[index]
      return link ? hyperlinkFor(link) : null
    }

    override hypertext_getLinkIndex(offset: number): number {
      return linkIndexAt(this.node, offset)
    }
  }
