// A table's `sort`: its order, the command that changes it, and what both add to the column headers.
import type { AnyDescription } from '../schema/description'
import type { SortOrder } from '../schema/table'
import type { AccessibleNode } from './node'

/** Whether the user can sort a table, so that the focus reaches its column headers. */
export const isSortable = ({ description }: AccessibleNode): boolean =>
  description.table?.sort?.set !== undefined

export function readSortOrder(table: AccessibleNode): SortOrder | undefined {
  const order = table.read('table.sort.get', table.description.table?.sort?.get)
  return order && { column: order.column, direction: order.direction }
}

/** Which way a table is sorted by a column, if it is sorted by that one. */
export function directionOf(table: AccessibleNode, column: number): SortOrder['direction'] | undefined {
  const order = readSortOrder(table)
  return order?.column === column ? order.direction : undefined
}

/** Sorts by a column: ascending at first, and then the other way each time. */
export function sortBy(table: AccessibleNode, column: number): boolean {
  const direction = directionOf(table, column) === 'ascending' ? 'descending' : 'ascending'
  return table.run('table.sort.set', table.description.table?.sort?.set, { column, direction })
}

/** A column's header, with the `sort` attribute, and with sorting as its default action if the user can sort. */
export function withSorting(table: AccessibleNode, column: number, header: AnyDescription): AnyDescription {
  if (!table.description.table?.sort) return header
  const sort = { name: 'sort', run: () => sortBy(table, column) }
  return {
    ...header,
    attributes: () => ({ sort: directionOf(table, column), ...table.read('attributes', header.attributes) }),
    ...(isSortable(table) && { actions: () => [sort, ...(table.read('actions', header.actions) ?? [])] }),
  }
}
