// The smaller interfaces. Each method only puts a query's answer in ATK's form.
import type Atk = require('#atk')
import type { AccessibleLike } from '../../atk/accessible'
import { orFailingStream } from '../../atk/slots/interfaces'
import { unguarded } from '../../atk/slots/slot'
import type { AttributeSet } from '../../atk/structs/collections'
import type { DocumentSelection, ValueRange } from '../../atk/structs/ranges'
import { StreamError } from '../../atk/structs/streams'
import { implementing } from '../../atk/subclass/implementing'
import { actionCount, actionName, wordsOfAction } from '../../description/queries/action'
import { contentTypes, contentUri, openContent } from '../../description/queries/content'
import {
  documentAttribute,
  documentAttributes,
  documentSelections,
  documentType,
  readPages,
  setDocumentAttribute,
  setDocumentSelections,
} from '../../description/queries/document'
import { imageDescriptionOf, imageExtents, imageSize } from '../../description/queries/image'
import {
  deselect,
  isChildSelected,
  readSelection,
  selectAll,
  selectChild,
  selectedChild,
  setSelection,
} from '../../description/queries/selection'
import {
  readRange,
  readStep,
  readSubRanges,
  readValue,
  setValue,
  valueTextOf,
} from '../../description/queries/value'
import type { ContentStream, SeekOrigin } from '../../description/schema/description'
import { atkObjectOf, type Mixin, overrideOf, setOverride } from './described'
import { doAction } from './hyperlink'

export const withAction: Mixin = (Base) =>
  class DescribedAction extends implementing(Base, 'Action') {
    override action_getNActions(): number {
      return actionCount(this.node)
    }

    override action_doAction(index: number): boolean {
      return doAction(this.node, index)
    }

    override action_getName(index: number): string | null {
      return actionName(this.node, index) ?? null
    }

    override action_getLocalizedName(index: number): string | null {
      return wordsOfAction(this.node, index).localizedName ?? null
    }

    override action_getDescription(index: number): string | null {
      const { name, description } = wordsOfAction(this.node, index)
      return overrideOf<string>(this, `action ${name}`) ?? description ?? null
    }

    override action_setDescription(index: number, description: string): boolean {
      setOverride(this, `action ${actionName(this.node, index)}`, description)
      return true
    }

    override action_getKeybinding(index: number): string | null {
      return wordsOfAction(this.node, index).keyBinding ?? null
    }
  }

export const withValue: Mixin = (Base) =>
  class DescribedValue extends implementing(Base, 'Value') {
    override value_getValueAndText(): [number, string | null] {
      return [readValue(this.node), valueTextOf(this.node) ?? null]
    }

    override value_getRange(): ValueRange {
      return readRange(this.node)
    }

    override value_getIncrement(): number {
      return readStep(this.node)
    }

    override value_getSubRanges(): ValueRange[] {
      return readSubRanges(this.node).map(({ min, max, text }) => ({ min, max, description: text }))
    }

    override value_setValue(value: number): void {
      setValue(this.node, value)
    }

    override value_getCurrentValue(): number {
      return readValue(this.node)
    }

    override value_getMinimumValue(): number {
      return readRange(this.node).min
    }

    override value_getMaximumValue(): number {
      return readRange(this.node).max
    }

    override value_getMinimumIncrement(): number {
      return readStep(this.node)
    }

    override value_setCurrentValue(value: number): boolean {
      return setValue(this.node, value)
    }
  }

export const withSelection: Mixin = (Base) =>
  class DescribedSelection extends implementing(Base, 'Selection') {
    static readonly [unguarded] = ['selection_isChildSelected', 'selection_addSelection']

    override selection_getSelectionCount(): number {
      return readSelection(this.node).length
    }

    override selection_refSelection(nth: number): AccessibleLike | null {
      return atkObjectOf(selectedChild(this.node, nth))
    }

    override selection_isChildSelected(child: number): boolean {
      return isChildSelected(this.node, child)
    }

    override selection_addSelection(child: number): boolean {
      return selectChild(this.node, child)
    }

    override selection_removeSelection(nth: number): boolean {
      return deselect(this.node, nth)
    }

    override selection_clearSelection(): boolean {
      return setSelection(this.node, [])
    }

    override selection_selectAllSelection(): boolean {
      return selectAll(this.node)
    }
  }

export const withImage: Mixin = (Base) =>
  class DescribedImage extends implementing(Base, 'Image') {
    override image_getImageDescription(): string | null {
      return overrideOf(this, 'image') ?? imageDescriptionOf(this.node) ?? null
    }

    override image_setImageDescription(description: string): boolean {
      setOverride(this, 'image', description)
      return true
    }

    override image_getImageLocale(): string | null {
      return this.object_getObjectLocale()
    }

    override image_getImagePosition(coords: Atk.CoordType): [number, number] {
      const [x, y] = imageExtents(this.node, coords)
      return [x, y]
    }

    override image_getImageSize(): [number, number] {
      return imageSize(this.node)
    }
  }

export const withDocument: Mixin = (Base) =>
  class DescribedDocument extends implementing(Base, 'Document') {
    override document_getDocumentAttributes(): AttributeSet {
      return documentAttributes(this.node)
    }

    override document_getDocumentAttributeValue(name: string): string | null {
      return documentAttribute(this.node, name) ?? null
    }

    override document_setDocumentAttribute(name: string, value: string): boolean {
      return setDocumentAttribute(this.node, name, value)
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
      return documentType(this.node) ?? null
    }

    override document_getTextSelections(): DocumentSelection[] {
      return documentSelections(this.node).map(({ start, end, startIsActive }) => ({
        startObject: this,
        startOffset: start,
        endObject: this,
        endOffset: end,
        startIsActive,
      }))
    }

    override document_setTextSelections(selections: DocumentSelection[]): boolean {
      const wanted = selections.map(({ startObject, startOffset, endObject, endOffset, startIsActive }) => ({
        start: startOffset,
        end: endOffset,
        startIsActive,
        isOwn: startObject === this && endObject === this,
      }))
      return setDocumentSelections(this.node, wanted)
    }
  }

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

export const withStreamableContent: Mixin = (Base) =>
  class DescribedContent extends implementing(Base, 'StreamableContent') {
    override streamableContent_getNMimeTypes(): number {
      return contentTypes(this.node).length
    }

    override streamableContent_getMimeType(index: number): string | null {
      return contentTypes(this.node)[index] ?? null
    }

    override streamableContent_getStream(type: string): ContentStream | null {
      // A StreamError is the author's answer, and no fault.
      const opened = openContent(this.node, type, orFailingStream)
      if (typeof opened === 'string') return streamOf(Buffer.from(opened))
      return opened instanceof Uint8Array ? streamOf(opened) : (opened ?? null)
    }

    override streamableContent_getUri(type: string | null): string | null {
      return contentUri(this.node, type) ?? null
    }
  }

/** AtkWindow has only signals, which events.ts sends. */
export const withWindow: Mixin = (Base) => class DescribedWindow extends implementing(Base, 'Window') {}
