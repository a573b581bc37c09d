// For each line of braille, Orca 43 fetches every cell of the row, and keeps those that show. In a spreadsheet that
// is many seconds of silence for each key. A bridge does not say who is asking, so it is known by its questions.
import { gridOf } from './cells'
import { functionCalls } from './function-calls'
import type { AccessibleNode } from './node'

/** What it asks of the active cell, in this order, just before it counts the columns. */
const prelude = ['row', 'column', 'position'] as const
const longestPrelude = 1000

/** It is given this many columns on each side of the active cell. */
const reach = 32
const widestWholeRow = 256

interface Progress {
  row: number
  column: number
  started: number
  /** How much of the prelude has been asked. */
  asked: number
  /** The column that it will fetch next, once it has been given the short count. */
  next?: number
}

const progressIn = new WeakMap<AccessibleNode, Progress>()

const mayMeetOldOrca = ({ tree }: AccessibleNode): boolean => tree.host.atspiVersion < 50

const columnsOf = (table: AccessibleNode): number => gridOf(table)?.size('column') ?? 0

/** Whether a table is wide enough to matter. Its counts are then never repeated as plain values. */
function isTooWide(table: AccessibleNode, columns?: number): boolean {
  const isWide = mayMeetOldOrca(table) && (columns ?? columnsOf(table)) > widestWholeRow
  if (isWide) functionCalls.count++
  return isWide
}

/** Call when a client asks for a cell's row headers, its column headers or its position. */
export function noteQuestion(cell: AccessibleNode, question: (typeof prelude)[number]): void {
  const { parent: table, place } = cell
  if (!table || place.kind !== 'cell' || !mayMeetOldOrca(table)) return
  const progress = progressIn.get(table)
  const isSameCell = progress?.row === place.row && progress.column === place.column
  if (isSameCell && prelude[progress.asked] === question) progress.asked++
  else if (question === 'row' && table.children?.isActive(cell))
    progressIn.set(table, { row: place.row, column: place.column, started: performance.now(), asked: 1 })
  else progressIn.delete(table)
}

/** A table's rows. A client that wants them wants its true size. */
export function countRows(table: AccessibleNode): number {
  if (isTooWide(table)) progressIn.delete(table)
  return gridOf(table)?.size('row') ?? 0
}

/** A table's columns, or for that one line of braille, those up to a little beyond the active cell. */
export function countColumns(table: AccessibleNode): number {
  const columns = columnsOf(table)
  const progress = progressIn.get(table)
  const isForBraille =
    progress?.asked === prelude.length && performance.now() - progress.started < longestPrelude
  if (!isTooWide(table, columns) || !isForBraille) {
    progressIn.delete(table)
    return columns
  }
  Object.assign(progress, { asked: 0, next: 0 })
  // Each cell must be asked of us, and not of a remembered answer.
  table.tree.host.forgetAnswers?.()
  return Math.min(columns, progress.column + reach + 1)
}

/** A table's cell. For that line of braille, those far before the active one are not made. */
export function fetchCell(table: AccessibleNode, row: number, column: number): AccessibleNode | undefined {
  const progress = progressIn.get(table)
  if (progress?.row === row && progress.next === column && column < progress.column - reach) {
    progress.next++
    functionCalls.count++
    return undefined
  }
  if (progress) progressIn.delete(table)
  return gridOf(table)?.cell(row, column)
}
