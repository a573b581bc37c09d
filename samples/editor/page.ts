// Lays the text out with Pango, and draws it.
import type { Rect } from 'gtk-access/gtk3'
import type * as PangoTypes from '../../build/types/gtk3/Pango-1.0'
import { type Cairo, fillArea, PangoCairo, setColor } from '../support/cairo'
import { requireNamespace } from '../support/gi'
import type { Format, RichText } from './document'

const Pango = requireNamespace<typeof PangoTypes>('Pango', '1.0')

export type Layout = PangoTypes.Layout

const margin = 40
const scale = 1024

const escapeMarkup = (text: string): string =>
  text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/(?![\n\t])\p{Cc}/gu, '\ufffd')

function markupFor(text: string, { heading, bold, italic, uri }: Format, isSelected: boolean): string {
  const attributes = [
    heading && 'size="xx-large"',
    (bold || heading) && 'weight="bold"',
    italic && 'style="italic"',
    uri && 'underline="single" foreground="#1a5fb4"',
    isSelected && 'background="#c3dafa"',
  ]
  return `<span ${attributes.filter(Boolean).join(' ')}>${escapeMarkup(text)}</span>`
}

export class Page {
  /** Where the layout is drawn, which moves up as the page scrolls. */
  readonly origin = { x: margin, y: margin }
  #height = 0

  constructor(
    readonly layout: Layout,
    private readonly document: RichText,
  ) {
    layout.setFontDescription(Pango.FontDescription.fromString('Serif 12'))
    layout.setWrap(Pango.WrapMode.WORD_CHAR)
    layout.setSpacing(5 * scale)
    this.update()
  }

  resize(width: number, height: number): void {
    this.layout.setWidth(Math.max(1, width - 2 * margin) * scale)
    this.#height = height
  }

  update(): void {
    const { text, runs, selection } = this.document
    const pieces = runs.flatMap(({ start, end, format }) => {
      const cuts = [
        start,
        ...[selection.start, selection.end].map((at) => Math.max(start, Math.min(end, at))),
        end,
      ]
      return [0, 1, 2].map((piece) =>
        markupFor(text.slice(cuts[piece], cuts[piece + 1]), format, piece === 1),
      )
    })
    this.layout.setMarkup(pieces.join(''), -1)
  }

  /** Pango counts UTF-8 bytes. */
  #caretAt(index: number): Rect {
    const { x, y, height } = this.layout.indexToPos(Buffer.byteLength(this.document.text.slice(0, index)))
    return { x: this.origin.x + x / scale, y: this.origin.y + y / scale, width: 1.5, height: height / scale }
  }

  indexAt(x: number, y: number): number {
    const toUnits = (pixels: number): number => Math.round(pixels * scale)
    const [, byte, trailing] = this.layout.xyToIndex(toUnits(x - this.origin.x), toUnits(y - this.origin.y))
    const { text } = this.document
    const index = Buffer.from(text).subarray(0, byte).toString().length
    return index + [...text.slice(index, index + 2 * trailing)].slice(0, trailing).join('').length
  }

  /** Where a vertical or Home or End key takes the caret. */
  indexAfterKey(name: string): number | undefined {
    const { x, y, height } = this.#caretAt(this.document.caret)
    const middle = y + height / 2
    const points: Record<string, [number, number] | undefined> = {
      Up: [x, y - 12],
      Down: [x, y + height + 12],
      Home: [0, middle],
      End: [100_000, middle],
    }
    const point = points[name]
    return point && this.indexAt(...point)
  }

  reveal(index: number): void {
    const { y, height } = this.#caretAt(index)
    if (y < margin) this.origin.y = Math.min(margin, this.origin.y + margin - y)
    else if (this.#height > 0) this.origin.y -= Math.max(0, y + height + margin - this.#height)
  }

  draw(cr: Cairo, hasFocus: boolean): void {
    setColor(cr, 0xffffff)
    cr.paint()
    setColor(cr, 0x241f31)
    cr.moveTo(this.origin.x, this.origin.y)
    PangoCairo.showLayout(cr, this.layout)
    cr.newPath()
    if (hasFocus) fillArea(cr, this.#caretAt(this.document.caret), 0x1c71d8)
  }
}
