// Alt and an arrow: `moveChild` and `setBounds`, and what is said of each.
import { describe, expect, test } from 'vitest'
import { descriptionOf, helpTextOf } from '../../../lib/description/queries/accessible'
import { mount, mountKeys, takeFaults } from '../harness'
import { activeIn, keyed, valueIn } from './support'

type Options = { keys?: boolean; part?: object; column?: object; spatial?: boolean; selects?: boolean }

/** A board whose app keeps only indexes. Its cards are letters, with `|` between the columns. */
function boardOf(
  cards: string,
  more = {},
  { keys = true, part, column, spatial = true, selects }: Options = {},
) {
  const columns = cards
    .split('|')
    .map((letters) => ({ cards: [...letters], active: 0, selected: [] as number[] }))
  const state = { active: 0, moves: [] as number[][][] }
  const description = {
    role: 'group',
    keyboard: true,
    navigation: spatial ? 'spatial' : undefined,
    children: columns.map((each, x) => ({
      role: 'list',
      name: `List ${x + 1}`,
      children: () =>
        each.cards.map((name, y) => ({
          role: name === '#' ? 'heading' : 'listitem',
          name,
          key: keys ? name : undefined,
          states: { hidden: name === '~' },
          bounds: { x: x * 50, y: y * 25, width: 40, height: 20 },
          ...part,
        })),
      ...activeIn(each),
      selection: selects ? valueIn(each, 'selected', { multiple: true }) : undefined,
      ...column,
    })),
    ...activeIn(state),
    moveChild(from, to) {
      state.moves.push([from, to])
      columns[to[0]].cards.splice(to[1], 0, ...columns[from[0]].cards.splice(from[1], 1))
    },
    ...more,
  }
  /** The active card is in capitals. */
  const show = () =>
    columns
      .map(({ cards, active }, x) =>
        cards.map((card, y) => (x === state.active && y === active ? card.toUpperCase() : card)).join(''),
      )
      .join('|')
  return Object.assign(keyed(description, show), { columns, state, description })
}

function listOf(letters: string, more = {}, part: (name, index) => object = () => ({})) {
  const state = { items: [...letters], active: 0, selected: [0] }
  const description = {
    role: 'listbox',
    keyboard: true,
    children: () => state.items.map((name, index) => ({ role: 'option', name, ...part(name, index) })),
    selection: valueIn(state, 'selected'),
    moveChild: ([from], [to]) => void state.items.splice(to, 0, ...state.items.splice(from, 1)),
    ...activeIn(state),
    ...more,
  }
  const show = () => state.items.map((name, at) => (at === state.active ? name.toUpperCase() : name)).join('')
  return Object.assign(keyed(description, show), { state, description })
}

describe.each([
  ['with keys', (name) => ({ key: name })],
  ['with no keys', () => ({})],
  ['with ids that go by place', (_, index) => ({ id: `row-${index}` })],
])('a list %s', (_, part) => {
  test('moves its active item, which stays active and selected', () => {
    const list = listOf('abc', {}, part)
    list.expectSteps(['Alt+Down', 'bAc'], ['Alt+Down', 'bcA'], ['Alt+Up', 'bAc'])
    expect([list.state.selected, list.bells]).toEqual([[1], 0])
  })

  test('rings at an end, and leaves the other arrows to the app', () => {
    const list = listOf('abc', {}, part)
    list.expectSteps(['Alt+Up Alt+Left', 'Abc'])
    expect([list.bells, list.passed]).toEqual([1, ['Alt+Left']])
  })

  test.each([() => false, () => undefined])('stays put when the app refuses with %s', (moveChild) => {
    const list = listOf('abc', { moveChild }, part)
    list.expectSteps(['Alt+Down', 'Abc'])
    expect([list.state.selected, list.bells]).toEqual([[0], 1])
  })
})

test('a moveChild that throws is a fault, and no move', () => {
  const moveChild = () => {
    throw new Error('locked')
  }
  listOf('abc', { moveChild }).expectSteps(['Alt+Down', 'Abc'])
  expect(takeFaults()).toEqual([expect.stringContaining('moveChild() threw')])
})

test('an async moveChild takes the focus along once it is done, unless the user has moved on', async () => {
  let finish = () => {}
  const list = listOf('abc', {
    async moveChild([from], [to]) {
      await new Promise<void>((resolve) => (finish = resolve))
      list.state.items.splice(to, 0, ...list.state.items.splice(from, 1))
    },
  })
  const settle = () => (finish(), new Promise(setImmediate))
  list.expectSteps(['Alt+Down', 'Abc'])
  await settle()
  list.expectSteps(['Enter', 'bAc'], ['Alt+Down Home', 'Bac'])
  await settle()
  list.expectSteps(['Enter', 'Bca'])
})

test('a row of tabs moves by Left and Right, mirrored from right to left', () => {
  const tabs = listOf('abc', { role: 'tablist' }, () => ({ role: 'tab' }))
  tabs.expectSteps(['Alt+Right', 'bAc'])
  tabs.isRightToLeft = true
  tabs.expectSteps(['Alt+Right', 'Abc'])
})

test('an icon moves along its rows, and by a whole row', () => {
  const bounds = (index) => ({ x: (index % 3) * 50, y: Math.floor(index / 3) * 25, width: 40, height: 20 })
  const icons = listOf('abcde', { navigation: 'spatial' }, (_, index) => ({ bounds: bounds(index) }))
  icons.expectSteps(
    ['Alt+Down', 'bcdAe'],
    ['Alt+Left', 'bcAde'],
    ['Alt+Down', 'bcdeA'],
    ['Alt+Right', 'bcdeA'],
  )
})

test('an item moves in a million lazy ones with few reads', () => {
  const state = { active: 500_000, place: 500_000, reads: 0 }
  const at = (index) => (state.reads++, { role: 'option', key: index === state.place ? 'it' : index })
  const moveChild = (_, [to]) => void (state.place = to)
  mountKeys({ role: 'listbox', children: { count: 1e6, at }, moveChild, ...activeIn(state) }).press(
    'Alt+Down',
  )
  expect(state.active).toBe(500_001)
  expect(state.reads).toBeLessThan(20)
})

describe.each([
  { spatial: true, keys: true },
  { spatial: true, keys: false },
  { spatial: false, keys: true },
])('a board with %j', (options) => {
  test('moves a card down its column and across, also into an empty one', () => {
    const board = boardOf('abc|de||f', {}, options)
    board.expectSteps(['Alt+Down', 'bAc|de||f'], ['Alt+Right', 'bc|dAe||f'], ['Alt+Right', 'bc|de|A|f'])
    board.expectSteps(['Alt+Right', 'bc|de||Af'], ['Alt+Left Alt+Left', 'bc|Ade||f'])
    expect(board.state.moves.slice(0, 2)).toEqual([
      [
        [0, 0],
        [0, 1],
      ],
      [
        [0, 1],
        [1, 1],
      ],
    ])
  })

  test('rings at each edge, and calls nothing', () => {
    const board = boardOf('a|bc', {}, options)
    board.expectSteps(['Alt+Up Alt+Down Alt+Left', 'A|bc'])
    expect([board.bells, board.state.moves, board.passed]).toEqual([3, [], []])
  })

  test('stays put when the app does nothing', () => {
    boardOf('a|b', { moveChild() {} }, options).expectSteps(['Alt+Right', 'A|b'])
  })

  test('keeps each selected card selected', () => {
    const board = boardOf('abc|de', {}, { ...options, selects: true })
    board.columns[0].selected = [0, 2]
    board.columns[1].selected = [1]
    board.expectSteps(['Alt+Down Alt+Right', 'bc|dAe'])
    expect(board.columns.map(({ selected }) => selected)).toEqual([[1], [1, 2]])
  })

  test('keeps a card under its heading, and passes a hidden one', () => {
    const board = boardOf('#a~b|#', {}, options)
    board.columns[0].active = 1
    board.expectSteps(['Alt+Up', '#A~b|#'], ['Alt+Down', '#~bA|#'], ['Alt+Right', '#~b|#A'])
  })
})

test('the focus follows a card that the app puts elsewhere in the column', () => {
  const board = boardOf('z|ab', {
    moveChild: () => board.columns[1].cards.push(board.columns[0].cards.pop()!),
  })
  board.expectSteps(['Alt+Right', '|abZ'])
})

test('in a list of groups, an item goes on into the next group', () => {
  const list = boardOf('ab|c', { role: 'listbox' }, { spatial: false, column: { role: 'group' } })
  list.expectSteps(['Alt+Down Alt+Down', 'b|Ac'], ['Alt+Up', 'bA|c'])
  expect(list.state.moves[1]).toEqual([
    [0, 1],
    [1, 0],
  ])
})

test('in a nested tree, Right takes an item into the one before it, and Left out again', () => {
  const item = (name, ...items) => ({ name, items, active: -1 })
  const root = { ...item('', item('a', item('b')), item('c')), active: 1 }
  const describeItems = (holder) => ({
    children: () =>
      holder.items.map((each) => ({ role: 'treeitem', name: each.name, ...describeItems(each) })),
    ...activeIn(holder),
  })
  const holderOf = (path) => path.slice(0, -1).reduce((holder, index) => holder.items[index], root)
  function moveChild(from, to) {
    const moved = holderOf(from).items.splice(from.at(-1), 1)
    holderOf(to).items.splice(to.at(-1), 0, ...moved)
  }
  const show = ({ name, items }) => name + (items.length > 0 ? `(${items.map(show)})` : '')
  const tree = keyed({ role: 'tree', ...describeItems(root), moveChild }, () => show(root))
  tree.expectSteps(
    ['Alt+Right', '(a(b,c))'],
    ['Alt+Up', '(a(c,b))'],
    ['Alt+Left', '(a(b),c)'],
    ['Alt+Up', '(c,a(b))'],
  )
})

function shapes(setBounds?) {
  const place = { x: 20, y: 20, width: 30, height: 30 }
  const children = [
    {
      role: 'image',
      name: 'Pump',
      bounds: () => place,
      setBounds: setBounds ?? ((to) => Object.assign(place, to)),
    },
    { role: 'image', name: 'Tank', bounds: { x: 65, y: 0, width: 50, height: 50 } },
  ]
  return { place, description: { role: 'canvas', keyboard: true, children, ...activeIn({ active: 0 }) } }
}

test('a part with setBounds is nudged, by one pixel with Shift, the same way in any language', () => {
  const { place, description } = shapes()
  const keys = keyed(description, () => [place.x, place.y])
  keys.isRightToLeft = true
  keys.expectSteps(['Alt+Right', [30, 20]], ['Alt+Up Alt+Shift+Left', [29, 10]])
})

describe.each([43, 48, 51] as const)('beside Orca %i', (orca) => {
  function listen(description) {
    const widget = mount(description, undefined, { orca })
    widget.focus()
    /** What Orca is given to say for a key: the remark on a new focus, or else the changes that it speaks. */
    function hear(keys) {
      const before = widget.root.tree.focused
      widget.takeEvents()
      widget.press(keys)
      const focus = widget.root.tree.focused!
      const changes = widget.takeEvents('property-change:description', 'property-change:name')
      const remarks =
        focus === before
          ? changes.filter(([, name]) => name === focus.name()).map(([, , text]) => text)
          : [focus.name(), descriptionOf(focus), helpTextOf(focus)]
      return [...remarks, ...widget.takeAnnouncements()].filter(Boolean)
    }
    return { ...widget, hear }
  }

  test.each([true, false])('a card’s new place is said once, and an end is silent (keys: %s)', (keys) => {
    const board = listen(boardOf('abc|de', {}, { keys }).description)
    expect(board.hear('Alt+Up')).toEqual([])
    expect(board.hear('Alt+Down')).toEqual(['2 of 3'])
    // Later versions name the list themselves.
    expect(board.hear('Alt+Right')).toEqual(['a', orca === 43 ? 'List 2, 2 of 3' : '2 of 3'])
    expect(board.hear('Alt+Down')).toEqual(['3 of 3'])
    expect(board.hear('Alt+Down')).toEqual([])
    expect(board.hear('Up')).toEqual(['e'])
  })

  test('a lazy shape with no key is not heard under another’s name', () => {
    const names = ['a', 'b']
    const children = { count: 2, at: (index) => ({ role: 'image', name: names[index] }) }
    const moveChild = () => void names.reverse()
    const row = listen({ role: 'canvas', keyboard: true, children, moveChild, ...activeIn({ active: 0 }) })
    row.takeEvents()
    row.press('Alt+Right')
    expect([row.takeEvents('property-change:name'), row.root.tree.focused?.name()]).toEqual([[], 'a'])
  })

  test('an empty column says so', () => {
    const { description } = boardOf('a|')
    Object.assign(description.children[1], { bounds: { x: 50, y: 0, width: 40, height: 99 } })
    expect(listen(description).hear('Right')).toEqual(['List 2', 'empty'])
  })

  test('a place is not kept once it is no longer true', () => {
    const { description, columns } = boardOf('abc')
    const board = listen(description)
    board.press('Alt+Down')
    columns[0].cards.pop()
    board.changed()
    const card = board.find('a')
    expect([descriptionOf(card), helpTextOf(card)]).toEqual([undefined, undefined])
  })

  test('a nudge says where the part is and what it lies on, unless it did not move', () => {
    const canvas = listen(shapes().description)
    expect(canvas.hear('Alt+Right')).toEqual(['x 30, y 20'])
    expect(canvas.hear('Alt+Right')).toEqual(['x 40, y 20. Overlaps Tank'])
    expect(listen(shapes(() => {}).description).hear('Alt+Right')).toEqual([])
  })
})
