// The structs that hold a range or an area: of values, of pixels and of text.
import {
  boolean,
  count,
  having,
  integerFrom,
  listOf,
  maxInt,
  number,
  optional,
  refined,
  type Rule,
  string,
} from '../../common/rules'
import { checkBounds } from '../../description/schema/checks'
import type { Rect } from '../../description/schema/fields'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { wrap } from '../../gobject/lifetime'
import {
  allocate,
  free,
  freeList,
  newArray,
  newList,
  pointerSize,
  read,
  readArray,
  readInts,
  readList,
  write,
  writeInts,
} from '../../gobject/memory'
import { type AccessibleLike, anAccessible } from '../accessible'
import { assertForC, type Struct } from './struct'

/** An AtkRange. */
export interface ValueRange {
  /** The lower limit. */
  min: number
  /** The upper limit. */
  max: number
  /** What to call it. */
  description?: string | null
}

const range = refined<ValueRange>(
  having({ min: number, max: number, description: optional(string) }),
  ({ min, max }) => checkBounds(min, max),
)
const ranges = listOf(range)

const newRange = cFunction('Atk', 'atk_range_new', 'pointer (double, double, string)')
const minOf = cFunction('Atk', 'atk_range_get_lower_limit', 'double (pointer)')
const maxOf = cFunction('Atk', 'atk_range_get_upper_limit', 'double (pointer)')
const descriptionOf = cFunction('Atk', 'atk_range_get_description', 'string (pointer)')

export const valueRange: Struct<ValueRange> = {
  create(value) {
    assertForC(value, range, '{ min, max } with min at most max')
    return newRange(value.min, value.max, value.description ?? null)
  },
  read: (at) =>
    at ? { min: minOf(at), max: maxOf(at), description: descriptionOf(at) } : { min: 0, max: 0 },
  free: cFunction('Atk', 'atk_range_free', 'void (pointer)'),
}

export const valueRanges: Struct<ValueRange[]> = {
  create(values) {
    assertForC(values, ranges, 'an array of { min, max } with min at most max')
    return newList(values.map(valueRange.create))
  },
  read: (list) => readList(list).map(valueRange.read),
  free(list) {
    for (const item of readList(list)) valueRange.free(item)
    freeList(list)
  },
}

/** An area in pixels. All four are -1 where it is not known. */
export type Extents = [x: number, y: number, width: number, height: number]

/** An AtkTextRange: some text and where it is drawn. */
export interface BoundedRange {
  /** Its area. */
  bounds: Rect
  /** Its first offset, in code points. */
  start: number
  /** One past its last offset. */
  end: number
  /** The text. */
  content: string
}

export const int = integerFrom(-maxInt - 1)
const rect = having({ x: int, y: int, width: int, height: int })
const boundedList = listOf(having({ bounds: rect, start: int, end: int, content: string }))

const toExtents = ({ x, y, width, height }: Rect): Extents => [x, y, width, height]
export const toRect = ([x = 0, y = 0, width = 0, height = 0]: number[]): Rect => ({ x, y, width, height })

/** An AtkRectangle or AtkTextRectangle. */
export const rectangle: Struct<Rect> = {
  create(value) {
    assertForC(value, rect, '{ x, y, width, height } in whole numbers')
    const address = allocate(16)
    writeInts(address, toExtents(value))
    return address
  },
  read: (address) => toRect(readInts(address, 4)),
  free,
}

/** Where an AtkTextRange keeps its text: after the rectangle and the two offsets. */
const contentOffset = 24

function newBoundedRange({ bounds, start, end, content }: BoundedRange): Address {
  const range = allocate(contentOffset + pointerSize)
  writeInts(range, [...toExtents(bounds), start, end])
  write(range + contentOffset, 'string', content)
  return range
}

export const boundedRanges: Struct<BoundedRange[]> = {
  create(ranges) {
    assertForC(ranges, boundedList, 'an array of { bounds, start, end, content }')
    return newArray('pointer', ranges.map(newBoundedRange))
  },
  read: (array) =>
    readArray(array).map((range) => ({
      bounds: rectangle.read(range),
      start: read(range + 16, 'int'),
      end: read(range + 20, 'int'),
      content: read<string | null>(range + contentOffset, 'string') ?? '',
    })),
  free: cFunction('Atk', 'atk_text_free_ranges', 'void (pointer)'),
}

/** An AtkTextSelection, which may reach from one object of a document into another. */
export interface DocumentSelection {
  /** The object that it starts in. */
  startObject: AccessibleLike
  /** The offset there, in code points. */
  startOffset: number
  /** The object that it ends in. */
  endObject: AccessibleLike
  /** The offset there, one past the last selected. */
  endOffset: number
  /** Whether the caret is at the start. */
  startIsActive: boolean
}

export const selectionList: Rule = listOf(
  having({
    startObject: anAccessible,
    startOffset: count,
    endObject: anAccessible,
    endOffset: count,
    startIsActive: boolean,
  }),
)

// An AtkTextSelection is a pointer, an int, a pointer, an int and a boolean.
const itemSize = 3 * pointerSize + 8

const newItems = cFunction('GLib', 'g_array_new', 'pointer (bool, bool, uint)')
const resize = cFunction('GLib', 'g_array_set_size', 'pointer (pointer, uint)')
const itemAt = (array: Address, index: number): Address => read(array, 'pointer') + index * itemSize

/** A GArray of AtkTextSelection. It holds no references. */
export const documentSelections: Struct<DocumentSelection[]> = {
  create(values) {
    assertForC(values, selectionList, 'an array of selections')
    const array = resize(newItems(false, true, itemSize), values.length)
    for (const [index, selection] of values.entries()) {
      const item = itemAt(array, index)
      write(item, 'pointer', selection.startObject)
      write(item + pointerSize, 'int', selection.startOffset)
      write(item + 2 * pointerSize, 'pointer', selection.endObject)
      write(item + 3 * pointerSize, 'int', selection.endOffset)
      write(item + 3 * pointerSize + 4, 'bool', selection.startIsActive)
    }
    return array
  },
  read: (array) =>
    Array.from({ length: array ? read(array + pointerSize, 'uint') : 0 }, (_, index) => {
      const item = itemAt(array, index)
      return {
        startObject: wrap<AccessibleLike>(read(item, 'pointer')),
        startOffset: read(item + pointerSize, 'int'),
        endObject: wrap<AccessibleLike>(read(item + 2 * pointerSize, 'pointer')),
        endOffset: read(item + 3 * pointerSize, 'int'),
        startIsActive: read<boolean>(item + 3 * pointerSize + 4, 'bool'),
      }
    }).filter((selection): selection is DocumentSelection => !selectionList([selection])),
  free: cFunction('GLib', 'g_array_unref', 'void (pointer)'),
}
