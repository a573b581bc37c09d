// What clients ask about a table's cells.
import { mayBeLongList } from './capabilities'
import { type Grid, listAsTable } from './children/list-as-table'
import { TableParts } from './children/table'
import type { Axis } from './children/table-axes'
import { indexOfPlace, placeAt } from './indexes'
import type { AccessibleNode, Place } from './node'
import { readBounds } from './readings'
import { readStates } from './state-reading'
import type { CellSpan } from './types/table'
import { noteIndex } from './wide-rows'

/** A cell merged over more rows or columns than this gives only the first ones' headers. */
const maxHeaders = 256

/** The span of what is not a cell. */
export const nowhere: CellSpan = Object.freeze({ row: -1, column: -1, rows: 0, columns: 0 })

export function tableOf(node: AccessibleNode | undefined): TableParts | undefined {
  return node?.children instanceof TableParts ? node.children : undefined
}

/** A table, or a list that may reach clients as one. */
export function gridOf(node: AccessibleNode | undefined): Grid | undefined {
  if (!node?.children) return undefined
  return mayBeLongList(node.description) ? listAsTable(node, node.children) : tableOf(node)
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

const standIns = new WeakMap<AccessibleNode, CellSpan>()

/** A plain cell at one position, which looks like the part that is there. */
export function standInCell(part: AccessibleNode, row: number, column: number): AccessibleNode | undefined {
  const description = { role: 'cell', name: part.name(), bounds: readBounds(part) } as const
  const cell = part.parent?.createChild({ kind: 'stand-in' }, description)
  if (cell) standIns.set(cell, { row, column, rows: 1, columns: 1 })
  return cell
}

/** Whether it has TableCell. A list's items do, since their indexes change as the view moves. */
export function isCell(node: AccessibleNode): boolean {
  const { place, parent } = node
  if (place.kind === 'child') return parent !== undefined && mayBeLongList(parent.description)
  return place.kind === 'cell' || standIns.has(node)
}

function spanAtPlace(table: AccessibleNode | undefined, place: Place | undefined): CellSpan {
  if (place?.kind === 'child') return spanAt(table, place.index, 0)
  return place?.kind === 'cell' ? spanAt(table, place.row, place.column) : nowhere
}

export function spanOf(cell: AccessibleNode): CellSpan {
  return cell.defunct ? nowhere : (standIns.get(cell) ?? spanAtPlace(cell.parent, cell.place))
}

export function spanAtIndex(table: AccessibleNode, index: number): CellSpan {
  const span = spanAtPlace(table, placeAt(table, index))
  if (span !== nowhere) noteIndex(table)
  return span
}

/** -1 out of range, and beyond what 32 bits can count. */
export function indexOfCell(table: AccessibleNode, wantedRow: number, wantedColumn: number): number {
  const { row, column } = spanAt(table, wantedRow, wantedColumn)
  const place: Place = tableOf(table) ? { kind: 'cell', row, column } : { kind: 'child', index: row }
  return row < 0 ? -1 : Math.max(-1, indexOfPlace(table, place))
}

/** The rows or columns whose headers are a cell's. */
export function linesOf(cell: AccessibleNode, axis: Axis): number[] {
  const span = spanOf(cell)
  return Array.from({ length: Math.min(maxHeaders, span[`${axis}s`]) }, (_, at) => span[axis] + at)
}

export function isCellSelected(table: AccessibleNode, row: number, column: number): boolean {
  const cell = gridOf(table)?.cell(row, column)
  return !!cell && readStates(cell).selected === true
}
