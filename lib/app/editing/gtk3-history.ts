// Undo for GTK 3's text views and entries, which have none. A history starts when its text first has the focus.
import { countCodePoints as lengthOf } from '../../common/code-points'
import { type Change, History, type Replay } from '../../common/history'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { whenIdle } from '../../gobject/idle'
import { connect } from '../../gobject/signals'
import type { Entry, TextBuffer, TextIter } from '../gtk-types'
import { gtk3, isFocus } from '../toolkit'
import { keptWith, type Undoable } from './editor'

const offsetOf = cFunction<(iter: Address) => number>('Gtk', 'gtk_text_iter_get_offset', 'int (pointer)')
const sliceOf = cFunction<(start: Address, end: Address) => string>(
  'Gtk',
  'gtk_text_iter_get_slice',
  'owned string (pointer, pointer)',
)
const copyString = cFunction<(text: Address, bytes: number) => string>(
  'GLib',
  'g_strndup',
  'owned string (pointer, size)',
)

/** A slice has this character in place of an image or a widget, which Undo could not put back. */
const EMBEDDED = '\ufffc'

/** A change with the formatted copy of whichever text is now out of the document. Its inverse shares that. */
interface FormattedChange extends Change {
  readonly stash: { formatted?: TextBuffer }
}

const undoableOf = <Entry extends Change>(history: History<Entry>, replay: Replay<Entry>): Undoable => ({
  canUndo: () => history.canUndo(),
  canRedo: () => history.canRedo(),
  undo: () => history.undo(replay),
  redo: () => history.redo(replay),
})

export const historyOfBuffer = keptWith((buffer: TextBuffer): Undoable => {
  const at = (offset: number): TextIter => buffer.getIterAtOffset(offset)
  /** Copies a range with its tags. A range with no tags needs no copy. */
  const formattedCopy = (start: number, text: string): TextBuffer | undefined => {
    const [probe, end] = [at(start), start + lengthOf(text)]
    if (!text) return undefined
    const hasTags = probe.getTags().length > 0 || (probe.forwardToTagToggle(null) && probe.getOffset() < end)
    if (!hasTags) return undefined
    const copy = new (gtk3().TextBuffer)({ tagTable: buffer.getTagTable() })
    copy.insertRange(copy.getIterAtOffset(0), at(start), at(end))
    return copy
  }
  const history = new History<FormattedChange>(lengthOf)
  const undoable = undoableOf(history, (changes) => {
    for (const { start, removed, inserted, stash } of changes) {
      const copy = stash.formatted
      stash.formatted = formattedCopy(start, removed)
      if (removed) buffer.delete(at(start), at(start + lengthOf(removed)))
      if (copy) buffer.insertRange(at(start), copy.getIterAtOffset(0), copy.getIterAtOffset(-1))
      else if (inserted) buffer.insert(at(start), inserted, -1)
      buffer.placeCursor(at(start + lengthOf(inserted)))
    }
  })
  let isUsers = false
  const record = (iter: Address, removed: string, inserted: string): void => {
    if (!isUsers || removed.includes(EMBEDDED)) return history.forget()
    const start = offsetOf(iter)
    history.record({ start, removed, inserted, stash: { formatted: formattedCopy(start, removed) } })
  }

  connect(buffer, 'begin-user-action', [], () => (isUsers = true))
  connect(buffer, 'end-user-action', [], () => ((isUsers = false), history.endStep()))
  connect(
    buffer,
    'insert-text',
    ['pointer', 'pointer', 'int'],
    (iter: Address, text: Address, size: number) => record(iter, '', copyString(text, size)),
  )
  connect(buffer, 'delete-range', ['pointer', 'pointer'], (start: Address, end: Address) =>
    record(start, isUsers ? sliceOf(start, end) : '', ''),
  )
  for (const signal of ['insert-pixbuf', 'insert-child-anchor'])
    connect(buffer, signal, ['pointer', 'pointer'], () => history.forget())
  return undoable
})

/** The one change that turns a short text into another. */
function changeBetween(before: string[], after: string[]): Change {
  const shorter = Math.min(before.length, after.length)
  let [start, tail] = [0, 0]
  while (start < shorter && before[start] === after[start]) start++
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  const middle = (text: string[]): string => text.slice(start, text.length - tail).join('')
  return { start, removed: middle(before), inserted: middle(after) }
}

export const historyOfEntry = keptWith((entry: Entry): Undoable => {
  const history = new History(lengthOf)
  const undoable = undoableOf(history, (changes) => {
    for (const { start, removed, inserted } of changes) {
      entry.getBuffer().deleteText(start, lengthOf(removed))
      entry.getBuffer().insertText(start, inserted, -1)
      entry.setPosition(start + lengthOf(inserted))
    }
  })
  const read = (): string[] => (entry.getVisibility() ? [...entry.getText()] : [])
  let last = read()
  let isApps = false
  // Only setting the whole text deletes to an end of -1.
  connect(entry, 'delete-text', ['int', 'int'], (_start: number, end: number) => {
    if (end >= 0) return
    isApps = true
    whenIdle(() => (isApps = false))
  })
  connect(entry, 'notify::text', ['pointer'], () => {
    const change = changeBetween(last, (last = read()))
    // A change to an entry that lacks the focus is not the user's either.
    if (isApps || !isFocus(entry) || !entry.getVisibility()) return history.forget()
    if (change.removed || change.inserted) history.record(change)
    whenIdle(() => history.endStep())
  })
  connect(entry, 'notify::visibility', ['pointer'], () => ((last = read()), history.forget()))
  return undoable
})
