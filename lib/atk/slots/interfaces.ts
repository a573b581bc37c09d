// The slots of the smaller interfaces: Action, Document, Image, Selection and StreamableContent.
import type Atk = require('#atk')
import { callable, having, optional } from '../../common/rules'
import type { ContentStream } from '../../description/schema/description'
import type { Address } from '../../gobject/addon'
import type { AccessibleLike, GObjectLike } from '../accessible'
import { attributeSet, type AttributeSet } from '../structs/collections'
import { type DocumentSelection, documentSelections } from '../structs/ranges'
import { ChannelReader, newChannel, StreamError } from '../structs/streams'
import { assertForC } from '../structs/struct'
import { twoUnknowns } from './component'
import { coordType, each, guarded, indexBelow, lending, returning, type SlotTable, taking } from './slot'

/** The slots of AtkAction. */
export interface ActionSlots {
  /** How many actions there are. */
  action_getNActions(): number
  /** Runs an action, and says whether it was done. */
  action_doAction(index: number): boolean
  /** An action's name for programs. */
  action_getName(index: number): string | null
  /** An action's name for people. */
  action_getLocalizedName(index: number): string | null
  /** What an action does. */
  action_getDescription(index: number): string | null
  /** An action's keys, as `mnemonic;sequence;shortcut`. */
  action_getKeybinding(index: number): string | null
  /** Sets an action's description. */
  action_setDescription(index: number, description: string): boolean
}

const action = each(indexBelow('action_getNActions'))
const words = guarded('string (self, int)', action)

export const actionSlots: SlotTable<ActionSlots> = {
  action_getNActions: 'int (self)',
  action_doAction: guarded('bool (self, int)', action),
  action_getName: words,
  action_getLocalizedName: words,
  action_getDescription: words,
  action_getKeybinding: words,
  action_setDescription: guarded('bool (self, int, string)', action),
}

/** The slots of AtkDocument. */
export interface DocumentSlots {
  /** Facts about the document. */
  document_getDocumentAttributes(): AttributeSet
  /** The value of one attribute. */
  document_getDocumentAttributeValue(name: string): string | null
  /** Sets one attribute. */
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
  // ATK's annotation says that the result is lent, but the bridge frees it.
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

/** The slots of AtkImage. */
export interface ImageSlots {
  /** What the picture shows. */
  image_getImageDescription(): string | null
  /** Sets the picture's description. */
  image_setImageDescription(description: string): boolean
  /** The language of the picture's description. */
  image_getImageLocale(): string | null
  /** The picture's top left corner. */
  image_getImagePosition(coords: Atk.CoordType): [x: number, y: number]
  /** The picture's size. */
  image_getImageSize(): [width: number, height: number]
}

export const imageSlots: SlotTable<ImageSlots> = {
  image_getImageDescription: 'string (self)',
  image_setImageDescription: 'bool (self, string)',
  image_getImageLocale: 'string (self)',
  image_getImagePosition: guarded(`void (self, ${twoUnknowns}, int)`, each(coordType)),
  image_getImageSize: `void (self, ${twoUnknowns})`,
}

/** The slots of AtkSelection. `child` counts all the children, and `nth` only the selected ones. */
export interface SelectionSlots {
  /** How many children are selected. */
  selection_getSelectionCount(): number
  /** One of the selected children. */
  selection_refSelection(nth: number): AccessibleLike | null
  /** Whether a child is selected. */
  selection_isChildSelected(child: number): boolean
  /** Selects a child. */
  selection_addSelection(child: number): boolean
  /** Deselects one of the selected children. */
  selection_removeSelection(nth: number): boolean
  /** Deselects every child. */
  selection_clearSelection(): boolean
  /** Selects every child. */
  selection_selectAllSelection(): boolean
  /** Runs on `selection-changed`. */
  selection_selectionChanged(): void
}

const child = each(indexBelow('object_getNChildren'))
const nth = each(indexBelow('selection_getSelectionCount'))

export const selectionSlots: SlotTable<SelectionSlots> = {
  selection_getSelectionCount: 'int (self)',
  selection_refSelection: guarded('owned AtkObject (self, int)', nth),
  selection_isChildSelected: guarded('bool (self, int)', child),
  selection_addSelection: guarded('bool (self, int)', child),
  selection_removeSelection: guarded('bool (self, int)', nth),
  selection_clearSelection: 'bool (self)',
  selection_selectAllSelection: 'bool (self)',
  selection_selectionChanged: 'void (self)',
}

/** The slots of AtkStreamableContent. The bus does not carry them, so only this process can ask. */
export interface StreamableContentSlots {
  /** How many MIME types are on offer. */
  streamableContent_getNMimeTypes(): number
  /** The MIME type at an index. The first is the default. */
  streamableContent_getMimeType(index: number): string | null
  /** The data in a MIME type. A `StreamError` thrown here reaches the reader on its first read. */
  streamableContent_getStream(type: string): ContentStream | null
  /** Where else the data can be had. Null asks for the default type. */
  streamableContent_getUri(type: string | null): string | null
}

const aStream = optional(having({ read: callable, seek: optional(callable), close: optional(callable) }))

/**
 * Opens a stream, or gives one that throws the `StreamError` when it is read, since `get_stream` cannot give an error.
 */
export function orFailingStream<Result>(open: () => Result): Result | ContentStream {
  try {
    return open()
  } catch (thrown) {
    if (!(thrown instanceof StreamError)) throw thrown
    const fail = (): never => {
      throw thrown
    }
    return { read: fail, seek: fail }
  }
}

export const streamableContentSlots: SlotTable<StreamableContentSlots> = {
  streamableContent_getNMimeTypes: 'int (self)',
  streamableContent_getMimeType: guarded(
    'string (self, int)',
    each(indexBelow('streamableContent_getNMimeTypes')),
  ),
  streamableContent_getStream: {
    signature: 'pointer (self, string)',
    toC: (method) =>
      function (type) {
        const stream = orFailingStream(() => method.call(this, type))
        assertForC(stream, aStream, 'an object with read(), or null')
        return stream ? newChannel(stream as ContentStream) : 0
      },
    fromC: (native) =>
      function (type) {
        const channel = native.call(this, type) as Address
        return channel ? new ChannelReader(channel) : null
      },
  },
  streamableContent_getUri: 'string (self, string)',
}
