import type { AccessibleLike } from '../accessible'
import { objectArray } from '../structs/objects'
import { twoUnknowns } from './component'
import { lending, returning, type SlotTable } from './slot'

/** The slots of AtkTableCell. */
export interface TableCellSlots {
  /** The table that it is in. */
  tableCell_getTable(): AccessibleLike | null
  /** Where it is. */
  tableCell_getPosition(): [known: boolean, row: number, column: number]
  /** How many rows it covers. */
  tableCell_getRowSpan(): number
  /** How many columns it covers. */
  tableCell_getColumnSpan(): number
  /** All of those at once. */
  tableCell_getRowColumnSpan(): [known: boolean, row: number, column: number, rows: number, columns: number]
  /** The headers of its rows. */
  tableCell_getRowHeaderCells(): AccessibleLike[]
  /** The headers of its columns. */
  tableCell_getColumnHeaderCells(): AccessibleLike[]
}

export const tableCellSlots: SlotTable<TableCellSlots> = {
  // Older typelibs give this result to the caller, but GTK adds no reference and the bridge drops none.
  tableCell_getTable: lending('AtkObject (self)'),
  tableCell_getPosition: `bool (self, ${twoUnknowns})`,
  tableCell_getRowSpan: 'int (self)',
  tableCell_getColumnSpan: 'int (self)',
  tableCell_getRowColumnSpan: `bool (self, ${twoUnknowns}, out int, out int)`,
  tableCell_getRowHeaderCells: returning(objectArray, 'pointer (self)'),
  tableCell_getColumnHeaderCells: returning(objectArray, 'pointer (self)'),
}
