// Finds where a table's keyed cells and headers have gone, when the author has not said what moved.
import type { AnyDescription, Key } from '../../schema/description'
import type { CellPosition } from '../../schema/table'
import type { AccessibleNode } from '../node'
import { type Axis, keyOf, lineOf, type Place } from '../places'

/** How many lines each way are searched for a part that is in none of the likely places. */
const reach = 100
/** How many places are read in all for such searches. */
const maxSearched = 4000

export type Size = Record<Axis, number>
type Shift = [rows: number, columns: number]

function shifted(place: Place, rows: number, columns: number): Place {
  if (place.kind === 'cell') return { kind: 'cell', row: place.row + rows, column: place.column + columns }
  if (place.kind === 'row-header') return { ...place, index: place.index + rows }
  return place.kind === 'column-header' ? { ...place, index: place.index + columns } : place
}

/** One search of a table, in which each place is read once and goes to one part. */
export class KeySearch {
  readonly #described = new Map<string, AnyDescription | undefined>()
  readonly #taken = new Set<string>()
  /** How far the last part that was found had moved. The rest of its row will have done the same. */
  #lastShift: Shift = [0, 0]
  #searched = 0

  constructor(
    private readonly read: (place: Place) => AnyDescription | undefined,
    private readonly size: Size,
    private readonly active: CellPosition | undefined,
  ) {}

  describe(place: Place): AnyDescription | undefined {
    const key = keyOf(place)
    if (!this.#described.has(key)) this.#described.set(key, this.read(place))
    return this.#described.get(key)
  }

  #claim(place: Place, key: Key | undefined): boolean {
    if (this.#taken.has(keyOf(place)) || this.describe(place)?.key !== key) return false
    this.#taken.add(keyOf(place))
    return true
  }

  *#shifts(place: Place, before: Size): Generator<Shift> {
    const [rows, columns] = [this.size.row - before.row, this.size.column - before.column]
    const row = lineOf(place, 'row')
    yield [rows, 0]
    yield [0, columns]
    yield [rows, columns]
    yield this.#lastShift
    // A sort may have reversed the rows, or taken the active cell along.
    yield [this.size.row - 1 - 2 * row, 0]
    if (this.active) yield [this.active.row - row, 0]
    for (let step = 1; step <= reach && this.#searched < maxSearched; step++) {
      const known = this.#described.size
      for (const by of [step, -step]) {
        yield [by, 0]
        yield [rows + by, 0]
        yield [0, by]
      }
      this.#searched += this.#described.size - known
    }
  }

  /** The place of each part that has moved, or undefined for one that has gone. `sizeFor` gives the size that a part last saw. */
  findMoves(
    parts: AccessibleNode[],
    sizeFor: (part: AccessibleNode) => Size,
  ): Map<AccessibleNode, Place | undefined> {
    const moves = new Map<AccessibleNode, Place | undefined>()
    for (const part of parts.filter(({ place, description }) => !this.#claim(place, description.key))) {
      moves.set(part, undefined)
      for (const shift of this.#shifts(part.place, sizeFor(part))) {
        const place = shifted(part.place, ...shift)
        if (!this.#claim(place, part.description.key)) continue
        this.#lastShift = shift
        moves.set(part, place)
        break
      }
    }
    return moves
  }
}
