import { NodeInterface } from './node-interface'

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
}
