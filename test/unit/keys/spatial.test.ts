// `navigation: 'spatial'`: where each arrow goes, and that the arrows reach every part.
import { describe, expect, test } from 'vitest'
import { takeFaults } from '../harness'
import { action, activeIn, focused, keyed, valueIn } from './support'

const rect = ([x, y, width = 40, height = 20]: number[]) => ({ x, y, width, height })

/** A picture of named places. A name that starts with - is disabled, and one with ~ hidden. */
function picture(places: Record<string, number[] | undefined>, more = {}, role = 'option') {
  const names = Object.keys(places)
  const state = { active: 0, selected: [0], scrolled: [] as string[] }
  const children = Object.entries(places).map(([name, place]) => ({
    role,
    name,
    bounds: place && rect(place),
    states: { disabled: name[0] === '-', hidden: name[0] === '~' },
    scrollTo: () => void state.scrolled.push(name),
  }))
  const description = { role: 'listbox', navigation: 'spatial', children, ...activeIn(state), ...more }
  return Object.assign(
    keyed(description, () => names[state.active]),
    { state },
  )
}

/** Names in rows of `columns`, as a wrapping list lays them out. */
const wrapped = (names: string, columns: number, step = 50) =>
  Object.fromEntries(
    names.split(' ').map((name, at) => [name, [(at % columns) * step, Math.floor(at / columns) * 25]]),
  )

describe('a list that wraps', () => {
  test('has rows and columns, and keeps an arrow at each edge', () => {
    const grid = picture(wrapped('a b c d e f g', 3))
    grid.expectSteps(['Up Left', 'a'], ['Down', 'd'], ['Right Right', 'f'], ['Right', 'f'], ['Down', 'g'])
    grid.expectSteps(['Right', 'g'], ['Down Left', 'g'], ['Up', 'd'], ['End', 'g'], ['Home', 'a'], ['e', 'e'])
    expect(grid.passed).toEqual([])
  })

  test('keeps to the row when its items differ in width', () => {
    const tags = picture({
      a: [0, 0, 200],
      b: [205, 0, 90],
      c: [0, 25, 110],
      d: [115, 25, 50],
      e: [170, 25, 120],
    })
    tags.expectSteps(['Right', 'b'], ['Down', 'e'], ['Left', 'd'], ['Up', 'a'])
  })

  test('passes over a disabled item in the same column, and over a hidden one', () => {
    picture(wrapped('a ~b c -d e f g h i', 3)).expectSteps(['Down', 'g'], ['Up', 'a'], ['Right', 'c'])
  })

  test('has physical arrows in a right-to-left widget', () => {
    const grid = picture(wrapped('a b c d e', 3, -50))
    grid.isRightToLeft = true
    grid.expectSteps(['Right', 'a'], ['Left', 'b'], ['Down', 'e'], ['Right', 'd'])
  })

  test('pages by the rows that fit in view, and scrolls only to where it stops', () => {
    const grid = picture(wrapped('a b c d e f g h i j k l m', 2))
    // The view is 100 high, so it holds four rows.
    grid.expectSteps(['Right PageDown', 'h'], ['PageDown', 'm'], ['PageUp', 'g'], ['PageUp PageUp', 'a'])
    expect(grid.state.scrolled).toEqual(['b', 'h', 'm', 'g', 'a'])
  })

  test('selects as a list box does', () => {
    const state = { selected: [0] }
    const single = picture(wrapped('a b c d', 2), { selection: valueIn(state, 'selected') })
    single.press('Down Primary+Right')
    expect([state.selected, single.state.active]).toEqual([[2], 3])
    state.selected = []
    const several = picture(wrapped('a b c d', 2), {
      selection: valueIn(state, 'selected', { multiple: true }),
    })
    several.press('Space Shift+Right Down Shift+Left')
    expect(state.selected).toEqual([0, 1, 2])
    several.press('Primary+a')
    expect(state.selected).toEqual([0, 1, 2, 3])
  })
})

describe('a diagram', () => {
  const diagram = (places, more = {}) => picture(places, { role: 'canvas', ...more }, 'image')

  test('goes to the nearest part that way, whatever their order', () => {
    const shapes = diagram({
      hub: [200, 200],
      far: [900, 200],
      s: [210, 300],
      e: [300, 205],
      n: [190, 90],
      w: [0, 200],
    })
    shapes.expectSteps(['Right', 'e'], ['Right', 'far'], ['Right', 'far'], ['Left Left', 'hub'], ['Up', 'n'])
    shapes.expectSteps(['Down Down', 's'], ['Up Left', 'w'])
  })

  test('prefers a part in line to one that is aside', () => {
    const shapes = diagram({ a: [0, 0, 120, 40], below: [70, 60, 120, 40], beside: [300, 0, 120, 40] })
    shapes.expectSteps(['Right', 'beside'], ['Home Down', 'below'])
  })

  test('prefers a near part to a far one that is a little more in line', () => {
    diagram({ a: [294, 0, 108, 50], far: [0, 49, 108, 50], near: [144, 100, 108, 50] }).expectSteps([
      'Left',
      'near',
    ])
  })

  test('scrolls back to its active part as Tab enters', () => {
    const shapes = diagram({ a: [0, 0], b: [99, 0] })
    shapes.tab('Tab', { hasFocus: false })
    expect(shapes.state.scrolled).toEqual(['a'])
  })

  test('goes aside where nothing is in line', () => {
    diagram({ a: [0, 0], b: [60, 200], c: [-300, 50] }).expectSteps(
      ['Right', 'b'],
      ['Left', 'a'],
      ['Left', 'c'],
    )
  })

  test('steps through parts that lie on each other', () => {
    const rings = diagram({ a: [0, 0, 90, 90], b: [15, 15, 60, 60], c: [30, 30, 30, 30] })
    rings.expectSteps(['Right', 'b'], ['Right', 'c'], ['Right', 'c'], ['Left Left', 'a'])
  })

  test('has its parts with no bounds below the rest', () => {
    const shapes = diagram({ a: [0, 0], lost: undefined, b: [100, 0], astray: undefined })
    shapes.expectSteps(['Right', 'b'], ['Left Down', 'lost'], ['Down', 'astray'], ['Up Up', 'a'])
  })

  test('can be entered with nothing active, and left from a part that has been disabled', () => {
    const shapes = diagram({ '-a': [0, 0], b: [100, 0], c: [0, 100] })
    shapes.expectSteps(['Down', 'c'])
    shapes.state.active = -1
    shapes.expectSteps(['Up', 'b'])
  })

  test('has type-ahead and a selection, and Enter runs a part', () => {
    const state = { active: 0, selected: [], opened: '' }
    const children = ['Pump', 'Valve'].map((name, at) => ({
      role: 'image',
      name,
      bounds: rect([at * 99, at * 99]),
      actions: action(() => (state.opened = name)),
    }))
    const selection = valueIn(state, 'selected')
    keyed({ role: 'canvas', navigation: () => 'spatial', children, selection, ...activeIn(state) }).press(
      'v Enter',
    )
    expect(state).toEqual({ active: 1, selected: [1], opened: 'Valve' })
  })

  test('takes a group that holds only words for one shape', () => {
    const children = ['a', 'b'].map((name, at) => ({
      role: 'group',
      name,
      bounds: rect([0, at * 50]),
      children: [{ role: 'label', name: 'Details' }],
    }))
    focused({ role: 'canvas', navigation: 'spatial', children, ...activeIn({ active: 0 }) }).expectSteps([
      'Down',
      'b',
    ])
  })

  test('reports bounds that are wrong, and still reaches their part', () => {
    const parts = [{ bounds: rect([0, 0]) }, { bounds: () => ({ x: NaN }) }]
    const state = { active: 0 }
    const children = parts.map((part) => ({ role: 'image', ...part }))
    keyed({ role: 'canvas', navigation: 'spatial', children, ...activeIn(state) }).press('Down')
    expect(state.active).toBe(1)
    expect(takeFaults()).toEqual([expect.stringContaining('children[1]: bounds().x is NaN')])
  })
})

test('an arrow chooses a swatch, and does not wrap', () => {
  const state = { active: 0, selected: [0] }
  const swatches = picture(
    wrapped('a b c d', 2),
    { role: 'radiogroup', selection: valueIn(state, 'selected') },
    'radio',
  )
  swatches.expectSteps(['Left Up', 'a'], ['Down', 'c'])
  expect(state.selected).toEqual([2])
})

describe.each(['list', 'listbox', 'group'])('a board whose columns have the role %s', (role) => {
  const columns = [['a', 'b', 'c'], ['d'], [], ['e', 'f', 'g', 'h']].map((cards, column) => ({
    role,
    children: cards.map((name, row) => ({ role: 'listitem', name, bounds: rect([column * 50, row * 25]) })),
  }))
  const board = () => ({
    role: 'group',
    navigation: 'spatial',
    children: columns.map((column) => ({ ...column, ...activeIn({ active: 0 }) })),
    ...activeIn({ active: 0 }),
  })

  test('goes down a column, and across to the nearest card of the next that has any', () => {
    focused(board()).expectSteps(
      ['Down Down Down', 'c'],
      ['Right', 'd'],
      ['Down', 'd'],
      ['Right', 'e'],
      ['Down Down Right', 'g'],
      ['Left Left', 'a'],
      ['End', 'h'],
    )
  })

  test('stops at an empty column that has a name and bounds', () => {
    const description = board()
    Object.assign(description.children[2], { name: 'Empty', bounds: rect([100, 0, 40, 100]) })
    focused(description).expectSteps(
      ['Right Right', 'Empty'],
      ['Down', 'Empty'],
      ['Right', 'e'],
      ['Left Left', 'd'],
    )
  })

  test('is one Tab stop, with arrows of its own, in a form', () => {
    const ok = { role: 'button', name: 'OK', actions: action(() => {}) }
    const form = focused({ role: 'form', children: [board(), ok], ...activeIn({ active: 0 }) })
    form.expectSteps(['Right', 'd'], ['Right Right', 'e'], ['Tab', 'OK'], ['Shift+Tab', 'e'])
  })
})

describe('a million lazy parts', () => {
  function lazy(place: (index: number) => number[], more = {}) {
    const state = { active: 0, reads: 0 }
    const at = (index) => (state.reads++, { role: 'option', name: `${index}`, bounds: rect(place(index)) })
    const children = { count: 1_000_000, at, ...more }
    const keys = keyed(
      { role: 'listbox', navigation: 'spatial', children, ...activeIn(state) },
      () => state.active,
    )
    return Object.assign(keys, { state })
  }

  test.each([1, 7, 5000])('in rows of %i are searched, not read', (columns) => {
    const tiles = lazy((index) => [(index % columns) * 50, Math.floor(index / columns) * 25])
    const start = (tiles.state.active = 100 * columns + Math.floor(columns / 2))
    tiles.expectSteps(
      ['Down', start + columns],
      ['Up Up', start - columns],
      ['PageDown', start + 2 * columns],
    )
    tiles.expectSteps(['End Down Right', 999_999], ['Home Up Left', 0], ['Right', columns > 1 ? 1 : 0])
    expect(tiles.state.reads).toBeLessThan(10_000)
  })

  test('in no order are found by indexAt', () => {
    // Multiplying by 7919 shuffles the squares of a map, and multiplying by 17679 undoes that.
    const place = (index) => [((index * 7919) % 1000) * 40, Math.floor(((index * 7919) % 1e6) / 1000) * 20]
    const indexAt = (x, y) => ((Math.floor(y / 20) * 1000 + Math.floor(x / 40)) * 17_679) % 1e6
    const map = lazy(place, { indexAt })
    map.state.active = indexAt(20_000, 10_000)
    map.press('Right Down Down')
    expect(place(map.state.active)).toEqual([20_040, 10_040])
    expect(map.state.reads).toBeLessThan(10_000)
  })

  test('that nest without end cost a bounded amount', () => {
    let reads = 0
    const group = () => (
      reads++,
      { role: 'group', children: { count: 1_000_000, at: group }, ...activeIn({ active: -1 }) }
    )
    const children = [{ role: 'option', bounds: rect([0, 0]) }, group()]
    keyed({ role: 'listbox', navigation: 'spatial', children, ...activeIn({ active: 0 }) }).press('Down')
    expect(reads).toBeLessThan(300_000)
    expect(takeFaults()).toEqual([expect.stringContaining('nested past the limit')])
  })
})

describe('the arrows reach every part from every other', () => {
  type Random = (below: number) => number
  const randomFrom =
    (seed: number): Random =>
    (below) => {
      seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0
      return Math.floor((seed / 2 ** 32) * below)
    }

  function flow(random: Random) {
    let [x, y] = [0, 0]
    const sizes = 1 + random(2) * 60
    return () => {
      const width = 20 + random(sizes)
      if (x + width > 130) [x, y] = [0, y + 25]
      return [(x += width + 5) - width - 5, y, width, 20]
    }
  }
  const layouts: Record<string, (random: Random) => () => number[] | undefined> = {
    scattered: (random) => () => [random(500), random(500), 1 + random(80), 1 + random(40)],
    overlapping: (random) => () => [random(60), random(60), random(200), random(200)],
    'on a lattice': (random) => () => [random(5) * 10, random(5) * 10, 10, 10],
    points: (random) => () => [random(6) / 7, random(6) / 7, 0, 0],
    concentric: (random) => () =>
      ((radius) => [random(2) * 30 - radius, -radius, 2 * radius, 2 * radius])(random(40)),
    'with and without bounds': (random) => () => (random(3) ? [random(200), random(200)] : undefined),
    'far apart': (random) => () => [random(3) * 1e9 + random(50), random(3) * 1e9 + random(50)],
    wrapped: flow,
  }

  test.each(Object.keys(layouts))('%s', (name) => {
    for (let seed = 1; seed <= 15; seed++) {
      const random = randomFrom(seed * 7919)
      const place = layouts[name](random)
      // Every third picture has groups.
      const groups = Array.from({ length: seed % 3 ? 1 : 2 + random(3) }, () =>
        Array.from({ length: random(seed % 3 ? 22 : 7) }, () => ({ at: place(), disabled: random(6) === 0 })),
      )
      const state = { group: 0, active: 0 }
      const children = groups.map((parts) => ({
        role: 'group',
        children: parts.map(({ at, disabled }) => ({
          role: 'option',
          bounds: at && rect(at),
          states: { disabled },
        })),
        ...activeIn(state),
      }))
      const keys = keyed({ role: 'listbox', navigation: 'spatial', children, ...activeIn(state, 'group') })
      const all = groups.flatMap((parts, group) =>
        parts.flatMap(({ disabled }, at) => (disabled ? [] : `${group} ${at}`)),
      )
      function neighboursOf(part: string) {
        return ['Left', 'Right', 'Up', 'Down'].map((arrow) => {
          ;[state.group, state.active] = part.split(' ').map(Number)
          keys.press(arrow)
          return `${state.group} ${state.active}`
        })
      }
      const neighbours = new Map(all.map((part) => [part, neighboursOf(part)]))
      for (const start of all) {
        const reached = new Set([start])
        for (const part of reached) for (const next of neighbours.get(part) ?? []) reached.add(next)
        expect([...reached].sort(), `seed ${seed}, from ${start}`).toEqual(all.toSorted())
      }
      expect(keys.passed).toEqual([])
    }
  })
})
