// A chart as its author would first write it: two series of readings, with no help for finding their range.
import type { Description } from 'gtk-access/gtk3'

const [width, height] = [400, 400]

/** `count` is of all the points. The first series is highest at a third of its length. */
export function describeChart(count: number): Description<unknown> {
  const length = count / 2
  const values = [0, 1].map((series) =>
    Float64Array.from({ length }, (_, index) => Math.round(50 + 40 * Math.sin(series + index / 500))),
  )
  values[0]?.set([100], Math.floor(length / 3))
  let active = { series: 0, index: 0 }
  return {
    role: 'chart',
    name: 'Subject',
    keyboard: true,
    chart: {
      series: ['North', 'South'],
      count: length,
      point(series, index) {
        const value = values[series]?.[index] ?? null
        const [x, y] = [(index * width) / length, height * (1 - (value ?? 0) / 100)]
        return { label: `Reading ${index}`, value, bounds: { x, y, width: 4, height: 4 } }
      },
      activePoint: () => active,
      setActivePoint: (series, index) => void (active = { series, index }),
    },
  }
}
