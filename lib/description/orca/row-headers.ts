// Every Orca: as the focus enters a row it reads the cells, and leaves out the row's header.
//
// So we give the header in a description that it does read. For Orca 43 to 45 that is the active cell's, and for later
// ones the first cell's.
import type { AccessibleNode } from '../tree/node'
import { tableOf } from '../tree/places'
import { readActiveCell } from '../tree/reader'
import { isCalendar } from './calendars'
import { orca46, orca49, readerVersionOf } from './version'

/** A table with more columns than this is wide. tables.ts keeps Orca 46 and later from reading its rows. */
export const widestWholeRow = 64

/** In a spreadsheet Orca reads one cell, with its headers. */
export const isInSpreadsheet = ({ parent }: AccessibleNode): boolean =>
  parent !== undefined && (parent.role() === 'document-spreadsheet' || isInSpreadsheet(parent))

export function mayOmitRowHeaders(table: AccessibleNode): boolean {
  const { rowHeader, activeCell } = table.description.table ?? {}
  return !!rowHeader && !!activeCell && !isInSpreadsheet(table)
}

/** The header that a cell's description must give, if the focus has just entered its row. */
export function omittedRowHeaderOf(cell: AccessibleNode): AccessibleNode | undefined {
  const { place, parent } = cell
  const table = tableOf(parent)
  if (place.kind !== 'cell' || !parent || !table || !mayOmitRowHeaders(parent)) return undefined
  if (readActiveCell(parent)?.row !== place.row || table.moves.last?.keptRow || isCalendar(parent))
    return undefined
  const version = readerVersionOf(cell)
  if (version === undefined) return undefined
  // Orca 49 and later read no row as the focus enters the table, and so give the header themselves.
  if (version >= orca49 && !table.moves.last) return undefined
  const isRead =
    version < orca46 ? table.isActive(cell) : place.column === 0 && table.size('column') <= widestWholeRow
  return isRead ? table.header('row', place.row) : undefined
}
