// Reads and changes a described text, its caret and its selections, through the author's commands.
import { type Change, inverseOf } from '../../../common/history'
import type { TextDescription, TextRange, WantedSelection } from '../../schema/text'
import { readCaret, readTextSelections, same } from '../../tree/readings'
import type { TextBuffer } from '../../tree/text/buffer'
import type { Edit } from '../../tree/text/diff'
import { isPassword } from '../../tree/text/model'
import { type Cursor, openSession, placeOf, type TextSession, type UserChange } from '../../tree/text/session'
import type { AccessibleNode } from '../../tree/node'
import type { Item } from '../item'
import type { KeyTarget, KeyTree } from '../key-tree'
import { returnToText } from '../popups'

export const rangeOf = ({ anchor, caret }: Cursor): TextRange => ({
  start: Math.min(anchor, caret),
  end: Math.max(anchor, caret),
})

export const collapsedAt = (caret: number): Cursor => ({ anchor: caret, caret })

const toEdit = ({ start, removed, inserted }: Change): Edit => ({
  start,
  end: start + removed.length,
  text: inserted,
})

/** Joins the changes that touch, so that a word is undone by one `replace`. */
function joined(changes: readonly Change[]): Change[] {
  const all: Change[] = []
  for (const next of changes) {
    const last = all.at(-1)
    if (last && next.start === last.start + last.inserted.length) {
      const [removed, inserted] = [last.removed + next.removed, last.inserted + next.inserted]
      all[all.length - 1] = { start: last.start, removed, inserted }
    } else if (last && next.start + next.removed.length === last.start) {
      const [removed, inserted] = [next.removed + last.removed, next.inserted + last.inserted]
      all[all.length - 1] = { start: next.start, removed, inserted }
    } else all.push(next)
  }
  return all
}

/** A text during one command. Indexes are JavaScript's. */
export class TextEditor {
  readonly place: string
  readonly target: KeyTarget
  #session: TextSession | undefined
  /** Whether a command has taken the text away, or put another part in its place. */
  #isGone = false

  constructor(public item: Item) {
    this.place = placeOf(item.node)
    this.target = (item.node.tree as KeyTree).target
  }

  get node(): AccessibleNode {
    return this.item.node
  }

  get source(): Partial<TextDescription<unknown>> {
    return this.#isGone ? {} : (this.item.description.text ?? {})
  }

  get session(): TextSession {
    if (this.#session) return this.#session
    this.#session = openSession(this.node)
    if (this.isSecret) this.#session.history.forget()
    return this.#session
  }

  get buffer(): TextBuffer {
    return this.session.bufferOf(this.node)
  }

  get isWritable(): boolean {
    return !this.#isGone && this.item.isEditable
  }

  get isSecret(): boolean {
    return isPassword(this.node)
  }

  /** The `multiline` state, with the default that clients get. */
  get isMultiline(): boolean {
    if (this.isSecret) return false
    const given = this.item.state('multiline')
    if (given !== undefined || this.source.lines !== undefined) return given ?? true
    this.session.bufferOf(this.node)
    return this.session.lineBreaks === 'given'
  }

  /** Brings an index of the author's inside the text, and out of a surrogate pair. */
  clamp(index: number): number {
    const { buffer } = this
    return buffer.toIndex(buffer.toOffset(Math.max(0, Math.min(index, buffer.length))))
  }

  /** The selected ranges in order, with none empty and none overlapping. */
  selections(): TextRange[] {
    const ranges = readTextSelections(this.node)
      .map(({ start, end }) => rangeOf({ anchor: this.clamp(start), caret: this.clamp(end) }))
      .sort((a, b) => a.start - b.start)
    let reached = 0
    return ranges.flatMap(({ start, end }) => {
      const from = Math.max(start, reached)
      reached = Math.max(reached, end)
      return from < end ? { start: from, end } : []
    })
  }

  /** The caret, and the selection that it belongs to: the one that it touches, or else the last. */
  cursor(): Cursor {
    const seen = readCaret(this.node)
    const caret = this.clamp(seen ?? Infinity)
    const selections = this.selections()
    // An author's `setSelections` may put the caret at the end, whichever end is active.
    const { left } = this.session
    if (left && left.seen === seen && selections.some((range) => same(range, rangeOf(left))))
      return { anchor: left.anchor, caret: left.caret }
    const own = selections.find(({ start, end }) => start <= caret && caret <= end) ?? selections.at(-1)
    if (!own) return collapsedAt(caret)
    return caret === own.start ? { anchor: own.end, caret } : { anchor: own.start, caret: own.end }
  }

  /** A part's description may hold plain values, so it is read again after each command. */
  #reread(): AccessibleNode | undefined {
    const item = this.item.reread()
    if (item?.description.text && placeOf(item.node) === this.place) return (this.item = item).node
    this.#isGone = true
    return undefined
  }

  /** Moves the caret, selects from the anchor to it, and brings it into view. `others` stay selected. */
  select({ anchor, caret }: Cursor, others: readonly TextRange[] = []): void {
    const { node, source } = this
    const own: WantedSelection = {
      ...rangeOf({ anchor, caret }),
      ...(caret < anchor && { startIsActive: true }),
    }
    const wanted = [...others, ...(anchor === caret ? [] : [own])]
    // The author's `setCaret` may drop the selection, and `setSelections` may move the caret.
    if (wanted.length === 0 && readTextSelections(node).some(({ start, end }) => start !== end))
      node.run('text.setSelections', source.setSelections, [])
    node.run('text.setCaret', source.setCaret, caret)
    if (wanted.length > 0) node.run('text.setSelections', source.setSelections, wanted)
    this.#settle({ anchor, caret })
  }

  #settle(cursor: Cursor): void {
    if (!this.#reread()) return
    const { node, session } = this
    session.lastCaret = readCaret(node)
    session.left = { ...cursor, seen: session.lastCaret }
    session.goal = session.retyped = undefined
    const { caret } = this.cursor()
    node.run('text.scrollTo', this.source.scrollTo, caret, caret, 'anywhere')
  }

  /**
   * Asks the author for one edit, and gives the changes that it led to. An async `replace` that has changed nothing yet is
   * taken at its word.
   */
  #replace({ start, end, text }: Edit): { changes: Change[]; isExact: boolean } {
    const { node, source, buffer } = this
    const asked = { start, removed: buffer.slice(start, end), inserted: text }
    let [isDone, result]: [boolean, unknown?] = [false]
    const replace = (): [AccessibleNode | undefined, boolean] => {
      isDone = node.run(
        'text.replace',
        () => (result = source.replace?.call(node.tree.owner, start, end, text)),
      )
      return [this.#reread(), isDone]
    }
    const changes = joined(this.session.track(buffer, { start, end, text }, replace))
    const isExact =
      changes.length === 0
        ? result instanceof Promise
        : isDone && changes.length === 1 && same(changes[0], asked)
    return { changes: changes.filter((each) => each.removed !== each.inserted), isExact }
  }

  /** Makes changes that have been made before. False if the author does not take each as it is. */
  #replay(changes: readonly Change[]): boolean {
    return joined(changes).every((change) => this.#replace(toEdit(change)).isExact)
  }

  #readMarks(): number[] {
    const { node } = this
    return [readCaret(node) ?? -1, ...readTextSelections(node).flatMap(({ start, end }) => [start, end])]
  }

  /**
   * Puts a text in place of the first range and deletes the others, as one step of the history. The caret goes after it,
   * unless the author alters the edit and places the caret too. False if the author refuses.
   */
  edit(ranges: readonly TextRange[], text: string, mayJoinLast = false): boolean {
    returnToText(this.item)
    const { session } = this
    const [cursor, marks] = [this.cursor(), this.#readMarks()]
    const made: Change[] = []
    let [caret, isExact] = [0, true]
    // The edits run from the end, so that none moves the next.
    for (const [at, { start, end }] of [...ranges.entries()].reverse()) {
      const tail = this.buffer.length - end
      if (tail < 0) break
      const result = this.#replace({ start, end, text: at === 0 ? text : '' })
      if (this.#isGone) return true
      isExact = result.isExact
      caret = isExact ? start + text.length : this.clamp(this.buffer.length - tail)
      const isRefused = !isExact && result.changes.length === 0
      if (isRefused && (made.length > 0 || same(marks, this.#readMarks()))) {
        if (!this.#replay(inverseOf(made))) session.history.forget()
        return false
      }
      made.push(...result.changes)
    }
    if (this.isSecret) session.history.forget()
    else for (const change of made) session.history.record({ ...change, cursor })
    session.history.endStep(mayJoinLast)
    if (isExact || same(marks, this.#readMarks())) this.select(collapsedAt(caret))
    else this.#settle(this.cursor())
    if (!isExact && made.length === 0) session.retyped = rangeOf(this.cursor())
    return true
  }

  /** Handles a key, and keeps a small edit that the author's own commands make for it as a step of the history. */
  watchKey<Result>(handle: () => Result): Result {
    const { session } = this
    session.cursorAtKey = this.cursor()
    try {
      return handle()
    } finally {
      const node = this.#reread()
      if (node) session.sync(node, false)
      session.cursorAtKey = undefined
      if (!node || this.isSecret) session.history.forget()
      session.history.endStep(false)
    }
  }

  /** Undoes or redoes a step. If the author does not take it as it is, the history ends. */
  step(way: 'undo' | 'redo'): void {
    const { history } = this.session
    let isExact = true
    history[way]((changes: readonly UserChange[]) => {
      isExact = this.#replay(changes)
      const last = changes.at(-1)
      if (!isExact || !last) return
      this.select(way === 'undo' ? last.cursor : collapsedAt(last.start + last.inserted.length))
    })
    if (!isExact) history.forget()
  }
}
