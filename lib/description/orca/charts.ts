// Every Orca: it knows nothing of charts, and says neither the name of one nor its description as the focus enters.
//
// So the point that the focus comes to has the chart's name and its series before its own name, and the summary as a
// remark. The range takes reading every point, so that of a large chart is announced once it has been found.
//
// Orca 46 and later say each new name of the focus, and each new description of it or of an ancestor. A live chart would
// never fall silent, so it sends no such events, and tells clients to stop caching instead.
import type { ChartPoint } from '../schema/chart'
import { maxShortList } from '../schema/interfaces'
import { oncePerRefresh, seriesOf } from '../tree/chart'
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
  return [part?.tree.remarks.leadOf(part), own].filter(Boolean).join(', ')
}

/** What goes before the name of a point that the focus comes to. `chartName` is for one that enters the chart. */
export function leadOnArrival(
  to: AccessibleNode,
  from: AccessibleNode | undefined,
  chartName: string | undefined,
): string | undefined {
  const points = pointsOf(to.parent)
  const series = points?.positionOf(to)?.series
  if (!to.parent || series === undefined || readerVersionOf(to) === undefined) return undefined
  const { names } = seriesOf(to.parent)
  const isNewSeries = names.length > 1 && points?.positionOf(from)?.series !== series
  const found = points?.lastMove?.found
  return (
    [chartName, isNewSeries && names[series], found && words[found]].filter(Boolean).join(', ') || undefined
  )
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

/** The most points whose range is found before Orca speaks, and how many milliseconds that may take. */
const [maxAtOnce, longestWait] = [20_000, 20]
/** How many milliseconds Orca is given to start speaking, before a longer search takes up the app's time. */
const headStart = 200

/** Whether a node has the focus or leads to it. This holds during a refresh, before the tree has moved the focus. */
const leadsToFocus = (node: AccessibleNode): boolean =>
  node.parent
    ? (node.parent.popup === node || node.parent.children?.isActive(node) === true) &&
      leadsToFocus(node.parent)
    : node.tree.state.focused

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
  // A chart that has the focus itself takes no remark.
  if (focus !== chart && total <= maxAtOnce && search.run(longestWait)) return wordsForRange(search.result)
  searches.set(chart, search)
  const announce = (result: Extremes | undefined): void => {
    const range = wordsForRange(result)
    if (range) tree.host.announce(tree.root, range, 'polite')
  }
  search.finishLater(() => tree.focused === focus && searches.get(chart) === search, announce, headStart)
  return undefined
})

/** Each chart's latest search, so that a user who leaves and comes back hears the range once. */
const searches = new WeakMap<AccessibleNode, ExtremesSearch>()

/** The help text for a chart's standard keys, if it has them. */
export function helpForChart(node: AccessibleNode): string | undefined {
  const { chart, keyboard } = node.description
  const widget = node.tree.root.description
  if (!chart || keyboard === false || !(widget.keyboard ?? widget.keys)) return undefined
  const { names, total } = seriesOf(node)
  return total > 0 ? joinHelp(words.chartKeys, names.length > 1 ? words.seriesKeys : undefined) : undefined
}

/** Keeps back a change that Orca would speak while the user is in a chart. True if it has. */
export function withholds(node: AccessibleNode, { type }: Change): boolean {
  if (type !== 'name' && type !== 'description') return false
  const isSpoken = pointsOf(node.parent)
    ? node.tree.remarks.hasKeptFocus(node)
    : type === 'description' && isChart(node) && (node.tree.hasFocusWithin(node) || leadsToFocus(node))
  if (!isSpoken || readerVersionOf(node) === undefined) return false
  if (node.isUncached) return true
  node.isUncached = true
  node.notify({ type: 'transient' })
  return true
}
