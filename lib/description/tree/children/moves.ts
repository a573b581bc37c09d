// Works out how parts moved between two refreshes: the events for a list, and the new places of a table's cells.
import type { AnyDescription, Key } from '../../schema/description'
import type { CellPosition } from '../../schema/table'
import type { AccessibleNode } from '../node'
import { type Axis, keyOf, lineOf, type Place } from '../places'
import { bisect } from './index-list'
import { offerOf } from './offered'

/** A child that existed before a change. `to` is -1 if it has gone. A listed one may never have been made. */
export interface Move<Child = AccessibleNode> {
  child: Child
  from: number
  to: number
}

/** One summary event is sent if more listed children than this come or go. */
const maxEvents = 100
/** The same for lazy children that no client has seen, each of which would be made only for its event. */
const maxUnseen = 10

/** Marks the longest run of moves that kept their order, which need no events. */
function keptInOrder(moves: readonly Omit<Move, 'child'>[]): Uint8Array {
  const tails: number[] = []
  const predecessors = new Int32Array(moves.length)
  const endOf = (length: number): number => moves[tails[length] ?? 0]?.to ?? 0
  moves.forEach(({ to }, at) => {
    if (to < 0) return
    const isInOrder = tails.length > 0 && endOf(tails.length - 1) < to
    const length = isInOrder ? tails.length : bisect(tails.length, (each) => endOf(each) < to)
    predecessors[at] = tails[length - 1] ?? -1
    tails[length] = at
  })
  const kept = new Uint8Array(moves.length)
  for (let at = tails.at(-1) ?? -1; at >= 0; at = predecessors[at] ?? -1) kept[at] = 1
  return kept
}

type Slots = Map<number, AccessibleNode | undefined>

/** Marks `wanted` more indexes, from the end of a gap backwards. */
function claim(slots: Slots, gapEnd: number, wanted: number): void {
  for (let index = gapEnd - 1; wanted > 0; index--) {
    if (slots.has(index)) continue
    slots.set(index, undefined)
    wanted--
  }
}

/**
 * Adds the lazy children that no client has seen to `removed` and `added`, going by how each gap between the children
 * that stayed has changed in length. False if there are too many.
 */
function inferUnseen(anchors: readonly Omit<Move, 'child'>[], removed: Slots, added: Slots): boolean {
  const within = (slots: Slots, start: number, end: number): number =>
    [...slots.keys()].filter((index) => index > start && index < end).length
  let previous = { from: -1, to: -1 }
  let unseen = 0
  for (const anchor of anchors) {
    const before = anchor.from - previous.from - within(removed, previous.from, anchor.from)
    const after = anchor.to - previous.to - within(added, previous.to, anchor.to)
    unseen += Math.abs(after - before)
    if (unseen > maxUnseen) return false
    claim(removed, anchor.from, before - after)
    claim(added, anchor.to, after - before)
    previous = anchor
  }
  return true
}

/**
 * Sends the fewest removals and additions that turn the old children into the new, in an order that a client
 * can apply one by one, and retires those that have gone. `moves` are in their old order.
 */
export function emitMoves(
  parent: AccessibleNode,
  moves: readonly Move<AccessibleNode | undefined>[],
  newcomers: Slots,
  lazyCounts?: { from: number; to: number },
): void {
  const kept = keptInOrder(moves)
  const displaced = moves.filter((_, at) => !kept[at])
  const removed: Slots = new Map(displaced.map(({ from, child }) => [from, child]))
  const added: Slots = new Map(newcomers)
  for (const { to, child } of displaced) if (to >= 0) added.set(to, child)
  // A client that keeps a copy of the children removes one by its object, and not by its index.
  const isUnnamed = (): boolean => displaced.some(({ child }) => !child) && !offerOf(parent)

  if (lazyCounts && !inferUnseen([...moves.filter((_, at) => kept[at]), lazyCounts], removed, added)) {
    parent.notify({ type: 'children-reset' })
  } else if (!lazyCounts && (removed.size + added.size > maxEvents || isUnnamed())) {
    const sample = parent.children?.at(0) ?? displaced.find(({ child }) => child)?.child
    parent.notify({ type: 'children-reset', sample })
  } else {
    for (const [index, child] of [...removed].sort(([a], [b]) => b - a))
      parent.notify({ type: 'child-removed', index, child })
    for (const [index, child] of [...added].sort(([a], [b]) => a - b))
      parent.notify({ type: 'child-added', index, child })
  }
  for (const { to, child } of displaced) if (to < 0) child?.retire()
}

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

/**
 * Finds where a table's keyed cells and headers have gone, when the author has not said what moved. Each place is read
 * once, and claimed by one part at most.
 */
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

  /** Each moved part's new place, or undefined if it has gone. `sizeFor` gives the table size that a part last saw. */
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
