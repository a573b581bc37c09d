import { distance as editDistance } from 'fastest-levenshtein'

const bare = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '')

/** The known word that `word` most likely misspells, if any is within `tolerance` edits. */
export function nearest(word: string, known: Iterable<string>, tolerance?: number): string | undefined {
  const wanted = bare(word.slice(0, 100))
  let best: string | undefined
  let bestDistance = (tolerance ?? Math.max(2, Math.floor(wanted.length / 3))) + 1
  for (const candidate of known) {
    const other = bare(candidate)
    const distance =
      Math.abs(other.length - wanted.length) < bestDistance ? editDistance(wanted, other) : Infinity
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance]
  }
  return best
}

/** Other words for a thing, under the right one. */
export type Synonyms = Record<string, readonly string[]>

/** The right word for another vocabulary's, with or without its prefix, as in `aria-label` or `accessibleName`. */
function meantBy(word: string, known: string[], synonyms: Synonyms): string | undefined {
  const wanted = bare(word.slice(0, 100)).replace(/^(aria|accessible)/, '')
  const isWanted = (other: string): boolean => bare(other) === wanted
  return known.find(isWanted) ?? Object.keys(synonyms).find((right) => synonyms[right]?.some(isWanted))
}

/** A clause to end an error message with: `; did you mean "slider"?`, or nothing. */
export function didYouMean(word: string, known: Iterable<string>, synonyms?: Synonyms): string {
  const words = [...known]
  const match = (synonyms && meantBy(word, words, synonyms)) ?? nearest(word, words)
  return match === undefined ? '' : `; did you mean "${match}"?`
}
