// Lays the text out with Pango, and draws it.
import type { Rect, TextRange } from 'gtk-access/gtk3'
import type * as PangoTypes from '../../build/types/gtk3/Pango-1.0'
import { type Cairo, fillArea, PangoCairo, roundedPath, setColor } from '../support/cairo'
import { requireNamespace } from '../support/gi'
import type { Format, RichText } from './document'

const Pango = requireNamespace<typeof PangoTypes>('Pango', '1.0')

export type Layout = PangoTypes.Layout

const margin = 40
const scale = 1024

const escapeMarkup = (text: string): string =>
  text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/(?![\n\t])\p{Cc}/gu, '\ufffd')

function markupFor(
  text: string,
  { heading, bold, italic, uri }: Format,
  ...more: (string | false)[]
): string {
  const attributes = [
    heading && 'size="xx-large"',
    (bold || heading) && 'weight="bold"',
    italic && 'style="italic"',
    uri && 'foreground="#1a5fb4"',
    ...more,
  ]
  return `<span ${attributes.filter(Boolean).join(' ')}>${escapeMarkup(text)}</span>`
}

export class Page {
  /** Where the layout is drawn, which moves up as the page scrolls. */
  readonly origin = { x: margin, y: margin }
  readonly size = { width: 0, height: 0 }
  /** What the input method is composing. It is drawn at the caret, and is no part of the document yet. */
  preedit = { text: '', caret: 0 }
  /** `layout` with the pre-edit in it. */
  #drawn: Layout

  constructor(
    readonly layout: Layout,
    private readonly document: RichText,
  ) {
    layout.setFontDescription(Pango.FontDescription.fromString('Serif 12'))
    layout.setWrap(Pango.WrapMode.WORD_CHAR)
    layout.setSpacing(5 * scale)
    this.#drawn = layout
    this.update()
  }

  resize(width: number, height: number): void {
    Object.assign(this.size, { width, height })
    for (const layout of [this.layout, this.#drawn]) layout.setWidth(Math.max(1, width - 2 * margin) * scale)
  }

  /** The markup of a range, cut wherever the format, the selection or the spelling changes. */
  #markup(from: number, to: number): string {
    const { text, runs, selection, mistakes } = this.document
    const edges = [...runs, selection, ...mistakes].flatMap(({ start, end }) => [start, end])
    const cuts = [...new Set([from, ...edges.filter((at) => at > from && at < to), to])].sort((a, b) => a - b)
    const pieces = cuts.slice(0, -1).map((at, index) => {
      const covers = ({ start, end }: TextRange): boolean => at >= start && at < end
      const format = this.document.formatAt(at)
      const underline = mistakes.some(covers)
        ? 'underline="error" underline_color="#e01b24"'
        : !!format.uri && 'underline="single"'
      return markupFor(
        text.slice(at, cuts[index + 1]),
        format,
        underline,
        covers(selection) && 'background="#c3dafa"',
      )
    })
    return pieces.join('')
  }

  update(): void {
    const { text, caret } = this.document
    this.layout.setMarkup(this.#markup(0, text.length), -1)
    this.#drawn = this.preedit.text ? (this.layout.copy() as Layout) : this.layout
    if (!this.preedit.text) return
    const composed = markupFor(this.preedit.text, this.document.formatFor(caret, caret), 'underline="single"')
    this.#drawn.setMarkup(this.#markup(0, caret) + composed + this.#markup(caret, text.length), -1)
  }

  /** The place of a caret that follows some text. Pango counts UTF-8 bytes. */
  #caretAfter(text: string, layout: Layout): Rect {
    const { x, y, height } = layout.indexToPos(Buffer.byteLength(text))
    return { x: this.origin.x + x / scale, y: this.origin.y + y / scale, width: 1.5, height: height / scale }
  }

  caretAt(index: number): Rect {
    return this.#caretAfter(this.document.text.slice(0, index), this.layout)
  }

  indexAt(x: number, y: number): number {
    const toUnits = (pixels: number): number => Math.round(pixels * scale)
    const [, byte, trailing] = this.layout.xyToIndex(toUnits(x - this.origin.x), toUnits(y - this.origin.y))
    const { text } = this.document
    const index = Buffer.from(text).subarray(0, byte).toString().length
    return index + [...text.slice(index, index + 2 * trailing)].slice(0, trailing).join('').length
  }

  scrollBy(pixels: number): void {
    const highest = this.size.height - margin - this.layout.getPixelSize()[1]
    this.origin.y = Math.min(margin, Math.max(highest, this.origin.y - pixels))
  }

  reveal(index: number): void {
    const { y, height } = this.caretAt(index)
    if (y < margin) this.scrollBy(y - margin)
    else if (this.size.height > 0) this.scrollBy(Math.max(0, y + height + margin - this.size.height))
  }

  draw(cr: Cairo, hasFocus: boolean): void {
    setColor(cr, 0xffffff)
    cr.paint()
    setColor(cr, 0x241f31)
    cr.moveTo(this.origin.x, this.origin.y)
    PangoCairo.showLayout(cr, this.#drawn)
    cr.newPath()
    if (!hasFocus) return
    const { document, preedit } = this
    const beforeCaret = document.text.slice(0, document.caret) + preedit.text.slice(0, preedit.caret)
    fillArea(cr, this.#caretAfter(beforeCaret, this.#drawn), 0x1c71d8)
    roundedPath(cr, { x: 4, y: 4, width: this.size.width - 8, height: this.size.height - 8 }, 6)
    setColor(cr, 0x3584e4)
    cr.setLineWidth(2)
    cr.stroke()
  }
}
