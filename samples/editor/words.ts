// Spelling and completion, from short lists. A real editor would ask a dictionary.
import type { TextRange } from 'gtk-access/gtk3'

export interface Word extends TextRange {
  text: string
}

const corrections = new Map([
  ['definately', ['definitely', 'defiantly']],
  ['recieve', ['receive', 'relieve']],
  ['rehersal', ['rehearsal', 'reversal']],
  ['rythm', ['rhythm']],
  ['seperate', ['separate', 'desperate']],
  ['teh', ['the', 'ten']],
  ['untill', ['until']],
])

// prettier-ignore
const vocabulary = [
  'accompaniment', 'acoustic', 'harmonica', 'harmony', 'harpsichord', 'melody', 'metronome', 'percussion',
  'performance', 'recording', 'repertoire', 'rhythm', 'saxophone', 'soundcheck', 'trombone', 'trumpet',
]

const mostCompletions = 6

export function wordsIn(text: string): Word[] {
  return Array.from(text.matchAll(/[\p{L}\p{M}]+/gu), ({ 0: word, index }) => ({
    text: word,
    start: index,
    end: index + word.length,
  }))
}

/** What a misspelt word may have meant, with its capital if it has one. A good word has none. */
export function correctionsFor(word: string): string[] {
  const found = corrections.get(word.toLowerCase()) ?? []
  return /^\p{Lu}/u.test(word) ? found.map((each) => each.charAt(0).toUpperCase() + each.slice(1)) : found
}

/** The longer words that begin with a prefix, from the vocabulary and the text. */
export function completionsFor(prefix: string, text: string): string[] {
  const start = prefix.toLowerCase()
  const known = new Set([...vocabulary, ...wordsIn(text).map((word) => word.text.toLowerCase())])
  return [...known]
    .filter((word) => word.startsWith(start) && word.length > start.length + 1 && !corrections.has(word))
    .sort()
    .slice(0, mostCompletions)
    .map((word) => prefix + word.slice(start.length))
}
