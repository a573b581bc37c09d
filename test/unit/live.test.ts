// What live regions announce. No test here reads a region before it changes.
import { describe, expect, test } from 'vitest'
import { advance, mount } from './harness'

const rows = (names) => names.map((name) => ({ role: 'listitem', name }))

/** Mounts a description with `w` as its widget. */
function open(description, w = {}, options = {}) {
  const region = mount(description, w, options)
  /** What an action has said at once, which a region does unless it has lately said a good deal. */
  function saidBy(action) {
    advance(600)
    region.takeAnnouncements()
    action()
    advance(600)
    return region.takeAnnouncements()
  }
  return { ...region, saidBy, saidAfter: (fields) => saidBy(() => region.changed(fields)) }
}

function openStatus(message, keys = {}) {
  const w = { message }
  return open({ role: 'status', name: () => w.message, ...keys }, w)
}

test.each([
  [{ role: 'status' }, ['Saved']],
  [{ role: 'log' }, ['Saved']],
  [{ role: 'label', live: 'polite' }, ['Saved']],
  [{ role: 'label', live: 'assertive' }, ['Saved']],
  [{ role: 'status', live: 'off' }, []],
  [{ role: 'label' }, []],
])('a new name in %j says %j, once', (keys, said) => {
  const { saidAfter } = openStatus('Ready', keys)
  expect(saidAfter({ message: 'Saved' })).toEqual(said)
  expect(saidAfter({})).toEqual([])
  expect(saidAfter({ message: '' })).toEqual([])
})

test('a message that is cleared and set again is said again', () => {
  const { saidBy, changed } = openStatus('Saved')
  expect(saidBy(() => (changed({ message: '' }), changed({ message: 'Saved' })))).toEqual(['Saved'])
})

test('a value is said with its name', () => {
  const w = { level: 50 }
  const value = { get: () => w.level, text: (level) => (level < 10 ? 'low' : undefined) }
  const { saidAfter } = open({ role: 'meter', live: 'polite', name: 'Battery', value }, w)
  expect(saidAfter({ level: 40 })).toEqual(['Battery 40'])
  expect(saidAfter({ level: 5 })).toEqual(['Battery low'])
})

test.each([
  ['one\n', 'one\ntwo\nthree\n', ['two. three']],
  ['one\ntwo\n', 'two\nthree\n', ['three']],
  ['Saving', 'Saved', ['Saved']],
  ['10 left', '1 left', ['1 left']],
  ['It is rai', 'It is raining now', ['raining now']],
  ['one\ntwo\n', 'two\n', []],
  ['one', '', []],
])('the text %j becoming %j says %j', (before, after, said) => {
  const w = { text: before }
  expect(open({ role: 'log', text: { get: () => w.text } }, w).saidAfter({ text: after })).toEqual(said)
})

test('reported edits are said, without reading the text again', () => {
  let reads = 0
  const text = { reportsEdits: true, get: () => (reads++, 'old\n') }
  const { saidBy, textEdited } = open({ role: 'group', children: [{ role: 'log', id: 'log', text }] })
  const said = saidBy(() => {
    textEdited({ start: 4, text: 'ne' }, { part: 'log' })
    textEdited({ start: 6, text: 'w\n' }, { part: 'log' })
  })
  expect([said, reads]).toEqual([['new'], 1])
})

test("a password's text is never said, even as it is revealed", () => {
  const w = { text: 'hunter', hidden: true }
  const field = (keys) => ({ role: 'textbox', text: { get: () => w.text, ...keys } })
  const children = () => [
    field({ password: () => w.hidden }),
    { ...field({}), role: 'password-text' },
    ...(w.hidden ? [] : [{ ...field({ password: true, reportsEdits: true }), name: 'Again' }]),
  ]
  const { saidAfter } = open({ role: 'status', children }, w)
  expect(saidAfter({ text: 'hunter2' })).toEqual([])
  expect(saidAfter({ text: 'hunter23', hidden: false })).toEqual(['Again'])
})

test.each([
  ['added', ['a', 'b'], ['a', 'b', 'c', 'd'], ['c. d']],
  ['added first', ['a', 'b'], ['c', 'a', 'b'], ['c']],
  ['repeated', ['a', 'a'], ['a', 'a', 'a'], ['a']],
  ['scrolled', ['a', 'b', 'c'], ['b', 'c', 'a'], ['a']],
  ['changed', ['a', 'b', 'c'], ['a', 'x', 'c'], ['x']],
  ['removed', ['a', 'b', 'c'], ['a', 'c'], []],
])('of parts that are %s, only the new are said, listed or lazy', (_, before, after, said) => {
  for (const isLazy of [false, true]) {
    const w = { lines: before }
    const lazy = { count: () => w.lines.length, at: (index) => rows(w.lines)[index] }
    const { saidAfter } = open(
      { role: 'log', name: 'Chat', children: isLazy ? lazy : () => rows(w.lines) },
      w,
    )
    expect(saidAfter({ lines: after })).toEqual(said)
  }
})

test.each([
  ['grows', { count: 1_000_002 }, ['1000000. 1000001']],
  ['scrolls', { first: 1 }, ['1000000']],
  ['grows at its start', { first: -1, count: 1_000_001 }, ['-1']],
  ['loses its first lines', { first: 3, count: 999_997 }, []],
  ['loses its last lines', { count: 999_997 }, []],
  ['is cut short', { count: 50 }, []],
])('a lazy log of a million lines that %s is read only at its ends', (_, change, said) => {
  const w = { first: 0, count: 1e6, reads: 0 }
  const at = (index) => (w.reads++, { role: 'listitem', name: String(w.first + index) })
  const { saidAfter } = open({ role: 'log', children: { count: () => w.count, at } }, w)
  expect(saidAfter(change)).toEqual(said)
  expect(w.reads).toBeLessThan(200)
})

test("a table's new row is said", () => {
  const w = { rows: 1000 }
  const table = { rows: () => w.rows, columns: 2, cell: (row, column) => `${'AB'[column]}${row}` }
  const { saidAfter } = open({ role: 'table', live: 'polite', table }, w)
  expect(saidAfter({ rows: 1001 })).toEqual(['A1000. B1000'])
})

test('a new alert is said with its parts, and a new status only once it changes', () => {
  const w = { status: '' }
  const alert = { role: 'alert', key: 'alert', name: 'Disk full', children: rows(['Free some space']) }
  const inner = () => (w.status ? [alert, { role: 'status', key: 'status', name: w.status }] : [])
  const { saidAfter } = open(
    { role: 'group', children: [{ role: 'log' }, { role: 'group', children: inner }] },
    w,
  )
  expect(saidAfter({ status: 'Ready' })).toEqual(['Disk full. Free some space'])
  expect(saidAfter({ status: 'Busy' })).toEqual(['Busy'])
})

test.each([
  [{ role: 'status' }, '2 new photos'],
  [{ role: 'alert' }, '2 new photos'],
  [{ role: 'status', name: 'Inbox' }, 'Inbox 2 new photos'],
  [{ role: 'group', live: 'polite', atomic: true }, '2 new photos'],
  [{ role: 'status', atomic: false }, '2'],
  [{ role: 'group', live: 'polite' }, '2'],
])('a new number in %j says %j', (keys, said) => {
  const w = { count: 1 }
  const { saidAfter } = open({ ...keys, children: () => rows([`${w.count}`, 'new photos']) }, w)
  expect(saidAfter({ count: 2 })).toEqual([said])
})

test("a status's whole text is said, but not a log inside it, nor what the author has announced", () => {
  const w = { text: 'Sent one', lines: ['a'] }
  const children = () => [
    { role: 'label', text: { get: () => w.text } },
    { role: 'label', name: 'Online' },
    { role: 'log', children: rows(w.lines) },
  ]
  const { saidAfter, saidBy, announce, changed } = open({ role: 'status', children }, w)
  expect(saidAfter({ text: 'Sent one more' })).toEqual(['Sent one more. Online'])
  expect(saidAfter({ lines: ['a', 'b'] })).toEqual(['b'])
  expect(saidBy(() => (announce('Failed'), changed({ text: 'Failed' })))).toEqual(['Failed'])
})

test.each(['listed', 'lazy'])('the first alert among %s parts is said', (kind) => {
  const w = { alerts: [] }
  const parts = () => w.alerts.map((name) => ({ role: 'alert', name }))
  const lazy = { count: () => w.alerts.length, at: (index) => parts()[index] }
  const { saidAfter } = open({ role: 'group', children: kind === 'lazy' ? lazy : parts }, w)
  expect(saidAfter({ alerts: ['Hot'] })).toEqual(['Hot'])
  expect(saidAfter({ alerts: ['Wet', 'Hot'] })).toEqual(['Wet'])
})

test('parts that are off or hidden say nothing, and a busy region waits', () => {
  const w = { count: 0, hidden: true, busy: false }
  const children = () => [
    { role: 'timer', live: 'off', name: `Time ${w.count}` },
    { role: 'label', name: `Found ${w.count}`, states: { hidden: w.hidden } },
  ]
  const { saidAfter } = open({ role: 'status', states: { busy: () => w.busy }, children }, w)
  expect(saidAfter({ count: 1 })).toEqual([])
  expect(saidAfter({ hidden: false })).toEqual(['Found 1'])
  expect(saidAfter({ count: 2, busy: true })).toEqual([])
  expect(saidAfter({ busy: false })).toEqual(['Found 2'])
})

test('a widget that is not showing says nothing, then or later', () => {
  const { saidBy, saidAfter, setState, changed } = openStatus('Ready')
  expect(saidBy(() => (setState({ showing: false }), changed({ message: 'Unseen' })))).toEqual([])
  expect(saidBy(() => setState({ showing: true }))).toEqual([])
  expect(saidAfter({ message: 'Seen' })).toEqual(['Seen'])
})

test('what Orca says of the focused object is left to it', () => {
  const { focus, saidAfter } = openStatus('Ready')
  focus()
  expect(saidAfter({ message: 'Saved' })).toEqual([])
})

test("an author's announcement of the same words is heard once, before or after", () => {
  const { saidBy, announce, changed } = openStatus('Ready')
  expect(saidBy(() => (announce('One.'), changed({ message: 'One' })))).toEqual(['One.'])
  expect(saidBy(() => (changed({ message: 'Two' }), announce('Two')))).toEqual(['Two'])
  expect(saidBy(() => (changed({ message: 'Three' }), advance(0), announce('Three')))).toEqual(['Three'])
  expect(saidBy(() => (changed({ message: 'Four' }), announce('Five')))).toEqual(['Five', 'Four'])
  expect(saidBy(() => (announce('Six'), announce('Six')))).toEqual(['Six', 'Six'])
})

test('a fast stream is cut to its newest lines, and an alert does not wait for it', () => {
  const w = { count: 0, alert: undefined }
  const log = { role: 'log', children: { count: () => w.count, at: (index) => rows([`Line ${index}`])[0] } }
  const { changed, takeAnnouncements } = mount(
    { role: 'group', children: [log, { role: 'alert', name: () => w.alert }] },
    w,
  )
  while (w.count < 300) {
    changed({ count: w.count + 1 })
    advance(2)
  }
  changed({ count: 301, alert: 'Stop' })
  advance(30_000)
  const said = takeAnnouncements()
  expect([said[0], said.at(-1)]).toEqual(['Line 0', expect.stringContaining('Line 300')])
  expect(said.slice(0, -1)).toContain('Stop')
  expect(said.join(' ').match(/Line/g).length).toBeLessThan(100)
})

describe('the cost of live regions', () => {
  function refreshed(description) {
    let waits = 0
    const { root, changed } = mount(description, {}, { wait: () => void waits++ })
    changed()
    return { made: root.children.made().length, waits }
  }

  test('a tree with no region makes no part and sets no timer', () => {
    const parts = [{ role: 'option', name: 'One' }]
    for (const children of [parts, () => parts, { count: 1, at: () => parts[0] }])
      expect(refreshed({ role: 'listbox', children })).toEqual({ made: 0, waits: 0 })
    expect(refreshed({ role: 'log', children: parts })).toEqual({ made: 1, waits: 2 })
  })

  test('the search for regions ends, though the parts do not', () => {
    let calls = 0
    const children = () => (calls++, [0, 1].map(() => ({ role: 'group', children })))
    expect(refreshed({ role: 'group', children }).made).toBe(0)
    expect(calls).toBeLessThan(10_000)
  })
})

describe('in a popup', () => {
  const popupOf = (w, content) => ({ get: () => (w.isOpen ? content() : undefined), open() {}, close() {} })

  test('a status is silent as it opens, and speaks when it changes, even from a row of a long list', () => {
    const w = { isOpen: false, message: 'Ready' }
    const contextMenu = popupOf(w, () => ({
      role: 'dialog',
      children: [{ role: 'status', name: w.message }],
    }))
    const children = {
      count: 100_000,
      at: (index) => ({ role: 'option', contextMenu: index === 500 ? contextMenu : undefined }),
    }
    const list = open({ role: 'listbox', children, activeChild: 500 }, w)
    list.focus()
    expect(list.saidAfter({ isOpen: true })).toEqual([])
    expect(list.saidAfter({ message: 'Renamed' })).toEqual(['Renamed'])
    expect(list.saidAfter({ isOpen: false, message: 'Gone' })).toEqual([])
  })

  test('the menu of a log is no part of the log', () => {
    const w = { isOpen: false }
    const contextMenu = popupOf(w, () => ({ role: 'menu', children: [{ role: 'menuitem', name: 'Clear' }] }))
    expect(open({ role: 'log', name: 'Events', contextMenu }, w).saidAfter({ isOpen: true })).toEqual([])
  })
})

describe('among many listed parts', () => {
  const shapes = (count) =>
    Array.from({ length: count }, (_, key) => ({ role: 'img', key, name: `Shape ${key}` }))

  test.each([
    ['a status', (name) => ({ role: 'status', name })],
    ['a status whose role is a function', (name) => ({ role: () => 'status', name })],
    ['a status in a group', (name) => ({ role: 'group', children: () => [{ role: 'status', name }] })],
  ])('%s speaks, and no other part is made', (_, region) => {
    const w = { message: 'Ready' }
    const children = () => shapes(5000).toSpliced(4000, 0, { ...region(w.message), key: 'region' })
    const { root, saidAfter } = open({ role: 'group', children }, w)
    expect(saidAfter({ message: 'Saved' })).toEqual(['Saved'])
    expect(root.children.made()).toHaveLength(1)
  })

  test('parts that are no descriptions do not stop the search', () => {
    const w = { alerts: [] }
    const faulty = [null, true, { role: 'group', children: [null] }, { role: () => JSON.parse('{') }]
    const { saidAfter } = open({ role: 'group', children: () => [...shapes(300), ...faulty, ...w.alerts] }, w)
    expect(saidAfter({ alerts: [{ role: 'alert', name: 'Hot' }] })).toEqual(['Hot'])
  })

  test('a log is read only at its ends, and misses no row as it becomes long', () => {
    const w = { lines: shapes(255), reads: 0 }
    const { saidAfter } = open({ role: 'log', children: () => w.lines }, w)
    for (const count of [256, 257, 258])
      expect(saidAfter({ lines: shapes(count) })).toEqual([`Shape ${count - 1}`])
    const lines = shapes(20_000).map(({ name, ...row }) => ({ ...row, name: () => (w.reads++, name) }))
    expect(saidAfter({ lines })).toEqual([expect.stringMatching(/Shape 19999$/)])
    expect(w.reads).toBeLessThan(2000)
  })
})
