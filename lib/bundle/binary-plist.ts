// Reads binary property lists. The libraries for this form trust their input: they follow cycles, expand shared
// objects and read past the end. They also refuse sets, which macOS reads.
import { isUtf8 } from 'node:buffer'
import { dictionaryOf, integerOf, MAX_BYTES, type PlistValue, tooLarge, valueCounter } from './values'

const HEADER_BYTES = 8
const TRAILER_BYTES = 32
const EPOCH = Date.UTC(2001, 0, 1)
// prettier-ignore
const Kind = {
  simple: 0, integer: 1, real: 2, date: 3, data: 4, ascii: 5, utf16: 6, uid: 8, array: 10, set: 12, dict: 13,
}
const containers = [Kind.array, Kind.set, Kind.dict]

const damaged = (cause: string): Error => new Error(`the binary data is damaged: ${cause}`)
const unsigned = (bytes: Buffer): number => bytes.reduce((sum, byte) => sum * 256 + byte, 0)

/** The size of an object whose marker gives it, or `undefined` for the kinds that carry a length. */
function fixedSize(kind: number, info: number): number | undefined {
  if (kind === Kind.simple && [0, 8, 9].includes(info)) return 0
  if (kind === Kind.integer && info <= 4) return 2 ** info
  if (kind === Kind.real && (info === 2 || info === 3)) return 2 ** info
  if (kind === Kind.date && info === 3) return 8
  if (kind === Kind.uid) return info + 1
  if ([Kind.data, Kind.ascii, Kind.utf16, ...containers].includes(kind)) return undefined
  throw damaged(`0x${(kind * 16 + info).toString(16).padStart(2, '0')} is not a type of value`)
}

/** Decodes an object that is not a container. The format's null gives `undefined`. */
function scalarOf(kind: number, info: number, body: Buffer): PlistValue | undefined {
  switch (kind) {
    case Kind.simple:
      return info === 0 ? undefined : info === 9
    case Kind.integer:
      if (body.length < 8) return unsigned(body)
      return integerOf(BigInt.asIntN(8 * body.length, BigInt(`0x${body.toString('hex')}`)))
    case Kind.real:
      return body.length === 4 ? body.readFloatBE() : body.readDoubleBE()
    case Kind.date:
      return new Date(EPOCH + 1000 * body.readDoubleBE())
    case Kind.ascii:
      return body.toString(isUtf8(body) ? 'utf8' : 'latin1')
    case Kind.utf16:
      return Buffer.from(body).swap16().toString('utf16le')
    case Kind.uid:
      // The XML form spells a UID as this dictionary.
      return dictionaryOf([['CF$UID', unsigned(body)]])
    default:
      return new Uint8Array(body)
  }
}

/** Makes a dictionary from its keys followed by its values. Of two equal keys the first counts. */
function dictionaryFrom(members: (PlistValue | undefined)[]): PlistValue {
  const entries = new Map<string, PlistValue>()
  members.slice(members.length / 2).forEach((value, index) => {
    const key = members[index]
    if (typeof key === 'string' && value !== undefined && !entries.has(key)) entries.set(key, value)
  })
  return dictionaryOf(entries)
}

/** Whether a file is a property list in binary form. macOS ignores the minor version. */
export function isBinaryPlist(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 7) === 'bplist0'
}

/** Reads a property list in binary form. Nulls, and entries whose key is not a string, are left out. */
export function parseBinaryPlist(bytes: Buffer): PlistValue {
  const trailer = bytes.length - TRAILER_BYTES
  if (trailer <= HEADER_BYTES) throw damaged('the file is cut short')
  const uint = (start: number, size: number): number => unsigned(bytes.subarray(start, start + size))

  const offsetSize = uint(trailer + 6, 1)
  const referenceSize = uint(trailer + 7, 1)
  const objectCount = uint(trailer + 8, 8)
  const table = uint(trailer + 24, 8)
  if (offsetSize === 0 || referenceSize === 0 || table + objectCount * offsetSize > trailer)
    throw damaged('its index is missing or cut short')

  const count = valueCounter()
  const ancestors = new Set<number>()
  let expandedBytes = 0

  function lengthAfter(offset: number, info: number): [length: number, start: number] {
    if (info < 15) return [info, offset + 1]
    const marker = uint(offset + 1, 1)
    if (marker < 0x10 || marker > 0x14) throw damaged('a length is not an integer')
    const size = 2 ** (marker - 0x10)
    return [uint(offset + 2, size), offset + 2 + size]
  }

  function read(object: number, depth: number, isKey: boolean): PlistValue | undefined {
    if (object >= objectCount) throw damaged(`it refers to object ${object}, and has only ${objectCount}`)
    const offset = uint(table + object * offsetSize, offsetSize)
    if (offset < HEADER_BYTES || offset >= table) throw damaged(`object ${object} lies outside the file`)
    if (ancestors.has(offset)) throw new Error(`it has a reference cycle: object ${object} contains itself`)
    count(depth)

    const [kind, info] = [uint(offset, 1) >> 4, uint(offset, 1) & 15]
    const isContainer = containers.includes(kind)
    if (isKey && isContainer) throw damaged('a dictionary key is not a string')
    const size = fixedSize(kind, info)
    const [length, start] = size === undefined ? lengthAfter(offset, info) : [size, offset + 1]
    const units = kind === Kind.utf16 || kind === Kind.dict ? 2 * length : length
    const end = start + units * (isContainer ? referenceSize : 1)
    if (end > table) throw damaged(`object ${object} is cut short`)

    if (!isContainer) {
      expandedBytes += length
      if (expandedBytes > MAX_BYTES) throw tooLarge()
      return scalarOf(kind, info, bytes.subarray(start, end))
    }
    ancestors.add(offset)
    const members = Array.from({ length: units }, (_, index) =>
      read(
        uint(start + index * referenceSize, referenceSize),
        depth + 1,
        kind === Kind.dict && index < length,
      ),
    )
    ancestors.delete(offset)
    if (kind === Kind.dict) return dictionaryFrom(members)
    return Object.freeze(members.filter((member) => member !== undefined))
  }

  return read(uint(trailer + 16, 8), 1, false) ?? dictionaryOf([])
}
