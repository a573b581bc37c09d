// The slots of Table and TableCell.
import { indexes, maxInt } from '../../common/rules'
import type { Address } from '../../gobject/addon'
import { allocate, free, readInts, writeInts } from '../../gobject/memory'
import type { AccessibleLike } from '../accessible'
import { objectArray } from '../structs/collections'
import { assertForC } from '../structs/struct'
import { twoUnknowns } from './component'
import { countOf, each, type Guard, guarded, lending, returning, type Slot, type SlotTable } from './slot'

/** The slots of AtkTable. Once the two counts are filled, no other slot gets a row or column beyond them. */
export interface TableSlots {
  /** How many rows there are. */
  table_getNRows(): number
  /** How many columns there are. */
  table_getNColumns(): number
  /** A cell. It may be made on the spot. */
  table_refAt(row: number, column: number): AccessibleLike | null
  /** A cell's index among the children, or -1. */
  table_getIndexAt(row: number, column: number): number
  /** The row of a child, or -1. */
  table_getRowAtIndex(index: number): number
  /** The column of a child, or -1. */
  table_getColumnAtIndex(index: number): number
  /** How many rows a cell covers. */
  table_getRowExtentAt(row: number, column: number): number
  /** How many columns a cell covers. */
  table_getColumnExtentAt(row: number, column: number): number
  /** The title. */
  table_getCaption(): AccessibleLike | null
  /** A longer account of the table. */
  table_getSummary(): AccessibleLike | null
  /** A row's header. */
  table_getRowHeader(row: number): AccessibleLike | null
  /** A column's header. */
  table_getColumnHeader(column: number): AccessibleLike | null
  /** What a row holds. */
  table_getRowDescription(row: number): string | null
  /** What a column holds. */
  table_getColumnDescription(column: number): string | null
  /** Stores the title. */
  table_setCaption(caption: AccessibleLike | null): void
  /** Stores the longer account. */
  table_setSummary(summary: AccessibleLike | null): void
  /** Stores a row's header. */
  table_setRowHeader(row: number, header: AccessibleLike | null): void
  /** Stores a column's header. */
  table_setColumnHeader(column: number, header: AccessibleLike | null): void
  /** Stores what a row holds. */
  table_setRowDescription(row: number, description: string | null): void
  /** Stores what a column holds. */
  table_setColumnDescription(column: number, description: string | null): void
  /** The rows that are wholly selected. */
  table_getSelectedRows(): number[]
  /** The columns that are wholly selected. */
  table_getSelectedColumns(): number[]
  /** Whether a row is selected. */
  table_isRowSelected(row: number): boolean
  /** Whether a column is selected. */
  table_isColumnSelected(column: number): boolean
  /** Whether a cell is selected. */
  table_isSelected(row: number, column: number): boolean
  /** Selects a row. */
  table_addRowSelection(row: number): boolean
  /** Deselects a row. */
  table_removeRowSelection(row: number): boolean
  /** Selects a column. */
  table_addColumnSelection(column: number): boolean
  /** Deselects a column. */
  table_removeColumnSelection(column: number): boolean
  /** Runs on `row-inserted`. */
  table_rowInserted(row: number, count: number): void
  /** Runs on `column-inserted`. */
  table_columnInserted(column: number, count: number): void
  /** Runs on `row-deleted`. */
  table_rowDeleted(row: number, count: number): void
  /** Runs on `column-deleted`. */
  table_columnDeleted(column: number, count: number): void
  /** Runs on `row-reordered`. */
  table_rowReordered(): void
  /** Runs on `column-reordered`. */
  table_columnReordered(): void
  /** Runs on `model-changed`. */
  table_modelChanged(): void
}

/**
 * Names a method that the guards call in place of the two counting slots, for a table that takes each call of those as
 * a client's.
 */
export const tableSize = Symbol('tableSize')

const countSlots = { row: 'table_getNRows', column: 'table_getNColumns' }

function sizeOf(self: { [tableSize]?(axis: string): number }, axis: keyof typeof countSlots): number {
  return self[tableSize]?.(axis) ?? countOf(self, countSlots[axis])
}

const aRow = (self: object, row: number): boolean => row >= 0 && row < sizeOf(self, 'row')
const aColumn = (self: object, column: number): boolean => column >= 0 && column < sizeOf(self, 'column')
const [row, column, cell] = [each(aRow), each(aColumn), each(aRow, aColumn)]

/** Admits an index among the cells or among the children, since some tables count their headers as children. */
const child: Guard = (self, [index = 0]) => {
  const cells = sizeOf(self, 'row') * sizeOf(self, 'column')
  const children = countOf(self, 'object_getNChildren')
  return index >= 0 && index < maxInt && (index < cells || (children < Infinity && index < children))
}

const selectedLines: Slot = {
  signature: 'int (self, out pointer)',
  toC: (method) =>
    function () {
      const lines = method.call(this) as number[]
      assertForC(lines, indexes, 'an array of indexes')
      const array = allocate(4 * lines.length)
      writeInts(array, lines)
      return [lines.length, array]
    },
  fromC: (native) =>
    function () {
      const [length, array] = native.call(this) as [number, Address]
      const lines = readInts(array, array ? length : 0)
      free(array)
      return lines
    },
}

export const tableSlots: SlotTable<TableSlots> = {
  table_getNRows: 'int (self)',
  table_getNColumns: 'int (self)',
  table_refAt: guarded('owned AtkObject (self, int, int)', cell),
  table_getIndexAt: guarded('int=-1 (self, int, int)', cell),
  table_getRowAtIndex: guarded('int=-1 (self, int)', child),
  table_getColumnAtIndex: guarded('int=-1 (self, int)', child),
  table_getRowExtentAt: guarded('int (self, int, int)', cell),
  table_getColumnExtentAt: guarded('int (self, int, int)', cell),
  table_getCaption: lending('AtkObject (self)'),
  // ATK's annotation gives this result to the caller, but neither ATK nor the bridge drops it.
  table_getSummary: lending('AtkObject (self)'),
  table_getRowHeader: lending('AtkObject (self, int)', row),
  table_getColumnHeader: lending('AtkObject (self, int)', column),
  table_getRowDescription: guarded('string (self, int)', row),
  table_getColumnDescription: guarded('string (self, int)', column),
  table_setCaption: 'void (self, AtkObject)',
  table_setSummary: 'void (self, AtkObject)',
  table_setRowHeader: guarded('void (self, int, AtkObject)', row),
  table_setColumnHeader: guarded('void (self, int, AtkObject)', column),
  table_setRowDescription: guarded('void (self, int, string)', row),
  table_setColumnDescription: guarded('void (self, int, string)', column),
  table_getSelectedRows: selectedLines,
  table_getSelectedColumns: selectedLines,
  table_isRowSelected: guarded('bool (self, int)', row),
  table_isColumnSelected: guarded('bool (self, int)', column),
  table_isSelected: guarded('bool (self, int, int)', cell),
  table_addRowSelection: guarded('bool (self, int)', row),
  table_removeRowSelection: guarded('bool (self, int)', row),
  table_addColumnSelection: guarded('bool (self, int)', column),
  table_removeColumnSelection: guarded('bool (self, int)', column),
  table_rowInserted: 'void (self, int, int)',
  table_columnInserted: 'void (self, int, int)',
  table_rowDeleted: 'void (self, int, int)',
  table_columnDeleted: 'void (self, int, int)',
  table_rowReordered: 'void (self)',
  table_columnReordered: 'void (self)',
  table_modelChanged: 'void (self)',
}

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
  /** The cell's position and both its spans. */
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
