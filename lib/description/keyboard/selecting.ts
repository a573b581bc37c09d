// Selection among the stops of a list or tree. Each parent's `selection` holds its own children.
import { same } from '../tree/readings'
import { anchorAt, follow, identityOf, isSame, newlySelected, type Sequence } from './anchor'
import type { Item } from './item'
import type { Memory } from './pattern'
import { maxLooks } from './search'
import type { Stops } from './stops'

/** A range asks about each part and builds an array of every index, so it is refused beyond this. */
export const maxRange = 2 ** 20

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

const childrenOf = (parent: Item): Sequence => ({
  count: parent.count,
  selected: selectionOf(parent),
  identityAt: (index) => identityOf(parent.skim(index)),
})

type Trail = NonNullable<Memory['anchor']>['trail']

/** The part that a step once led to, wherever it is now. */
function retrace(parent: Item | undefined, { place, identity }: Trail[number]): Item | undefined {
  if (!parent || place.kind !== 'child') return parent?.find([...parent.path, place])
  const isAt = (index: number): boolean =>
    index >= 0 && index < parent.count && isSame(identityOf(parent.skim(index)), identity)
  const likely = [place.index, identity.key === undefined ? -1 : parent.indexOf(identity.key)].find(isAt)
  if (likely !== undefined) return parent.child(likely)
  for (let away = 1; away <= maxLooks; away++) {
    const near = [place.index + away, place.index - away].find(isAt)
    if (near !== undefined) return parent.child(near)
  }
  return parent.child(place.index)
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

  get #anchorParent(): Item | undefined {
    const { press, container } = this.stops
    const parent = press.before.anchor?.trail.reduce(retrace, container.lineage[0])
    return parent?.lineage.includes(container) ? parent : undefined
  }

  /** The part that was last selected, by a key or otherwise. */
  get #anchor(): Item | undefined {
    const [{ anchor }, parent] = [this.stops.press.before, this.#anchorParent]
    if (!anchor || !parent) return undefined
    const now = childrenOf(parent)
    return parent.child(newlySelected(now, anchor) ?? follow(now, anchor) ?? -1)
  }

  /** Call it after the selection has been set, so that only the changes of others show as such. */
  #setAnchor(item: Item | undefined): void {
    const { after } = this.stops.press
    if (!item?.parent) return void (after.anchor = undefined)
    const trail = item.parent.lineage
      .slice(1)
      .map((each) => ({ place: each.node.place, identity: identityOf(each) }))
    after.anchor = { ...anchorAt(childrenOf(item.parent), item.index), trail }
  }

  /** Selects one part in place of what was. */
  only(item: Item): void {
    const { parent, index } = item
    if (!parent?.description.selection?.set || !this.stops.has(item)) return
    for (const holder of new Set([...this.#holders, this.#anchorParent])) {
      if (holder && holder !== parent && selectionOf(holder).length > 0) setSelectionOf(holder, [])
    }
    if (!same(selectionOf(parent), [index])) setSelectionOf(parent, [index])
    this.#setAnchor(item)
  }

  toggle(item: Item): void {
    if (!item.parent || !this.stops.has(item)) return
    const selected = selectionOf(item.parent)
    const anchor = selected.includes(item.index) ? this.#anchor : item
    setSelectionOf(item.parent, toggled(selected, item.index))
    this.#setAnchor(anchor)
  }

  /** Adds the stops from the one that was last selected to this. */
  fromAnchor(item: Item): void {
    const anchor = this.#anchor ?? item.parent?.child(selectionOf(item.parent).at(-1) ?? -1)
    this.range(anchor ?? item, item)
  }

  range(a: Item, b: Item): void {
    const found = comesBefore(a, b) ? this.#between(a, b) : this.#between(b, a)
    if (!found) return this.stops.press.refuse()
    const anchor = this.#anchor
    for (const [parent, indexes] of found) setSelectionOf(parent, joined(selectionOf(parent), indexes))
    this.#setAnchor(anchor)
  }

  all(): void {
    const [first, last] = [this.stops.end(-1), this.stops.end(1)]
    if (first && last) this.range(first, last)
  }

  /** The stops from one to another, by their parents. Undefined if there are too many parts to ask about. */
  #between(from: Item, to: Item): Map<Item, number[]> | undefined {
    const { stops } = this
    const found = new Map<Item, number[]>()
    let room = maxRange
    // `low` and `high` lead down to the ends of the range, where those are within `parent`.
    const gather = (parent: Item, low: number[], high: number[] | undefined): boolean => {
      const [first = 0, last = parent.count - 1] = [low[0], high?.[0]]
      if ((room -= last - first + 1) < 0) return false
      const indexes: number[] = []
      for (let index = first; index <= last; index++) {
        const item = parent.skim(index)
        if (!item) continue
        const isBeforeRange = index === first && low.length > 1
        if (!isBeforeRange && stops.has(item)) indexes.push(index)
        if (!item.description.children || !stops.enters(item)) continue
        const [inLow, inHigh] = [
          index === first ? low.slice(1) : [],
          index === last ? high?.slice(1) : undefined,
        ]
        if (inHigh?.length !== 0 && !gather(item, inLow, inHigh)) return false
      }
      if (indexes.length > 0) found.set(parent, indexes)
      return true
    }
    const depth = stops.container.lineage.length
    const wayTo = (item: Item): number[] => item.lineage.slice(depth).map(({ index }) => index)
    return gather(stops.container, wayTo(from), wayTo(to)) ? found : undefined
  }
}
