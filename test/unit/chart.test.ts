// A chart's points, keys and summary, and what Orca is given of them.
import { describe, expect, onTestFinished, test } from 'vitest'
import { explain } from '../../lib/common/rules'
import { checkKeyboard } from '../../lib/description/keyboard/needs'
import { attributesOf, descriptionOf, helpTextOf } from '../../lib/description/queries/accessible'
import { bringUpToDate, childCount, partAt } from '../../lib/description/queries/children'
import { grabFocus, partAtPoint } from '../../lib/description/queries/component'
import { checkDescription, plainDescription } from '../../lib/description/schema/checks'
import { overlay } from '../../lib/description/schema/plain-view'
import { advance, childrenOf, mount, mountKeys, namesOf, statesOf, takeFaults } from './harness'

/** A chart of `widget.data`, whose series are arrays or, for long ones, `{ length }` with `widget.valueAt`. */
function chartOf(data, fields = {}, more = {}) {
  const widget: any = { data, active: { series: 0, index: 0 }, first: 0, reads: 0, ...fields }
  const chart = {
    series: () => widget.data.map((_, series) => 'ABCDEFG'[series]),
    count: (series) => widget.data[series].length,
    point(series, index) {
      widget.reads++
      const value = widget.valueAt ? widget.valueAt(series, index) : widget.data[series][index]
      const label = widget.labelAt?.(index) ?? `Day ${widget.first + index}`
      return { label, value, bounds: widget.boundsAt?.(series, index, value) }
    },
    activePoint: () => widget.active,
    setActivePoint: (series, index) => void (widget.active = { series, index }),
  }
  return [{ role: 'chart', name: 'Rain', keyboard: true, chart, ...more }, widget] as const
}

const million = { length: 1_000_000 }
const focusOf = ({ root }) => root.tree.focused
const placeOf = ({ active }) => `${active.series}:${active.index}`

/** Where each key leads. */
function tour(keys, widget, chords: string) {
  return chords
    .split(' ')
    .map((chord) => (keys.press(chord), placeOf(widget)))
    .join(' ')
}

/** Makes each reading of a point take some microseconds of the stopped clock, and runs no timer meanwhile. */
function slowDown(widget, microseconds: number) {
  const { now } = performance
  performance.now = () => now.call(performance) + (widget.reads * microseconds) / 1000
  onTestFinished(() => void (performance.now = now))
}

describe('points', () => {
  test('are the children, series after series, and every kind of gap is said as one', () => {
    const { root } = mount(...chartOf([[0.1 + 0.2, null, NaN], [], [1234567.891, Math.PI]]))
    expect(namesOf(childrenOf(root))).toEqual([
      'Day 0, 0.3',
      'Day 1, gap in the data',
      'Day 2, gap in the data',
      'Day 0, 1234567.89',
      'Day 1, 3.14159',
    ])
    expect(attributesOf(partAt(root, 4))).toEqual({ series: 'C', posinset: '2', setsize: '2' })
    expect(statesOf(partAt(root, 4))).toContain('focusable')
  })

  test('have their text in place of a number, but not of a gap, whose bounds may be NaN', () => {
    const point = (_, index) => {
      const value = [12, NaN][index]
      return { label: 'May', value, text: `${value} mm`, bounds: { x: 0, y: value, width: 1, height: 1 } }
    }
    const { root } = mount({ role: 'chart', chart: { series: ['A'], count: 2, point } })
    expect(namesOf(childrenOf(root))).toEqual(['May, 12 mm', 'May, gap in the data'])
  })

  test('are read a few at a time, however many there are', () => {
    const view = mount(...chartOf([million, million], { valueAt: (_, index) => index }), { orca: 51 })
    view.focus()
    view.press('Right Down End PageUp')
    expect(focusOf(view).name()).toBe('Day 899999, 899999')
    expect(childrenOf(view.root)).toEqual([focusOf(view)])
    advance(10_000)
    expect(view.widget.reads).toBeLessThan(100)
  })

  test("take the focus at a client's wish, unless the author refuses", () => {
    const [description, widget] = chartOf([
      [1, 2],
      [3, 4],
    ])
    const view = mount(description, widget)
    expect(grabFocus(partAt(view.root, 3))).toBe(true)
    expect([placeOf(widget), focusOf(view).name()]).toEqual(['1:1', 'Day 1, 4'])
    description.chart.setActivePoint = () => false
    expect(grabFocus(partAt(view.root, 0))).toBe(false)
  })

  test('keep their identity as an earlier series grows, and go as their own shrinks', () => {
    const view = mount(...chartOf([[1], [3, 4]], { active: { series: 1, index: 1 } }))
    view.focus()
    const point = focusOf(view)
    view.changed({
      data: [
        [1, 2],
        [3, 4],
      ],
    })
    expect([focusOf(view), partAt(view.root, 3)]).toEqual([point, point])
    view.changed({ data: [[1, 2], [3]] })
    expect([focusOf(view) === view.root, point.defunct, childCount(view.root)]).toEqual([true, true, 3])
  })

  test.each([
    ['rightwards', (at) => ({ x: at, y: at % 7 })],
    ['leftwards', (at) => ({ x: 390 - at, y: 0 })],
    ['downwards', (at) => ({ x: (at * 37) % 101, y: at })],
  ])('that run %s are found at a place by reading few of a million', (_, placeAt) => {
    const boundsAt = (_, index, value) =>
      value === null ? undefined : { ...placeAt((index - 600_000) * 10), width: 10, height: 10 }
    const valueAt = (_, index) => (index > 400_000 && index < 590_000 ? null : 1)
    const { root, widget } = mount(...chartOf([million], { boundsAt, valueAt }))
    const { x, y } = placeAt(50)
    expect(partAtPoint(root, { x: x + 5, y: y + 5 }).name()).toBe('Day 600005, 1')
    expect(widget.reads).toBeLessThan(3000)
    expect(partAtPoint(root, { x: 300, y: 90 })).toBeUndefined()
  })

  test('that overlap give the nearest at a place', () => {
    const boundsAt = (series) => ({ x: 4 * series, y: 0, width: 10, height: 10 })
    const { root } = mount(...chartOf([[1], [2]], { boundsAt }))
    expect(namesOf([5, 9].map((x) => partAtPoint(root, { x, y: 5 })))).toEqual(['Day 0, 1', 'Day 0, 2'])
  })

  test("come from a class's instance, a part, or an inherited description", () => {
    class Readings {
      #values = [5, 6]
      series = ['A']
      get count() {
        return this.#values.length
      }
      point(_, index) {
        return { label: 'Now', value: this.#values[index] }
      }
    }
    const inherited = overlay(
      chartOf([[1]], {}, { keyboard: false })[0],
      plainDescription({ chart: new Readings() }),
    )
    const { root } = mount({ role: 'group', children: () => [inherited] })
    expect(namesOf(childrenOf(partAt(root, 0)))).toEqual(['Now, 5', 'Now, 6'])
  })
})

describe('keys', () => {
  const keysOf = (...args) => {
    const [description, widget] = chartOf(...args)
    const keys = mountKeys(description, widget)
    return { keys, widget, tour: (chords) => tour(keys, widget, chords) }
  }

  test('go by point and by jumps, and stay in the chart at its ends', () => {
    const { keys, tour } = keysOf([million], { valueAt: () => 1 })
    expect(tour('Left Right PageDown Primary+Right Primary+Left PageUp PageUp End Right Up Down Home')).toBe(
      '0:0 0:1 0:100001 0:101001 0:100001 0:1 0:0 0:999999 0:999999 0:999999 0:999999 0:0',
    )
    expect(keys.passed).toEqual([])
  })

  test('skip an empty series, and come back from a short one to the same index', () => {
    const { tour } = keysOf([[1, 2, 3], [], [4], [5, 6, 7]])
    expect(tour('End Down Down Up Up')).toBe('0:2 2:0 3:2 2:0 0:2')
    expect(tour('Home Down Down')).toBe('0:0 2:0 3:0')
  })

  test.each([
    [undefined, 'Right', '0:0'],
    [null, 'Down', '0:0'],
    [undefined, 'End', '0:2'],
    [{ series: 0, index: -5 }, 'Right', '0:0'],
    [{ series: 7, index: 9 }, 'Left', '1:1'],
  ])('from the active point %j, %s goes to %s', (active, key, place) => {
    expect(
      keysOf(
        [
          [1, 2, 3],
          [4, 5],
        ],
        { active },
      ).tour(key),
    ).toBe(place)
  })

  test('are passed on by an empty chart', () => {
    const { keys } = keysOf([[]])
    keys.press('Right Primary+Up')
    expect(keys.passed).toEqual(['Right', 'Primary+Up'])
  })

  test.each([
    ['with no bounds', undefined, 'Left'],
    ['drawn leftwards', (_, index) => ({ x: 100 - index, y: 0, width: 1, height: 1 }), 'Left'],
    ['drawn rightwards', (_, index) => ({ x: index, y: 0, width: 1, height: 1 }), 'Right'],
  ])('in a right-to-left widget, go forwards in a series %s', (_, boundsAt, key) => {
    const { keys, tour } = keysOf([[1, 2, 3]], { boundsAt })
    keys.isRightToLeft = true
    expect(tour(key)).toBe('0:1')
  })

  test('find the highest and lowest of the series, past gaps, and refuse if it has only those', () => {
    const { keys, tour } = keysOf([
      [null, -2, NaN, -7, -3],
      [99, 0],
      [null, NaN],
    ])
    expect(tour('Primary+Up Primary+Down Down Primary+Up Down Primary+Up')).toBe('0:1 0:3 1:1 1:0 2:0 2:0')
    expect(keys.bells).toBe(1)
  })

  test('refuse at once to search past the limit', () => {
    const { keys, widget } = keysOf([{ length: 10_000_001 }], { valueAt: () => 1 })
    keys.press('Primary+Up')
    expect([keys.bells, widget.reads]).toEqual([1, 0])
  })

  describe('search slow points in slices', () => {
    function startSearch() {
      const peak = { at: 100 }
      const valueAt = (_, index) => (widget.first + index === peak.at ? 9 : 1)
      const { keys, widget } = keysOf([{ length: 20_000 }], { valueAt })
      slowDown(widget, 100)
      keys.press('Primary+Up')
      expect([placeOf(widget), widget.reads < 3000]).toEqual(['0:0', true])
      return { keys, widget, peak }
    }

    test('and follow data that slides meanwhile', () => {
      const { widget } = startSearch()
      widget.first = 40
      advance(1000)
      expect(placeOf(widget)).toBe('0:60')
    })

    test('and refuse if what was found has changed', () => {
      const { keys, widget, peak } = startSearch()
      peak.at = 50
      advance(1000)
      expect([placeOf(widget), keys.bells]).toEqual(['0:0', 1])
    })

    test('until the next key', () => {
      const { keys, widget } = startSearch()
      keys.press('Right')
      advance(1000)
      expect([placeOf(widget), widget.reads < 3000]).toEqual(['0:1', true])
    })
  })
})

describe('the summary', () => {
  test.each([
    [[[3, null, -1]], 'A, 3 points. Values from -1 to 3'],
    [[[5]], 'A, 1 point. Every value is 5'],
    [[[1, 2], [9]], '2 series of 1 to 2 points: A, B. Values from 1 to 9'],
    [[[null, NaN]], 'A, 2 points'],
    [Array(7).fill([1, 2]), '7 series of 2 points: A, B, C, D, E and 2 more. Values from 1 to 2'],
    [[[], []], 'No data'],
    [[], 'No data'],
  ])('of %j is %j', (data, summary) => {
    expect(descriptionOf(mount(...chartOf(data)).root)).toBe(summary)
  })

  test('follows the data, and gives way to a description', () => {
    const view = mount(
      ...chartOf(
        [[1, 2]],
        {},
        {
          description(this: any) {
            return this.own
          },
        },
      ),
    )
    const sent = (fields) =>
      view.eventsAfter(fields, 'property-change:description').map(([, , words]) => words)
    expect(sent({ data: [[1, 8]] })).toEqual(['A, 2 points. Values from 1 to 8'])
    expect(sent({ own: 'It rose' })).toEqual(['It rose'])
  })

  test('has help for the keys that the chart has', () => {
    const helpOf = (...args) => helpTextOf(mount(...chartOf(...args)).root)
    expect(helpOf([[1], [2]], {}, { helpText: 'F2 zooms' })).toMatch(/^F2 zooms\. Left.*\+Up.*Up and Down/)
    expect(helpOf([[1]])).not.toMatch(/Up and Down/)
    expect(helpOf([[1]], {}, { keyboard: false })).toBeUndefined()
  })
})

describe.each([43, 51] as const)('Orca %i', (orca) => {
  const enter = (...args) => {
    const view = mount(...chartOf(...args), { orca })
    view.focus()
    return view
  }
  const spoken = (view) => {
    const focus = bringUpToDate(focusOf(view))
    return [focus.name(), descriptionOf(focus), helpTextOf(focus)].filter(Boolean).join(' | ')
  }
  const speakable = [
    'state-changed:focused',
    'active-descendant',
    'property-change:name',
    'property-change:desc',
  ]

  test('is given the name and summary on entering, the series as it changes, and what a key has found', () => {
    const view = enter([
      [1, 2],
      [4, 3],
    ])
    expect(spoken(view)).toMatch(
      /^Rain chart, A, Day 0, 1 \| 2 series of 2 points: A, B\. Values from 1 to 4\. Left/,
    )
    const after = (key) => (view.press(key), spoken(view))
    expect(['Right', 'Down', 'Primary+Up', 'Up', 'Right', 'Left'].map(after)).toEqual([
      'Day 1, 2',
      'B, Day 1, 3',
      'Highest, Day 0, 4',
      'A, Day 0, 1',
      'Day 1, 2',
      'Day 0, 1',
    ])
    view.press('Primary+Down')
    expect(view.takeAnnouncements()).toEqual(['Lowest, Day 0, 1'])
  })

  test('is given the chart and series for Where Am I, and no old summary, with no event that it would speak', () => {
    const view = enter([
      [1, 2],
      [4, 3],
    ])
    view.takeEvents()
    advance(5000)
    expect(spoken(view)).toMatch(/^Rain chart, A, Day 0, 1 \| Left/)
    expect(view.takeEvents(...speakable)).toEqual([])
    view.press('Right')
    view.takeEvents()
    // Orca is late, and must still find only the point.
    advance(2000)
    expect(spoken(view)).toBe('Day 1, 2')
    advance(1200)
    expect([spoken(view), view.takeEvents(...speakable)]).toEqual(['Rain chart, A, Day 1, 2', []])
    expect(statesOf(focusOf(view))).toContain('transient')
  })

  test('is no longer given a point as the highest after a while', () => {
    const view = enter([[1, 2]])
    view.press('Primary+Up')
    advance(10)
    expect(spoken(view)).toBe('Highest, Day 1, 2')
    advance(2000)
    expect(spoken(view)).toBe('Rain chart, Highest, Day 1, 2')
    advance(3000)
    expect(spoken(view)).toBe('Rain chart, Day 1, 2')
  })

  test('is given the range as it is at each entry', () => {
    const view = enter([{ length: 3000 }], { valueAt: (_, index) => index })
    expect(spoken(view)).toContain('A, 3000 points. Values from 0 to 2999')
    view.setState({ focused: false })
    view.changed({ valueAt: (_, index) => -index })
    view.takeEvents()
    view.focus()
    expect(spoken(view)).toContain('Values from -2999 to 0')
    expect(view.takeEvents('property-change:desc')).toEqual([])
  })

  test("is told a large chart's range later and once, unless the user has moved on", () => {
    const view = enter([{ length: 100_000 }], { valueAt: (_, index) => index })
    expect(view.widget.reads).toBeLessThan(20)
    view.setState({ focused: false })
    view.focus()
    // The search waits until Orca has read the point.
    advance(500)
    expect(view.widget.reads).toBeLessThan(20)
    spoken(view)
    advance(300)
    expect(view.takeAnnouncements()).toEqual(['Values from 0 to 99999'])
    view.focus()
    view.setState({ focused: false })
    view.focus()
    view.press('Right')
    advance(5000)
    expect(view.takeAnnouncements()).toEqual([])
  })

  test('is told the range of a chart that has no active point', () => {
    const view = enter([{ length: 300 }], { valueAt: (_, index) => index, active: undefined })
    expect(spoken(view)).toMatch(/^Rain \| A, 300 points/)
    advance(1000)
    expect(view.takeAnnouncements()).toEqual(['Values from 0 to 299'])
  })

  test('is told the range once if it starts while the chart has the focus', () => {
    const view = mount(...chartOf([{ length: 300 }], { valueAt: (_, index) => index, active: undefined }))
    view.focus()
    view.startOrca(43)
    view.startOrca(orca)
    advance(1000)
    expect(view.takeAnnouncements()).toEqual(['Values from 0 to 299'])
  })

  const sampleAt = function (this: { first: number }, _, index) {
    return (this.first + index) ** 2
  }
  test.each([
    [
      'follows its sample',
      {},
      (frame) => ({ first: frame, active: { series: 0, index: 50 - frame } }),
      'Day 50, 2500',
    ],
    [
      'follows its sample, whose label counts back',
      { labelAt: (index) => `${100 - index} ago` },
      (frame) => ({ first: frame, active: { series: 0, index: 50 - frame } }),
      '55 ago, 2500',
    ],
    [
      'slides out',
      {},
      (frame) => ({ first: 20 * frame, active: { series: 0, index: Math.max(0, 50 - 20 * frame) } }),
      'Day 100, 10000',
    ],
    ['keeps its index', {}, (frame) => ({ first: frame, active: { series: 0, index: 50 } }), 'Day 55, 3025'],
    [
      'is the newest',
      {},
      (frame) => ({ data: [{ length: 100 + frame }], active: { series: 0, index: 99 + frame } }),
      'Day 104, 10816',
    ],
  ])('has nothing to say of a live chart whose active point %s', (_, fields, frameAt, name) => {
    const view = enter([{ length: 100 }], { valueAt: sampleAt, ...fields, ...frameAt(0) })
    const [point, other] = [focusOf(view), partAt(view.root, 7)]
    for (let frame = 1; frame <= 5; frame++)
      expect(view.eventsAfter(frameAt(frame), ...speakable)).toEqual([])
    expect([focusOf(view) === point, point.name()]).toEqual([true, `Rain chart, ${name}`])
    // With no events, clients must not cache.
    expect([view.root, other].map(statesOf)).toEqual(Array(2).fill(expect.arrayContaining(['transient'])))
  })

  test('gets no events from a streaming chart that the user is not in', () => {
    const view = mount(...chartOf([{ length: 100 }], { valueAt: sampleAt }), { orca })
    for (let frame = 1; frame <= 120; frame++) {
      if (frame === 60) view.takeEvents()
      view.widget.first = frame
      view.root.tree.changed()
      advance(16)
    }
    expect(view.takeEvents()).toEqual([])
    expect(descriptionOf(bringUpToDate(view.root))).toContain(`from ${120 ** 2} to ${219 ** 2}`)
  })

  test("hears a key's move among equal points, and the author's move among others", () => {
    const view = enter([[1, 1, 1]], { labelAt: (index) => (index < 2 ? 'May' : 'June') })
    const moves = () => view.takeEvents('active-descendant').length
    view.press('Right')
    expect(moves()).toBe(1)
    view.changed({ active: { series: 0, index: 2 } })
    expect(moves()).toBe(1)
  })

  test.each([
    ['children', { children: [{ role: 'listitem', name: 'Bar' }], activeChild: 0 }],
    ['a table', { table: { rows: 1, columns: 1, cell: () => 'Bar', activeCell: { row: 0, column: 0 } } }],
  ])('is given the name and summary of a chart with %s', (_, parts) => {
    const view = mount({ role: 'chart', name: 'Sales', description: 'They rose', ...parts }, {}, { orca })
    view.focus()
    expect(spoken(view)).toBe('Bar | Sales chart. They rose')
  })

  test("is given a key's find only by the chart that has the focus", () => {
    const [[first], [second]] = [chartOf([[1, 2]]), chartOf([[3, 4]])]
    const view = mount(
      { role: 'group', keyboard: true, children: [first, second], activeChild: 1 },
      {},
      { orca },
    )
    childrenOf(view.root)
    view.focus()
    view.press('Primary+Down')
    expect(view.takeAnnouncements()).toEqual(['Lowest, Day 0, 3'])
  })

  test('is given a chart that is one Tab stop of a form', () => {
    const [chart, widget] = chartOf([[1, 2]], { stop: 0 })
    const form = {
      role: 'group',
      keyboard: true,
      children: [{ role: 'button', name: 'Go', actions: [{ name: 'click', run() {} }] }, chart],
      activeChild: () => widget.stop,
      setActiveChild: (stop) => void (widget.stop = stop),
    }
    const view = mount(form, widget, { orca })
    view.focus()
    view.press('Tab')
    expect(spoken(view)).toMatch(/^Rain chart, Day 0, 1 \| A, 2 points/)
    view.press('Right')
    expect(spoken(view)).toBe('Day 1, 2')
  })
})

describe('a mistake', () => {
  const point = () => ({ label: 'May', value: 1 })
  const chart = { series: ['A'], count: 1, point }

  test.each([
    [{ chart, children: [] }, /has both chart and children/],
    [{ chart, activeChild: 0 }, /has both chart and activeChild/],
    [{ chart: { ...chart, point: undefined } }, /^chart\.point is missing/],
    [{ chart: { ...chart, series: Array(1001).fill('A') } }, /1001 series, past the limit of 1000/],
    [{ chart, keyboard: true }, /needs chart\.activePoint and chart\.setActivePoint/],
  ])('in a description is refused: %#', (description, message) => {
    expect(explain('', checkDescription(description) ?? checkKeyboard(description))).toMatch(message)
  })

  test.each([
    [
      { point: () => ({ label: 'May', y: 1 }) },
      /chart\.point\(\)\.value is undefined; it must be a number, or null/,
    ],
    [{ point: () => ({ label: 5, value: 1 }) }, /chart\.point\(\)\.label is 5/],
    [{ point: () => undefined }, /chart\.point\(\) returned undefined/],
    [{ point: () => ({ ...point(), bounds: { x: 0 } }) }, /chart\.point\(\)\.bounds\.y/],
    [{ point: () => JSON.parse('') }, /chart\.point\(\) threw/],
    [{ point: () => Promise.reject(new Error('late')) }, /chart\.point\(\) returned .*[pP]romise/],
    [{ count: () => -1 }, /chart\.count\(\) returned -1/],
    [{ activePoint: () => 3 }, /chart\.activePoint\(\) returned 3/],
    [{ series: ['A', 'B'], count: 2e9 }, /4000000000 points, past the limit of 2000000000/],
  ])('in a function is reported once, by its key: %#', (keys, message) => {
    const own = { ...chart, activePoint: { series: 0, index: 0 }, setActivePoint() {}, ...keys }
    const view = mount({ role: 'chart', keyboard: true, chart: own }, {}, { orca: 51 })
    view.focus()
    view.press('Right Primary+Up')
    namesOf(childrenOf(view.root))
    expect(takeFaults()).toEqual([expect.stringMatching(message)])
  })
})
