// The JavaScript types of D-Bus signatures, and checks of the values that are sent and received.
import { boolean, checked, plainString, wholeNumber } from '../../common/rules'
import type { Reference } from '../../protocol/reference'

type Dictionary = Record<string, string>
type Box = [x: number, y: number, width: number, height: number]

/** One node in an app's answer to `Cache.GetItems`. */
export type CacheItem = [
  node: Reference,
  application: Reference,
  parent: Reference,
  index: number,
  childCount: number,
  interfaces: string[],
  name: string,
  role: number,
  description: string,
  states: number[],
]

/** The JavaScript type of a reply, by its D-Bus signature. Several values become a tuple. */
export interface Replies {
  '': undefined
  b: boolean
  d: number
  i: number
  n: number
  u: number
  o: string
  s: string
  v: unknown
  ii: [number, number]
  iiii: Box
  '(iiii)': Box
  '(ii)': [number, number]
  '(so)': Reference
  ai: number[]
  au: number[]
  as: string[]
  sii: [string, number, number]
  biiiib: [boolean, number, number, number, number, boolean]
  'a(so)': Reference[]
  'a(iisv)': [number, number, string, unknown][]
  'a(ua(so))': [number, Reference[]][]
  'a((so)i(so)ib)': [Reference, number, Reference, number, boolean][]
  'a{ss}': Dictionary
  'a{ss}ii': [Dictionary, number, number]
  'a{sv}': Record<string, unknown>
  'a((so)(so)(so)iiassusau)': CacheItem[]
}

const isNumber = (value: unknown): boolean => typeof value === 'number'
const isString = (value: unknown): boolean => typeof value === 'string'
const isPairOf = (isItem: (value: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.length === 2 && value.every(isItem)

/** Tests of a property's type, by signature. A property arrives in a variant, which could hold anything. */
export const propertyTests = {
  d: isNumber,
  i: isNumber,
  s: isString,
  '(ii)': isPairOf(isNumber),
  '(so)': isPairOf(isString),
}

/** Checks a call's simple arguments, because a bad one would be rounded or would cost the connection. */
export function checkArguments(member: string, signature: string, values: readonly unknown[]): void {
  if (!/^[ius]+$|^[iu]b$/.test(signature)) return
  values.forEach((value, index) => {
    const what = `Argument ${index + 1} of ${member}`
    if (signature[index] === 's') plainString(what, value)
    else if (signature[index] === 'b') checked(what, value, boolean)
    else wholeNumber(what, value, -(2 ** 31))
  })
}
