import type { GObjectLike } from '../accessible'
import { type AttributeSet, attributeSet } from '../structs/attributes'
import { type DocumentSelection, documentSelections } from '../structs/text-selections'
import { lending, returning, type SlotTable, taking } from './slot'

/** The slots of AtkDocument. */
export interface DocumentSlots {
  /** Facts about it. */
  document_getDocumentAttributes(): AttributeSet
  /** One of those. */
  document_getDocumentAttributeValue(name: string): string | null
  /** Sets one of those. */
  document_setDocumentAttribute(name: string, value: string): boolean
  /** The current page, counted from 1, or -1. */
  document_getCurrentPageNumber(): number
  /** How many pages there are, or -1. */
  document_getPageCount(): number
  /** Its language. */
  document_getDocumentLocale(): string | null
  /** Its kind, such as `text/html`. */
  document_getDocumentType(): string | null
  /** The object behind it, such as a DOM. */
  document_getDocument(): GObjectLike | null
  /** What is selected. ATK asks from 2.52. */
  document_getTextSelections(): DocumentSelection[]
  /** Replaces what is selected. ATK asks from 2.52. */
  document_setTextSelections(selections: DocumentSelection[]): boolean
}

export const documentSlots: SlotTable<DocumentSlots> = {
  // ATK's annotation says that this is lent, but the bridge frees it.
  document_getDocumentAttributes: returning(attributeSet, 'pointer (self)'),
  document_getDocumentAttributeValue: 'string (self, string)',
  document_setDocumentAttribute: 'bool (self, string, string)',
  document_getCurrentPageNumber: 'int=-1 (self)',
  document_getPageCount: 'int=-1 (self)',
  document_getDocumentLocale: 'string (self)',
  document_getDocumentType: 'string (self)',
  document_getDocument: lending('GObject (self)'),
  document_getTextSelections: returning(documentSelections, 'pointer (self)'),
  document_setTextSelections: taking(documentSelections, 'bool (self, pointer)'),
}
