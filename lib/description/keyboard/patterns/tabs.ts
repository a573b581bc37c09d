import { choose, moveTo } from '../commands'
import type { Item } from '../item'
import { arrows, orientationOf, type Pattern } from '../pattern'
import { Stops } from '../stops'

/** A tab is shown as soon as it has the focus. `setActiveChild` may be all that it takes. */
export const tabs: Pattern = (item, press) => {
  const stops = new Stops(item, press, { wraps: true, accepts: ({ role }) => role !== 'tabpanel' })
  const [previous, next] = arrows[orientationOf(item)]
  const show = (tab: Item | undefined): unknown => tab?.role === 'tab' && choose(tab, 'selected')
  const goTo = (target: Item | undefined): unknown => moveTo(target) && show(target)
  return {
    [next]: () => goTo(stops.step(1)),
    [previous]: () => goTo(stops.step(-1)),
    Home: () => goTo(stops.first()),
    End: () => goTo(stops.last()),
    Space: () => show(stops.current),
    Enter: () => show(stops.current),
  }
}
