// What only GTK 4 has to do with a described widget. test/conformance holds the rest.
import { startDesktop } from 'gtk-access/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { startApp } from '../support/app'
import { startPyatspi } from '../support/pyatspi'
import { useGtk4 } from './support'

const { run, py, press, eventsOf } = useGtk4()

const makeTable = () => {
  const table = { rows: 3, columns: 2, cell: (row, column) => `${row},${column}`, activeCell: () => w.active }
  const description = { role: 'grid', name: () => w.title, table }
  globalThis.w = drawn(description, { title: 'Subject', active: { row: 0, column: 0 } })
}

test("no widget is added, and GTK's cache leaves the described one out", async () => {
  await run(makeTable)
  await run(() => show(w, new Gtk.Label({ label: 'Stock' })))
  const cached = await py`
    node, stock = find("Subject"), find("Stock")
    [items] = bus.call_sync(node.app.bus_name, "/org/a11y/atspi/cache", "org.a11y.atspi.Cache", "GetItems", None, None, 0, -1).unpack()
    [any(item[0][1] == each.path for item in items) for each in (node, stock)]`
  expect([cached, await run(() => w.getFirstChild())]).toEqual([[false, true], null])
})

test('what setAccessible sets is merged in, with its events, and the description wins', async () => {
  await run(makeTable)
  await run(() => {
    const label = new Gtk.Label({ label: 'Help' })
    setAccessible(show(w, label), { label: 'Loser', description: 'Added', controls: label, busy: true })
  })
  expect(await py`n = find("Subject"); [n.description, relations(n), "busy" in states(n)]`).toEqual([
    'Added',
    { 'controller-for': ['Help'] },
    true,
  ])
  const events = await eventsOf(['object:state-changed:busy', 'object:property-change'], () =>
    setAccessible(w, { busy: false, label: 'Still the loser' }),
  )
  expect(events.map((event) => event.slice(0, 3))).toEqual([['object:state-changed:busy', 'Subject', 0]])
})

test('GTK names a stock widget after the described one that labels it, and follows a change', async () => {
  await run(makeTable)
  await run(() => {
    const button = new Gtk.Button()
    setAccessible(button, { labelledBy: w })
    show(w, button)
  })
  const name = () =>
    py`call(node.parent[1], "org.freedesktop.DBus.Properties", "Get", "ss", "org.a11y.atspi.Accessible", "Name")[0]`
  await py`node = find("Subject", "table")`
  expect(await name()).toBe('Subject')
  await run(() => changed(Object.assign(w, { title: 'Renamed' })))
  expect(await name()).toBe('Renamed')
})

test('a described text view keeps the interfaces of its class', async () => {
  await run(() => {
    class Notes extends Gtk.TextView {}
    makeAccessible(Notes, { name: 'Subject', image: { description: 'Ruled' } })
    show(new Notes()).getBuffer().setText('One two', -1)
  })
  expect(
    await py`
      n = find("Subject"); n.queryEditableText().insertText(0, "> ", 2)
      [n.queryText().getText(0, -1), n.queryImage().imageDescription, "editable" in states(n)]`,
  ).toEqual(['> One two', 'Ruled', true])
  await expect(py`call(n, "Text", "GetStringAtOffset", "iu", 0, 77)`).rejects.toThrow('InvalidArgs')
})

test('a relation to a widget holds while that is in a window', async () => {
  await run(() => {
    globalThis.label = new Gtk.Label({ label: 'Late' })
    globalThis.box = show(drawn({ role: 'img', name: 'Subject', relations: { controls: label } })).getParent()
  })
  const targets = () => py`relations(find("Subject"))`
  expect(await targets()).toEqual({})
  await run(() => box.append(label))
  expect(await targets()).toEqual({ 'controller-for': ['Late'] })
  await run(() => box.remove(label))
  expect(await targets()).toEqual({})
})

test("a part's extents allow for the widget's padding", async () => {
  await run(() => {
    const children = [{ role: 'img', name: 'Part', bounds: { x: 10, y: 20, width: 30, height: 40 } }]
    const area = drawn({ name: 'Subject', children })
    const css = new Gtk.CssProvider()
    const { cFunction } = internal('gobject/functions')
    cFunction('Gtk', 'gtk_css_provider_load_from_data', 'void (GObject, string, int64)')(
      css,
      '* { padding: 7px; }',
      -1,
    )
    area.getStyleContext().addProvider(css, 800)
    show(area)
  })
  expect(await py`place(find("Part"))`).toEqual([17, 27, 30, 40])
})

test('a widget in a libadwaita window reads whole, and its focus moves', async () => {
  await run(makeTable)
  await run(() => {
    const Adw = gi.require('Adw', '1')
    Adw.init()
    const box = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
    box.append(new Adw.HeaderBar())
    box.append(new Adw.ToastOverlay({ child: new Adw.Clamp({ child: w }) }))
    shown.push(new Adw.Window({ title: 'Test', content: box }))
    shown[0].present()
    w.grabFocus()
  })
  await press()
  await py`n = find("Subject"); t = n.queryTable(); until(lambda: "focused" in states(t.getAccessibleAt(0, 0)), "the focus")`
  const events = await eventsOf('object:state-changed:focused', () =>
    changed(Object.assign(w, { active: { row: 2, column: 1 } })),
  )
  expect(events.map(([, name, on]) => `${name} ${on}`)).toEqual(['0,0 0', '2,1 1'])
  expect(await py`n.parent[n.getIndexInParent()] == n`).toBe(true)
})

test('a widget that a client has read is freed once it is dropped', async () => {
  await run(makeTable)
  await run(() => show(w))
  await py`cell = find("Subject").queryTable().getAccessibleAt(1, 1)`
  await run(() => {
    globalThis.isFreed = false
    internal('gobject/lifetime').whenFinalized(w, () => (isFreed = true))
    discard(w)
    globalThis.w = undefined
  })
  await expect.poll(() => run(async () => (await collect(), isFreed))).toBe(true)
  expect(await py`drain(); states(cell)`).toEqual(['defunct'])
})

test('with no client on the desktop no part is made, and the first to come gets them all and their events', async () => {
  const desktop = await startDesktop()
  onTestFinished(() => desktop.stop())
  const app = startApp(desktop, 'gtk4')
  const reads = await app.run(async () => {
    globalThis.reads = 0
    const part = (index) => ({ role: 'option', name: () => (reads++, `${w.prefix} ${index}`) })
    globalThis.w = drawn(
      { role: 'listbox', name: 'Subject', children: [0, 1, 2].map(part) },
      { prefix: 'Old' },
    )
    show(w)
    await collect()
    changed(w)
    return reads
  })
  expect(reads).toBe(0)
  const late = await startPyatspi(desktop)
  await late`app_pid = ${app.child.pid}`
  expect(await late`list(find("Subject"))`).toEqual(['Old 0', 'Old 1', 'Old 2'])
  await app.run(() => changed(Object.assign(w, { prefix: 'New' })))
  expect(await late`[event[1] for event in take_events("object:property-change")]`).toEqual([
    'New 0',
    'New 1',
    'New 2',
  ])
  expect(app.takeComplaints()).toEqual([])
})

describe('in an app that is on the bus before it describes anything', () => {
  const { run, py, press } = useGtk4()

  test("the first described widget's window is a frame, and becomes active", async () => {
    await run(() => void (shown[0] = new Gtk.Window({ title: 'Stock' })).present())
    const stockRole = await py`find('Stock').getRoleName()`
    await run(() => void show(drawn({ role: 'button', name: 'Go' })))
    await press()
    expect(await py`find('Test').getRoleName()`).toBe(stockRole)
    await expect.poll(() => py`states(find('Test'))`).toContain('active')
  })
})

test('as a list scrolls, an item that was only counted sends no event, and one whose states were read does', async () => {
  await run(() => {
    const at = (index) => ({
      role: 'option',
      name: `Row ${index}`,
      bounds: { x: 0, y: 50 * (index - w.top), width: 100, height: 50 },
    })
    globalThis.w = drawn({ role: 'listbox', name: 'Subject', children: { count: 6, at } }, { top: 0 })
    show(w)
  })
  await py`rows = list(find("Subject")); [row.getRole() for row in rows]; rows[1].getState(); take_events()`
  await run(() => changed(Object.assign(w, { top: 4 })))
  expect(await py`[event[1:3] for event in take_events("object:state-changed:showing")]`).toEqual([
    ['Row 1', 0],
  ])
  expect(await py`["showing" in states(row) for row in rows]`).toEqual([
    false,
    false,
    false,
    false,
    true,
    true,
  ])
})
