// Finds the item that an arrow leads to with `navigation: 'spatial'`. It reads the parts' bounds for layout.ts.
//
// An arrow stays in the group or list that has the focus while it can. It then goes to the nearest group that way, and
// in that to the closest item.
import type { Rect } from '../schema/fields'
import { isListRole } from '../schema/interfaces'
import { bisect } from '../tree/children/index-list'
import { lazySourceOf } from '../tree/reader'
import type { Arrow } from './chords'
import type { Item } from './item'
import {
  type Box,
  centreX,
  centreY,
  enclose,
  findClosest,
  isSideways,
  type Layout,
  layOut,
  Rows,
  Scatter,
  signOf,
} from './layout'
import type { ListNavigator } from './navigation'

/** Up to this many lazy parts are all read. */
const maxWhole = 10_000
/** Of more, this many are read on each side of a place: if they are in rows, and if they are not. */
const [rowReach, scatterReach] = [100, 1000]
/** How many points `indexAt` is asked about. */
const maxProbes = 2000
/** After one key has read this many parts it opens no further group, since groups may nest without end. */
const maxReads = 50_000
/** A group counts as this many more. */
const groupCost = 4
const maxPageSteps = 200

/** The bounds as given, since the shapes of a distant view may be smaller than a pixel. */
export const exactBoundsOf = ({ node, description }: Item): Rect | undefined =>
  node.read('bounds', description.bounds)

/** The arrow on the key, for one that `chordOf` has mirrored. */
export const unmirrored = (arrow: Arrow, isRightToLeft: boolean): Arrow =>
  isRightToLeft && isSideways(arrow) ? (arrow === 'Left' ? 'Right' : 'Left') : arrow

const isLong = (holder: Item): boolean => holder.isLazy && holder.count > maxWhole

export function indexesAround(holder: Item, index: number, reach: number): number[] {
  const [start, end] = [Math.max(0, index - reach), Math.min(holder.count, index + reach + 1)]
  const indexes: number[] = []
  for (let at = start; at < end; at++) indexes.push(at)
  return indexes
}

/** A part with no bounds is given a place later. */
type Reading = Box & { isPlaced: boolean }

/** Puts the parts that have no bounds in a column: above the rest if they come before them, and otherwise below. */
function placeAll(readings: Reading[]): Box[] {
  const first = readings.findIndex(({ isPlaced }) => isPlaced)
  if (readings.every(({ isPlaced }) => isPlaced)) return readings
  const area = enclose(readings.filter(({ isPlaced }) => isPlaced)) ?? { x: 0, y: 0, width: 0, height: 0 }
  const [width, height] = [readings[first]?.width || 1, readings[first]?.height || 1]
  let below = 0
  return readings.map((box, at) => {
    if (box.isPlaced) return box
    const y = at < first ? area.y - (first - at) * height : area.y + area.height + below++ * height
    return { ...box, x: area.x, y, width, height }
  })
}

/** Some or all of a container's children, as they are laid out. */
interface View {
  boxes: Box[]
  layout: Layout
}

export class SpatialNavigator {
  readonly #readings = new Map<Item, Map<number, Reading | undefined>>()
  readonly #views = new Map<Item, View>()
  readonly #focus: Item[]
  #reads = 0

  constructor(readonly list: ListNavigator) {
    this.#focus = list.current?.lineage ?? []
  }

  #holdsTarget(group: Item): boolean {
    if (this.list.stopsAtEmpty(group)) return true
    this.#reads += groupCost
    for (let index = 0; index < group.count; index++) {
      if (this.#reads++ > maxReads) return true
      const part = group.skim(index)
      if (part && (this.list.includesChildrenOf(part) ? this.#holdsTarget(part) : this.list.canFocus(part)))
        return true
    }
    return false
  }

  /** A group's bounds, or else those around its parts. */
  measure(group: Item): Rect | undefined {
    const own = exactBoundsOf(group)
    if (own || this.#reads > maxReads) return own
    const indexes = indexesAround(group, 0, isLong(group) ? rowReach : Infinity)
    return enclose(this.#readAll(group, indexes).filter(({ isPlaced }) => isPlaced))
  }

  #read(holder: Item, index: number): Reading | undefined {
    this.#reads++
    const part = holder.skim(index)
    if (!part) return undefined
    const isGroup = this.list.includesChildrenOf(part)
    // The focus may be on a part that has since been disabled, and must be able to leave it.
    const isTarget =
      this.#focus.includes(part) || (isGroup ? this.#holdsTarget(part) : this.list.canFocus(part))
    const bounds = isGroup ? this.measure(part) : exactBoundsOf(part)
    if (!isTarget && (!bounds || part.state('hidden'))) return undefined
    const { x = 0, y = 0, width = 0, height = 0 } = bounds ?? {}
    return { x, y, width, height, index, isTarget, isPlaced: bounds !== undefined }
  }

  #readAll(holder: Item, indexes: number[]): Reading[] {
    const known = this.#readings.get(holder) ?? new Map<number, Reading | undefined>()
    this.#readings.set(holder, known)
    const [readings, isKept] = [[] as Reading[], isLong(holder)]
    for (const index of indexes) {
      const reading = known.get(index) ?? this.#read(holder, index)
      if (reading) readings.push(reading)
      if (isKept) known.set(index, reading)
    }
    return readings
  }

  #readAround(holder: Item, reach: number, places: number[], more: number[] = []): Box[] {
    const indexes = new Set([...places.flatMap((index) => indexesAround(holder, index, reach)), ...more])
    const sorted = [...indexes].sort((a, b) => a - b)
    return placeAll(this.#readAll(holder, sorted))
  }

  /** The first index that is not before a place, among parts in rows. `near` places those that have no bounds. */
  #search(holder: Item, near: number, isBefore: (box: Box) => boolean): number {
    return bisect(holder.count, (index) => {
      const [box] = this.#readAll(holder, [index])
      return box?.isPlaced ? isBefore(box) : index < near
    })
  }

  /** The index at about `x` in the row at height `y`. */
  #indexInRows(holder: Item, near: number, x: number, y: number, direction: number): number {
    const isBefore = (box: Box): boolean =>
      box.y + box.height <= y || (box.y <= y && (centreX(box) - x) * direction < 0)
    return Math.min(holder.count - 1, this.#search(holder, near, isBefore))
  }

  /** The parts that `indexAt` finds in a fan of points ahead, out to the third distance that has any. */
  #probe(holder: Item, from: Box, arrow: Arrow): number[] {
    const { indexAt } = lazySourceOf(holder.node)
    const found = new Set<number>()
    const [width, height] = [from.width || 1, from.height || 1]
    let [probes, hits] = [0, 0]
    for (let ahead = 0.5; indexAt && hits < 3 && probes < maxProbes; ahead += 0.5) {
      const known = found.size
      for (let aside = -ahead; aside <= ahead; aside += 0.5, probes++) {
        const [dx, dy] = isSideways(arrow) ? [ahead * signOf(arrow), aside] : [aside, ahead * signOf(arrow)]
        const [x, y] = [Math.round(centreX(from) + dx * width), Math.round(centreY(from) + dy * height)]
        const index = holder.node.read('children.indexAt', indexAt, x, y) ?? -1
        if (index >= 0 && index < holder.count && index !== from.index) found.add(index)
      }
      if (found.size > known) hits++
    }
    return [...found]
  }

  /** Of a long collection: the parts around one, and around the place that an arrow points to. */
  #viewFrom(holder: Item, index: number, arrow: Arrow): View {
    const near = this.#readAround(holder, rowReach, [index])
    const [from, rows] = [near.find((box) => box.index === index), Rows.of(near)]
    if (from && rows && isSideways(arrow)) return { boxes: near, layout: rows }
    if (from && rows) {
      const isDown = arrow === 'Down'
      const edge = this.#search(holder, index, (box) => centreY(box) < from.y + (isDown ? from.height : 0))
      const [beyond = from] = this.#readAll(holder, indexesAround(holder, isDown ? edge : edge - 1, 0))
      const place = this.#indexInRows(holder, index, centreX(from), centreY(beyond), rows.direction)
      const boxes = this.#readAround(holder, rowReach, [index, place])
      const layout = Rows.of(boxes)
      if (layout) return { boxes, layout }
    }
    const boxes = this.#readAround(holder, scatterReach, [index], from && this.#probe(holder, from, arrow))
    return { boxes, layout: new Scatter(boxes) }
  }

  #viewOfAll(holder: Item): View {
    let view = this.#views.get(holder)
    if (view) return view
    const boxes = placeAll(this.#readAll(holder, indexesAround(holder, 0, Infinity)))
    const isList = holder.lineage
      .slice(this.list.container.lineage.length - 1)
      .some(({ role }) => isListRole(role) || role === 'radiogroup' || role === 'toolbar')
    this.#views.set(holder, (view = { boxes, layout: layOut(boxes, isList) }))
    return view
  }

  /** Where an arrow leads among a part's siblings, and how it runs in their order. */
  look({ parent, index }: Item, arrow: Arrow): { from?: Box; to?: Box; order: number } {
    if (!parent) return { order: 0 }
    const { boxes, layout } = isLong(parent) ? this.#viewFrom(parent, index, arrow) : this.#viewOfAll(parent)
    const from = boxes.find((box) => box.index === index)
    return { from, to: from && layout.next(from, arrow), order: layout.orderAlong(arrow) }
  }

  /** The item in a group that is closest to a place outside it. */
  #enter(part: Item | undefined, from: Rect): Item | undefined {
    if (!part || !this.list.includesChildrenOf(part) || part.count === 0) return part
    const near = isLong(part) && this.#indexInRows(part, 0, centreX(from), centreY(from), 1)
    const boxes = near === false ? this.#viewOfAll(part).boxes : this.#readAround(part, scatterReach, [near])
    return this.#enter(part.child(findClosest(boxes, from)?.index ?? -1), from)
  }

  step(origin: Item, arrow: Arrow): Item | undefined {
    const { list } = this
    let start: Rect | undefined
    const inner = list.includesChildrenOf(origin) && list.findItem(origin, 1)
    if (inner && inner.lineage.includes(origin)) return inner
    for (let part = origin; part !== list.container && part.parent; part = part.parent) {
      const { from, to } = this.look(part, arrow)
      // An empty column is left from its top, where its first item would be.
      start ??= from && list.includesChildrenOf(origin) ? { ...from, height: 0 } : from
      if (to) return this.#enter(part.parent.child(to.index), start ?? to)
    }
    return undefined
  }

  /** Goes up or down as far as keeps the first item in a view of this height. */
  page(origin: Item, arrow: Arrow, height: number): Item | undefined {
    const start = exactBoundsOf(origin)
    let furthest = this.step(origin, arrow)
    const limit = this.#reads + maxReads
    for (let steps = 1; start && furthest && steps < maxPageSteps && this.#reads < limit; steps++) {
      const next = this.step(furthest, arrow)
      const bounds = next && exactBoundsOf(next)
      if (!bounds || (enclose([start, bounds])?.height ?? 0) > height) break
      furthest = next
    }
    return furthest
  }
}
