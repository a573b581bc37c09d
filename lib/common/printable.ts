import { inspect } from 'node:util'

const shortEscapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

// Controls drive a terminal; line separators and direction overrides let a name pose as other output.
const unsafe = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Text from an app, a file or an error, on one line and safe for a terminal. */
export function printable(text: string): string {
  return text.replace(unsafe, (character) => shortEscapes[character] ?? unicodeEscape(character))
}

/** The same for text of several lines, each indented. */
export function printableLines(text: string): string {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => `  ${printable(line)}`)
    .join('\n')
}

/** JSON that is safe for a terminal: `JSON.stringify` leaves DEL and the C1 controls raw. */
export function printableJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, null, indent)
  return json.replace(unsafe, (character) => (character === '\n' ? character : unicodeEscape(character)))
}

/** Text in double quotes, safe for a terminal. */
export function quoted(text: string): string {
  return printableJson(text)
}

/** A short rendering of any value, for an error message. */
export function show(value: unknown): string {
  try {
    if (typeof value === 'string') return quoted(value.length > 60 ? `${value.slice(0, 60)}…` : value)
    if (value instanceof Error) return `${value.name}: ${value.message}`
    if (value instanceof Promise) return 'a promise'
    if (typeof value === 'function') return value.name ? `the function ${value.name}` : 'a function'
    const kind: unknown = typeof value === 'object' ? value?.constructor : undefined
    if (typeof kind === 'function' && kind !== Object && kind !== Array) return `an instance of ${kind.name}`
    return inspect(value, { depth: 0, maxArrayLength: 5, maxStringLength: 20, breakLength: Infinity })
  } catch {
    return 'a value that cannot be shown'
  }
}
