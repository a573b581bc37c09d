// What the four panels have in common: a frame with a title, and a few shapes.
import type { Point, Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText, roundedPath, setColor, textWidth } from '../support/cairo'
import type { Surface, View } from '../support/view'
import type { Appearance, Palette } from './appearance'
import type { Clock } from './clock'

export const padding = 16
export const titleHeight = 46

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(value, max))

export const contains = (box: Rect, { x, y }: Point): boolean =>
  x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height

export const grow = ({ x, y, width, height }: Rect, by: number): Rect => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
})

/** How far to move a stretch so that it lies between two limits. */
export const shiftInto = (start: number, length: number, from: number, to: number): number =>
  Math.max(from - start, Math.min(0, to - start - length))

export abstract class Panel implements View {
  readonly size = { width: 440, height: 270 }
  abstract readonly title: string
  protected width = this.size.width
  protected height = this.size.height

  constructor(
    readonly surface: Surface,
    protected readonly clock: Clock,
    private readonly appearance: Appearance,
  ) {}

  /** Goes beside the title. */
  protected abstract get caption(): string
  protected abstract paintBody(cr: Cairo, hasFocus: boolean): void
  abstract onPress(x: number, y: number): boolean
  /** Catches up with the clock, and asks for a redraw only if that shows. */
  tick?(): void

  protected get colors(): Palette {
    return this.appearance.palette
  }

  /** The room below the title. */
  protected get body(): Rect {
    const [width, height] = [this.width - 2 * padding, this.height - titleHeight - padding]
    return { x: padding, y: titleHeight, width, height }
  }

  onResize(width: number, height: number): void {
    Object.assign(this, { width, height })
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    const { panel, border, accent, text, dim, stroke } = this.colors
    const frame = { x: 0, y: 0, width: this.width, height: this.height }
    this.fillBox(cr, frame, 12, panel)
    const style = { color: text, size: 15, bold: true }
    drawText(cr, this.title, padding, 28, style)
    const room = this.width - 3 * padding - textWidth(cr, this.title, style)
    drawText(cr, this.caption, this.width - padding, 28, { color: dim, size: 12, align: 1, width: room })
    this.paintBody(cr, hasFocus)
    this.outlineBox(cr, frame, 12, hasFocus ? accent : border, hasFocus ? 2 * stroke : stroke)
  }

  protected clipped(cr: Cairo, { x, y, width, height }: Rect, paint: () => void): void {
    cr.save()
    cr.rectangle(x, y, width, height)
    cr.clip()
    paint()
    cr.restore()
  }

  protected fillBox(cr: Cairo, box: Rect, radius: number, color: number, alpha = 1): void {
    roundedPath(cr, box, radius)
    setColor(cr, color, alpha)
    cr.fill()
  }

  /** The line lies inside the box. */
  protected outlineBox(
    cr: Cairo,
    box: Rect,
    radius: number,
    color: number,
    width = this.colors.stroke,
  ): void {
    roundedPath(cr, grow(box, -width / 2), radius - width / 2)
    setColor(cr, color)
    cr.setLineWidth(width)
    cr.stroke()
  }

  /** A sunken area, which high contrast outlines since it has no shades. */
  protected drawWell(cr: Cairo, box: Rect): void {
    const { well, panel, grid } = this.colors
    if (well === panel) this.outlineBox(cr, box, 10, grid, 1)
    else this.fillBox(cr, box, 10, well)
  }

  protected drawCard(cr: Cairo, box: Rect, radius: number, border = this.colors.border): void {
    this.fillBox(cr, box, radius, this.colors.card)
    this.outlineBox(cr, box, radius, border)
  }

  /** It stands clear of the box, so that it is not told from a border by colour alone. */
  protected drawFocusRing(cr: Cairo, box: Rect, radius: number): void {
    const width = this.colors.stroke + 1
    this.outlineBox(cr, grow(box, width + 2), radius + width + 2, this.colors.accent, width)
  }

  /** A circle, or a polygon that points up. Shapes tell things apart where colours do not. */
  protected drawMark(cr: Cairo, { x, y }: Point, radius: number, corners: number, color: number): void {
    cr.newPath()
    if (corners === 0) cr.arc(x, y, radius, 0, 2 * Math.PI)
    const reach = radius * (1 + 1.2 / corners)
    for (let corner = 0; corner < corners; corner++) {
      const angle = (2 * Math.PI * corner) / corners
      cr.lineTo(x + reach * Math.sin(angle), y - reach * Math.cos(angle))
    }
    setColor(cr, color)
    cr.fill()
  }

  /** Shows how far down something `total` pixels high has been scrolled, if it does not fit the track. */
  protected drawScrollbar(cr: Cairo, track: Rect, offset: number, total: number): void {
    if (total <= track.height) return
    const length = track.height - 12
    const height = Math.max(24, (length * track.height) / total)
    const y = track.y + 6 + ((length - height) * offset) / (total - track.height)
    this.fillBox(cr, { ...track, y, height }, track.width / 2, this.colors.link)
  }
}
