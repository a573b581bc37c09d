import { isAscii, isUtf8 } from 'node:buffer'
import { quote } from './quote'
import { lineAt } from './scanner'

type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be'

/** By byte-order mark, or else by the zeros round a first character that is ASCII. */
function wideEncoding(bytes: Buffer): WideEncoding | undefined {
  const start = bytes.toString('hex', 0, 4)
  if (/^(fffe|..00)0000/.test(start)) return 'utf-32le'
  if (/^0000(feff|00..)/.test(start)) return 'utf-32be'
  if (/^(fffe|..00)/.test(start)) return 'utf-16le'
  if (/^(feff|00..)/.test(start)) return 'utf-16be'
  return undefined
}

/** TextDecoder has no UTF-32. */
function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = ''
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    text += String.fromCodePoint(littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset))
  }
  return text
}

/** Unlike TextDecoder, and like macOS, this takes half of a pair, and ignores a last odd byte. */
function decodeUtf16(bytes: Buffer, littleEndian: boolean): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1))
  return (littleEndian ? units : units.swap16()).toString('utf16le')
}

/** Stands for bytes that are not UTF-8. Being half of a pair, it cannot come from any that are. */
const UNDECODED = '\udc80'

/** Bad bytes are marked and not refused, since XML may have them where nothing is read, as in a comment. */
function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString()
  const betweenRealReplacements = bytes.toString('latin1').split('\xef\xbf\xbd')
  return betweenRealReplacements
    .map((piece) => Buffer.from(piece, 'latin1').toString().replaceAll('\ufffd', UNDECODED))
    .join('\ufffd')
}

/** Throws if a stretch of what `decodeText` gave had bytes that are not UTF-8. */
export function demandDecoded(text: string, start: number, end: number): void {
  const index = text.slice(start, end).search(new RegExp(UNDECODED, 'u'))
  if (index >= 0)
    throw new Error(`line ${lineAt(text, start + index)} is not valid UTF-8; save the file as UTF-8`)
}

function declaredEncoding(bytes: Buffer): string {
  const declaration = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)/.exec(bytes.toString('latin1', 0, 1024))
  const name = declaration?.[1] ?? 'utf-8'
  // If a wide one was legible as single bytes, an editor has saved the file again without changing it.
  return /^utf[-_ ]?(8|16|32)/i.test(name) ? 'utf-8' : name
}

/** TextDecoder's name for an encoding. macOS is less particular about punctuation. */
function knownEncoding(name: string): string | undefined {
  const bare = name.replace(/[-_ ]/g, '')
  for (const label of [name, name.replace(/[_ ]/g, '-'), bare, bare.replace(/^macroman$/i, 'macintosh')]) {
    try {
      return new TextDecoder(label).encoding
    } catch {
      continue
    }
  }
  return undefined
}

function decodeLegacy(bytes: Buffer, name: string): string {
  const encoding = knownEncoding(name)
  if (encoding === undefined) {
    // macOS knows more encodings than Node, and they agree on ASCII.
    if (isAscii(bytes)) return bytes.toString()
    throw new Error(`it declares the unknown encoding ${quote(name)}; save it as UTF-8`)
  }
  const decoder = new TextDecoder(encoding, { fatal: true })
  try {
    // Streaming avoids a short cut in some Node releases that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    const text = new TextDecoder(encoding).decode(bytes)
    const line = lineAt(text, text.indexOf('\ufffd'))
    throw new Error(`line ${line} is not valid ${name.toUpperCase()}; save the file as UTF-8`)
  }
}

function decode(bytes: Buffer): string {
  const encoding = wideEncoding(bytes) ?? declaredEncoding(bytes)
  if (encoding === 'utf-8') return decodeUtf8(bytes)
  if (encoding.startsWith('utf-16')) return decodeUtf16(bytes, encoding === 'utf-16le')
  if (!encoding.startsWith('utf-32')) return decodeLegacy(bytes, encoding)
  try {
    return decodeUtf32(bytes, encoding === 'utf-32le')
  } catch {
    throw new Error('it is not valid UTF-32; save the file as UTF-8')
  }
}

/** The text of a file, with no byte-order mark. Line endings stay, since one inside a value is part of it. */
export function decodeText(bytes: Buffer): string {
  return decode(bytes).replace(/^\ufeff+/, '')
}
