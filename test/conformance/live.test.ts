// Announcements, by the author and by live regions. No test here reads a region before it changes.
import { beforeAll, expect, test } from 'vitest'
import { untilQuiet, useToolkit } from './support'

const { run, py, press, eventsOf } = useToolkit()

beforeAll(() =>
  run(() => {
    /** Shows a widget as the global `w`, and waits until its toolkit has settled. */
    globalThis.open = async (description, fields) => {
      show(drawn({ role: 'button', name: 'Start' }), (globalThis.w = drawn(description, fields))).grabFocus()
      await idle()
    }
    globalThis.set = (fields) => changed(Object.assign(w, fields))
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

test('announce reaches clients from any widget', async () => {
  await run(() => (globalThis.w = show(new Gtk.Label({ label: 'Status' }))))
  await py`find('Status')`
  const events = await eventsOf('object:announcement', () =>
    announce(w, 'Saved <b>', { priority: 'assertive' }),
  )
  expect(events.map(([, source, , , text]) => [source, text])).toEqual([['Status', 'Saved <b>']])
})

test.each(['polite', 'assertive'])('a new name in a region that is %s is said, once', async (live) => {
  await run((live) => open({ role: 'label', live, name: () => w.message }, { message: 'Ready' }), live)
  expect(await saidAfter({ message: 'Saved' })).toEqual(['Saved'])
  expect(await saidAfter({})).toEqual([])
})

test('one widget that is described by itself is live too', async () => {
  await run(() => {
    globalThis.w = Object.assign(new Gtk.DrawingArea(), { message: 'Ready' })
    makeAccessible(w, { role: 'status', name: () => w.message })
    return idle(show(w))
  })
  expect(await saidAfter({ message: 'Saved' })).toEqual(['Saved'])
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

test('a new alert among parts is said', async () => {
  await run(() =>
    open(
      { role: 'group', children: () => w.alerts.map((name) => ({ role: 'alert', name })) },
      { alerts: [] },
    ),
  )
  expect(await saidAfter({ alerts: ['Hot'] })).toEqual(['Hot'])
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

test("an author's announcement of the same words is heard once, and other words follow it", async () => {
  await run(() => open({ role: 'status', name: () => w.message }, { message: 'Ready' }))
  expect(await saidBy(() => (announce(w, 'One.'), set({ message: 'One' })))).toEqual(['One.'])
  expect(await saidBy(async () => (set({ message: 'Three' }), await idle(), announce(w, 'Three')))).toEqual([
    'Three',
  ])
  expect(await saidBy(() => (set({ message: 'Four' }), announce(w, 'Five')))).toEqual(['Five', 'Four'])
})
