import type { CellPosition } from '../schema/table'
import type { Axis } from '../tree/places'
import type { Item } from './item'
import { pageOf, type Press } from './pattern'
import { search } from './search'
import type { Direction } from './stops'

export const positionOf = ({ node: { place } }: Item): CellPosition =>
  place.kind === 'cell' ? { row: place.row, column: place.column } : { row: 0, column: 0 }

const back = (direction: Direction): Direction => (direction < 0 ? 1 : -1)

/** The cells of a grid that the focus can rest on. An axis is the number that a move changes. */
export class Cells {
  readonly current: Item | undefined

  constructor(
    readonly grid: Item,
    readonly press: Press,
  ) {
    this.current = grid.active
  }

  #last(axis: Axis): number {
    return this.grid.size(axis) - 1
  }

  /** The place just outside a cell, which may be merged, keeping to the line of `at`. */
  #beyond(at: CellPosition, axis: Axis, direction: Direction, flows: boolean): CellPosition {
    const span = this.grid.spanAt(at.row, at.column) ?? { ...at, rows: 1, columns: 1 }
    const index = direction < 0 ? span[axis] - 1 : span[axis] + span[`${axis}s`]
    if (!flows || (index >= 0 && index <= this.#last(axis))) return { ...at, [axis]: index }
    return { row: at.row + direction, column: direction < 0 ? this.#last('column') : 0 }
  }

  /** The first cell from `start` on that takes the focus. One that `flows` goes on into the next row. */
  #seek(start: CellPosition, axis: Axis, direction: Direction, flows = false): Item | undefined {
    const { grid } = this
    let at = start
    let last: Item | undefined
    return search(this.press, {
      purpose: `${axis} ${direction} ${start.row} ${start.column}`,
      origin: grid,
      first: () => (last = grid.cell(at.row, at.column)),
      next: (cell) => {
        at = this.#beyond(cell === last ? at : positionOf(cell), axis, direction, flows)
        return (last = grid.cell(at.row, at.column))
      },
      test: (cell) => cell.takesFocus,
    })
  }

  corner(direction: Direction): Item | undefined {
    const start =
      direction < 0 ? { row: 0, column: 0 } : { row: this.#last('row'), column: this.#last('column') }
    return this.#seek(start, 'column', back(direction), true)
  }

  /** In a calendar, the day after the end of a week is the start of the next. */
  step(axis: Axis, direction: Direction): Item | undefined {
    if (!this.current) return this.corner(-1)
    const flows = axis === 'column' && this.grid.lineage.some(({ role }) => role === 'calendar')
    return this.#seek(this.#beyond(positionOf(this.current), axis, direction, flows), axis, direction, flows)
  }

  end(axis: Axis, direction: Direction): Item | undefined {
    if (!this.current) return this.corner(direction)
    const start = { ...positionOf(this.current), [axis]: direction < 0 ? 0 : this.#last(axis) }
    return this.#seek(start, axis, back(direction))
  }

  page(direction: Direction): Item | undefined {
    const { current, grid, press } = this
    if (!current) return this.corner(-1)
    const { row, column } = positionOf(current)
    const wanted = row + direction * pageOf(grid, current, 'vertical', press)
    const start = { row: Math.max(0, Math.min(this.#last('row'), wanted)), column }
    const found = this.#seek(start, 'row', direction) ?? this.#seek(start, 'row', back(direction))
    return found && positionOf(found).row === row ? this.step('row', direction) : found
  }

  /** False if nothing moved. */
  moveTo(target: Item | undefined): target is Item {
    if (!target) return false
    const { row, column } = positionOf(target)
    const from = this.current && positionOf(this.current)
    if (from?.row === row && from.column === column) return false
    const { node, description } = this.grid
    return node.run('table.setActiveCell', description.table?.setActiveCell, row, column)
  }
}
