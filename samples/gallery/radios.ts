import type { Description } from 'gtk-access/gtk3'
import { type Cairo, setColor } from '../support/cairo'
import { colors, Control, drawFocusRing, drawLabel } from './control'
import { unitSystems } from './model'

function drawDisc(cr: Cairo, x: number, y: number, radius: number, color: number): void {
  setColor(cr, color)
  cr.arc(x, y, radius, 0, 2 * Math.PI)
  cr.fill()
}

export class UnitRadios extends Control {
  readonly size = { width: 268, height: 136 }

  readonly description: Description<unknown> = {
    role: 'radiogroup',
    name: 'Units',
    keyboard: true,
    children: unitSystems.map((name, index) => ({
      role: 'radio',
      name,
      states: { checked: () => this.archive.units === index },
      bounds: () => this.rowAt(index),
    })),
    activeChild: () => this.archive.units,
    setActiveChild: (units) => this.archive.set({ units }),
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    this.paintBack(cr, colors.side, 'Units')
    for (const [index, name] of unitSystems.entries()) {
      const [box, isChecked] = [this.rowAt(index), index === this.archive.units]
      drawDisc(cr, box.x + 16, box.y + 15, 8, isChecked ? colors.accent : colors.dim)
      drawDisc(cr, box.x + 16, box.y + 15, isChecked ? 3 : 6.5, colors.paper)
      drawLabel(cr, name, box, 34)
      if (isChecked && hasFocus) drawFocusRing(cr, box)
    }
  }

  onPress(_x: number, y: number): boolean {
    const units = this.positionAt(y)
    if (units in unitSystems) this.archive.set({ units })
    return true
  }
}
