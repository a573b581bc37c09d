import { countColumns, countRows, fetchCell } from '../description/wide-rows'
import { mayBeLongList } from '../description/capabilities'
import {
  gridOf,
  indexOfCell,
  isCellSelected,
  isLineSelected,
  nowhere,
  selectedLines,
  spanAt,
  spanAtIndex,
} from '../description/cells'
import type { Axis } from '../description/children/table-axes'
import type { Answer, Answers, Subject } from './answers'

const selectedIn = ({ node }: Subject, axis: Axis): readonly number[] => selectedLines(node, axis)

type ForAxis = (axis: Axis) => Answer

const header: ForAxis =
  (axis) =>
  ({ node, server }, index: number) =>
    server.referenceTo(gridOf(node)?.header(axis, index))
const description: ForAxis =
  (axis) =>
  ({ node }, index: number) =>
    gridOf(node)?.describeLine(axis, index) ?? ''
const isSelected: ForAxis =
  (axis) =>
  ({ node }, index: number) =>
    isLineSelected(node, axis, index)
const select =
  (axis: Axis, selected: boolean): Answer =>
  ({ node }, index: number) =>
    gridOf(node)?.select(axis, index, selected) ?? false

export const table: Answers<'table'> = {
  isFor: ({ description }) => description.table || mayBeLongList(description),
  properties: {
    NRows: ({ node }) => countRows(node),
    NColumns: ({ node }) => countColumns(node),
    NSelectedRows: (subject) => selectedIn(subject, 'row').length,
    NSelectedColumns: (subject) => selectedIn(subject, 'column').length,
    Caption: ({ node, server }) => server.referenceTo(gridOf(node)?.title('caption')),
    Summary: ({ node, server }) => server.referenceTo(gridOf(node)?.title('summary')),
  },
  methods: {
    GetAccessibleAt: ({ node, server }, row: number, column: number) =>
      server.referenceTo(fetchCell(node, row, column)),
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
