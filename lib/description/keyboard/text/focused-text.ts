import type { TextDescription, TextRange } from '../../schema/text'
import { readCaret, readText, readTextSelections } from '../../tree/readings'
import { isPassword } from '../../tree/text/model'
import type { Item } from '../item'
import { focusChain, type KeyTarget, KeyTree } from '../key-tree'

/** The described text that has the focus, as an Edit menu needs it. Indexes are JavaScript's. */
export class FocusedText {
  readonly #source: TextDescription<unknown>

  /** `finish` emits the events for what has changed, and redraws. */
  constructor(
    private readonly item: Item,
    private readonly finish: () => void,
  ) {
    this.#source = item.description.text as TextDescription<unknown>
  }

  /** A string that identifies this part within its widget. */
  get place(): string {
    return JSON.stringify(this.item.path)
  }

  get isWritable(): boolean {
    return this.#source.replace !== undefined && !this.item.state('readonly')
  }

  get isSecret(): boolean {
    return isPassword(this.item.node)
  }

  /** A text that reports its edits may be too large to read, so it is assumed not to be empty. */
  get hasTextToSelect(): boolean {
    const { setSelections, reportsEdits } = this.#source
    return setSelections !== undefined && (reportsEdits === true || this.read() !== '')
  }

  read(): string {
    return readText(this.item.node) ?? ''
  }

  caret(): number | undefined {
    return readCaret(this.item.node)
  }

  /** The selected ranges in order, with none empty and none overlapping. They may end beyond the text. */
  selections(): TextRange[] {
    const ranges = readTextSelections(this.item.node)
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

/** The innermost text on the way to the focus, unless it is disabled or hidden. */
export function focusedTextOf(target: KeyTarget): FocusedText | undefined {
  const keyTree = new KeyTree(target)
  const item = focusChain(keyTree).findLast(({ description }) => description.text)
  if (!item?.lineage.every(({ isUsable }) => isUsable)) return undefined
  return new FocusedText(item, () => keyTree.flush())
}
