// Finds which rows and columns of a long collection are in view, by reading only about a screenful of them. A "line" is
// a row or a column.
import type { AnyDescription } from '../../schema/description'
import type { Point, Rect } from '../../schema/fields'
import type { CellPosition } from '../../schema/table'
import { boundsOf, intersect } from '../geometry'
import { measuredFrom } from '../host'
import type { AccessibleNode } from '../node'
import { type Axis, tableOf } from '../places'
import { lazySourceOf, readActiveCell, readActiveIndex, readState } from '../reader'
import { same, toPixels } from '../readings'

/** The rows or columns from `start` up to `end`, and before them the first `pinned`, which do not scroll. */
interface Lines {
  start: number
  end: number
  pinned: number
}

/** What is in view. A list counts as one column. */
export interface View extends Record<Axis, Lines> {
  active: CellPosition | undefined
  /** Whether no line could be shown to be in view, so that these are just the lines near the active one. */
  isGuess: boolean
}

/** How many rows, and how many columns, are assumed to be in view when that cannot be found out. */
export const usualLines = 20
const maxLines = 512
const maxCells = 2048
const maxPinned = 8
/** The view ends after this many consecutive lines that do not show. */
const maxGap = 8
/** A widget that a viewport scrolls can be far larger than any window. */
const largestWindow = { width: 3840, height: 2160 }

function visibleArea(node: AccessibleNode): Rect | undefined {
  const { host } = node.tree
  const origin = host.origin(node, measuredFrom.window)
  const window = origin && { x: -origin.x, y: -origin.y, ...largestWindow }
  return intersect(intersect(host.area(), boundsOf(node)), window)
}

/** Reads a collection's geometry from its description, and makes no part. */
class Layout {
  readonly size: Record<Axis, number>
  readonly active: CellPosition | undefined

  constructor(
    private readonly node: AccessibleNode,
    private readonly area: Rect | undefined,
  ) {
    const table = tableOf(node)
    this.size = { row: table?.size('row') ?? node.children?.count() ?? 0, column: table?.size('column') ?? 1 }
    this.active = this.inRange(table ? readActiveCell(node) : readActiveIndex(node))
  }

  inRange(place: CellPosition | number | undefined): CellPosition | undefined {
    const { row = -1, column = 0 } = typeof place === 'number' ? { row: place } : (place ?? {})
    return row >= 0 && row < this.size.row && column < this.size.column ? { row, column } : undefined
  }

  #describe({ row, column }: CellPosition): AnyDescription | undefined {
    const table = tableOf(this.node)
    return table ? table.peekCell(row, column) : this.node.children?.peek(row)
  }

  boundsAt(position: CellPosition): Rect | undefined {
    return this.node.read('bounds', this.#describe(position)?.bounds)
  }

  /** Whether a cell is in view. One whose bounds equal `taken`, which are another cell's, is taken to be covered. */
  shows(position: CellPosition, taken?: Rect): boolean {
    const { node } = this
    const part = this.#describe(position)
    const states = node.read('states', part?.states)
    const offscreen = readState(node, states, 'offscreen')
    if (offscreen || readState(node, states, 'hidden')) return false
    const bounds = toPixels(node.read('bounds', part?.bounds))
    return bounds ? !same(bounds, taken) && intersect(bounds, this.area) !== undefined : offscreen === false
  }

  /** What the description's own hit test finds along the area's diagonal and its left edge. */
  hitTest(): CellPosition[] {
    const { node, area } = this
    const [{ table }, { indexAt }] = [node.description, lazySourceOf(node)]
    if (!area || !(table?.cellAt ?? indexAt)) return []
    const points = [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap((step): Point[] => {
      const y = area.y + Math.floor(((area.height - 1) * step) / 8)
      return [0, step].map((across) => ({ x: area.x + Math.floor(((area.width - 1) * across) / 8), y }))
    })
    const hit = ({ x, y }: Point): CellPosition | number | undefined =>
      table ? node.read('table.cellAt', table.cellAt, x, y) : node.read('children.indexAt', indexAt, x, y)
    return points.flatMap((point) => this.inRange(hit(point)) ?? [])
  }

  /** Finds the line at the middle of the area, going out from a cell in steps that double and then halve. */
  findMiddle(from: CellPosition, axis: Axis, along: 'x' | 'y'): CellPosition {
    const { area } = this
    const last = this.size[axis] - 1
    const length = along === 'x' ? 'width' : 'height'
    const at = (line: number): Rect | undefined => this.boundsAt({ ...from, [axis]: line })
    const [own, before] = [at(from[axis]), Math.max(0, Math.min(from[axis], last - 1))]
    if (!area || !own || last < 1) return from
    const middle = area[along] + area[length] / 2
    const sideOf = (rect: Rect | undefined): number =>
      !rect ? 0 : rect[along] > middle ? 1 : rect[along] + rect[length] <= middle ? -1 : 0
    const side = sideOf(own)
    if (side === 0) return from
    // Columns run leftwards in some languages, and a chat's rows upwards.
    const isReversed = (at(before + 1)?.[along] ?? 0) < (at(before)?.[along] ?? 0)
    const step = isReversed ? side : -side
    let [near, far] = [from[axis], from[axis]]
    for (let stride = 1; sideOf(at(far)) === side; stride *= 2) {
      near = far
      far = Math.max(0, Math.min(last, near + step * stride))
      if (far === near) break
    }
    while (Math.abs(far - near) > 1) {
      const between = Math.floor((near + far) / 2)
      if (sideOf(at(between)) === side) near = between
      else far = between
    }
    return { ...from, [axis]: far }
  }

  /** The lines in view on both sides of a cell that is in view, up to `most` of them. */
  linesAround(seed: CellPosition, axis: Axis, most: number): Lines {
    const isMerged = (tableOf(this.node)?.spanAt(seed.row, seed.column)?.[`${axis}s`] ?? 1) > 1
    const taken = isMerged ? undefined : toPixels(this.boundsAt(seed))
    const shows = (line: number): boolean => this.shows({ ...seed, [axis]: line }, taken)
    const reach = (step: 1 | -1, room: number): number => {
      let last = seed[axis]
      for (let line = last + step; line >= 0 && line < this.size[axis]; line += step) {
        if (Math.abs(line - last) > maxGap || Math.abs(line - seed[axis]) > room) break
        if (shows(line)) last = line
      }
      return last
    }
    const [first, last] = [reach(-1, most - 1), reach(1, most - 1)]
    const start = Math.max(first, Math.min(seed[axis] - (most >> 1), last + 1 - most))
    let pinned = 0
    while (pinned < Math.min(start, maxPinned) && shows(pinned)) pinned++
    return { start, end: Math.min(last + 1, start + most), pinned }
  }
}

/** Finds any one cell that is in view. `last` is the previous view, which is seldom far off. */
function findVisibleCell(layout: Layout, isTable: boolean, last: View | undefined): CellPosition | undefined {
  const { active } = layout
  const showing = (cell: CellPosition): boolean => layout.shows(cell)
  // The active cell will do unless it may be pinned, since a pinned cell shows wherever the view is.
  if (active && active.row >= maxPinned && (!isTable || active.column >= maxPinned) && showing(active))
    return active
  const before = last && layout.inRange({ row: last.row.start, column: last.column.start })
  const from = [before, active].find((cell) => cell && layout.boundsAt(cell)) ??
    active ?? { row: 0, column: 0 }
  const down = layout.findMiddle(from, 'row', 'y')
  // A vertical list needs no horizontal search.
  if (!isTable && showing(down)) return down
  const middle = layout.findMiddle(down, isTable ? 'column' : 'row', 'x')
  return [middle].find(showing) ?? layout.hitTest().findLast(showing) ?? [active ?? from].find(showing)
}

function readView(node: AccessibleNode, layout: Layout, last: View | undefined): View {
  const { size, active } = layout
  const seed = size.row > 0 && size.column > 0 ? findVisibleCell(layout, !!tableOf(node), last) : undefined
  const mostRows = ({ start, end }: Lines): number => Math.min(maxLines, Math.floor(maxCells / (end - start)))
  if (seed) {
    const column = layout.linesAround(seed, 'column', maxLines)
    return { row: layout.linesAround(seed, 'row', mostRows(column)), column, active, isGuess: false }
  }
  const hits = layout.hitTest()
  const linesOf = (axis: Axis, most: number): Lines => {
    const found = hits.map((hit) => hit[axis])
    const block = (active?.[axis] ?? 0) - ((active?.[axis] ?? 0) % usualLines)
    const start = hits.length > 0 ? Math.min(...found) : Math.max(0, Math.min(block, size[axis] - usualLines))
    const end = hits.length > 0 ? Math.max(...found) + 1 : start + usualLines
    return { start, end: Math.min(end, start + most, size[axis]), pinned: 0 }
  }
  const column = linesOf('column', maxLines)
  const isGuess = hits.length === 0
  // Rows with no bounds all lie in one place, and Orca's review would read them as one line. So only one is given.
  const row =
    isGuess && active
      ? { start: active.row, end: active.row + 1, pinned: 0 }
      : linesOf('row', mostRows(column))
  return { row, column, active, isGuess }
}

const views = new WeakMap<AccessibleNode, { view: View; stamp: unknown[]; area: Rect | undefined }>()

/** The lines in view, cached until the next refresh. `measure` also checks for scrolling, which causes no refresh. */
export function viewOf(node: AccessibleNode, measure = false): View {
  const last = views.get(node)
  const stamp = [node.tree.generation, node.children?.count()]
  const isCurrent = last !== undefined && same(last.stamp, stamp)
  if (isCurrent && !measure) return last.view
  const area = visibleArea(node)
  if (isCurrent && same(last.area, area)) return last.view
  const view = readView(node, new Layout(node, area), last?.view)
  views.set(node, { view, stamp, area })
  return view
}

/** The lines in view and the active one, in order. */
export function listLines(view: View, axis: Axis): number[] {
  const { start, end, pinned } = view[axis]
  const range = (from: number, to: number): number[] =>
    Array.from({ length: to - from }, (_, at) => from + at)
  const lines = new Set([
    ...range(0, pinned),
    ...range(start, end),
    ...(view.active ? [view.active[axis]] : []),
  ])
  return [...lines].sort((a, b) => a - b)
}
