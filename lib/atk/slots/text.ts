// The slots of Text and EditableText.
import type Atk = require('#atk')
import { firstBytes } from '../../common/code-points'
import { listOf, rule, string } from '../../common/rules'
import { clampedRange, selectionRange } from '../../description/queries/text-ranges'
import type { Rect } from '../../description/schema/fields'
import type { Address } from '../../gobject/addon'
import { readInts, withMemory, writeInts } from '../../gobject/memory'
import { attributeSet, type AttributeSet } from '../structs/collections'
import { type BoundedRange, boundedRanges, type Extents, int, rectangle } from '../structs/ranges'
import { assertForC, take } from '../structs/struct'
import { atPoint, twoUnknowns } from './component'
import {
  anyValue,
  boundary,
  clipType,
  coordType,
  each,
  granularity,
  type Guard,
  guarded,
  indexBelow,
  offset,
  returning,
  scrollType,
  type Slot,
  type SlotTable,
  taking,
  textRange,
} from './slot'

/** Some text, with its first offset and the one after its last. */
export type TextAndOffsets = [text: string | null, start: number, end: number]

/** The slots of AtkText. Every offset counts code points, not JavaScript string indexes. */
export interface TextSlots {
  /** The length. Once it is filled, offsets beyond it never reach the other slots. */
  text_getCharacterCount(): number
  /** A range of the text. */
  text_getText(start: number, end: number): string | null
  /** The code point at an offset. */
  text_getCharacterAtOffset(offset: number): number
  /** The character, word, sentence, line or paragraph that holds an offset. */
  text_getStringAtOffset(offset: number, granularity: Atk.TextGranularity): TextAndOffsets
  /** The older form of `text_getStringAtOffset`. */
  text_getTextAtOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets
  /** The unit before the one that holds an offset. */
  text_getTextBeforeOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets
  /** The unit after the one that holds an offset. */
  text_getTextAfterOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets
  /** Where the caret is, or -1. */
  text_getCaretOffset(): number
  /** Moves the caret. */
  text_setCaretOffset(offset: number): boolean
  /** The formatting at an offset, and how far it reaches. */
  text_getRunAttributes(offset: number): [attributes: AttributeSet, start: number, end: number]
  /** The formatting where no run says otherwise. */
  text_getDefaultAttributes(): AttributeSet
  /** Where a character is drawn. */
  text_getCharacterExtents(offset: number, coords: Atk.CoordType): Extents
  /** Where a range is drawn. */
  text_getRangeExtents(start: number, end: number, coords: Atk.CoordType): Extents
  /** The offset of the character at a point, or -1. */
  text_getOffsetAtPoint(x: number, y: number, coords: Atk.CoordType): number
  /** The text inside an area. */
  text_getBoundedRanges(
    area: Rect,
    coords: Atk.CoordType,
    xClip: Atk.TextClipType,
    yClip: Atk.TextClipType,
  ): BoundedRange[]
  /** How many selections there are. */
  text_getNSelections(): number
  /** The selection at an index. */
  text_getSelection(index: number): TextAndOffsets
  /** Adds a selection. */
  text_addSelection(start: number, end: number): boolean
  /** Removes a selection. */
  text_removeSelection(index: number): boolean
  /** Changes a selection. Clients also use index 0 to make the first. */
  text_setSelection(index: number, start: number, end: number): boolean
  /** Scrolls a range into view. */
  text_scrollSubstringTo(start: number, end: number, type: Atk.ScrollType): boolean
  /** Scrolls a range's top left corner to a point. */
  text_scrollSubstringToPoint(
    start: number,
    end: number,
    coords: Atk.CoordType,
    x: number,
    y: number,
  ): boolean
  /** Runs on `text-changed`. */
  text_textChanged(offset: number, length: number): void
  /** Runs on `text-caret-moved`. */
  text_textCaretMoved(offset: number): void
  /** Runs on `text-selection-changed`. */
  text_textSelectionChanged(): void
  /** Runs on `text-attributes-changed`. */
  text_textAttributesChanged(): void
}

const unitSignature = `owned string (self, int, int, ${twoUnknowns})`
const olderUnit = guarded(unitSignature, each(offset, boundary))
const selection = indexBelow('text_getNSelections')
const ints = listOf(int)
const isArrayOf = (length: number, value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length === length
const fourInts = rule('', (value) => isArrayOf(4, value) && !ints(value))
const attributeRun = rule('', (value) => isArrayOf(3, value) && !ints(value.slice(1)))

/** Admits an offset in the text, where -1 stands for the caret. */
const runOffset: Guard = (self, args) => {
  if (args[0] === -1) args[0] = (self as TextSlots).text_getCaretOffset()
  return offset(self, args[0] ?? 0)
}

const runAttributes: Slot = {
  signature: `pointer (self, int, ${twoUnknowns})`,
  guard: runOffset,
  toC: (method) =>
    function (at) {
      const run = method.call(this, at)
      assertForC(run, attributeRun, '[attributes, start, end]')
      const [attributes, ...range] = run as [AttributeSet, number, number]
      return [attributeSet.create(attributes), ...range]
    },
  fromC: (native) =>
    function (at) {
      const [attributes, ...range] = native.call(this, at) as [Address, number, number]
      return [take(attributeSet, attributes), ...range]
    },
}

const unknownExtents = [-1, -1, -1, -1]

const rangeExtents: Slot = {
  signature: 'void (self, int, int, int, pointer)',
  guard: textRange(0, each(anyValue, anyValue, coordType)),
  toC: (method) =>
    function (start, end, coords, rect) {
      const extents = method.call(this, start, end, coords)
      assertForC(extents, fourInts, 'an array of 4 whole numbers')
      writeInts(rect as Address, extents as Extents)
    },
  fromC: (native) =>
    function (start, end, coords) {
      return withMemory(16, (rect) => {
        writeInts(rect, unknownExtents)
        native.call(this, start, end, coords, rect)
        return readInts(rect, 4)
      })
    },
  refusal: (_, ...args: Address[]) => writeInts(args.at(-1) ?? 0, unknownExtents),
}

export const textSlots: SlotTable<TextSlots> = {
  text_getCharacterCount: 'int (self)',
  text_getText: guarded('owned string (self, int, int)', textRange(0, undefined, clampedRange)),
  text_getCharacterAtOffset: guarded('uint (self, int)', each(indexBelow('text_getCharacterCount'))),
  text_getStringAtOffset: {
    ...guarded(unitSignature, each(offset, granularity)),
    // Given null, the bridge tries the older slot, and aborts if the granularity is unknown.
    refusal: () => ['', -1, -1],
    otherwise: () => [null, -1, -1],
  },
  text_getTextAtOffset: olderUnit,
  text_getTextBeforeOffset: olderUnit,
  text_getTextAfterOffset: olderUnit,
  text_getCaretOffset: 'int=-1 (self)',
  text_setCaretOffset: guarded('bool (self, int)', each(offset)),
  text_getRunAttributes: runAttributes,
  text_getDefaultAttributes: returning(attributeSet, 'pointer (self)'),
  text_getCharacterExtents: guarded(
    `void (self, int, ${twoUnknowns}, ${twoUnknowns}, int)`,
    each(offset, coordType),
  ),
  text_getRangeExtents: rangeExtents,
  text_getOffsetAtPoint: guarded('int=-1 (self, int, int, int)', atPoint),
  text_getBoundedRanges: {
    ...taking(rectangle, returning(boundedRanges, 'pointer (self, pointer, int, int, int)')),
    guard: each(anyValue, coordType, clipType, clipType),
  },
  text_getNSelections: 'int (self)',
  text_getSelection: guarded('owned string (self, int, out int, out int)', each(selection)),
  text_addSelection: guarded('bool (self, int, int)', textRange(0, undefined, selectionRange)),
  text_removeSelection: guarded('bool (self, int)', each(selection)),
  text_setSelection: guarded(
    'bool (self, int, int, int)',
    textRange(1, (self, [index = 0]) => index === 0 || selection(self, index), selectionRange),
  ),
  text_scrollSubstringTo: guarded(
    'bool (self, int, int, int)',
    textRange(0, each(anyValue, anyValue, scrollType)),
  ),
  text_scrollSubstringToPoint: guarded(
    'bool (self, int, int, int, int, int)',
    textRange(0, each(anyValue, anyValue, coordType)),
  ),
  text_textChanged: 'void (self, int, int)',
  text_textCaretMoved: 'void (self, int)',
  text_textSelectionChanged: 'void (self)',
  text_textAttributesChanged: 'void (self)',
}

/** The slots of AtkEditableText. Every offset counts code points. */
export interface EditableTextSlots {
  /** Replaces the whole text. */
  editableText_setTextContents(text: string): void
  /** Inserts text, already cut to the client's length in bytes. Returns the offset after it. */
  editableText_insertText(text: string, offset: number): number
  /** Removes a range. */
  editableText_deleteText(start: number, end: number): void
  /** Copies a range to the clipboard. */
  editableText_copyText(start: number, end: number): void
  /** Moves a range to the clipboard. */
  editableText_cutText(start: number, end: number): void
  /** Inserts the clipboard's text. */
  editableText_pasteText(offset: number): void
  /** Formats a range. */
  editableText_setRunAttributes(attributes: AttributeSet, start: number, end: number): boolean
}

const overRange = guarded('void (self, int, int)', textRange(0))

export const editableTextSlots: SlotTable<EditableTextSlots> = {
  editableText_setTextContents: 'void (self, string)',
  editableText_insertText: {
    signature: 'void (self, string, int, inout int)',
    guard: each(anyValue, anyValue, offset),
    toC: (method) =>
      function (text, length, at) {
        return method.call(this, firstBytes((text as string | null) ?? '', length as number), at)
      },
    fromC: (native) =>
      function (text, at) {
        assertForC(text, string, 'a string')
        return native.call(this, text, Buffer.byteLength((text as string).replaceAll('\0', '\ufffd')), at)
      },
  },
  editableText_deleteText: overRange,
  editableText_copyText: overRange,
  editableText_cutText: overRange,
  editableText_pasteText: guarded('void (self, int)', each(offset)),
  editableText_setRunAttributes: taking(
    attributeSet,
    guarded('bool (self, pointer, int, int)', textRange(1)),
  ),
}
