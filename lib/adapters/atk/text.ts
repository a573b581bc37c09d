// The Text and EditableText interfaces.
import type Atk = require('#atk')
import { unguarded } from '../../atk/slots/slot'
import type { TextAndOffsets } from '../../atk/slots/text'
import type { AttributeSet } from '../../atk/structs/collections'
import { type BoundedRange, type Extents, toRect } from '../../atk/structs/ranges'
import { implementing } from '../../atk/subclass/implementing'
import {
  copyText,
  cutText,
  deleteText,
  formatText,
  insertText,
  pasteText,
  setTextContents,
} from '../../description/queries/editable-text'
import {
  addSelection,
  attributeRun,
  boundedRanges,
  caretOffset,
  characterAt,
  characterCount,
  characterExtents,
  defaultAttributesOf,
  offsetAtClientPoint,
  rangeExtents,
  removeSelection,
  replaceSelection,
  scrollRangeTo,
  scrollRangeToPoint,
  selectionAt,
  selectionsOf,
  setCaretOffset,
  stringAtOffset,
  textAfterOffset,
  textAtOffset,
  textBeforeOffset,
  textInRange,
} from '../../description/queries/text'
import type { Rect } from '../../description/schema/fields'
import type { Mixin } from './described'

export const withText: Mixin = (Base) =>
  class DescribedText extends implementing(Base, 'Text') {
    static readonly [unguarded] = ['text_getStringAtOffset']

    override text_getCharacterCount(): number {
      return characterCount(this.node)
    }

    override text_getText(start: number, end: number): string {
      return textInRange(this.node, start, end)
    }

    override text_getCharacterAtOffset(offset: number): number {
      return characterAt(this.node, offset)
    }

    override text_getStringAtOffset(offset: number, granularity: Atk.TextGranularity): TextAndOffsets {
      return stringAtOffset(this.node, offset, granularity)
    }

    override text_getTextAtOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets {
      return textAtOffset(this.node, offset, boundary)
    }

    override text_getTextBeforeOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets {
      return textBeforeOffset(this.node, offset, boundary)
    }

    override text_getTextAfterOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets {
      return textAfterOffset(this.node, offset, boundary)
    }

    override text_getCaretOffset(): number {
      return caretOffset(this.node)
    }

    override text_setCaretOffset(offset: number): boolean {
      return setCaretOffset(this.node, offset)
    }

    override text_getRunAttributes(offset: number): [AttributeSet, number, number] {
      const { attributes, start, end } = attributeRun(this.node, offset)
      return [attributes, start, end]
    }

    override text_getDefaultAttributes(): AttributeSet {
      return defaultAttributesOf(this.node)
    }

    override text_getCharacterExtents(offset: number, coords: Atk.CoordType): Extents {
      return characterExtents(this.node, offset, coords)
    }

    override text_getRangeExtents(start: number, end: number, coords: Atk.CoordType): Extents {
      return rangeExtents(this.node, start, end, coords)
    }

    override text_getOffsetAtPoint(x: number, y: number, coords: Atk.CoordType): number {
      return offsetAtClientPoint(this.node, x, y, coords)
    }

    override text_getBoundedRanges(
      area: Rect,
      coords: Atk.CoordType,
      xClip: Atk.TextClipType,
      yClip: Atk.TextClipType,
    ): BoundedRange[] {
      return boundedRanges(this.node, area, coords, xClip, yClip).map((range) => ({
        ...range,
        bounds: toRect(rangeExtents(this.node, range.start, range.end, coords)),
      }))
    }

    override text_getNSelections(): number {
      return selectionsOf(this.node).length
    }

    override text_getSelection(index: number): TextAndOffsets {
      const { start, end } = selectionAt(this.node, index)
      return [textInRange(this.node, start, end), start, end]
    }

    override text_addSelection(start: number, end: number): boolean {
      return addSelection(this.node, start, end)
    }

    override text_removeSelection(index: number): boolean {
      return removeSelection(this.node, index)
    }

    override text_setSelection(index: number, start: number, end: number): boolean {
      return replaceSelection(this.node, index, start, end)
    }

    override text_scrollSubstringTo(start: number, end: number, type: Atk.ScrollType): boolean {
      return scrollRangeTo(this.node, start, end, type)
    }

    override text_scrollSubstringToPoint(
      start: number,
      end: number,
      coords: Atk.CoordType,
      x: number,
      y: number,
    ): boolean {
      return scrollRangeToPoint(this.node, start, end, coords, x, y)
    }
  }

export const withEditableText: Mixin = (Base) =>
  class DescribedEditableText extends implementing(Base, 'EditableText') {
    override editableText_setTextContents(text: string): void {
      setTextContents(this.node, text)
    }

    override editableText_insertText(text: string, offset: number): number {
      return insertText(this.node, offset, text) ? offset + [...text].length : offset
    }

    override editableText_deleteText(start: number, end: number): void {
      deleteText(this.node, start, end)
    }

    override editableText_copyText(start: number, end: number): void {
      copyText(this.node, start, end)
    }

    override editableText_cutText(start: number, end: number): void {
      cutText(this.node, start, end)
    }

    override editableText_pasteText(offset: number): void {
      pasteText(this.node, offset)
    }

    override editableText_setRunAttributes(attributes: AttributeSet, start: number, end: number): boolean {
      return formatText(this.node, start, end, attributes)
    }
  }
