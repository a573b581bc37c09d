import { choose, moveTo } from '../commands'
import type { Item } from '../item'
import type { Pattern } from '../pattern'
import { Stops } from '../stops'

function check(item: Item): void {
  if (!choose(item, 'checked')) item.lacks("an action in actions, or its group's selection.set,")
}

export const radio: Pattern = (item) => ({
  Space: () => check(item),
  ...(item.lineage.some(({ role }) => role === 'toolbar') && { Enter: () => check(item) }),
})

export const radiogroup: Pattern = (item, press) => {
  const stops = new Stops(item, press, { wraps: true, accepts: ({ role }) => role === 'radio' })
  const goTo = (target: Item | undefined): unknown => moveTo(target) && check(target)
  return {
    Down: () => goTo(stops.step(1)),
    Right: () => goTo(stops.step(1)),
    Up: () => goTo(stops.step(-1)),
    Left: () => goTo(stops.step(-1)),
    Home: () => goTo(stops.first()),
    End: () => goTo(stops.last()),
    ...(!stops.current && { Space: () => goTo(stops.step(1)) }),
  }
}
