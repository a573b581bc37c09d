// Every Orca: it counts a list's children as the focus enters, which is wrong for a list that offers only some of them.
//
// Orca 43 to 46 have no other way to count, and for each line of braille they fetch every selected item. So they get
// such a list as a table of one column, as GtkTreeView gives it.
//
// Later ones take the count from `setsize`. But for a list box they fetch those items too, and Orca 51 says that only
// as many are available as it finds children. So they get the role `list`, as GtkListView has.
import { isListRole, mayBeLongList } from '../schema/interfaces'
import type { Role } from '../schema/roles'
import type { CellSpan } from '../schema/table'
import type { Children } from '../tree/children/base'
import type { IndexList } from '../tree/children/index-list'
import { offerOf, wholeLimitOf } from '../tree/children/offered'
import type { AccessibleNode } from '../tree/node'
import { type Axis, tableOf } from '../tree/places'
import { readState } from '../tree/reader'
import { oldestReaderOf, orca47 } from './version'

const itemRoles: readonly unknown[] = ['option', 'listitem', 'article']

/** The items of a list, a feed, or a group in one. Separators and hidden parts are not items. */
interface Items {
  generation: number
  /** Each item's position, by its index. Undefined if there are too many to read, so that every child counts. */
  positions?: Map<number, number>
  /** How many there are, with those of the groups inside. */
  total: number
  hasGroups: boolean
}

function readItems(container: AccessibleNode): Items {
  const { children, tree } = container
  const count = children?.count() ?? 0
  // `offerOf` asks for the count again, and may get another answer.
  if (count > wholeLimitOf(container) || offerOf(container))
    return { generation: tree.generation, total: count, hasGroups: false }
  const items = {
    generation: tree.generation,
    positions: new Map<number, number>(),
    total: 0,
    hasGroups: false,
  }
  for (let index = 0; index < count; index++) {
    const part = children?.peek(index)
    if (!part || readState(container, container.read('states', part.states), 'hidden')) continue
    const role = container.read('role', part.role)
    const group = role === 'group' && part.children ? children?.at(index) : undefined
    if (group) Object.assign(items, { total: items.total + itemsOf(group).total, hasGroups: true })
    else if (itemRoles.includes(role)) items.positions.set(index, items.positions.size + 1)
  }
  return { ...items, total: items.total + items.positions.size }
}

const knownItems = new WeakMap<AccessibleNode, Items>()

function itemsOf(container: AccessibleNode): Items {
  let items = knownItems.get(container)
  if (items?.generation !== container.tree.generation)
    knownItems.set(container, (items = readItems(container)))
  return items
}

function readSubstitute(list: AccessibleNode): Role | undefined {
  const role = list.role()
  if (!isListRole(role) || list.description.table) return undefined
  const reader = oldestReaderOf(list)
  if (reader === Infinity) return undefined
  const isLong = offerOf(list) !== undefined
  if (reader < orca47) return isLong && mayBeLongList(list.description) ? 'table' : undefined
  return role === 'listbox' && (isLong || itemsOf(list).hasGroups) ? 'list' : undefined
}

/** What each list was presented as when clients last got its role. */
const substitutes = new WeakMap<AccessibleNode, Role | undefined>()

/** The role that Orca needs in place of a list's own. */
export function substituteForList(node: AccessibleNode): Role | undefined {
  if (!node.children) return undefined
  if (!substitutes.has(node)) substitutes.set(node, readSubstitute(node))
  return substitutes.get(node)
}

/** Whether a list is too long for this Orca, and reaches it as a table. */
export const isLongList = (node: AccessibleNode): boolean => substituteForList(node) === 'table'

/** Emits the change of role, for the list and its items, when a list needs another substitute. */
export function syncRole(list: AccessibleNode): void {
  if (!substitutes.has(list)) return
  const [before, after] = [substitutes.get(list), readSubstitute(list)]
  if (before === after) return
  substitutes.set(list, after)
  list.notify({ type: 'role' })
  if (before !== 'table' && after !== 'table') return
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

const holdsSet = (node: AccessibleNode): boolean =>
  isListRole(node.role()) ||
  node.role() === 'feed' ||
  (node.role() === 'group' && node.parent !== undefined && holdsSet(node.parent))

/**
 * A list's `setsize`, and the `posinset` and `setsize` of an item or of any child that is one of a few on offer. Without
 * them Orca 48 would count only the items that are showing.
 */
export function placeAttributesOf(node: AccessibleNode, isPartlyOffered: boolean): Record<string, string> {
  const { parent, place } = node
  if (node.children && isListRole(node.role())) return { setsize: String(itemsOf(node).total) }
  if (!parent?.children || place.kind !== 'child') return {}
  if (isPartlyOffered) return { posinset: String(place.index + 1), setsize: String(parent.children.count()) }
  const positions = holdsSet(parent) ? itemsOf(parent).positions : undefined
  const position = positions?.get(place.index)
  return position ? { posinset: String(position), setsize: String(positions?.size) } : {}
}
