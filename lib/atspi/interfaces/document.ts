// The interfaces of a document and its links: Document, Hypertext and Hyperlink.
import { firstLinkAlias, linkCountAttribute } from '../../common/child-aliases'
import { show } from '../../common/printable'
import { checkOptions, wholeNumber } from '../../common/rules'
import type { Reference } from '../../protocol/reference'
import type { Accessible } from '../accessible'
import { optional } from '../errors'
import { NodeInterface } from './node-interface'
import type { TextRange } from './text'

/** A place in the text of one of a document's nodes. */
export interface TextPosition {
  /** The node. */
  node: Accessible
  /** The offset in its text, in code points. */
  offset: number
}

/** A selection that may reach from one node of a document to another. */
export interface TextSelection {
  /** Where it starts. */
  start: TextPosition
  /** Where it ends: after its last character. */
  end: TextPosition
  /** Whether the caret is at its start, as after selecting backwards. The default is `false`. */
  startIsActive?: boolean
}

/** A document as a whole. */
export class Document extends NodeInterface {
  /** The locale of its content. */
  async locale(): Promise<string> {
    return this.remote.call('GetLocale', 's')
  }

  /** Its attributes, such as `DocURL` and `MimeType`. */
  async attributes(): Promise<Record<string, string>> {
    return this.remote.call('GetAttributes', 'a{ss}')
  }

  /** One attribute, or an empty string. */
  async attribute(name: string): Promise<string> {
    return this.remote.call('GetAttributeValue', 's', 's', name)
  }

  /** How many pages it has, or -1 if it has none. */
  async pageCount(): Promise<number> {
    return this.remote.get('PageCount', 'i')
  }

  /** The number of the current page, or -1 if it has none. */
  async currentPage(): Promise<number> {
    return this.remote.get('CurrentPageNumber', 'i')
  }

  /** The text that is selected anywhere in it. An ATK app needs AT-SPI 2.52; before that it is `unsupported`. */
  async textSelections(): Promise<Required<TextSelection>[]> {
    const selections = await this.remote.call('GetTextSelections', 'a((so)i(so)ib)')
    return selections.flatMap(([first, startOffset, last, endOffset, startIsActive]) => {
      const [start, end] = [this.remote.node(first), this.remote.node(last)]
      if (!start || !end) return []
      return {
        start: { node: start, offset: startOffset },
        end: { node: end, offset: endOffset },
        startIsActive,
      }
    })
  }

  /** Replaces those selections; an empty list clears them. Says whether the app agreed. */
  async setTextSelections(selections: readonly TextSelection[]): Promise<boolean> {
    if (!Array.isArray(selections))
      throw new TypeError(`The selections are ${show(selections)}; pass a list of { start, end }`)
    const encode = async (selection: TextSelection): Promise<unknown[]> => {
      checkOptions('a text selection', selection, ['start', 'end', 'startIsActive'])
      const ends = await Promise.all([
        this.encode('start', selection.start),
        this.encode('end', selection.end),
      ])
      return [...ends.flat(), Boolean(selection.startIsActive)]
    }
    const encoded = await Promise.all(selections.map(encode))
    return this.remote.call('SetTextSelections', 'b', 'a((so)i(so)ib)', encoded)
  }

  /**
   * Checks a position and encodes it for the bus. ATK's bridge would hand the app even a node that is gone or has no
   * text.
   */
  private async encode(what: string, position: TextPosition): Promise<[Reference, number]> {
    checkOptions(`a selection's ${what}`, position, ['node', 'offset'])
    const [{ node, offset }, [owner]] = [position, this.remote.reference]
    if (typeof node?.id !== 'string' || !node.id.startsWith(`${owner}/`))
      throw new TypeError(`The ${what}'s node is ${show(node)}; pass a node of the document's own app`)
    wholeNumber(`The ${what}'s offset`, offset, 0, await node.text.length())
    return [[owner, node.id.slice(owner.length)], offset]
  }
}

/** The links in a node's text. */
export class Hypertext extends NodeInterface {
  /** The true number of links, if this is a described text that counts only some on the bus. */
  async #hiddenCount(): Promise<number | undefined> {
    await this.remote.checkInterface()
    const attributes = await optional(this.remote.at(this.remote.reference).call('GetAttributes', 'a{ss}'))
    const count = Number(attributes?.[linkCountAttribute])
    return Number.isSafeInteger(count) && count >= 0 ? count : undefined
  }

  async #linkOnBus(index: number): Promise<Hyperlink | null> {
    const reference = await this.remote.call('GetLink', '(so)', 'i', index)
    return this.remote.node(reference) && new Hyperlink(this.remote.at(reference, 'hyperlink'))
  }

  /** How many links it has. */
  async linkCount(): Promise<number> {
    return (await this.#hiddenCount()) ?? this.remote.call('GetNLinks', 'i')
  }

  /** The link at an index, or `null` if there is none. */
  async link(index: number): Promise<Hyperlink | null> {
    const count = await this.#hiddenCount()
    return this.#linkOnBus(
      count !== undefined && index >= 0 && index < count ? firstLinkAlias + index : index,
    )
  }

  /** Every link, in order. */
  async links(): Promise<Hyperlink[]> {
    const hidden = await this.#hiddenCount()
    const first = hidden === undefined ? 0 : firstLinkAlias
    const count = hidden ?? (await this.remote.call('GetNLinks', 'i'))
    const links = await this.collect(count, 'links', (index) => this.#linkOnBus(first + index))
    return links.filter((link) => link !== null)
  }

  /** The index of the link at a character's offset, or -1. */
  async linkIndexAt(offset: number): Promise<number> {
    const index = await this.remote.call('GetLinkIndex', 'i', 'i', offset)
    return index >= firstLinkAlias ? index - firstLinkAlias : index
  }
}

/** A link. Most have one anchor; an image map has several. */
export class Hyperlink extends NodeInterface {
  /** Where an anchor leads. */
  async uri(anchor = 0): Promise<string> {
    return this.remote.call('GetURI', 's', 'i', anchor)
  }

  /** An anchor's node, whose action opens the link. */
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
