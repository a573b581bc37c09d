// The parts of GTK's text widgets that this folder calls.
import type { Class, Emitter, Widget } from '../gtk-types'
import { gtk } from '../toolkit'

export interface Selectable extends Widget {
  getText(): string
  getSelectionBounds(): [hasSelection: boolean, start: number, end: number]
  selectRegion(start: number, end: number): void
}

export interface Label extends Selectable {
  getSelectable(): boolean
}

export interface EntryBuffer extends Emitter {
  getText(): string
  insertText(position: number, text: string, length: number): void
  deleteText(position: number, length: number): void
}

/** A `Gtk.Entry` of GTK 3, or the `Gtk.Text` within one of GTK 4. */
export interface Entry extends Selectable {
  getEditable(): boolean
  getVisibility(): boolean
  getBuffer(): EntryBuffer
  getEnableUndo(): boolean
  deleteSelection(): void
  setPosition(position: number): void
}

export interface TextIter {
  getOffset(): number
  getTags(): object[]
  forwardToTagToggle(tag: null): boolean
}

export interface TextBuffer extends Emitter {
  getHasSelection(): boolean
  getCharCount(): number
  getIterAtOffset(offset: number): TextIter
  getInsert(): object
  getTagTable(): object
  insertRange(at: TextIter, start: TextIter, end: TextIter): void
  getSlice(start: TextIter, end: TextIter, includesHidden: boolean): string
  insert(at: TextIter, text: string, length: number): void
  delete(start: TextIter, end: TextIter): void
  deleteSelection(isInteractive: boolean, isEditable: boolean): void
  placeCursor(at: TextIter): void
  /** Only GTK 4's buffers have these, and GtkSourceView's. */
  undo?(): void
  redo?(): void
}

export interface TextView extends Widget {
  getEditable(): boolean
  getBuffer(): TextBuffer
  scrollMarkOnscreen(mark: object): void
}

interface TextClasses {
  Entry: Class<Entry>
  Text: Class<Entry>
  TextView: Class<TextView>
  TextBuffer: Class<TextBuffer>
  Label: Class<Label>
}

export const textClasses = (): TextClasses => gtk() as object as TextClasses
