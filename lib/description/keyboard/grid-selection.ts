// Selection by keys in a grid: of whole rows and columns, or of cells by their indexes in `selection`.
import { maxSelected } from '../queries/selection'
import { headerRow } from '../schema/cells'
import type { CellPosition } from '../schema/table'
import { axes, type Axis, positionAt } from '../tree/places'
import { allowsMultiple, readSelectedIndexes, readSelectedLines } from '../tree/reader'
import type { KeyboardState, Unit } from './bindings'
import { focusCell, setSelected } from './commands'
import type { Item } from './item'
import type { GridNavigator } from './navigation'
import {
  type Anchor,
  anchorAt,
  findNewlySelected,
  hasSameSelection,
  type Identity,
  identityOf,
  isSameIdentity,
  locateAnchor,
  type Sequence,
  toggled,
} from './selection'

const otherAxis = (axis: Axis): Axis => (axis === 'row' ? 'column' : 'row')
const ordered = (a: number, b: number): [number, number] => (a < b ? [a, b] : [b, a])

/** A row or column is identified by this many of its first cells, one of which may have a key. */
const identifyingCells = 4

export interface GridAnchor extends Anchor {
  /** Where the last key left the focus, and what was there. */
  focus: number
  focusIdentity: Identity
}

/** Changes a grid's selection. A method gives false if it has nothing to select, or no command to do it with. */
export class GridSelection {
  readonly #grid: Item

  constructor(private readonly cells: GridNavigator) {
    this.#grid = cells.grid
  }

  get #active(): CellPosition | undefined {
    const { current } = this.cells
    return current?.isUsable ? current.position : undefined
  }

  #setLines(axis: Axis, lines: () => number[] | undefined): boolean {
    const { node, description } = this.#grid
    const name = axes[axis].setSelected
    const command = description.table?.[name]
    const indexes = command && lines()
    if (indexes) node.run(`table.${name}`, command, indexes)
    return command !== undefined
  }

  #cellOn(axis: Axis, line: number, at: number): Item | undefined {
    return axis === 'row' ? this.#grid.skimCell(line, at) : this.#grid.skimCell(at, line)
  }

  #selected(unit: Unit): readonly number[] {
    const { node } = this.#grid
    return unit === 'cell' ? readSelectedIndexes(node) : readSelectedLines(node, unit)
  }

  /**
   * The rows or columns in a range that have an enabled, visible cell, or undefined if there are too many to read.
   * Those already selected are not read, so that extending a long range is quick.
   */
  #usableLines(axis: Axis, low: number, high: number): number[] | undefined {
    if (high - low >= maxSelected) return undefined
    const isKept = new Uint8Array(high - low + 1)
    for (const line of this.#selected(axis)) isKept[line - low] = 1
    const length = this.#grid.size(otherAxis(axis))
    const start = Math.max(0, this.#active?.[otherAxis(axis)] ?? 0)
    const lines: number[] = []
    let room = 2 * maxSelected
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

  #setLineRange(axis: Axis, a: number, b: number): boolean {
    return this.#setLines(
      axis,
      () => this.#usableLines(axis, ...ordered(a, b)) ?? void this.cells.context.refuse(),
    )
  }

  get #selectsCells(): boolean {
    return this.#grid.description.selection?.set !== undefined && allowsMultiple(this.#grid.node)
  }

  #setBlock(a: CellPosition, b: CellPosition): boolean {
    if (!this.#selectsCells) return false
    const grid = this.#grid
    const [[top, bottom], [left, right]] = [ordered(a.row, b.row), ordered(a.column, b.column)]
    const [width, blockWidth] = [grid.size('column'), right - left + 1]
    const size = (bottom - top + 1) * blockWidth
    if (size > maxSelected) return (this.cells.context.refuse(), true)
    const isKept = new Uint8Array(size)
    for (const index of readSelectedIndexes(grid.node)) {
      const column = index % width
      if (column >= left && column <= right)
        isKept[((index - column) / width - top) * blockWidth + column - left] = 1
    }
    const indexes: number[] = []
    for (let row = top, at = 0; row <= bottom; row++) {
      for (let column = left; column <= right; column++, at++)
        if (isKept[at] || grid.skimCell(row, column)?.isUsable) indexes.push(row * width + column)
    }
    setSelected(grid, indexes)
    return true
  }

  get #lastCell(): CellPosition {
    return { row: this.#grid.size('row') - 1, column: this.#grid.size('column') - 1 }
  }

  /** Toggles the active cell if cells can be selected, or else its row. */
  toggle(): boolean {
    const [grid, active] = [this.#grid, this.#active]
    if (!active || active.row === headerRow) return false
    if (!grid.description.selection?.set)
      return this.#setLines('row', () => toggled(this.#selected('row'), active.row))
    const index = this.#indexOf('cell', active)
    setSelected(grid, allowsMultiple(grid.node) ? toggled(readSelectedIndexes(grid.node), index) : [index])
    return true
  }

  selectLine(axis: Axis): boolean {
    const active = this.#active
    if (!active || active[axis] === headerRow || this.#grid.size('row') === 0) return false
    const fixed = { [axis]: active[axis] }
    return (
      this.#setLineRange(axis, active[axis], active[axis]) ||
      this.#setBlock({ row: 0, column: 0, ...fixed }, { ...this.#lastCell, ...fixed })
    )
  }

  selectAll(): boolean {
    const last = this.#lastCell
    if (last.row < 0 || last.column < 0) return false
    return (
      this.#setLineRange('row', 0, last.row) ||
      this.#setBlock({ row: 0, column: 0 }, last) ||
      this.#setLineRange('column', 0, last.column)
    )
  }

  /** What a range is made of, if it ends at a position. A column's header is in no row, and is not a cell. */
  #unitsAt({ row }: CellPosition): Unit[] {
    if (this.#selectsCells) return row === headerRow ? [] : ['cell']
    const lines: Axis[] = row === headerRow ? ['column'] : ['row', 'column']
    return lines.filter((axis) => this.#grid.description.table?.[axes[axis].setSelected])
  }

  #indexOf(unit: Unit, at: CellPosition): number {
    return unit === 'cell' ? at.row * this.#grid.size('column') + at.column : at[unit]
  }

  #sequence(unit: Unit): Sequence {
    const grid = this.#grid
    const count = unit === 'cell' ? grid.size('row') * grid.size('column') : grid.size(unit)
    const identityAt = (index: number): Identity => {
      if (index >= count) return identityOf(undefined)
      if (unit === 'cell') {
        const { row, column } = positionAt(index, grid.size('column'))
        return identityOf(grid.skimCell(row, column))
      }
      const length = Math.min(identifyingCells, grid.size(otherAxis(unit)))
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

  /** The index where a range starts, given the index that has the focus. */
  #anchor(unit: Unit, focus: number): number {
    const now = this.#sequence(unit)
    const last = this.cells.context.previousState.gridAnchors?.[unit]
    const added = findNewlySelected(now, last)
    // An async command selects the last key's own target late, which must not be taken for the app's choice.
    if (added !== undefined && added !== last?.focus && added < now.count) return added
    if (!last || last.index === last.focus) return focus
    const hasPointerMoved =
      focus !== last.focus &&
      hasSameSelection(now, last) &&
      isSameIdentity(now.identityAt(last.focus), last.focusIdentity)
    const found = hasPointerMoved ? undefined : locateAnchor(now, last)
    return found !== undefined && found < now.count ? found : focus
  }

  /** Saves the anchors for the next key. The next range starts at the focus, unless this key made a `range`. */
  saveAnchors(range?: { unit: Unit; anchor: number }): void {
    const { active } = this.#grid
    const anchors: KeyboardState['gridAnchors'] = (this.cells.context.nextState.gridAnchors = {})
    if (!active) return
    for (const unit of this.#unitsAt(active.position)) {
      const [now, focus] = [this.#sequence(unit), this.#indexOf(unit, active.position)]
      const anchor = anchorAt(now, range?.unit === unit ? range.anchor : focus)
      anchors[unit] = { ...anchor, focus, focusIdentity: now.identityAt(focus) }
    }
  }

  /** Moves the focus, and selects from the anchor to it. */
  extendTo(target: Item | undefined, axis: Axis): void {
    const { cells } = this
    if (!target) return
    const from = (cells.current ?? target).position
    const unit = this.#unitsAt(target.position).find((each) => each === 'cell' || each === axis)
    if (!unit) return void (focusCell(cells, target) && this.saveAnchors())
    // Moving may change the selection.
    const anchor = this.#anchor(unit, this.#indexOf(unit, { ...from, row: Math.max(0, from.row) }))
    if (!focusCell(cells, target)) return
    const to = target.position
    if (unit === 'cell') this.#setBlock(positionAt(anchor, this.#grid.size('column')), to)
    else this.#setLineRange(unit, anchor, to[unit])
    this.saveAnchors({ unit, anchor })
  }
}
