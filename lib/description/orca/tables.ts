// Every Orca: it fetches too many of a table's cells, or the wrong ones, in two cases.
//
// Flat review does not visit the children of an object that has both Table and Selection. It hit-tests the corners and
// fetches all that lies between, and takes a corner with a header or nothing for the table's end. So at those points we
// answer with the nearest cell in view.
//
// As the focus enters a row, Orca fetches every cell of it, and Orca 43 does again for each line of braille. In a wide
// table that is many seconds of silence, so we give Orca only the columns in view.
import type { Point } from '../schema/fields'
import { describesInterface } from '../schema/interfaces'
import type { CellSpan } from '../schema/table'
import { listLines, viewOf } from '../tree/children/in-view'
import { boundsOf } from '../tree/geometry'
import type { AccessibleNode } from '../tree/node'
import { tableOf } from '../tree/places'
import { readBounds } from '../tree/readings'
import { tableOfCell } from './calendars'
import { gridOf } from './long-lists'
import { busRoleOf } from './roles'
import { isInSpreadsheet, widestWholeRow } from './row-headers'
import { orca46, readerVersionOf } from './version'

/** Whether the screen reader is Orca 45 or earlier, which asks different questions about tables. */
const hasOldOrca = (table: AccessibleNode): boolean => (readerVersionOf(table) ?? Infinity) < orca46

/** The longest pause within one series of Orca's questions, in milliseconds. */
const longestPause = 1000

/** What each table was lately asked. ATK's bridge does not say who is asking, so we recognise Orca by its questions. */
class RecentQuestions {
  readonly #byTable = new WeakMap<AccessibleNode, { questions: string; time: number }>()

  get(table: AccessibleNode): string {
    const entry = this.#byTable.get(table)
    return entry && performance.now() - entry.time < longestPause ? entry.questions : ''
  }

  set(table: AccessibleNode, questions: string): void {
    this.#byTable.set(table, { questions, time: performance.now() })
  }

  delete(table: AccessibleNode): void {
    this.#byTable.delete(table)
  }
}

/** Which of Orca's corner points this is, if any, and whether it stands for the last row and last column in view. */
function cornerAt(
  table: AccessibleNode,
  point: Point,
): [name: string, row: boolean, column: boolean] | undefined {
  const bounds = boundsOf(table)
  if (!bounds) return undefined
  const [x, y] = [point.x - bounds.x, point.y - bounds.y]
  const [isRight, isBottom] = [x === bounds.width - 1, y === bounds.height - 1]
  // Orca tries these two points for a spreadsheet's row.
  if (y === 0 && (x === 1 || isRight)) return ['row', false, isRight]
  if (!describesInterface(table.description as never, 'selection')) return undefined
  if (x === 0 && (y === 1 || isBottom))
    return hasOldOrca(table) ? [isBottom ? 'old end' : 'old start', isBottom, false] : undefined
  return (x === 1 && y === 1) || (isRight && isBottom) ? ['range', isBottom, isRight] : undefined
}

/** Which of its two corners Orca 43 last asked about. */
const corners = new RecentQuestions()

/**
 * Whether Orca 43 is counting the columns for its flat review. It would fetch every column, and leave out the last row.
 * If it is told that there are none, it visits the children instead.
 */
function isReviewing(table: AccessibleNode): boolean {
  if (corners.get(table) !== 'old end') return false
  corners.delete(table)
  return true
}

/** The part at a point in the widget. At one of Orca's corners that is the nearest cell in view. */
export function partAtPoint(node: AccessibleNode, point: Point): AccessibleNode | undefined {
  const grid = gridOf(node)
  const [corner, isLastRow, isLastColumn] = (grid && cornerAt(node, point)) ?? []
  const isOfList = !node.description.table
  if (!grid || !corner || (corner === 'row' && isOfList) || readerVersionOf(node) === undefined)
    return node.children?.atPoint(point.x, point.y)
  if (corner === 'old start' || (corner === 'old end' && corners.get(node) === 'old start'))
    corners.set(node, corner)
  const { row: rows, column: columns } = viewOf(node, true)
  const row = isLastRow ? rows.end - 1 : rows.start
  const column = isLastColumn ? columns.end - 1 : columns.start
  const cell = grid.cell(row, column)
  // Orca takes a position only from a cell, and a merged one gives its first.
  const span = grid.spanAt(row, column)
  const isUsable = cell && /cell|header/.test(busRoleOf(cell) ?? '') && span?.rows === 1 && span.columns === 1
  return !cell || isUsable || corner !== 'range' ? cell : probeCell(cell, row, column)
}

/** The position of each cell that `probeCell` has made. */
export const probeSpans = new WeakMap<AccessibleNode, CellSpan>()

/** Makes a synthetic, unmerged cell at one position, with the name and bounds of the part that is there. */
function probeCell(part: AccessibleNode, row: number, column: number): AccessibleNode | undefined {
  const description = { role: 'cell', name: part.name(), bounds: readBounds(part) } as const
  const cell = part.parent?.createChild({ kind: 'synthetic' }, description)
  if (cell) probeSpans.set(cell, { row, column, rows: 1, columns: 1 })
  return cell
}

/** How many columns of a wide row Orca is given, at most. */
const bandWidth = 32

const columnsOf = (table: AccessibleNode): number => gridOf(table)?.size('column') ?? 0

/** The band of a wide table: the columns in view that are nearest to the active one. */
function bandOf(table: AccessibleNode): number[] {
  const view = viewOf(table)
  const columns = listLines(view, 'column')
  const centred = columns.indexOf(view.active?.column ?? -1) - bandWidth / 2
  const start = Math.max(0, Math.min(centred, columns.length - bandWidth))
  return columns.slice(start, start + bandWidth)
}

// Orca 48 and 51 ask a cell for its table. A wide table's cells answer with a synthetic table of the band's columns,
// whose `colcount` has the true number. Its parent is a spreadsheet, in which Orca reads a row only when asked to.

const bands = new WeakMap<AccessibleNode, AccessibleNode>()
const wholeTables = new WeakMap<AccessibleNode, AccessibleNode>()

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

// Orca 43 takes a cell's parent for its table, so the real table must recognise its questions and answer for the band.

type Question = 'row' | 'column' | 'position' | 'table' | 'rows' | 'columns'

/** What Orca 43 asks before it counts the columns to fetch a row: for braille, speech, or a detailed Where Am I. */
const beforeRowFetch = / (row column|position|columns rows) position$/

/** The last few questions about each wide table and its active cell. */
const recent = new RecentQuestions()
/** The band that Orca 43 is fetching from each table, and how far it has got. */
const rowFetches = new WeakMap<AccessibleNode, { columns: number[]; next: number }>()

/** Records a question about a wide table, and returns those before it. `undefined` clears the record. */
function recordQuestion(table: AccessibleNode, question: Question | undefined): string {
  if (columnsOf(table) <= widestWholeRow) return ''
  rowFetches.delete(table)
  const before = recent.get(table)
  recent.set(table, question ? `${before.slice(-32)} ${question}` : '')
  return before
}

/** Call when a client asks for a cell's row headers, its column headers or its position. */
export function noteQuestion(cell: AccessibleNode, question: Question): void {
  const { parent } = cell
  if (parent && tableOf(parent))
    recordQuestion(parent, parent.children?.isActive(cell) ? question : undefined)
}

/** Call when a client asks for the row or the column at a cell's index, which Where Am I does before it counts them. */
export function noteIndex(table: AccessibleNode): void {
  recordQuestion(table, undefined)
}

export function countRows(table: AccessibleNode): number {
  const whole = wholeTables.get(table) ?? table
  recordQuestion(whole, 'rows')
  return gridOf(whole)?.size('row') ?? 0
}

export function countColumns(table: AccessibleNode): number {
  if (wholeTables.has(table)) return bandWidth
  const startsRowFetch = beforeRowFetch.test(recordQuestion(table, 'columns'))
  if (isReviewing(table)) return 0
  if (!startsRowFetch || !hasOldOrca(table)) return columnsOf(table)
  const columns = bandOf(table)
  rowFetches.set(table, { columns, next: 0 })
  return columns.length
}

export function fetchCell(table: AccessibleNode, row: number, column: number): AccessibleNode | undefined {
  const [whole, rowFetch] = [wholeTables.get(table), rowFetches.get(table)]
  const isInRowFetch =
    rowFetch?.next === column && column < rowFetch.columns.length && row === viewOf(table).active?.row
  if (!whole && !isInRowFetch) {
    rowFetches.delete(table)
    recent.delete(table)
    return gridOf(table)?.cell(row, column)
  }
  const columns = whole ? bandOf(whole) : (rowFetch?.columns ?? [])
  if (rowFetch) rowFetch.next++
  return gridOf(whole ?? table)?.cell(row, columns[column] ?? -1)
}
