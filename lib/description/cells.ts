// What clients ask about a table's cells.
import { mayBeLongList } from './capabilities'
import { type Grid, listAsTable } from './children/list-as-table'
import { TableParts } from './children/table'
import type { Axis } from './children/table-axes'
import { toChildIndex, toPartIndex } from './indexes'
import type { AccessibleNode } from './node'
import { readStates } from './state-reading'
import type { CellSpan } from './types/table'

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

export function spanOf({ place, parent, defunct }: AccessibleNode): CellSpan {
  return place.kind === 'cell' && !defunct ? spanAt(parent, place.row, place.column) : nowhere
}

export function spanAtIndex(table: AccessibleNode, index: number): CellSpan {
  return gridOf(table)?.positionAt(toPartIndex(table, index)) ?? nowhere
}

export function indexOfCell(table: AccessibleNode, row: number, column: number): number {
  return toChildIndex(table, gridOf(table)?.indexAt(row, column) ?? -1)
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
