// The commands of a described text that the keys, the input method and the Edit menu share.
import { toTransportable } from '../../../common/code-points'
import type { Rect } from '../../schema/fields'
import { boundsOf } from '../../tree/geometry'
import { readText, readTextSelections } from '../../tree/readings'
import { hasLineBreak } from '../../tree/text/buffer'
import { caretBoundsOf } from '../../tree/text/geometry'
import type { Cursor } from '../../tree/text/session'
import type { Item } from '../item'
import { focusChain, type KeyTarget, KeyTree } from '../key-tree'
import { nextCharacter, paragraphAt } from './boundaries'
import type { Deletion } from './deletions'
import { collapsedAt, TextEditor } from './editor'

/** How much text an input method is shown on each side of the caret, in string indexes. */
const surroundingLength = 500

/** The described text that has the focus, for one command. Indexes are JavaScript's. */
export class FocusedText {
  readonly editor: TextEditor

  /** `finish` emits the events for what has changed, and redraws. */
  constructor(
    item: Item,
    private readonly finish: () => void = () => undefined,
  ) {
    this.editor = new TextEditor(item)
  }

  /** A string that identifies this part within its widget. */
  get place(): string {
    return this.editor.place
  }

  get hasKeyboard(): boolean {
    return this.editor.source.keyboard === true
  }

  get showsPreedit(): boolean {
    return this.editor.source.preedit !== undefined
  }

  get isWritable(): boolean {
    return this.editor.isWritable
  }

  get isSecret(): boolean {
    return this.editor.isSecret
  }

  get isMultiline(): boolean {
    return this.editor.isMultiline
  }

  get hasSelection(): boolean {
    return readTextSelections(this.editor.node).some(({ start, end }) => start !== end)
  }

  /** A text that reports its edits may be too large to read, so it is assumed not to be empty. */
  get hasTextToSelect(): boolean {
    const { source, node } = this.editor
    return source.setSelections !== undefined && (source.reportsEdits === true || !!readText(node))
  }

  get length(): number {
    return this.editor.buffer.length
  }

  /** The caret, and the other end of its selection. They are equal if nothing is selected. */
  cursor(): Cursor {
    return this.editor.cursor()
  }

  /** Runs a command that changes the text, and rings the bell if it cannot. */
  #change(command: () => boolean): boolean {
    const isDone = this.isWritable && command()
    if (!isDone) this.editor.target.refuse()
    this.finish()
    return isDone
  }

  /** Puts a text in place of the selections, or else at the caret. */
  #insert(text: string, isTyped: boolean): boolean {
    const { editor } = this
    const { buffer, session } = editor
    if (hasLineBreak(text) && this.hasKeyboard && !this.isMultiline) session.lineBreaks = 'pasted'
    const selections = editor.selections()
    if (selections.length > 0) return editor.edit(selections, text)
    const { caret } = editor.cursor()
    const overwrites =
      isTyped &&
      session.isOverwriting &&
      !(this.isMultiline && hasLineBreak(text + buffer.slice(caret, caret + 1)))
    return editor.edit(
      [{ start: caret, end: overwrites ? nextCharacter(editor, caret) : caret }],
      text,
      isTyped,
    )
  }

  /** Types what a key or the input method gives. */
  type(text: string): void {
    if (text !== '') this.#change(() => this.#insert(text, true))
  }

  /** Replaces a range as one step of the history, and leaves the caret after the new text. */
  replace(start: number, end: number, text: string): void {
    const { editor } = this
    this.#change(() => editor.edit([{ start: editor.clamp(start), end: editor.clamp(end) }], text))
  }

  /** Shows the text that the input method is composing. */
  preedit(text: string, caret: number): void {
    const { node, source } = this.editor
    node.run('text.preedit', source.preedit, text, caret)
    this.finish()
  }

  /** The part of the caret's paragraph that is near it, with the cursor's ends as indexes in that. None for a password. */
  surrounding(): { text: string; caret: number; anchor: number } | undefined {
    if (this.isSecret) return undefined
    const { editor } = this
    const { anchor, caret } = editor.cursor()
    const paragraph = paragraphAt(editor, caret)
    const start = editor.clamp(Math.max(paragraph.start, caret - surroundingLength))
    const end = editor.clamp(Math.min(paragraph.end, caret + surroundingLength))
    const within = (index: number): number => Math.max(start, Math.min(end, index)) - start
    return { text: editor.buffer.slice(start, end), caret: within(caret), anchor: within(anchor) }
  }

  /** Deletes `count` code points, from `offset` code points after the caret, as far as they lie in the text. */
  deleteAround(offset: number, count: number): boolean {
    const { editor } = this
    const { buffer } = editor
    const { caret } = editor.cursor()
    const indexAt = (distance: number): number =>
      buffer.toIndex(Math.max(0, Math.min(buffer.codePoints, buffer.toOffset(caret) + distance)))
    const [start, end] = [indexAt(offset), indexAt(offset + count)]
    if (start >= end) return false
    return this.#change(() => {
      if (!editor.edit([{ start, end }], '', true)) return false
      const kept = caret > end ? caret - (end - start) : Math.min(caret, start)
      if (kept !== start) editor.select(collapsedAt(editor.clamp(kept)))
      return true
    })
  }

  /** Where the caret is drawn in the widget, or else the text's part. Undefined if only the widget's own area is known. */
  caretBounds(): Rect | undefined {
    const { editor } = this
    return caretBoundsOf(editor, editor.cursor().caret) ?? boundsOf(editor.node)
  }

  /** Moves the caret, and selects from the anchor to it. Both are kept within the text. */
  select(anchor: number, caret: number): void {
    const { editor } = this
    editor.select({ anchor: editor.clamp(anchor), caret: editor.clamp(caret) })
    this.finish()
  }

  /** Selects everything. GtkEntry leaves the caret at the end, and GtkTextView at the start. */
  selectAll(): void {
    const { editor } = this
    const { length } = editor.buffer
    if (editor.source.setSelections)
      editor.select(
        this.hasKeyboard && this.isMultiline ? { anchor: length, caret: 0 } : { anchor: 0, caret: length },
      )
    this.finish()
  }

  /** Copies the selections, a line for each. False if there are none, or they are a password's. */
  copy(): boolean {
    const { editor } = this
    const selected = editor.selections().map(({ start, end }) => editor.buffer.slice(start, end))
    if (selected.length === 0) return false
    if (this.isSecret) editor.target.refuse()
    else editor.target.host.copy(toTransportable(selected.join('\n')))
    return !this.isSecret
  }

  cut(): void {
    if (this.copy()) this.delete()
    else if (!this.hasSelection && (this.isSecret || !this.isWritable)) this.editor.target.refuse()
  }

  /** Deletes the selections. */
  delete(): void {
    const selections = this.editor.selections()
    if (selections.length > 0) this.#change(() => this.editor.edit(selections, ''))
  }

  /** Deletes the selections, or else what a key takes from beside the caret. */
  erase(deletion: Deletion): void {
    const { editor } = this
    if (editor.selections().length > 0) return this.delete()
    const edit = deletion(editor, editor.cursor().caret)
    this.#change(() => edit.start < edit.end && editor.edit([edit], edit.text, true))
  }

  paste(): void {
    const { place, target } = this.editor
    if (!this.isWritable) return target.refuse()
    target.host.paste((pasted) => {
      // The clipboard answers later, when the widget may have changed.
      const text = focusedTextOf(target)
      if (pasted !== '' && text?.place === place) text.#change(() => text.#insert(pasted, false))
    })
  }

  canUndo(): boolean {
    return this.editor.session.history.canUndo()
  }

  canRedo(): boolean {
    return this.editor.session.history.canRedo()
  }

  undo(): void {
    if (this.isWritable) this.editor.step('undo')
    this.finish()
  }

  redo(): void {
    if (this.isWritable) this.editor.step('redo')
    this.finish()
  }
}

/** The innermost text on the way to the focus, unless it is disabled or hidden. */
export function focusedTextOf(target: KeyTarget): FocusedText | undefined {
  const keyTree = new KeyTree(target)
  const item = focusChain(keyTree).findLast(({ description }) => description.text)
  if (!item?.lineage.every(({ isUsable }) => isUsable)) return undefined
  return new FocusedText(item, () => keyTree.flush())
}
