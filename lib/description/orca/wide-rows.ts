// Orca fetches every cell of a row as the focus enters it, and Orca 43 does for each line of braille too. In a wide
// table that is many seconds of silence, so Orca is given the columns in view.
import { listLines, viewOf } from '../tree/children/in-view'
import type { AccessibleNode } from '../tree/node'
import { tableOf } from '../tree/places'
import { tableOfCell } from './calendars'
import { gridOf } from './long-lists'
import { hasOldOrca, isReviewing, Trails } from './table-review'
import { readerVersionOf } from './version'

const widestWholeRow = 64
/** How many columns of a wide row Orca is given, at most. */
const bandWidth = 32

const columnsOf = (table: AccessibleNode): number => gridOf(table)?.size('column') ?? 0

/** The columns in view that are nearest to the active one. */
function bandOf(table: AccessibleNode): number[] {
  const view = viewOf(table)
  const columns = listLines(view, 'column')
  const start = Math.min(
    columns.indexOf(view.active?.column ?? -1) - bandWidth / 2,
    columns.length - bandWidth,
  )
  return columns.slice(Math.max(0, start), Math.max(0, start) + bandWidth)
}

// Orca 48 and 51 ask a cell for its table. A wide one's cells name a narrow table of the columns in view, whose
// `colcount` has the true number. It stands in a spreadsheet, where they read a row only on demand.

const bands = new WeakMap<AccessibleNode, AccessibleNode>()
const wholeTables = new WeakMap<AccessibleNode, AccessibleNode>()

const isInSpreadsheet = ({ parent }: AccessibleNode): boolean =>
  parent !== undefined && (parent.role() === 'document-spreadsheet' || isInSpreadsheet(parent))

function makeBand(table: AccessibleNode): AccessibleNode {
  const sheet = table.createChild({ kind: 'synthetic' }, { role: 'document-spreadsheet' })
  const band = sheet.createChild(
    { kind: 'synthetic' },
    {
      role: 'table',
      name: () => table.name(),
      attributes: () => ({ colcount: columnsOf(table) }),
      table: { rows: 0, columns: 0, cell: () => '' },
    },
  )
  wholeTables.set(band, table)
  bands.set(table, band)
  return band
}

/** What a cell gives as its table. */
export function tableNamedBy(cell: AccessibleNode): AccessibleNode | undefined {
  noteQuestion(cell, 'table')
  const table = tableOfCell(cell)
  if (!table || columnsOf(table) <= widestWholeRow || isInSpreadsheet(table)) return table
  return readerVersionOf(table) === undefined ? table : (bands.get(table) ?? makeBand(table))
}

// Orca 43 takes a cell's parent for its table, so that table must answer it differently.

type Question = 'row' | 'column' | 'position' | 'table' | 'rows' | 'columns'

/** What it asks just before it counts the columns: for braille, for speech, and for a detailed Where Am I. */
const preludes = / (row column|position|columns rows) position$/

/** The last few questions about each wide table and its active cell. */
const trails = new Trails()
/** The columns that it has been counted, and how many of them it has fetched. */
const sweeps = new WeakMap<AccessibleNode, { columns: number[]; next: number }>()

/** Gives the questions before this one. */
function extendTrail(table: AccessibleNode, question: Question | undefined): string {
  if (columnsOf(table) <= widestWholeRow) return ''
  sweeps.delete(table)
  const before = trails.get(table)
  trails.set(table, question ? `${before.slice(-32)} ${question}` : '')
  return before
}

/** Call when a client asks for a cell's row headers, its column headers or its position. */
export function noteQuestion(cell: AccessibleNode, question: Question): void {
  const { parent } = cell
  if (parent && tableOf(parent)) extendTrail(parent, parent.children?.isActive(cell) ? question : undefined)
}

/** Call when a client asks for the row or the column at a cell's index, which Where Am I does before it counts them. */
export function noteIndex(table: AccessibleNode): void {
  extendTrail(table, undefined)
}

export function countRows(table: AccessibleNode): number {
  const whole = wholeTables.get(table) ?? table
  extendTrail(whole, 'rows')
  return gridOf(whole)?.size('row') ?? 0
}

export function countColumns(table: AccessibleNode): number {
  if (wholeTables.has(table)) return bandWidth
  const isSweep = preludes.test(extendTrail(table, 'columns'))
  if (isReviewing(table)) return 0
  if (!isSweep || !hasOldOrca(table)) return columnsOf(table)
  const columns = bandOf(table)
  sweeps.set(table, { columns, next: 0 })
  return columns.length
}

export function fetchCell(table: AccessibleNode, row: number, column: number): AccessibleNode | undefined {
  const [whole, sweep] = [wholeTables.get(table), sweeps.get(table)]
  const isSwept = sweep?.next === column && column < sweep.columns.length && row === viewOf(table).active?.row
  if (!whole && !isSwept) {
    sweeps.delete(table)
    trails.delete(table)
    return gridOf(table)?.cell(row, column)
  }
  const columns = whole ? bandOf(whole) : (sweep?.columns ?? [])
  if (sweep) sweep.next++
  return gridOf(whole ?? table)?.cell(row, columns[column] ?? -1)
}
