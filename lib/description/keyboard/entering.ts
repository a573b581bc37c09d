// Where the focus lands inside a Tab stop.
import { readSelectedIndexes } from '../tree/reader'
import { isManual } from '../tree/states'
import { focusItem, scrollIntoView } from './commands'
import type { Item } from './item'

/** Tab enters a radio group at its checked button and a tab list at its selected tab, wherever the focus last was. */
export function enterStop(stale: Item): void {
  // A picture may have been panned away from its active part.
  if (stale.isSpatial) scrollIntoView(stale.chain.slice(1))
  const state = stale.role === 'radiogroup' ? 'checked' : isManual(stale.node) && 'selected'
  const stop = state && stale.description.setActiveChild && stale.reread()
  if (!stop) return
  let chosen = stop.child(readSelectedIndexes(stop.node)[0] ?? -1)
  for (let index = 0; !chosen && !stop.isLazy && index < stop.count; index++)
    if (stop.child(index)?.state(state) === true) chosen = stop.child(index)
  if (chosen?.isFocusable) focusItem(chosen)
}
