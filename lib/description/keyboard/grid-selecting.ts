// Selection in a grid: of whole rows and columns, or of cells by their indexes in `selection`.
import type { CellPosition } from '../schema/table'
import { axes, type Axis } from '../tree/places'
import {
  anchorAt,
  follow,
  hasSameSelection,
  type Identity,
  identityOf,
  isSame,
  newlySelected,
  type Sequence,
} from './anchor'
import { type Cells, positionOf } from './cells'
import type { Item } from './item'
import type { Memory, Unit } from './pattern'
import { isMultiple, maxRange, selectionOf, setSelectionOf, toggled } from './selecting'

const across = (axis: Axis): Axis => (axis === 'row' ? 'column' : 'row')
const ordered = (a: number, b: number): [number, number] => (a < b ? [a, b] : [b, a])

/** A row or column is known by its first few cells, of which one may have a key. */
const tellingCells = 4

/** Each method says whether the grid has a command for what was asked. */
export class GridSelecting {
  readonly #grid: Item

  constructor(private readonly cells: Cells) {
    this.#grid = cells.grid
  }

  get #here(): CellPosition | undefined {
    const { current } = this.cells
    return current?.isUsable ? positionOf(current) : undefined
  }

  #setLines(axis: Axis, lines: () => number[] | undefined): boolean {
    const { node, description } = this.#grid
    const { setSelected } = axes[axis]
    const command = description.table?.[setSelected]
    const indexes = command && lines()
    if (indexes) node.run(`table.${setSelected}`, command, indexes)
    return command !== undefined
  }

  #cellOn(axis: Axis, line: number, at: number): Item | undefined {
    return axis === 'row' ? this.#grid.skimCell(line, at) : this.#grid.skimCell(at, line)
  }

  #selected(unit: Unit): readonly number[] {
    if (unit === 'cell') return selectionOf(this.#grid)
    const { node, description } = this.#grid
    const { selected } = axes[unit]
    return node.read(`table.${selected}`, description.table?.[selected]) ?? []
  }

  /**
   * The lines from one to another that have a cell which can be used, or undefined if there are too many to ask about.
   * Those that are selected already are not asked about, so that one more step of a long range is quick.
   */
  #usableLines(axis: Axis, low: number, high: number): number[] | undefined {
    if (high - low >= maxRange) return undefined
    const isKept = new Uint8Array(high - low + 1)
    for (const line of this.#selected(axis)) isKept[line - low] = 1
    const length = this.#grid.size(across(axis))
    const start = this.#here?.[across(axis)] ?? 0
    const lines: number[] = []
    let room = 2 * maxRange
    for (let line = low; line <= high; line++) {
      let isUsable = isKept[line - low] === 1
      for (let step = 0; !isUsable && step < length; step++) {
        if (--room < 0) return undefined
        isUsable = this.#cellOn(axis, line, (start + step) % length)?.isUsable === true
      }
      if (isUsable) lines.push(line)
    }
    return lines
  }

  #setSpan(axis: Axis, a: number, b: number): boolean {
    return this.#setLines(
      axis,
      () => this.#usableLines(axis, ...ordered(a, b)) ?? void this.cells.press.refuse(),
    )
  }

  get #selectsCells(): boolean {
    return this.#grid.description.selection?.set !== undefined && isMultiple(this.#grid)
  }

  #setBlock(a: CellPosition, b: CellPosition): boolean {
    if (!this.#selectsCells) return false
    const grid = this.#grid
    const [[top, bottom], [left, right]] = [ordered(a.row, b.row), ordered(a.column, b.column)]
    const [width, blockWidth] = [grid.size('column'), right - left + 1]
    const size = (bottom - top + 1) * blockWidth
    if (size > maxRange) return (this.cells.press.refuse(), true)
    const isKept = new Uint8Array(size)
    for (const index of selectionOf(grid)) {
      const column = index % width
      if (column >= left && column <= right)
        isKept[((index - column) / width - top) * blockWidth + column - left] = 1
    }
    const indexes: number[] = []
    for (let row = top, at = 0; row <= bottom; row++) {
      for (let column = left; column <= right; column++, at++)
        if (isKept[at] || grid.skimCell(row, column)?.isUsable) indexes.push(row * width + column)
    }
    setSelectionOf(grid, indexes)
    return true
  }

  get #lastCell(): CellPosition {
    return { row: this.#grid.size('row') - 1, column: this.#grid.size('column') - 1 }
  }

  /** The active cell if cells can be selected, or else its row. */
  toggle(): boolean {
    const [grid, here] = [this.#grid, this.#here]
    if (!here) return false
    if (!grid.description.selection?.set)
      return this.#setLines('row', () => toggled(this.#selected('row'), here.row))
    const index = here.row * grid.size('column') + here.column
    setSelectionOf(grid, isMultiple(grid) ? toggled(selectionOf(grid), index) : [index])
    return true
  }

  line(axis: Axis): boolean {
    const here = this.#here
    if (!here) return false
    const fixed = { [axis]: here[axis] }
    return (
      this.#setSpan(axis, here[axis], here[axis]) ||
      this.#setBlock({ row: 0, column: 0, ...fixed }, { ...this.#lastCell, ...fixed })
    )
  }

  all(): boolean {
    const last = this.#lastCell
    if (last.row < 0 || last.column < 0) return false
    return (
      this.#setSpan('row', 0, last.row) ||
      this.#setBlock({ row: 0, column: 0 }, last) ||
      this.#setSpan('column', 0, last.column)
    )
  }

  get #units(): Unit[] {
    if (this.#selectsCells) return ['cell']
    return (['row', 'column'] as const).filter(
      (axis) => this.#grid.description.table?.[axes[axis].setSelected],
    )
  }

  #indexOf(unit: Unit, at: CellPosition): number {
    return unit === 'cell' ? at.row * this.#grid.size('column') + at.column : at[unit]
  }

  #placeOf(index: number): CellPosition {
    const width = this.#grid.size('column')
    return { row: Math.floor(index / width), column: index % width }
  }

  #sequence(unit: Unit): Sequence {
    const grid = this.#grid
    const count = unit === 'cell' ? grid.size('row') * grid.size('column') : grid.size(unit)
    const identityAt = (index: number): Identity => {
      if (index >= count) return identityOf(undefined)
      if (unit === 'cell') {
        const { row, column } = this.#placeOf(index)
        return identityOf(grid.skimCell(row, column))
      }
      const length = Math.min(tellingCells, grid.size(across(unit)))
      const cells = Array.from({ length }, (_, at) => identityOf(this.#cellOn(unit, index, at)))
      return (
        cells.find(({ key }) => key !== undefined) ?? {
          key: undefined,
          label: cells.map(({ label }) => label).join('\n'),
        }
      )
    }
    return { count, selected: this.#selected(unit), identityAt }
  }

  /** Where a range starts, given the index that has the focus. */
  #anchor(unit: Unit, focus: number): number {
    const now = this.#sequence(unit)
    const last = this.cells.press.before.gridAnchors?.[unit]
    const added = newlySelected(now, last)
    // A command that settles later adds the place that the last key reached.
    if (added !== undefined && added !== last?.reach && added < now.count) return added
    if (!last || last.index === last.reach) return focus
    const hasPointerMoved =
      focus !== last.reach && hasSameSelection(now, last) && isSame(now.identityAt(last.reach), last.reached)
    const found = hasPointerMoved ? undefined : follow(now, last)
    return found !== undefined && found < now.count ? found : focus
  }

  /** Notes how a key has left the grid. The next range starts at the focus, unless this key made one. */
  remember(range?: { unit: Unit; anchor: number }): void {
    const { active } = this.#grid
    const anchors: Memory['gridAnchors'] = (this.cells.press.after.gridAnchors = {})
    if (!active) return
    for (const unit of this.#units) {
      const [now, reach] = [this.#sequence(unit), this.#indexOf(unit, positionOf(active))]
      const anchor = anchorAt(now, range?.unit === unit ? range.anchor : reach)
      anchors[unit] = { ...anchor, reach, reached: now.identityAt(reach) }
    }
  }

  /** Moves, and selects from where a run of moves with Shift began. */
  extend(target: Item | undefined, axis: Axis): void {
    const { cells } = this
    const unit = this.#units.find((each) => each === 'cell' || each === axis)
    if (!target) return
    if (!unit) return void (cells.moveTo(target) && this.remember())
    // Moving may change the selection.
    const anchor = this.#anchor(unit, this.#indexOf(unit, positionOf(cells.current ?? target)))
    if (!cells.moveTo(target)) return
    const to = positionOf(target)
    if (unit === 'cell') this.#setBlock(this.#placeOf(anchor), to)
    else this.#setSpan(unit, anchor, to[unit])
    this.remember({ unit, anchor })
  }
}
