// The Table and TableCell interfaces.
import * as table from '../../description/queries/table'
import { headerLinesOf, positionOfCell, spanOf, tableNamedBy } from '../../description/queries/table-cell'
import type { CellSpan } from '../../description/schema/table'
import type { Axis } from '../../description/tree/places'
import type { Reference } from '../../protocol/reference'
import { type Answer, type Answers, asking, type Subject } from './answers'

type ForAxis = (axis: Axis) => Answer

const header: ForAxis =
  (axis) =>
  ({ node, server }, index: number) =>
    server.referenceTo(table.headerOf(node, axis, index))
const description: ForAxis =
  (axis) =>
  ({ node }, index: number) =>
    table.describeLine(node, axis, index) ?? ''
const isSelected: ForAxis =
  (axis) =>
  ({ node }, index: number) =>
    table.isLineSelected(node, axis, index)
const select =
  (axis: Axis, selected: boolean): Answer =>
  ({ node }, index: number) =>
    table.selectLine(node, axis, index, selected)

export const tableAnswers: Answers<'table'> = {
  properties: {
    NRows: asking(table.countRows),
    NColumns: asking(table.countColumns),
    NSelectedRows: ({ node }) => table.selectedLines(node, 'row').length,
    NSelectedColumns: ({ node }) => table.selectedLines(node, 'column').length,
    Caption: ({ node, server }) => server.referenceTo(table.titleOf(node, 'caption')),
    Summary: ({ node, server }) => server.referenceTo(table.titleOf(node, 'summary')),
  },
  methods: {
    GetAccessibleAt: ({ node, server }, row: number, column: number) =>
      server.referenceTo(table.fetchCell(node, row, column)),
    GetIndexAt: asking(table.indexOfCell),
    GetRowAtIndex: ({ node }, index: number) => table.spanAtIndex(node, index).row,
    GetColumnAtIndex: ({ node }, index: number) => table.spanAtIndex(node, index).column,
    GetRowExtentAt: ({ node }, row: number, column: number) => table.spanAt(node, row, column).rows,
    GetColumnExtentAt: ({ node }, row: number, column: number) => table.spanAt(node, row, column).columns,
    GetRowColumnExtentsAtIndex({ node }, index: number) {
      const span = table.spanAtIndex(node, index)
      const { row, column, rows, columns } = span
      return [span !== table.nowhere, row, column, rows, columns, table.isCellSelected(node, row, column)]
    },
    GetRowHeader: header('row'),
    GetColumnHeader: header('column'),
    GetRowDescription: description('row'),
    GetColumnDescription: description('column'),
    GetSelectedRows: ({ node }) => table.selectedLines(node, 'row'),
    GetSelectedColumns: ({ node }) => table.selectedLines(node, 'column'),
    IsRowSelected: isSelected('row'),
    IsColumnSelected: isSelected('column'),
    IsSelected: asking(table.isCellSelected),
    AddRowSelection: select('row', true),
    AddColumnSelection: select('column', true),
    RemoveRowSelection: select('row', false),
    RemoveColumnSelection: select('column', false),
  },
}

function headersOf({ node, server }: Subject, axis: Axis): Reference[] {
  const headers = headerLinesOf(node, axis).flatMap((line) => table.headerOf(node.parent, axis, line) ?? [])
  return headers.map((header) => server.referenceTo(header))
}

const numbersOf = ({ row, column, rows, columns }: CellSpan): number[] => [row, column, rows, columns]

export const tableCellAnswers: Answers<'tableCell'> = {
  properties: {
    Position: ({ node }) => numbersOf(positionOfCell(node)).slice(0, 2),
    RowSpan: ({ node }) => spanOf(node).rows,
    ColumnSpan: ({ node }) => spanOf(node).columns,
    Table: ({ node, server }) => server.referenceTo(tableNamedBy(node)),
  },
  methods: {
    GetRowColumnSpan: ({ node }) => numbersOf(spanOf(node)),
    GetRowHeaderCells: (subject) => headersOf(subject, 'row'),
    GetColumnHeaderCells: (subject) => headersOf(subject, 'column'),
  },
}
