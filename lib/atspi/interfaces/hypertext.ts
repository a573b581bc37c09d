import { Hyperlink } from './hyperlink'
import { NodeInterface } from './node-interface'

/** The links in a node's text. */
export class Hypertext extends NodeInterface {
  /** How many links it has. */
  async linkCount(): Promise<number> {
    return this.remote.call('GetNLinks', 'i')
  }

  /** The link at an index, or `null` if there is none. */
  async link(index: number): Promise<Hyperlink | null> {
    const reference = await this.remote.call('GetLink', '(so)', 'i', index)
    return this.remote.node(reference) && new Hyperlink(this.remote.at(reference, 'hyperlink'))
  }

  /** Every link, in order. */
  async links(): Promise<Hyperlink[]> {
    const links = await this.collect(await this.linkCount(), 'links', (index) => this.link(index))
    return links.filter((link) => link !== null)
  }

  /** The index of the link at a character's offset, or -1. */
  async linkIndexAt(offset: number): Promise<number> {
    return this.remote.call('GetLinkIndex', 'i', 'i', offset)
  }
}
