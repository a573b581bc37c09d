import { countCodePoints, splitsPair, toTransportable } from '../../../common/code-points'
import type { TextDescription, TextRange } from '../../schema/text'
import type { AccessibleNode } from '../node'
import { none, same } from '../readings'
import { defaultAttributes, readSpans } from './attributes'
import { TextBuffer } from './buffer'
import { applyEdit, diffText, type Edit, editOver } from './diff'
import { readLinks } from './links'

const mask = '●'
const lineBreak = /[\n\r\u2028\u2029]/

/** A node's text as clients were last told it. Offsets count code points; indexes are JavaScript's. */
export class TextModel {
  buffer: TextBuffer
  masked: boolean
  /** What `get` last gave. Unused when the author reports edits. */
  #lastText: string
  #sawLineBreak: boolean
  #last: { caret: number; selections: number[]; formats: string; places: number[]; link: number }
  #edited = false

  constructor(readonly node: AccessibleNode) {
    const text = node.read('text.get', this.source.get) ?? ''
    this.#lastText = this.source.reportsEdits ? '' : text
    this.#sawLineBreak = lineBreak.test(text)
    this.buffer = new TextBuffer(text)
    this.masked = isPassword(node)
    node.text = this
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

  /** The default of the `multiline` state. It stays on, so that an emptied editor does not become an entry. */
  isMultiline(): boolean {
    return !this.masked && (this.#sawLineBreak || this.source.lines !== undefined)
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

  /** The only way that text reaches a client. */
  slice(start: number, end: number): string {
    if (this.masked) return mask.repeat(end - start)
    return toTransportable(this.buffer.slice(this.buffer.toIndex(start), this.buffer.toIndex(end)))
  }

  #caretIndex(): number | undefined {
    const index = this.node.read('text.caret', this.source.caret) ?? -1
    return index < 0 ? undefined : index
  }

  /** -1 if there is none. */
  caret(): number {
    const index = this.#caretIndex()
    return index === undefined ? -1 : this.toOffset(index)
  }

  selections(): TextRange[] {
    const ranges = this.node.read('text.selections', this.source.selections) ?? []
    return ranges.map((range) => this.toOffsets(range)).filter(({ start, end }) => start < end)
  }

  /** Catches up with an author who has not called `changed` yet, so that a client never reads stale text. */
  current(): this {
    const { node, source } = this
    if (node.tree.busy) return this
    const isStale =
      !source.reportsEdits && (node.read('text.get', source.get) ?? this.#lastText) !== this.#lastText
    if (isStale || (source.password !== undefined && isPassword(node) !== this.masked)) node.tree.refresh()
    return this
  }

  #tell(type: 'text-removed' | 'text-inserted', offset: number, length: number): void {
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
    this.#tell('text-removed', offset, this.buffer.toOffset(end) - offset)
    this.buffer.replace(start, end, text)
    this.#sawLineBreak ||= lineBreak.test(text)
    this.#edited = true
    this.#tell('text-inserted', offset, countCodePoints(text))
  }

  /** Takes an edit that the author reports, which must lie within the text. */
  report(edit: Edit): void {
    if (this.source.reportsEdits) {
      this.#refreshMask()
      return this.#apply(edit)
    }
    // Here it is only a hint of where the text changed, since `get` has the last word.
    const edited = applyEdit(this.#lastText, edit)
    if (this.masked || isPassword(this.node) || edited !== this.node.read('text.get', this.source.get)) return
    this.#lastText = edited
    this.#apply(edit)
  }

  /** The one selection that there was, if it has gone, as it does when something is typed over it. */
  #lostSelection(): TextRange | undefined {
    const [start, end, another] = this.#last.selections
    if (start === undefined || end === undefined || another !== undefined || this.#edited) return undefined
    const now = this.node.read('text.selections', this.source.selections) ?? []
    return now.every((range) => range.start === range.end) ? { start, end } : undefined
  }

  #replacePlain(before: string, after: string): void {
    const [caret, selection] = [this.#caretIndex(), this.#lostSelection()]
    const typed =
      selection && caret !== undefined && editOver(this.toIndexes(selection), before, after, caret)
    for (const edit of typed ? [typed] : diffText(before, after, caret)) this.#apply(edit)
  }

  /** Goes by length, caret and selection alone: where two passwords differ would tell a client about both. */
  #replaceMasked(text: string): void {
    const next = new TextBuffer(text)
    const growth = next.codePoints - this.length
    const caret = next.toOffset(Math.min(next.length, this.#caretIndex() ?? Infinity))
    const selection = this.#lostSelection()
    const isTypedOver = selection && caret >= selection.start && caret === selection.end + growth
    const removed = isTypedOver ? selection.end - selection.start : Math.max(0, -growth)
    const offset = Math.max(0, caret - growth - removed)
    this.#tell('text-removed', offset, removed)
    this.buffer = next
    this.#tell('text-inserted', offset, growth + removed)
  }

  #refreshMask(): void {
    const masked = isPassword(this.node)
    if (masked === this.masked) return
    // Dots both ways: text that is being hidden must not go out one last time.
    this.masked = true
    this.#tell('text-removed', 0, this.length)
    this.masked = masked
    this.#tell('text-inserted', 0, this.length)
  }

  #refreshText(): void {
    const before = this.#lastText
    const after = this.source.reportsEdits ? before : (this.node.read('text.get', this.source.get) ?? before)
    this.#lastText = after
    // A password that changes as it is revealed stays hidden until it has been replaced.
    if (isPassword(this.node)) this.#refreshMask()
    if (after !== before && this.masked) this.#replaceMasked(after)
    else if (after !== before) this.#replacePlain(before, after)
    this.#refreshMask()
  }

  #readMarks(): { caret: number; selections: number[]; formats: string; places: number[]; link: number } {
    const spans = readSpans(this)
    const defaults = defaultAttributes(this)
    const hasFormats = spans.length > 0 || defaults !== none
    const index = this.#caretIndex() ?? -1
    return {
      caret: this.caret(),
      selections: this.selections().flatMap(({ start, end }) => [start, end]),
      formats: hasFormats ? JSON.stringify([defaults, spans.map((span) => span.attributes)]) : '',
      places: spans.flatMap(({ start, end }) => [start, end]),
      link: readLinks(this.node).findIndex(({ start, end }) => index >= start && index < end),
    }
  }

  refresh(): void {
    this.#refreshText()
    const before = this.#last
    const after = (this.#last = this.#readMarks())
    // Spans that only moved along with an edit are no news.
    const reformatted =
      before.formats !== after.formats || (!this.#edited && !same(before.places, after.places))
    this.#edited = false
    if (reformatted) this.node.notify({ type: 'text-attributes' })
    if (before.caret !== after.caret) this.node.notify({ type: 'caret' })
    if (!same(before.selections, after.selections)) this.node.notify({ type: 'text-selection' })
    if (before.link !== after.link && after.link >= 0)
      this.node.notify({ type: 'link-selected', index: after.link })
  }
}

/** A faulty `password` function hides the text, as showing it by mistake cannot be undone. */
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
