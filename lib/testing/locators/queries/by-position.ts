import { wholeNumber } from '../../../atspi/arguments'
import { optional } from '../../../atspi/errors'
import type { SnapshotNode } from '../../../atspi/snapshot-node'
import { type Query, unreadIn } from './query'

/** @internal */
export function byIndex(index: number): Query {
  wholeNumber('The index', index, -(2 ** 31))
  return { label: `nth(${index})`, index, select: async (scope) => [scope.at(index) ?? []].flat() }
}

/** @internal */
export function byCell(row: number, column: number): Query {
  wholeNumber('The row', row, 0)
  wholeNumber('The column', column, 0)
  const cellOf = async (node: SnapshotNode): Promise<SnapshotNode | []> => {
    if (!node.interfaces.includes('table')) {
      // GTK 4 has no table interface: its cells are the children of rows.
      const isCell = ({ role }: SnapshotNode): boolean => role === 'cell' || role === 'gridcell'
      const rows = node.flatten().filter(({ role, children }) => role === 'row' && children.some(isCell))
      return rows[row]?.children.filter(isCell)[column] ?? []
    }
    const { table } = node.accessible
    if (row >= (await table.rowCount()) || column >= (await table.columnCount())) return []
    const cell = await table.cell(row, column)
    return (cell && (await optional(cell.snapshot()))?.placeUnder(node)) ?? []
  }
  return {
    label: `cell(${row}, ${column})`,
    select: async (scope) => (await Promise.all(scope.map(cellOf))).flat(),
    unread: (scope) => unreadIn(scope.filter(({ interfaces }) => !interfaces.includes('table'))),
  }
}
