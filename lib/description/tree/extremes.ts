// Finds a chart's lowest and highest points. That takes reading them all, so a long search goes in slices, between which
// the app runs and its data may grow or slide.
import type { ChartDescription, ChartPoint, PointPosition } from '../schema/chart'
import { readPoint, readPointCount } from './chart'
import type { AccessibleNode } from './node'

/** The most points that one search reads. */
const maxSearched = 10_000_000
/** How long a slice runs, and the pause after it, in milliseconds. */
const [sliceTime, pauseTime] = [50, 5]
/** How many points are read between two looks at the clock. */
const batchSize = 256
/** How far the data may slide between two slices. */
const maxSlide = 2000

/** A point, with what it held when it was read. */
export interface Found extends PointPosition {
  point: ChartPoint
}

/** Each is missing if it was not wanted, or if every point is a gap. */
export interface Extremes {
  lowest?: Found
  highest?: Found
}

/** A point's value, unchecked, which is many times faster. Undefined at a throw. */
function readValue(
  point: ChartDescription<unknown>['point'] | undefined,
  owner: unknown,
  series: number,
  index: number,
): unknown {
  try {
    const given = point?.call(owner, series, index)
    if (given instanceof Promise) given.catch(() => undefined)
    return given?.value
  } catch {
    return undefined
  }
}

export class ExtremesSearch {
  /** Set once the search has succeeded. */
  result: Extremes | undefined
  /** The best so far, and the last point that was read of each series. */
  readonly #marks = new Map<keyof Extremes | number, Found>()
  #left = maxSearched

  constructor(
    private readonly node: AccessibleNode,
    private readonly series: readonly number[],
    private readonly wanted: readonly (keyof Extremes)[] = ['lowest', 'highest'],
  ) {}

  /** Searches for some milliseconds. True if it has ended: with a `result`, or at a fault or a limit with none. */
  run(milliseconds: number): boolean {
    const { node } = this
    const deadline = performance.now() + milliseconds
    if (node.defunct || !this.#followSlide()) return true
    const spans = this.series.map((series) => {
      const start = (this.#marks.get(series)?.index ?? -1) + 1
      return { series, start, count: readPointCount(node, series) }
    })
    if (spans.reduce((sum, { start, count }) => sum + count - start, 0) > this.#left) return true
    for (const { series, start, count } of spans) {
      const end = this.#read(series, start, count, deadline)
      if (end === undefined) return true
      this.#left -= end - start
      if (end < count) return false
    }
    this.result = { lowest: this.#marks.get('lowest'), highest: this.#marks.get('highest') }
    return true
  }

  /** Goes on in slices for as long as the result is wanted, and then gives it to `use`. */
  finishLater(isWanted: () => boolean, use: (result: Extremes | undefined) => void): void {
    this.node.tree.host.wait(pauseTime, () => {
      if (!isWanted()) return
      if (this.run(sliceTime)) use(this.result)
      else this.finishLater(isWanted, use)
    })
  }

  /** Reads some of a series, and gives the index that it stopped at. Undefined at a fault. */
  #read(series: number, start: number, count: number, deadline: number): number | undefined {
    const { owner } = this.node.tree
    const point = this.node.description.chart?.point
    let least = this.#marks.get('lowest')?.point.value ?? NaN
    let most = this.#marks.get('highest')?.point.value ?? NaN
    let [lowest, highest, index] = [-1, -1, start]
    while (index < count && (index === start || performance.now() < deadline)) {
      for (const end = Math.min(count, index + batchSize); index < end; index++) {
        const value = readValue(point, owner, series, index)
        if (typeof value !== 'number') {
          // The checked reading reports what is wrong.
          if (value !== null && !readPoint(this.node, { series, index })) return undefined
        } else if (!Number.isNaN(value)) {
          // These pass for the first value too. Of equal values the last wins, since it is the last to slide out.
          if (!(value > least)) [least, lowest] = [value, index]
          if (!(value < most)) [most, highest] = [value, index]
        }
      }
    }
    const mark = (name: keyof Extremes | number, at: number): boolean =>
      at < start || this.#mark(name, { series, index: at })
    const best = { lowest, highest }
    return this.wanted.every((name) => mark(name, best[name])) && mark(series, index - 1) ? index : undefined
  }

  #mark(name: keyof Extremes | number, position: PointPosition): boolean {
    const point = readPoint(this.node, position)
    if (point) this.#marks.set(name, { ...position, point })
    return point !== undefined
  }

  /** Finds each mark again. False if one has gone or changed, so that what was read no longer holds. */
  #followSlide(): boolean {
    return [...this.#marks.values()].every((mark) => {
      for (let index = mark.index; index >= Math.max(0, mark.index - maxSlide); index--) {
        const now = readPoint(this.node, { series: mark.series, index })
        if (now?.label !== mark.point.label || now.value !== mark.point.value) continue
        mark.index = index
        return true
      }
      return false
    })
  }
}
