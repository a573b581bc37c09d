// The public types of a description's `table`.
import type { Description } from './description'
import type { Command, Field, Optional } from './fields'

/** A cell's place, counted from 0. */
export interface CellPosition {
  /** Its row. */
  row: number
  /** Its column. */
  column: number
}

/** A merged area: its top left cell, and how far it reaches. */
export interface CellSpan extends CellPosition {
  /** How many rows it covers. */
  rows: number
  /** How many columns it covers. */
  columns: number
}

/** A cell, header or caption: a description whose role may be left out, or just its name. */
export type TablePart<Widget> = string | Description<Widget>

/** A change to a table that has just been made, for `tableChanged`. */
export type TableChange =
  | {
      /** What happened. */
      type: 'rows-inserted' | 'rows-deleted' | 'columns-inserted' | 'columns-deleted'
      /** The first row or column concerned. */
      at: number
      /** How many. */
      count: number
    }
  | {
      /** What happened. */
      type: 'rows-reordered' | 'columns-reordered' | 'model-changed'
    }

/** The order of a table's rows. */
export interface SortOrder {
  /** The column that they are sorted by. */
  column: number
  /** Which way. */
  direction: 'ascending' | 'descending'
}

/** How a table is sorted. */
export interface SortDescription<Widget> {
  /** The order now, if it is sorted. */
  get: Optional<Widget, SortOrder>
  /** Sorts it. Without this the order is read-only. */
  set?: Command<Widget, [order: SortOrder]>
}

/** A table. Cells and headers are made only when a client asks for them. */
export interface TableDescription<Widget> {
  /** How many rows there are, headers apart. */
  rows: Field<Widget, number>
  /** How many columns there are, headers apart. */
  columns: Field<Widget, number>
  /** A cell. A merged area is asked for by its top left cell. */
  cell: (this: Widget, row: number, column: number) => TablePart<Widget>
  /** The merged area that covers a cell, if one does. */
  spanAt?: (this: Widget, row: number, column: number) => CellSpan | null | undefined
  /** The cell at a point in the widget. */
  cellAt?: (this: Widget, x: number, y: number) => CellPosition | null | undefined
  /** A row's header. */
  rowHeader?: (this: Widget, row: number) => TablePart<Widget> | null | undefined
  /** A column's header. */
  columnHeader?: (this: Widget, column: number) => TablePart<Widget> | null | undefined
  /** What a row holds. */
  rowDescription?: (this: Widget, row: number) => string | null | undefined
  /** What a column holds. */
  columnDescription?: (this: Widget, column: number) => string | null | undefined
  /** The table's title. */
  caption?: Optional<Widget, TablePart<Widget>>
  /** A longer account of the table. */
  summary?: Optional<Widget, TablePart<Widget>>
  /** The cell that has the focus while the table does. Row -1 is the column headers. */
  activeCell?: Optional<Widget, CellPosition>
  /** Moves the active cell. The row is never -1, unless there is a `sort.set`. */
  setActiveCell?: Command<Widget, [row: number, column: number]>
  /** The rows that are wholly selected. */
  selectedRows?: Optional<Widget, readonly number[]>
  /** Replaces the selected rows. */
  setSelectedRows?: Command<Widget, [rows: number[]]>
  /** The columns that are wholly selected. */
  selectedColumns?: Optional<Widget, readonly number[]>
  /** Replaces the selected columns. */
  setSelectedColumns?: Command<Widget, [columns: number[]]>
  /** The order of its rows. With `set`, the keys reach the column headers, as row -1. */
  sort?: SortDescription<Widget>
}
