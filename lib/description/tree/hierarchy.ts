// Works out a tree item's level, parent and position, from the `level` attributes of the rows or else from nesting.
import type { AccessibleNode } from './node'
import { readOrdinal, readState } from './reader'

/** How far to look, each way, through a lazy tree's rows. */
const maxLookaround = 500

/** The items of a container that share a parent. A field is undefined if finding it would take too many rows. */
interface SiblingSet {
  /** The parent's index, or -1 if that is outside the container. */
  parent: number | undefined
  members: number[] | undefined
}

const isTree = (node: AccessibleNode): boolean => node.role() === 'tree' || node.role() === 'treegrid'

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
  ) {
    this.generation = container.tree.generation
    this.#count = container.children?.count() ?? 0
    this.#reach = container.children?.isLazy ? maxLookaround : Infinity
  }

  /** A row's level, or undefined if it is hidden or is not a tree item. */
  levelAt(index: number): number | undefined {
    if (this.#levels.has(index)) return this.#levels.get(index)
    const { container } = this
    const row = container.children?.peek(index)
    const isItem =
      row &&
      container.read('role', row.role) === 'treeitem' &&
      !readState(container, container.read('states', row.states), 'hidden')
    const level = isItem ? (readOrdinal(container, row, 'level') ?? this.baseLevel) : undefined
    this.#levels.set(index, level)
    return level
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

const known = new WeakMap<AccessibleNode, Rows>()

function rowsAround(item: AccessibleNode, container: AccessibleNode): Rows {
  let rows = known.get(container)
  if (rows?.generation !== container.tree.generation) {
    rows = new Rows(container, nestingLevel(item))
    known.set(container, rows)
  }
  return rows
}

function siblingSetOf(item: AccessibleNode): SiblingSet {
  const { parent } = item
  if (!parent || item.index() < 0) return { parent: undefined, members: undefined }
  return rowsAround(item, parent).siblingSetOf(item.index(), levelOf(item))
}

/** An item's parent item, or the tree for one at the top. Undefined if the parent is too far away to find. */
export function parentItemOf(item: AccessibleNode): AccessibleNode | undefined {
  const { parent } = siblingSetOf(item)
  return parent === undefined ? undefined : parent < 0 ? enclosing(item) : item.parent?.children?.at(parent)
}

/** An item's position among its siblings, counted from 1, and their number. */
export function positionInSet(item: AccessibleNode): { position: number; size: number } | undefined {
  const { parent } = item
  if (!parent?.children || item.index() < 0) return undefined
  // Lazy rows with no levels are assumed to be siblings.
  if (parent.children.isLazy && readOrdinal(item, item.description, 'level') === undefined)
    return { position: item.index() + 1, size: parent.children.count() }
  return rowsAround(item, parent).positionInSet(item.index(), levelOf(item))
}

/** The first child of an item or a tree: nested in it, in a group in it, or in the next row. */
function firstChildItemOf(node: AccessibleNode): AccessibleNode | undefined {
  const first = node.children?.at(0)
  const nested = first?.role() === 'group' ? first.children?.at(0) : first
  if (nested?.role() === 'treeitem') return nested
  const { parent } = node
  if (!parent || node.role() !== 'treeitem' || node.index() < 0) return undefined
  const next = node.index() + 1
  return (rowsAround(node, parent).levelAt(next) ?? 0) > levelOf(node) ? parent.children?.at(next) : undefined
}

/** The children of an item or a tree, or none if there are more than `most`. */
export function childItemsOf(node: AccessibleNode, most: number): AccessibleNode[] {
  const first = firstChildItemOf(node)
  const { members = [] } =
    first && (positionInSet(first)?.size ?? Infinity) <= most ? siblingSetOf(first) : {}
  return members.flatMap((index) => first?.parent?.children?.at(index) ?? [])
}
