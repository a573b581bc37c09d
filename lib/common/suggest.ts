function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column)
  for (let row = 0; row < a.length; row++) {
    const current = [row + 1]
    for (let column = 0; column < b.length; column++) {
      const replace = (above[column] ?? 0) + (a[row] === b[column] ? 0 : 1)
      current.push(Math.min(replace, (above[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1))
    }
    above = current
  }
  return above[b.length] ?? 0
}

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

/** A clause to end an error message with: `; did you mean "slider"?`, or nothing. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const match = nearest(word, known)
  return match === undefined ? '' : `; did you mean "${match}"?`
}
