import { toStrings } from '../../description/readings'
import { isOperable } from '../../description/state-reading'
import { rangeWithin, selectText } from '../../description/text/commands'
import type { DocumentDescription } from '../../description/types/content'
import type { AttributeSet } from '../structs/attributes'
import type { DocumentSelection } from '../structs/text-selections'
import { implementing } from '../subclass/implementing'
import type { Feature } from './described'

export const withDocument: Feature = (Base) =>
  class DescribedDocument extends implementing(Base, 'Document') {
    get #source(): DocumentDescription<unknown> {
      return this.node.description.document ?? {}
    }

    override document_getDocumentAttributes(): AttributeSet {
      return toStrings(this.node.read('document.attributes', this.#source.attributes))
    }

    override document_getDocumentAttributeValue(name: string): string | null {
      const attributes = this.document_getDocumentAttributes()
      return (Object.hasOwn(attributes, name) ? attributes[name] : undefined) ?? null
    }

    override document_setDocumentAttribute(name: string, value: string): boolean {
      return (
        isOperable(this.node) &&
        this.node.run('document.setAttribute', this.#source.setAttribute, name, value)
      )
    }

    override document_getCurrentPageNumber(): number {
      return this.node.read('document.page', this.#source.page) ?? -1
    }

    override document_getPageCount(): number {
      return this.node.read('document.pageCount', this.#source.pageCount) ?? -1
    }

    override document_getDocumentLocale(): string | null {
      return this.object_getObjectLocale()
    }

    override document_getDocumentType(): string | null {
      return this.node.read('document.type', this.#source.type) ?? null
    }

    override document_getTextSelections(): DocumentSelection[] {
      const text = this.node.text?.current()
      return (text?.selections() ?? []).map(({ start, end }) => ({
        startObject: this,
        startOffset: start,
        endObject: this,
        endOffset: end,
        startIsActive: text?.caret() === start,
      }))
    }

    /** A description selects within one text, so a selection that reaches into a part is refused. */
    override document_setTextSelections(selections: DocumentSelection[]): boolean {
      const text = this.node.text?.current()
      if (!text) return false
      const ranges = selections
        .filter(({ startObject, endObject }) => startObject === this && endObject === this)
        .flatMap(({ startOffset, endOffset }) => rangeWithin(text, startOffset, endOffset) ?? [])
      return ranges.length === selections.length && selectText(text, ranges)
    }
  }
