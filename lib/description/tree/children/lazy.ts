import type { AnyDescription, Key } from '../../schema/description'
import { haveSameInterfaces } from '../../schema/interfaces'
import type { AccessibleNode } from '../node'
import { lazySourceOf, readIndexOfKey, readLazyChild, readLazyCount, skimLazyChild } from '../reader'
import { Children } from './base'
import { emitMoves, type Move } from './moves'
import { WeakParts } from './watched'

/** Children given as `{ count, at }`. Each is made when it is asked for, and lives only while something holds it. */
export class LazyParts extends Children {
  readonly isLazy = true
  readonly #parts = new WeakParts<number>()
  #lastCount: number

  constructor(node: AccessibleNode) {
    super(node)
    this.#lastCount = this.count()
    this.start()
  }

  count(): number {
    return readLazyCount(this.node)
  }

  at(index: number): AccessibleNode | undefined {
    if (index < 0 || index >= this.count()) return undefined
    const known = this.#parts.get(index)
    if (known) this.use(known)
    return this.#parts.get(index) ?? this.#make(index)
  }

  #make(index: number): AccessibleNode {
    const part = this.node.createChild({ kind: 'child', index }, readLazyChild(this.node, index))
    this.#parts.add(index, part)
    this.watchNewPart(part)
    return part
  }

  peek(index: number): AnyDescription | undefined {
    return index >= 0 && index < this.count() ? readLazyChild(this.node, index) : undefined
  }

  override skim(index: number): AnyDescription | undefined {
    return skimLazyChild(this.node, index)
  }

  made(): AccessibleNode[] {
    return this.#parts.all()
  }

  override atPoint(x: number, y: number): AccessibleNode | undefined {
    const { indexAt } = lazySourceOf(this.node)
    return indexAt ? this.at(this.node.read('children.indexAt', indexAt, x, y) ?? -1) : super.atPoint(x, y)
  }

  /** Finds where each part is now, and gives it its new description. */
  #findMoves(parts: AccessibleNode[], count: number, displaced?: AccessibleNode): Move[] {
    const described = new Map<number, AnyDescription>()
    const seenKeys = new Map<Key | undefined, number>()
    const look = (index: number | undefined): AnyDescription | undefined => {
      if (index === undefined || index < 0 || index >= count) return undefined
      if (!described.has(index)) described.set(index, readLazyChild(this.node, index))
      seenKeys.set(described.get(index)?.key, index)
      return described.get(index)
    }
    for (const part of parts) look(this.indexOf(part))

    const taken = new Set<number>()
    const { node } = this
    const growth = count - this.#lastCount
    function* candidates(from: number, key: Key | undefined): Generator<number | undefined> {
      yield from
      if (key === undefined) return
      if (lazySourceOf(node).indexOf) yield readIndexOfKey(node, key)
      // With no `indexOf`, guess: the part was shifted by an insertion or removal, or swapped with a place already read.
      else yield* [from + growth, seenKeys.get(key), from - 1, from + 1]
    }
    return parts.map((child) => {
      const from = this.indexOf(child)
      for (const to of candidates(from, child.description.key)) {
        const description = look(to)
        if (to === undefined || !description || taken.has(to) || description.key !== child.description.key)
          continue
        if (child === displaced || !haveSameInterfaces(child.description, description)) break
        if (count !== this.#lastCount && this.wasReplaced(child, description)) break
        taken.add(to)
        Object.assign(child, { description, place: { kind: 'child', index: to } })
        return { child, from, to }
      }
      return { child, from, to: -1 }
    })
  }

  #reindex(moves: readonly Move[]): void {
    for (const { child, from } of moves) this.#parts.remove(from, child)
    for (const { child, to } of moves) if (to >= 0) this.#parts.add(to, child)
  }

  protected locate(part: AccessibleNode): void {
    for (const move of this.#findMoves([part], this.count())) {
      const occupant = this.#parts.get(move.to)
      const isTaken =
        occupant && occupant !== part && (this.isWatched(occupant) || part.description.key === undefined)
      if (move.to < 0 || isTaken) part.retire()
      else this.#reindex([move])
    }
  }

  protected refreshParts(): void {
    const [count, watched] = [this.count(), this.watched()]
    const displaced = this.findDisplaced()
    if (watched.length === 0 && count === this.#lastCount) return
    const moves = this.#findMoves(watched, count, displaced).sort((a, b) => a.from - b.from)
    const survivors = moves.filter(({ to }) => to >= 0).map(({ child }) => child)
    const counts = { from: this.#lastCount, to: count }
    this.#lastCount = count
    if (counts.from !== count || moves.some(({ from, to }) => from !== to)) {
      this.#reindex(moves)
      // A part made since the last refresh may lie beyond the count that clients know.
      const known = moves.filter(({ from }) => from < counts.from)
      emitMoves(this.node, known, new Map(), counts)
      for (const { child, to } of moves) if (to < 0) child.retire()
    }
    for (const part of survivors) part.refresh()
  }
}
