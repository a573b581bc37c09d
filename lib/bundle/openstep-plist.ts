// Written here because the libraries that read this form drop \U escapes, refuse `__proto__`, and cannot read
// a .strings file, which has no braces.
import { valueCounter } from './limits'
import { quote } from './quote'
import { dictionaryOf, type PlistValue } from './values'

const GAP = /\s+|\/\/.*|\/\*[^]*?\*\//y
const BARE_STRING = /[\w$/:.-]+/y
const DATA = /<[\da-f\s]*>/iy
const ESCAPE = /\\(?:[Uu]([\da-fA-F]{1,4})|([0-7]{1,3})|([^]))/g
const namedEscapes: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

class OpenStepReader {
  private position = 0
  private readonly count = valueCounter()

  constructor(private readonly text: string) {}

  readFile(): PlistValue {
    if (this.isStringsFile()) return this.readDictionary('', 1)
    const value = this.readValue(1)
    if (this.peek() !== '') throw this.expected('the end of the file')
    return value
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
    if (this.accept('{')) return this.readDictionary('}', depth)
    this.count(depth)
    if (this.accept('(')) return this.readArray(depth)
    return this.peek() === '<' ? this.readData() : this.readString()
  }

  private readDictionary(closer: string, depth: number): PlistValue {
    this.count(depth)
    const entries: [string, PlistValue][] = []
    while (!this.accept(closer)) {
      if (this.peek() === '') throw this.expected('"}"')
      const key = this.readString()
      this.count(depth + 1)
      // A key with no value stands for itself.
      entries.push([key, this.accept('=') ? this.readValue(depth + 1) : key])
      if (!this.accept(';')) throw this.expected(`";" to end the entry ${quote(key)}`)
    }
    return dictionaryOf(entries)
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
    const mark = this.peek()
    if (mark !== '"' && mark !== "'") {
      const bare = this.match(BARE_STRING)
      if (bare === undefined) throw this.expected('a string in straight quotation marks')
      return bare
    }
    let end = this.position + 1
    while (end < this.text.length && this.text[end] !== mark) end += this.text[end] === '\\' ? 2 : 1
    if (end >= this.text.length) throw this.error('a string starts here and is never closed')
    const value = this.unescape(this.text.slice(this.position + 1, end))
    this.position = end + 1
    return value
  }

  private unescape(raw: string): string {
    return raw.replace(ESCAPE, (escape, hex?: string, octal?: string, other: string = '') => {
      if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16))
      if (octal === undefined) return namedEscapes[other] ?? other
      const code = parseInt(octal, 8)
      if (code < 128) return String.fromCharCode(code)
      throw this.error(`${escape} is in the NeXTSTEP character set; write the character itself, or \\Uxxxx`)
    })
  }

  /** The next character that is not space or a comment, or `''` at the end. */
  private peek(): string {
    while (this.match(GAP) !== undefined);
    if (this.text.startsWith('/*', this.position))
      throw this.error('a comment starts here and is never closed')
    return this.text.charAt(this.position)
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false
    this.position += character.length
    return true
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position
    const found = pattern.exec(this.text)?.[0]
    this.position += found?.length ?? 0
    return found
  }

  private expected(wanted: string): Error {
    const rest = this.text.slice(this.position, this.position + 20).split('\n')[0]
    return this.error(`expected ${wanted}, but found ${rest ? quote(rest) : 'the end of the file'}`)
  }

  private error(cause: string): Error {
    return new Error(`line ${this.text.slice(0, this.position).split('\n').length}: ${cause}`)
  }
}

/** Reads a property list in OpenStep form, or a .strings file. */
export function parseOpenStepPlist(text: string): PlistValue {
  return new OpenStepReader(text).readFile()
}
