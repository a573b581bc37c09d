import { activateOrPass, moveTo } from '../commands'
import { patternOf } from '../needs'
import { across, arrows, orientationOf, type Pattern } from '../pattern'
import { Stops } from '../stops'
import { axisAmongParts } from './slider'

/** Also for any other container that has `setActiveChild`. */
export const toolbar: Pattern = (item, press) => {
  const stops = new Stops(item, press, { wraps: true })
  const { current } = stops
  const axis = orientationOf(item)
  const [previous, next] = arrows[axis]
  const [otherPrevious, otherNext] = arrows[across(axis)]
  const forward = (): unknown => moveTo(stops.step(1))
  const back = (): unknown => moveTo(stops.step(-1))
  const hasOwnKeys = current && patternOf(current.role, current.description)
  return {
    [next]: forward,
    [previous]: back,
    Home: () => moveTo(stops.first()),
    End: () => moveTo(stops.last()),
    // These are the ways out of a part that takes the plain arrows.
    [`Primary+${next}`]: forward,
    [`Primary+${previous}`]: back,
    ...(current && axisAmongParts(current) === axis && { [otherNext]: forward, [otherPrevious]: back }),
    ...(!hasOwnKeys && { Space: () => activateOrPass(current), Enter: () => activateOrPass(current) }),
  }
}
