import { countCodePoints, splitsPair, toTransportable } from '../../../common/code-points'
import { toClientLinkIndex } from '../../orca/many-links'
import { hidesRidingCaret } from '../../orca/riding-caret'
import type { TextDescription, TextRange } from '../../schema/text'
import type { AccessibleNode } from '../node'
import { readCaret, readText, readTextSelections, same } from '../readings'
import { hasLineBreak, TextBuffer } from './buffer'
import { completionEdits, diffText, type Edit, editOver, explains } from './diff'
import { type Link, Links } from './markup'
import { findSession } from './session'
import { defaultAttributes, Spans } from './spans'

const mask = '●'

/** What a refresh compares, besides the characters. Ranges are flattened to their ends. */
interface Marks {
  caret: number
  isCaretAtEnd: boolean
  selections: number[]
  defaults: Record<string, string>
  /** The index of the link that holds the caret, or -1. */
  link: number
}

/** A node's text as clients last saw it. Offsets count code points; indexes are JavaScript's. */
export class TextModel {
  buffer: TextBuffer
  masked: boolean
  readonly spans = new Spans(this)
  readonly links = new Links(this)
  /** What `get` last gave. Unused when the author reports edits. */
  #lastText: string
  #sawLineBreak: boolean
  #last: Marks
  #edited = false

  constructor(readonly node: AccessibleNode) {
    const text = readText(node) ?? ''
    this.#lastText = this.source.reportsEdits ? '' : text
    this.buffer = new TextBuffer(text)
    this.#sawLineBreak = this.buffer.hasLineBreak
    this.masked = isPassword(node)
    node.text = this
    this.spans.refresh(readCaret(node) ?? -1, false)
    this.#last = this.#readMarks()
  }

  get source(): Partial<TextDescription<unknown>> {
    return this.node.description.text ?? {}
  }

  /** In code points. */
  get length(): number {
    return this.buffer.codePoints
  }

  /** The text as the author gave it, unless that reports edits. */
  get whole(): string | undefined {
    return this.source.reportsEdits ? undefined : this.#lastText
  }

  /** The default of the `multiline` state. Once true it stays so, or an emptied editor would become an entry. */
  isMultiline(): boolean {
    if (this.masked) return false
    if (this.source.lines !== undefined) return true
    return this.#sawLineBreak && findSession(this.node)?.lineBreaks !== 'pasted'
  }

  toOffset(index: number): number {
    return this.buffer.toOffset(Math.min(index, this.buffer.length))
  }

  toOffsets({ start, end }: TextRange): TextRange {
    return { start: this.toOffset(Math.min(start, end)), end: this.toOffset(Math.max(start, end)) }
  }

  toIndexes({ start, end }: TextRange): TextRange {
    return { start: this.buffer.toIndex(start), end: this.buffer.toIndex(end) }
  }

  /** A range of the text, masked if it is a password. All text reaches clients through here. */
  slice(start: number, end: number): string {
    if (this.masked) return mask.repeat(end - start)
    return toTransportable(this.buffer.slice(this.buffer.toIndex(start), this.buffer.toIndex(end)))
  }

  /** The caret's offset, or -1 if there is none. */
  caret(): number {
    const index = readCaret(this.node)
    return index === undefined ? -1 : this.toOffset(index)
  }

  selections(): TextRange[] {
    const ranges = readTextSelections(this.node)
    return ranges.map((range) => this.toOffsets(range)).filter(({ start, end }) => start < end)
  }

  /** Catches up with an author who has not called `changed` yet, so that a client never reads stale text. */
  current(): this {
    const { node, source } = this
    if (node.tree.busy) return this
    // A stream is read after each frame that a client asks in, and its `get` may join thousands of lines.
    const mayBeStale = !source.reportsEdits && !node.tree.isStreaming
    const isStale = mayBeStale && (readText(node) ?? this.#lastText) !== this.#lastText
    if (isStale || (source.password !== undefined && isPassword(node) !== this.masked)) this.#catchUp()
    return this
  }

  /** The same, for its links too. With `only`, no other link need be up to date. */
  currentLinks(only?: Link): Links {
    const { node, links } = this.current()
    if (!node.tree.busy && links.areStale(only)) this.#catchUp()
    return links
  }

  /** Reads the widget now. If it is streaming, the events still wait for their time. */
  #catchUp(): void {
    this.node.tree.changed()
    this.node.tree.catchUp()
  }

  #emit(type: 'text-removed' | 'text-inserted', offset: number, length: number): void {
    if (length > 0) this.node.notify({ type, offset, length, text: this.slice(offset, offset + length) })
  }

  /** Widens an edit to whole code points, in the old text and the new. */
  #widen({ start, end, text }: Edit): Edit {
    const [before, after] = [
      this.buffer.slice(Math.max(0, start - 1), start),
      this.buffer.slice(end, end + 1),
    ]
    const joinsStart = [this.buffer.slice(start, start + 1), text + after].some((next) =>
      splitsPair(before + next, before.length),
    )
    const joinsEnd = [this.buffer.slice(Math.max(0, end - 1), end), before + text].some((head) =>
      splitsPair(head + after, head.length),
    )
    return {
      start: start - (joinsStart ? 1 : 0),
      end: end + (joinsEnd ? 1 : 0),
      text: (joinsStart ? before : '') + text + (joinsEnd ? after : ''),
    }
  }

  #apply(edit: Edit): void {
    const { start, end, text } = this.#widen(edit)
    const offset = this.buffer.toOffset(start)
    this.#emit('text-removed', offset, this.buffer.toOffset(end) - offset)
    this.buffer.replace(start, end, text)
    this.#sawLineBreak ||= hasLineBreak(text)
    this.#edited = true
    this.#emit('text-inserted', offset, countCodePoints(text))
  }

  /** The one selection in string indexes, if there is just one and it is new. */
  #newSelection(): TextRange | undefined {
    const [only, another] = readTextSelections(this.node).filter(({ start, end }) => start !== end)
    if (!only || another) return undefined
    const range = { start: Math.min(only.start, only.end), end: Math.max(only.start, only.end) }
    const isOld = same(
      this.#last.selections,
      [range.start, range.end].map((index) => this.toOffset(index)),
    )
    return isOld && range.end <= this.buffer.length ? undefined : range
  }

  /** The end of an edit that is left selected is an inline completion, and an insertion of its own. */
  #applyReported({ start, end, text }: Edit): void {
    const rest = this.#newSelection()
    if (!rest || rest.start <= start || rest.end !== start + text.length)
      return this.#apply({ start, end, text })
    this.#apply({ start, end, text: text.slice(0, rest.start - start) })
    this.#apply({ start: rest.start, end: rest.start, text: text.slice(rest.start - start) })
  }

  #findCompletion(before: string, after: string): Edit[] | undefined {
    const selected = this.#newSelection()
    const { caret, selections } = this.#last
    if (!selected || selected.end > after.length || selections.length > 2 || this.#edited) return undefined
    const [start = caret < 0 ? this.length : caret, end = start] = selections
    return completionEdits(this.toIndexes({ start, end }), selected, before, after)
  }

  /** Takes an edit that the author reports, which must lie within the text. */
  report(edit: Edit): void {
    if (this.source.reportsEdits) {
      this.#refreshMask()
      return this.#applyReported(edit)
    }
    // Without `reportsEdits`, the edit is used only if it agrees with what `get` gives.
    const edited = this.masked || isPassword(this.node) ? undefined : readText(this.node)
    if (edited === undefined || !explains(edit, this.#lastText, edited)) return
    this.#lastText = edited
    this.#applyReported(edit)
  }

  /** The previous selection, if there was just one and it has gone, as it does when something is typed over it. */
  #lostSelection(): TextRange | undefined {
    const [start, end, another] = this.#last.selections
    if (start === undefined || end === undefined || another !== undefined || this.#edited) return undefined
    const now = readTextSelections(this.node)
    return now.every((range) => range.start === range.end) ? { start, end } : undefined
  }

  #replacePlain(before: string, after: string): void {
    const [caret, selection] = [readCaret(this.node), this.#lostSelection()]
    const typed =
      selection && caret !== undefined && editOver(this.toIndexes(selection), before, after, caret)
    const isOutput = !this.source.replace || this.node.role() === 'terminal'
    const edits = typed
      ? [typed]
      : (this.#findCompletion(before, after) ?? diffText(before, after, caret, isOutput))
    for (const edit of edits) this.#apply(edit)
  }

  /** Replaces a password, going by length, caret and selection alone. A diff would leak where the two differ. */
  #replaceMasked(text: string): void {
    const next = new TextBuffer(text)
    const growth = next.codePoints - this.length
    const caret = next.toOffset(Math.min(next.length, readCaret(this.node) ?? Infinity))
    const selection = this.#lostSelection()
    const isTypedOver = selection && caret >= selection.start && caret === selection.end + growth
    const removed = isTypedOver ? selection.end - selection.start : Math.max(0, -growth)
    const offset = Math.max(0, caret - growth - removed)
    this.#emit('text-removed', offset, removed)
    this.buffer = next
    this.#emit('text-inserted', offset, growth + removed)
  }

  #refreshMask(): void {
    const masked = isPassword(this.node)
    if (masked === this.masked) return
    // The removal is always masked, so that text which is being hidden does not go out one last time.
    this.masked = true
    this.#emit('text-removed', 0, this.length)
    this.masked = masked
    this.#emit('text-inserted', 0, this.length)
  }

  /** Whether a key has typed a completion's next letter, which changes only the selection. */
  #wasRetyped(): boolean {
    if (this.#last.selections.length === 0 || this.masked || this.source.reportsEdits) return false
    const retyped = findSession(this.node)?.retyped
    return retyped !== undefined && same(retyped, this.#newSelection())
  }

  #refreshText(): void {
    const before = this.#lastText
    const after = this.source.reportsEdits ? before : (readText(this.node) ?? before)
    this.#lastText = after
    // A password that changes as it is revealed stays hidden until it has been replaced.
    if (isPassword(this.node)) this.#refreshMask()
    if (after !== before && this.masked) this.#replaceMasked(after)
    else if (after !== before || this.#wasRetyped()) this.#replacePlain(before, after)
    this.#refreshMask()
  }

  #readMarks(): Marks {
    this.links.refresh()
    const caret = this.caret()
    return {
      caret,
      isCaretAtEnd: caret === this.length,
      selections: this.selections().flatMap(({ start, end }) => [start, end]),
      defaults: defaultAttributes(this),
      link: this.links.indexAt(readCaret(this.node) ?? -1),
    }
  }

  refresh(): void {
    this.#refreshText()
    const spans = this.spans.refresh(readCaret(this.node) ?? -1, this.#edited)
    const before = this.#last
    const after = (this.#last = this.#readMarks())
    // Spans that only moved along with an edit need no event.
    const reformatted =
      spans === 'reformatted' ||
      (spans === 'moved' && !this.#edited) ||
      !same(before.defaults, after.defaults)
    this.#edited = false
    if (reformatted) this.node.notify({ type: 'text-attributes' })
    const isHidden = (): boolean => before.isCaretAtEnd && after.isCaretAtEnd && hidesRidingCaret(this.node)
    if (before.caret !== after.caret && !isHidden()) this.node.notify({ type: 'caret' })
    if (!same(before.selections, after.selections)) this.node.notify({ type: 'text-selection' })
    if (before.link !== after.link && after.link >= 0)
      this.node.notify({ type: 'link-selected', index: toClientLinkIndex(this, after.link) })
  }
}

/** Whether a text is a password. A faulty `password` function counts as true, since a leak cannot be undone. */
export function isPassword(node: AccessibleNode): boolean {
  const password = node.description.text?.password
  const given = node.read('text.password', typeof password === 'function' ? orFalse(password) : password)
  return (given ?? typeof password === 'function') || node.role() === 'password-text'
}

function orFalse(password: () => boolean | null | undefined): () => boolean {
  return function (this: unknown): boolean {
    return password.call(this) ?? false
  }
}
