// The drawn sheet and its input. Type, or press Enter, to edit the active cell in the entry above it.
import type { Cairo } from '../support/cairo'
import type { Key, Surface, TextWidget, View } from '../support/view'
import { drawSheet } from './drawing'
import { cellHeight, cellName, cellWidth, columnName, headerWidth, Sheet } from './model'

interface Entry extends TextWidget {
  grabFocus(): unknown
  setPosition(position: number): void
}

export class SheetView implements View {
  readonly size = { width: headerWidth + 7 * cellWidth, height: 15 * cellHeight }
  readonly sheet = new Sheet(() => this.#update())

  constructor(
    private readonly surface: Surface,
    private readonly address: TextWidget,
    private readonly entry: Entry,
    private readonly status: TextWidget,
  ) {
    this.#showActiveCell()
  }

  #showActiveCell(): void {
    const { row, column } = this.sheet.active
    this.address.setText(cellName(row, column))
    this.entry.setText(this.sheet.valueAt(row, column))
    const numbers = this.sheet.numbersIn(column)
    const sum = numbers.reduce((total, each) => total + each, 0).toLocaleString('en')
    this.status.setText(`Column ${columnName(column)}: ${numbers.length > 0 ? `sum ${sum}` : 'no numbers'}`)
  }

  #update(): void {
    this.#showActiveCell()
    this.surface.queueDraw()
  }

  /** Puts what the entry holds in the active cell. */
  commit(): void {
    this.sheet.setValue(this.sheet.active, this.entry.getText())
    this.surface.grabFocus()
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    drawSheet(cr, this.sheet, hasFocus)
  }

  /** Only editing is here. `keyboard: true` moves the active cell. */
  onKey({ name, text, control }: Key): boolean {
    if (name === 'Delete') {
      this.sheet.setValue(this.sheet.active, '')
      return true
    }
    if (control || (!text && name !== 'Return' && name !== 'F2')) return false
    this.entry.grabFocus()
    if (text) this.entry.setText(text)
    this.entry.setPosition(-1)
    return true
  }

  onPress(x: number, y: number): boolean {
    const cell = this.sheet.cellAt(x, y)
    if (cell) this.sheet.moveTo(cell.row, cell.column)
    return true
  }

  onScroll(_x: number, _y: number, steps: number): boolean {
    this.sheet.scrollBy(3 * steps)
    return true
  }

  /** This leaves the entry alone, since the user may be typing in it. */
  onResize(width: number, height: number): void {
    this.sheet.resize(width, height)
    this.surface.queueDraw()
  }
}
