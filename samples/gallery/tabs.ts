import type { Description, Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText, fillArea } from '../support/cairo'
import { colors, Control, drawFocusRing } from './control'
import { quantities } from './model'

const tabWidth = 124
const tabAt = (index: number): Rect => ({ x: 8 + index * tabWidth, y: 5, width: tabWidth, height: 32 })

export class QuantityTabs extends Control {
  readonly size = { width: 440, height: 43 }

  readonly description: Description<unknown> = {
    role: 'tablist',
    name: 'Quantity',
    keyboard: true,
    children: quantities.map((name, index) => ({ role: 'tab', name, bounds: tabAt(index) })),
    activeChild: () => this.archive.quantity,
    setActiveChild: (quantity) => this.archive.set({ quantity }),
    selection: { get: () => [this.archive.quantity] },
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    this.paintBack(cr, colors.paper)
    fillArea(cr, { x: 0, y: this.height - 1, width: this.width, height: 1 }, colors.line)
    for (const [index, name] of quantities.entries()) {
      const [box, bold] = [tabAt(index), index === this.archive.quantity]
      const color = bold ? colors.text : colors.dim
      drawText(cr, name, box.x + box.width / 2, box.y + 21, { color, size: 14, bold, align: 0.5 })
      if (bold) fillArea(cr, { ...box, y: this.height - 3, height: 3 }, colors.accent)
      if (bold && hasFocus) drawFocusRing(cr, box)
    }
  }

  onPress(x: number): boolean {
    const quantity = Math.floor((x - tabAt(0).x) / tabWidth)
    if (quantity in quantities) this.archive.set({ quantity })
    return true
  }
}
