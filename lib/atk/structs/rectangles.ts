import { having, integerFrom, listOf, maxInt, string } from '../../common/rules'
import type { Rect } from '../../description/schema/fields'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import {
  allocate,
  free,
  newArray,
  pointerSize,
  read,
  readArray,
  readInts,
  write,
  writeInts,
} from '../../gobject/memory'
import { type Struct, vet } from './struct'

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
    vet(value, rect, '{ x, y, width, height } in whole numbers')
    const address = allocate(16)
    writeInts(address, toExtents(value))
    return address
  },
  read: (address) => toRect(readInts(address, 4)),
  free,
}

/** After the rectangle and the two offsets. */
const contentOffset = 24

function newBoundedRange({ bounds, start, end, content }: BoundedRange): Address {
  const range = allocate(contentOffset + pointerSize)
  writeInts(range, [...toExtents(bounds), start, end])
  write(range + contentOffset, 'string', content)
  return range
}

export const boundedRanges: Struct<BoundedRange[]> = {
  create(ranges) {
    vet(ranges, boundedList, 'an array of { bounds, start, end, content }')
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
