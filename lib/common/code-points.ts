const surrogatePairs = /[\ud800-\udbff][\udc00-\udfff]/g

/** A lone surrogate counts as one, like the U+FFFD that clients get for it. */
export function countCodePoints(text: string): number {
  let count = text.length
  for (surrogatePairs.lastIndex = 0; surrogatePairs.test(text);) count--
  return count
}

/** Whether an index falls between the halves of a surrogate pair. */
export function splitsPair(text: string, index: number): boolean {
  return (text.charCodeAt(index - 1) & 0xfc00) === 0xd800 && (text.charCodeAt(index) & 0xfc00) === 0xdc00
}

/** The string index of a code-point offset. */
export function indexOfCodePoint(text: string, offset: number): number {
  let index = offset
  for (surrogatePairs.lastIndex = 0; surrogatePairs.test(text) && surrogatePairs.lastIndex - 2 < index;)
    index++
  return index
}

/** For a word or a character, a loop is quicker than a search. */
function isPlain(text: string): boolean {
  if (text.length > 32) return false
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === 0 || code >= 0xd800) return false
  }
  return true
}

/** Replaces what UTF-8 and C strings cannot carry, one for one. */
export function toTransportable(text: string): string {
  if (isPlain(text)) return text
  return text.replace(/[\0\p{Cs}]/gu, '\ufffd')
}

/** The whole characters that fit in this many UTF-8 bytes. A negative length means all of them. */
export function firstBytes(text: string, length: number): string {
  if (length < 0 || length >= Buffer.byteLength(text)) return text
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(length)).read)
}
