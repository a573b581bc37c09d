import { indexes, maxInt } from '../../common/rules'
import type { Address } from '../../gobject/addon'
import { allocate, free, readInts, writeInts } from '../../gobject/memory'
import type { AccessibleLike } from '../accessible'
import { vet } from '../structs/struct'
import { countOf, each } from './guards'
import { type Guard, guarded, lending, type Slot, type SlotTable } from './slot'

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
  /** A longer account. */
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
  /** Whether a row is. */
  table_isRowSelected(row: number): boolean
  /** Whether a column is. */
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

/** A method that the guards ask in place of the two counts, where those must hear from clients alone. */
export const tableSize = Symbol('tableSize')

const countSlots = { row: 'table_getNRows', column: 'table_getNColumns' }

function sizeOf(self: { [tableSize]?(axis: string): number }, axis: keyof typeof countSlots): number {
  return self[tableSize]?.(axis) ?? countOf(self, countSlots[axis])
}

const aRow = (self: object, row: number): boolean => row >= 0 && row < sizeOf(self, 'row')
const aColumn = (self: object, column: number): boolean => column >= 0 && column < sizeOf(self, 'column')
const [row, column, cell] = [each(aRow), each(aColumn), each(aRow, aColumn)]

/** Some tables count their headers among the children, so either count will do. */
const child: Guard = (self, [index = 0]) => {
  const cells = sizeOf(self, 'row') * sizeOf(self, 'column')
  const children = countOf(self, 'object_getNChildren')
  return index >= 0 && index < maxInt && (index < cells || (children < Infinity && index < children))
}

const selectedLines: Slot = {
  signature: 'int (self, out pointer)',
  serve: (method) =>
    function () {
      const lines = method.call(this) as number[]
      vet(lines, indexes, 'an array of indexes')
      const array = allocate(4 * lines.length)
      writeInts(array, lines)
      return [lines.length, array]
    },
  call: (native) =>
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
