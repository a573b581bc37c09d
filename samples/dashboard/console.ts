// The output of a deployment, which arrives a few letters at a time. Drag to select, and turn the wheel to scroll back.
import type { Rect, TextRange } from 'gtk-access/gtk3'
import { type Cairo, drawText, fillArea, textWidth } from '../support/cairo'
import { releaseLog } from './model'
import { clamp, grow, Panel, shiftInto } from './panel'

const font = { family: 'Monospace', size: 13 } as const
const lineHeight = 20
const [chunkLength, chunksPerSecond] = [4, 4]
const mostLines = 300

export class Console extends Panel {
  readonly title = 'Deploy console'
  text = releaseLog(0) + releaseLog(1)
  caret = this.text.length
  anchor = this.caret
  #lines = this.text.split('\n')
  #release = 1
  /** What the current release has yet to print. */
  #unprinted = ''
  #chunks = 0
  /** In pixels. At Infinity, the view follows the output. */
  #scroll = Infinity
  #cellWidth = 8

  /** Whether the caret rides on the end of the output. Moving it away is how a user stops to read. */
  get isFollowing(): boolean {
    return this.caret === this.text.length && this.anchor === this.caret
  }

  get selection(): TextRange {
    return { start: Math.min(this.anchor, this.caret), end: Math.max(this.anchor, this.caret) }
  }

  protected get caption(): string {
    if (this.clock.isPaused) return 'Paused'
    return this.isFollowing ? 'Following' : 'Ctrl+End follows the output'
  }

  /** As many whole lines as fit. */
  get #view(): Rect {
    const { x, y, width, height } = grow(this.body, -10)
    const spare = height % lineHeight
    return { x, y: y + Math.floor(spare / 2), width, height: height - spare }
  }

  get #mostScroll(): number {
    return Math.max(0, this.#lines.length * lineHeight - this.#view.height)
  }

  get #offset(): number {
    return Math.min(this.#scroll, this.#mostScroll)
  }

  #scrollBy(pixels: number): void {
    const offset = clamp(this.#offset + pixels, 0, this.#mostScroll)
    this.#scroll = offset === this.#mostScroll && this.isFollowing ? Infinity : offset
  }

  #startOf(line: number): number {
    return this.#lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, 0)
  }

  #cellAt(index: number): Rect {
    const before = this.text.slice(0, index).split('\n')
    const { x, y } = this.#view
    return {
      x: x + (before.at(-1)?.length ?? 0) * this.#cellWidth,
      y: y + (before.length - 1) * lineHeight - this.#offset,
      width: this.#cellWidth,
      height: lineHeight,
    }
  }

  extentsOf(start: number, end: number): Rect {
    const [first, last] = [this.#cellAt(start), this.#cellAt(Math.max(start, end - 1))]
    if (first.y === last.y) return { ...first, width: last.x + last.width - first.x }
    return { ...this.#view, y: first.y, height: last.y + lineHeight - first.y }
  }

  indexAt(x: number, y: number): number {
    const view = this.#view
    const line = clamp(Math.floor((y - view.y + this.#offset) / lineHeight), 0, this.#lines.length - 1)
    const column = clamp(Math.floor((x - view.x) / this.#cellWidth), 0, this.#lines[line]?.length ?? 0)
    return this.#startOf(line) + column
  }

  select(anchor: number, caret: number): void {
    Object.assign(this, { anchor, caret })
    this.reveal(caret)
  }

  reveal(index: number): void {
    const { y, height } = this.#view
    this.#scrollBy(-shiftInto(this.#cellAt(index).y, lineHeight, y, y + height))
  }

  override tick(): void {
    const due = Math.floor(this.clock.time * chunksPerSecond)
    if (due === this.#chunks) return
    this.#chunks = due
    this.#unprinted ||= releaseLog(++this.#release)
    this.#print(this.#unprinted.slice(0, chunkLength))
    this.#unprinted = this.#unprinted.slice(chunkLength)
    this.surface.queueDraw()
  }

  #print(output: string): void {
    const { isFollowing } = this
    const lines = (this.text + output).split('\n')
    const dropped = lines.splice(0, Math.max(0, lines.length - mostLines))
    const text = lines.join('\n')
    const cut = this.text.length + output.length - text.length
    const follow = (index: number): number => (isFollowing ? text.length : Math.max(0, index - cut))
    Object.assign(this, { text, anchor: follow(this.anchor), caret: follow(this.caret) })
    this.#lines = lines
    this.#scroll = Math.max(0, this.#scroll - dropped.length * lineHeight)
  }

  onPress(x: number, y: number): boolean {
    this.anchor = this.indexAt(x + this.#cellWidth / 2, y)
    return this.onDrag(x, y)
  }

  onDrag(x: number, y: number): boolean {
    this.select(this.anchor, this.indexAt(x + this.#cellWidth / 2, y))
    this.surface.queueDraw()
    return true
  }

  onScroll(_x: number, _y: number, steps: number): boolean {
    this.#scrollBy(3 * lineHeight * steps)
    this.surface.queueDraw()
    return true
  }

  protected paintBody(cr: Cairo, hasFocus: boolean): void {
    const { text, accent, stroke } = this.colors
    const [view, offset] = [this.#view, this.#offset]
    this.#cellWidth = textWidth(cr, '0'.repeat(40), { ...font, color: text }) / 40
    this.drawWell(cr, this.body)
    this.clipped(cr, view, () => {
      const first = Math.floor(offset / lineHeight)
      let start = this.#startOf(first)
      this.#lines.slice(first, Math.ceil((offset + view.height) / lineHeight)).forEach((line, row) => {
        this.#drawLine(cr, line, start, view.y + (first + row) * lineHeight - offset)
        start += line.length + 1
      })
      if (hasFocus) fillArea(cr, { ...this.#cellAt(this.caret), width: stroke + 1 }, accent)
    })
    const track = { ...view, x: view.x + view.width + 2, width: 4 }
    this.drawScrollbar(cr, track, offset, this.#lines.length * lineHeight)
  }

  #drawLine(cr: Cairo, line: string, start: number, y: number): void {
    const { text, accent, good, warning, panel } = this.colors
    const { x } = this.#view
    const tone = { $: accent, 'Warning:': warning, 'Done:': good }[line.split(' ', 1)[0] ?? '']
    const style = { ...font, color: tone ?? text, bold: tone !== undefined }
    drawText(cr, line, x, y + 15, style)

    const from = clamp(this.selection.start - start, 0, line.length)
    const to = clamp(this.selection.end - start, 0, line.length)
    if (from === to) return
    const box = { x: x + from * this.#cellWidth, y, width: (to - from) * this.#cellWidth, height: lineHeight }
    fillArea(cr, box, accent)
    this.clipped(cr, box, () => drawText(cr, line, x, y + 15, { ...style, color: panel }))
  }
}
