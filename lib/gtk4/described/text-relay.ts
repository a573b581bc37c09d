// Text events, by GtkAccessibleText or, before 4.14, by a GtkTextView that holds a copy of the text.
import type { Change } from '../../description/host'
import type { AccessibleNode } from '../../description/node'
import { moveCaret, selectText } from '../../description/text/commands'
import type { TextRange } from '../../description/types/text'
import { type Address, addressOf } from '../../gobject/addon'
import { connect } from '../../gobject/signals'
import { withHandlersBlocked } from '../block-handlers'
import { contextOf } from '../context'
import { sendEvent } from '../context-internals'
import { warnOnce } from '../features'
import { whenIdle } from '../../gobject/idle'
import { gtk, minorVersion } from '../toolkit'
import { update } from '../update'
import { disableClassActions } from './actions'
import type { Relay } from './relay'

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

type Iter = Uint8Array
const iterSize = 80

const bufferOf = gtk<(view: Address) => object>('text_view_get_buffer', 'GObject (pointer)')
const setEditable = gtk<(view: Address, on: boolean) => void>(
  'text_view_set_editable',
  'void (pointer, bool)',
)
const enableUndo = gtk<(buffer: object, on: boolean) => void>(
  'text_buffer_set_enable_undo',
  'void (GObject, bool)',
)
const fillIter = gtk<(buffer: object, iter: Iter, offset: number) => void>(
  'text_buffer_get_iter_at_offset',
  'void (GObject, pointer, int)',
)
const insert = gtk<(buffer: object, at: Iter, text: string, length: -1) => void>(
  'text_buffer_insert',
  'void (GObject, pointer, string, int)',
)
const betweenIters = (name: string): ((buffer: object, first: Iter, second: Iter) => void) =>
  gtk(`text_buffer_${name}`, 'void (GObject, pointer, pointer)')
const [remove, selectRange, fillSelection] = [
  betweenIters('delete'),
  betweenIters('select_range'),
  betweenIters('get_selection_bounds'),
]
const offsetOfIter = gtk<(iter: Iter) => number>('text_iter_get_offset', 'int (pointer)')

class TextViewRelay implements Relay {
  readonly #buffer: object
  readonly #connection: { dispose(): void }
  /** Whether the buffer is changing for the node's sake, not a client's. */
  #isCopying = false
  #hasRequest = false

  constructor(
    private readonly view: Address,
    private readonly node: AccessibleNode,
  ) {
    this.#buffer = bufferOf(view)
    enableUndo(this.#buffer, false)
    setEditable(view, false)
    update(view, [
      ['readOnly', null],
      ['multiLine', null],
      ['hasPopup', null],
    ])
    this.#copy(() => insert(this.#buffer, this.#iter(0), node.text?.slice(0, node.text.length) ?? '', -1))
    this.#copyMarks()
    this.#connection = connect(this.#buffer, 'mark-set', ['pointer', 'pointer'], () => {
      if (this.#isCopying || this.#hasRequest) return
      this.#hasRequest = true
      // GTK still holds iterators, which an edit by the author's function would spoil.
      whenIdle(() => this.#takeRequest())
    })
    disableClassActions(view)
  }

  #iter(offset: number): Iter {
    const iter = new Uint8Array(iterSize)
    fillIter(this.#buffer, iter, offset)
    return iter
  }

  #copy(change: () => void): void {
    this.#isCopying = true
    change()
    this.#isCopying = false
  }

  /** A buffer has one selection, with the caret at one end. */
  #copyMarks(): void {
    const { text } = this.node
    if (!text) return
    const [caret, selections] = [Math.max(0, text.caret()), text.selections()]
    if (selections.length > 1)
      warnOnce('More than one text selection', `needs GTK 4.14, and this is GTK 4.${minorVersion}`)
    const { start, end } = selections[0] ?? { start: caret, end: caret }
    const [moving, fixed] = caret === start ? [start, end] : [end, start]
    // A mark between CR and LF is outside its line's layout, and Pango logs a critical.
    const iterAt = (offset: number): Iter => {
      const splitsBreak = offset > 0 && offset < text.length && text.slice(offset - 1, offset + 1) === '\r\n'
      return this.#iter(splitsBreak ? offset - 1 : offset)
    }
    this.#copy(() => selectRange(this.#buffer, iterAt(moving), iterAt(fixed)))
  }

  #selection(): TextRange {
    const [start, end] = [this.#iter(0), this.#iter(0)]
    fillSelection(this.#buffer, start, end)
    return { start: offsetOfIter(start), end: offsetOfIter(end) }
  }

  #takeRequest(): void {
    this.#hasRequest = false
    const { text } = this.node
    if (!text) return
    const range = this.#selection()
    if (range.end > text.length) return
    if (range.start < range.end) selectText(text, [range])
    else if (text.selections().length > 0) selectText(text, [])
    if (range.start === range.end && range.start !== text.caret()) moveCaret(text, range.start)
    this.#copyMarks()
  }

  /** GTK 4.8's own event for an insertion is out by the length of the text. */
  #insert(offset: number, length: number, text: string): void {
    withHandlersBlocked(addressOf(this.#buffer), 'insert-text', () =>
      insert(this.#buffer, this.#iter(offset), text, -1),
    )
    sendEvent(contextOf(this.view), 'TextChanged', 'insert', offset, text, length)
  }

  notify(change: Change): void {
    if (change.type === 'caret' || change.type === 'text-selection') return this.#copyMarks()
    if (change.type !== 'text-inserted' && change.type !== 'text-removed') return
    const { type, offset, length, text } = change
    this.#copy(() => {
      if (type === 'text-inserted') this.#insert(offset, length, text)
      else remove(this.#buffer, this.#iter(offset), this.#iter(offset + length))
    })
    // The buffer has moved its own marks along, which the node's need not have done.
    whenIdle(() => this.#hasRequest || this.#copyMarks())
  }

  dispose(): void {
    this.#connection.dispose()
  }
}

export function relayTextView(view: Address, node: AccessibleNode): Relay {
  return new TextViewRelay(view, node)
}
