// Keeps an author's own announcement and a live region from saying the same words.
import { noteAnnouncement } from '../../orca/announcements'

/** The same words further apart than this, in milliseconds, are taken to be about different events. */
const sameEvent = 1000
const maxRemembered = 200

interface Said {
  words: string
  at: number
}

const byAuthor: Said[] = []
const byRegions: Said[] = []

/** Removes the case and punctuation, which do not change how words sound. */
const plain = (words: string): string =>
  words
    .slice(-2000)
    .toLowerCase()
    .split(/[\s.,:;!…]+/)
    .join(' ')
    .trim()

function remember(list: Said[], words: string): void {
  if (list.push({ words: plain(words), at: performance.now() }) > maxRemembered) list.shift()
}

/** Removes a recent entry with these words, if there is one. So each entry silences one repeat at most. */
function take(list: Said[], words: string, since: number): boolean {
  if (list.length === 0) return false
  const wanted = plain(words)
  const index = list.findLastIndex((said) => said.words === wanted && said.at >= since - sameEvent)
  return index >= 0 && list.splice(index, 1).length > 0
}

/** Records an author's announcement. False if a region has just said the same, so that it is not to be sent. */
export function admitAnnouncement(message: string): boolean {
  if (take(byRegions, message, performance.now())) return false
  remember(byAuthor, message)
  noteAnnouncement()
  return true
}

/** Whether the author has announced these words, just before the time of a change or since. */
export const wasAnnounced = (words: string, changedAt: number): boolean => take(byAuthor, words, changedAt)

export const noteSpoken = (words: string): void => remember(byRegions, words)
