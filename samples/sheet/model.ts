// A sparse sheet, its active cell and the part that is in view, with no toolkit.
import type { CellPosition, Rect } from 'gtk-access/gtk3'

export const rows = 1_048_576
export const columns = 16_384
export const cellWidth = 112
export const cellHeight = 28
export const headerWidth = 72

/** A, B, ... Z, AA, ... XFD. */
export function columnName(column: number): string {
  return (
    (column < 26 ? '' : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
  )
}

export const cellName = (row: number, column: number): string => `${columnName(column)}${row + 1}`

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value))

const example = [
  ['Item', 'January', 'February', 'March', 'April', 'May'],
  ['Studio rent', '1200', '1200', '1200', '1250', '1250'],
  ['Strings', '64', '38', '52', '47', '71'],
  ['Travel', '310', '145', '680', '220', '905'],
  ['Mastering', '0', '450', '0', '0', '450'],
  ['Posters', '85', '0', '120', '60', '140'],
  ['Insurance', '96', '96', '96', '96', '96'],
]

export class Sheet {
  active: CellPosition = { row: 0, column: 0 }
  /** The top left cell in view. */
  first: CellPosition = { row: 0, column: 0 }
  /** How many whole cells fit. */
  fit = { rows: 1, columns: 1 }
  readonly #values = new Map<number, string>()

  constructor(private readonly onChange: () => void) {
    for (const [row, values] of example.entries()) {
      for (const [column, value] of values.entries()) this.#values.set(row * columns + column, value)
    }
  }

  valueAt(row: number, column: number): string {
    return this.#values.get(row * columns + column) ?? ''
  }

  setValue({ row, column }: CellPosition, value: string): void {
    this.#values.set(row * columns + column, value)
    this.onChange()
  }

  numbersIn(column: number): number[] {
    const cells = [...this.#values].filter(([index, value]) => index % columns === column && value.trim())
    return cells.map(([, value]) => Number(value)).filter(Number.isFinite)
  }

  resize(width: number, height: number): void {
    const count = (room: number, size: number): number => Math.max(1, Math.floor(room / size))
    this.fit = {
      rows: count(height - cellHeight, cellHeight),
      columns: count(width - headerWidth, cellWidth),
    }
  }

  /** Row -1 holds the column headers, and column -1 the row headers. */
  boundsOf(row: number, column: number): Rect {
    return {
      x: column < 0 ? 0 : headerWidth + (column - this.first.column) * cellWidth,
      y: row < 0 ? 0 : cellHeight + (row - this.first.row) * cellHeight,
      width: column < 0 ? headerWidth : cellWidth,
      height: cellHeight,
    }
  }

  isInView(row: number, column: number): boolean {
    const within = (index: number, first: number, fit: number): boolean =>
      index < 0 || (index >= first && index <= first + fit)
    return within(row, this.first.row, this.fit.rows) && within(column, this.first.column, this.fit.columns)
  }

  cellAt(x: number, y: number): CellPosition | undefined {
    const row = this.first.row + Math.floor((y - cellHeight) / cellHeight)
    const column = this.first.column + Math.floor((x - headerWidth) / cellWidth)
    return x >= headerWidth && y >= cellHeight && row < rows && column < columns ? { row, column } : undefined
  }

  scrollBy(count: number): void {
    this.first = { ...this.first, row: clamp(this.first.row + count, 0, rows - this.fit.rows) }
    this.onChange()
  }

  reveal(row: number, column: number): void {
    this.first = {
      row: clamp(this.first.row, row - this.fit.rows + 1, row),
      column: clamp(this.first.column, column - this.fit.columns + 1, column),
    }
    this.onChange()
  }

  moveTo(row: number, column: number): void {
    this.active = { row, column }
    this.reveal(row, column)
  }
}
