import { connect } from '../../gobject/signals'
import type { Widget4 } from '../gtk-types'
import { editActions } from '../menu/item'
import { isFocus } from '../focus'
import { keptWith, type Undoable } from './editor'
import type { Entry } from './text-types'

/** A Gtk.Text has a history, but does not say what is in it. This works that out from how its text changes. */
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
      // The app has set it, which empties the history.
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

const historyOf = keptWith((entry: Entry) => new GuessedHistory(entry))

export function guessedHistoryOf(entry: Entry): Undoable | undefined {
  return entry.getVisibility() && entry.getEnableUndo() ? historyOf(entry) : undefined
}
