// A line chart that gains a point each second. Click or drag to pick a point, and turn the wheel to go back in time.
import type { Point, PointPosition, Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText, fillArea, setColor, textWidth } from '../support/cairo'
import { history, measured, responseTime, timeOfDay } from './model'
import { clamp, padding, Panel, titleHeight } from './panel'

/** How many seconds are in view. */
const span = 120
const topValue = 400
/** How many seconds are kept in view beside the active point. */
const margin = 4
/** The corners of each series' mark. */
const marks = [3, 4, 0]

const written = (value: number | null): string => (value === null ? 'No data' : `${value} ms`)

export class Chart extends Panel {
  readonly title = 'Response time'
  active: PointPosition = { series: 0, index: history }
  /** Whether the active point was left at the newest. */
  #followsNewest = true
  /** The second at the right edge. The active point is always kept in view. */
  #end = history
  /** Whether the view moves on with the clock. */
  #isLive = true
  #drawn = ''

  get count(): number {
    return history + Math.floor(this.clock.time) + 1
  }

  protected get caption(): string {
    if (this.clock.isPaused) return 'Paused'
    return this.#end < this.#now ? `Until ${timeOfDay(this.#end)}` : 'Live'
  }

  get #plot(): Rect {
    const [x, y] = [padding + 34, titleHeight + 58]
    return { x, y, width: this.width - x - padding - 6, height: this.height - y - 34 }
  }

  get #pixelsPerSecond(): number {
    return this.#plot.width / span
  }

  /** The lines glide a pixel at a time towards the newest point. */
  get #now(): number {
    if (!this.clock.isAnimating) return this.count - 1
    return history - 1 + Math.floor(this.clock.time * this.#pixelsPerSecond) / this.#pixelsPerSecond
  }

  #placeOf(second: number, value: number | null, plot = this.#plot): Point {
    return {
      x: plot.x + plot.width - (this.#end - second) * this.#pixelsPerSecond,
      y: plot.y + plot.height * (1 - (value ?? 0) / topValue),
    }
  }

  boundsOf(series: number, index: number): Rect {
    const { x, y } = this.#placeOf(index, responseTime(series, index))
    return { x: x - 6, y: y - 6, width: 12, height: 12 }
  }

  /** Makes a point the active one, and scrolls no further than it must to show it. */
  activate(series: number, index: number): void {
    this.active = { series, index }
    this.#followsNewest = index === this.count - 1
    const end = clamp(this.#end, index + margin, index + span - margin)
    if (end !== this.#end) this.#scrollTo(end)
  }

  #scrollTo(end: number): void {
    this.#isLive = end >= this.#now
    this.#end = Math.min(Math.max(this.#now, this.active.index), Math.max(end, span - margin))
  }

  #keepActiveInView(): void {
    const last = Math.min(Math.floor(this.#end), this.count - 1)
    const index = Math.min(last, Math.max(this.active.index, Math.ceil(this.#end - span + margin)))
    this.active = { ...this.active, index }
  }

  /**
   * A screen reader speaks each move of a focused point, so time leaves that alone until it reaches the left edge. Then
   * the view waits, unless the point was left at the newest.
   */
  override tick(): void {
    const isFocused = this.surface.isFocusWidget
    const isAtEdge = this.active.index + span - margin < this.#now
    if (this.#followsNewest && (isAtEdge || !isFocused))
      this.active = { ...this.active, index: this.count - 1 }
    const { index } = this.active
    if (this.#isLive) this.#end = clamp(this.#now, index, isFocused ? index + span - margin : Infinity)
    if (!isFocused) this.#keepActiveInView()
    const state = `${this.#end} ${this.count}`
    if (state !== this.#drawn) this.surface.queueDraw()
    this.#drawn = state
  }

  onPress(x: number, y: number): boolean {
    const plot = this.#plot
    const second =
      this.#end - (plot.x + plot.width - clamp(x, plot.x, plot.x + plot.width)) / this.#pixelsPerSecond
    const index = clamp(Math.round(second), 0, this.count - 1)
    const distances = measured.map((_, series) => Math.abs(this.boundsOf(series, index).y + 6 - y))
    this.activate(distances.indexOf(Math.min(...distances)), index)
    this.surface.queueDraw()
    return true
  }

  onDrag(x: number, y: number): boolean {
    return this.onPress(x, y)
  }

  onScroll(_x: number, _y: number, steps: number): boolean {
    this.#scrollTo(this.#end + 10 * steps)
    this.#keepActiveInView()
    this.#followsNewest = this.#isLive
    this.surface.queueDraw()
    return true
  }

  protected paintBody(cr: Cairo, hasFocus: boolean): void {
    const plot = this.#plot
    this.#drawLegend(cr)
    this.#drawAxes(cr)
    this.clipped(cr, plot, () => measured.forEach((_, series) => this.#drawSeries(cr, series)))
    measured.forEach((_, series) => this.#drawEndMark(cr, series))
    if (hasFocus) this.#drawActivePoint(cr)
  }

  #drawMarkOf(cr: Cairo, series: number, place: Point, radius = 4): void {
    this.drawMark(cr, place, radius, marks[series] ?? 0, this.colors.series[series] ?? 0)
  }

  #drawLegend(cr: Cairo): void {
    const { text, dim } = this.colors
    measured.forEach((name, series) => {
      const [x, y] = [padding + 128 * series, titleHeight + 12]
      this.#drawMarkOf(cr, series, { x: x + 5, y: y - 4 })
      drawText(cr, name, x + 16, y, { color: dim, size: 12 })
      drawText(cr, written(responseTime(series, this.count - 1)), x, y + 24, {
        color: text,
        size: 20,
        bold: true,
      })
    })
  }

  #drawAxes(cr: Cairo): void {
    const { x, y, width, height } = this.#plot
    const { grid, border, dim } = this.colors
    for (let value = 0; value <= topValue; value += 100) {
      const level = Math.round(this.#placeOf(0, value).y)
      fillArea(cr, { x, y: level, width, height: 1 }, value === 0 ? border : grid)
      drawText(cr, String(value), x - 8, level + 4, { color: dim, size: 11, align: 1 })
    }
    const end = this.#end
    for (let second = Math.max(0, Math.ceil((end - span) / 30) * 30); second <= end; second += 30) {
      const middle = Math.round(this.#placeOf(second, 0).x)
      fillArea(cr, { x: middle, y: y + height, width: 1, height: 5 }, border)
      if (middle < this.width - 32)
        drawText(cr, timeOfDay(second), middle, y + height + 20, { color: dim, size: 11, align: 0.5 })
    }
  }

  #drawSeries(cr: Cairo, series: number): void {
    const [end, plot] = [this.#end, this.#plot]
    const runs: Point[][] = [[]]
    const last = Math.min(this.count - 1, Math.ceil(end))
    for (let second = Math.max(0, Math.floor(end - span)); second <= last; second++) {
      const value = responseTime(series, second)
      if (value === null) runs.push([])
      else runs.at(-1)?.push(this.#placeOf(second, value, plot))
    }
    const color = this.colors.series[series] ?? 0
    for (const run of runs) {
      const [first, final] = [run[0], run.at(-1)]
      if (!first || !final) continue
      for (const { x, y } of run) cr.lineTo(x, y)
      cr.lineTo(final.x, plot.y + plot.height)
      cr.lineTo(first.x, plot.y + plot.height)
      setColor(cr, color, this.colors.tint / 2)
      cr.fill()
      for (const { x, y } of run) cr.lineTo(x, y)
      setColor(cr, color)
      cr.setLineWidth(this.colors.stroke + 1)
      cr.stroke()
    }
  }

  /** Marks a line where it meets the right edge. */
  #drawEndMark(cr: Cairo, series: number): void {
    const end = this.#end
    const [before, after] = [responseTime(series, Math.floor(end)), responseTime(series, Math.ceil(end))]
    if (before === null || after === null) return
    this.#drawMarkOf(cr, series, this.#placeOf(end, before + (after - before) * (end % 1)))
  }

  #drawActivePoint(cr: Cairo): void {
    const { series, index } = this.active
    const { text, dim, link, panel } = this.colors
    const [plot, value] = [this.#plot, responseTime(series, index)]
    const place = this.#placeOf(index, value)
    if (place.x < plot.x || place.x > plot.x + plot.width) return
    fillArea(cr, { x: Math.round(place.x), y: plot.y, width: 1, height: plot.height }, link)

    // The reading goes at the top, where it hides no line.
    const [time, reading] = [timeOfDay(index), `${measured[series]} ${written(value)}`]
    const [plain, bold] = [
      { color: dim, size: 12 },
      { color: text, size: 12, bold: true },
    ]
    const indent = Math.ceil(textWidth(cr, time, plain)) + 18
    const width = indent + Math.ceil(textWidth(cr, reading, bold)) + 10
    const x = Math.round(clamp(place.x - width / 2, plot.x, this.width - padding + 6 - width))
    this.drawCard(cr, { x, y: plot.y - 10, width, height: 26 }, 8)
    drawText(cr, time, x + 10, plot.y + 7, plain)
    drawText(cr, reading, x + indent, plot.y + 7, bold)

    this.drawMark(cr, place, 9, 0, panel)
    if (value !== null) this.#drawMarkOf(cr, series, place)
    this.drawFocusRing(cr, this.boundsOf(series, index), 6)
  }
}
