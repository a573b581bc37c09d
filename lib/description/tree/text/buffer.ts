import { countCodePoints, indexOfCodePoint, splitsPair } from '../../../common/code-points'

const chunkLength = 1024

export const hasLineBreak = (text: string): boolean => /[\n\r\u2028\u2029]/.test(text)

const breakCountOf = (chunk: string): number => (hasLineBreak(chunk) ? 1 : 0)

/** Splits a text into chunks, never inside a surrogate pair. An empty text gives one empty chunk. */
function toChunks(text: string): string[] {
  const chunks: string[] = []
  let start = 0
  do {
    const end = start + chunkLength + (splitsPair(text, start + chunkLength) ? 1 : 0)
    chunks.push(text.slice(start, end))
    start = end
  } while (start < text.length)
  return chunks
}

/**
 * A text in chunks, so that an edit, a slice, the search for a line break, and a conversion between string indexes and
 * code-point offsets cost about the same at any size. Arguments must be in range.
 */
export class TextBuffer {
  #chunks: string[]
  #chunkPoints: number[]
  /** 1 for each chunk that holds a line break, and 0 for the others. */
  #chunkBreaks: number[]
  #breaks!: PrefixSums
  #units!: PrefixSums
  #points!: PrefixSums

  constructor(text: string) {
    this.#chunks = toChunks(text)
    this.#chunkPoints = this.#chunks.map(countCodePoints)
    this.#chunkBreaks = this.#chunks.map(breakCountOf)
    this.#reindex()
  }

  #reindex(): void {
    this.#units = new PrefixSums(this.#chunks.map((chunk) => chunk.length))
    this.#points = new PrefixSums(this.#chunkPoints)
    this.#breaks = new PrefixSums(this.#chunkBreaks)
  }

  #chunk(item: number): string {
    return this.#chunks[item] ?? ''
  }

  /** In string indexes. */
  get length(): number {
    return this.#units.total
  }

  get codePoints(): number {
    return this.#points.total
  }

  get hasLineBreak(): boolean {
    return this.#breaks.total > 0
  }

  /** An index at or after this one, with no line break between the two. It skips the chunks that have none. */
  skipToBreak(index: number): number {
    const passed = this.#breaks.before(this.#units.itemAt(index))
    if (passed === this.#breaks.total) return this.length
    return Math.max(index, this.#units.before(this.#breaks.itemAt(passed)))
  }

  /** The same, going backwards. */
  skipBackToBreak(index: number): number {
    const passed = this.#breaks.before(this.#units.itemAt(index) + 1)
    return passed === 0 ? 0 : Math.min(index, this.#units.before(this.#breaks.itemAt(passed - 1) + 1))
  }

  toString(): string {
    return this.#chunks.join('')
  }

  /** An index inside a surrogate pair gives the pair's offset. */
  toOffset(index: number): number {
    if (this.length === this.codePoints) return index
    const item = this.#units.itemAt(index)
    const chunk = this.#chunk(item)
    const within = index - this.#units.before(item)
    if (chunk.length === this.#chunkPoints[item]) return this.#points.before(item) + within
    return (
      this.#points.before(item) +
      countCodePoints(chunk.slice(0, within)) -
      (splitsPair(chunk, within) ? 1 : 0)
    )
  }

  toIndex(offset: number): number {
    if (this.length === this.codePoints) return offset
    const item = this.#points.itemAt(offset)
    const chunk = this.#chunk(item)
    const within = offset - this.#points.before(item)
    return (
      this.#units.before(item) +
      (chunk.length === this.#chunkPoints[item] ? within : indexOfCodePoint(chunk, within))
    )
  }

  slice(start: number, end: number): string {
    let text = ''
    let item = this.#units.itemAt(start)
    for (let at = this.#units.before(item); at < end && item < this.#chunks.length; item++) {
      const chunk = this.#chunk(item)
      text += chunk.slice(Math.max(0, start - at), end - at)
      at += chunk.length
    }
    return text
  }

  replace(start: number, end: number, text: string): void {
    // One unit of each neighbour is included, since the edit may complete a surrogate pair with it.
    const first = this.#units.itemAt(Math.max(0, start - 1))
    const last = this.#units.itemAt(end)
    const base = this.#units.before(first)
    const joined = this.slice(base, start) + text + this.slice(end, this.#units.before(last + 1))
    const count = last - first + 1
    const fits = joined.length >= 4 * count && joined.length <= 2 * chunkLength * count
    if (fits && count <= 2) return this.#rewrite(first, count, joined)

    const chunks = joined === '' && count < this.#chunks.length ? [] : toChunks(joined)
    this.#chunks = this.#chunks.slice(0, first).concat(chunks, this.#chunks.slice(last + 1))
    this.#chunkPoints = this.#chunkPoints
      .slice(0, first)
      .concat(chunks.map(countCodePoints), this.#chunkPoints.slice(last + 1))
    this.#chunkBreaks = this.#chunkBreaks
      .slice(0, first)
      .concat(chunks.map(breakCountOf), this.#chunkBreaks.slice(last + 1))
    this.#reindex()
  }

  /** Puts text in one or two existing chunks, which spares the reindexing. */
  #rewrite(first: number, count: number, text: string): void {
    const half = text.length >> 1
    const cut = count === 1 ? text.length : half + (splitsPair(text, half) ? 1 : 0)
    for (const [position, chunk] of [text.slice(0, cut), text.slice(cut)].slice(0, count).entries()) {
      const item = first + position
      const [points, breaks] = [countCodePoints(chunk), breakCountOf(chunk)]
      this.#units.add(item, chunk.length - this.#chunk(item).length)
      this.#points.add(item, points - (this.#chunkPoints[item] ?? 0))
      this.#breaks.add(item, breaks - (this.#chunkBreaks[item] ?? 0))
      this.#chunkBreaks[item] = breaks
      this.#chunks[item] = chunk
      this.#chunkPoints[item] = points
    }
  }
}

/** A Fenwick tree: running totals that can be changed and searched in logarithmic time. */
class PrefixSums {
  readonly #tree: Float64Array
  total: number

  constructor(sizes: readonly number[]) {
    this.#tree = Float64Array.from([0, ...sizes])
    for (let node = 1; node < this.#tree.length; node++)
      this.#bump(node + (node & -node), this.#tree[node] ?? 0)
    this.total = this.before(sizes.length)
  }

  #bump(node: number, amount: number): void {
    if (node < this.#tree.length) this.#tree[node] = (this.#tree[node] ?? 0) + amount
  }

  add(item: number, amount: number): void {
    this.total += amount
    for (let node = item + 1; node < this.#tree.length; node += node & -node) this.#bump(node, amount)
  }

  /** The total of the items before this one. */
  before(item: number): number {
    let total = 0
    for (let node = item; node > 0; node -= node & -node) total += this.#tree[node] ?? 0
    return total
  }

  /** The item that covers a position; the last one for the very end. */
  itemAt(position: number): number {
    let item = 0
    for (let step = 1 << (31 - Math.clz32(this.#tree.length)); step > 0; step >>= 1) {
      const size = this.#tree[item + step] ?? Infinity
      if (size > position) continue
      item += step
      position -= size
    }
    return Math.min(item, this.#tree.length - 2)
  }
}
