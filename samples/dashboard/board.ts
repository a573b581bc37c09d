// A board of incidents, with a column for each stage. Drag a card to move it, and turn the wheel to scroll a column.
import type { Point, Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText, textWidth } from '../support/cairo'
import { type Incident, stages } from './model'
import { clamp, contains, grow, Panel, shiftInto } from './panel'

const [gap, cardHeight, headingHeight] = [8, 74, 28]
const pitch = cardHeight + gap

const incidentsIn = (column: number): Incident[] => stages[column]?.incidents ?? []

export class Board extends Panel {
  readonly title = 'Incidents'
  activeColumn = 0
  /** Each column's active card. */
  readonly activeRows = stages.map(() => 0)
  readonly #scrolls = stages.map(() => 0)
  /** Where the active card was taken hold of, and where the pointer has carried it. */
  #drag: { grip: Point; corner?: Point } | undefined

  protected get caption(): string {
    const open = stages.slice(0, -1).flatMap(({ incidents }) => incidents).length
    return `${this.surface.isFocused ? 'Alt and an arrow moves a card  ·  ' : ''}${open} open`
  }

  get #activeRow(): number {
    return this.activeRows[this.activeColumn] ?? 0
  }

  columnBounds(column: number): Rect {
    const { body } = this
    const step = (body.width + gap) / stages.length
    return { ...body, x: Math.round(body.x + column * step), width: Math.round(step - gap) }
  }

  /** The part of a column that scrolls. */
  #listBounds(column: number): Rect {
    const box = this.columnBounds(column)
    return { ...box, y: box.y + headingHeight, height: box.height - headingHeight - 2 }
  }

  #lengthOf(column: number): number {
    return incidentsIn(column).length * pitch + gap - 2
  }

  #scrollOf(column: number): number {
    return clamp(this.#scrolls[column] ?? 0, 0, this.#lengthOf(column) - this.#listBounds(column).height)
  }

  cardBounds(column: number, row: number): Rect {
    const { x, y, width } = this.#listBounds(column)
    const top = y + gap - 2 + row * pitch - this.#scrollOf(column)
    return { x: x + gap, y: top, width: width - 2 * gap, height: cardHeight }
  }

  reveal(column: number, row: number): void {
    const [card, list] = [grow(this.cardBounds(column, row), gap - 2), this.#listBounds(column)]
    this.#scrolls[column] =
      this.#scrollOf(column) - shiftInto(card.y, card.height, list.y, list.y + list.height)
  }

  move([column = 0, row = 0]: number[], [toColumn = 0, toRow = 0]: number[]): void {
    incidentsIn(toColumn).splice(toRow, 0, ...incidentsIn(column).splice(row, 1))
    this.activeRows[column] = clamp(row, 0, incidentsIn(column).length - 1)
    this.activeColumn = toColumn
    this.activeRows[toColumn] = toRow
    this.reveal(toColumn, toRow)
  }

  #columnAt(x: number): number {
    const { body } = this
    return clamp(Math.floor(((x - body.x) / body.width) * stages.length), 0, stages.length - 1)
  }

  override onResize(width: number, height: number): void {
    if (width === this.width && height === this.height) return
    super.onResize(width, height)
    this.reveal(this.activeColumn, this.#activeRow)
  }

  onPress(x: number, y: number): boolean {
    const column = this.#columnAt(x)
    const row = incidentsIn(column).findIndex((_, each) => contains(this.cardBounds(column, each), { x, y }))
    if (row < 0 || !contains(this.#listBounds(column), { x, y })) return true
    const card = this.cardBounds(column, row)
    this.#drag = { grip: { x: x - card.x, y: y - card.y } }
    this.activeColumn = column
    this.activeRows[column] = row
    this.reveal(column, row)
    this.surface.queueDraw()
    return true
  }

  /** The other cards make room as the pointer goes, so letting go has nothing left to do. */
  onDrag(x: number, y: number): boolean {
    if (!this.#drag) return false
    const corner = (this.#drag.corner = { x: x - this.#drag.grip.x, y: y - this.#drag.grip.y })
    const column = this.#columnAt(x)
    const last = incidentsIn(column).length - (column === this.activeColumn ? 1 : 0)
    const row = clamp(Math.round((corner.y - this.cardBounds(column, 0).y) / pitch), 0, last)
    this.move([this.activeColumn, this.#activeRow], [column, row])
    this.surface.queueDraw()
    return true
  }

  onRelease(): void {
    this.#drag = undefined
    this.surface.queueDraw()
  }

  onScroll(x: number, _y: number, steps: number): boolean {
    const column = this.#columnAt(x)
    this.#scrolls[column] = this.#scrollOf(column) + 40 * steps
    this.surface.queueDraw()
    return true
  }

  protected paintBody(cr: Cairo, hasFocus: boolean): void {
    stages.forEach((_, column) => this.#drawColumn(cr, column, hasFocus))
    const [corner, carried] = [this.#drag?.corner, incidentsIn(this.activeColumn)[this.#activeRow]]
    if (!corner || !carried) return
    const box = { ...this.cardBounds(this.activeColumn, 0), x: Math.round(corner.x), y: Math.round(corner.y) }
    this.fillBox(cr, { ...grow(box, 2), y: box.y + 2 }, 10, 0x000000, 0.2)
    this.#drawIncident(cr, carried, box)
  }

  #drawColumn(cr: Cairo, column: number, hasFocus: boolean): void {
    const { text, dim, accent, tint } = this.colors
    const [box, list, incidents] = [this.columnBounds(column), this.#listBounds(column), incidentsIn(column)]
    const isActive = hasFocus && column === this.activeColumn
    this.drawWell(cr, box)
    if (isActive && incidents.length === 0) this.drawFocusRing(cr, grow(box, -6), 4)
    drawText(cr, stages[column]?.name ?? '', box.x + 12, box.y + 22, { color: text, size: 12, bold: true })
    drawText(cr, String(incidents.length), box.x + box.width - 12, box.y + 22, {
      color: dim,
      size: 12,
      align: 1,
    })
    this.clipped(cr, list, () =>
      incidents.forEach((incident, row) => {
        const card = this.cardBounds(column, row)
        const hasRing = isActive && row === this.#activeRow
        if (hasRing && this.#drag?.corner) this.fillBox(cr, card, 8, accent, tint)
        else this.#drawIncident(cr, incident, card)
        if (hasRing) this.drawFocusRing(cr, card, 8)
      }),
    )
    const track = { x: list.x + list.width - 4, y: list.y, width: 2, height: list.height }
    this.drawScrollbar(cr, track, this.#scrollOf(column), this.#lengthOf(column))
  }

  #drawIncident(cr: Cairo, { title, priority, service }: Incident, box: Rect): void {
    const { text, dim, danger, warning, tint } = this.colors
    this.drawCard(cr, box, 8)
    drawText(cr, title, box.x + 10, box.y + 21, { color: text, size: 13, width: box.width - 20, lines: 2 })
    const style = { color: { Urgent: danger, High: warning, Low: dim }[priority], size: 11, bold: true }
    const pill = {
      x: box.x + 10,
      y: box.y + 47,
      width: Math.ceil(textWidth(cr, priority, style)) + 14,
      height: 18,
    }
    if (tint === 0) this.outlineBox(cr, pill, 9, style.color, 1)
    else this.fillBox(cr, pill, 9, style.color, tint)
    drawText(cr, priority, pill.x + 7, pill.y + 13, style)
    const width = box.width - pill.width - 24
    drawText(cr, service, box.x + box.width - 10, pill.y + 13, { color: dim, size: 11, align: 1, width })
  }
}
