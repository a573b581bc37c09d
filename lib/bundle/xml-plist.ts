import { DOMParser, type Element, Node } from '@xmldom/xmldom'
import { MAX_VALUES, tooMany, valueCounter } from './limits'
import { quote } from './quote'
import { dictionaryOf, type PlistValue } from './values'

const at = (node: Node, cause: string): Error => new Error(`line ${node.lineNumber ?? 1}: ${cause}`)

function parseInteger(text: string): number | bigint | undefined {
  const [, sign, digits] = /^([+-]?)(\d{1,40}|0x[\da-f]{1,32})$/i.exec(text) ?? []
  if (digits === undefined) return undefined
  const value = sign === '-' ? -BigInt(digits) : BigInt(digits)
  return Number.isSafeInteger(Number(value)) ? Number(value) : value
}

function parseReal(text: string): number | undefined {
  if (/^nan$/i.test(text)) return NaN
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined
}

function parseDate(text: string): Date | undefined {
  const date = new Date(text)
  // Comparing the text refuses 30 February, which Date would carry into March.
  return !Number.isNaN(date.getTime()) && date.toISOString().replace('.000', '') === text ? date : undefined
}

function parseData(text: string): Uint8Array | undefined {
  const base64 = text.replace(/\s+/g, '')
  return /^[A-Za-z\d+/]*={0,2}$/.test(base64) ? new Uint8Array(Buffer.from(base64, 'base64')) : undefined
}

const scalars = new Map<string, [parse: (text: string) => PlistValue | undefined, expected: string]>([
  ['integer', [parseInteger, 'a whole number']],
  ['real', [parseReal, 'a number such as 1.5']],
  ['date', [parseDate, 'a date such as 2024-01-31T09:00:00Z']],
  ['data', [parseData, 'Base64']],
  ['true', [(text) => (text === '' ? true : undefined), 'nothing']],
  ['false', [(text) => (text === '' ? false : undefined), 'nothing']],
])

const isElement = (node: Node): node is Element => node.nodeType === Node.ELEMENT_NODE

function textOf(element: Element): string {
  const child = [...element.childNodes].find(isElement)
  if (child) throw at(child, `<${element.tagName}> holds an element; write "<" in text as &lt;`)
  return element.textContent ?? ''
}

function childrenOf(element: Element): Element[] {
  const nodes = [...element.childNodes]
  const isText = (node: Node): boolean =>
    [Node.TEXT_NODE, Node.CDATA_SECTION_NODE].some((type) => type === node.nodeType)
  const stray = nodes.find((node) => isText(node) && node.nodeValue?.trim())
  if (stray) throw at(stray, `the text ${quote(stray.nodeValue?.trim() ?? '')} needs a <key> or <string>`)
  return nodes.filter(isElement)
}

function readRoot(root: Element): PlistValue {
  const count = valueCounter()

  function* entriesOf(dict: Element, depth: number): Generator<[string, PlistValue]> {
    const children = childrenOf(dict)[Symbol.iterator]()
    for (const key of children) {
      if (key.tagName !== 'key') throw at(key, `<${key.tagName}> in a <dict> needs a <key> before it`)
      const value: Element | undefined = children.next().value
      if (!value || value.tagName === 'key') throw at(key, `the key ${quote(textOf(key))} has no value`)
      count(depth)
      yield [textOf(key), read(value, depth)]
    }
  }

  function read(element: Element, depth: number): PlistValue {
    count(depth)
    const tag = element.tagName
    if (tag === 'string') return textOf(element)
    if (tag === 'dict') return dictionaryOf(entriesOf(element, depth + 1))
    if (tag === 'array') return Object.freeze(childrenOf(element).map((child) => read(child, depth + 1)))
    const scalar = scalars.get(tag)
    if (!scalar) throw at(element, `<${tag}> is not a property list value`)
    const [parse, expected] = scalar
    const text = textOf(element).trim()
    const value = parse(text)
    if (value === undefined) throw at(element, `<${tag}> holds ${quote(text)}; it must hold ${expected}`)
    return value
  }

  const [value, extra] = root.tagName === 'plist' ? childrenOf(root) : [root]
  if (!value || extra) throw at(extra ?? root, '<plist> must hold exactly one value')
  return read(value, 1)
}

/** Stops a file of nothing but tags before a tree is built for it. A value takes two tags, and may have a comment. */
function checkTagCount(text: string): void {
  let tags = 0
  for (let index = text.indexOf('<'); index >= 0; index = text.indexOf('<', index + 1)) {
    if (++tags > 3 * MAX_VALUES) throw tooMany()
  }
}

/** Reads a property list in XML form. */
export function parseXmlPlist(text: string): PlistValue {
  checkTagCount(text)
  const start = text.search(/\S/)
  let problem: string | undefined
  const parser = new DOMParser({
    // The default also turns U+0085 and U+2028 into line feeds, which changes strings.
    normalizeLineEndings: (source) => source,
    onError(level, message, context: { locator?: { lineNumber?: number } }) {
      if (level === 'warning' && message.includes('replacement character')) return
      problem ??= `line ${context.locator?.lineNumber || 1}: ${message.slice(0, 200)}`
      throw new Error(problem)
    },
  })
  if (/<!ENTITY\s/.test(text.slice(0, Math.max(0, text.search(/<(plist|dict|array)[\s>]/))))) {
    throw new Error('it declares an XML entity, which could expand without limit; write the text in place')
  }
  let root: Element | null
  try {
    // macOS allows blank lines before the declaration. Moving them after it keeps the line numbers.
    const body = text
      .slice(start)
      .replace(/^<\?xml[^>]*>|^/, (declaration) => declaration + text.slice(0, start))
    root = parser.parseFromString(body, 'text/xml').documentElement
  } catch (cause) {
    throw new Error(problem ?? String(cause), { cause })
  }
  if (!root) throw new Error('it has no <plist> element')
  return readRoot(root)
}
