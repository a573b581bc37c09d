// Text events, by GtkAccessibleText or, before 4.14, by a GtkTextView that holds a copy of the text.
import type { Change } from '../../description/host'
import type { AccessibleNode } from '../../description/node'
import { moveCaret, selectText } from '../../description/text/commands'
import { type Address, addressOf } from '../../gobject/addon'
import { whenIdle } from '../../gobject/idle'
import { connect } from '../../gobject/signals'
import { withHandlersBlocked } from '../block-handlers'
import { contextOf } from '../context'
import { sendEvent } from '../context-internals'
import { warnOnce } from '../features'
import { gtk, minorVersion } from '../toolkit'
import { update } from '../update'
import { disableClassActions } from './actions'
import type { Relay } from './relay'
import { dropForgottenReferences, insertText, removeText, select, selectionOf } from './text-buffer'

const updateContents = gtk<(widget: Address, change: number, start: number, end: number) => void>(
  'accessible_text_update_contents',
  'void (pointer, int, uint, uint)',
)
const updateCaret = gtk<(widget: Address) => void>('accessible_text_update_caret_position', 'void (pointer)')
const updateSelection = gtk<(widget: Address) => void>(
  'accessible_text_update_selection_bound',
  'void (pointer)',
)

export function relayText(widget: Address): Relay {
  return {
    notify(change: Change): void {
      if (change.type === 'caret') updateCaret(widget)
      if (change.type === 'text-selection') updateSelection(widget)
      if (change.type !== 'text-inserted' && change.type !== 'text-removed') return
      updateContents(
        widget,
        change.type === 'text-inserted' ? 0 : 1,
        change.offset,
        change.offset + change.length,
      )
    },
  }
}

const bufferOf = gtk<(view: Address) => object>('text_view_get_buffer', 'GObject (pointer)')
const setEditable = gtk<(view: Address, on: boolean) => void>(
  'text_view_set_editable',
  'void (pointer, bool)',
)
const enableUndo = gtk<(buffer: object, on: boolean) => void>(
  'text_buffer_set_enable_undo',
  'void (GObject, bool)',
)

class TextViewRelay implements Relay {
  readonly #buffer: object
  readonly #connection: { dispose(): void }
  /** Whether the buffer is changing for the node's sake, not a client's. */
  #isCopying = false
  #hasRequest = false
  #isDisposed = false

  constructor(
    private readonly view: Address,
    private readonly node: AccessibleNode,
  ) {
    this.#buffer = bufferOf(view)
    dropForgottenReferences(this.#buffer)
    enableUndo(this.#buffer, false)
    setEditable(view, false)
    update(view, [
      ['readOnly', null],
      ['multiLine', null],
      ['hasPopup', null],
    ])
    this.#copy(() => insertText(this.#buffer, 0, node.text?.slice(0, node.text.length) ?? ''))
    this.#copyMarks()
    this.#connection = connect(this.#buffer, 'mark-set', ['pointer', 'pointer'], () => {
      if (this.#isCopying || this.#hasRequest) return
      this.#hasRequest = true
      // GTK still holds iterators, which an edit by the author's function would spoil.
      whenIdle(() => this.#takeRequest())
    })
    disableClassActions(view)
  }

  #copy(change: () => void): void {
    this.#isCopying = true
    change()
    this.#isCopying = false
  }

  /** A buffer has one selection, with the caret at one end. */
  #copyMarks(): void {
    const { text } = this.node
    if (!text || this.#isDisposed) return
    const [caret, selections] = [Math.max(0, text.caret()), text.selections()]
    if (selections.length > 1)
      warnOnce('More than one text selection', `needs GTK 4.14, and this is GTK 4.${minorVersion}`)
    const { start, end } = selections[0] ?? { start: caret, end: caret }
    const [moving, fixed] = caret === start ? [start, end] : [end, start]
    // A mark between CR and LF is outside its line's layout, and Pango logs a critical.
    const outsideBreak = (offset: number): number => {
      const splitsBreak = offset > 0 && offset < text.length && text.slice(offset - 1, offset + 1) === '\r\n'
      return splitsBreak ? offset - 1 : offset
    }
    this.#copy(() => select(this.#buffer, outsideBreak(moving), outsideBreak(fixed)))
  }

  #takeRequest(): void {
    this.#hasRequest = false
    const { text } = this.node
    if (!text || this.#isDisposed) return
    const range = selectionOf(this.#buffer)
    if (range.end > text.length) return
    if (range.start < range.end) selectText(text, [range])
    else if (text.selections().length > 0) selectText(text, [])
    if (range.start === range.end && range.start !== text.caret()) moveCaret(text, range.start)
    this.#copyMarks()
  }

  /** GTK 4.8's own event for an insertion is out by the length of the text. */
  #insert(offset: number, length: number, text: string): void {
    withHandlersBlocked(addressOf(this.#buffer), 'insert-text', () => insertText(this.#buffer, offset, text))
    sendEvent(contextOf(this.view), 'TextChanged', 'insert', offset, text, length)
  }

  notify(change: Change): void {
    if (change.type === 'caret' || change.type === 'text-selection') return this.#copyMarks()
    if (change.type !== 'text-inserted' && change.type !== 'text-removed') return
    const { type, offset, length, text } = change
    this.#copy(() => {
      if (type === 'text-inserted') this.#insert(offset, length, text)
      else removeText(this.#buffer, offset, offset + length)
    })
    // The buffer has moved its own marks along, which the node's need not have done.
    whenIdle(() => this.#hasRequest || this.#copyMarks())
  }

  dispose(): void {
    this.#isDisposed = true
    this.#connection.dispose()
    // A selection holds a reference to its buffer.
    withHandlersBlocked(addressOf(this.#buffer), 'mark-set', () => select(this.#buffer, 0, 0))
  }
}

export function relayTextView(view: Address, node: AccessibleNode): Relay {
  return new TextViewRelay(view, node)
}
