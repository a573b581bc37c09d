import type { Axis } from '../../description/children/table-axes'
import type { CellSpan } from '../../description/types/table'
import type { AccessibleLike } from '../accessible'
import { implementing } from '../subclass/implementing'
import { type Feature, peerOf } from './described'
import { headerOf, tableOf } from './table'

/** A cell merged over more rows or columns than this gives only the first ones' headers. */
const maxHeaders = 256
const nowhere: CellSpan = { row: -1, column: -1, rows: 0, columns: 0 }

export const withTableCell: Feature = (Base) =>
  class DescribedTableCell extends implementing(Base, 'TableCell') {
    #span(): CellSpan {
      const { place, parent } = this.node
      return (place.kind === 'cell' && tableOf(parent)?.spanAt(place.row, place.column)) || nowhere
    }

    #headers(axis: Axis): AccessibleLike[] {
      const [span, table] = [this.#span(), peerOf(this.node.parent)]
      const length = Math.min(maxHeaders, span[`${axis}s`])
      return Array.from({ length }, (_, at) => table && headerOf(table, axis, span[axis] + at)).filter(
        (header) => header !== null,
      )
    }

    override tableCell_getTable(): AccessibleLike | null {
      return peerOf(this.node.parent)
    }

    override tableCell_getPosition(): [boolean, number, number] {
      const span = this.#span()
      return [span !== nowhere, span.row, span.column]
    }

    override tableCell_getRowSpan(): number {
      return this.#span().rows
    }

    override tableCell_getColumnSpan(): number {
      return this.#span().columns
    }

    override tableCell_getRowColumnSpan(): [boolean, number, number, number, number] {
      const span = this.#span()
      return [span !== nowhere, span.row, span.column, span.rows, span.columns]
    }

    override tableCell_getRowHeaderCells(): AccessibleLike[] {
      return this.#headers('row')
    }

    override tableCell_getColumnHeaderCells(): AccessibleLike[] {
      return this.#headers('column')
    }
  }
