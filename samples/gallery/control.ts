// What the gallery's controls have in common. None handles a key: `keyboard: true` does that.
import type { Description, Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText, fillArea, roundedPath, setColor } from '../support/cairo'
import type { Surface, View } from '../support/view'
import type { Archive } from './model'

export const colors = {
  paper: 0xffffff,
  side: 0xf6f5f4,
  line: 0xdeddda,
  lit: 0xd7e6fa,
  text: 0x241f31,
  dim: 0x5e5c64,
  accent: 0x1c71d8,
}

export const headingHeight = 38
export const rowHeight = 30

export abstract class Control implements View {
  abstract readonly size: { width: number; height: number }
  abstract readonly description: Description<unknown>
  protected width = 0
  protected height = 0

  constructor(
    protected readonly surface: Surface,
    protected readonly archive: Archive,
  ) {
    archive.onChange(() => this.follow())
  }

  abstract paint(cr: Cairo, hasFocus: boolean): void
  abstract onPress(x: number, y: number): boolean

  /** Shows what has changed in the archive. */
  protected follow(): void {
    this.surface.queueDraw()
  }

  onResize(width: number, height: number): void {
    Object.assign(this, { width, height })
    this.surface.queueDraw()
  }

  protected paintBack(cr: Cairo, color: number, heading = ''): void {
    fillArea(cr, { x: 0, y: 0, width: this.width, height: this.height }, color)
    drawText(cr, heading, 16, 26, { color: colors.dim, size: 13, bold: true })
  }

  /** A row below the heading. */
  protected rowAt(position: number): Rect {
    return {
      x: 8,
      y: headingHeight + position * rowHeight,
      width: Math.max(0, this.width - 16),
      height: rowHeight,
    }
  }

  protected positionAt(y: number): number {
    return Math.floor((y - headingHeight) / rowHeight)
  }
}

const inset = ({ x, y, width, height }: Rect): Rect => ({
  x: x + 1,
  y: y + 1,
  width: width - 2,
  height: height - 2,
})

export function fillRounded(cr: Cairo, box: Rect, color: number, radius = 6): void {
  setColor(cr, color)
  roundedPath(cr, inset(box), radius)
  cr.fill()
}

export function drawFocusRing(cr: Cairo, box: Rect): void {
  setColor(cr, colors.accent)
  cr.setLineWidth(2)
  roundedPath(cr, inset(box), 6)
  cr.stroke()
}

export function drawLabel(cr: Cairo, text: string, box: Rect, indent: number, bold = false): void {
  drawText(cr, text, box.x + indent, box.y + 20, { color: colors.text, size: 14, bold })
}
