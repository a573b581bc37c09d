// Finds what to say, by comparing two readings of a tree's live regions.
//
// Parts are first paired with their old selves. That goes mostly by their words, since most have no key, and a log that
// scrolls renames them all.
import type { AccessibleNode } from '../node'
import type { Content } from './content'
import type { Journal } from './journal'
import { type Phrase, PhraseFinder, type Position, toSpeech } from './phrases'

/** A part and its old self, which is undefined if the part is new. */
type Pair = [after: Content, before: Content | undefined]

const signatures = new WeakMap<Content, string>()

/** A string that is equal for two parts with the same key, or with no key and the same words. */
function signatureOf(content: Content): string {
  let signature = signatures.get(content)
  if (signature === undefined) {
    const { key, name, value, text = '', parts } = content
    const words = [name, value, text.length, text.slice(-200), ...parts.map(signatureOf)]
    signature = key === undefined ? words.join('\0') : `\x01${typeof key} ${String(key)}`
    signatures.set(content, signature)
  }
  return signature
}

/** How many of the last of `before` are the first of `after`, by Knuth, Morris and Pratt's prefix function. */
function overlapOf(before: string[], after: string[]): number {
  const items = [...after, undefined, ...before]
  const lengths = [0]
  for (let at = 1, length = 0; at < items.length; at++) {
    while (length > 0 && items[at] !== items[length]) length = lengths[length - 1] ?? 0
    if (items[at] === items[length]) length++
    lengths.push(length)
  }
  return lengths.at(-1) ?? 0
}

/** Pairs the parts that read alike. */
function pairAlike(before: Content[], after: Content[]): Pair[] {
  const [old, now] = [before.map(signatureOf), after.map(signatureOf)]
  const stays = (at: number): boolean => old[at] === now[at]
  const overlap = after.some(({ key }) => key !== undefined) ? 0 : overlapOf(old, now)
  if (overlap > now.filter((_, at) => stays(at)).length)
    return after.map((part, at) => [part, before[before.length - overlap + at]])
  const moved = new Map<string, Content[]>()
  for (const [at, part] of [...before.entries()].reverse()) {
    if (stays(at)) continue
    const alike = moved.get(signatureOf(part))
    if (alike) alike.push(part)
    else moved.set(signatureOf(part), [part])
  }
  return after.map((part, at) => [part, stays(at) ? before[at] : moved.get(signatureOf(part))?.pop()])
}

const wordsOf = ({ name, text = '', parts }: Content): string => name + text + parts.map(wordsOf).join('')

/** Pairs the parts that read alike, and then each other part with its node's old reading, if that is unpaired. */
function pairAll(before: Content[], after: Content[]): Pair[] {
  const pairs = pairAlike(before, after)
  const taken = new Set(pairs.map(([, old]) => old))
  // The last row may have grown as the rows scrolled.
  const last = before.at(-1)
  const words = last && !taken.has(last) && last.key === undefined ? wordsOf(last) : ''
  const grown =
    words && pairs.find(([part, old]) => !old && part.key === undefined && wordsOf(part).startsWith(words))
  if (grown) taken.add((grown[1] = last))
  const left = new Map(before.filter((part) => !taken.has(part)).map((part) => [part.node, part]))
  return pairs.map(([part, old]) => [part, old ?? left.get(part.node)])
}

const isKnown = ([, before]: Pair): boolean => before !== undefined

/** Pairs the rows at one end of a long collection, from the inside out. Rows that only slid into view are left out. */
function pairEnd(before: Content[], after: Content[], growth: number): Pair[] {
  // The change in the count shows which rows are new, even if they all read alike.
  const kept = Math.max(0, after.length - growth)
  const shifted = after.map((part, at): Pair => [
    part,
    at < kept ? before[before.length - kept + at] : undefined,
  ])
  const isAlike = ([part, old]: Pair): boolean => !old || signatureOf(part) === signatureOf(old)
  if (growth > 0 && kept > 0 && shifted.every(isAlike)) return shifted
  const pairs = pairAll(before, after)
  const first = pairs.findIndex(isKnown)
  return first >= 0 ? pairs.slice(first) : growth < 0 ? [] : pairs
}

function pairParts(before: Content, after: Content): Pair[] {
  if (!after.head && !before.head) return pairAll(before.parts, after.parts)
  const growth = after.count - before.count
  const last = pairEnd(before.parts, after.parts, growth)
  if (!after.head || !last.every(isKnown)) return last
  // No row is new at the end, so the newest rows may come first.
  const [old, now] = [[...(before.head ?? before.parts)].reverse(), [...after.head].reverse()]
  return [...pairEnd(old, now, growth).reverse(), ...last]
}

/** Each region's phrases, by its node. New alerts share one entry, under their parent. */
export type RegionChanges = Map<AccessibleNode, Phrase[]>

/** All that an atomic node holds, but for what Orca has just said by itself. */
function allPhrases(content: Content, journal: Journal): Phrase[] {
  const parts = content.parts.filter(({ isAtomic }) => isAtomic !== false)
  const own = new PhraseFinder(journal).find(content, undefined, { ...elsewhere, isAtomic: true })
  return [...own, ...parts.flatMap((part) => allPhrases(part, journal))]
}

/** Joins an atomic region's phrases. They may be pieces of one sentence, so a full stop goes only before a capital. */
const asSentences = (phrases: Phrase[]): string =>
  phrases
    .map(toSpeech)
    .filter((phrase) => phrase !== '')
    .reduce((all, next) => `${all}${/\P{P}$/u.test(all) && /^\p{Lu}/u.test(next) ? '.' : ''} ${next}`, '')
    .trim()

/** The phrases collected for the enclosing region, and for the enclosing atomic node if there is one. */
interface Enclosing extends Omit<Position, 'isAtomic'> {
  phrases: Phrase[]
  atomic?: Phrase[]
}

const elsewhere = { isLast: false, isFollowed: false }

/** Gives a busy node its old words, to be compared when it is done. */
function putOff(after: Content, old: Partial<Content>, journal: Journal): void {
  const keepInsertions = ({ node, parts }: Content): void => {
    journal.keep(node, journal.insertedIn(node))
    parts.forEach(keepInsertions)
  }
  keepInsertions(after)
  const { name, value, text, parts, head, count, saidName, saidText } = old
  Object.assign(after, { name, value, text, parts, head, count, saidName, saidText })
}

/** Adds what is new in `after` to `changes`. */
export function findChanges(
  after: Content,
  before: Content | undefined,
  finder: PhraseFinder,
  changes: RegionChanges,
  enclosing?: Enclosing,
): void {
  const { node } = after
  if (after.isBusy) {
    const blank = { name: '', value: '', text: '', parts: [], count: 0 }
    return putOff(after, before ?? (enclosing || after.isAlert ? blank : after), finder.journal)
  }
  let phrases = enclosing?.phrases
  if (after.isLive && !phrases) {
    // A region that has just appeared is silent, unless it is an alert.
    if (!before?.isLive && !after.isAlert) return
    const region = before?.isLive ? node : (node.parent ?? node)
    changes.set(region, (phrases = changes.get(region) ?? []))
  }
  const atomic = after.isAtomic === undefined ? enclosing?.atomic : after.isAtomic ? [] : undefined
  const inside = phrases && after.isLive ? { phrases, atomic } : undefined
  const { isLast, isFollowed } = enclosing ?? elsewhere
  if (inside)
    for (const phrase of finder.find(after, before, { isLast, isFollowed, isAtomic: atomic !== undefined }))
      (atomic ?? inside.phrases).push(phrase)

  const pairs = before ? pairParts(before, after) : after.parts.map((part): Pair => [part, undefined])
  const lastNew = before ? pairs.findLastIndex((pair) => !isKnown(pair)) : -1
  const isOneOfSeveral = pairs.slice(-2).filter((pair) => !isKnown(pair)).length === 2
  const isLastOfRows = after.isLog ? !isOneOfSeveral || 'alone' : isLast
  for (const [at, [part, old]] of pairs.entries()) {
    const position = {
      isLast: at === pairs.length - 1 && isLastOfRows,
      isFollowed: isFollowed || at < lastNew,
    }
    findChanges(part, old, finder, changes, inside && { ...inside, ...position })
  }
  const changedWords = after.isAtomic && atomic ? asSentences(atomic) : ''
  if (changedWords) phrases?.push({ words: asSentences(allPhrases(after, finder.journal)), changedWords })
}
