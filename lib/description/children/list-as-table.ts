import type { AccessibleNode } from '../node'
import { setSelected } from '../selection'
import type { CellSpan } from '../types/table'
import type { Children } from './base'
import type { IndexList } from './index-list'
import type { Axis } from './table-axes'

/** What clients can ask of a table. */
export interface Grid {
  size(axis: Axis): number
  spanAt(row: number, column: number): CellSpan | undefined
  cell(row: number, column: number): AccessibleNode | undefined
  header(axis: Axis, index: number): AccessibleNode | undefined
  title(kind: 'caption' | 'summary'): AccessibleNode | undefined
  describeLine(axis: Axis, index: number): string | undefined
  selected(axis: Axis): IndexList | undefined
  select(axis: Axis, index: number, selected: boolean): boolean
}

/** A list's items as the cells of one column. */
export function listAsTable(list: AccessibleNode, items: Children): Grid {
  const indexAt = (row: number, column: number): number =>
    column === 0 && row >= 0 && row < items.count() ? row : -1
  const spanAt = (row: number, column: number): CellSpan | undefined =>
    indexAt(row, column) < 0 ? undefined : { row, column, rows: 1, columns: 1 }
  return {
    size: (axis) => (axis === 'row' ? items.count() : 1),
    spanAt,
    cell: (row, column) => items.at(indexAt(row, column)),
    header: () => undefined,
    title: () => undefined,
    describeLine: () => undefined,
    selected: (axis) => (axis === 'row' ? items.selection : undefined),
    select: (axis, row, selected) => axis === 'row' && setSelected(list, row, selected),
  }
}
