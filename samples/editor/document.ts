// Formatted text, a caret and a selection, with no toolkit. Positions are string indexes.
import type { TextRange } from 'gtk-access/gtk3'
import { correctionsFor, type Word, wordsIn } from './words'

export interface Format {
  heading?: boolean
  bold?: boolean
  italic?: boolean
  uri?: string
}

export interface Run extends TextRange {
  format: Format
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
  readonly #ignored = new Set<string>()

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

  get mistakes(): Word[] {
    return wordsIn(this.text).filter(
      ({ text }) => correctionsFor(text).length > 0 && !this.#ignored.has(text),
    )
  }

  /** The letters of the caret's word that come before it. */
  get prefix(): string {
    const word = wordsIn(this.text).find(({ start, end }) => start < this.caret && this.caret <= end)
    return this.text.slice(word?.start ?? this.caret, this.caret)
  }

  ignore(word: string): void {
    this.#ignored.add(word)
    this.onChange()
  }

  formatAt(index: number): Format {
    return this.#formats[index] ?? {}
  }

  /** New text is formatted like what comes before it, but extends a link only from inside. */
  formatFor(start: number, end: number): Format {
    const before = this.formatAt(Math.max(0, start - 1))
    return { ...before, uri: before.uri === this.formatAt(end).uri ? before.uri : undefined }
  }

  isSelectionIn(style: 'bold' | 'italic'): boolean {
    const { start, end } = this.selection
    return start < end && this.#formats.slice(start, end).every((format) => format[style])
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

  replace(start: number, end: number, text: string): void {
    this.#splice(start, end, text, this.formatFor(start, end))
    this.select(start + text.length, start + text.length)
  }

  toggle(style: 'bold' | 'italic'): boolean {
    const { start, end } = this.selection
    const isOn = !this.isSelectionIn(style)
    this.#formats = this.#formats.map((format, at) =>
      at >= start && at < end ? { ...format, [style]: isOn } : format,
    )
    this.onChange()
    return isOn
  }
}
