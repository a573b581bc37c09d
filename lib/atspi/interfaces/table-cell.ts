import type { Accessible } from '../accessible'
import { NodeInterface } from './node-interface'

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
