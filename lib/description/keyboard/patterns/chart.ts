// The keys of a chart.
import type { PointPosition } from '../../schema/chart'
import { moveToPoint, readActivePoint, readPoint, seriesOf } from '../../tree/chart'
import { type Extremes, ExtremesSearch } from '../../tree/extremes'
import type { AccessibleNode } from '../../tree/node'
import { same } from '../../tree/readings'
import type { KeyContext, Pattern } from '../bindings'

/** What a widget's last key in a chart has left for the next. */
interface Memory {
  /** After a move to a shorter series: where that landed, and the index to go back to. */
  detour?: { landed: PointPosition; index: number }
}

const memories = new WeakMap<object, Memory>()

/** How long the key for the highest or lowest searches before it lets the app run, in milliseconds. */
const firstSlice = 200

const clamp = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index))

/** Whether a series is drawn from left to right, as many are even in a right-to-left app. */
function runsRightwards(node: AccessibleNode, series: number, count: number): boolean {
  const [first, last] = [0, count - 1].map((index) => readPoint(node, { series, index })?.bounds)
  return !!first && !!last && first.x < last.x
}

function goToExtreme(
  node: AccessibleNode,
  series: number,
  found: keyof Extremes,
  context: KeyContext,
  isWanted: () => boolean,
): void {
  const search = new ExtremesSearch(node, [series], [found])
  const go = (result: Extremes | undefined): void => {
    const index = result?.[found]?.index
    if (index === undefined) context.refuse()
    else moveToPoint(node, { series, index, found })
  }
  if (search.run(firstSlice)) go(search.result)
  else search.finishLater(isWanted, go)
}

export const chart: Pattern = ({ node }, context) => {
  const owner = node.tree.owner as object
  const { detour } = memories.get(owner) ?? {}
  const memory: Memory = context.isRepeat ? (memories.get(owner) ?? {}) : { detour }
  memories.set(owner, memory)

  const all = seriesOf(node)
  const active = readActivePoint(node)
  const filled = [...all.counts.keys()].filter((each) => all.counts[each])
  // With no active point, or one that has gone, the keys start from the nearest that there is.
  const series = filled.find((each) => each >= (active?.series ?? 0)) ?? filled.at(-1)
  if (series === undefined) return {}
  const count = all.counts[series] ?? 0
  const isOnPoint = active !== undefined && all.indexOf(active) >= 0
  const index = clamp(active?.index ?? 0, count)

  const goTo = (to: PointPosition): unknown => !same(to, active) && moveToPoint(node, to)
  const goBy = (step: number): unknown =>
    goTo({ series, index: clamp(isOnPoint ? index + step : index, count) })
  // The chord has Left and Right swapped in a right-to-left widget.
  const goAcross = (step: number): unknown =>
    goBy(context.isRightToLeft && runsRightwards(node, series, count) ? -step : step)
  const goToSeries = (step: number): unknown => {
    const next = filled[filled.indexOf(series) + (isOnPoint ? step : 0)]
    if (next === undefined) return undefined
    const wanted = detour && same(detour.landed, active) ? detour.index : index
    const landed = { series: next, index: clamp(wanted, all.counts[next] ?? 0) }
    memory.detour = { landed, index: wanted }
    return goTo(landed)
  }
  const find = (found: keyof Extremes): unknown =>
    context.isRepeat || goToExtreme(node, series, found, context, () => memories.get(owner) === memory)

  const page = Math.max(2, Math.round(count / 10))
  const stride = 10 ** Math.max(1, Math.round(Math.log10(count) / 2))
  return {
    Left: () => goAcross(-1),
    Right: () => goAcross(1),
    'Primary+Left': () => goAcross(-stride),
    'Primary+Right': () => goAcross(stride),
    PageUp: () => goBy(-page),
    PageDown: () => goBy(page),
    Home: () => goTo({ series, index: 0 }),
    End: () => goTo({ series, index: count - 1 }),
    Up: () => goToSeries(-1),
    Down: () => goToSeries(1),
    'Primary+Up': () => find('highest'),
    'Primary+Down': () => find('lowest'),
  }
}
