import { randomBytes } from 'node:crypto'
import { parseBuffer, UID } from 'bplist-parser'
import { checkBinaryStructure } from './binary-structure'
import { dictionaryOf, type PlistValue } from './values'

const PROTO = '__proto__'

const encode = (text: string, asUtf16: boolean): Buffer =>
  asUtf16 ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text)

/** Whether a file is a property list in binary form. */
export function isBinaryPlist(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 7) === 'bplist0'
}

/** Reads a property list in binary form. */
export function parseBinaryPlist(original: Buffer): PlistValue {
  const bytes = Buffer.from(original)
  // macOS ignores the minor version; bplist-parser insists on 0.
  bytes.write('0', 7)

  // bplist-parser would assign this key, and so set a prototype. It sees an alias of the same length.
  const alias = randomBytes(PROTO.length).toString('base64').slice(0, PROTO.length)
  for (const { start, end, isUtf16 } of checkBinaryStructure(bytes)) {
    if (bytes.subarray(start, end).equals(encode(PROTO, isUtf16))) encode(alias, isUtf16).copy(bytes, start)
  }
  const restore = (text: string): string => (text === alias ? PROTO : text)

  function convert(value: unknown): PlistValue {
    if (typeof value === 'string') return restore(value)
    if (typeof value !== 'object' || value instanceof Date) return value as PlistValue
    if (value instanceof Uint8Array) return new Uint8Array(value)
    if (Array.isArray(value)) return Object.freeze(value.map(convert))
    // This is how the XML form spells the same value.
    if (value instanceof UID) return dictionaryOf([['CF$UID', value.UID]])
    return dictionaryOf(Object.entries(value ?? {}).map(([key, entry]) => [restore(key), convert(entry)]))
  }

  return convert(parseBuffer(bytes)[0])
}
