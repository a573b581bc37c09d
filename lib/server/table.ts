import { indexOfCell, isCellSelected, nowhere, spanAt, spanAtIndex, tableOf } from '../description/cells'
import type { Axis } from '../description/children/table-axes'
import type { Answer, Answers, Subject } from './answers'

const selectedIn = ({ node }: Subject, axis: Axis): number[] => tableOf(node)?.selected(axis) ?? []

type ForAxis = (axis: Axis) => Answer

const size: ForAxis =
  (axis) =>
  ({ node }) =>
    tableOf(node)?.size(axis) ?? 0
const header: ForAxis =
  (axis) =>
  ({ node, server }, index: number) =>
    server.referenceTo(tableOf(node)?.header(axis, index))
const description: ForAxis =
  (axis) =>
  ({ node }, index: number) =>
    tableOf(node)?.describeLine(axis, index) ?? ''
const isSelected: ForAxis = (axis) => (subject, index: number) => selectedIn(subject, axis).includes(index)
const select =
  (axis: Axis, selected: boolean): Answer =>
  ({ node }, index: number) =>
    tableOf(node)?.select(axis, index, selected) ?? false

export const table: Answers<'table'> = {
  isFor: (node) => node.description.table,
  properties: {
    NRows: size('row'),
    NColumns: size('column'),
    NSelectedRows: (subject) => selectedIn(subject, 'row').length,
    NSelectedColumns: (subject) => selectedIn(subject, 'column').length,
    Caption: ({ node, server }) => server.referenceTo(tableOf(node)?.title('caption')),
    Summary: ({ node, server }) => server.referenceTo(tableOf(node)?.title('summary')),
  },
  methods: {
    GetAccessibleAt: ({ node, server }, row: number, column: number) =>
      server.referenceTo(tableOf(node)?.cell(row, column)),
    GetIndexAt: ({ node }, row: number, column: number) => indexOfCell(node, row, column),
    GetRowAtIndex: ({ node }, index: number) => spanAtIndex(node, index).row,
    GetColumnAtIndex: ({ node }, index: number) => spanAtIndex(node, index).column,
    GetRowExtentAt: ({ node }, row: number, column: number) => spanAt(node, row, column).rows,
    GetColumnExtentAt: ({ node }, row: number, column: number) => spanAt(node, row, column).columns,
    GetRowColumnExtentsAtIndex({ node }, index: number) {
      const span = spanAtIndex(node, index)
      const { row, column, rows, columns } = span
      return [span !== nowhere, row, column, rows, columns, isCellSelected(node, row, column)]
    },
    GetRowHeader: header('row'),
    GetColumnHeader: header('column'),
    GetRowDescription: description('row'),
    GetColumnDescription: description('column'),
    GetSelectedRows: (subject) => selectedIn(subject, 'row'),
    GetSelectedColumns: (subject) => selectedIn(subject, 'column'),
    IsRowSelected: isSelected('row'),
    IsColumnSelected: isSelected('column'),
    IsSelected: ({ node }, row: number, column: number) => isCellSelected(node, row, column),
    AddRowSelection: select('row', true),
    AddColumnSelection: select('column', true),
    RemoveRowSelection: select('row', false),
    RemoveColumnSelection: select('column', false),
  },
}
