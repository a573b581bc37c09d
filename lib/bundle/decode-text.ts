import { quote } from './quote'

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
  for (let offset = 0; offset < bytes.length; offset += 4) {
    text += String.fromCodePoint(littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset))
  }
  return text
}

function declaredEncoding(bytes: Buffer): string {
  const declaration = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)/.exec(bytes.toString('latin1', 0, 200))
  const name = declaration?.[1] ?? 'utf-8'
  // The declaration was legible as single bytes, so an editor has saved the file again without changing it.
  return /^utf-?(16|32)/i.test(name) ? 'utf-8' : name
}

function strictDecoder(encoding: string): { decode(bytes: Buffer, options: { stream: boolean }): string } {
  try {
    return new TextDecoder(encoding, { fatal: true })
  } catch {
    throw new Error(`it declares the unknown encoding ${quote(encoding)}; save it as UTF-8`)
  }
}

function decodeNarrowOrUtf16(bytes: Buffer, encoding: string): string {
  const decoder = strictDecoder(encoding)
  try {
    // Streaming avoids a short cut in some Node releases that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode(Buffer.alloc(0), { stream: false })
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1).join().split('\n').length
    throw new Error(`line ${line} is not valid ${encoding.toUpperCase()}; save the file as UTF-8`)
  }
}

function decode(bytes: Buffer): string {
  const encoding = wideEncoding(bytes) ?? declaredEncoding(bytes)
  if (!encoding.startsWith('utf-32')) return decodeNarrowOrUtf16(bytes, encoding)
  try {
    return decodeUtf32(bytes, encoding === 'utf-32le')
  } catch {
    throw new Error('it is not valid UTF-32; save the file as UTF-8')
  }
}

/** The text of a file, with no byte-order mark and with every line ending as `\n`. */
export function decodeText(bytes: Buffer): string {
  return decode(bytes)
    .replace(/^\ufeff+/, '')
    .replace(/\r\n?/g, '\n')
}
