// The Edit menu's editor for a widget whose description has a text.
import { addressOf } from '../../gobject/addon'
import { type Clipboard, gtk3Clipboard, gtk4Clipboard } from '../../gtk/clipboard'
import { describedTextOf, type FocusedText } from '../../gtk/described-text'
import type { Widget } from '../gtk-types'
import { isGtk4 } from '../toolkit'
import { canAct, type Editor, keptWith } from './editor'
import { type Change, History } from './history'

const clipboardOf = (widget: Widget): Clipboard =>
  isGtk4() ? gtk4Clipboard(addressOf(widget)) : gtk3Clipboard

/** The selections, as far as they lie within the text. */
function selectedIn(text: FocusedText, whole: string): Change[] {
  return text
    .selections()
    .map(({ start, end }) => ({ start, removed: whole.slice(start, end), inserted: '' }))
    .filter(({ removed }) => removed !== '')
}

/**
 * Makes the Edit menu's changes to one widget, and keeps their history. Any other change ends the history, since
 * typing cannot be told from the loading of another document. Offsets here are string indexes.
 */
class MenuEdits {
  private readonly history = new History((changes) => this.apply(changes))
  /** The text as the last of these edits should have left it. */
  private left: { place: string; text: string } | undefined

  constructor(private readonly widget: Widget) {}

  historyFor(text: FocusedText): History {
    const { left, history } = this
    if (left && (left.place !== text.place || left.text !== text.read())) this.forget()
    return history
  }

  /** Puts a string in place of the selections, or else at the caret. */
  replaceSelection(text: FocusedText, inserted: string): void {
    const history = this.historyFor(text)
    const whole = text.read()
    const caret = Math.min(text.caret() ?? whole.length, whole.length)
    const [first = { start: caret, removed: '' }, ...rest] = selectedIn(text, whole)
    if (!first.removed && !inserted) return
    // The changes run from the end, so that none moves the next.
    const changes = [...rest.reverse(), { ...first, inserted }]
    for (const change of changes) history.record(change)
    history.endStep(false)
    this.apply(changes)
  }

  private apply(changes: readonly Change[]): void {
    const text = describedTextOf(this.widget)
    if (!text) return
    const expected = changes.reduce(
      (whole, { start, removed, inserted }) =>
        whole.slice(0, start) + inserted + whole.slice(start + removed.length),
      text.read(),
    )
    // If the author refuses or alters a change, the text will not be as expected, and the history ends.
    this.left = { place: text.place, text: expected }
    text.replace(
      changes.map(({ start, removed, inserted }) => ({ start, end: start + removed.length, text: inserted })),
    )
    if (text.isSecret) this.forget()
  }

  private forget(): void {
    this.history.forget()
    this.left = undefined
  }
}

const editsOf = keptWith((widget: Widget) => new MenuEdits(widget))

function paste(widget: Widget, { place }: FocusedText): void {
  clipboardOf(widget).paste((pasted) => {
    // The clipboard answers later, when the widget may have changed or gone.
    const text = widget.getMapped() ? describedTextOf(widget) : undefined
    if (text?.place === place && text.isWritable) editsOf(widget).replaceSelection(text, pasted)
  })
}

export function describedEditorOf(widget: Widget): Editor | undefined {
  const text = describedTextOf(widget)
  if (!text) return undefined
  const state = {
    isWritable: () => text.isWritable,
    isSecret: () => text.isSecret,
    hasSelection: () => text.selections().length > 0,
    hasTextToSelect: () => text.hasTextToSelect,
    history: () => editsOf(widget).historyFor(text),
  }
  return {
    can: (role) => canAct(state, role),
    leavesToApp: (role) => role === 'undo' || role === 'redo',
    run(role) {
      if (role === 'undo' || role === 'redo') return state.history()[role]()
      if (role === 'selectAll') return text.selectAll()
      if (role === 'paste') return paste(widget, text)
      const selected = selectedIn(text, text.read()).map(({ removed }) => removed)
      if (role !== 'delete') clipboardOf(widget).copy(selected.join('\n'))
      if (role !== 'copy') editsOf(widget).replaceSelection(text, '')
    },
  }
}
