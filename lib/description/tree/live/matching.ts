// Which of a region's parts were there before. Most have no key, and a log that scrolls renames them all.
import type { Content } from './content'

/** Each part, with what it was. A part that is new has nothing. */
export type Pair = [after: Content, before: Content | undefined]

const signatures = new WeakMap<Content, string>()

/** The same for two parts that would be spoken alike. */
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

/** Then a part that reads like none is the one that its node was, if that is left over. */
function pairAll(before: Content[], after: Content[]): Pair[] {
  const pairs = pairAlike(before, after)
  const taken = new Set(pairs.map(([, old]) => old))
  const left = new Map(before.filter((part) => !taken.has(part)).map((part) => [part.node, part]))
  return pairs.map(([part, old]) => [part, old ?? left.get(part.node)])
}

const isKnown = ([, before]: Pair): boolean => before !== undefined

/** Pairs the rows at one end of a long collection, from the inside out. Rows that only slid into view are left out. */
function pairEnd(before: Content[], after: Content[], growth: number): Pair[] {
  // The count tells new rows from old, even if they all read alike.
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

export function pairParts(before: Content, after: Content): Pair[] {
  if (!after.head && !before.head) return pairAll(before.parts, after.parts)
  const growth = after.count - before.count
  const last = pairEnd(before.parts, after.parts, growth)
  if (!after.head || !last.every(isKnown)) return last
  // The newest may come first.
  const [old, now] = [[...(before.head ?? before.parts)].reverse(), [...after.head].reverse()]
  return [...pairEnd(old, now, growth).reverse(), ...last]
}
