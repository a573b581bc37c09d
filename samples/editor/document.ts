// Formatted text, a caret and a selection, with no toolkit. Positions are string indexes.
import type { TextRange } from 'gtk-access/gtk3'

export interface Format {
  heading?: boolean
  bold?: boolean
  italic?: boolean
  uri?: string
}

export interface Run extends TextRange {
  format: Format
}

const segmenters = {
  grapheme: new Intl.Segmenter(undefined, { granularity: 'grapheme' }),
  word: new Intl.Segmenter(undefined, { granularity: 'word' }),
}

const keyOf = ({ heading, bold, italic, uri }: Format = {}): string =>
  JSON.stringify([!heading, !bold, !italic, uri])

export class RichText {
  text = ''
  caret = 0
  /** The selection's other end. */
  anchor = 0
  /** One for each index of the text. */
  #formats: Format[] = []

  constructor(
    pieces: [text: string, format?: Format][],
    private readonly onChange: () => void,
  ) {
    for (const [text, format = {}] of pieces) this.#splice(this.text.length, this.text.length, text, format)
  }

  get selection(): TextRange {
    return { start: Math.min(this.anchor, this.caret), end: Math.max(this.anchor, this.caret) }
  }

  /** The longest stretches that have one format. */
  get runs(): Run[] {
    const runs: Run[] = []
    for (const [index, format] of this.#formats.entries()) {
      const last = runs.at(-1)
      if (last && (last.format === format || keyOf(last.format) === keyOf(format))) last.end++
      else runs.push({ start: index, end: index + 1, format })
    }
    return runs
  }

  uriAt(index: number): string | undefined {
    return this.#formats[index]?.uri
  }

  #splice(start: number, end: number, text: string, format: Format): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end)
    this.#formats = this.#formats
      .slice(0, start)
      .concat(Array<Format>(text.length).fill(format), this.#formats.slice(end))
  }

  select(anchor: number, caret: number): void {
    Object.assign(this, { anchor, caret })
    this.onChange()
  }

  /** New text is formatted like what comes before it, but extends a link only from inside. */
  replace(start: number, end: number, text: string): void {
    const before = this.#formats[Math.max(0, start - 1)]
    this.#splice(start, end, text, {
      ...before,
      uri: before?.uri === this.uriAt(end) ? before?.uri : undefined,
    })
    this.select(start + text.length, start + text.length)
  }

  toggle(style: 'bold' | 'italic'): boolean {
    const { start, end } = this.selection
    const isOn = !this.#formats.slice(start, end).every((format) => format[style])
    this.#formats = this.#formats.map((format, at) =>
      at >= start && at < end ? { ...format, [style]: isOn } : format,
    )
    this.onChange()
    return isOn
  }

  /** The start of the next or previous character or word, from the caret. */
  neighbour(unit: keyof typeof segmenters, direction: number): number {
    const starts = [...segmenters[unit].segment(this.text)]
      .filter(({ isWordLike }) => isWordLike ?? true)
      .map(({ index }) => index)
    if (direction < 0) return starts.findLast((start) => start < this.caret) ?? 0
    return starts.find((start) => start > this.caret) ?? this.text.length
  }
}
