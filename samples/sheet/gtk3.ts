// A drawn spreadsheet of 1,048,576 by 16,384 cells. Type, or press Enter, to edit the active one.
import { changed, makeAccessible } from 'gtk-access/gtk3'
import type { Cairo } from '../support/cairo'
import { Gtk, type GtkTypes } from '../support/gtk3'
import { Canvas, type Key, runApp } from '../support/gtk3-app'
import { sheetDescription } from './description'
import { drawSheet } from './drawing'
import { cellHeight, cellWidth, columnName, headerWidth, Sheet } from './model'

class SheetView extends Canvas {
  readonly sheet = new Sheet(() => this.#update())

  constructor(
    private readonly address: GtkTypes.Label,
    private readonly entry: GtkTypes.Entry,
  ) {
    super(headerWidth + 7 * cellWidth, 15 * cellHeight)
    this.on('size-allocate', () => this.sheet.resize(this.getAllocatedWidth(), this.getAllocatedHeight()))
    entry.on('activate', () => {
      this.sheet.setValue(this.sheet.active, entry.getText())
      this.grabFocus()
    })
    this.#update()
  }

  #update(): void {
    const { row, column } = this.sheet.active
    this.address.setText(`${columnName(column)}${row + 1}`)
    this.entry.setText(this.sheet.valueAt(row, column))
    this.queueDraw()
    changed(this)
  }

  protected paint(cr: Cairo): void {
    drawSheet(cr, this.sheet, this.focused)
  }

  protected onKey({ name, text, control }: Key): boolean {
    if (this.sheet.pressKey(name, control)) return true
    if (control || (!text && name !== 'Return' && name !== 'F2')) return false
    this.entry.grabFocus()
    if (text) this.entry.setText(text)
    this.entry.setPosition(-1)
    return true
  }

  protected onPress(x: number, y: number): boolean {
    const cell = this.sheet.cellAt(x, y)
    if (cell) this.sheet.moveTo(cell.row, cell.column)
    return true
  }

  protected override onScroll(_x: number, _y: number, steps: number): boolean {
    this.sheet.scrollBy(3 * steps)
    return true
  }
}

makeAccessible(SheetView, sheetDescription)

runApp('sheet', 'Budget', (window) => {
  const address = new Gtk.Label({ widthChars: 11 })
  const entry = new Gtk.Entry({ hexpand: true })
  entry.getAccessible().setName('Cell contents')
  const bar = new Gtk.Box({ spacing: 6, margin: 6 })
  bar.add(address)
  bar.add(entry)

  const view = new SheetView(address, entry)
  const column = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  column.add(bar)
  column.add(new Gtk.Separator())
  column.packStart(view, true, true, 0)
  window.add(column)
  view.grabFocus()
})
