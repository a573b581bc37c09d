// Where Tab goes among a widget's parts and its real child widgets.
import type { Rect } from '../schema/fields'
import { holdsControls } from '../schema/roles'
import { intersect } from '../tree/geometry'
import { readBounds } from '../tree/readings'
import { focusItem } from './commands'
import { enterStop } from './entering'
import type { Item } from './item'
import { patternOf } from './needs'

/** A widget inside the described one. */
export interface ChildWidget {
  /** Where it is in the described widget. */
  area: Rect | undefined
  /** Whether the focus is in it. */
  hasFocus: boolean
  /** Moves the focus into it, or on within it. False if it has no further stop. */
  moveFocus(): boolean
}

/** A press of Tab or Shift+Tab, as it reaches a widget. */
export interface TabMove {
  isBackward: boolean
  /** Whether the widget itself has the focus, as opposed to a child or a widget outside. */
  hasFocus: boolean
  children: ChildWidget[]
  grabFocus(): void
}

/** Whether Tab visits each control of a container. Otherwise the container is one stop. */
function hasTabStops(item: Item): boolean {
  const { description, role, parent } = item
  if (item.isLazy || !description.children) return false
  if (description.tabStops !== undefined) return description.tabStops
  if (!holdsControls(role) || !description.setActiveChild || description.keyboard === false) return false
  if (item.isSpatial || item.isInPicture) return false
  return role !== 'group' || !parent || !takesArrowsThrough(parent)
}

/** Whether a container's arrows move through the groups in it, as a toolbar's do, so that Tab need not. */
function takesArrowsThrough(item: Item): boolean {
  if (hasTabStops(item) || item.description.table) return false
  if (item.role === 'treeitem' || patternOf(item.role, item.description)) return true
  return item.isGroup && item.parent !== undefined && takesArrowsThrough(item.parent)
}

/** Whether Tab reaches a part apart from its siblings. */
export const isTabStop = ({ parent }: Item): boolean => parent !== undefined && hasTabStops(parent)

function isControl(item: Item): boolean {
  const { role, description } = item
  const { actions, keys, popup, text, value } = description
  const hasInput = actions ?? keys ?? popup ?? value?.set ?? text?.replace ?? text?.setCaret
  return item.state('focusable') ?? (hasInput !== undefined || patternOf(role, description) !== undefined)
}

/** How many parts one Tab looks at, since groups may nest without end. */
const maxParts = 20_000

function findStops(item: Item, work: { left: number }): Item[] {
  if (work.left < 0 || !item.isUsable) return []
  if (hasTabStops(item)) {
    if ((work.left -= item.count) < 0) return []
    const children = Array.from({ length: item.count }, (_, index) => item.child(index) ?? []).flat()
    const stops = children.flatMap((child) => findStops(child, work))
    // A panel with nothing to operate is a stop itself, so that its text can be reached.
    const isStop = item.state('focusable') ?? item.role === 'tabpanel'
    return stops.length === 0 && isStop ? [item] : stops
  }
  // A feed has Tab's keys for its articles.
  const active = item.role === 'feed' ? undefined : item.activePart
  const inner = active ? findStops(active, work) : []
  // The active part of a list or a grid may have stops of its own, and a wrapper is only the way to what it holds.
  if (inner.length > 1 || (inner.length > 0 && !isControl(item))) return inner
  return isControl(item) || (item.role === 'tabpanel' && item.state('focusable') !== false) ? [item] : []
}

/** The stops in a part, in order. With too many parts it is a single stop. */
export function stopsIn(item: Item): Item[] {
  const work = { left: maxParts }
  const stops = findStops(item, work)
  if (work.left >= 0) return stops
  item.node.fault('tabStops', `Tab would visit over ${maxParts} parts; give it tabStops: false`)
  return [item]
}

/** Negative if a stop comes before the focus, positive if after, and 0 if it has the focus or holds it. */
function compareToFocus(stop: Item, chain: readonly Item[]): number {
  for (const [depth, { index }] of stop.lineage.entries()) {
    const difference = index - (chain[depth]?.index ?? -Infinity)
    if (difference !== 0) return difference
  }
  return 0
}

type Stop = Item | ChildWidget

const isWidget = (stop: Stop): stop is ChildWidget => 'moveFocus' in stop

/** The bounds of a part, or of the nearest part around it that has any. */
const areaOf = (item: Item): Rect | undefined => item.parent && (readBounds(item.node) ?? areaOf(item.parent))

function isReadBefore(a: Rect, b: Rect, isRightToLeft: boolean): boolean {
  const sharesRow = a.y < b.y + b.height && b.y < a.y + a.height
  return sharesRow ? (isRightToLeft ? a.x > b.x : a.x < b.x) : a.y < b.y
}

/** Puts each child widget before the first part that is read after it. Parts keep their order. */
function merge(parts: Item[], widgets: ChildWidget[], isRightToLeft: boolean): Stop[] {
  if (widgets.length === 0) return parts
  const areas = parts.map(areaOf)
  const ahead = Array.from({ length: parts.length + 1 }, (): ChildWidget[] => [])
  const comesFirst = ({ area }: ChildWidget, other: Rect | undefined): boolean =>
    !!area && !!other && isReadBefore(area, other, isRightToLeft)
  for (const widget of widgets.toSorted(
    (a, b) => Number(comesFirst(b, a.area)) - Number(comesFirst(a, b.area)),
  ))
    ahead.at(areas.findIndex((area) => comesFirst(widget, area)))?.push(widget)
  return ahead.flatMap((before, index) => [...before, ...parts.slice(index, index + 1)])
}

export const isModal = (item: Item): boolean => item.state('modal') === true

/**
 * Moves the focus to the next stop in `scope`, and says whether there was one. Undefined for a widget that is a single
 * control, whose Tab is left to the toolkit.
 */
export function moveToNextStop(
  scope: Item,
  chain: Item[],
  move: TabMove,
  isRightToLeft: boolean,
): boolean | undefined {
  const modal = isModal(scope) ? scope : undefined
  const parts = stopsIn(scope).filter((stop) => stop !== scope)
  if (!modal && parts.length === 0) {
    if (!move.hasFocus) enterStop(scope)
    return undefined
  }
  const limits = areaOf(scope)
  const widgets = (scope.isPopup ? [] : move.children).filter(
    ({ area }) => !limits || intersect(area, limits),
  )
  const stops = merge(parts, widgets, isRightToLeft)

  let start = stops.findIndex((stop) => isWidget(stop) && stop.hasFocus)
  if (move.isBackward) stops.reverse()
  if (start >= 0 && move.isBackward) start = stops.length - 1 - start
  if (move.hasFocus) {
    const sign = move.isBackward ? -1 : 1
    start = stops.findLastIndex((stop) => !isWidget(stop) && sign * compareToFocus(stop, chain) <= 0) + 1
  }
  const moveTo = (stop: Stop): boolean => {
    if (isWidget(stop)) return stop.moveFocus()
    if (compareToFocus(stop, chain) !== 0 && !focusItem(stop)) return false
    enterStop(stop)
    move.grabFocus()
    return true
  }
  if (stops.slice(Math.max(0, start)).some(moveTo)) return true
  if (!modal) return false
  // A child that still held the focus would go on from where it is, and not start again.
  if (stops[0] && isWidget(stops[0]) && stops[0].hasFocus) move.grabFocus()
  if (!stops.some(moveTo)) move.grabFocus()
  return true
}
