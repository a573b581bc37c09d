import type { Change } from '../../description/tree/host'
import type { Address } from '../../gobject/addon'
import { gtk } from '../toolkit'

const updateContents = gtk<(widget: Address, change: number, start: number, end: number) => void>(
  'accessible_text_update_contents',
  'void (pointer, int, uint, uint)',
)
const updateCaret = gtk<(widget: Address) => void>('accessible_text_update_caret_position', 'void (pointer)')
const updateSelection = gtk<(widget: Address) => void>(
  'accessible_text_update_selection_bound',
  'void (pointer)',
)

/** For a GtkAccessibleText. Call it as the change happens, since removed text can be read only then. */
export function tellOfText(widget: Address, change: Change): void {
  if (change.type === 'caret') updateCaret(widget)
  if (change.type === 'text-selection') updateSelection(widget)
  if (change.type !== 'text-inserted' && change.type !== 'text-removed') return
  updateContents(
    widget,
    change.type === 'text-inserted' ? 0 : 1,
    change.offset,
    change.offset + change.length,
  )
}
