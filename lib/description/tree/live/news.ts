// What is new between two readings of a tree's live regions.
import type { AccessibleNode } from '../node'
import { type Content, isSecret } from './content'
import type { Journal } from './journal'
import { pairParts } from './matching'
import { newText } from './new-text'

/** One thing to say. */
export interface Item {
  words: string
  /** What a value is the value of. */
  subject?: string
  /** In the whole of an atomic region, the words that are new. */
  gist?: string
}

/** The most that is said of one text. */
export const maxTextLength = 1000

/** Each region's items, by its node. New alerts are one stream, under their parent. */
export type News = Map<AccessibleNode, Item[]>

function textOf({ node, text }: Content, before: Content | undefined, journal: Journal): string[] {
  if (!node.text || isSecret(node) || journal.isEchoed(node)) return []
  if (text !== undefined) {
    const old = before ? before.text : ''
    return old === undefined || old === text ? [] : newText(old, text)
  }
  if (before && before.text === undefined) return journal.insertedIn(node).split('\n')
  const { length } = node.text
  return node.text.slice(Math.max(0, length - maxTextLength), length).split('\n')
}

function ownItems(after: Content, before: Content | undefined, journal: Journal): Item[] {
  const { node, name, value } = after
  // A message that was cleared and set again is meant to be heard again.
  const isRenamed = name !== before?.name || (node === before.node && journal.wasCleared(node))
  const saysName = isRenamed && name !== '' && !journal.isHeard(node, 'name')
  const saysValue = value !== before?.value && value !== '' && !journal.isHeard(node, 'value')
  const lines = textOf(after, before, journal).filter((line) => !(isRenamed && line === name))
  return [
    ...(saysName ? [{ words: name }] : []),
    ...(saysValue ? [{ words: value, subject: saysName ? undefined : name }] : []),
    ...lines.map((words) => ({ words })),
  ]
}

export const phraseOf = ({ words, subject }: Item): string =>
  (subject ? `${subject} ${words.trim()}` : words.trim()).slice(0, maxTextLength)

/** All that an atomic node holds, but for what Orca has just said by itself. */
function allItems(content: Content, journal: Journal): Item[] {
  const parts = content.parts.filter(({ isAtomic }) => isAtomic !== false)
  return [...ownItems(content, undefined, journal), ...parts.flatMap((part) => allItems(part, journal))]
}

/** The parts may be pieces of one sentence, so a stop goes only before a capital. */
const asSentences = (items: Item[]): string =>
  items
    .map(phraseOf)
    .filter((phrase) => phrase !== '')
    .reduce((all, next) => `${all}${/\P{P}$/u.test(all) && /^\p{Lu}/u.test(next) ? '.' : ''} ${next}`, '')
    .trim()

/** A region's items, and those of the atomic node that is being compared, if any is. */
interface Enclosing {
  items: Item[]
  atomic?: Item[]
}

/** Adds what is new in `after` to `news`. A busy node takes back its old words, to be compared when it is done. */
export function findNews(
  after: Content,
  before: Content | undefined,
  journal: Journal,
  news: News,
  enclosing?: Enclosing,
): void {
  const { node } = after
  if (after.isBusy) {
    const blank = { name: '', value: '', text: '', parts: [], head: undefined, count: 0 }
    const { name, value, text, parts, head, count } = before ?? (enclosing || after.isAlert ? blank : after)
    return void Object.assign(after, { name, value, text, parts, head, count })
  }
  let items = enclosing?.items
  if (after.isLive && !items) {
    // Only an alert speaks by appearing.
    if (!before?.isLive && !after.isAlert) return
    const region = before?.isLive ? node : (node.parent ?? node)
    news.set(region, (items = news.get(region) ?? []))
  }
  const atomic = after.isAtomic === undefined ? enclosing?.atomic : after.isAtomic ? [] : undefined
  const inside = items && after.isLive ? { items, atomic } : undefined
  if (inside) for (const item of ownItems(after, before, journal)) (atomic ?? inside.items).push(item)
  const pairs = before ? pairParts(before, after) : after.parts.map((part) => [part, undefined] as const)
  for (const [part, old] of pairs) findNews(part, old, journal, news, inside)
  const gist = after.isAtomic && atomic ? asSentences(atomic) : ''
  if (gist) items?.push({ words: asSentences(allItems(after, journal)), gist })
}
