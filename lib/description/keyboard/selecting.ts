// Selection among the stops of a list or tree. Each parent's `selection` holds its own children.
import { same } from '../readings'
import type { Item } from './item'
import { costOf, maxLooks } from './search'
import type { Stops } from './stops'

/** A range builds an array of every index, so it is refused beyond this. */
export const maxRange = 2 ** 20

export function indexesFrom(a: number, b: number): number[] {
  const [low, high] = [Math.min(a, b), Math.max(a, b)]
  const indexes = new Array<number>(high - low + 1)
  for (let index = low; index <= high; index++) indexes[index - low] = index
  return indexes
}

export const selectionOf = ({ node, description }: Item): readonly number[] =>
  node.read('selection.get', description.selection?.get) ?? []

export const setSelectionOf = ({ node, description }: Item, indexes: number[]): boolean =>
  node.run('selection.set', description.selection?.set, indexes)

export const isMultiple = ({ node, description }: Item): boolean =>
  node.read('selection.multiple', description.selection?.multiple) ?? false

export const toggled = (indexes: readonly number[], index: number): number[] =>
  indexes.includes(index) ? indexes.filter((other) => other !== index) : joined(indexes, [index])

/** `more` must be in order. The result is too. */
export function joined(indexes: readonly number[], more: number[]): number[] {
  const [low = 0, high = -1] = [more[0], more.at(-1)]
  const inMore = more.length === high - low + 1 ? undefined : new Set(more)
  const others = indexes.filter((index) => (inMore ? !inMore.has(index) : index < low || index > high))
  return others.length === 0 ? more : others.concat(more).sort((a, b) => a - b)
}

function comesBefore(a: Item, b: Item): boolean {
  const [left, right] = [a.lineage, b.lineage]
  const fork = left.findIndex((item, depth) => item !== right[depth])
  return fork < 0 || (left[fork]?.index ?? 0) < (right[fork]?.index ?? -1)
}

export class Selecting {
  constructor(private readonly stops: Stops) {}

  /** The parts from the container down to the focus that may hold a selection. */
  get #holders(): Item[] {
    const { container, current } = this.stops
    const lineage = current?.parent?.lineage ?? [container]
    return lineage.slice(lineage.indexOf(container)).filter(({ description }) => description.selection?.set)
  }

  get isPossible(): boolean {
    return this.#holders.length > 0
  }

  get isMultiple(): boolean {
    return this.#holders.some(isMultiple)
  }

  /** Selects one part in place of what was. */
  only(item: Item): void {
    const { parent, index } = item
    if (!parent?.description.selection?.set || !this.stops.has(item)) return
    const { press, container } = this.stops
    const last = press.before.anchor && container.find(press.before.anchor)?.parent
    for (const holder of new Set([...this.#holders, last])) {
      const isOther = holder && holder !== parent && holder.lineage.includes(container)
      if (isOther && selectionOf(holder).length > 0) setSelectionOf(holder, [])
    }
    if (!same(selectionOf(parent), [index])) setSelectionOf(parent, [index])
    press.after.anchor = item.path
  }

  toggle(item: Item): void {
    if (!item.parent || !this.stops.has(item)) return
    const selected = selectionOf(item.parent)
    if (!selected.includes(item.index)) this.stops.press.after.anchor = item.path
    setSelectionOf(item.parent, toggled(selected, item.index))
  }

  /** Adds the stops from the one that was last selected to this. */
  fromAnchor(item: Item): void {
    const { press, container } = this.stops
    const remembered = press.before.anchor && container.find(press.before.anchor)
    const isSound =
      remembered?.parent?.lineage.includes(container) &&
      selectionOf(remembered.parent).includes(remembered.index)
    // The pointer may have selected since.
    const anchor = isSound ? remembered : item.parent?.child(selectionOf(item.parent).at(-1) ?? -1)
    this.range(anchor ?? item, item)
  }

  range(a: Item, b: Item): void {
    const [from, to] = comesBefore(a, b) ? [a, b] : [b, a]
    for (const [parent, indexes] of this.#between(from, to))
      setSelectionOf(parent, joined(selectionOf(parent), indexes))
  }

  all(): void {
    const [first, last] = [this.stops.end(-1), this.stops.end(1)]
    if (first && last) this.range(first, last)
  }

  /** Lazy siblings beyond the bound on work are taken unseen, so they may include disabled ones. */
  #between(from: Item, to: Item): Map<Item, number[]> {
    const found = new Map<Item, number[]>()
    const toward = to.lineage
    let work = 0
    for (let item: Item | undefined = from; item?.parent; item = this.stops.beside(item, 1)) {
      const parent: Item = item.parent
      const indexes = found.get(parent) ?? []
      const last: number = toward.find((each) => each.parent === parent)?.index ?? parent.count - 1
      if (parent.isLazy && work + last - item.index > maxLooks && last > item.index) {
        if (last - item.index >= maxRange) return new Map()
        const rest = indexesFrom(item.index, last)
        found.set(parent, indexes.length > 0 ? indexes.concat(rest) : rest)
        item = parent.child(last) ?? item
      } else if (this.stops.has(item)) {
        indexes.push(item.index)
        found.set(parent, indexes)
      }
      work += costOf(item)
      if (item === to || work > 2 * maxLooks) break
    }
    return found
  }
}
