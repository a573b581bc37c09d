// Changes to a declaration. Each returns a new tree, which has yet to be checked.
import { flatten, type Item, radioGroups } from './item'

type Items = readonly Item[]

/** Keeps one checked item in each radio group: `winner` if it is among them, or else the first. */
function settleRadios(items: Items, winner: Item | undefined): Items {
  const losers = radioGroups(items).flatMap((group) => {
    const checked = group.filter((item) => item.checked === true)
    const kept = checked.find((item) => item === winner) ?? checked[0]
    return checked.filter((item) => item !== kept)
  })
  return items.map((item) => (losers.includes(item) ? { ...item, checked: false } : item))
}

/** The submenu that holds an item, or `undefined` at the top. */
export function parentOf(tree: Items, item: Item): Item | undefined {
  return flatten(tree).find((other) => other.items?.includes(item))
}

/** Replaces the contents of several menus at once; the key `undefined` is the top. */
function withContents(tree: Items, contents: Map<Item | undefined, Items>, winner?: Item): Items {
  const rebuild = (parent: Item | undefined, items: Items): Items =>
    settleRadios(contents.get(parent) ?? items, winner).map((item) =>
      known.has(item) && item.items ? { ...item, items: rebuild(item, item.items) } : item,
    )
  // New items are unchecked input, and are not entered.
  const known = new Set(flatten(tree))
  return rebuild(undefined, tree)
}

/** Swaps an item for another, or for nothing. */
export function replaced(tree: Items, item: Item, next?: Item): Items {
  const parent = parentOf(tree, item)
  const siblings = (parent?.items ?? tree).flatMap((other) => (other === item ? (next ?? []) : other))
  return withContents(tree, new Map([[parent, siblings]]), next)
}

/** Puts an item in a menu, taking it from its present one if it has one. */
export function placed(tree: Items, item: Item, parent: Item | undefined, index: number): Items {
  const without = (menu: Item | undefined): Item[] => (menu?.items ?? tree).filter((other) => other !== item)
  const source = parentOf(tree, item)
  const siblings = without(parent)
  siblings.splice(index, 0, item)
  return withContents(tree, new Map([[source, without(source)]]).set(parent, siblings), item)
}
