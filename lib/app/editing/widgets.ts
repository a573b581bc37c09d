// The Edit menu's editor for GTK's own entries, text views and labels.
import { connect } from '../../gobject/signals'
import type { Entry, Label, TextBuffer, TextView, Widget, Widget4 } from '../gtk-types'
import { editActions, type EditRole } from '../menu/item'
import { gtk, gtk3, gtk4, isFocus, isGtk4, isMac } from '../toolkit'
import { canAct, type Editor, keptWith, type TextState, type Undoable } from './editor'
import { historyOfBuffer, historyOfEntry } from './gtk3-history'

/** Guesses from its changes whether GTK 4's Gtk.Text can undo or redo. It has a history, but does not publish it. */
class GuessedHistory implements Undoable {
  /** The text with everything undone, and with everything redone. */
  private oldest: string
  private newest: string
  private isStepping = false

  constructor(private readonly entry: Entry) {
    this.oldest = this.newest = entry.getText()
    connect(entry, 'changed', [], () => {
      if (this.isStepping) return
      this.newest = entry.getText()
      // Without the focus, the app must have set the text, which empties the history.
      if (!isFocus(entry)) this.oldest = this.newest
    })
  }

  canUndo(): boolean {
    return this.entry.getText() !== this.oldest
  }

  canRedo(): boolean {
    return this.entry.getText() !== this.newest
  }

  undo(): void {
    if (!this.step('undo')) this.oldest = this.entry.getText()
  }

  redo(): void {
    if (!this.step('redo')) this.newest = this.entry.getText()
  }

  private step(role: 'undo' | 'redo'): boolean {
    const before = this.entry.getText()
    this.isStepping = true
    ;(this.entry as object as Widget4).activateAction(editActions[role], null)
    this.isStepping = false
    return this.entry.getText() !== before
  }
}

const guessedHistoryOf = keptWith((entry: Entry) => new GuessedHistory(entry))

interface WidgetText extends TextState {
  /** GTK 3 has no signal for Select All or Delete that all its widgets share. */
  selectAll(): void
  delete?(): void
}

const entryText = (entry: Entry): WidgetText => ({
  isWritable: () => entry.getEditable(),
  isSecret: () => !entry.getVisibility(),
  hasSelection: () => entry.getSelectionBounds()[0],
  hasTextToSelect: () => entry.getText() !== '',
  history() {
    // A password has no history.
    if (!entry.getVisibility()) return undefined
    if (!isGtk4()) return historyOfEntry(entry)
    return entry.getEnableUndo() ? guessedHistoryOf(entry) : undefined
  },
  selectAll: () => entry.selectRegion(0, -1),
  delete: () => entry.deleteSelection(),
})

const builtInHistory = (buffer: TextBuffer): Undoable => ({
  canUndo: () => buffer.getProperty('can-undo') === true,
  canRedo: () => buffer.getProperty('can-redo') === true,
  undo: () => buffer.undo?.(),
  redo: () => buffer.redo?.(),
})

const viewText = (view: TextView, buffer: TextBuffer): WidgetText => ({
  isWritable: () => view.getEditable(),
  isSecret: () => false,
  hasSelection: () => buffer.getHasSelection(),
  hasTextToSelect: () => buffer.getCharCount() > 0,
  history: () => (buffer.undo ? builtInHistory(buffer) : historyOfBuffer(buffer)),
  selectAll: () => view.emit('select-all', true),
  delete: () => buffer.deleteSelection(true, true),
})

const labelText = (label: Label): WidgetText => ({
  isWritable: () => false,
  isSecret: () => false,
  // On macOS this is assumed: GTK 4 reports no change of selection, and a native menu does not say when it opens.
  hasSelection: () => (isGtk4() && isMac()) || label.getSelectionBounds()[0],
  hasTextToSelect: () => label.getText() !== '',
  history: () => undefined,
  selectAll: () => label.selectRegion(0, -1),
})

function runOnGtk4(widget: Widget4, role: EditRole): void {
  // GTK enables these actions only as its own context menu opens.
  if (role !== 'undo' && role !== 'redo') widget.actionSetEnabled(editActions[role], true)
  widget.activateAction(editActions[role], null)
}

function runOnGtk3(widget: Widget, text: WidgetText, role: EditRole): void {
  if (role === 'selectAll' || role === 'delete') return text[role]?.()
  if (role !== 'undo' && role !== 'redo') return widget.emit(`${role}-clipboard`)
  text.history()?.[role]()
  if (widget instanceof gtk().TextView) widget.scrollMarkOnscreen(widget.getBuffer().getInsert())
}

function textOf(widget: Widget, watch: (object: object) => void): WidgetText | undefined {
  if (widget instanceof (isGtk4() ? gtk4().Text : gtk3().Entry)) return entryText(widget)
  if (widget instanceof gtk().Label && widget.getSelectable()) return labelText(widget)
  if (!(widget instanceof gtk().TextView)) return undefined
  watch(widget.getBuffer())
  return viewText(widget, widget.getBuffer())
}

/** The editor for one of GTK's widgets. `watch` is given each object whose properties affect what it can do. */
export function widgetEditorOf(widget: Widget, watch: (object: object) => void): Editor | undefined {
  const text = textOf(widget, watch)
  if (!text) return undefined
  watch(widget)
  return {
    can: (role) => canAct(text, role),
    run(role) {
      if (!isGtk4()) runOnGtk3(widget, text, role)
      else if (widget instanceof gtk4().Text && (role === 'undo' || role === 'redo')) text.history()?.[role]()
      else runOnGtk4(widget as Widget4, role)
    },
  }
}
