// GTK's own entries, text views and labels.
import type { Widget, Widget4 } from '../gtk-types'
import { editActions, type EditRole } from '../menu/item'
import { isGtk4, isMac } from '../toolkit'
import { canAct, type Editor, type TextState, type Undoable } from './editor'
import { historyOfBuffer, historyOfEntry } from './gtk3-history'
import { guessedHistoryOf } from './gtk4-history'
import { type Entry, type Label, type TextBuffer, textClasses, type TextView } from './text-types'

interface StockText extends TextState {
  /** The roles for which GTK 3 has no signal that all widgets share. */
  selectAll(): void
  delete?(): void
}

const entryText = (entry: Entry): StockText => ({
  isWritable: () => entry.getEditable(),
  isSecret: () => !entry.getVisibility(),
  hasSelection: () => entry.getSelectionBounds()[0],
  hasTextToSelect: () => entry.getText() !== '',
  history: () => (isGtk4() ? guessedHistoryOf(entry) : historyOfEntry(entry)),
  selectAll: () => entry.selectRegion(0, -1),
  delete: () => entry.deleteSelection(),
})

const builtInHistory = (buffer: TextBuffer): Undoable => ({
  canUndo: () => buffer.getProperty('can-undo') === true,
  canRedo: () => buffer.getProperty('can-redo') === true,
  undo: () => buffer.undo?.(),
  redo: () => buffer.redo?.(),
})

const viewText = (view: TextView, buffer: TextBuffer): StockText => ({
  isWritable: () => view.getEditable(),
  isSecret: () => false,
  hasSelection: () => buffer.getHasSelection(),
  hasTextToSelect: () => buffer.getCharCount() > 0,
  history: () => (buffer.undo ? builtInHistory(buffer) : historyOfBuffer(buffer)),
  selectAll: () => view.emit('select-all', true),
  delete: () => buffer.deleteSelection(true, true),
})

const labelText = (label: Label): StockText => ({
  isWritable: () => false,
  isSecret: () => false,
  // GTK 4 tells of no change to this, and a native menu does not say when it opens.
  hasSelection: () => (isGtk4() && isMac()) || label.getSelectionBounds()[0],
  hasTextToSelect: () => label.getText() !== '',
  history: () => undefined,
  selectAll: () => label.selectRegion(0, -1),
})

function runOnGtk4(widget: Widget4, role: EditRole): void {
  // GTK brings these up to date only as its own context menu opens.
  if (role !== 'undo' && role !== 'redo') widget.actionSetEnabled(editActions[role], true)
  widget.activateAction(editActions[role], null)
}

function runOnGtk3(widget: Widget, text: StockText, role: EditRole): void {
  if (role === 'selectAll' || role === 'delete') return text[role]?.()
  if (role !== 'undo' && role !== 'redo') return widget.emit(`${role}-clipboard`)
  text.history()?.[role]()
  if (widget instanceof textClasses().TextView) widget.scrollMarkOnscreen(widget.getBuffer().getInsert())
}

function textOf(widget: Widget, follow: (object: object) => void): StockText | undefined {
  const classes = textClasses()
  if (widget instanceof (isGtk4() ? classes.Text : classes.Entry)) return entryText(widget)
  if (widget instanceof classes.Label && widget.getSelectable()) return labelText(widget)
  if (!(widget instanceof classes.TextView)) return undefined
  follow(widget.getBuffer())
  return viewText(widget, widget.getBuffer())
}

/** `follow` is given each object whose properties bear on what the editor can do. */
export function stockEditorOf(widget: Widget, follow: (object: object) => void): Editor | undefined {
  const text = textOf(widget, follow)
  if (!text) return undefined
  follow(widget)
  return {
    can: (role) => canAct(text, role),
    run(role) {
      if (!isGtk4()) runOnGtk3(widget, text, role)
      else if (widget instanceof textClasses().Text && (role === 'undo' || role === 'redo'))
        text.history()?.[role]()
      else runOnGtk4(widget as Widget4, role)
    },
  }
}
