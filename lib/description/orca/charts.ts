// Every Orca: it knows nothing of charts, and says neither the name of one nor its description as the focus enters.
//
// So the point that the focus comes to has the chart's name and its series before its own name, and the summary as a
// remark. The range takes reading every point, so that of a large chart is announced once it has been found.
//
// Orca 46 and later say each new name of the focus, and each new description of it or of an ancestor. A live chart would
// never fall silent, so it sends no such events, and tells clients to stop caching instead.
import type { ChartPoint } from '../schema/chart'
import { maxShortList } from '../schema/interfaces'
import { isOnActivePath, oncePerRefresh, seriesOf } from '../tree/chart'
import type { ChartParts } from '../tree/children/chart'
import { type Extremes, ExtremesSearch } from '../tree/extremes'
import type { Change } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { readerVersionOf } from './version'
import { joinHelp, words } from './words'

export const isChart = (node: AccessibleNode): boolean =>
  node.description.chart !== undefined || node.role() === 'chart'

export const pointsOf = (node: AccessibleNode | undefined): ChartParts | undefined =>
  node?.description.chart ? (node.children as ChartParts | undefined) : undefined

/** Six digits are as many as a listener can compare, but a large amount keeps its hundredths. */
const rounded = (value: number): number =>
  Number(Math.abs(value) < 1e4 ? value.toPrecision(6) : value.toFixed(2))

const wordsForValue = ({ value, text }: ChartPoint): string =>
  value === null ? words.gap : text || words.number(rounded(value))

/** A point's name, after whatever leads it while the focus is there. */
export function nameOfPoint(point: ChartPoint | undefined, part?: AccessibleNode): string {
  const own = point && words.point(point.label, wordsForValue(point))
  return [part?.tree.remarks.leads.of(part), own].filter(Boolean).join(', ')
}

/** Whether Orca has read a point since a time, and then left it alone for some milliseconds. */
const isSpoken = ({ usedAt }: AccessibleNode, since: number, rest: number): boolean =>
  usedAt !== undefined && usedAt > since && performance.now() - usedAt >= rest

/** How many milliseconds Orca must rest before a point's lead changes, and how often that is waited for. */
const [restTime, maxWaits] = [600, 8]

/** What goes before the names of one tree's points: the chart's name, the series, and what a key has found. */
export class PointLeads {
  readonly #leads = new Map<AccessibleNode, string>()
  #arrivals = 0
  /** The node that had the focus last, which Orca may go on taking for the focus after the widget has lost it. */
  #lastFocused: AccessibleNode | undefined

  of(point: AccessibleNode): string | undefined {
    return this.#leads.get(point)
  }

  wasFocused(point: AccessibleNode): boolean {
    return point === this.#lastFocused && (point.tree.focused ?? point) === point
  }

  #set(point: AccessibleNode, pieces: (string | false | undefined)[]): void {
    const lead = pieces.filter(Boolean).join(', ') || undefined
    if (lead === this.#leads.get(point)) return
    if (lead) this.#leads.set(point, lead)
    else this.#leads.delete(point)
    if (!point.defunct) pointsOf(point.parent)?.update(point)
  }

  /**
   * Leads a point with whatever is new, and once Orca has said that, with all that Where Am I needs. Gives a test of
   * whether the focus has stayed there.
   */
  arrive(
    point: AccessibleNode,
    from: AccessibleNode | undefined,
    nameOfChart: () => string | undefined,
    isEntering: boolean,
  ): () => boolean {
    const { parent, tree } = point
    const [points, arrival] = [pointsOf(parent), ++this.#arrivals]
    const series = points?.positionOf(point)?.series ?? -1
    const nameOfSeries = (): string | undefined => {
      const names = parent ? seriesOf(parent).names : []
      return names.length > 1 ? names[series] : undefined
    }
    const found = points?.lastMove?.found
    const isNewSeries = points?.positionOf(from)?.series !== series
    this.#set(point, [isEntering && nameOfChart(), isNewSeries && nameOfSeries(), found && words[found]])

    const isStillThere = (): boolean => arrival === this.#arrivals && tree.focused === point && !point.defunct
    const arrivedAt = performance.now()
    const settle = (waits: number): void =>
      tree.host.wait(restTime, () => {
        if (!isStillThere()) return
        if (!isSpoken(point, arrivedAt, restTime) && waits < maxWaits) return settle(waits + 1)
        // What a key has found may soon be untrue, so it lasts only for as long as Orca may be late.
        const isLast = waits >= maxWaits || !found
        this.#set(point, [nameOfChart(), nameOfSeries(), !isLast && words[found]])
        if (!isLast) settle(waits + 1)
      })
    settle(1)
    return isStillThere
  }

  /** Call at the end of a refresh. Only `kept` keeps its lead. */
  sync(focused: AccessibleNode | undefined, kept: AccessibleNode | undefined): void {
    this.#lastFocused = focused ?? this.#lastFocused
    for (const point of this.#leads.keys()) if (point !== kept) this.#set(point, [])
  }
}

/** Announces a highest or lowest point that had the focus already, or its key would seem to have failed. */
export function sayAgain(
  { tree }: AccessibleNode,
  point: ChartPoint | undefined,
  found: keyof Extremes,
): void {
  tree.host.announce(tree.root, [words[found], nameOfPoint(point)].filter(Boolean).join(', '), 'polite')
}

function wordsForSize(chart: AccessibleNode): string {
  const { names, counts, total } = seriesOf(chart)
  if (total === 0) return words.emptyChart
  return words.chartSize({ series: names, fewest: Math.min(...counts), most: Math.max(...counts) })
}

function wordsForRange({ lowest, highest }: Extremes = {}): string | undefined {
  return lowest && highest && words.chartRange(wordsForValue(lowest.point), wordsForValue(highest.point))
}

const searchAll = (chart: AccessibleNode): ExtremesSearch =>
  new ExtremesSearch(chart, [...seriesOf(chart).names.keys()])

/** A chart's description, if the author gives none. Each refresh reads it, so only a short chart's has the range. */
export const summaryOf = oncePerRefresh((chart): string | undefined => {
  const search = seriesOf(chart).total <= maxShortList ? searchAll(chart) : undefined
  search?.run(Infinity)
  return joinHelp(wordsForSize(chart), wordsForRange(search?.result))
})

/** The range of this many points is found before Orca speaks. */
const alwaysAtOnce = 5000
/** So is that of this many, if it takes no more than these milliseconds. */
const [maxAtOnce, longestWait] = [50_000, 20]
/** A longer search would hold up Orca's questions, so it waits until those have paused: this long, and this often. */
const [pauseTime, maxPauses] = [100, 20]

const leadsToFocus = (node: AccessibleNode): boolean => node.tree.state.focused && isOnActivePath(node)

/** Each chart's latest search, so that a user who leaves and comes back hears the range once. */
const searches = new WeakMap<AccessibleNode, ExtremesSearch>()

/**
 * The range that `summaryOf` leaves out, for a chart that the focus is entering. If it is not given here, it is announced
 * later, unless the user has moved on.
 */
export const rangeOnEntering = oncePerRefresh((chart): string | undefined => {
  const { description, tree } = chart
  const { total } = seriesOf(chart)
  if (total <= maxShortList || chart.read('description', description.description) !== undefined)
    return undefined
  if (!leadsToFocus(chart) || readerVersionOf(chart) === undefined) return undefined
  const focus = chart.children?.active() ?? chart
  const search = searchAll(chart)
  searches.set(chart, search)
  const time = total <= alwaysAtOnce ? Infinity : longestWait
  // A chart that has the focus itself takes no remark.
  if (focus !== chart && total <= maxAtOnce && search.run(time)) return wordsForRange(search.result)
  const announce = (result: Extremes | undefined): void => {
    const range = wordsForRange(result)
    if (range) tree.host.announce(tree.root, range, 'polite')
  }
  const isWanted = (): boolean => tree.focused === focus && searches.get(chart) === search
  const enteredAt = performance.now()
  const start = (pauses: number): void =>
    tree.host.wait(pauseTime, () => {
      const isReady =
        focus === chart ? pauses > 2 : pauses >= maxPauses || isSpoken(focus, enteredAt, pauseTime)
      if (isReady) search.finishLater(isWanted, announce)
      else if (isWanted()) start(pauses + 1)
    })
  start(1)
  return undefined
})

/** The help text for a chart's standard keys, if it has them. */
export function helpForChart(node: AccessibleNode): string | undefined {
  const { chart, keyboard } = node.description
  const widget = node.tree.root.description
  if (!chart || keyboard === false || !(widget.keyboard ?? widget.keys)) return undefined
  const { names, total } = seriesOf(node)
  return total > 0 ? joinHelp(words.chartKeys, names.length > 1 ? words.seriesKeys : undefined) : undefined
}

/** The field of a chart or a point whose change Orca would now speak, if there is one. */
export function hushedFieldOf(node: AccessibleNode): 'name' | 'description' | undefined {
  const isPoint = pointsOf(node.parent) !== undefined
  const isHeard = isPoint
    ? node.tree.remarks.leads.wasFocused(node)
    : isChart(node) && (node.tree.hasFocusWithin(node) || leadsToFocus(node))
  return isHeard && readerVersionOf(node) !== undefined ? (isPoint ? 'name' : 'description') : undefined
}

/** Whether Orca would speak a change, or be flooded with its like, since every point may change on each frame. */
function isNoise(node: AccessibleNode, type: Change['type']): boolean {
  if (!pointsOf(node.parent)) {
    if (type !== 'description' || !isChart(node)) return false
    const isLive = node.isUncached || node.tree.isStreaming
    return (isLive ? readerVersionOf(node) : hushedFieldOf(node)) !== undefined
  }
  if (readerVersionOf(node) === undefined) return false
  const { leads } = node.tree.remarks
  if (node.isUncached || leads.wasFocused(node)) return true
  // A remark or a lead that is set as the focus arrives has its event, since a point that is cached is spoken sooner.
  return type !== 'description' && !(node.tree.state.focused && leads.of(node))
}

/** Keeps back a change to a chart or a point that would be noise. True if it has. */
export function withholds(node: AccessibleNode, { type }: Change): boolean {
  if (type !== 'name' && type !== 'description' && type !== 'attributes') return false
  // GTK 4's fallback cannot stop clients from caching, so it holds the words itself.
  if (node.proxyWidget || !isNoise(node, type)) return false
  node.stopCaching()
  return true
}
