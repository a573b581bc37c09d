// The Table interface, of a table or of a list that reaches clients as one.
import { gridOf } from '../orca/long-lists'
import { noteIndex } from '../orca/tables'
import type { CellSpan } from '../schema/table'
import type { AccessibleNode } from '../tree/node'
import { type Axis, type Place, tableOf } from '../tree/places'
import { readStates } from '../tree/states'
import { indexOfPlace, placeAt } from './children'
import { setSelected } from './selection'

export { countColumns, countRows, fetchCell } from '../orca/tables'

/** The span of anything that is not a cell. */
export const nowhere: CellSpan = Object.freeze({ row: -1, column: -1, rows: 0, columns: 0 })

export const headerOf = (
  table: AccessibleNode | undefined,
  axis: Axis,
  index: number,
): AccessibleNode | undefined => gridOf(table)?.header(axis, index)

export const titleOf = (table: AccessibleNode, kind: 'caption' | 'summary'): AccessibleNode | undefined =>
  gridOf(table)?.title(kind)

export const describeLine = (table: AccessibleNode, axis: Axis, index: number): string | undefined =>
  gridOf(table)?.describeLine(axis, index)

/** The true size, which Orca is not always given. */
export const lineCount = (table: AccessibleNode, axis: Axis): number => gridOf(table)?.size(axis) ?? 0

export function selectLine(table: AccessibleNode, axis: Axis, index: number, selected: boolean): boolean {
  // A list's rows are its items.
  return (
    tableOf(table)?.select(axis, index, selected) ?? (axis === 'row' && setSelected(table, index, selected))
  )
}

export function selectedLines(table: AccessibleNode, axis: Axis): readonly number[] {
  return gridOf(table)?.selected(axis)?.all() ?? []
}

export function isLineSelected(table: AccessibleNode, axis: Axis, index: number): boolean {
  return gridOf(table)?.selected(axis)?.has(index) ?? false
}

export function spanAt(table: AccessibleNode | undefined, row: number, column: number): CellSpan {
  return gridOf(table)?.spanAt(row, column) ?? nowhere
}

export function spanAtPlace(table: AccessibleNode | undefined, place: Place | undefined): CellSpan {
  if (place?.kind === 'child') return spanAt(table, place.index, 0)
  return place?.kind === 'cell' ? spanAt(table, place.row, place.column) : nowhere
}

export function spanAtIndex(table: AccessibleNode, index: number): CellSpan {
  const span = spanAtPlace(table, placeAt(table, index))
  if (span !== nowhere) noteIndex(table)
  return span
}

/** A client's index for a cell. It is -1 if the cell is out of range, or beyond what 32 bits can count. */
export function indexOfCell(table: AccessibleNode, wantedRow: number, wantedColumn: number): number {
  const { row, column } = spanAt(table, wantedRow, wantedColumn)
  const place: Place = tableOf(table) ? { kind: 'cell', row, column } : { kind: 'child', index: row }
  return row < 0 ? -1 : Math.max(-1, indexOfPlace(table, place))
}

export function isCellSelected(table: AccessibleNode, row: number, column: number): boolean {
  const cell = gridOf(table)?.cell(row, column)
  return !!cell && readStates(cell).selected === true
}
