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

/** Adds what is new in `after` to `news`. A busy node takes back its old words, to be compared when it is done. */
export function findNews(
  after: Content,
  before: Content | undefined,
  journal: Journal,
  news: News,
  enclosing?: AccessibleNode,
): void {
  const { node } = after
  if (after.isBusy) {
    const blank = { name: '', value: '', text: '', parts: [], head: undefined, count: 0 }
    const { name, value, text, parts, head, count } = before ?? (enclosing || after.isAlert ? blank : after)
    return void Object.assign(after, { name, value, text, parts, head, count })
  }
  let region = enclosing
  if (after.isLive && !region) {
    // Only an alert speaks by appearing.
    if (before?.isLive) region = node
    else if (after.isAlert) region = node.parent ?? node
    else return
  }
  if (region && after.isLive) {
    const items = news.get(region) ?? []
    for (const item of ownItems(after, before, journal)) items.push(item)
    news.set(region, items)
  }
  const pairs = before ? pairParts(before, after) : after.parts.map((part) => [part, undefined] as const)
  for (const [part, old] of pairs) findNews(part, old, journal, news, after.isLive ? region : undefined)
}
