import { noteQuestion, tableNamedBy } from '../../description/wide-rows'
import { linesOf, nowhere, spanOf } from '../../description/cells'
import type { Axis } from '../../description/children/table-axes'
import type { AccessibleLike } from '../accessible'
import { implementing } from '../subclass/implementing'
import { type Feature, peerOf } from './described'
import { headerOf } from './table'

export const withTableCell: Feature = (Base) =>
  class DescribedTableCell extends implementing(Base, 'TableCell') {
    #headers(axis: Axis): AccessibleLike[] {
      noteQuestion(this.node, axis)
      const table = peerOf(this.node.parent)
      return linesOf(this.node, axis).flatMap((line) => (table && headerOf(table, axis, line)) ?? [])
    }

    override tableCell_getTable(): AccessibleLike | null {
      return peerOf(tableNamedBy(this.node))
    }

    override tableCell_getPosition(): [boolean, number, number] {
      noteQuestion(this.node, 'position')
      const span = spanOf(this.node)
      return [span !== nowhere, span.row, span.column]
    }

    override tableCell_getRowSpan(): number {
      return spanOf(this.node).rows
    }

    override tableCell_getColumnSpan(): number {
      return spanOf(this.node).columns
    }

    override tableCell_getRowColumnSpan(): [boolean, number, number, number, number] {
      const span = spanOf(this.node)
      return [span !== nowhere, span.row, span.column, span.rows, span.columns]
    }

    override tableCell_getRowHeaderCells(): AccessibleLike[] {
      return this.#headers('row')
    }

    override tableCell_getColumnHeaderCells(): AccessibleLike[] {
      return this.#headers('column')
    }
  }
