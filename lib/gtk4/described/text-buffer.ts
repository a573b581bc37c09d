// A GtkTextBuffer, by offsets.
import type { TextRange } from '../../description/types/text'
import { type Address, addressOf } from '../../gobject/addon'
import { lazy } from '../../gobject/functions'
import { unref } from '../../gobject/lifetime'
import { pointerSize, read } from '../../gobject/memory'
import { connect } from '../../gobject/signals'
import { gtk } from '../toolkit'

type Iter = Uint8Array
const iterSize = 80

const newBuffer = gtk<(tags: null) => object>('text_buffer_new', 'owned GObject (pointer)')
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
const hasSelection = gtk<(buffer: Address) => boolean>('text_buffer_get_has_selection', 'bool (pointer)')
const offsetOfIter = gtk<(iter: Iter) => number>('text_iter_get_offset', 'int (pointer)')

function iterAt(buffer: object, offset: number): Iter {
  const iter = new Uint8Array(iterSize)
  fillIter(buffer, iter, offset)
  return iter
}

export function insertText(buffer: object, offset: number, text: string): void {
  insert(buffer, iterAt(buffer, offset), text, -1)
}

export function removeText(buffer: object, start: number, end: number): void {
  remove(buffer, iterAt(buffer, start), iterAt(buffer, end))
}

export function select(buffer: object, caret: number, anchor: number): void {
  selectRange(buffer, iterAt(buffer, caret), iterAt(buffer, anchor))
}

export function selectionOf(buffer: object): TextRange {
  const [start, end] = [iterAt(buffer, 0), iterAt(buffer, 0)]
  fillSelection(buffer, start, end)
  return { start: offsetOfIter(start), end: offsetOfIter(end) }
}

/** GTK takes a reference to a buffer when a selection begins, and forgets it when that ends. This tries it. */
const forgetsReferences = lazy(() => {
  const buffer = newBuffer(null)
  const count = (): number => read(addressOf(buffer) + pointerSize, 'uint')
  insertText(buffer, 0, 'a')
  const before = count()
  select(buffer, 0, 1)
  select(buffer, 0, 0)
  const hasForgotten = count() === before + 1
  if (hasForgotten) unref(addressOf(buffer))
  return hasForgotten
})

/** Drops each reference that GTK forgets, so that a buffer with no selection left can be finalised. */
export function dropForgottenReferences(buffer: object): void {
  if (!forgetsReferences()) return
  const address = addressOf(buffer)
  let hadSelection = false
  connect(buffer, 'notify::has-selection', ['pointer'], () => {
    if (hadSelection && !hasSelection(address)) unref(address)
    hadSelection = hasSelection(address)
  })
}
