// Reads a `chart`: its series and their points. It makes no nodes, so the keys read through here too.
import type { ChartPoint, PointPosition } from '../schema/chart'
import type { Point, Rect } from '../schema/fields'
import { bisect } from './children/index-list'
import type { AccessibleNode } from './node'
import { contains, toPixels } from './readings'

/** The most points in all the series, since each needs an index of 32 bits. */
const maxPoints = 2_000_000_000

export const readPointCount = (node: AccessibleNode, series: number): number =>
  node.read('chart.count', node.description.chart?.count, series) ?? 0

/** A chart's series. Its children are the points of the first, then those of the second, and so on. */
export class Series {
  readonly names: readonly string[]
  readonly counts: readonly number[]
  /** How many points there are in all. */
  readonly total: number
  readonly #starts: number[]

  constructor(node: AccessibleNode) {
    const names = node.read('chart.series', node.description.chart?.series) ?? []
    const counts = names.map((_, series) => readPointCount(node, series))
    let total = 0
    this.#starts = counts.map((count) => (total += count) - count)
    if (total > maxPoints)
      node.fault('chart.count', `chart.count comes to ${total} points, past the limit of ${maxPoints}`)
    this.names = [...names]
    this.counts = total > maxPoints ? counts.fill(0) : counts
    this.total = total > maxPoints ? 0 : total
  }

  /** A point's index among the chart's children, or -1 if there is no such point. */
  indexOf({ series, index }: PointPosition): number {
    return index >= 0 && index < (this.counts[series] ?? 0) ? (this.#starts[series] ?? 0) + index : -1
  }

  positionAt(child: number): PointPosition | undefined {
    if (child < 0 || child >= this.total) return undefined
    const series = bisect(this.#starts.length, (at) => (this.#starts[at] ?? 0) <= child) - 1
    return { series, index: child - (this.#starts[series] ?? 0) }
  }
}

/** Makes a function that reads something of a chart once for each refresh. */
export function oncePerRefresh<Value>(
  read: (node: AccessibleNode) => Value,
): (node: AccessibleNode) => Value {
  const readings = new WeakMap<AccessibleNode, { generation: number; description: object; value: Value }>()
  return (node) => {
    const { description, tree } = node
    let reading = readings.get(node)
    if (reading?.generation !== tree.generation || reading.description !== description)
      readings.set(node, (reading = { generation: tree.generation, description, value: read(node) }))
    return reading.value
  }
}

export const seriesOf = oncePerRefresh((node) => new Series(node))

/** A copy of a point, with null for every kind of gap. Undefined if there is none there, or the author's is at fault. */
export function readPoint(node: AccessibleNode, { series, index }: PointPosition): ChartPoint | undefined {
  if (index < 0 || index >= readPointCount(node, series)) return undefined
  const point = node.read('chart.point', node.description.chart?.point, series, index)
  if (!point) return undefined
  const { label, value, text, bounds } = point
  // A typed array has only NaN for a gap, whose bounds then come out as NaN too.
  const isGap = value === null || Number.isNaN(value)
  const isDrawn = bounds && Number.isFinite(bounds.x + bounds.y + bounds.width + bounds.height)
  return { label, value: isGap ? null : value, text, bounds: isDrawn ? toPixels(bounds) : undefined }
}

/** The author's active point, which may be out of range. */
export function readActivePoint(node: AccessibleNode): PointPosition | undefined {
  const active = node.read('chart.activePoint', node.description.chart?.activePoint)
  return active && { series: active.series, index: active.index }
}

/** The active point's index among the chart's children, or -1. */
export function readActivePointIndex(node: AccessibleNode): number {
  const active = readActivePoint(node)
  return active ? seriesOf(node).indexOf(active) : -1
}

/** A move that the user has asked for, which the tree must not take for a sliding of the data. */
export interface PointMove extends PointPosition {
  /** What the key has found there. */
  found?: 'highest' | 'lowest'
}

/** By widget, since a key has a tree of its own. */
const moves = new WeakMap<object, PointMove>()

/** Asks the author to make a point the active one. */
export function moveToPoint(node: AccessibleNode, move: PointMove): boolean {
  const { series, index } = move
  const owner = node.tree.owner as object
  moves.set(owner, move)
  const isDone = node.run('chart.setActivePoint', node.description.chart?.setActivePoint, series, index)
  if (!isDone) moves.delete(owner)
  return isDone
}

/** Whether a node has the focus or leads to it whenever its widget has it. This holds during a refresh too. */
export function isOnActivePath(node: AccessibleNode): boolean {
  const { parent } = node
  return (
    !parent || ((parent.popup === node || parent.children?.isActive(node) === true) && isOnActivePath(parent))
  )
}

/** The move that has led to this position, if one has. It is given once. */
export function takeMoveTo(node: AccessibleNode, { series, index }: PointPosition): PointMove | undefined {
  const move = moves.get(node.tree.owner as object)
  if (move?.series !== series || move.index !== index || !isOnActivePath(node)) return undefined
  moves.delete(node.tree.owner as object)
  return move
}

/** About how many points a hit test compares, shared among the series. */
const maxCompared = 2048

const centreOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 })

/** The index at which a series passes a place, if its points are drawn in order along one axis. */
function findPassing(boundsAt: (index: number) => Rect | undefined, count: number, target: Point): number {
  // A gap may have no bounds, so each probe goes on in steps that double.
  const probe = (from: number, end: number): [index: number, centre: Point] | undefined => {
    for (let offset = 0; offset < Math.abs(end - from); offset = 2 * offset + 1) {
      const index = from + Math.sign(end - from) * offset
      const bounds = boundsAt(index)
      if (bounds) return [index, centreOf(bounds)]
    }
    return undefined
  }
  const centres = [0, 1, 2, 3, 4, 5, 6, 7]
    .map((eighth) => probe(Math.floor((count * eighth) / 8), Math.floor((count * (eighth + 1)) / 8))?.[1])
    .filter((centre) => centre !== undefined)
  const directionAlong = (axis: 'x' | 'y'): number => {
    const signs = centres.slice(1).map((centre, at) => Math.sign(centre[axis] - (centres[at]?.[axis] ?? 0)))
    return signs.includes(1) === signs.includes(-1) ? 0 : signs.includes(1) ? 1 : -1
  }
  const axis = directionAlong('x') ? 'x' : 'y'
  const direction = directionAlong(axis)
  let [start, end] = [0, count]
  while (start < end) {
    const middle = Math.floor((start + end) / 2)
    const [index, centre] = probe(middle, end) ?? [middle]
    if (centre && direction * (centre[axis] - target[axis]) < 0) start = index + 1
    else end = index
  }
  return start
}

/** The point that is drawn at a place. Of several, it is the one whose centre is nearest. */
export function findPointAt(node: AccessibleNode, target: Point): PointPosition | undefined {
  const { counts } = seriesOf(node)
  const share = Math.max(8, Math.floor(maxCompared / counts.length))
  let [nearest, least]: [PointPosition | undefined, number] = [undefined, Infinity]
  for (const [series, count] of counts.entries()) {
    const boundsAt = (index: number): Rect | undefined =>
      readPoint(node, { series, index })?.bounds ?? undefined
    const start = count > share ? Math.max(0, findPassing(boundsAt, count, target) - (share >> 1)) : 0
    for (let index = start; index < Math.min(count, start + share); index++) {
      const bounds = boundsAt(index)
      if (!bounds || !contains(bounds, target.x, target.y)) continue
      const { x, y } = centreOf(bounds)
      const distance = Math.hypot(x - target.x, y - target.y)
      if (distance <= least) [nearest, least] = [{ series, index }, distance]
    }
  }
  return nearest
}
