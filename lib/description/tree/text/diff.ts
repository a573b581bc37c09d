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

function editsBetween(a: string, b: string, base: number, splits: number): Edit[] {
  const prefix = commonPrefix(a, b)
  const suffix = commonSuffix(a, b, Math.min(a.length, b.length) - prefix)
  const [removed, text] = [a.slice(prefix, a.length - suffix), b.slice(prefix, b.length - suffix)]
  const scrolled = splits === maxSplits && scrollingEdits(a, b, prefix + suffix)
  if (scrolled) return scrolled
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

/** The small edits that turn one text into another. Each applies to the result of the one before. */
export function diffText(before: string, after: string, caret?: number): Edit[] {
  const edits = editsBetween(before, after, 0, maxSplits)
  const typed = edits.length === 1 && caret !== undefined ? editAtCaret(before, after, caret) : undefined
  return typed ? [typed] : edits
}

// The rest of this file detects a text that has scrolled, which would otherwise look like one large replacement.

/** A shorter stretch in common is taken for coincidence, unless it is whole words. */
const minLength = 8
/** How many places are tried for an overlap. Each try compares the texts, and a repetitive text offers very many. */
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
