import type { TextDescription, TextRange } from '../schema/text'
import { isPassword } from '../tree/text/model'
import type { Item } from './item'

/** The described text that has the focus, as an Edit menu needs it. Indexes are JavaScript's. */
export class FocusedText {
  readonly #source: TextDescription<unknown>

  /** `finish` tells clients what has changed, and redraws. */
  constructor(
    private readonly item: Item,
    private readonly finish: () => void,
  ) {
    this.#source = item.description.text as TextDescription<unknown>
  }

  /** Tells one part of a widget from another. */
  get place(): string {
    return JSON.stringify(this.item.path)
  }

  get isWritable(): boolean {
    return this.#source.replace !== undefined && !this.item.state('readonly')
  }

  get isSecret(): boolean {
    return isPassword(this.item.node)
  }

  /** A text that reports its edits may be too large to read for this. */
  get hasTextToSelect(): boolean {
    const { setSelections, reportsEdits } = this.#source
    return setSelections !== undefined && (reportsEdits === true || this.read() !== '')
  }

  read(): string {
    return this.item.node.read('text.get', this.#source.get) ?? ''
  }

  caret(): number | undefined {
    const index = this.item.node.read('text.caret', this.#source.caret) ?? -1
    return index < 0 ? undefined : index
  }

  /** In order, with none empty and none overlapping. They may end beyond the text. */
  selections(): TextRange[] {
    const given = this.item.node.read('text.selections', this.#source.selections) ?? []
    const ranges = given
      .map(({ start, end }) => ({ start: Math.min(start, end), end: Math.max(start, end) }))
      .sort((a, b) => a.start - b.start)
    let reached = 0
    return ranges.flatMap(({ start, end }) => {
      const from = Math.max(start, reached)
      reached = Math.max(reached, end)
      return from < end ? { start: from, end } : []
    })
  }

  selectAll(): void {
    this.item.node.run('text.setSelections', this.#source.setSelections, [
      { start: 0, end: this.read().length },
    ])
    this.finish()
  }

  /** Makes each replacement in turn until one is refused, and leaves the caret after the last. */
  replace(edits: readonly (TextRange & { text: string })[]): void {
    const { node } = this.item
    const { replace, setSelections, setCaret } = this.#source
    const isDone = edits.every(({ start, end, text }) => node.run('text.replace', replace, start, end, text))
    const last = edits.at(-1)
    if (isDone && last) {
      if (this.selections().length > 0) node.run('text.setSelections', setSelections, [])
      // The author may have kept only some of the text.
      node.run('text.setCaret', setCaret, Math.min(last.start + last.text.length, this.read().length))
    }
    this.finish()
  }
}
