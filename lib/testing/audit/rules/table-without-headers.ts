import type { Accessible } from '../../../atspi/accessible'
import { optional } from '../../../atspi/errors'
import type { SnapshotNode } from '../../../atspi/snapshot-node'
import type { Rule } from '../rule'

const headerRoles = ['columnheader', 'rowheader', 'table-column-header', 'table-row-header']
const cellRoles = ['cell', 'gridcell']
const sampleSize = 20

async function lacksHeadersByInterface({ accessible: { table } }: SnapshotNode): Promise<boolean> {
  const [rows, columns] = await Promise.all([table.rowCount(), table.columnCount()])
  // One column is a list, which needs no header.
  if (columns < 2) return false
  const sample = (count: number): number[] =>
    Array.from({ length: Math.min(count, sampleSize) }, (_, index) => index)
  const nameOf = async (header: Promise<Accessible | null>): Promise<string | undefined> =>
    (await header)?.name()
  const words = [
    ...sample(columns).flatMap((column) => [
      nameOf(table.columnHeader(column)),
      table.columnDescription(column),
    ]),
    ...sample(rows).flatMap((row) => [nameOf(table.rowHeader(row)), table.rowDescription(row)]),
  ]
  return !(await Promise.all(words.map(optional))).some((text) => text?.trim())
}

/** GTK 4 has no table interface, and shows a column's header as a child of a row with no role. */
function lacksHeadersByRows(node: SnapshotNode): boolean {
  const rows = node.flatten().filter(({ role }) => role === 'row')
  const parts = rows.flatMap(({ children }) => children)
  return (
    rows.some(({ children }) => children.length > 1) && parts.every(({ role }) => cellRoles.includes(role))
  )
}

/** A table in which a screen reader cannot say what a cell is about. */
export const tableWithoutHeaders: Rule = async (node, { putAway }) => {
  if (!['table', 'grid', 'treegrid'].includes(node.role) || putAway.has(node)) return undefined
  // A screen reader calls a spreadsheet's cells by their addresses.
  if (node.parent?.role === 'document-spreadsheet') return undefined
  if (node.flatten().some(({ role, name }) => headerRoles.includes(role) && name.trim())) return undefined
  if (!(node.interfaces.includes('table') ? await lacksHeadersByInterface(node) : lacksHeadersByRows(node)))
    return undefined
  return (
    `This ${node.role} has no column or row headers, so a screen reader cannot say what a cell is about. Give ` +
    "each column a title, or add columnHeader or rowHeader to its description's table."
  )
}
