// Reads OpenStep property lists and .strings files. The libraries for this form drop \U escapes, refuse `__proto__`,
// and cannot read a .strings file, which has no braces.
import { show } from '../common/printable'
import { Scanner } from './scanner'
import { dictionaryOf, type PlistValue } from './values'

/** Space or a comment. `\s` includes U+FEFF, so a second byte-order mark is space. */
const GAP = /\s+|\/\/.*|\/\*[^]*?(\*\/|$)/y
const BARE_STRING = /[\w$/:.-]+/y
const DATA = /<[\da-f\s]*>/iy
const ESCAPE = /\\(?:(?:U|u(?=[\da-fA-F]))([\da-fA-F]{0,4})|([0-7]{1,3})|([^]))/g
const namedEscapes: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

/** What the octal escapes from 200 stand for: the upper half of the NeXTSTEP character set. */
const NEXTSTEP =
  '\xa0ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖÙÚÛÜÝÞµ×÷©¡¢£⁄¥ƒ§¤’“«‹›ﬁﬂ®–†‡·¦¶•‚„”»…‰¬¿' +
  '¹ˋ´ˆ˜¯˘˙¨²˚¸³˝˛ˇ—±¼½¾àáâãäåçèéêëìÆíªîïðñŁØŒºòóôõöæùúûıüýłøœßþÿ'

const isQuotationMark = (character: string): boolean => character === '"' || character === "'"

function unescape(raw: string): string {
  return raw.replace(ESCAPE, (_, hex?: string, octal?: string, other: string = '') => {
    if (hex !== undefined) return String.fromCharCode(parseInt(`0${hex}`, 16))
    if (octal === undefined) return namedEscapes[other] ?? other
    const code = parseInt(octal, 8) % 256
    return code < 128 ? String.fromCharCode(code) : (NEXTSTEP[code - 128] ?? '\0')
  })
}

class OpenStepReader extends Scanner {
  readFile(onIgnored: (cause: string) => void): PlistValue {
    if (this.isStringsFile()) return this.readStringsFile(onIgnored)
    const value = this.readValue(1)
    if (this.peek() !== '') throw this.expected('the end of the file')
    return value
  }

  /** macOS keeps the entries before the first thing that cannot be a key, and drops the rest. */
  private readStringsFile(onIgnored: (cause: string) => void): PlistValue {
    this.count(1)
    const entries: [string, PlistValue][] = []
    while (this.isAtString()) entries.push(this.readEntry(2))
    const cause = this.notAString()
    while (this.accept(';'));
    if (/[\p{L}\p{N}]/u.test(this.text.slice(this.position))) onIgnored(cause.message)
    return dictionaryOf(entries)
  }

  private isStringsFile(): boolean {
    if (this.peek() === '') return true
    if ('{(<'.includes(this.peek())) return false
    this.readString()
    const isLoneString = this.peek() === ''
    this.position = 0
    return !isLoneString
  }

  private readValue(depth: number): PlistValue {
    this.count(depth)
    if (this.accept('{')) return this.readDictionary(depth)
    if (this.accept('(')) return this.readArray(depth)
    return this.peek() === '<' ? this.readData() : this.readString()
  }

  private readDictionary(depth: number): PlistValue {
    const entries: [string, PlistValue][] = []
    while (!this.accept('}')) {
      if (this.peek() === '') throw this.expected('"}"')
      entries.push(this.readEntry(depth + 1))
    }
    return dictionaryOf(entries)
  }

  private readEntry(depth: number): [string, PlistValue] {
    const key = this.readString()
    this.count(depth)
    // A key with no value stands for itself.
    const value = this.accept('=') ? this.readValue(depth) : key
    if (!this.accept(';')) throw this.expected(`";" to end the entry ${show(key)}`)
    return [key, value]
  }

  private readArray(depth: number): PlistValue {
    const values: PlistValue[] = []
    while (!this.accept(')')) {
      values.push(this.readValue(depth + 1))
      if (!this.accept(',') && this.peek() !== ')') throw this.expected('"," or ")"')
    }
    return Object.freeze(values)
  }

  private readData(): Uint8Array {
    const start = this.position
    const digits = this.match(DATA)?.replace(/[<>\s]/g, '')
    if (digits !== undefined && digits.length % 2 === 0) return new Uint8Array(Buffer.from(digits, 'hex'))
    this.position = start
    throw this.expected('pairs of hexadecimal digits between "<" and ">"')
  }

  private readString(): string {
    const string = this.matchString()
    if (string === undefined) throw this.notAString()
    return string
  }

  private isAtString(): boolean {
    this.peek()
    const start = this.position
    const isFound = this.matchString() !== undefined
    this.position = start
    return isFound
  }

  private matchString(): string | undefined {
    const mark = this.peek()
    if (!isQuotationMark(mark)) return this.match(BARE_STRING)
    const start = this.position + 1
    let end = start
    while (end < this.text.length && this.text[end] !== mark) end += this.text[end] === '\\' ? 2 : 1
    if (end >= this.text.length) return undefined
    this.position = end + 1
    this.assertDecoded(start)
    return unescape(this.text.slice(start, end))
  }

  private notAString(): Error {
    return isQuotationMark(this.peek())
      ? this.error('a string starts here and is never closed')
      : this.expected('a string in straight quotation marks')
  }

  /** Skips space and comments, and returns the next character, or `''` at the end of the file. */
  private peek(): string {
    while (this.match(GAP) !== undefined);
    return this.text.charAt(this.position)
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false
    this.position++
    return true
  }
}

/** Reads a property list in OpenStep form, or a .strings file. `onIgnored` gets the reason if text is left unread. */
export function parseOpenStepPlist(text: string, onIgnored: (cause: string) => void): PlistValue {
  return new OpenStepReader(text).readFile(onIgnored)
}
