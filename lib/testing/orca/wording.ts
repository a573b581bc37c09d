// Compares text as a person reads or hears it.
import { show } from '../../common/printable'
import { squeezed } from '../locators/naming'
import type { TextMatch } from '../locators/queries'

// A soft hyphen, breaks and joins with no width, marks of direction, and the choice of an emoji's style.
const unseen = /[\u00ad\u200b\u2060\ufeff\p{Bidi_Control}]|\ufe0e|\ufe0f/gu

/** Text without what does not show, with its accents composed and its white space squeezed. */
export function asRead(text: string): string {
  return squeezed(text.replace(unseen, '').normalize())
}

let segmenter: Intl.Segmenter | undefined

function isWordEdge(text: string, at: number): boolean {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' })
  if ((segmenter.segment(text).containing(at)?.index ?? at) === at) return true
  // Unicode keeps "notes.txt" together, as it does "6.2".
  return /\p{L}[.:_]|[.:_]\p{L}/u.test(text.slice(at - 1, at + 1))
}

const negation = /(?:(?:^|[^\p{L}\p{N}])(?:(?:not|no|partially) |(?:non|un)[- ])|n['’]t )$/iu
const minusSign = /(?:^|[^\p{L}\p{N}])(?:minus |[-−])$/iu
const longestNegation = 12

/** Whether an utterance or a line of braille matches a pattern, or has these whole words and does not negate them. */
export function isHeard(utterance: string, expected: TextMatch): boolean {
  const text = asRead(utterance)
  if (typeof expected !== 'string') return utterance.search(expected) >= 0 || text.search(expected) >= 0
  const words = asRead(expected)
  for (let at = text.indexOf(words); at >= 0 && at < text.length; at = text.indexOf(words, at + 1)) {
    const before = text.slice(Math.max(0, at - longestNegation), at)
    const isNegated = negation.test(before) || (/^\d/.test(words) && minusSign.test(before))
    if (!isNegated && isWordEdge(text, at) && isWordEdge(text, at + words.length)) return true
  }
  return false
}

/** Gives `expected` if it is a pattern, or a string with something to hear in it. */
export function checkWords(method: string, expected: unknown): TextMatch {
  if (expected instanceof RegExp || (typeof expected === 'string' && asRead(expected) !== '')) return expected
  throw new TypeError(`${method} was given ${show(expected)}; pass some words or a RegExp`)
}
