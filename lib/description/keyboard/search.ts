// Looking through parts, with a bound on the work of one key.
import type { Item } from './item'
import type { Press } from './pattern'

/** How many lazy parts or cells one search looks at. */
export const maxLooks = 2000
/** A listed part has been described already, so it is cheap. It still counts, as functions can nest without end. */
const listedCost = 1 / 50

const costOf = (item: Item): number => (item.index >= 0 && !item.parent?.isLazy ? listedCost : 1)

export interface Search {
  /** Tells it from other searches, so that pressing the key again goes on from where this gave up. */
  purpose: string
  /** Any item of the widget, and where the search is from if it has such a place. */
  origin: Item
  first(): Item | undefined
  next(item: Item): Item | undefined
  test(item: Item): boolean
}

export function search(press: Press, { purpose, origin, first, next, test }: Search): Item | undefined {
  const name = `${purpose} ${JSON.stringify(origin.path)}`
  const stall = press.before.stalls.get(name)
  let work = 0
  for (let item = (stall && origin.find(stall)) ?? first(); item; item = next(item)) {
    if (test(item)) return item
    work += costOf(item)
    if (work < maxLooks) continue
    press.after.stalls.set(name, item.path)
    break
  }
  return undefined
}
