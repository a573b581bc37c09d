// Reads XML property lists as CoreFoundation does, which takes much that an XML parser must refuse.
import { show } from '../common/printable'
import { Scanner } from './scanner'
import { dictionaryOf, integerOf, type PlistValue } from './values'

function parseInteger(text: string): number | bigint | undefined {
  const [, sign, hex = '', digits] = /^([+-]?)\s*(0x)?([\da-f]+)$/i.exec(text) ?? []
  const significant = digits?.replace(/^0+(?=.)/, '')
  if (significant === undefined || significant.length > 40 || (!hex && /\D/.test(significant)))
    return undefined
  return integerOf(BigInt(hex + significant) * (sign === '-' ? -1n : 1n))
}

function parseReal(text: string): number | undefined {
  if (/^nan$/i.test(text)) return NaN
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined
}

/** Reads a date. A field that is too large carries over, so 30 February is in March. */
function parseDate(text: string): Date | undefined {
  const fields = /^([+-]?\d+)-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d(?:\.\d{3})?)Z$/.exec(text)
  if (!fields) return undefined
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = fields.slice(1).map(Number)
  const midnight = new Date(0).setUTCFullYear(year, month - 1, day)
  const date = new Date(midnight + Math.round(((hour * 60 + minute) * 60 + second) * 1000))
  return Number.isNaN(date.getTime()) ? undefined : date
}

/** Reads Base64. Stray ASCII characters are skipped, and padding may come in the middle. */
function parseData(text: string): Uint8Array | undefined {
  if (/[^\p{ASCII}\s]/u.test(text)) return undefined
  const runs = text.replace(/[^A-Za-z\d+/=]/g, '').split(/=+/)
  return new Uint8Array(Buffer.concat(runs.map((run) => Buffer.from(run, 'base64'))))
}

type Scalar = [parse: (text: string) => PlistValue | undefined, expected: string]

/** How to read each element that is neither a string nor a container. */
const scalars: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ['integer', [parseInteger, 'a whole number']],
  ['real', [parseReal, 'a number such as 1.5']],
  ['date', [parseDate, 'a date such as 2024-01-31T09:00:00Z']],
  ['data', [parseData, 'Base64']],
  ['true', [(text) => (text === '' ? true : undefined), 'nothing']],
  ['false', [(text) => (text === '' ? false : undefined), 'nothing']],
])

/** `\s` includes U+FEFF, so a second byte-order mark is space. */
const SPACE = /\s+/y
const TEXT = /[^<&]+|&(?!#?\w)/y
const WELL_FORMED_TAG = /<\w+(\s+[\w:.-]+\s*=\s*("[^"<]*"|'[^'<]*'))*\s*\/?>/y
const OPEN_TAG = /<[^\s<>/!?][^>]*>/y
const CLOSE_TAG = /<\/[^\s<>]*\s*>/y
const WELL_FORMED_DOCTYPE = /<!DOCTYPE[^[>"']*(("[^"<]*"|'[^'<]*')[^[>"']*)*(\[[^]*?\]\s*)?>/y
const DOCTYPE = /<!DOCTYPE[^[>]*>/y
const ENTITY = /&(lt|gt|amp|apos|quot|#\d+|#x[\da-fA-F]+);/y
const namedEntities: Record<string, string> = { lt: '<', gt: '>', amp: '&', apos: "'", quot: '"' }

interface Tag {
  name: string
  isEmpty: boolean
  start: number
}

class XmlReader extends Scanner {
  /** Reads the first element, and ignores whatever follows it. */
  readFile(): PlistValue {
    for (this.skipGaps(); this.isAt('<!DOCTYPE'); this.skipGaps()) {
      const doctype = this.match(WELL_FORMED_DOCTYPE) ?? this.match(DOCTYPE)
      if (doctype === undefined) throw this.error('a DOCTYPE starts here and is never closed')
      if (doctype.includes('<!ENTITY'))
        throw new Error(
          'it declares an XML entity, which could expand without limit; write the text in place',
        )
    }
    const root = this.readOpenTag('<plist>')
    return root.name === 'plist' ? this.readOnlyChild(root, 1) : this.readValue(root, 1)
  }

  private readValue(tag: Tag, depth: number): PlistValue {
    this.count(depth)
    if (tag.name === 'string' || tag.name === 'key') return this.readText(tag)
    if (tag.name === 'dict') return dictionaryOf(this.entriesOf(tag, depth + 1))
    if (tag.name === 'plist') return this.readOnlyChild(tag, depth + 1)
    if (tag.name === 'array')
      return Object.freeze(Array.from(this.childrenOf(tag), (child) => this.readValue(child, depth + 1)))
    const scalar = scalars.get(tag.name)
    if (!scalar) throw this.error(`<${tag.name.slice(0, 60)}> is not a property list value`, tag.start)
    const [parse, expected] = scalar
    const text = this.readText(tag).trim()
    const value = parse(text)
    if (value !== undefined) return value
    throw this.error(`<${tag.name}> holds ${show(text)}; it must hold ${expected}`, tag.start)
  }

  private readOnlyChild(plist: Tag, depth: number): PlistValue {
    const children = this.childrenOf(plist)
    const first = children.next().value
    const value = first && this.readValue(first, depth)
    const extra = children.next().value
    if (value !== undefined && !extra) return value
    throw this.error('<plist> must hold exactly one value', (extra ?? plist).start)
  }

  private *entriesOf(dict: Tag, depth: number): Generator<[string, PlistValue]> {
    const children = this.childrenOf(dict)
    // A <key> may serve as a string, so a missing value shows only one element later.
    let suspect: [name: string, tag: Tag] | undefined
    const lacksValue = (name: string, { start }: Tag): Error =>
      this.error(`the key ${show(name)} has no value`, start)
    for (const key of children) {
      if (key.name !== 'key') {
        if (suspect) throw lacksValue(...suspect)
        throw this.error(`<${key.name.slice(0, 60)}> in a <dict> needs a <key> before it`, key.start)
      }
      this.count(depth)
      const name = this.readText(key)
      const value = children.next().value
      if (!value) throw lacksValue(name, key)
      suspect = value.name === 'key' ? [name, key] : undefined
      yield [name, this.readValue(value, depth)]
    }
  }

  /** Yields each child's opening tag. The caller must read the rest of one child before it asks for the next. */
  private *childrenOf(parent: Tag): Generator<Tag, undefined> {
    if (parent.isEmpty) return
    for (this.skipGaps(); !this.isAt('</'); this.skipGaps()) {
      const start = this.position
      const stray = this.match(TEXT)
      if (stray) throw this.error(`the text ${show(stray.trim())} needs a <key> or <string>`, start)
      yield this.readOpenTag(`a value or </${parent.name}>`)
    }
    this.readCloseTag(parent)
  }

  private readText(tag: Tag): string {
    if (tag.isEmpty) return ''
    let text = ''
    for (;;) {
      const start = this.position
      const piece = this.match(TEXT) ?? this.readBetween('<![CDATA[', ']]>', 'a CDATA section')
      if (piece !== undefined) {
        this.assertDecoded(start)
        text += piece
      } else if (this.isAt('&')) text += this.readEntity()
      else if (!this.skipComment()) break
    }
    if (this.isAt('<') && !this.isAt('</'))
      throw this.error(`<${tag.name}> holds an element; close it first, or write "<" in text as &lt;`)
    this.readCloseTag(tag)
    return text
  }

  private readEntity(): string {
    const start = this.position
    const name = this.match(ENTITY)?.slice(1, -1)
    if (name === undefined) throw this.error('"&" starts no known entity; write it as &amp;')
    const code = Number(name.replace('#', '0'))
    if (code > 0x10ffff) throw this.error(`the entity ${show(name)} is not a character`, start)
    return namedEntities[name] ?? String.fromCodePoint(code)
  }

  /** Reads an opening tag. Its attributes are ignored, and need not be well formed. */
  private readOpenTag(wanted: string): Tag {
    const start = this.position
    const tag = this.match(WELL_FORMED_TAG) ?? this.match(OPEN_TAG)
    if (tag === undefined) throw this.expected(wanted)
    return { name: tag.slice(1, tag.search(/\s|\/?>/)), isEmpty: tag.endsWith('/>'), start }
  }

  private readCloseTag({ name }: Tag): void {
    const start = this.position
    if (this.match(CLOSE_TAG)?.slice(2, -1).trim() === name) return
    this.position = start
    throw this.expected(`</${name}>`)
  }

  private skipGaps(): void {
    while (this.match(SPACE) !== undefined || this.skipComment());
  }

  /** Skips a comment. The XML declaration and other instructions count as comments, wherever they are. */
  private skipComment(): boolean {
    return (
      (this.readBetween('<!--', '-->', 'a comment') ?? this.readBetween('<?', '?>', '"<?"')) !== undefined
    )
  }

  private readBetween(opener: string, closer: string, what: string): string | undefined {
    if (!this.isAt(opener)) return undefined
    const start = this.position + opener.length
    const end = this.text.indexOf(closer, start)
    if (end < 0) throw this.error(`${what} starts here and is never closed`)
    this.position = end + closer.length
    return this.text.slice(start, end)
  }
}

/** Reads a property list in XML form. */
export function parseXmlPlist(text: string): PlistValue {
  return new XmlReader(text).readFile()
}
