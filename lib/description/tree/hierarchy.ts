// Works out a tree item's level, parent and position, from the `level` attributes of the rows or else from nesting.
// In a tree grid the items are the cells of one column.
import type { AccessibleNode } from './node'
import { tableOf } from './places'
import { readOrdinal, readState, readTablePart, readTableSize } from './reader'
import { levelOfCell, treeColumnOf } from './tree-cells'

/** How far to look, each way, through a lazy tree's rows. */
const maxLookaround = 500

/** The items of a container that share a parent. A field is undefined if finding it would take too many rows. */
interface SiblingSet {
  /** The parent's index, or -1 if that is outside the container. */
  parent: number | undefined
  members: number[] | undefined
}

const isTree = (node: AccessibleNode): boolean => node.role() === 'tree' || node.role() === 'treegrid'

/** Whether a node has a level and a parent item: a tree item, or a cell that stands for a tree grid's row. */
export function isTreeItem(node: AccessibleNode): boolean {
  const { place, parent, description } = node
  if (place.kind !== 'cell' || parent?.role() !== 'treegrid') return node.role() === 'treeitem'
  return levelOfCell(parent, description, place.column) !== undefined
}

/** An item's index among its container's rows, or -1. */
const rowOf = (item: AccessibleNode): number => (item.place.kind === 'cell' ? item.place.row : item.index())

/** The item or tree that a node is nested in, through any groups. */
function enclosing(node: AccessibleNode): AccessibleNode | undefined {
  let above = node.parent
  while (above?.parent && above.role() !== 'treeitem' && !isTree(above)) above = above.parent
  return above
}

function nestingLevel(item: AccessibleNode): number {
  const above = enclosing(item)
  return above?.role() === 'treeitem' ? levelOf(above) + 1 : 1
}

/** An item's level, counted from 1. */
export function levelOf(item: AccessibleNode): number {
  return readOrdinal(item, item.description, 'level') ?? nestingLevel(item)
}

/** What has been worked out about one container's rows since the last refresh. */
class Rows {
  readonly #levels = new Map<number, number | undefined>()
  readonly #sets = new Map<number, SiblingSet>()
  readonly #places = new Map<number, number>()
  readonly #reach: number
  readonly #count: number
  readonly generation: number

  constructor(
    private readonly container: AccessibleNode,
    private readonly baseLevel: number,
    /** The column of the items, if the container is a table. */
    private readonly column: number | undefined,
  ) {
    this.generation = container.tree.generation
    this.#count = column === undefined ? (container.children?.count() ?? 0) : readTableSize(container, 'row')
    this.#reach = container.children?.isLazy ? maxLookaround : Infinity
  }

  itemAt(index: number): AccessibleNode | undefined {
    const { container, column } = this
    return column === undefined ? container.children?.at(index) : tableOf(container)?.cell(index, column)
  }

  #readLevel(index: number): number | undefined {
    const { container, column } = this
    const row =
      column === undefined
        ? container.children?.peek(index)
        : readTablePart(container, { kind: 'cell', row: index, column })
    if (!row || readState(container, container.read('states', row.states), 'hidden')) return undefined
    if (column !== undefined) return levelOfCell(container, row, column)
    const isItem = container.read('role', row.role) === 'treeitem'
    return isItem ? (readOrdinal(container, row, 'level') ?? this.baseLevel) : undefined
  }

  /** A row's level, or undefined if it is hidden or is not a tree item. */
  levelAt(index: number): number | undefined {
    if (!this.#levels.has(index)) this.#levels.set(index, this.#readLevel(index))
    return this.#levels.get(index)
  }

  /** The siblings on one side of a row, and the index of the shallower row that ends them, if that is in reach. */
  #scan(from: number, level: number, step: 1 | -1): { siblings: number[]; end: number } | undefined {
    const siblings: number[] = []
    for (let index = from + step; Math.abs(index - from) <= this.#reach; index += step) {
      if (index < 0 || index >= this.#count) return { siblings, end: -1 }
      const found = this.levelAt(index)
      if (found === level) siblings.push(index)
      else if (found !== undefined && found < level) return { siblings, end: index }
    }
    return undefined
  }

  siblingSetOf(index: number, level: number): SiblingSet {
    const known = this.#sets.get(index)
    if (known) return known
    const isTop = level <= this.baseLevel
    // Top-level siblings reach to both ends of the list, so there is no point in scanning if an end is too far.
    const isOutOfReach = isTop && Math.max(index, this.#count - index) > this.#reach
    const before = isOutOfReach ? undefined : this.#scan(index, level, -1)
    const after = before && this.#scan(index, level, 1)
    const members = before && after && [...before.siblings.reverse(), index, ...after.siblings]
    const set = { parent: isTop ? -1 : before?.end, members }
    for (const [place, member] of (members ?? [index]).entries()) {
      this.#sets.set(member, set)
      this.#places.set(member, place)
    }
    return set
  }

  positionInSet(index: number, level: number): { position: number; size: number } | undefined {
    const { members } = this.siblingSetOf(index, level)
    return members && { position: (this.#places.get(index) ?? 0) + 1, size: members.length }
  }
}

/** Each container's rows, by their column. */
const known = new WeakMap<AccessibleNode, Map<number | undefined, Rows>>()

/** The rows that an item is one of. Undefined if it is not among its parent's. */
function rowsAround(item: AccessibleNode): Rows | undefined {
  const { parent, place } = item
  if (!parent?.children || rowOf(item) < 0) return undefined
  const column = place.kind === 'cell' ? place.column : undefined
  const byColumn = known.get(parent) ?? new Map<number | undefined, Rows>()
  known.set(parent, byColumn)
  if (byColumn.get(column)?.generation !== parent.tree.generation)
    byColumn.set(column, new Rows(parent, nestingLevel(item), column))
  return byColumn.get(column)
}

function siblingSetOf(item: AccessibleNode): SiblingSet {
  return (
    rowsAround(item)?.siblingSetOf(rowOf(item), levelOf(item)) ?? { parent: undefined, members: undefined }
  )
}

/** An item's parent item, or the tree for one at the top. Undefined if the parent is too far away to find. */
export function parentItemOf(item: AccessibleNode): AccessibleNode | undefined {
  const { parent } = siblingSetOf(item)
  return parent === undefined ? undefined : parent < 0 ? enclosing(item) : rowsAround(item)?.itemAt(parent)
}

/** An item's position among its siblings, counted from 1, and their number. */
export function positionInSet(item: AccessibleNode): { position: number; size: number } | undefined {
  const { parent, place } = item
  // Lazy children with no levels are assumed to be siblings.
  if (place.kind === 'child' && parent?.children?.isLazy && !readOrdinal(item, item.description, 'level'))
    return { position: place.index + 1, size: parent.children.count() }
  return rowsAround(item)?.positionInSet(rowOf(item), levelOf(item))
}

/** The first child of an item or a tree: nested in it, in a group in it, or in the next row. */
function firstChildItemOf(node: AccessibleNode): AccessibleNode | undefined {
  const first = tableOf(node) ? tableOf(node)?.cell(0, treeColumnOf(node)) : node.children?.at(0)
  const nested = first?.role() === 'group' ? first.children?.at(0) : first
  if (nested && isTreeItem(nested)) return nested
  const [rows, next] = [isTreeItem(node) ? rowsAround(node) : undefined, rowOf(node) + 1]
  return rows && (rows.levelAt(next) ?? 0) > levelOf(node) ? rows.itemAt(next) : undefined
}

/** The children of an item or a tree, or none if there are more than `most`. */
export function childItemsOf(node: AccessibleNode, most: number): AccessibleNode[] {
  const first = firstChildItemOf(node)
  if (!first || (positionInSet(first)?.size ?? Infinity) > most) return []
  return siblingSetOf(first).members?.flatMap((index) => rowsAround(first)?.itemAt(index) ?? []) ?? []
}
