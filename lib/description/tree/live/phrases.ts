// Finds what to say of one node in a live region: what is new in its name, its value and its text.
import { countCodePoints } from '../../../common/code-points'
import { diffText } from '../text/diff'
import { type Content, isSecret, withoutCursor } from './content'
import type { Journal } from './journal'
import { type Addition, type Field, floodLength, type Streams } from './streams'

/** One thing to say. */
export interface Phrase {
  words: string
  /** For a value, the name that is said before it. */
  subject?: string
  /** For an atomic region, which is said whole, the words that changed. */
  changedWords?: string
  /** Whether it is part of a stream, which is neither cut short nor kept waiting for the voice. */
  isStreamed?: boolean
}

/** The most that is said of one name or line. */
const maxTextLength = 1000

export function toSpeech({ words, subject, isStreamed }: Phrase): string {
  const speech = subject ? `${subject} ${words.trim()}` : words.trim()
  return isStreamed ? speech : speech.slice(0, maxTextLength)
}

/** Where a node lies in its region. */
export interface Position {
  /** Whether it ends a log's last row. `alone` if the row before that is new too. */
  isLast: boolean | 'alone'
  /** Whether a new part has come after it. */
  isFollowed: boolean
  isAtomic: boolean
}

/** How far a change is widened to reach the edge of its word or line. */
const reach = 200

/** These patterns are tested on the two characters round an edge. Thai, Chinese and others put no space between words. */
const wordEdge = /[\s\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\u9fff]/
const lineEdge = /\n/

function widen(text: string, start: number, end: number, edge: RegExp): [number, number] {
  let [from, to] = [start, end]
  while (from > 0 && from > start - reach && !edge.test(text.slice(from - 1, from + 1))) from--
  while (to < text.length && to < end + reach && (to === 0 || !edge.test(text.slice(to - 1, to + 1)))) to++
  return [from, to]
}

/**
 * The ranges to say of a changed text: an addition at the end, and whole lines for any other change. So "Saving" to
 * "Saved" is not "ed", and "10 left" to "1 left" is spoken though it only removes. Deleted lines are not,
 * nor the trimmed top of a long text.
 */
function changedRanges(before: string, after: string): { ranges: [number, number][]; isAppended: boolean } {
  const ranges: [number, number][] = []
  let [growth, isAppended] = [0, false]
  for (const { start, end, text } of diffText(before, after, undefined, true)) {
    const removed = before.slice(start - growth, end - growth)
    growth += text.length - removed.length
    const isTrimmed = start === 0 && after.length > reach
    if (text === '' && (isTrimmed || removed.includes('\n'))) continue
    isAppended = removed === '' && start + text.length === after.length
    const range: [number, number] = isAppended
      ? [start, after.length]
      : widen(after, start, start + text.length, lineEdge)
    const last = ranges.at(-1)
    if (last && range[0] <= last[1]) last[1] = Math.max(last[1], range[1])
    else ranges.push(range)
  }
  return { ranges, isAppended }
}

/** The lines of a text, or the last lines of a flood. */
function linesOf(text: string, isStreamed?: boolean): Phrase[] {
  const lines = text.slice(-2 * floodLength).split('\n')
  return lines.map((words) => ({ words, isStreamed }))
}

/** Compares nodes with their old selves. Without `streams`, nothing is held back. */
export class PhraseFinder {
  constructor(
    readonly journal: Journal,
    private readonly streams?: Streams,
  ) {}

  /** The words of an addition that are ready, and how many of its last characters must wait. */
  #take(
    { node }: Content,
    field: Field,
    whole: Addition,
  ): { words: string; isStreamed?: boolean; held: number } {
    // Of a flood, only the end matters.
    const skipped = Math.max(0, whole.words.length - 2 * floodLength)
    const context = (skipped > 0 ? whole.words.slice(0, skipped) : whole.context).slice(-reach)
    const addition = { ...whole, context, words: whole.words.slice(skipped) }
    const { length } = addition.words
    const { start: from = 0, end = length, isStreamed } = this.streams?.take(node, field, addition) ?? {}
    const [ready, held] = [addition.words.slice(from, end), length - end]
    if (from > 0 || context === '' || context.endsWith('\n')) return { words: ready, isStreamed, held }
    // What is added to a word that has been said makes a new word, unless it is only punctuation.
    const [start] = /^\p{P}*[\p{L}\p{M}\p{N}]/u.test(ready)
      ? widen(context + ready, context.length, 0, wordEdge)
      : [context.length]
    const words =
      context.slice(start) + (whole.isAtomic ? ready : ready.replace(/^[\p{STerm},;:…]+(?!\S)/u, ''))
    return { words, isStreamed, held }
  }

  #ofName(after: Content, before: Content | undefined, position: Position): Phrase[] {
    const { node, name, text, parts } = after
    // A message that was cleared and set again is meant to be heard again.
    const isCleared = node === before?.node && this.journal.wasCleared(node)
    const old = isCleared ? '' : (before?.saidName ?? before?.name ?? '')
    if (name === old || name === '' || this.journal.wasSpokenByOrca(node, 'name')) return []
    const mayGrow = (!text || text === name) && parts.length === 0 && !after.value && position.isLast
    const isAppended =
      name.startsWith(old) &&
      (before?.saidName !== undefined ||
        this.streams?.isGrowing(node, name) ||
        (mayGrow && !/^\d\d/.test(name.slice(old.length - 1))))
    const context = isAppended ? old : ''
    const addition = { ...position, context, words: name.slice(context.length), mayGrow }
    const { held, ...phrase } = this.#take(after, 'name', addition)
    if (held > 0) after.saidName = name.slice(0, -held)
    return [phrase]
  }

  #ofPlainText(
    after: Content,
    whole: string,
    old: string,
    mayGrow: Addition['mayGrow'],
    position: Position,
  ): Phrase[] {
    // Where every line ends with a break, the last one grows in front of that.
    const closer = whole.endsWith('\n') && old.endsWith('\n') ? '\n' : ''
    const text = closer ? whole.slice(0, -1) : whole
    const { ranges, isAppended } = changedRanges(closer ? old.slice(0, -1) : old, text)
    const [start = text.length] = (ranges.at(-1)?.[1] === text.length && ranges.pop()) || []
    const earlier = ranges.flatMap((range) => linesOf(text.slice(...range)))
    if (start === text.length) return earlier
    const { words, isStreamed, held } = this.#take(after, 'text', {
      ...position,
      context: text.slice(0, start),
      words: text.slice(start),
      mayGrow: !closer && (isAppended ? mayGrow : position.isLast),
    })
    if (held > 0) after.saidText = text.slice(0, -held) + closer
    return [...earlier, ...linesOf(words, isStreamed)]
  }

  #ofReportedText(
    after: Content,
    isNew: boolean,
    mayGrow: Addition['mayGrow'],
    position: Position,
  ): Phrase[] {
    const { node } = after
    if (!node.text) return []
    const { length } = node.text
    const inserted = isNew
      ? { earlier: '', latest: node.text.slice(Math.max(0, length - maxTextLength), length), end: length }
      : this.journal.insertedIn(node)
    if (!inserted) return []
    const latest = withoutCursor(inserted.latest)
    const end = Math.min(length, inserted.end - (inserted.latest.length - latest.length))
    const start = Math.max(0, end - countCodePoints(latest))
    const rest = withoutCursor(node.text.slice(end, Math.min(length, end + 2)))
    const earlier = linesOf(inserted.earlier)
    if (latest === '' || (rest !== '' && rest !== '\n')) return [...earlier, ...linesOf(latest)]
    const context = node.text.slice(Math.max(0, start - reach), start)
    const addition = { ...position, context, words: latest, mayGrow: rest === '' && mayGrow }
    const { words, isStreamed, held } = this.#take(after, 'text', addition)
    if (held > 0) this.journal.keep(node, { earlier: '', latest: latest.slice(-held), end })
    return [...earlier, ...linesOf(words, isStreamed)]
  }

  #ofText(after: Content, before: Content | undefined, position: Position): Phrase[] {
    const { node, text } = after
    if (!node.text || isSecret(node) || this.journal.isEchoed(node)) return []
    const mayGrow = before !== undefined || position.isLast
    if (text === undefined)
      return this.#ofReportedText(after, !before || before.text !== undefined, mayGrow, position)
    const old = before ? (before.saidText ?? before.text) : ''
    return old === undefined || old === text ? [] : this.#ofPlainText(after, text, old, mayGrow, position)
  }

  find(after: Content, before: Content | undefined, position: Position): Phrase[] {
    const { node, name, value, text } = after
    const named = this.#ofName(after, before, position)
    const saysValue = value !== before?.value && value !== '' && !this.journal.wasSpokenByOrca(node, 'value')
    const isRenamed = name !== (before?.saidName ?? before?.name)
    const lines = isRenamed && text === name ? [] : this.#ofText(after, before, position)
    return [
      ...named,
      ...(saysValue ? [{ words: value, subject: named.length > 0 ? undefined : name }] : []),
      ...lines.filter(({ words }) => !(isRenamed && words === name)),
    ]
  }
}
