// What to say of a text that has changed.
import { diffText } from '../text/diff'

/** How far a change is widened to reach the edge of its word or line. */
const reach = 200

/** Each matches the two characters round an edge. Chinese and Japanese put no space between words. */
const wordEdge = /[\s\u2e80-\u9fff]/
const lineEdge = /\n/

function widen(text: string, start: number, end: number, edge: RegExp): [number, number] {
  let [from, to] = [start, end]
  while (from > 0 && from > start - reach && !edge.test(text.slice(from - 1, from + 1))) from--
  while (to < text.length && to < end + reach && (to === 0 || !edge.test(text.slice(to - 1, to + 1)))) to++
  return [from, to]
}

/**
 * Text added at the end, as whole words, and any other change as whole lines: "Saving" to "Saved" is not "ed",
 * and "10 left" to "1 left" is news though it only removes. Lines that only went are none.
 */
export function newText(before: string, after: string): string[] {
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
