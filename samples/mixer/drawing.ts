import { type Area, type Cairo, drawText, roundedPath, setColor } from '../support/cairo'
import { type Control, decibels, type Panel } from './model'

const colors = {
  track: 0x1c1c20,
  knob: 0x4a4a52,
  text: 0xf6f5f4,
  dim: 0xb0afb5,
  muted: 0xc01c28,
  focus: 0x78aeed,
}
const [firstAngle, sweep] = [0.75 * Math.PI, 1.5 * Math.PI]
const roundCap = 1

const inset = ({ x, y, width, height }: Area, dx: number, dy: number): Area => ({
  x: x + dx,
  y: y + dy,
  width: width - 2 * dx,
  height: height - 2 * dy,
})

function drawDial(cr: Cairo, { channel, bounds }: Control): void {
  const [x, y] = [bounds.x + bounds.width / 2, bounds.y + 88]
  const angle = firstAngle + (sweep * channel.level) / 100
  const accent = channel.muted ? 0x77767b : channel.color
  drawText(cr, channel.name, x, bounds.y + 28, { color: colors.text, size: 14, bold: true, align: 0.5 })
  const gain = channel.level === 0 ? '-∞' : decibels(channel.level).toFixed(1)
  drawText(cr, `${gain.replace('-', '−')} dB`, x, bounds.y + 150, { color: colors.dim, size: 13, align: 0.5 })

  cr.setLineCap(roundCap)
  cr.setLineWidth(7)
  for (const [color, end] of [
    [colors.track, firstAngle + sweep],
    [accent, angle],
  ] as const) {
    setColor(cr, color)
    cr.arc(x, y, 41, firstAngle, end)
    cr.stroke()
  }
  setColor(cr, colors.knob)
  cr.arc(x, y, 29, 0, 2 * Math.PI)
  cr.fill()
  setColor(cr, colors.text)
  cr.setLineWidth(3)
  cr.moveTo(x + 13 * Math.cos(angle), y + 13 * Math.sin(angle))
  cr.lineTo(x + 24 * Math.cos(angle), y + 24 * Math.sin(angle))
  cr.stroke()
}

function drawMute(cr: Cairo, { channel, bounds }: Control): void {
  const button = inset(bounds, 20, 12)
  setColor(cr, channel.muted ? colors.muted : colors.knob)
  roundedPath(cr, button, 7)
  cr.fill()
  const style = { color: colors.text, size: 13, bold: channel.muted, align: 0.5 }
  drawText(cr, channel.muted ? 'Muted' : 'Mute', button.x + button.width / 2, button.y + 21, style)
}

export function drawPanel(cr: Cairo, panel: Panel, hasFocus: boolean): void {
  for (const control of panel.controls) (control.kind === 'dial' ? drawDial : drawMute)(cr, control)
  if (!hasFocus) return
  const { kind, bounds } = panel.active
  setColor(cr, colors.focus)
  cr.setLineWidth(2)
  roundedPath(cr, kind === 'dial' ? inset(bounds, 6, 4) : inset(bounds, 16, 8), 10)
  cr.stroke()
}
