// Selection in a grid: of whole rows and columns, or of cells by their indexes in `selection`.
import { type Axis, axes } from '../children/table-axes'
import type { CellPosition } from '../types/table'
import { type Cells, positionOf } from './cells'
import type { Item } from './item'
import { maxLooks } from './search'
import { indexesFrom, isMultiple, maxRange, selectionOf, setSelectionOf, toggled } from './selecting'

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

  #setSpan(axis: Axis, a: number, b: number): boolean {
    return this.#setLines(axis, () => (Math.abs(a - b) < maxRange ? indexesFrom(a, b) : undefined))
  }

  /** A block too large to look at may include disabled cells. */
  #setBlock(a: CellPosition, b: CellPosition): boolean {
    const grid = this.#grid
    if (!grid.description.selection?.set || !isMultiple(grid)) return false
    const size = (Math.abs(a.row - b.row) + 1) * (Math.abs(a.column - b.column) + 1)
    if (size > maxRange) return true
    const [columns, width] = [indexesFrom(a.column, b.column), grid.size('columns')]
    const indexes: number[] = []
    for (const row of indexesFrom(a.row, b.row)) {
      for (const column of columns)
        if (size > maxLooks || grid.cell(row, column)?.isUsable) indexes.push(row * width + column)
    }
    setSelectionOf(grid, indexes)
    return true
  }

  get #lastCell(): CellPosition {
    return { row: this.#grid.size('rows') - 1, column: this.#grid.size('columns') - 1 }
  }

  /** The active cell if cells can be selected, or else its row. */
  toggle(): boolean {
    const [grid, here] = [this.#grid, this.#here]
    if (!here) return false
    const { node, description } = grid
    if (!description.selection?.set) {
      const rows = (): readonly number[] =>
        node.read('table.selectedRows', description.table?.selectedRows) ?? []
      return this.#setLines('row', () => toggled(rows(), here.row))
    }
    const index = here.row * grid.size('columns') + here.column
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

  /** Selects from where a run of moves with Shift began. */
  extend(target: Item, axis: Axis): boolean {
    const { press, current } = this.cells
    const isRun = press.before.anchor && press.before.reach === JSON.stringify(current?.path)
    const anchor = (isRun ? this.#grid.find(press.before.anchor ?? []) : undefined) ?? current ?? target
    Object.assign(press.after, { anchor: anchor.path, reach: JSON.stringify(target.path) })
    const [from, to] = [positionOf(anchor), positionOf(target)]
    return this.#setBlock(from, to) || this.#setSpan(axis, from[axis], to[axis])
  }
}
