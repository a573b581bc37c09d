// The role alone has each new line spoken.
import type { Description, Rect } from 'gtk-access/gtk3'
import type { Cairo } from '../support/cairo'
import { colors, drawLabel } from './control'
import { Scrolling } from './scrolling'

export class ActivityLog extends Scrolling {
  readonly size = { width: 440, height: 136 }
  #shown = this.count

  readonly description: Description<unknown> = {
    role: 'log',
    name: 'Activity',
    keyboard: true,
    states: { orientation: 'vertical' },
    children: {
      count: () => this.count,
      at: (index) => ({
        role: 'listitem',
        name: this.archive.activity[index],
        bounds: this.boundsOf(index),
        scrollTo: () => this.reveal(index),
      }),
      indexAt: (_x, y) => this.indexAt(y),
    },
    activeChild: () => this.active,
    setActiveChild: (index) => void (this.active = index),
  }

  protected get count(): number {
    return this.archive.activity.length
  }

  protected override follow(): void {
    if (this.#shown === this.count) return
    this.#shown = this.count
    this.active = this.count - 1
    this.reveal(this.active)
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    this.paintBack(cr, colors.paper, 'Activity')
    this.paintRows(cr, hasFocus)
  }

  protected paintRow(cr: Cairo, index: number, box: Rect): void {
    drawLabel(cr, this.archive.activity[index] ?? '', box, 8)
  }
}
