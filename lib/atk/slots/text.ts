import type Atk = require('#atk')
import { listOf, rule } from '../../common/rules'
import { clampedRange, selectionRange } from '../../description/queries/text-ranges'
import type { Rect } from '../../description/schema/fields'
import type { Address } from '../../gobject/addon'
import { readInts, withMemory, writeInts } from '../../gobject/memory'
import { attributeSet, type AttributeSet } from '../structs/attributes'
import { type BoundedRange, boundedRanges, type Extents, int, rectangle } from '../structs/rectangles'
import { take, vet } from '../structs/struct'
import { atPoint, twoUnknowns } from './component'
import {
  anyValue,
  boundary,
  clipType,
  coordType,
  each,
  granularity,
  indexBelow,
  offset,
  scrollType,
  textRange,
} from './guards'
import { type Guard, guarded, returning, type Slot, type SlotTable, taking } from './slot'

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
  /** The older form of that. */
  text_getTextAtOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets
  /** The unit before that one. */
  text_getTextBeforeOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets
  /** The unit after that one. */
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
  /** One of them. */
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

/** -1 stands for the caret. */
const runOffset: Guard = (self, args) => {
  if (args[0] === -1) args[0] = (self as TextSlots).text_getCaretOffset()
  return offset(self, args[0] ?? 0)
}

const runAttributes: Slot = {
  signature: `pointer (self, int, ${twoUnknowns})`,
  guard: runOffset,
  serve: (method) =>
    function (at) {
      const run = method.call(this, at)
      vet(run, attributeRun, '[attributes, start, end]')
      const [attributes, ...range] = run as [AttributeSet, number, number]
      return [attributeSet.create(attributes), ...range]
    },
  call: (native) =>
    function (at) {
      const [attributes, ...range] = native.call(this, at) as [Address, number, number]
      return [take(attributeSet, attributes), ...range]
    },
}

const unknownExtents = [-1, -1, -1, -1]

const rangeExtents: Slot = {
  signature: 'void (self, int, int, int, pointer)',
  guard: textRange(0, each(anyValue, anyValue, coordType)),
  serve: (method) =>
    function (start, end, coords, rect) {
      const extents = method.call(this, start, end, coords)
      vet(extents, fourInts, 'an array of 4 whole numbers')
      writeInts(rect as Address, extents as Extents)
    },
  call: (native) =>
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
