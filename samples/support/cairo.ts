import { requireNamespace } from './gi'

/** The cairo calls that the samples use. node-gtk's generated types leave them out. */
export interface Cairo {
  save(): void
  restore(): void
  setSourceRgba(red: number, green: number, blue: number, alpha: number): void
  setLineWidth(width: number): void
  setLineCap(cap: number): void
  newPath(): void
  closePath(): void
  moveTo(x: number, y: number): void
  lineTo(x: number, y: number): void
  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void
  arc(x: number, y: number, radius: number, from: number, to: number): void
  rectangle(x: number, y: number, width: number, height: number): void
  fill(): void
  stroke(): void
  clip(): void
  paint(): void
}

export interface Area {
  x: number
  y: number
  width: number
  height: number
}

export interface TextStyle {
  /** As 0xRRGGBB. */
  color: number
  size: number
  bold?: boolean
  family?: 'Sans' | 'Monospace'
  /** The room that it has. It wraps to `lines` lines, 1 by default, and then ends in an ellipsis. */
  width?: number
  lines?: number
  /** From 0, starting at x, to 1, ending there. */
  align?: number
}

export function setColor(cr: Cairo, color: number, alpha = 1): void {
  cr.setSourceRgba((color >> 16) / 255, ((color >> 8) & 255) / 255, (color & 255) / 255, alpha)
}

export function fillArea(cr: Cairo, { x, y, width, height }: Area, color: number, alpha = 1): void {
  setColor(cr, color, alpha)
  cr.rectangle(x, y, width, height)
  cr.fill()
}

export function roundedPath(cr: Cairo, { x, y, width, height }: Area, radius: number): void {
  const quarter = Math.PI / 2
  cr.newPath()
  cr.arc(x + width - radius, y + radius, radius, -quarter, 0)
  cr.arc(x + width - radius, y + height - radius, radius, 0, quarter)
  cr.arc(x + radius, y + height - radius, radius, quarter, 2 * quarter)
  cr.arc(x + radius, y + radius, radius, 2 * quarter, 3 * quarter)
  cr.closePath()
}

interface Layout {
  setFontDescription(font: object): void
  setText(text: string, length: number): void
  setWidth(width: number): void
  setHeight(height: number): void
  setEllipsize(mode: number): void
  getSize(): [width: number, height: number]
  getBaseline(): number
}

const Pango = requireNamespace<{
  FontDescription: { fromString(name: string): object }
  EllipsizeMode: { END: number }
}>('Pango', '1.0')

export const PangoCairo = requireNamespace<{
  createLayout(cr: Cairo): Layout
  showLayout(cr: Cairo, layout: object): void
}>('PangoCairo', '1.0')

interface Shaped {
  layout: Layout
  width: number
  baseline: number
}

const pangoScale = 1024
const mostShaped = 500
/** Shaping a text costs far more than drawing it, and an animation draws the same texts on each frame. */
const shapedTexts = new Map<string, Shaped>()

function shape(cr: Cairo, text: string, style: TextStyle): Shaped {
  const { family = 'Sans', bold, size, width, lines = 1 } = style
  const font = `${family} ${bold ? 'Bold' : ''} ${size}px`
  const key = `${font} ${width} ${lines} ${text}`
  let shaped = shapedTexts.get(key)
  if (shaped) return shaped
  const layout = PangoCairo.createLayout(cr)
  layout.setFontDescription(Pango.FontDescription.fromString(font))
  layout.setText(text, -1)
  if (width !== undefined) {
    layout.setWidth(Math.round(Math.max(0, width) * pangoScale))
    layout.setHeight(-lines)
    layout.setEllipsize(Pango.EllipsizeMode.END)
  }
  shaped = { layout, width: layout.getSize()[0] / pangoScale, baseline: layout.getBaseline() / pangoScale }
  if (shapedTexts.size >= mostShaped) shapedTexts.clear()
  shapedTexts.set(key, shaped)
  return shaped
}

export function textWidth(cr: Cairo, text: string, style: TextStyle): number {
  return shape(cr, text, style).width
}

/** `y` is the baseline. It goes through Pango, since node-gtk 4.1 gives cairo's own text calls a freed string. */
export function drawText(cr: Cairo, text: string, x: number, y: number, style: TextStyle): void {
  const { layout, width, baseline } = shape(cr, text, style)
  setColor(cr, style.color)
  cr.moveTo(x - (style.align ?? 0) * width, y - baseline)
  PangoCairo.showLayout(cr, layout)
  cr.newPath()
}
