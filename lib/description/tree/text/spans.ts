// A text's formatting. The author's spans come in any order, may be very many, and may be changed in place.
//
// So they are not sorted or copied. The list is cut into blocks, and the stretch of text that each block covers is noted.
// A query reads only the blocks that reach its place. After a refresh, the ends of all the spans are compared in one pass,
// which for a long list waits for the first query, so that a key and its redraw share it.
import { maxInt } from '../../../common/rules'
import { resultRules } from '../../schema/checks'
import type { TextRange, TextSpan } from '../../schema/text'
import { readState } from '../reader'
import { toStrings } from '../readings'
import { fieldOf, useUnchecked } from './unchecked'
import type { TextModel } from './model'

export interface AttributeRun extends TextRange {
  attributes: Record<string, string>
}

const blockLength = 256
/** A list no longer than this has all its ends compared at each use. */
const maxComparedAlways = 4 * blockLength
/** How long the comparison of a longer one waits for a query, in milliseconds. */
const longestWait = 250
/** How many spans' attributes a refresh compares: all of a short list's, or else those that were last used. */
const maxWatched = 256

const noEnds = new Int32Array(0)

/** How the spans differ from those of the last refresh. */
export type SpanChange = 'none' | 'moved' | 'reformatted'

export class Spans {
  #list: readonly TextSpan[] = []
  /** The start and end of each span. */
  #ends = noEnds
  /** The least start and the greatest end in each block. */
  #covers = noEnds
  /** Whether the ends have all been compared since the last refresh, and whether a timer will see to that. */
  #isCompared = false
  #isComparisonDue = false
  /** The attributes of some spans as JSON, by their place in the list, from the least recently used. */
  #watched: Map<number, string> | undefined
  #change: SpanChange = 'none'

  constructor(private readonly text: TextModel) {}

  /** Runs work on the author's list. If that finds a fault, the fault is reported and there are no spans. */
  #use<Result>(work: () => Result, mayWait = false): Result {
    const [listBefore, changeBefore] = [this.#list, this.#change]
    return useUnchecked(this.text, 'spans', (list: readonly TextSpan[]) => {
      this.#take(list, mayWait)
      // A list that is still at fault has not changed.
      if (list.length === 0 && listBefore.length === 0) this.#change = changeBefore
      return work()
    })
  }

  #take(list: readonly TextSpan[], mayWait: boolean): void {
    const isResized = 2 * list.length !== this.#ends.length
    if (isResized) {
      this.#ends = new Int32Array(2 * list.length)
      this.#covers = new Int32Array(2 * Math.ceil(list.length / blockLength))
      this.#change = 'reformatted'
    }
    const isKnown = list === this.#list && !isResized && (this.#isCompared || mayWait)
    this.#list = list
    if (!isKnown || list.length <= maxComparedAlways) this.#compareAll()
  }

  #compareAll(): void {
    for (let block = 0; 2 * block < this.#covers.length; block++) this.#compare(block)
    this.#isCompared = true
  }

  /** Reads the ends of a block's spans, and says whether any has moved. */
  #compare(block: number): boolean {
    const [list, ends] = [this.#list, this.#ends]
    const limit = Math.min(list.length, (block + 1) * blockLength)
    let least = maxInt
    let greatest = 0
    let hasMoved = false
    for (let at = block * blockLength; at < limit; at++) {
      const span = list[at] as TextSpan
      const start = fieldOf(span, 'start')
      const end = fieldOf(span, 'end')
      if (start !== ends[2 * at] || end !== ends[2 * at + 1]) {
        if ((start & maxInt) !== start || (end & maxInt) !== end) throw new RangeError()
        ends[2 * at] = start
        ends[2 * at + 1] = end
        hasMoved = true
      }
      if (start >= end) continue
      if (start < least) least = start
      if (end > greatest) greatest = end
    }
    this.#covers[2 * block] = least
    this.#covers[2 * block + 1] = greatest
    if (hasMoved && this.#change === 'none') this.#change = 'moved'
    return hasMoved
  }

  /** The blocks that cover a string index, and the nearest on each side of it, in order. */
  #blocksAround(index: number): number[] {
    const covers = this.#covers
    const blocks: number[] = []
    let [before, after, lastEnd, nextStart] = [-1, -1, 0, maxInt]
    for (let block = 0; 2 * block < covers.length; block++) {
      const start = covers[2 * block] as number
      const end = covers[2 * block + 1] as number
      if (start <= index && index < end) blocks.push(block)
      else if (end <= index && end > lastEnd) [before, lastEnd] = [block, end]
      else if (start > index && start < nextStart) [after, nextStart] = [block, start]
    }
    return [...blocks, before, after].filter((block) => block >= 0).sort((a, b) => a - b)
  }

  /** The attributes of the span at a place in the list, which are checked now that they are used. */
  #attributesOf(at: number): Record<string, string> {
    const span = this.#list[at] as TextSpan
    if (resultRules.get('text.spans')?.([span])) throw new TypeError()
    const attributes = toStrings(span.attributes)
    const watched = (this.#watched ??= new Map<number, string>())
    const [before, now] = [watched.get(at), JSON.stringify(attributes)]
    if (before !== undefined && before !== now) this.#change = 'reformatted'
    watched.delete(at)
    watched.set(at, now)
    if (watched.size > maxWatched) watched.delete(watched.keys().next().value as number)
    return attributes
  }

  #findRun(index: number): AttributeRun {
    // The author may have moved spans since the last refresh. If any near here has moved, others will have too.
    if (this.#blocksAround(index).some((block) => this.#compare(block))) this.#compareAll()
    const run = { start: 0, end: this.text.buffer.length, attributes: {} }
    for (const block of this.#blocksAround(index)) {
      for (let at = block * blockLength; at < Math.min(this.#list.length, (block + 1) * blockLength); at++) {
        const start = this.#ends[2 * at] as number
        const end = this.#ends[2 * at + 1] as number
        if (start >= end) continue
        if (start > index) run.end = Math.min(run.end, start)
        else if (end <= index) run.start = Math.max(run.start, end)
        else {
          run.start = Math.max(run.start, start)
          run.end = Math.min(run.end, end)
          run.attributes = { ...run.attributes, ...this.#attributesOf(at) }
        }
      }
    }
    return run
  }

  /** Every span's attributes at a code-point offset, and how far the same spans reach. */
  runAt(offset: number): AttributeRun {
    const run = this.#use(() => this.#findRun(this.text.buffer.toIndex(offset)))
    return { ...run, ...this.text.toOffsets(run) }
  }

  marksInvalid(): boolean {
    return this.#use(() => this.#list.some(({ attributes }) => attributes.invalid))
  }

  /** Finds any span that has moved though no client asks, so that there is an event for it. */
  #compareSoon(): void {
    if (this.#isComparisonDue) return
    this.#isComparisonDue = true
    const { node } = this.text
    node.tree.host.wait(longestWait, () => {
      this.#isComparisonDue = false
      if (!this.#isCompared) this.#use(() => undefined)
      if (this.#change !== 'none' && !node.defunct) node.tree.changed()
    })
  }

  /** Reads the spans again, and says how they have changed since the last call. `caret` is a string index, or -1. */
  refresh(caret: number, isEdited: boolean): SpanChange {
    if (this.#list.length === 0 && !this.text.source.spans && this.#change === 'none') return 'none'
    this.#isCompared = false
    this.#use(() => {
      const { length } = this.#list
      const places = length <= maxWatched ? this.#list.keys() : [...(this.#watched?.keys() ?? [])]
      for (const at of places) if (at < length) this.#attributesOf(at)
      if (length > maxWatched && caret >= 0) this.#findRun(caret)
    }, !isEdited)
    if (!this.#isCompared) this.#compareSoon()
    const change = this.#change
    this.#change = 'none'
    return change
  }
}

/** The `invalid` state as a text attribute, which is where Orca looks for it. Undefined if a span has its own. */
function invalidity({ node, spans }: TextModel): string | undefined {
  const invalid = readState(node, node.read('states', node.description.states), 'invalid')
  return invalid && !spans.marksInvalid() ? String(invalid) : undefined
}

export function defaultAttributes(text: TextModel): Record<string, string> {
  const given = toStrings(text.node.read('text.defaultAttributes', text.source.defaultAttributes))
  const invalid = invalidity(text)
  return invalid ? { invalid, ...given } : given
}
