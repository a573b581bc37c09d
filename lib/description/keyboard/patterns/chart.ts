// The keys of a chart.
import type { Pattern } from '../bindings'

export const chart: Pattern = ({ node, description }) => {
  const { series = 0, index = -1 } = node.read('chart.activePoint', description.chart?.activePoint) ?? {}
  const last = (node.read('chart.count', description.chart?.count, series) ?? 0) - 1
  const goTo = (to: number): unknown =>
    to >= 0 && to <= last && node.run('chart.setActivePoint', description.chart?.setActivePoint, series, to)
  return {
    Left: () => goTo(index - 1),
    Right: () => goTo(index + 1),
    Home: () => goTo(0),
    End: () => goTo(last),
  }
}
