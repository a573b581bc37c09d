import { noteQuestion, tableNamedBy } from '../description/wide-rows'
import { isCell, linesOf, spanOf, tableOf } from '../description/cells'
import type { Axis } from '../description/children/table-axes'
import type { Reference } from '../protocol/reference'
import type { Answers, Subject } from './answers'

function headersOf({ node, server }: Subject, axis: Axis): Reference[] {
  noteQuestion(node, axis)
  const headers = linesOf(node, axis).flatMap((line) => tableOf(node.parent)?.header(axis, line) ?? [])
  return headers.map((header) => server.referenceTo(header))
}

function placeOf({ node }: Subject): number[] {
  const { row, column, rows, columns } = spanOf(node)
  return [row, column, rows, columns]
}

export const tableCell: Answers<'tableCell'> = {
  isFor: isCell,
  properties: {
    Position(subject) {
      noteQuestion(subject.node, 'position')
      return placeOf(subject).slice(0, 2)
    },
    RowSpan: ({ node }) => spanOf(node).rows,
    ColumnSpan: ({ node }) => spanOf(node).columns,
    Table: ({ node, server }) => server.referenceTo(tableNamedBy(node)),
  },
  methods: {
    GetRowColumnSpan: placeOf,
    GetRowHeaderCells: (subject) => headersOf(subject, 'row'),
    GetColumnHeaderCells: (subject) => headersOf(subject, 'column'),
  },
}
