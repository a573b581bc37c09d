// Decides how much to say of words that arrive in pieces, as a chat's reply does.
//
// Words that are found to be growing are a stream, which is said a sentence at a time, and to its end once it pauses. A
// first piece cannot always be told from a whole message, so a short one with no full stop waits a moment.
import { splitsPair } from '../../../common/code-points'
import type { AccessibleNode } from '../node'

/** These times are in milliseconds. A first piece waits this long for a second, as does a full stop, which may be 3.14's. */
const shortPause = 400
/** A stream that is silent this long has stopped. */
const longPause = 1200
/** A stream that resumes within this time is the same one. */
const longestGap = 5000
/** A sentence that takes longer, or has more characters, is said in parts. */
const maxHold = 5000
const maxHeldLength = 400
/** More characters than this, arriving at once, are taken for a whole message. */
const maxFirstPiece = 20
/** After this many first pieces have proved whole, and none has grown, no more are kept waiting. */
const enoughWhole = 2

/** Roughly how long a character takes to say. */
export const timePerCharacter = 40
/** A stream is a flood, of which only the newest lines are said, if it gains this many characters in a second. */
export const floodLength = 4000
/** So is one that has left the voice this far behind. */
const maxLag = 600_000

/** Words at the end of a name or a text that have not been said. */
export interface Addition {
  /** The last of what comes before them. */
  context: string
  words: string
  /** Whether they may be the first piece of a stream. `alone` is so only if no other change came close to them. */
  mayGrow: boolean | 'alone'
  /** Whether something has come after them, so that they cannot wait. */
  isFollowed: boolean
  /** Whether they are in a region that is said whole, so that a stream must be complete. */
  isAtomic: boolean
}

/** The part of an addition to say now. What comes before it is dropped, and what comes after it waits. */
export interface Portion {
  start: number
  end: number
  /** Whether it belongs to a stream, of which nothing is to be dropped. */
  isStreamed?: boolean
}

/** The end of one name or text, as it was last seen. */
interface Tail {
  seen: string
  changedAt: number
  /** When all of it may be said. */
  dueAt: number
  /** When the oldest of the words that are waiting arrived. */
  heldSince: number | undefined
  kind: 'whole' | 'first piece' | 'stream' | 'flood'
  /** When the voice will have said what the stream has sent, and how much it has sent since `countedFrom`. */
  saidBy: number
  count: number
  countedFrom: number
}

export type Field = 'name' | 'text'

const endsSentence = (words: string): boolean => /[\p{STerm}…][\p{Pe}\p{Pf}"'*\s]*$/u.test(words.slice(-10))

/** How much of a tail is looked for in the next reading. */
const probeLength = 40

/** Whether the line that ended `before` goes on in `after`. A number that has gained a digit is another number. */
function hasGrown(before: string, after: string): boolean {
  const probe = before.replace(/\n$/, '').slice(-probeLength)
  const at = probe.length < probeLength && !after.startsWith(probe) ? -1 : after.indexOf(probe)
  const end = at + probe.length
  return probe !== '' && at >= 0 && end < after.length && !/^\d\d|[\r\n]$/.test(after.slice(end - 1, end + 1))
}

const segmenters: Partial<Record<'word' | 'sentence', Intl.Segmenter>> = {}

function segmentsOf(words: string, granularity: 'word' | 'sentence'): Intl.SegmentData[] {
  return [...(segmenters[granularity] ??= new Intl.Segmenter('en', { granularity })).segment(words)]
}

/** The length of the whole lines and sentences that start some words. The number of a list's item is no sentence. */
function sentencesLength(words: string): number {
  const lineStart = words.lastIndexOf('\n') + 1
  const sentences = segmentsOf(words.slice(lineStart), 'sentence').slice(0, -1)
  const last = sentences.findLast(({ segment }) => /\p{L}/u.test(segment))
  return lineStart + (last ? last.index + last.segment.length : 0)
}

/** The same, for clauses, or else words. Where no space divides words, the last two may yet prove to be one. */
function clausesLength(words: string): number {
  const clauses = /^.*(?:[,;:—]\s|[、，；：])/s.exec(words)?.[0].length ?? 0
  const spaced = words.search(/\s\S*$/) + 1
  if (2 * clauses > words.length) return clauses
  return 2 * spaced > words.length ? spaced : (segmentsOf(words, 'word').at(-2)?.index ?? 0)
}

/** Where the newest lines or words of a flood begin. */
function startOfNewest(words: string): number {
  if (words.length <= maxHeldLength) return 0
  const from = words.length - maxHeldLength
  const newest = words.slice(from).trimEnd()
  const start = from + 1 + (newest.includes('\n') ? newest.indexOf('\n') : newest.search(/\s/))
  return start + (splitsPair(words, start) ? 1 : 0)
}

/** The streams of one speaker. */
export class Streams {
  /** When some words that the current reading has held back fall due. */
  dueAt = Infinity
  readonly #tails = new WeakMap<AccessibleNode, Partial<Record<Field, Tail>>>()
  #changedAt = 0
  #isAlone = false
  #wholeCount = 0

  /** Starts a reading. `changedAt` is the time of the last refresh, and `isAlone` says that there was only one. */
  begin(changedAt: number, isAlone: boolean): void {
    this.dueAt = Infinity
    this.#changedAt = changedAt
    this.#isAlone = isAlone
  }

  /** Whether a name that has gained words was streaming, or changed so lately that it may be. */
  isGrowing(node: AccessibleNode, name: string): boolean {
    const tail = this.#tails.get(node)?.name
    if (!tail) return false
    if (tail.kind === 'stream' || tail.kind === 'flood') return true
    return this.#changedAt - tail.changedAt < longestGap && hasGrown(tail.seen, name)
  }

  #kindOf(tail: Tail | undefined, seen: string, { words, mayGrow, isAtomic }: Addition): Tail['kind'] {
    const gap = this.#changedAt - (tail?.changedAt ?? -Infinity)
    const isFlowing = tail?.kind === 'stream' || tail?.kind === 'flood'
    const continues = tail !== undefined && seen.includes(tail.seen.slice(-probeLength).trimEnd())
    if (gap < longPause && !isAtomic && (tail?.kind === 'flood' || words.length >= floodLength))
      return 'flood'
    if (isFlowing && continues && gap < longPause) return 'stream'
    if (tail && gap < (isAtomic ? longPause : longestGap) && hasGrown(tail.seen, seen)) return 'stream'

    const line = words.slice(words.lastIndexOf('\n') + 1)
    if (!mayGrow || isAtomic || line === '' || endsSentence(line) || this.#wholeCount >= enoughWhole)
      return 'whole'
    const isOneOfSeveral = mayGrow === 'alone' || words.trim() !== line.trim()
    return this.#isAlone && (line.length > maxFirstPiece || isOneOfSeveral) ? 'whole' : 'first piece'
  }

  #tailOf(node: AccessibleNode, field: Field, addition: Addition): Tail {
    const tails = this.#tails.get(node) ?? {}
    const [known, seen] = [tails[field], addition.context + addition.words]
    // What has been said since is now context, of which only the last is given.
    if (known?.seen.endsWith(seen) && (addition.context !== '' || known.seen === seen)) return known
    const [kind, changedAt] = [this.#kindOf(known, seen, addition), this.#changedAt]
    if (kind === 'stream') this.#wholeCount = -Infinity
    const pause = kind === 'whole' ? 0 : kind === 'first piece' || endsSentence(seen) ? shortPause : longPause
    const earlier =
      kind === 'stream' && known ? known : { heldSince: undefined, saidBy: 0, count: 0, countedFrom: 0 }
    const tail = { ...earlier, seen, kind, changedAt, dueAt: changedAt + pause }
    this.#tails.set(node, { ...tails, [field]: tail })
    return tail
  }

  #lengthToSay(tail: Tail, { words, isFollowed, isAtomic }: Addition, now: number): number {
    if (now >= tail.dueAt || isFollowed) return words.length
    if (isAtomic) return 0
    if (tail.kind === 'first piece') return words.lastIndexOf('\n') + 1
    const length = sentencesLength(words)
    const isOverdue = length === 0 && now - (tail.heldSince ?? now) >= maxHold
    return isOverdue || words.length - length > maxHeldLength
      ? length + clausesLength(words.slice(length))
      : length
  }

  /** Counts what a stream sends, and makes it a flood if that is too much. */
  #count(tail: Tail, length: number, now: number): void {
    if (now - tail.countedFrom > 1000) Object.assign(tail, { count: 0, countedFrom: now })
    tail.count += length
    tail.saidBy = Math.max(tail.saidBy, now) + timePerCharacter * length
    if (tail.count >= floodLength || tail.saidBy - now > maxLag) tail.kind = 'flood'
  }

  take(node: AccessibleNode, field: Field, addition: Addition): Portion {
    const { words, isAtomic } = addition
    const [now, tail] = [performance.now(), this.#tailOf(node, field, addition)]
    const start = tail.kind === 'flood' ? startOfNewest(words) : 0
    const end = start + this.#lengthToSay(tail, { ...addition, words: words.slice(start) }, now)
    tail.heldSince = end === words.length ? undefined : end > start ? now : (tail.heldSince ?? now)
    if (end < words.length) this.dueAt = Math.min(this.dueAt, tail.dueAt)
    if (tail.kind === 'first piece' && now >= tail.dueAt) {
      tail.kind = 'whole'
      this.#wholeCount++
    }
    const isStreamed = tail.kind === 'stream' && !isAtomic
    if (isStreamed) this.#count(tail, end, now)
    return { start, end, isStreamed }
  }
}
