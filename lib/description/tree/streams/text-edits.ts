// Joins a run of edits to a text into the fewest that have the same result.
import { indexOfCodePoint } from '../../../common/code-points'
import type { Change } from '../host'

export type TextChange = Extract<Change, { text: string }>

/** A text with its length in code points. */
interface Piece {
  text: string
  length: number
}

/** What one stretch of the text held, and what it holds now. `offset` is in the present text. */
interface Replacement {
  offset: number
  removed: Piece
  inserted: Piece
}

const nothing: Piece = { text: '', length: 0 }

const join = (...pieces: Piece[]): Piece =>
  pieces.reduce((all, next) => ({ text: all.text + next.text, length: all.length + next.length }), nothing)

function slice(piece: Piece, from: number, to = piece.length): Piece {
  const { text, length } = piece
  const [start, end] = [Math.max(0, from), Math.min(length, to)]
  if (end <= start) return nothing
  if (end - start === length) return piece
  const toIndex = (offset: number): number =>
    text.length === length ? offset : indexOfCodePoint(text, offset)
  return { text: text.slice(toIndex(start), toIndex(end)), length: end - start }
}

const endOf = ({ offset, inserted }: Replacement): number => offset + inserted.length

/** Past either limit the edits must be sent, so that neither time nor memory grows with their number. */
const maxReplacements = 256
const maxLength = 2 ** 21

/** This many are sent as they were made. One key can make them, and Orca speaks a completion by how they are split. */
const maxUnjoined = 4

export class TextEdits {
  /** Undefined once there are too many. */
  #unjoined: TextChange[] | undefined = []
  /** In order, with unchanged text between any two. */
  #replacements: Replacement[] = []

  get isFull(): boolean {
    const all = this.#replacements
    return (
      all.length > maxReplacements ||
      all.some(({ removed, inserted }) => removed.length + inserted.length > maxLength)
    )
  }

  add(change: TextChange): void {
    if (this.#unjoined && this.#unjoined.push(change) > maxUnjoined) this.#unjoined = undefined
    const { type, offset, length, text } = change
    const [gone, come] = type === 'text-removed' ? [{ text, length }, nothing] : [nothing, { text, length }]
    const end = offset + gone.length
    const all = this.#replacements
    const touched = all.filter((each) => endOf(each) >= offset && each.offset <= end)
    // What an earlier edit inserted was never sent, so only the text between those counts as removed.
    let [removed, at] = [nothing, offset]
    for (const each of touched) {
      removed = join(removed, slice(gone, at - offset, each.offset - offset), each.removed)
      at = endOf(each)
    }
    const [first, last] = [touched[0], touched.at(-1)]
    const joined = {
      offset: Math.min(offset, first?.offset ?? offset),
      removed: join(removed, slice(gone, at - offset)),
      inserted: join(
        first ? slice(first.inserted, 0, offset - first.offset) : nothing,
        come,
        last ? slice(last.inserted, end - last.offset) : nothing,
      ),
    }
    const [before, after] = [
      all.filter((each) => endOf(each) < offset),
      all.filter((each) => each.offset > end),
    ]
    for (const each of after) each.offset += come.length - gone.length
    this.#replacements = [...before, joined, ...after]
  }

  changes(): TextChange[] {
    if (this.#unjoined) return this.#unjoined
    return this.#replacements
      .filter(({ removed, inserted }) => removed.text !== inserted.text)
      .flatMap(({ offset, removed, inserted }): TextChange[] => [
        { type: 'text-removed', offset, ...removed },
        { type: 'text-inserted', offset, ...inserted },
      ])
      .filter(({ length }) => length > 0)
  }
}
