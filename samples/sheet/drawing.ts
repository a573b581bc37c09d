import type { Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText, fillArea, setColor } from '../support/cairo'
import { columnName, columns, rows, type Sheet } from './model'

const colors = {
  paper: 0xffffff,
  line: 0xdeddda,
  header: 0xf6f5f4,
  lit: 0xd7e6fa,
  text: 0x241f31,
  dim: 0x5e5c64,
  accent: 0x1c71d8,
}

function drawBox(cr: Cairo, box: Rect, fill: number): void {
  fillArea(cr, box, colors.line)
  fillArea(cr, { ...box, width: box.width - 1, height: box.height - 1 }, fill)
}

function drawHeader(cr: Cairo, box: Rect, label: string, isLit: boolean): void {
  drawBox(cr, box, isLit ? colors.lit : colors.header)
  drawText(cr, label, box.x + box.width / 2, box.y + 18, {
    color: colors.dim,
    size: 12,
    bold: isLit,
    align: 0.5,
  })
}

function drawCell(cr: Cairo, box: Rect, value: string, isTitle: boolean): void {
  drawBox(cr, box, colors.paper)
  if (value === '') return
  const align = Number.isNaN(Number(value)) ? 0 : 1
  cr.save()
  cr.rectangle(box.x, box.y, box.width - 1, box.height)
  cr.clip()
  drawText(cr, value, box.x + 8 + align * (box.width - 17), box.y + 19, {
    color: colors.text,
    size: 13,
    bold: isTitle,
    align,
  })
  cr.restore()
}

export function drawSheet(cr: Cairo, sheet: Sheet, hasFocus: boolean): void {
  const { first, fit, active } = sheet
  const inView = (from: number, count: number, total: number): number[] =>
    Array.from({ length: Math.min(count + 1, total - from) }, (_, index) => from + index)
  const shownColumns = inView(first.column, fit.columns, columns)

  drawHeader(cr, sheet.boundsOf(-1, -1), '', false)
  for (const column of shownColumns)
    drawHeader(cr, sheet.boundsOf(-1, column), columnName(column), column === active.column)
  for (const row of inView(first.row, fit.rows, rows)) {
    drawHeader(cr, sheet.boundsOf(row, -1), String(row + 1), row === active.row)
    for (const column of shownColumns)
      drawCell(cr, sheet.boundsOf(row, column), sheet.valueAt(row, column), row === 0)
  }
  if (!sheet.isInView(active.row, active.column)) return
  const { x, y, width, height } = sheet.boundsOf(active.row, active.column)
  setColor(cr, hasFocus ? colors.accent : colors.dim)
  cr.setLineWidth(2)
  cr.rectangle(x, y, width - 1, height - 1)
  cr.stroke()
}
