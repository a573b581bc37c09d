// Finds what to say, by comparing two readings of a tree's live regions.
//
// Parts are first paired with their old selves. That goes mostly by their words, since most have no key, and a log that
// scrolls renames them all.
import type { AccessibleNode } from '../node'
import { diffText } from '../text/diff'
import { type Content, isSecret } from './content'
import type { Journal } from './journal'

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

/** Pairs the parts that read alike, and then each other part with its node's old reading, if that is unpaired. */
function pairAll(before: Content[], after: Content[]): Pair[] {
  const pairs = pairAlike(before, after)
  const taken = new Set(pairs.map(([, old]) => old))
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

/** How far a change is widened to reach the edge of its word or line. */
const reach = 200

/** These patterns are tested on the two characters round an edge. Chinese and Japanese put no space between words. */
const wordEdge = /[\s\u2e80-\u9fff]/
const lineEdge = /\n/

function widen(text: string, start: number, end: number, edge: RegExp): [number, number] {
  let [from, to] = [start, end]
  while (from > 0 && from > start - reach && !edge.test(text.slice(from - 1, from + 1))) from--
  while (to < text.length && to < end + reach && (to === 0 || !edge.test(text.slice(to - 1, to + 1)))) to++
  return [from, to]
}

/**
 * What to say of a changed text: whole words for an addition at the end, and whole lines for any other change. So
 * "Saving" to "Saved" is not "ed", and "10 left" to "1 left" is spoken though it only removes. Deleted lines are not.
 */
function changedText(before: string, after: string): string[] {
  const ranges: [number, number][] = []
  let growth = 0
  for (const { start, end, text } of diffText(before, after)) {
    const removed = before.slice(start - growth, end - growth)
    growth += text.length - removed.length
    if (text === '' && removed.includes('\n')) continue
    const isAppended = removed === '' && start + text.length === after.length
    const range = widen(after, start, start + text.length, isAppended ? wordEdge : lineEdge)
    const last = ranges.at(-1)
    if (last && range[0] <= last[1]) last[1] = Math.max(last[1], range[1])
    else ranges.push(range)
  }
  return ranges.flatMap(([start, end]) => after.slice(start, end).split('\n'))
}

/** One thing to say. */
export interface Phrase {
  words: string
  /** For a value, the name that is said before it. */
  subject?: string
  /** For an atomic region, which is said whole, the words that changed. */
  changedWords?: string
}

/** The most that is said of one text. */
export const maxTextLength = 1000

/** Each region's phrases, by its node. New alerts share one entry, under their parent. */
export type RegionChanges = Map<AccessibleNode, Phrase[]>

function textOf({ node, text }: Content, before: Content | undefined, journal: Journal): string[] {
  if (!node.text || isSecret(node) || journal.isEchoed(node)) return []
  if (text !== undefined) {
    const old = before ? before.text : ''
    return old === undefined || old === text ? [] : changedText(old, text)
  }
  if (before && before.text === undefined) return journal.insertedIn(node).split('\n')
  const { length } = node.text
  return node.text.slice(Math.max(0, length - maxTextLength), length).split('\n')
}

function ownPhrases(after: Content, before: Content | undefined, journal: Journal): Phrase[] {
  const { node, name, value } = after
  // A message that was cleared and set again is meant to be heard again.
  const isRenamed = name !== before?.name || (node === before.node && journal.wasCleared(node))
  const saysName = isRenamed && name !== '' && !journal.wasSpokenByOrca(node, 'name')
  const saysValue = value !== before?.value && value !== '' && !journal.wasSpokenByOrca(node, 'value')
  const lines = textOf(after, before, journal).filter((line) => !(isRenamed && line === name))
  return [
    ...(saysName ? [{ words: name }] : []),
    ...(saysValue ? [{ words: value, subject: saysName ? undefined : name }] : []),
    ...lines.map((words) => ({ words })),
  ]
}

export const toSpeech = ({ words, subject }: Phrase): string =>
  (subject ? `${subject} ${words.trim()}` : words.trim()).slice(0, maxTextLength)

/** All that an atomic node holds, but for what Orca has just said by itself. */
function allPhrases(content: Content, journal: Journal): Phrase[] {
  const parts = content.parts.filter(({ isAtomic }) => isAtomic !== false)
  return [...ownPhrases(content, undefined, journal), ...parts.flatMap((part) => allPhrases(part, journal))]
}

/** Joins an atomic region's phrases. They may be pieces of one sentence, so a full stop goes only before a capital. */
const asSentences = (phrases: Phrase[]): string =>
  phrases
    .map(toSpeech)
    .filter((phrase) => phrase !== '')
    .reduce((all, next) => `${all}${/\P{P}$/u.test(all) && /^\p{Lu}/u.test(next) ? '.' : ''} ${next}`, '')
    .trim()

/** The phrases collected for the enclosing region, and for the enclosing atomic node if there is one. */
interface Enclosing {
  phrases: Phrase[]
  atomic?: Phrase[]
}

/** Adds what is new in `after` to `changes`. A busy node keeps its old words, to be compared when it is done. */
export function findChanges(
  after: Content,
  before: Content | undefined,
  journal: Journal,
  changes: RegionChanges,
  enclosing?: Enclosing,
): void {
  const { node } = after
  if (after.isBusy) {
    const blank = { name: '', value: '', text: '', parts: [], head: undefined, count: 0 }
    const { name, value, text, parts, head, count } = before ?? (enclosing || after.isAlert ? blank : after)
    return void Object.assign(after, { name, value, text, parts, head, count })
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
  if (inside) for (const phrase of ownPhrases(after, before, journal)) (atomic ?? inside.phrases).push(phrase)
  const pairs = before ? pairParts(before, after) : after.parts.map((part) => [part, undefined] as const)
  for (const [part, old] of pairs) findChanges(part, old, journal, changes, inside)
  const changedWords = after.isAtomic && atomic ? asSentences(atomic) : ''
  if (changedWords) phrases?.push({ words: asSentences(allPhrases(after, journal)), changedWords })
}
