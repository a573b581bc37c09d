// The text of each XML element that is neither a string nor a container, as CoreFoundation takes it.
import { integerOf, type PlistValue } from './values'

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

/** A field that is too large carries over, so that 30 February is in March. */
function parseDate(text: string): Date | undefined {
  const fields = /^([+-]?\d+)-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d(?:\.\d{3})?)Z$/.exec(text)
  if (!fields) return undefined
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = fields.slice(1).map(Number)
  const midnight = new Date(0).setUTCFullYear(year, month - 1, day)
  const date = new Date(midnight + Math.round(((hour * 60 + minute) * 60 + second) * 1000))
  return Number.isNaN(date.getTime()) ? undefined : date
}

/** Any other ASCII character is passed over, and padding may come in the middle. */
function parseData(text: string): Uint8Array | undefined {
  if (/[^\p{ASCII}\s]/u.test(text)) return undefined
  const runs = text.replace(/[^A-Za-z\d+/=]/g, '').split(/=+/)
  return new Uint8Array(Buffer.concat(runs.map((run) => Buffer.from(run, 'base64'))))
}

type Scalar = [parse: (text: string) => PlistValue | undefined, expected: string]

export const scalars: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ['integer', [parseInteger, 'a whole number']],
  ['real', [parseReal, 'a number such as 1.5']],
  ['date', [parseDate, 'a date such as 2024-01-31T09:00:00Z']],
  ['data', [parseData, 'Base64']],
  ['true', [(text) => (text === '' ? true : undefined), 'nothing']],
  ['false', [(text) => (text === '' ? false : undefined), 'nothing']],
])
