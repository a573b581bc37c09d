// The smaller interfaces. Each slot only puts a query's answer in ATK's form.
import { orFailingStream } from '../../atk/slots/interfaces'
import { StreamError } from '../../atk/structs/streams'
import * as action from '../../description/queries/action'
import * as content from '../../description/queries/content'
import * as document from '../../description/queries/document'
import * as image from '../../description/queries/image'
import * as selection from '../../description/queries/selection'
import * as value from '../../description/queries/value'
import type { ContentStream, SeekOrigin } from '../../description/schema/description'
import { answering, atkObjectOf, type Described, overrideOf, setOverride } from './described'
import { doAction } from './hyperlink'

export const withAction = answering('Action', {
  action_getNActions: action.actionCount,
  action_doAction: doAction,
  action_getName: action.actionName,
  action_getLocalizedName: (node, index) => action.wordsOfAction(node, index).localizedName,
  action_getKeybinding: (node, index) => action.wordsOfAction(node, index).keyBinding,
  action_getDescription(node, index) {
    const { name, description } = action.wordsOfAction(node, index)
    return overrideOf<string>(this, `action ${name}`) ?? description
  },
  action_setDescription(node, index, description) {
    setOverride(this, `action ${action.actionName(node, index)}`, description)
    return true
  },
})

export const withValue = answering('Value', {
  value_getValueAndText: (node) => [value.readValue(node), value.valueTextOf(node) ?? null],
  value_getRange: value.readRange,
  value_getIncrement: value.readStep,
  value_getSubRanges: (node) =>
    value.readSubRanges(node).map(({ min, max, text }) => ({ min, max, description: text })),
  value_setValue: value.setValue,
  value_getCurrentValue: value.readValue,
  value_getMinimumValue: (node) => value.readRange(node).min,
  value_getMaximumValue: (node) => value.readRange(node).max,
  value_getMinimumIncrement: value.readStep,
  value_setCurrentValue: value.setValue,
})

export const withSelection = answering(
  'Selection',
  {
    selection_getSelectionCount: (node) => selection.readSelection(node).length,
    selection_refSelection: (node, nth) => atkObjectOf(selection.selectedChild(node, nth)),
    selection_isChildSelected: selection.isChildSelected,
    selection_addSelection: selection.selectChild,
    selection_removeSelection: selection.deselect,
    selection_clearSelection: (node) => selection.setSelection(node, []),
    selection_selectAllSelection: selection.selectAll,
  },
  ['selection_isChildSelected', 'selection_addSelection'],
)

function locale(this: Described): string | null {
  return this.object_getObjectLocale()
}

export const withImage = answering('Image', {
  image_getImageDescription(node) {
    return overrideOf<string>(this, 'image') ?? image.imageDescriptionOf(node)
  },
  image_setImageDescription(_, description) {
    setOverride(this, 'image', description)
    return true
  },
  image_getImageLocale: locale,
  image_getImagePosition(node, coords) {
    const [x, y] = image.imageExtents(node, coords)
    return [x, y]
  },
  image_getImageSize: image.imageSize,
})

export const withDocument = answering('Document', {
  document_getDocumentAttributes: document.documentAttributes,
  document_getDocumentAttributeValue: document.documentAttribute,
  document_setDocumentAttribute: document.setDocumentAttribute,
  document_getCurrentPageNumber: (node) => document.readPages(node, 'page'),
  document_getPageCount: (node) => document.readPages(node, 'pageCount'),
  document_getDocumentLocale: locale,
  document_getDocumentType: document.documentType,
  document_getTextSelections(node) {
    return document.documentSelections(node).map(({ start, end, startIsActive }) => ({
      startObject: this,
      startOffset: start,
      endObject: this,
      endOffset: end,
      startIsActive,
    }))
  },
  document_setTextSelections(node, selections) {
    const wanted = selections.map(({ startObject, startOffset, endObject, endOffset, startIsActive }) => ({
      start: startOffset,
      end: endOffset,
      startIsActive,
      isOwn: startObject === this && endObject === this,
    }))
    return document.setDocumentSelections(node, wanted)
  },
})

function streamOf(bytes: Uint8Array): ContentStream {
  let position = 0
  return {
    read(count: number): Uint8Array {
      const chunk = bytes.subarray(position, position + count)
      position += chunk.length
      return chunk
    },
    seek(offset: number, from: SeekOrigin): void {
      const target = offset + { start: 0, current: position, end: bytes.length }[from]
      if (target < 0) throw new StreamError('io', 'The seek goes before the start of the stream')
      position = target
    },
  }
}

export const withStreamableContent = answering('StreamableContent', {
  streamableContent_getNMimeTypes: (node) => content.contentTypes(node).length,
  streamableContent_getMimeType: (node, index) => content.contentTypes(node)[index],
  streamableContent_getUri: content.contentUri,
  streamableContent_getStream(node, type) {
    // A StreamError is the author's answer, and no fault.
    const opened = content.openContent(node, type, orFailingStream)
    if (typeof opened === 'string') return streamOf(Buffer.from(opened))
    return opened instanceof Uint8Array ? streamOf(opened) : opened
  },
})

/** AtkWindow has only signals, which events.ts sends. */
export const withWindow = answering('Window', {})
