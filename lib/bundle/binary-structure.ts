// bplist-parser trusts its input: it follows cycles, expands shared objects and reads past the end.
import { MAX_BYTES, MAX_VALUES, tooLarge, tooMany, valueCounter } from './limits'

const HEADER_BYTES = 8
const TRAILER_BYTES = 32
const Kind = {
  simple: 0,
  integer: 1,
  real: 2,
  date: 3,
  data: 4,
  ascii: 5,
  utf16: 6,
  uid: 8,
  array: 10,
  dict: 13,
}

/** Where the characters of a string object lie. */
export interface StringSpan {
  start: number
  end: number
  isUtf16: boolean
}

const damaged = (cause: string): Error => new Error(`the binary data is damaged: ${cause}`)

/** The size of an object whose marker gives it, or `undefined` for the kinds that carry a length. */
function fixedSize(kind: number, info: number): number | undefined {
  if (kind === Kind.simple && (info === 8 || info === 9)) return 0
  if (kind === Kind.integer && info <= 4) return 2 ** info
  if (kind === Kind.real && (info === 2 || info === 3)) return 2 ** info
  if (kind === Kind.date && info === 3) return 8
  if (kind === Kind.uid && info <= 3) return info + 1
  if ([Kind.data, Kind.ascii, Kind.utf16, Kind.array, Kind.dict].includes(kind)) return undefined
  throw damaged(`0x${(kind * 16 + info).toString(16).padStart(2, '0')} is not a type of value`)
}

/** Throws unless the objects form a finite tree within the limits. Returns where its strings are. */
export function checkBinaryStructure(bytes: Buffer): StringSpan[] {
  const trailer = bytes.length - TRAILER_BYTES
  if (trailer <= HEADER_BYTES) throw damaged('the file is cut short')
  const uint = (start: number, size: number): number =>
    bytes.subarray(start, start + size).reduce((sum, byte) => sum * 256 + byte, 0)

  const offsetSize = uint(trailer + 6, 1)
  const referenceSize = uint(trailer + 7, 1)
  const objectCount = uint(trailer + 8, 8)
  const table = uint(trailer + 24, 8)
  const sizesFit = [offsetSize, referenceSize].every((size) => size >= 1 && size <= 8)
  if (!sizesFit || table + objectCount * offsetSize > trailer)
    throw damaged('its index is missing or cut short')
  if (objectCount > MAX_VALUES) throw tooMany()

  const count = valueCounter()
  const ancestors = new Set<number>()
  const strings: StringSpan[] = []
  let expandedBytes = 0

  function lengthAfter(offset: number, info: number): [length: number, start: number] {
    if (info < 15) return [info, offset + 1]
    const marker = uint(offset + 1, 1)
    if (marker < 0x10 || marker > 0x13) throw damaged('a length is not an integer')
    const size = 2 ** (marker - 0x10)
    return [uint(offset + 2, size), offset + 2 + size]
  }

  function visit(object: number, depth: number, isKey: boolean): void {
    if (object >= objectCount) throw damaged(`it refers to object ${object}, and has only ${objectCount}`)
    const offset = uint(table + object * offsetSize, offsetSize)
    if (offset < HEADER_BYTES || offset >= table) throw damaged(`object ${object} lies outside the file`)
    if (ancestors.has(offset)) throw new Error(`it has a reference cycle: object ${object} contains itself`)
    count(depth)

    const [kind, info] = [uint(offset, 1) >> 4, uint(offset, 1) & 15]
    const isString = kind === Kind.ascii || kind === Kind.utf16
    const isContainer = kind === Kind.array || kind === Kind.dict
    if (isKey && !isString) throw damaged('a dictionary key is not a string')
    const size = fixedSize(kind, info)
    const [length, start] = size === undefined ? lengthAfter(offset, info) : [size, offset + 1]
    const units = kind === Kind.utf16 || kind === Kind.dict ? 2 * length : length
    const end = start + units * (isContainer ? referenceSize : 1)
    if (end > table) throw damaged(`object ${object} is cut short`)

    if (isString) strings.push({ start, end, isUtf16: kind === Kind.utf16 })
    if (!isContainer) {
      expandedBytes += length
      if (expandedBytes > MAX_BYTES) throw tooLarge()
      return
    }
    ancestors.add(offset)
    for (let index = 0; index < units; index++) {
      visit(
        uint(start + index * referenceSize, referenceSize),
        depth + 1,
        kind === Kind.dict && index < length,
      )
    }
    ancestors.delete(offset)
  }

  visit(uint(trailer + 16, 8), 1, false)
  return strings
}
