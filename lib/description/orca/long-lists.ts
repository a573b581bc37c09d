// Every Orca: it visits each item of a list as the focus enters, so we present a long list as a table of one column.
import { isListRole, maxShortList, mayBeLongList } from '../schema/interfaces'
import type { CellSpan } from '../schema/table'
import type { Children } from '../tree/children/base'
import type { IndexList } from '../tree/children/index-list'
import type { AccessibleNode } from '../tree/node'
import { type Axis, tableOf } from '../tree/places'

/** Whether each list was long when clients last got its role. */
const wasLong = new WeakMap<AccessibleNode, boolean>()

const readIsLong = (node: AccessibleNode): boolean =>
  isListRole(node.role()) && (node.children?.count() ?? 0) > maxShortList

export function isLongList(node: AccessibleNode): boolean {
  if (!node.children || !mayBeLongList(node.description)) return false
  if (!wasLong.has(node)) wasLong.set(node, readIsLong(node))
  return wasLong.get(node) === true
}

/** Emits the change of role, for the list and its items, when a list becomes long or short. */
export function syncRole(list: AccessibleNode): void {
  if (!wasLong.has(list) || wasLong.get(list) === readIsLong(list)) return
  wasLong.set(list, readIsLong(list))
  list.notify({ type: 'role' })
  for (const item of list.children?.made() ?? [])
    if (!item.isTransient || list.children?.isCacheable(item)) item.notify({ type: 'role' })
}

/** What clients can ask of a table. */
interface Grid {
  size(axis: Axis): number
  spanAt(row: number, column: number): CellSpan | undefined
  cell(row: number, column: number): AccessibleNode | undefined
  header(axis: Axis, index: number): AccessibleNode | undefined
  title(kind: 'caption' | 'summary'): AccessibleNode | undefined
  describeLine(axis: Axis, index: number): string | undefined
  selected(axis: Axis): IndexList | undefined
}

/** A list's items as the cells of one column. */
function listAsTable(items: Children): Grid {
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
  }
}

/** A table, or a list that may reach clients as one. */
export function gridOf(node: AccessibleNode | undefined): Grid | undefined {
  if (!node?.children) return undefined
  return mayBeLongList(node.description) ? listAsTable(node.children) : tableOf(node)
}

/**
 * An item's `posinset` and `setsize`, in a list that is lazy or offers only some children. Without them Orca 48 would
 * count only the items that are showing.
 */
export function placeAttributesOf(
  { parent, place }: AccessibleNode,
  isPartlyOffered: boolean,
): Record<string, string> {
  if (!parent?.children || place.kind !== 'child') return {}
  if (!isPartlyOffered && !(parent.children.isLazy && mayBeLongList(parent.description))) return {}
  return { posinset: String(place.index + 1), setsize: String(parent.children.count()) }
}
