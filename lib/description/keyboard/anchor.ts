// Where a range of selection starts. As in GtkTreeView, it follows its row, and goes to a row that the app selects.
import type { Key } from '../schema/description'
import type { Item } from './item'

/** What tells a part from others: its key, or failing that its name. */
export interface Identity {
  readonly key: Key | undefined
  readonly label: string
}

export const identityOf = (item: Item | undefined): Identity => ({ key: item?.key, label: item?.label ?? '' })

export const isSame = (a: Identity, b: Identity): boolean =>
  a.key === b.key && (a.key !== undefined || a.label === b.label)

/** Children, rows, columns or cells, as a key finds them. */
export interface Sequence {
  readonly count: number
  readonly selected: readonly number[]
  identityAt(index: number): Identity
}

/** A place in a sequence, and how that was when a key left it. */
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

/** The one index that the app or the pointer has selected since, alone or beside the others. */
export function newlySelected(now: Sequence, anchor: Anchor | undefined): number | undefined {
  const { selected } = now
  if (anchor && hasSameSelection(now, anchor)) return undefined
  if (selected.length === 1) return selected[0]
  if (anchor?.count !== now.count || selected.length !== anchor.selected.length + 1) return undefined
  const old = new Set(anchor.selected)
  const added = selected.filter((index) => !old.has(index))
  return added.length === 1 ? added[0] : undefined
}

/** Where the anchor is now, if it is still selected. The app has moved the selection along with the rows. */
export function follow(now: Sequence, anchor: Anchor): number | undefined {
  const { selected, identityAt } = now
  const { identity } = anchor
  const isAt = (index: number): boolean => isSame(identityAt(index), identity)
  if (hasSameSelection(now, anchor) && selected.includes(anchor.index) && isAt(anchor.index))
    return anchor.index
  let inSameRank: number | undefined
  if (selected.length === anchor.selected.length && anchor.selected.includes(anchor.index)) {
    const rank = anchor.selected.reduce((below, index) => below + Number(index < anchor.index), 0)
    inSameRank = Float64Array.from(selected).sort()[rank]
  }
  // An insertion keeps the order, whereas a name such as A5 stays with the place.
  if (inSameRank !== undefined && identity.key === undefined && now.count !== anchor.count) return inSameRank
  if (inSameRank !== undefined && isAt(inSameRank)) return inSameRank
  return selected.find(isAt) ?? (identity.key === undefined ? inSameRank : undefined)
}
