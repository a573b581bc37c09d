// The caret's steps on the screen: sideways, and from line to line. They go by the author's layout, or else by the
// `lines` and `extents` that are given, or else by line breaks and columns. Indexes are JavaScript's.
import type { TextRange } from '../../schema/text'
import { bisect } from '../../tree/children/index-list'
import type { TextLayout } from '../../tree/host'
import { readBounds } from '../../tree/readings'
import { caretBoundsOf, type DrawnText, withLayout } from '../../tree/text/geometry'
import { contentEnd, lineAt } from '../../tree/text/units'
import {
  characterAt,
  graphemesOf,
  isRightToLeft,
  nextCharacter,
  paragraphAt,
  previousCharacter,
} from './boundaries'
import type { TextEditor } from './editor'

/** Left or up is -1, and right or down is 1. */
export type Way = -1 | 1

/** How many lines a page has when nothing tells their height. */
const defaultPage = 10
/** The share of the view that a page key moves by, as in GtkTextView. */
const pageShare = 0.9
/** Columns further along than this count string indexes, so that a very long line is not read. */
const maxColumns = 256

const columnsIn = (text: string): number[] => Array.from(graphemesOf(text), ({ index }) => index)

export class Lines {
  /** The text, without its layout if that is of some other text or has not caught up. */
  readonly #drawn: DrawnText

  constructor(private readonly text: TextEditor) {
    const { node, source, buffer } = text
    const fits = !text.isSecret && withLayout(text, ({ length }) => length === buffer.codePoints)
    this.#drawn = { node, buffer, source: fits ? source : { ...source, layout: undefined } }
  }

  /** Asks the layout for an offset, and gives that as an index. */
  #findInLayout(find: (layout: TextLayout, left: number) => number): number | undefined {
    const { buffer } = this.text
    const offset = withLayout(this.#drawn, (layout, origin) => find(layout, origin.x))
    return offset === undefined ? undefined : buffer.toIndex(Math.max(0, Math.min(offset, buffer.codePoints)))
  }

  /** Where the caret is drawn across the widget, if that is known. */
  xOf(index: number): number | undefined {
    const offset = this.text.buffer.toOffset(index)
    const x = withLayout(this.#drawn, (layout, origin) => layout.caretAt(offset).x + origin.x)
    return x ?? caretBoundsOf(this.#drawn, index)?.x
  }

  /** The caret's next place to the left or right. Without a layout, a paragraph is taken to run in one direction. */
  beside(index: number, way: Way): number {
    const { text } = this
    const offset = text.buffer.toOffset(index)
    const isReversed = withLayout(this.#drawn, (layout) => layout.isRightToLeftAt(offset))
    const isForward = way > 0 !== (isReversed ?? isRightToLeft(text, index))
    const logical = (isForward ? nextCharacter : previousCharacter)(text, index)
    if (isReversed === undefined) return logical
    // Pango loses its way between paragraphs of different directions.
    const { start, end } = paragraphAt(text, index)
    if (index === (isForward ? end : start)) return logical
    const visual = this.#findInLayout((layout) => layout.caretBeside(offset, way)) ?? index
    // It also sticks at the start of a wrapped right-to-left line.
    return visual === index ? logical : visual
  }

  /** The first and last places of the caret on a visual line, and where the next line starts if there is one. */
  at(index: number): TextRange & { next: number | undefined } {
    const { text } = this
    const { buffer } = text
    if (!text.isMultiline) return { start: 0, end: buffer.length, next: undefined }
    const line = lineAt(this.#drawn, index)
    const end = contentEnd(buffer, line)
    if (end < line.end) return { start: line.start, end, next: line.end }
    if (end === buffer.length) return { ...line, next: undefined }
    // The end of a wrapped line is the start of the next, so the caret stops before its last character.
    return { start: line.start, end: Math.max(line.start, previousCharacter(text, end)), next: end }
  }

  /** How far along its line the caret is: in whole pixels if they are known, and otherwise in characters. */
  goalOf(index: number): number {
    const x = this.xOf(index)
    if (x !== undefined) return Math.floor(x)
    const { start } = this.at(index)
    const counted = Math.min(index, start + maxColumns)
    return columnsIn(this.text.buffer.slice(start, counted)).length + index - counted
  }

  /** The place on a line that is nearest to a result of `goalOf`. */
  #nearest({ start, end }: TextRange, goal: number): number {
    const { text } = this
    const offset = text.buffer.toOffset(start)
    const laidOut = this.#findInLayout((layout, left) => layout.caretNear(offset, goal - left))
    if (laidOut !== undefined) return Math.min(laidOut, end)

    const first = caretBoundsOf(this.#drawn, start)
    const snap = (index: number): number =>
      index >= end ? end : Math.max(start, characterAt(text, index).start)
    if (!first) {
      const counted = Math.min(end, start + maxColumns)
      const columns = columnsIn(text.buffer.slice(start, counted))
      return snap(goal < columns.length ? start + (columns[goal] ?? 0) : counted + goal - columns.length)
    }

    const xOf = (index: number): number => this.xOf(index) ?? first.x
    const hit = text.node.read('text.indexAt', text.source.indexAt, goal, first.y + first.height / 2) ?? -1
    const sign = xOf(end) < first.x ? -1 : 1
    const isPassed = (distance: number): boolean => sign * (goal - xOf(snap(start + distance + 1))) >= 0
    const before = snap(hit >= start && hit <= end ? hit : start + bisect(end - start, isPassed))
    const after = Math.min(end, nextCharacter(text, before))
    return Math.abs(xOf(before) - goal) < Math.abs(xOf(after) - goal) ? before : after
  }

  /** The place that is some lines up or down. Past the first or last line, that is an end of the text. */
  across(index: number, count: number, goal: number): number {
    let line = this.at(index)
    for (let left = Math.abs(count); left > 0; left--) {
      const inside = count < 0 ? line.start - 1 : line.next
      if (inside === undefined || inside < 0) return count < 0 ? 0 : this.text.buffer.length
      line = this.at(inside)
    }
    return this.#nearest(line, goal)
  }

  /** How many lines a page key moves by. */
  countPage(index: number): number {
    const { node, target } = this.text
    const lineHeight = caretBoundsOf(this.#drawn, index)?.height
    if (!lineHeight) return defaultPage
    const height = Math.min(target.viewSize().height, readBounds(node)?.height ?? Infinity)
    return Math.max(1, Math.round((pageShare * height) / lineHeight))
  }
}
