// What live regions announce. No test here reads a region before it changes.
import { beforeAll, expect, test } from 'vitest'
import { untilQuiet, useToolkit } from './support'

const { run, py, press } = useToolkit()

beforeAll(() =>
  run(() => {
    /** Shows a widget as the global `w`, and waits until its toolkit has settled. */
    globalThis.open = async (description, fields) => {
      show(drawn({ role: 'button', name: 'Start' }), (globalThis.w = drawn(description, fields))).grabFocus()
      await idle()
    }
    globalThis.set = (fields) => changed(Object.assign(w, fields))
    globalThis.rows = (names) => names.map((name) => ({ role: 'listitem', name }))
  }),
)

const announcements = async () => (await py`take_events('object:announcement')`).map((event) => event[4])

/** What a change has said at once, which a region does unless it has lately said a good deal. */
async function saidBy(action, ...args) {
  await announcements()
  await run(action, ...args)
  await run(untilQuiet)
  return announcements()
}

const saidAfter = (fields) => saidBy((fields) => set(fields), fields)

/** Everything that is announced until a message with these words. */
async function saidUntil(last) {
  const all = []
  await expect
    .poll(async () => (all.push(...(await announcements())), all.at(-1)), { timeout: 30_000 })
    .toContain(last)
  return all
}

test.each([
  [{ role: 'status' }, ['Saved']],
  [{ role: 'log' }, ['Saved']],
  [{ role: 'label', live: 'polite' }, ['Saved']],
  [{ role: 'label', live: 'assertive' }, ['Saved']],
  [{ role: 'status', live: 'off' }, []],
  [{ role: 'label' }, []],
])('a new name in %j says %j, once', async (keys, said) => {
  await run((keys) => open({ ...keys, name: () => w.message }, { message: 'Ready' }), keys)
  expect(await saidAfter({ message: 'Saved' })).toEqual(said)
  expect(await saidAfter({})).toEqual([])
  expect(await saidAfter({ message: '' })).toEqual([])
})

test('a message that is cleared and set again is said again', async () => {
  await run(() => open({ role: 'status', name: () => w.message }, { message: 'Saved' }))
  expect(await saidBy(() => (set({ message: '' }), set({ message: 'Saved' })))).toEqual(['Saved'])
})

test('one widget that is described by itself is live too', async () => {
  await run(() => {
    globalThis.w = Object.assign(new Gtk.DrawingArea(), { message: 'Ready' })
    makeAccessible(w, { role: 'status', name: () => w.message })
    return idle(show(w))
  })
  expect(await saidAfter({ message: 'Saved' })).toEqual(['Saved'])
})

test('a value is said with its name', async () => {
  await run(() => {
    const value = { get: () => w.level, text: (level) => (level < 10 ? 'low' : undefined) }
    return open({ role: 'meter', live: 'polite', name: 'Battery', value }, { level: 50 })
  })
  expect(await saidAfter({ level: 40 })).toEqual(['Battery 40'])
  expect(await saidAfter({ level: 5 })).toEqual(['Battery low'])
})

test.each([
  ['one\n', 'one\ntwo\nthree\n', ['two. three']],
  ['one\ntwo\n', 'two\nthree\n', ['three']],
  ['Saving', 'Saved', ['Saved']],
  ['10 left', '1 left', ['1 left']],
  ['It is rai', 'It is raining now', ['raining now']],
  ['one\ntwo\n', 'two\n', []],
  ['one', '', []],
])('the text %j becoming %j says %j', async (before, after, said) => {
  await run((text) => open({ role: 'log', text: { get: () => w.text } }, { text }), before)
  expect(await saidAfter({ text: after })).toEqual(said)
})

test('reported edits are said, without reading the text again', async () => {
  await run(() => {
    const text = { reportsEdits: true, get: () => (w.reads++, 'old\n') }
    return open({ role: 'group', children: [{ role: 'log', id: 'log', text }] }, { reads: 0 })
  })
  const said = await saidBy(() => {
    textEdited(w, { start: 4, text: 'ne' }, { part: 'log' })
    textEdited(w, { start: 6, text: 'w\n' }, { part: 'log' })
  })
  expect([said, await run(() => w.reads)]).toEqual([['new'], 1])
})

test("a password's text is never said, even as it is revealed", async () => {
  await run(() => {
    const field = (keys) => ({ role: 'textbox', text: { get: () => w.text, ...keys } })
    const children = () => [
      field({ password: () => w.hidden }),
      { ...field({}), role: 'password-text' },
      ...(w.hidden ? [] : [{ ...field({ password: true, reportsEdits: true }), name: 'Again' }]),
    ]
    return open({ role: 'status', children }, { text: 'hunter', hidden: true })
  })
  expect(await saidAfter({ text: 'hunter2' })).toEqual([])
  expect(await saidAfter({ text: 'hunter23', hidden: false })).toEqual(['Again'])
})

test.each([
  ['added', ['a', 'b'], ['a', 'b', 'c', 'd'], ['c. d']],
  ['added first', ['a', 'b'], ['c', 'a', 'b'], ['c']],
  ['repeated', ['a', 'a'], ['a', 'a', 'a'], ['a']],
  ['scrolled', ['a', 'b', 'c'], ['b', 'c', 'a'], ['a']],
  ['changed', ['a', 'b', 'c'], ['a', 'x', 'c'], ['x']],
  ['removed', ['a', 'b', 'c'], ['a', 'c'], []],
])('of parts that are %s, only the new are said, listed or lazy', async (_, before, after, said) => {
  for (const isLazy of [false, true]) {
    await run(
      (lines, isLazy) => {
        const lazy = { count: () => w.lines.length, at: (index) => rows(w.lines)[index] }
        return open({ role: 'log', name: 'Chat', children: isLazy ? lazy : () => rows(w.lines) }, { lines })
      },
      before,
      isLazy,
    )
    expect(await saidAfter({ lines: after })).toEqual(said)
  }
})

test.each([
  ['grows', { count: 1_000_002 }, ['1000000. 1000001']],
  ['scrolls', { first: 1 }, ['1000000']],
  ['grows at its start', { first: -1, count: 1_000_001 }, ['-1']],
  ['loses its first lines', { first: 3, count: 999_997 }, []],
  ['loses its last lines', { count: 999_997 }, []],
  ['is cut short', { count: 50 }, []],
])('a lazy log of a million lines that %s is read only at its ends', async (_, change, said) => {
  await run(() => {
    const at = (index) => (w.reads++, { role: 'listitem', name: String(w.first + index) })
    return open({ role: 'log', children: { count: () => w.count, at } }, { first: 0, count: 1e6, reads: 0 })
  })
  expect(await saidAfter(change)).toEqual(said)
  expect(await run(() => w.reads)).toBeLessThan(200)
})

test("a table's new row is said", async () => {
  await run(() => {
    const table = { rows: () => w.rows, columns: 2, cell: (row, column) => `${'AB'[column]}${row}` }
    return open({ role: 'table', live: 'polite', table }, { rows: 1000 })
  })
  expect(await saidAfter({ rows: 1001 })).toEqual(['A1000. B1000'])
})

test('a new alert is said with its parts, and a new status only once it changes', async () => {
  await run(() => {
    const alert = { role: 'alert', key: 'alert', name: 'Disk full', children: rows(['Free some space']) }
    const inner = () => (w.status ? [alert, { role: 'status', key: 'status', name: w.status }] : [])
    return open({ role: 'group', children: [{ role: 'log' }, { role: 'group', children: inner }] })
  })
  expect(await saidAfter({ status: 'Ready' })).toEqual(['Disk full. Free some space'])
  expect(await saidAfter({ status: 'Busy' })).toEqual(['Busy'])
})

test.each([
  [{ role: 'status' }, '2 new photos'],
  [{ role: 'alert' }, '2 new photos'],
  [{ role: 'status', name: 'Inbox' }, 'Inbox 2 new photos'],
  [{ role: 'group', live: 'polite', atomic: true }, '2 new photos'],
  [{ role: 'status', atomic: false }, '2'],
  [{ role: 'group', live: 'polite' }, '2'],
])('a new number in %j says %j', async (keys, said) => {
  await run(
    (keys) => open({ ...keys, children: () => rows([`${w.count}`, 'new photos']) }, { count: 1 }),
    keys,
  )
  await run(untilQuiet)
  expect(await saidAfter({ count: 2 })).toEqual([said])
})

test("a status's whole text is said, but not a log inside it, nor what the author has announced", async () => {
  await run(() => {
    const children = () => [
      { role: 'label', text: { get: () => w.text } },
      { role: 'label', name: 'Online' },
      { role: 'log', children: rows(w.lines) },
    ]
    return open({ role: 'status', children }, { text: 'Sent one', lines: ['a'] })
  })
  expect(await saidAfter({ text: 'Sent one more' })).toEqual(['Sent one more. Online'])
  expect(await saidAfter({ lines: ['a', 'b'] })).toEqual(['b'])
  expect(await saidBy(() => (announce(w, 'Failed'), set({ text: 'Failed' })))).toEqual(['Failed'])
})

test.each(['listed', 'lazy'])('the first alert among %s parts is said', async (kind) => {
  await run((kind) => {
    const parts = () => w.alerts.map((name) => ({ role: 'alert', name }))
    const lazy = { count: () => w.alerts.length, at: (index) => parts()[index] }
    return open({ role: 'group', children: kind === 'lazy' ? lazy : parts }, { alerts: [] })
  }, kind)
  expect(await saidAfter({ alerts: ['Hot'] })).toEqual(['Hot'])
  expect(await saidAfter({ alerts: ['Wet', 'Hot'] })).toEqual(['Wet'])
})

test('parts that are off or hidden say nothing, and a busy region waits', async () => {
  await run(() => {
    const children = () => [
      { role: 'timer', live: 'off', name: `Time ${w.count}` },
      { role: 'label', name: `Found ${w.count}`, states: { hidden: w.hidden } },
    ]
    return open({ role: 'status', states: { busy: () => w.busy }, children }, { count: 0, hidden: true })
  })
  expect(await saidAfter({ count: 1 })).toEqual([])
  expect(await saidAfter({ hidden: false })).toEqual(['Found 1'])
  expect(await saidAfter({ count: 2, busy: true })).toEqual([])
  expect(await saidAfter({ busy: false })).toEqual(['Found 2'])
})

test('a widget that is not showing says nothing, then or later', async () => {
  await run(() => open({ role: 'status', name: () => w.message }, { message: 'Ready' }))
  expect(await saidBy(() => (w.hide(), set({ message: 'Unseen' })))).toEqual([])
  expect(await saidBy(() => w.show())).toEqual([])
  expect(await saidAfter({ message: 'Seen' })).toEqual(['Seen'])
})

test('what Orca says of the focused object is left to it', async () => {
  await run(() => open({ role: 'status', name: () => w.message }, { message: 'Ready' }))
  await press('Tab')
  await py`until(lambda: 'focused' in states(find('Ready')), 'the focus')`
  expect(await saidAfter({ message: 'Saved' })).toEqual([])
})

test("an author's announcement of the same words is heard once, before or after", async () => {
  await run(() => open({ role: 'status', name: () => w.message }, { message: 'Ready' }))
  expect(await saidBy(() => (announce(w, 'One.'), set({ message: 'One' })))).toEqual(['One.'])
  expect(await saidBy(() => (set({ message: 'Two' }), announce(w, 'Two')))).toEqual(['Two'])
  expect(await saidBy(async () => (set({ message: 'Three' }), await idle(), announce(w, 'Three')))).toEqual([
    'Three',
  ])
  expect(await saidBy(() => (set({ message: 'Four' }), announce(w, 'Five')))).toEqual(['Five', 'Four'])
  expect(await saidBy(() => (announce(w, 'Six'), announce(w, 'Six')))).toEqual(['Six', 'Six'])
})

test('a fast stream is cut to its newest lines, and an alert does not wait for it', async () => {
  await run(() => {
    const log = { role: 'log', children: { count: () => w.count, at: (index) => rows([`Line ${index}`])[0] } }
    return open({ role: 'group', children: [log, { role: 'alert', name: () => w.alert }] }, { count: 0 })
  })
  await announcements()
  await run(async () => {
    while (w.count < 300) await idle(set({ count: w.count + 1 }))
    set({ count: 301, alert: 'Stop' })
  })
  const said = await saidUntil('Line 300')
  expect(said.slice(0, 1)).toEqual(['Line 0'])
  expect(said.slice(0, -1)).toContain('Stop')
  expect(said.join(' ').match(/Line/g).length).toBeLessThan(100)
})
