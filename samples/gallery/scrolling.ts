import type { Rect } from 'gtk-access/gtk3'
import type { Cairo } from '../support/cairo'
import { colors, Control, drawFocusRing, fillRounded, headingHeight, rowHeight } from './control'

/** A control with more rows than fit. */
export abstract class Scrolling extends Control {
  protected active = 0
  #first = 0

  protected abstract get count(): number
  protected abstract paintRow(cr: Cairo, index: number, box: Rect): void

  get #fit(): number {
    return Math.max(1, Math.floor(((this.height || this.size.height) - headingHeight) / rowHeight))
  }

  protected boundsOf(index: number): Rect {
    return this.rowAt(index - this.#first)
  }

  protected indexAt(y: number): number {
    const index = this.#first + this.positionAt(y)
    return y >= headingHeight && index < this.count ? index : -1
  }

  #scroll(first: number): void {
    this.#first = Math.max(0, Math.min(first, this.count - this.#fit))
    this.surface.queueDraw()
  }

  protected reveal(index: number): void {
    this.#scroll(Math.min(index, Math.max(this.#first, index - this.#fit + 1)))
  }

  protected paintRows(cr: Cairo, hasFocus: boolean): void {
    for (let index = this.#first; index < Math.min(this.count, this.#first + this.#fit); index++) {
      this.paintRow(cr, index, this.boundsOf(index))
      if (hasFocus && index === this.active) drawFocusRing(cr, this.boundsOf(index))
    }
    if (this.count <= this.#fit) return
    const track = this.#fit * rowHeight
    const height = Math.max(24, (track * this.#fit) / this.count)
    const y = headingHeight + ((track - height) * this.#first) / (this.count - this.#fit)
    fillRounded(cr, { x: this.width - 7, y, width: 6, height }, colors.dim, 2)
  }

  onPress(_x: number, y: number): boolean {
    if (this.indexAt(y) >= 0) this.active = this.indexAt(y)
    this.surface.queueDraw()
    return true
  }

  onScroll(_x: number, _y: number, steps: number): boolean {
    this.#scroll(this.#first + 3 * steps)
    return true
  }
}
