// Finds the item or cell that a key leads to. Nothing here moves the focus.
import { headerRow } from '../schema/cells'
import type { CellPosition } from '../schema/table'
import type { Axis } from '../tree/places'
import { readSelectedIndexes, readSpan } from '../tree/reader'
import { readBounds } from '../tree/readings'
import { isSortable } from '../tree/sorting'
import { type KeyContext, type Orientation, orientationOf } from './bindings'
import type { Arrow } from './chords'
import type { Item } from './item'
import { SpatialNavigator, unmirrored } from './spatial'

type Direction = 1 | -1

const reverse = (direction: Direction): Direction => (direction < 0 ? 1 : -1)

/** How many lazy parts or cells one search looks at. */
export const searchLimit = 2000
/** A listed part has been described already, so it counts for less. It must count, as parts can nest without end. */
const listedCost = 1 / 50

interface Search {
  /** `name` and `origin` identify the search, so that the same key resumes it where it ran out of work. */
  name: string
  origin: Item
  first(): Item | undefined
  next(item: Item): Item | undefined
  test(item: Item): boolean
}

/** Finds the first item that passes a test, within the work that one key press may do. */
export function search(context: KeyContext, { name, origin, first, next, test }: Search): Item | undefined {
  const id = `${name} ${JSON.stringify(origin.path)}`
  const resumeAt = context.previousState.resumePoints.get(id)
  let work = 0
  for (let item = (resumeAt && origin.find(resumeAt)) ?? first(); item; item = next(item)) {
    if (test(item)) return item
    work += item.index >= 0 && !item.parent?.isLazy ? listedCost : 1
    if (work < searchLimit) continue
    context.nextState.resumePoints.set(id, item.path)
    break
  }
  return undefined
}

/** The page size for parts that have no bounds. */
const defaultPageSize = 10

/** How much of a container can be seen, in pixels. */
const roomIn = (container: Item, side: 'width' | 'height', context: KeyContext): number =>
  Math.min(context.viewSize()[side], readBounds(container.node)?.[side] ?? Infinity)

/** How many parts the size of `part` a page key moves by: one fewer than fit in view. */
function getPageSize(container: Item, part: Item, orientation: Orientation, context: KeyContext): number {
  const side = orientation === 'vertical' ? 'height' : 'width'
  const each = readBounds(part.node)?.[side]
  if (!each) return defaultPageSize
  return Math.max(1, Math.floor(roomIn(container, side, context) / each) - 1)
}

interface ListOptions {
  /** Whether the arrows go round from one end to the other. */
  wraps?: boolean
  /** Whether a part's own children follow it in the list. A group's always do. */
  isOpen?(item: Item): boolean
  /** Whether the lists inside count as groups, as they always do in a spatial container. */
  isBoard?: boolean
  /** Whether a part is of the kind that the container moves among. */
  accepts?(item: Item): boolean
}

/** Navigates a container's focusable parts as one flat list, through any groups. */
export class ListNavigator {
  /** The item that has the focus, or that holds the part which has. */
  readonly current: Item | undefined
  /** Whether the arrows go by the parts' bounds. */
  readonly isSpatial: boolean

  constructor(
    readonly container: Item,
    readonly context: KeyContext,
    private readonly options: ListOptions = {},
  ) {
    this.isSpatial = container.isSpatial
    for (let item = container.active; item; item = this.includesChildrenOf(item) ? item.active : undefined)
      this.current = item
  }

  getFirstItem = (): Item | undefined => this.findItem(undefined, 1)
  getLastItem = (): Item | undefined => this.findItem(undefined, -1)
  getNextItem = (): Item | undefined => this.#step(1)
  getPreviousItem = (): Item | undefined => this.#step(-1)
  getItemPageBelow = (): Item | undefined => this.#page(1)
  getItemPageAbove = (): Item | undefined => this.#page(-1)

  /** The nearest item that way, by bounds. */
  getItemToward(arrow: Arrow): Item | undefined {
    const { current, context } = this
    if (!current) return this.#step(1)
    return new SpatialNavigator(this).step(current, unmirrored(arrow, context.isRightToLeft))
  }

  #isGroup(item: Item): boolean {
    return this.isSpatial || this.options.isBoard ? item.holdsItems : item.isGroup
  }

  includesChildrenOf(item: Item): boolean {
    return (this.#isGroup(item) || this.options.isOpen?.(item) === true) && item.isUsable
  }

  canFocus(item: Item): boolean {
    return !this.#isGroup(item) && this.options.accepts?.(item) !== false && item.isFocusable
  }

  /** Whether an arrow stops at a group that has no parts, such as a board's column. A listener would not know of it. */
  stopsAtEmpty(group: Item): boolean {
    const isKnown = group.count === 0 && group.label !== '' && readBounds(group.node) !== undefined
    return isKnown && this.options.accepts?.(group) !== false && group.isFocusable
  }

  #lastWithin(item: Item | undefined): Item | undefined {
    const last = item && this.includesChildrenOf(item) ? item.child(item.count - 1) : undefined
    return last ? this.#lastWithin(last) : item
  }

  /** The first or last part, focusable or not. */
  getPartAtEnd(direction: Direction): Item | undefined {
    const { container } = this
    return direction < 0 ? container.child(0) : this.#lastWithin(container.child(container.count - 1))
  }

  /** The part before or after an item, focusable or not. */
  #neighbourOf(item: Item, direction: Direction): Item | undefined {
    if (direction < 0) {
      const above = item.parent === this.container ? undefined : item.parent
      return this.#lastWithin(item.parent?.child(item.index - 1)) ?? above
    }
    let next = this.includesChildrenOf(item) ? item.child(0) : undefined
    for (let at = item; !next && at !== this.container && at.parent; at = at.parent)
      next = at.parent.child(at.index + 1)
    return next
  }

  /** Finds the nearest focusable item that passes a test, beyond `from` or else from one end. */
  findItem(
    from: Item | undefined,
    direction: Direction,
    { name = 'focusable', wraps = false, test = (_: Item): boolean => true } = {},
  ): Item | undefined {
    const start = (): Item | undefined => this.getPartAtEnd(reverse(direction))
    let mayWrap = wraps && from !== undefined
    const next = (item: Item): Item | undefined => {
      let found = this.#neighbourOf(item, direction)
      if (!found && mayWrap) [found, mayWrap] = [start(), false]
      return found === from ? undefined : found
    }
    return search(this.context, {
      name: `${name} ${direction}`,
      origin: from ?? this.container,
      first: () => (from ? next(from) : start()),
      next,
      test: (item) => this.canFocus(item) && test(item),
    })
  }

  /** While no item has the focus, an arrow goes to the first selected one, or else to an end. */
  #step(direction: Direction): Item | undefined {
    const { container, current, options } = this
    if (current) return this.findItem(current, direction, { wraps: options.wraps })
    const selected = container.child(readSelectedIndexes(container.node)[0] ?? -1)
    if (selected && this.canFocus(selected)) return selected
    return options.wraps && direction < 0 ? this.getLastItem() : this.getFirstItem()
  }

  /** The item a page away, or the furthest if there are fewer. */
  #page(direction: Direction): Item | undefined {
    const { container, current } = this
    if (!current) return this.#step(direction)
    if (this.isSpatial) {
      const height = roomIn(container, 'height', this.context)
      return new SpatialNavigator(this).page(current, direction > 0 ? 'Down' : 'Up', height)
    }
    let left = getPageSize(container, current, orientationOf(container), this.context)
    let furthest: Item | undefined
    this.findItem(current, direction, { test: (item) => ((furthest = item), --left === 0) })
    return furthest
  }
}

/**
 * Navigates a grid's focusable cells. A move's `axis` is the coordinate that it changes. Only `getHeaderAbove` leads
 * into the column headers, where moves along the row then stay.
 */
export class GridNavigator {
  readonly current: Item | undefined

  constructor(
    readonly grid: Item,
    readonly context: KeyContext,
  ) {
    this.current = grid.active
  }

  getCellBelow = (): Item | undefined => this.#step('row', 1)
  getCellAbove = (): Item | undefined => this.#step('row', -1)
  getCellRightOf = (): Item | undefined => this.#step('column', 1)
  getCellLeftOf = (): Item | undefined => this.#step('column', -1)
  getCellPageBelow = (): Item | undefined => this.#page(1)
  getCellPageAbove = (): Item | undefined => this.#page(-1)
  getFirstCell = (): Item | undefined => this.#corner(-1)
  getLastCell = (): Item | undefined => this.#corner(1)
  getFirstCellInRow = (): Item | undefined => this.#edge('column', -1)
  getLastCellInRow = (): Item | undefined => this.#edge('column', 1)
  getFirstCellInColumn = (): Item | undefined => this.#edge('row', -1)
  getLastCellInColumn = (): Item | undefined => this.#edge('row', 1)

  /** The header of the active column, or with no active cell the first one, if the user can sort the grid. */
  getHeaderAbove(): Item | undefined {
    const { current, grid, context } = this
    // A search for a cell above that ran out of work has not reached the top.
    if (!isSortable(grid.node) || context.nextState.resumePoints.size > 0) return undefined
    if (!current) return this.#findCell({ row: headerRow, column: 0 }, 'column', 1)
    const header = grid.header(current.position.column)
    return header?.isFocusable ? header : undefined
  }

  /** The nearest focusable cell before or after the active one in its row that passes a test. */
  findInRow(direction: Direction, test: (cell: Item) => boolean): Item | undefined {
    const start = this.current && this.#beyond(this.current.position, 'column', direction, false)
    return start && this.#findCell(start, 'column', direction, false, test)
  }

  #last(axis: Axis): number {
    return this.grid.size(axis) - 1
  }

  /** The position just past a cell, which may be merged. With `wraps`, a row's end leads on to the next row. */
  #beyond(at: CellPosition, axis: Axis, direction: Direction, wraps: boolean): CellPosition {
    const span = readSpan(this.grid.node, at.row, at.column) ?? { ...at, rows: 1, columns: 1 }
    const index = direction < 0 ? span[axis] - 1 : span[axis] + span[`${axis}s`]
    if (!wraps || (index >= 0 && index <= this.#last(axis))) return { ...at, [axis]: index }
    return { row: at.row + direction, column: direction < 0 ? this.#last('column') : 0 }
  }

  /** Finds the first focusable cell, from `start` on. */
  #findCell(
    start: CellPosition,
    axis: Axis,
    direction: Direction,
    wraps = false,
    test = (_: Item): boolean => true,
  ): Item | undefined {
    const { grid } = this
    let at = start
    let last: Item | undefined
    const isAlongHeaders = start.row === headerRow && axis === 'column' && !wraps
    const read = (): Item | undefined =>
      (last = isAlongHeaders ? this.#findHeader(at.column, direction) : grid.cell(at.row, at.column))
    return search(this.context, {
      name: `${axis} ${direction} ${start.row} ${start.column}`,
      origin: grid,
      first: read,
      next: (cell) => {
        at = this.#beyond(cell === last && !isAlongHeaders ? at : cell.position, axis, direction, wraps)
        return read()
      },
      test: (cell) => cell.isFocusable && test(cell),
    })
  }

  /** The first header from a column on, since a column may have none. */
  #findHeader(from: number, direction: Direction): Item | undefined {
    for (let step = 0; step < searchLimit; step++) {
      const column = from + step * direction
      if (column < 0 || column > this.#last('column')) break
      const header = this.grid.header(column)
      if (header) return header
    }
    return undefined
  }

  #corner(direction: Direction): Item | undefined {
    const start =
      direction < 0 ? { row: 0, column: 0 } : { row: this.#last('row'), column: this.#last('column') }
    return this.#findCell(start, 'column', reverse(direction), true)
  }

  #step(axis: Axis, direction: Direction): Item | undefined {
    if (!this.current) return this.getFirstCell()
    // In a calendar, the day after the end of a week is the start of the next.
    const isAlongDays = axis === 'column' && this.current.position.row !== headerRow
    const wraps = isAlongDays && this.grid.lineage.some(({ role }) => role === 'calendar')
    return this.#findCell(this.#beyond(this.current.position, axis, direction, wraps), axis, direction, wraps)
  }

  #edge(axis: Axis, direction: Direction): Item | undefined {
    if (!this.current) return this.#corner(direction)
    if (axis === 'row' && direction < 0 && this.current.position.row === headerRow) return undefined
    const start = { ...this.current.position, [axis]: direction < 0 ? 0 : this.#last(axis) }
    return this.#findCell(start, axis, reverse(direction))
  }

  #page(direction: Direction): Item | undefined {
    const { current, grid, context } = this
    if (!current) return this.getFirstCell()
    const { row, column } = current.position
    if (row === headerRow && direction < 0) return undefined
    const wanted = row + direction * getPageSize(grid, current, 'vertical', context)
    const start = { row: Math.max(0, Math.min(this.#last('row'), wanted)), column }
    const found = this.#findCell(start, 'row', direction) ?? this.#findCell(start, 'row', reverse(direction))
    return found?.position.row === row ? this.#step('row', direction) : found
  }
}
