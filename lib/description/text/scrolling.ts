// Finds a text that has scrolled, which comparing the two ends would take for one large replacement.
import { splitsPair } from './code-points'
import type { Edit } from './diff'

/** A shorter stretch in common is taken for coincidence, unless it is whole words. */
const minLength = 8
/** Each try compares the texts, and a repetitive one offers very many. */
const maxTries = 100

const isEdge = (text: string, at: number): boolean =>
  at === text.length || /\s/.test(text.slice(at - 1, at + 1))

/** The length of the longest end of `first` that starts `second`, if that is above `least`. Otherwise 0. */
function overlap(first: string, second: string, least: number): number {
  if (least >= second.length) return 0
  const probe = second.slice(0, least + 1)
  let at = Math.max(0, first.length - second.length - 1)
  for (let tries = 0; tries < maxTries && (at = first.indexOf(probe, at + 1)) >= 0; tries++) {
    const length = first.length - at
    if (!second.startsWith(first.slice(at)) || splitsPair(first, at) || splitsPair(second, length)) continue
    if (length >= minLength) return length
    if (isEdge(first, at) && isEdge(second, length) && second.slice(0, length).trim() !== '') return length
  }
  return 0
}

/** A removal at one end and an insertion at the other, if they keep more than `kept` of the text. */
export function scrollingEdits(before: string, after: string, kept: number): Edit[] | undefined {
  if (kept >= Math.min(before.length, after.length)) return undefined
  const forward = overlap(before, after, kept)
  const back = overlap(after, before, Math.max(kept, forward))
  if (forward === 0 && back === 0) return undefined
  const edits =
    back > 0
      ? [
          { start: 0, end: 0, text: after.slice(0, -back) },
          { start: after.length, end: after.length + before.length - back, text: '' },
        ]
      : [
          { start: 0, end: before.length - forward, text: '' },
          { start: forward, end: forward, text: after.slice(forward) },
        ]
  return edits.filter(({ start, end, text }) => start < end || text !== '')
}
