// The Table and TableCell interfaces.
import { wholeNumber } from '../../common/rules'
import type { Accessible } from '../accessible'
import { optional } from '../errors'
import { NodeInterface } from './node-interface'

/** Cells in rows and columns, both counted from 0. A place outside the table gives `null`, -1, 0 or `false`. */
export class Table extends NodeInterface {
  /** How many rows it has. */
  async rowCount(): Promise<number> {
    return this.remote.get('NRows', 'i')
  }

  /** How many columns it has. */
  async columnCount(): Promise<number> {
    return this.remote.get('NColumns', 'i')
  }

  /** The node that captions it. */
  async caption(): Promise<Accessible | null> {
    return this.remote.node(await this.remote.get('Caption', '(so)'))
  }

  /** The node that sums it up. */
  async summary(): Promise<Accessible | null> {
    return this.remote.node(await this.remote.get('Summary', '(so)'))
  }

  /** The cell that covers a row and column. */
  async cell(row: number, column: number): Promise<Accessible | null> {
    return (await this.hasCell(row, column))
      ? this.remote.callForNode('GetAccessibleAt', 'ii', row, column)
      : null
  }

  /** The index among the table's children of the cell at a row and column, or -1. */
  async indexAt(row: number, column: number): Promise<number> {
    if (!(await this.hasCell(row, column))) return -1
    if (!(await this.childIndexes()).longKind) return this.remote.call('GetIndexAt', 'i', 'ii', row, column)
    return (await this.cell(row, column))?.indexInParent() ?? -1
  }

  /** The place, spans and selection of the child at an index, or `null` if it is not a cell. */
  async cellAtIndex(index: number): Promise<(CellArea & { selected: boolean }) | null> {
    const onBus = await this.indexOnBus(index)
    if (onBus < 0) return null
    const answer = await this.remote.call('GetRowColumnExtentsAtIndex', 'biiiib', 'i', onBus)
    const [isCell, row, column, rowSpan, columnSpan, selected] = answer
    return isCell && row >= 0 && column >= 0 ? { row, column, rowSpan, columnSpan, selected } : null
  }

  /** Whether the cell at a row and column is selected. */
  async isSelected(row: number, column: number): Promise<boolean> {
    return (await this.hasCell(row, column)) && this.remote.call('IsSelected', 'b', 'ii', row, column)
  }

  /** The row of the child at an index, or -1. */
  async rowAtIndex(index: number): Promise<number> {
    const onBus = await this.indexOnBus(index)
    return onBus < 0 ? -1 : this.remote.call('GetRowAtIndex', 'i', 'i', onBus)
  }

  /** How many rows the cell at a row and column covers. */
  async rowSpan(row: number, column: number): Promise<number> {
    return (await this.hasCell(row, column)) ? this.remote.call('GetRowExtentAt', 'i', 'ii', row, column) : 0
  }

  /** The node that heads a row. */
  async rowHeader(row: number): Promise<Accessible | null> {
    return (await this.hasRow(row)) ? this.remote.callForNode('GetRowHeader', 'i', row) : null
  }

  /** The words that describe a row. */
  async rowDescription(row: number): Promise<string> {
    return (await this.hasRow(row)) ? this.remote.call('GetRowDescription', 's', 'i', row) : ''
  }

  /** How many rows are selected. */
  async selectedRowCount(): Promise<number> {
    return this.remote.get('NSelectedRows', 'i')
  }

  /** The rows that are selected. */
  async selectedRows(): Promise<number[]> {
    return this.remote.call('GetSelectedRows', 'ai')
  }

  /** Whether a row is selected. */
  async isRowSelected(row: number): Promise<boolean> {
    return (await this.hasRow(row)) && this.remote.call('IsRowSelected', 'b', 'i', row)
  }

  /** Adds a row to the selection. Says whether the app agreed. */
  async selectRow(row: number): Promise<boolean> {
    return (await this.hasRow(row)) && this.remote.call('AddRowSelection', 'b', 'i', row)
  }

  /** Takes a row out of the selection. Says whether the app agreed. */
  async deselectRow(row: number): Promise<boolean> {
    return (await this.hasRow(row)) && this.remote.call('RemoveRowSelection', 'b', 'i', row)
  }

  /** The column of the child at an index, or -1. */
  async columnAtIndex(index: number): Promise<number> {
    const onBus = await this.indexOnBus(index)
    return onBus < 0 ? -1 : this.remote.call('GetColumnAtIndex', 'i', 'i', onBus)
  }

  /** How many columns the cell at a row and column covers. */
  async columnSpan(row: number, column: number): Promise<number> {
    return (await this.hasCell(row, column))
      ? this.remote.call('GetColumnExtentAt', 'i', 'ii', row, column)
      : 0
  }

  /** The node that heads a column. */
  async columnHeader(column: number): Promise<Accessible | null> {
    return (await this.hasColumn(column)) ? this.remote.callForNode('GetColumnHeader', 'i', column) : null
  }

  /** The words that describe a column. */
  async columnDescription(column: number): Promise<string> {
    return (await this.hasColumn(column)) ? this.remote.call('GetColumnDescription', 's', 'i', column) : ''
  }

  /** How many columns are selected. */
  async selectedColumnCount(): Promise<number> {
    return this.remote.get('NSelectedColumns', 'i')
  }

  /** The columns that are selected. */
  async selectedColumns(): Promise<number[]> {
    return this.remote.call('GetSelectedColumns', 'ai')
  }

  /** Whether a column is selected. */
  async isColumnSelected(column: number): Promise<boolean> {
    return (await this.hasColumn(column)) && this.remote.call('IsColumnSelected', 'b', 'i', column)
  }

  /** Adds a column to the selection. Says whether the app agreed. */
  async selectColumn(column: number): Promise<boolean> {
    return (await this.hasColumn(column)) && this.remote.call('AddColumnSelection', 'b', 'i', column)
  }

  /** Takes a column out of the selection. Says whether the app agreed. */
  async deselectColumn(column: number): Promise<boolean> {
    return (await this.hasColumn(column)) && this.remote.call('RemoveColumnSelection', 'b', 'i', column)
  }

  private hasRow(row: number): Promise<boolean> {
    return this.isIndex('The row', row, () => this.rowCount())
  }

  private hasColumn(column: number): Promise<boolean> {
    return this.isIndex('The column', column, () => this.columnCount())
  }

  private async hasCell(row: number, column: number): Promise<boolean> {
    wholeNumber('The row', row, 0)
    wholeNumber('The column', column, 0)
    return (await Promise.all([this.hasRow(row), this.hasColumn(column)])).every(Boolean)
  }

  /** The number to send for an index, or -1. Indexes count the children in GTK and Qt, and the cells in a browser. */
  private async indexOnBus(index: number): Promise<number> {
    wholeNumber('The index', index, -(2 ** 31))
    const [rows, columns, children] = await Promise.all([
      this.rowCount(),
      this.columnCount(),
      this.childIndexes(),
    ])
    return index >= 0 && index < Math.max(rows * columns, children.count) ? children.onBus(index) : -1
  }
}

/** A table's rows times its columns, or `undefined` if the app does not give them. */
export async function countCells(table: Table): Promise<number | undefined> {
  const size = await optional(Promise.all([table.rowCount(), table.columnCount()]))
  return size && Math.max(0, size[0]) * Math.max(0, size[1])
}

/** The rows and columns that a cell covers. */
export interface CellArea {
  /** Its first row, counted from 0. */
  row: number
  /** Its first column, counted from 0. */
  column: number
  /** How many rows it covers. */
  rowSpan: number
  /** How many columns it covers. */
  columnSpan: number
}

/** A cell's place in its table. */
export class TableCell extends NodeInterface {
  /** The rows and columns that it covers. */
  async area(): Promise<CellArea> {
    // Toolkits disagree on the signature of GetRowColumnSpan, and agree on these.
    const [[row, column], rowSpan, columnSpan] = await Promise.all([
      this.remote.get('Position', '(ii)'),
      this.remote.get('RowSpan', 'i'),
      this.remote.get('ColumnSpan', 'i'),
    ])
    return { row, column, rowSpan, columnSpan }
  }

  /** The table that it is in. */
  async table(): Promise<Accessible | null> {
    return this.remote.node(await this.remote.get('Table', '(so)'))
  }

  /** The nodes that head its rows. */
  async rowHeaders(): Promise<Accessible[]> {
    return this.remote.nodes(await this.remote.call('GetRowHeaderCells', 'a(so)'))
  }

  /** The nodes that head its columns. */
  async columnHeaders(): Promise<Accessible[]> {
    return this.remote.nodes(await this.remote.call('GetColumnHeaderCells', 'a(so)'))
  }
}
