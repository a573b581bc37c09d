// Finds the edits that turn one text into another, for text events and live regions.
import { splitsPair } from '../../../common/code-points'
import type { TextEdit, TextRange } from '../../schema/text'
import { hasLineBreak } from './buffer'

export type Edit = Required<TextEdit>

/** Comparing slices runs at native speed, so long common stretches are skipped in blocks. */
const block = 2048
/** A shorter match between two texts is taken for coincidence, and not worth another event. */
const anchorLength = 8
/** How often a difference is split in two, which allows up to 32 separate edits. */
const maxSplits = 5
/** How far back from the caret a completion may change the text. */
const maxRespelt = 100

function commonPrefix(a: string, b: string): number {
  const limit = Math.min(a.length, b.length)
  let length = 0
  while (length + block <= limit && a.slice(length, length + block) === b.slice(length, length + block))
    length += block
  while (length < limit && a.charCodeAt(length) === b.charCodeAt(length)) length++
  return splitsPair(a, length) || splitsPair(b, length) ? length - 1 : length
}

function commonSuffix(a: string, b: string, limit: number): number {
  const tail = (text: string, length: number): string =>
    text.slice(text.length - length - block, text.length - length)
  let length = 0
  while (length + block <= limit && tail(a, length) === tail(b, length)) length += block
  while (length < limit && a.charCodeAt(a.length - 1 - length) === b.charCodeAt(b.length - 1 - length))
    length++
  return length > 0 && (splitsPair(a, a.length - length) || splitsPair(b, b.length - length))
    ? length - 1
    : length
}

/** A place in each text where the two agree again, as near as can be to where it would be unmoved. */
function findAnchor(a: string, b: string): [number, number] | undefined {
  if (Math.min(a.length, b.length) < anchorLength) return undefined
  for (const fraction of [0.5, 0.25, 0.75]) {
    const inA = Math.floor((a.length - anchorLength) * fraction)
    // A longer probe is tried first, as a short one also matches in the wrong place.
    for (const probe of [a.slice(inA, inA + 16 * anchorLength), a.slice(inA, inA + anchorLength)]) {
      const found = [b.indexOf(probe, inA), b.lastIndexOf(probe, inA)].filter((at) => at >= 0)
      const inB = found.sort((x, y) => Math.abs(x - inA) - Math.abs(y - inA))[0]
      if (inB === undefined) continue
      const step = splitsPair(a, inA) || splitsPair(b, inB) ? 1 : 0
      return [inA + step, inB + step]
    }
  }
  return undefined
}

/** How much two texts have in common at their starts, and then at their ends. */
function commonEnds(a: string, b: string): [prefix: number, suffix: number] {
  const prefix = commonPrefix(a, b)
  return [prefix, commonSuffix(a, b, Math.min(a.length, b.length) - prefix)]
}

function editsBetween(a: string, b: string, base: number, splits: number, ends = commonEnds(a, b)): Edit[] {
  const [prefix, suffix] = ends
  const [removed, text] = [a.slice(prefix, a.length - suffix), b.slice(prefix, b.length - suffix)]
  const start = base + prefix
  const anchor = splits > 0 ? findAnchor(removed, text) : undefined
  if (!anchor) return removed || text ? [{ start, end: start + removed.length, text }] : []
  const [inA, inB] = anchor
  return [
    ...editsBetween(removed.slice(0, inA), text.slice(0, inB), start, splits - 1),
    ...editsBetween(removed.slice(inA), text.slice(inB), start + inB, splits - 1),
  ]
}

/** Whether an edit turns one text into the other. It copies neither. */
export function explains({ start, end, text }: Edit, before: string, after: string): boolean {
  return (
    end <= before.length &&
    after.length - text.length === before.length - (end - start) &&
    after.startsWith(text, start) &&
    after.slice(0, start) === before.slice(0, start) &&
    after.slice(start + text.length) === before.slice(end)
  )
}

/**
 * The edit that ends at the caret, if it explains the change. Without the caret, an "a" typed into "aa" could be
 * anywhere.
 */
function editAtCaret(before: string, after: string, caret: number): Edit | undefined {
  const growth = after.length - before.length
  const start = caret - Math.max(0, growth)
  const edit = { start, end: start - Math.min(0, growth), text: after.slice(start, caret) }
  const cutsPair =
    [start, edit.end].some((at) => splitsPair(before, at)) ||
    [start, caret].some((at) => splitsPair(after, at))
  return start >= 0 && caret <= after.length && !cutsPair && explains(edit, before, after) ? edit : undefined
}

/**
 * The edit that replaces a selection, if it explains the change. A diff would miss letters that were typed over
 * themselves.
 */
export function editOver(
  selection: TextRange,
  before: string,
  after: string,
  caret: number,
): Edit | undefined {
  const edit = { ...selection, text: after.slice(selection.start, caret) }
  const fits = caret >= selection.start && after.length - caret === before.length - selection.end
  return fits && explains(edit, before, after) ? edit : undefined
}

/**
 * The edits of an inline completion, if it explains the change: what was typed in place of `replaced`, and then the rest,
 * which is now selected. Orca says an insertion only if it is exactly the selection.
 */
export function completionEdits(
  replaced: TextRange,
  selected: TextRange,
  before: string,
  after: string,
): Edit[] | undefined {
  const rest = after.slice(selected.start, selected.end)
  const isTyped = selected.start > replaced.start || replaced.start === replaced.end
  if (!isTyped || hasLineBreak(rest) || before.slice(replaced.end) !== after.slice(selected.end))
    return undefined
  // The completion may have changed what was typed before, such as its case.
  const start = commonPrefix(before.slice(0, replaced.start), after.slice(0, selected.start))
  if (replaced.start - start > maxRespelt) return undefined
  return [
    { start, end: replaced.end, text: after.slice(start, selected.start) },
    { start: selected.start, end: selected.start, text: rest },
  ]
}

/**
 * The small edits that turn one text into another. Each applies to the result of the one before. `isOutput` is for a
 * text that a program writes line by line, such as a terminal's.
 */
export function diffText(before: string, after: string, caret?: number, isOutput = false): Edit[] {
  const ends = commonEnds(before, after)
  const edits =
    scrollingEdits(before, after, ends[0] + ends[1]) ??
    (isOutput ? outputEdits(before, after, ends) : undefined) ??
    editsBetween(before, after, 0, maxSplits, ends)
  const typed = edits.length === 1 && caret !== undefined ? editAtCaret(before, after, caret) : undefined
  return typed ? [typed] : edits
}

// The rest of this file detects a text that has scrolled, which would otherwise look like one large replacement.

/** A shorter stretch in common is taken for coincidence, unless it is whole words. */
const minLength = 8
/** How many places are tried in one search. Each try compares the texts, and a repetitive text offers very many. */
const maxTries = 20

const isEdge = (text: string, at: number): boolean =>
  at === text.length || /\s/.test(text.slice(at - 1, at + 1))

/** The length of the longest end of `first` that starts `second`, if that is above `least`. Otherwise 0. */
function overlap(first: string, second: string, least: number): number {
  // Lines that start alike match a short probe in thousands of places, so each round takes the longest that it can.
  for (let most = Math.min(first.length, second.length); most > least; most >>= 1) {
    const probe = second.slice(0, Math.max(least, most >> 1) + 1)
    let at = first.length - most - 1
    for (let tries = 0; tries < maxTries && (at = first.indexOf(probe, at + 1)) >= 0; tries++) {
      const length = first.length - at
      if (first.slice(at) !== second.slice(0, length)) continue
      if (splitsPair(first, at) || splitsPair(second, length)) continue
      if (length >= minLength) return length
      if (isEdge(first, at) && isEdge(second, length) && second.slice(0, length).trim() !== '') return length
    }
  }
  return 0
}

/** A removal at one end and an insertion at the other, if they keep more than `kept` of the text. */
function scrollingEdits(before: string, after: string, kept: number): Edit[] | undefined {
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

const lineStart = (text: string, index: number): number =>
  index > 0 ? text.lastIndexOf('\n', index - 1) + 1 : 0

/** The line of `before`, after its first, from which it agrees longest with the start of `after`, and for how long. */
function findTop(before: string, after: string): { at: number; length: number } | undefined {
  let best: { at: number; length: number } | undefined
  let wanted = after.indexOf('\n', after.search(/\S/)) + 1
  for (let tries = 0; tries < maxTries && wanted > 0 && wanted <= after.length; tries++) {
    const at = before.indexOf(`\n${after.slice(0, wanted)}`, best?.at ?? 0) + 1
    if (at === 0) break
    best = { at, length: commonPrefix(before.slice(at), after) }
    wanted = Math.max(wanted, best.length) + 1
  }
  return best
}

/** How many lines are looked for, to tell whether two texts have any in common. */
const samples = 8

/** Whether some of the lines of `a` are in `b` too. Both start a line. */
function sharesLines(a: string, b: string): boolean {
  const lines = new Set<string>()
  for (let sample = 0; sample < samples; sample++) {
    const start = lineStart(a, Math.floor((a.length * (sample + 0.5)) / samples))
    const line = a.slice(start, a.indexOf('\n', start) + 1)
    if (line.trim() !== '') lines.add(line)
  }
  const found = [...lines].filter((line) => b.startsWith(line) || b.includes(`\n${line}`))
  return found.length >= lines.size / 4
}

/**
 * The edits of output whose last lines were rewritten as it scrolled, or that scrolled under a heading or right out of
 * sight. Lines that merely look alike would otherwise be matched up, and give dozens of scraps.
 */
function outputEdits(before: string, after: string, [prefix, suffix]: [number, number]): Edit[] | undefined {
  const start = lineStart(before, prefix)
  // What follows the last difference is kept from its first line break.
  const lineEnd = before.indexOf('\n', before.length - suffix)
  const kept = lineEnd < 0 ? 0 : before.length - lineEnd
  const [old, now] = [before.slice(start, before.length - kept), after.slice(start, after.length - kept)]
  const removed = before.slice(prefix, before.length - suffix)
  if (!removed.includes('\n') || prefix + suffix === after.length) return undefined

  const top = findTop(old, now)
  if (top && 2 * top.length >= old.length - top.at) {
    const rest = editsBetween(old.slice(top.at), now, start, 0, [top.length, 0])
    return [{ start, end: start + top.at, text: '' }, ...rest]
  }
  return sharesLines(old, now) ? undefined : [{ start, end: start + old.length, text: now }]
}
