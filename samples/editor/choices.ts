// A list that is drawn over the page: the completions, or the context menu.
import type { Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText, fillArea, roundedPath, setColor } from '../support/cairo'

export interface Choice {
  name: string
  run(): void
  /** Given for a choice that turns something on and off. */
  checked?: boolean
  disabled?: boolean
  shortcut?: string
  /** Whether a line is drawn above it. */
  startsGroup?: boolean
}

const [rowHeight, groupGap, padding] = [26, 9, 5]

export class Choices {
  active = 0
  readonly bounds: Rect
  readonly rows: { choice: Choice; bounds: Rect }[]

  /** It opens below `anchor`, or above it or beside it if the page has no room there. */
  constructor(choices: Choice[], width: number, anchor: Rect, page: { width: number; height: number }) {
    const gapAbove = (choice: Choice, index: number): number =>
      choice.startsGroup && index > 0 ? groupGap : 0
    const height = choices.reduce(
      (sum, choice, index) => sum + gapAbove(choice, index) + rowHeight,
      2 * padding,
    )
    const [below, above] = [anchor.y + anchor.height + 2, anchor.y - height - 2]
    const lowest = page.height - height - padding
    const top = Math.round(below <= lowest ? below : above >= padding ? above : Math.max(0, lowest))
    const isBeside = below > lowest && above < padding
    const left = anchor.x + (isBeside ? anchor.width + padding : 0)
    const x = Math.round(Math.max(0, Math.min(left, page.width - width - padding)))
    this.bounds = { x, y: top, width, height }

    let y = top + padding - rowHeight
    this.rows = choices.map((choice, index) => {
      y += gapAbove(choice, index) + rowHeight
      return { choice, bounds: { x: x + padding, y, width: width - 2 * padding, height: rowHeight } }
    })
    this.active = choices.findIndex(({ disabled }) => !disabled)
  }

  /** The row at a point, or -1. */
  indexAt(x: number, y: number): number {
    return this.rows.findIndex(
      ({ bounds }) =>
        x >= bounds.x && x < bounds.x + bounds.width && y >= bounds.y && y < bounds.y + rowHeight,
    )
  }

  #drawCard(cr: Cairo): void {
    const { x, y, width, height } = this.bounds
    for (let spread = 6; spread > 0; spread--) {
      const shadow = {
        x: x - spread,
        y: y + 2 - spread,
        width: width + 2 * spread,
        height: height + 2 * spread,
      }
      roundedPath(cr, shadow, 8 + spread)
      setColor(cr, 0, 0.02)
      cr.fill()
    }
    roundedPath(cr, { x: x - 1, y: y - 1, width: width + 2, height: height + 2 }, 9)
    setColor(cr, 0xc0bfbc)
    cr.fill()
    roundedPath(cr, this.bounds, 8)
    setColor(cr, 0xffffff)
    cr.fill()
  }

  draw(cr: Cairo): void {
    this.#drawCard(cr)
    const indent = this.rows.some(({ choice }) => choice.checked !== undefined) ? 26 : 10
    for (const [index, { choice, bounds }] of this.rows.entries()) {
      const { x, y, width } = bounds
      if (choice.startsGroup && index > 0) fillArea(cr, { x, y: y - 5, width, height: 1 }, 0xdeddda)
      const isActive = index === this.active
      if (isActive) {
        roundedPath(cr, bounds, 5)
        setColor(cr, 0x1c71d8)
        cr.fill()
      }
      const style = { size: 13, color: isActive ? 0xffffff : choice.disabled ? 0x9a9996 : 0x241f31 }
      const faint = isActive || choice.disabled ? style.color : 0x5e5c64
      if (choice.checked) drawText(cr, '✓', x + 8, y + 18, style)
      drawText(cr, choice.name, x + indent, y + 18, style)
      if (choice.shortcut)
        drawText(cr, choice.shortcut, x + width - 10, y + 18, { size: 12, color: faint, align: 1 })
    }
  }
}
