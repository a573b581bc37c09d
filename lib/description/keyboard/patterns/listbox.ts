import { activate, activateOrPass, hasAction, moveTo } from '../commands'
import type { Item } from '../item'
import { arrows, type Bindings, orientationOf, type Pattern } from '../pattern'
import { Selecting } from '../selecting'
import { Stops } from '../stops'
import { typeAhead } from '../type-ahead'

/** Moves the focus. A single selection follows it. */
export function goTo(stops: Stops, target: Item | undefined): void {
  const selecting = new Selecting(stops)
  if (target && (target === stops.current || moveTo(target)) && !selecting.isMultiple) selecting.only(target)
}

/** The keys that a list box and a tree share. */
export function listBindings(stops: Stops): Bindings {
  const { current, container } = stops
  const selecting = new Selecting(stops)
  const [previous, next] = arrows[orientationOf(container)]

  const select = (item: Item): void => (selecting.isMultiple ? selecting.toggle(item) : selecting.only(item))
  const toggleAt = (target: Item | undefined): unknown => moveTo(target) && select(target)
  const extendTo = (target: Item | undefined): void => {
    if (!selecting.isMultiple) return goTo(stops, target)
    if (target && (target === current || moveTo(target))) selecting.range(current ?? target, target)
  }
  const space = (withShift: boolean): unknown => {
    const typed = typeAhead(stops)
    if (typed) return goTo(stops, typed)
    if (!current) return undefined
    if (withShift && selecting.isMultiple) return selecting.fromAnchor(current)
    const isCheckable = current.state('checked') !== undefined && hasAction(current)
    if (isCheckable) return activate(current)
    return selecting.isPossible ? select(current) : activateOrPass(current)
  }

  return {
    [next]: () => goTo(stops, stops.step(1)),
    [previous]: () => goTo(stops, stops.step(-1)),
    Home: () => goTo(stops, stops.first()),
    End: () => goTo(stops, stops.last()),
    PageDown: () => goTo(stops, stops.page(1)),
    PageUp: () => goTo(stops, stops.page(-1)),
    Character: () => goTo(stops, typeAhead(stops)),
    Enter: () => activateOrPass(current),
    Space: () => space(false),
    'Shift+Space': () => space(true),

    [`Primary+${next}`]: () => moveTo(stops.step(1)),
    [`Primary+${previous}`]: () => moveTo(stops.step(-1)),
    'Primary+Home': () => moveTo(stops.first()),
    'Primary+End': () => moveTo(stops.last()),
    'Primary+Space': () => current && select(current),

    [`Shift+${next}`]: () => toggleAt(stops.step(1)),
    [`Shift+${previous}`]: () => toggleAt(stops.step(-1)),
    'Shift+Home': () => extendTo(stops.first()),
    'Shift+End': () => extendTo(stops.last()),
    'Shift+PageDown': () => extendTo(stops.page(1)),
    'Shift+PageUp': () => extendTo(stops.page(-1)),
    'Primary+Shift+Home': () => extendTo(stops.first()),
    'Primary+Shift+End': () => extendTo(stops.last()),
    ...(selecting.isMultiple && { 'Primary+A': () => selecting.all() }),
  }
}

export const listbox: Pattern = (item, press) => listBindings(new Stops(item, press))
