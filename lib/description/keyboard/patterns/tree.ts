import { setExpanded } from '../commands'
import type { Item } from '../item'
import { across, arrows, orientationOf, type Pattern } from '../pattern'
import { search } from '../search'
import { Stops } from '../stops'
import { goTo, listBindings } from './listbox'

const levelOf = (item: Item): number => item.ordinal('level') ?? 1

/** Its earlier siblings all lie between an item and its parent, so `posinset` jumps over them. */
const earlier = (item: Item): Item | undefined =>
  item.parent?.child(Math.max(item.index > 0 ? 0 : -1, item.index - (item.ordinal('posinset') ?? 1)))

/** The item that holds this one, or else the nearest before it at a lower level. */
function parentOf(item: Item, { container, press }: Stops): Item | undefined {
  const holder = item.parent?.lineage.findLast(({ isGroup }) => !isGroup)
  if (holder !== container) return holder
  const level = levelOf(item)
  if (level === 1) return undefined
  const test = (other: Item): boolean => levelOf(other) < level
  return search(press, { purpose: 'parent', origin: item, first: () => earlier(item), next: earlier, test })
}

function firstChildOf(item: Item, stops: Stops): Item | undefined {
  const next = stops.step(1)
  return next && (next.lineage.includes(item) || levelOf(next) > levelOf(item)) ? next : undefined
}

export const tree: Pattern = (item, press) => {
  // An item with children and no `expanded` state is always open.
  const opens = (part: Item): boolean => part.role === 'treeitem' && part.state('expanded') !== false
  // An item may also hold what it draws, such as an icon.
  const accepts = (part: Item): boolean => part.role === 'treeitem' || part.parent === item
  const stops = new Stops(item, press, { opens, accepts })
  const { current } = stops
  const [outward, inward] = arrows[across(orientationOf(item))]
  return {
    ...listBindings(stops),
    [inward]: () => {
      if (current?.state('expanded') === false) setExpanded(current, true)
      else goTo(stops, current ? firstChildOf(current, stops) : stops.step(1))
    },
    [outward]: () => {
      if (current?.state('expanded') && current.isUsable) return void setExpanded(current, false)
      const parent = current && parentOf(current, stops)
      if (parent && stops.has(parent)) goTo(stops, parent)
    },
  }
}
