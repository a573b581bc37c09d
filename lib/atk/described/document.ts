import { documentAttribute, documentAttributes, readPages } from '../../description/document'
import { isOperable } from '../../description/state-reading'
import { selectionsOf, setDirectedSelections } from '../../description/text/selections'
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
      return documentAttributes(this.node)
    }

    override document_getDocumentAttributeValue(name: string): string | null {
      return documentAttribute(this.node, name) ?? null
    }

    override document_setDocumentAttribute(name: string, value: string): boolean {
      return (
        isOperable(this.node) &&
        this.node.run('document.setAttribute', this.#source.setAttribute, name, value)
      )
    }

    override document_getCurrentPageNumber(): number {
      return readPages(this.node, 'page')
    }

    override document_getPageCount(): number {
      return readPages(this.node, 'pageCount')
    }

    override document_getDocumentLocale(): string | null {
      return this.object_getObjectLocale()
    }

    override document_getDocumentType(): string | null {
      return this.node.read('document.type', this.#source.type) ?? null
    }

    override document_getTextSelections(): DocumentSelection[] {
      return selectionsOf(this.node).map(({ start, end }) => ({
        startObject: this,
        startOffset: start,
        endObject: this,
        endOffset: end,
        startIsActive: this.node.text?.caret() === start,
      }))
    }

    /** A description selects within one text, so a selection that reaches into a part is refused. */
    override document_setTextSelections(selections: DocumentSelection[]): boolean {
      const isOwn = selections.every(
        ({ startObject, endObject }) => startObject === this && endObject === this,
      )
      const ranges = selections.map(({ startOffset: start, endOffset: end, startIsActive }) => ({
        start,
        end,
        startIsActive,
      }))
      return isOwn && setDirectedSelections(this.node, ranges)
    }
  }
