import type { AccessibleLike } from '../accessible'
import { each, indexBelow } from './guards'
import { guarded, type SlotTable } from './slot'

/** The slots of AtkSelection. `child` counts all the children, and `nth` only the selected ones. */
export interface SelectionSlots {
  /** How many children are selected. */
  selection_getSelectionCount(): number
  /** One of those. */
  selection_refSelection(nth: number): AccessibleLike | null
  /** Whether a child is selected. */
  selection_isChildSelected(child: number): boolean
  /** Selects a child. */
  selection_addSelection(child: number): boolean
  /** Deselects one of the selected children. */
  selection_removeSelection(nth: number): boolean
  /** Deselects them all. */
  selection_clearSelection(): boolean
  /** Selects them all. */
  selection_selectAllSelection(): boolean
  /** Runs on `selection-changed`. */
  selection_selectionChanged(): void
}

const child = each(indexBelow('object_getNChildren'))
const nth = each(indexBelow('selection_getSelectionCount'))

export const selectionSlots: SlotTable<SelectionSlots> = {
  selection_getSelectionCount: 'int (self)',
  selection_refSelection: guarded('owned AtkObject (self, int)', nth),
  selection_isChildSelected: guarded('bool (self, int)', child),
  selection_addSelection: guarded('bool (self, int)', child),
  selection_removeSelection: guarded('bool (self, int)', nth),
  selection_clearSelection: 'bool (self)',
  selection_selectAllSelection: 'bool (self)',
  selection_selectionChanged: 'void (self)',
}
