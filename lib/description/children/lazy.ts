import { haveSameShape } from '../capabilities'
import { type AccessibleNode, type AnyDescription, placeholder } from '../node'
import { isObject, maxInt } from '../../common/rules'
import type { Key, LazyChildren } from '../types/description'
import { Children } from './base'
import { LiveSet } from './live-set'
import { announceMoves, type Move } from './moves'

/** Children given as `{ count, at }`. */
export class LazyParts extends Children {
  readonly isLazy = true
  readonly #live = new LiveSet<number>()
  #lastCount: number

  constructor(node: AccessibleNode) {
    super(node)
    this.#lastCount = this.count()
    this.start()
  }

  get #source(): Partial<LazyChildren<unknown>> {
    return (this.node.description.children ?? {}) as Partial<LazyChildren<unknown>>
  }

  #describe(index: number): AnyDescription {
    return this.node.admit(this.node.read('children.at', this.#source.at, index) ?? placeholder)
  }

  count(): number {
    return Math.min(maxInt, this.node.read('children.count', this.#source.count) ?? 0)
  }

  at(index: number): AccessibleNode | undefined {
    if (index < 0 || index >= this.count()) return undefined
    const known = this.#live.get(index)
    if (known) this.use(known)
    return this.#live.get(index) ?? this.#make(index)
  }

  #make(index: number): AccessibleNode {
    const part = this.node.createChild({ kind: 'child', index }, this.#describe(index))
    this.#live.add(index, part)
    this.adopt(part)
    return part
  }

  peek(index: number): AnyDescription | undefined {
    return index >= 0 && index < this.count() ? this.#describe(index) : undefined
  }

  override skim(index: number): AnyDescription | undefined {
    const { node } = this
    const part: unknown = node.guard('children.at()', () => this.#source.at?.call(node.tree.owner, index))
    return isObject(part) ? node.admit(part) : undefined
  }

  made(): AccessibleNode[] {
    return this.#live.all()
  }

  override atPoint(x: number, y: number): AccessibleNode | undefined {
    const { indexAt } = this.#source
    return indexAt ? this.at(this.node.read('children.indexAt', indexAt, x, y) ?? -1) : super.atPoint(x, y)
  }

  /** Finds where each part is now, and gives it its new description. */
  #follow(parts: AccessibleNode[], count: number, displaced?: AccessibleNode): Move[] {
    const described = new Map<number, AnyDescription>()
    const seenKeys = new Map<Key | undefined, number>()
    const look = (index: number | undefined): AnyDescription | undefined => {
      if (index === undefined || index < 0 || index >= count) return undefined
      if (!described.has(index)) described.set(index, this.#describe(index))
      seenKeys.set(described.get(index)?.key, index)
      return described.get(index)
    }
    for (const part of parts) look(this.indexOf(part))

    const taken = new Set<number>()
    const { indexOf } = this.#source
    const candidates = function* (
      this: LazyParts,
      from: number,
      key: Key | undefined,
    ): Generator<number | undefined> {
      yield from
      if (key === undefined) return
      if (indexOf) yield this.node.read('children.indexOf', indexOf, key)
      // Without indexOf: shifted by one insertion or removal, or swapped with a place already seen.
      else yield* [from + count - this.#lastCount, seenKeys.get(key), from - 1, from + 1]
    }
    return parts.map((child) => {
      const from = this.indexOf(child)
      for (const to of candidates.call(this, from, child.description.key)) {
        const description = look(to)
        if (to === undefined || !description || taken.has(to) || description.key !== child.description.key)
          continue
        if (child === displaced || !haveSameShape(child.description, description)) break
        if (count !== this.#lastCount && this.wasReplaced(child, description)) break
        taken.add(to)
        Object.assign(child, { description, place: { kind: 'child', index: to } })
        return { child, from, to }
      }
      return { child, from, to: -1 }
    })
  }

  #refile(moves: readonly Move[]): void {
    for (const { child, from } of moves) this.#live.remove(from, child)
    for (const { child, to } of moves) if (to >= 0) this.#live.add(to, child)
  }

  protected locate(part: AccessibleNode): void {
    for (const move of this.#follow([part], this.count())) {
      const rival = this.#live.get(move.to)
      const isTaken = rival && rival !== part && (this.isWatched(rival) || part.description.key === undefined)
      if (move.to < 0 || isTaken) part.retire()
      else this.#refile([move])
    }
  }

  protected refreshParts(): void {
    const [count, watched] = [this.count(), this.watched()]
    const displaced = this.displaced()
    if (watched.length === 0 && count === this.#lastCount) return
    const moves = this.#follow(watched, count, displaced).sort((a, b) => a.from - b.from)
    const survivors = moves.filter(({ to }) => to >= 0).map(({ child }) => child)
    const counts = { from: this.#lastCount, to: count }
    this.#lastCount = count
    if (counts.from !== count || moves.some(({ from, to }) => from !== to)) {
      this.#refile(moves)
      // A part made since the last refresh may lie beyond the count that clients were told of.
      announceMoves(
        this.node,
        moves.filter(({ from }) => from < counts.from),
        [],
        counts,
      )
      for (const { child, to } of moves) if (to < 0) child.retire()
    }
    for (const part of survivors) part.refresh()
  }
}
