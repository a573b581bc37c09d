// A month as a table of weeks. Enter or a click loads the readings from that day on.
import type { CellPosition, Description, Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText } from '../support/cairo'
import { colors, Control, drawFocusRing, fillRounded, headingHeight } from './control'
import { month } from './model'

const weekdays = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday']
const weeks = Math.ceil((month.firstWeekday + month.days) / 7)
const title = `${month.name} ${month.year}`
const side = 36

/** Row -1 holds the weekdays. */
const boundsOf = (row: number, column: number): Rect => ({
  x: 8 + column * side,
  y: headingHeight + (row + 1) * side,
  width: side,
  height: side,
})

function dayAt(row: number, column: number): number | undefined {
  const day = 7 * row + column - month.firstWeekday + 1
  return day >= 1 && day <= month.days ? day : undefined
}

function cellOf(day: number): CellPosition {
  const place = day - 1 + month.firstWeekday
  return { row: Math.floor(place / 7), column: place % 7 }
}

function cellAt(x: number, y: number): CellPosition | undefined {
  const corner = boundsOf(0, 0)
  const [row, column] = [Math.floor((y - corner.y) / side), Math.floor((x - corner.x) / side)]
  return row >= 0 && row < weeks && column in weekdays ? { row, column } : undefined
}

function drawCentred(cr: Cairo, text: string, box: Rect, color: number, bold = false): void {
  drawText(cr, text, box.x + side / 2, box.y + 23, { color, size: 13, bold, align: 0.5 })
}

export class MonthCalendar extends Control {
  readonly size = { width: 268, height: headingHeight + (weeks + 1) * side + 8 }
  #active = this.archive.day

  readonly description: Description<unknown> = {
    role: 'calendar',
    name: title,
    keyboard: true,
    table: {
      rows: weeks,
      columns: 7,
      cell: (row, column) => {
        const [day, bounds] = [dayAt(row, column), boundsOf(row, column)]
        if (day === undefined) return { bounds, states: { disabled: true } }
        return {
          name: `${day} ${month.name}`,
          bounds,
          states: { selected: day === this.archive.day },
          actions: [{ name: 'load', run: () => this.#load(day) }],
        }
      },
      columnHeader: (column) => ({ name: weekdays[column], bounds: boundsOf(-1, column) }),
      cellAt,
      activeCell: () => cellOf(this.#active),
      setActiveCell: (row, column) => void (this.#active = dayAt(row, column) ?? this.#active),
    },
  }

  #load(day: number): void {
    this.#active = day
    this.archive.load({ day })
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    this.paintBack(cr, colors.side, title)
    for (const [column, name] of weekdays.entries())
      drawCentred(cr, name.slice(0, 2), boundsOf(-1, column), colors.dim)
    for (let day = 1; day <= month.days; day++) {
      const { row, column } = cellOf(day)
      const [box, isChosen] = [boundsOf(row, column), day === this.archive.day]
      if (isChosen) fillRounded(cr, box, colors.lit)
      drawCentred(cr, String(day), box, colors.text, isChosen)
      if (hasFocus && day === this.#active) drawFocusRing(cr, box)
    }
  }

  onPress(x: number, y: number): boolean {
    const cell = cellAt(x, y)
    const day = cell && dayAt(cell.row, cell.column)
    if (day !== undefined) this.#load(day)
    return true
  }
}
