import type { Accessible } from '../accessible'
import { NodeInterface } from './node-interface'
import type { TextRange } from './text'

/** A link. Most have one anchor; an image map has several. */
export class Hyperlink extends NodeInterface {
  /** Where an anchor leads. */
  async uri(anchor = 0): Promise<string> {
    return this.remote.call('GetURI', 's', 'i', anchor)
  }

  /** The node that stands for an anchor, whose action follows the link. */
  async node(anchor = 0): Promise<Accessible | null> {
    return this.remote.callForNode('GetObject', 'i', anchor)
  }

  /** How many anchors it has. */
  async anchorCount(): Promise<number> {
    return this.remote.get('NAnchors', 'i')
  }

  /** Where it is in the text around it. */
  async range(): Promise<TextRange> {
    const [start, end] = await Promise.all([
      this.remote.get('StartIndex', 'i'),
      this.remote.get('EndIndex', 'i'),
    ])
    return { start, end }
  }

  /** Whether it is still in its document. */
  async isValid(): Promise<boolean> {
    return this.remote.call('IsValid', 'b')
  }
}
