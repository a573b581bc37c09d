// All that a screen reader is told about the dashboard. The keys for moving about follow from it, and so do the
// events, since each redraw has it read again.
import type { Description } from 'gtk-access/gtk3'
import type { Board } from './board'
import type { Chart } from './chart'
import type { Console } from './console'
import type { ServiceMap } from './map'
import { measured, responseTime, services, stages, timeOfDay } from './model'

export const describeChart = (chart: Chart): Description<unknown> => ({
  role: 'chart',
  name: chart.title,
  keyboard: true,
  chart: {
    series: measured,
    count: () => chart.count,
    point(series, index) {
      const value = responseTime(series, index)
      const text = value === null ? null : `${value} milliseconds`
      return { label: timeOfDay(index), value, text, bounds: chart.boundsOf(series, index) }
    },
    activePoint: () => chart.active,
    setActivePoint: (series, index) => chart.activate(series, index),
  },
})

export function describeMap(map: ServiceMap): Description<unknown> {
  const zoom = (change: () => void) => (): void => {
    change()
    map.surface.announce(`Zoom ${map.percent}%`)
  }
  return {
    role: 'canvas',
    name: map.title,
    helpText: 'Plus and minus zoom, and 0 fits the map.',
    keyboard: true,
    navigation: 'spatial',
    keys: { Plus: zoom(() => map.zoomBy(1)), Minus: zoom(() => map.zoomBy(-1)), 0: zoom(() => map.fit()) },
    children: services.map((service) => ({
      role: 'image',
      id: service.name,
      name: service.name,
      description: service.status,
      relations: { flowTo: service.calls },
      bounds: () => map.boundsOf(service),
      setBounds: (bounds) => map.place(service, bounds),
      scrollTo: () => map.reveal(service),
    })),
    activeChild: () => map.active,
    setActiveChild: (index) => void (map.active = index),
  }
}

export const describeBoard = (board: Board): Description<unknown> => ({
  role: 'group',
  name: board.title,
  keyboard: true,
  navigation: 'spatial',
  moveChild: (from, to) => board.move(from, to),
  children: stages.map(({ name, incidents }, column) => ({
    role: 'list',
    name,
    bounds: () => board.columnBounds(column),
    children: () =>
      incidents.map(({ title, priority, service }, row) => ({
        role: 'listitem',
        key: title,
        name: title,
        description: `${priority} priority, ${service}`,
        bounds: board.cardBounds(column, row),
        scrollTo: () => board.reveal(column, row),
      })),
    activeChild: () => board.activeRows[column],
    setActiveChild: (row) => void (board.activeRows[column] = row),
  })),
  activeChild: () => board.activeColumn,
  setActiveChild: (column) => void (board.activeColumn = column),
})

export const describeConsole = (output: Console): Description<unknown> => ({
  role: 'log',
  name: output.title,
  states: { multiline: true, readonly: true },
  // New output is spoken only to someone who is here, and is not reading older lines.
  live: () => (output.surface.isFocused && output.isFollowing ? 'polite' : 'off'),
  text: {
    keyboard: true,
    get: () => output.text,
    caret: () => output.caret,
    setCaret: (index) => output.select(index, index),
    selections: () => [output.selection],
    setSelections([range = { start: output.caret, end: output.caret }]) {
      if (range.startIsActive) output.select(range.end, range.start)
      else output.select(range.start, range.end)
    },
    extents: (start, end) => output.extentsOf(start, end),
    indexAt: (x, y) => output.indexAt(x, y),
    scrollTo: (start) => output.reveal(start),
  },
})
