// A million rows, of which only those that are drawn or asked about are ever worked out.
import type { Description, Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText } from '../support/cairo'
import { colors, drawLabel, fillRounded } from './control'
import { readingCount } from './model'
import { Scrolling } from './scrolling'

export class ReadingList extends Scrolling {
  readonly size = { width: 440, height: 316 }
  protected readonly count = readingCount

  readonly description: Description<unknown> = {
    role: 'listbox',
    name: () => `Readings at ${this.archive.station}`,
    keyboard: true,
    children: {
      count: readingCount,
      at: (index) => {
        const { time, value } = this.archive.readingAt(index)
        return {
          role: 'option',
          name: `${time}, ${value}`,
          bounds: this.boundsOf(index),
          scrollTo: () => this.reveal(index),
          actions: [{ name: 'flag', run: () => this.archive.record(`Flagged ${value} at ${time}`) }],
        }
      },
      indexAt: (_x, y) => this.indexAt(y),
    },
    activeChild: () => this.active,
    setActiveChild: (index) => void (this.active = index),
    selection: { get: () => [this.active] },
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    this.paintBack(cr, colors.paper, `Readings at ${this.archive.station}`)
    const place = `${(this.active + 1).toLocaleString('en')} of ${readingCount.toLocaleString('en')}`
    drawText(cr, place, this.width - 16, 26, { color: colors.dim, size: 12, align: 1 })
    this.paintRows(cr, hasFocus)
  }

  protected paintRow(cr: Cairo, index: number, box: Rect): void {
    const { time, value, level } = this.archive.readingAt(index)
    if (index === this.active) fillRounded(cr, box, colors.lit)
    drawLabel(cr, time, box, 8)
    const bar = { x: box.x + 160, y: box.y + 11, width: 8 + level * (box.width - 270), height: 8 }
    fillRounded(cr, bar, colors.accent, 3)
    drawText(cr, value, box.x + box.width - 8, box.y + 20, { color: colors.text, size: 14, align: 1 })
  }
}
