// Selection by keys in a list or tree, and the anchor, which grids have too.
//
// The anchor is where a range starts. As in GtkTreeView, it stays with its row through insertions and sorts, and jumps
// to a row that the app selects.
import { maxSelected } from '../queries/selection'
import type { Key } from '../schema/description'
import type { Place } from '../tree/places'
import { allowsMultiple, readIndexOfKey, readSelectedIndexes } from '../tree/reader'
import { same } from '../tree/readings'
import { noteSelectionKey, type SelectionKey } from '../tree/selection-keys'
import { setSelected } from './commands'
import type { Item } from './item'
import { type ListNavigator, searchLimit } from './navigation'

/** What identifies a part: its key, or failing that its label. */
export interface Identity {
  readonly key: Key | undefined
  readonly label: string
}

export const identityOf = (item: Item | undefined): Identity => ({ key: item?.key, label: item?.label ?? '' })

export const isSameIdentity = (a: Identity, b: Identity): boolean =>
  a.key === b.key && (a.key !== undefined || a.label === b.label)

/** The children, rows, columns or cells that a selection is made from, as they are now. */
export interface Sequence {
  readonly count: number
  readonly selected: readonly number[]
  identityAt(index: number): Identity
}

/** An index in a sequence, with the count and the selection that the last key left. */
export interface Anchor extends Pick<Sequence, 'count' | 'selected'> {
  readonly index: number
  readonly identity: Identity
}

export function anchorAt({ count, selected, identityAt }: Sequence, index: number): Anchor {
  // The selection is copied, since the author may change theirs in place.
  return { count, selected: selected.slice(), index, identity: identityAt(index) }
}

export const hasSameSelection = ({ selected }: Sequence, anchor: Anchor): boolean =>
  selected.length === anchor.selected.length && selected.every((index, at) => index === anchor.selected[at])

/** The one index that the app or the pointer has selected since the anchor was saved, alone or beside the others. */
export function findNewlySelected(now: Sequence, anchor: Anchor | undefined): number | undefined {
  const { selected } = now
  if (anchor && hasSameSelection(now, anchor)) return undefined
  if (selected.length === 1) return selected[0]
  if (anchor?.count !== now.count || selected.length !== anchor.selected.length + 1) return undefined
  const old = new Set(anchor.selected)
  const added = selected.filter((index) => !old.has(index))
  return added.length === 1 ? added[0] : undefined
}

/** The anchor's index now, if it is still selected. This relies on the app moving its selection along with the rows. */
export function locateAnchor(now: Sequence, anchor: Anchor): number | undefined {
  const { selected, identityAt } = now
  const { identity } = anchor
  const isAt = (index: number): boolean => isSameIdentity(identityAt(index), identity)
  if (hasSameSelection(now, anchor) && selected.includes(anchor.index) && isAt(anchor.index))
    return anchor.index
  let inSameRank: number | undefined
  if (selected.length === anchor.selected.length && anchor.selected.includes(anchor.index)) {
    const rank = anchor.selected.reduce((below, index) => below + Number(index < anchor.index), 0)
    inSameRank = Float64Array.from(selected).sort()[rank]
  }
  // With no key, trust the rank: an insertion keeps the order, whereas a name such as A5 stays with the place.
  if (inSameRank !== undefined && identity.key === undefined && now.count !== anchor.count) return inSameRank
  if (inSameRank !== undefined && isAt(inSameRank)) return inSameRank
  return selected.find(isAt) ?? (identity.key === undefined ? inSameRank : undefined)
}

export const toggled = (indexes: readonly number[], index: number): number[] =>
  indexes.includes(index) ? indexes.filter((other) => other !== index) : union(indexes, [index])

/** Adds `more`, which must be sorted, to some indexes. The result is sorted too. */
function union(indexes: readonly number[], more: number[]): number[] {
  const [low = 0, high = -1] = [more[0], more.at(-1)]
  const inMore = more.length === high - low + 1 ? undefined : new Set(more)
  const others = indexes.filter((index) => (inMore ? !inMore.has(index) : index < low || index > high))
  return others.length === 0 ? more : others.concat(more).sort((a, b) => a - b)
}

/** One level of the way from the widget to a part. */
interface PathStep {
  place: Place
  identity: Identity
}

export interface ListAnchor extends Anchor {
  parentPath: PathStep[]
}

function comesBefore(a: Item, b: Item): boolean {
  const [left, right] = [a.lineage, b.lineage]
  const fork = left.findIndex((item, depth) => item !== right[depth])
  return fork < 0 || (left[fork]?.index ?? 0) < (right[fork]?.index ?? -1)
}

const childrenOf = (parent: Item): Sequence => ({
  count: parent.count,
  selected: readSelectedIndexes(parent.node),
  identityAt: (index) => identityOf(parent.skim(index)),
})

/** Finds the part that a step once led to, wherever in its parent it is now. */
function locateStep(parent: Item | undefined, { place, identity }: PathStep): Item | undefined {
  if (!parent || place.kind !== 'child') return parent?.find([...parent.path, place])
  const isAt = (index: number): boolean =>
    index >= 0 && index < parent.count && isSameIdentity(identityOf(parent.skim(index)), identity)
  const byKey = identity.key !== undefined && parent.isLazy ? readIndexOfKey(parent.node, identity.key) : -1
  const likely = [place.index, byKey].find(isAt)
  if (likely !== undefined) return parent.child(likely)
  for (let away = 1; away <= searchLimit; away++) {
    const near = [place.index + away, place.index - away].find(isAt)
    if (near !== undefined) return parent.child(near)
  }
  return parent.child(place.index)
}

/** Changes the selection of a list or tree. In a nested tree, each parent's `selection` holds its own children. */
export class ListSelection {
  constructor(private readonly list: ListNavigator) {}

  /** The items, from the container down to the focus, that have `selection.set`. */
  get #holders(): Item[] {
    const { container, current } = this.list
    const lineage = current?.parent?.lineage ?? [container]
    return lineage.slice(lineage.indexOf(container)).filter(({ description }) => description.selection?.set)
  }

  get isSettable(): boolean {
    return this.#holders.length > 0
  }

  get isMultiple(): boolean {
    return this.#holders.some(({ node }) => allowsMultiple(node))
  }

  get #anchorParent(): Item | undefined {
    const { context, container } = this.list
    const parent = context.previousState.listAnchor?.parentPath.reduce(locateStep, container.lineage[0])
    return parent?.lineage.includes(container) ? parent : undefined
  }

  /** The part that was last selected, by a key or otherwise. */
  get #anchor(): Item | undefined {
    const [anchor, parent] = [this.list.context.previousState.listAnchor, this.#anchorParent]
    if (!anchor || !parent) return undefined
    const now = childrenOf(parent)
    return parent.child(findNewlySelected(now, anchor) ?? locateAnchor(now, anchor) ?? -1)
  }

  /** Saves the anchor. Call this after setting the selection, so that the change is not later taken for the app's. */
  #setAnchor(item: Item | undefined): void {
    const { nextState } = this.list.context
    if (!item?.parent) return void (nextState.listAnchor = undefined)
    const parentPath = item.parent.lineage
      .slice(1)
      .map((each) => ({ place: each.node.place, identity: identityOf(each) }))
    nextState.listAnchor = { ...anchorAt(childrenOf(item.parent), item.index), parentPath }
  }

  #noteKey(scope: SelectionKey['scope']): void {
    const { container, context } = this.list
    noteSelectionKey(container.node.tree.owner, { scope, isSpace: context.chord.endsWith('Space') })
  }

  replaceWith(item: Item): void {
    const { parent, index } = item
    if (!parent?.description.selection?.set || !this.list.canFocus(item)) return
    for (const holder of new Set([...this.#holders, this.#anchorParent])) {
      if (holder && holder !== parent && readSelectedIndexes(holder.node).length > 0) setSelected(holder, [])
    }
    if (!same(readSelectedIndexes(parent.node), [index])) setSelected(parent, [index])
    this.#setAnchor(item)
  }

  toggle(item: Item): void {
    if (!item.parent || !this.list.canFocus(item)) return
    const selected = readSelectedIndexes(item.parent.node)
    const anchor = selected.includes(item.index) ? this.#anchor : item
    if (setSelected(item.parent, toggled(selected, item.index))) this.#noteKey('item')
    this.#setAnchor(anchor)
  }

  /** Adds the items from the anchor to this one. */
  addFromAnchor(item: Item): void {
    const anchor = this.#anchor ?? item.parent?.child(readSelectedIndexes(item.parent.node).at(-1) ?? -1)
    this.addRange(anchor ?? item, item)
  }

  addRange(a: Item, b: Item, scope: SelectionKey['scope'] = 'item'): void {
    const found = comesBefore(a, b) ? this.#between(a, b) : this.#between(b, a)
    if (!found) return this.list.context.refuse()
    const anchor = this.#anchor
    const results = [...found].map(([parent, indexes]) =>
      setSelected(parent, union(readSelectedIndexes(parent.node), indexes)),
    )
    this.#setAnchor(anchor)
    if (results.includes(true)) this.#noteKey(results.includes(false) ? 'item' : scope)
  }

  selectAll(): void {
    const [first, last] = [this.list.getPartAtEnd(-1), this.list.getPartAtEnd(1)]
    if (first && last) this.addRange(first, last, 'all')
  }

  selectNone(): void {
    const holders = this.#findAllHolders()
    if (!holders) return this.list.context.refuse()
    const results = holders
      .filter(({ node }) => readSelectedIndexes(node).length > 0)
      .map((holder) => setSelected(holder, []))
    this.#setAnchor(undefined)
    if (!results.includes(false)) this.#noteKey('none')
  }

  /** The container, its groups and its open items, where they have `selection.set`. Undefined if there are too many. */
  #findAllHolders(): Item[] | undefined {
    const parents = [this.list.container]
    let room = maxSelected
    for (const parent of parents) {
      if ((room -= parent.count) < 0) return undefined
      for (let index = 0; index < parent.count; index++) {
        const item = parent.skim(index)
        if (item?.description.children && this.list.includesChildrenOf(item)) parents.push(item)
      }
    }
    return parents.filter(({ description }) => description.selection?.set)
  }

  /** The indexes of the focusable items in a range, by their parents. Undefined if the range is too large. */
  #between(from: Item, to: Item): Map<Item, number[]> | undefined {
    const { list } = this
    const found = new Map<Item, number[]>()
    let room = maxSelected
    // `low` and `high` are the paths of indexes from `parent` to the range's two ends, for the ends that lie in it.
    const gather = (parent: Item, low: number[], high: number[] | undefined): boolean => {
      const [first = 0, last = parent.count - 1] = [low[0], high?.[0]]
      if ((room -= last - first + 1) < 0) return false
      const indexes: number[] = []
      for (let index = first; index <= last; index++) {
        const item = parent.skim(index)
        if (!item) continue
        const isBeforeRange = index === first && low.length > 1
        if (!isBeforeRange && list.canFocus(item)) indexes.push(index)
        if (!item.description.children || !list.includesChildrenOf(item)) continue
        const [inLow, inHigh] = [
          index === first ? low.slice(1) : [],
          index === last ? high?.slice(1) : undefined,
        ]
        if (inHigh?.length !== 0 && !gather(item, inLow, inHigh)) return false
      }
      if (indexes.length > 0) found.set(parent, indexes)
      return true
    }
    const depth = list.container.lineage.length
    const wayTo = (item: Item): number[] => item.lineage.slice(depth).map(({ index }) => index)
    return gather(list.container, wayTo(from), wayTo(to)) ? found : undefined
  }
}
