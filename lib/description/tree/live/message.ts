// Makes one announcement of a region's news.
import { toTransportable } from '../../../common/code-points'
import { noteSpoken, wasAnnounced } from './echoes'
import { type Item, phraseOf } from './news'

/** Older items are dropped once a message is this long. */
const maxLength = 300

/** With a stop between each two, so that the voice pauses. */
export const join = (phrases: string[]): string =>
  phrases.reduce((all, next) => `${all}${/\p{P}$/u.test(all) ? '' : '.'} ${next}`)

/** The newest items that the author has not announced. Undefined if there are none. */
export function compose(items: Item[], changedAt: number): string | undefined {
  const latest: Item[] = []
  let length = 0
  for (const item of items.filter(({ words }) => words.trim() !== '').reverse()) {
    length += phraseOf(item).length
    if (length > maxLength && latest.length > 0) break
    latest.unshift(item)
  }
  if (latest.length === 0) return undefined
  if (latest.length > 1 && wasAnnounced(join(latest.map(phraseOf)), changedAt)) return undefined
  const wordings = (item: Item): string[] => [
    ...new Set([phraseOf(item), item.words, item.gist ?? item.words]),
  ]
  const fresh = latest.filter((item) => !wordings(item).some((words) => wasAnnounced(words, changedAt)))
  if (fresh.length === 0) return undefined
  const message = join(fresh.map(phraseOf))
  for (const words of new Set([message, ...fresh.flatMap(wordings)])) noteSpoken(words)
  return toTransportable(message)
}
