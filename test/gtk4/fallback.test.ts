// Descriptions through GTK's public API, as where we cannot answer AT-SPI ourselves.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { useFallback } from './support'

const { run, py, press, eventsOf, takeFaults, takeWarnings } = useFallback()

const showDial = () =>
  run(() => {
    globalThis.dial = drawn(
      {
        role: 'slider',
        name() {
          return this.title
        },
        value: {
          get() {
            return this.level
          },
          set(level) {
            if (level === 13) return false
            this.level = level
          },
        },
      },
      { title: 'Subject', level: 40 },
    )
    show(dial)
  })

test("a client's value is clamped, and may be refused or be no number", async () => {
  await showDial()
  const levels = await py`
    value = find("Subject").queryValue()
    def attempt(wanted):
        value.currentValue = wanted
        return value.currentValue
    [attempt(wanted) for wanted in (60, 13, float("nan"), 1e9, -5, 60)]`
  expect(levels).toEqual([60, 60, 60, 100, 0, 60])
})

test('changed sends an event for each difference, and none otherwise', async () => {
  await showDial()
  await py`find("Subject")`
  const events = await eventsOf('object:property-change', () =>
    changed(Object.assign(dial, { title: 'New', level: 5 })),
  )
  expect(events.map(([type, source]) => [type.split(':')[2], source])).toEqual([
    ['accessible-name', 'New'],
    ['accessible-value', 'New'],
  ])
  expect(await eventsOf('object:property-change', () => changed(dial))).toEqual([])
})

test('a slider has the focus, and takes setAccessible too', async () => {
  await showDial()
  await run(() => (setAccessible(dial, { description: 'Added' }), dial.grabFocus()))
  await press()
  await py`node = find("Subject"); until(lambda: "focused" in states(node), "the focus")`
  expect(await py`[node.description, "focusable" in states(node), "focused" in states(node.parent)]`).toEqual(
    ['Added', true, false],
  )
  expect(await run(() => getAccessible(dial).role)).toBe('slider')
})

test('the keys decide the interfaces, and sibling classes keep their own', async () => {
  await run(() =>
    show(
      drawn({ role: 'img', name: 'Plain' }),
      drawn({ role: 'slider', name: 'One', value: { get: 1 } }),
      drawn({ role: 'slider', name: 'Two', value: { get: 2 } }),
    ),
  )
  expect(
    await py`[{"Text", "Value"} & set(find(name).get_interfaces()) for name in ("Plain", "One")]`,
  ).toEqual([[], ['Value']])
  expect(await py`[find(name).queryValue().currentValue for name in ("One", "Two")]`).toEqual([1, 2])
})

test.each([
  ['with overrides', false],
  ['with overrides that was registered first', true],
])('a class %s has its value', async (_, isRegistered) => {
  await run((isRegistered) => {
    class Knob extends Gtk.Widget {
      static GTypeName = `Knob${isRegistered}`
      virtual_measure() {
        globalThis.measured = true
        return [30, 30, -1, -1]
      }
    }
    if (isRegistered) gi.registerClass(Knob)
    makeAccessible(Knob, { role: 'slider', name: 'Subject', value: { get: 7 } })
    globalThis.measured = false
    globalThis.knob = show(new Knob())
  }, isRegistered)
  expect(await py`find("Subject", "slider").queryValue().currentValue`).toBe(7)
  // With GtkAccessibleRange, the widget needs no part to stand for it.
  expect(await run(() => [measured, knob.getFirstChild() === null])).toEqual([true, !isRegistered])
})

test("a subclass inherits its parent's keys and actions, and replaces those that it gives", async () => {
  await run(() => {
    class Base extends Gtk.DrawingArea {}
    class Heir extends Base {}
    class Other extends Base {}
    const action = (name) => [{ name, run: () => undefined }]
    makeAccessible(Base, { role: 'button', name: 'Base', actions: action('click') })
    show(new Heir())
    makeAccessible(Other, { name: 'Other', actions: action('press') })
    show(new Other())
  })
  const actions = await py`
    [[node.getRole() == pyatspi.ROLE_PUSH_BUTTON, call(node, "Action", "GetActions")[0][0][0], node.queryAction().nActions]
     for node in (find("Base"), find("Other"))]`
  expect(actions).toEqual([
    [true, 'click', 1],
    [true, 'press', 1],
  ])
})

test('each part has its own actions, which come and go', async () => {
  await run(() => {
    const button = (name, actions) => ({
      role: 'button',
      name,
      states: { disabled: () => panel.off },
      actions: () =>
        actions().map((action) => ({ name: action, run: () => panel.done.push(`${name} ${action}`) })),
    })
    const children = [button('A', () => ['click']), button('B', () => panel.extra)]
    globalThis.panel = drawn({ name: 'Subject', children }, { done: [], extra: [], off: false })
    show(panel)
  })
  const offered = () =>
    py`[[action[0] for action in call(part, "Action", "GetActions")[0]] for part in find("Subject")]`
  expect(await offered()).toEqual([['click'], []])
  await run(() => changed(Object.assign(panel, { extra: ['open wide'] })))
  expect(await offered()).toEqual([['click'], ['open wide']])
  await py`[part.queryAction().doAction(0) for part in find("Subject")]`
  expect(await run(() => panel.done)).toEqual(['A click', 'B open wide'])
  await run(() => changed(Object.assign(panel, { off: true })))
  expect(await offered()).toEqual([[], []])
})

const showList = (items = ['a', 'b', 'c']) =>
  run((items) => {
    globalThis.list = drawn(
      {
        role: 'listbox',
        name: 'Subject',
        children() {
          return this.items.map((name, index) => ({
            role: name === this.link ? 'link' : 'option',
            key: name,
            name,
            states: { hidden: name === this.concealed },
            bounds: { x: 5, y: 20 * index, width: 100, height: 20 },
            actions: [{ name: 'remove', run: () => void this.items.splice(index, 1) }],
          }))
        },
        activeChild() {
          return this.active
        },
      },
      { items, active: 0 },
    )
    show(list, new Gtk.Button({ label: 'After' }))
  }, items)

const childEvents = async (change) =>
  (await eventsOf('object:children-changed', (change) => changed(Object.assign(list, change)), change)).map(
    ([type, , index]) => (type.endsWith('add') ? `add ${index}` : 'remove'),
  )

test('parts are added, moved, hidden and removed, with events, and keep their identity', async () => {
  await showList()
  await py`subject = find("Subject"); paths = {part.name: part.path for part in subject}`
  expect(await childEvents({ items: ['a', 'x', 'b', 'c'] })).toEqual(['add 1'])
  expect(await childEvents({ items: ['c', 'a', 'x', 'b'] })).toEqual(['remove', 'add 0'])
  expect(await childEvents({ items: ['c', 'x', 'b'] })).toEqual(['remove'])
  expect(await childEvents({ concealed: 'x' })).toEqual(['remove'])
  expect(await py`[[part.name, part.path == paths[part.name], place(part)] for part in subject]`).toEqual([
    ['c', true, [5, 0, 100, 20]],
    ['b', true, [5, 40, 100, 20]],
  ])
  await childEvents({ link: 'b' })
  expect(await py`outline(subject)`).toEqual(['list box', 'Subject', ['list item', 'c'], ['link', 'b']])
})

test('after any edits, a client that follows the events has the right children', async () => {
  await showList([])
  await py`subject = find("Subject"); followed = []; take_events()`
  const lists = fc.sample(fc.shuffledSubarray([...'abcdefgh']), { seed: 4, numRuns: 25 })
  for (const items of lists) {
    await run((items) => changed(Object.assign(list, { items })), items)
    const views = await py`
      for kind, _, index, _, child in take_events("object:children-changed"):
          if kind.endswith("add"):
              followed.insert(index, child)
          else:
              followed.remove(child)
      [followed, list(subject)]`
    expect(views).toEqual([items, items])
  }
})

test("a part's action may remove the part", async () => {
  await showList()
  expect(await py`find("b").queryAction().doAction(0); names(find("Subject"))`).toEqual(['a', 'c'])
})

test('requests that are already queued for a part are harmless once it has gone', async () => {
  await run(() => {
    const set = () => void (area.key++, changed(area))
    const children = () => [{ role: 'slider', key: area.key, value: { get: 1, set } }]
    globalThis.area = drawn({ name: 'Subject', children }, { key: 0 })
    show(area)
  })
  await py`
    subject = find("Subject")
    request = GLib.Variant("(ssv)", ("org.a11y.atspi.Value", "CurrentValue", GLib.Variant("d", 4)))
    for _ in range(10):
        part = subject[0]
        for _ in range(50):
            bus.call(part.app.bus_name, part.path, "org.freedesktop.DBus.Properties", "Set", request, None, 0, -1, None, None)
        call(subject, "Accessible", "GetRole")`
  expect(await run(() => area.key)).toBe(10)
})

test('the focus moves among parts with its events, while the widget keeps the keyboard', async () => {
  await showList()
  await run(() => list.grabFocus())
  await press()
  const focused = () => py`[node.name for node in walk(application()) if "focused" in states(node)]`
  await expect.poll(focused).toEqual(['a'])
  const focusEvents = async (action) =>
    (await eventsOf('object:state-changed:focused', action)).map(([, name, on]) => `${name} ${on}`)
  expect(await focusEvents(() => changed(Object.assign(list, { active: 2 })))).toEqual(['a 0', 'c 1'])
  expect([await focused(), await run(() => list.isFocus())]).toEqual([['c'], true])
  expect(await focusEvents(() => changed(Object.assign(list, { active: -1 })))).toEqual(['c 0', 'Subject 1'])
  expect(await focusEvents(() => changed(Object.assign(list, { active: 1 })))).toEqual(['Subject 0', 'b 1'])
  await press('Tab')
  await expect.poll(focused).toEqual(['After'])
})

test("a part's extents allow for the widget's padding, and follow its size", async () => {
  await run(() => {
    const bounds = { x: 10, y: 20, width: 30, height: 40 }
    const inner = { role: 'img', name: 'Inner', bounds: { ...bounds, x: 15 } }
    const children = [
      { role: 'group', name: 'Outer', bounds, children: [inner] },
      { role: 'img', name: 'Whole' },
    ]
    globalThis.area = drawn({ name: 'Subject', children })
    const css = new Gtk.CssProvider()
    internal('gobject/functions').cFunction(
      'Gtk',
      'gtk_css_provider_load_from_data',
      'void (GObject, string, int64)',
    )(css, '* { padding: 7px; }', -1)
    area.getStyleContext().addProvider(css, 800)
    show(area)
  })
  expect(await py`[place(find("Inner")), place(find("Whole"))[3]]`).toEqual([[22, 27, 30, 40], 86])
  await run(() => area.setSizeRequest(400, 214))
  await expect.poll(() => py`place(find("Whole"))[3]`).toBe(200)
})

test('a part is found at its point', async () => {
  await showList()
  const found = await py`
    box = find("b").queryComponent().getExtents(pyatspi.WINDOW_COORDS)
    find("Test").queryComponent().getAccessibleAtPoint(box.x + 9, box.y + 9, pyatspi.WINDOW_COORDS)`
  expect(found).toBe('b')
})

test('relations lead to parts and to widgets', async () => {
  await run(() => {
    const label = new Gtk.Label({ label: 'Outside' })
    const children = [
      { role: 'button', name: 'Source', relations: { controls: 'target', describedBy: label } },
      { role: 'img', name: 'Target', id: 'target' },
    ]
    show(drawn({ name: 'Subject', children }), label)
  })
  expect(await py`relations(find("Source"))`).toEqual({
    'controller-for': ['Target'],
    'described-by': ['Outside'],
  })
})

test('a relation to a widget holds while that is in a window', async () => {
  await run(() => {
    globalThis.label = new Gtk.Label({ label: 'Late' })
    globalThis.box = show(drawn({ role: 'img', name: 'Subject', relations: { controls: label } })).getParent()
  })
  const targets = () => py`relations(find("Subject"))`
  expect(await targets()).toEqual({})
  await run(() => box.append(label))
  await expect.poll(targets).toEqual({ 'controller-for': ['Late'] })
  await run(() => box.remove(label))
  await expect.poll(targets).toEqual({})
})

test('a role may be a function, and a change that GTK cannot make warns', async () => {
  await run(() => {
    globalThis.area = drawn({ role: () => area.kind, name: 'Subject' }, { kind: 'link' })
    show(area)
  })
  expect(await py`find("Subject").getRoleName()`).toBe('link')
  await takeWarnings()
  await run(() => changed(Object.assign(area, { kind: 'img' })))
  expect(await takeWarnings()).toEqual([expect.stringContaining('A change of the role of Drawn is ignored')])
})

test('a window can be described, and a box is warned that parts disturb its layout', async () => {
  await takeWarnings()
  await run(() => {
    class Sheet extends Gtk.Window {}
    class Strip extends Gtk.Box {}
    makeAccessible(Sheet, { role: 'dialog', description: 'Described' })
    makeAccessible(Strip, { name: 'Subject', children: [{ role: 'img', name: 'Part' }] })
    const [window, strip] = [new Sheet(), new Strip()]
    strip.append(new Gtk.Label({ label: 'Own' }))
    window.setChild(strip)
    window.present()
    shown.push(window)
  })
  expect(
    await py`box = find("Subject"); [box.parent.getRoleName(), box.parent.description, names(box)]`,
  ).toEqual(['dialog', 'Described', ['Own', 'Part']])
  expect(await takeWarnings()).toEqual([expect.stringContaining('The parts of Strip take up places')])
})

test('a long lazy list shows the stretch around its active child, and says so', async () => {
  await takeWarnings()
  await run(() => {
    const at = (index) => (list.made.add(index), { role: 'option', name: `Item ${index}` })
    const description = {
      role: 'listbox',
      name: 'Subject',
      children: { count: 2 ** 31, at },
      activeChild: () => list.active,
    }
    globalThis.list = drawn(description, { active: 0, made: new Set() })
    show(list)
  })
  const ends = () => py`subject = find("Subject"); [subject.childCount, subject[0].name]`
  expect(await ends()).toEqual([200, 'Item 0'])
  await run(() => changed(Object.assign(list, { active: 1e6 })))
  expect(await ends()).toEqual([200, 'Item 999900'])
  expect(await run(() => list.made.size)).toBe(400)
  expect(await takeWarnings()).toEqual([expect.stringContaining('A long list or large table is cut')])
})

test('parts that branch without end are cut', async () => {
  const count = await run(() => {
    const branch = () => ({ role: 'treeitem', children: () => [branch(), branch(), branch()] })
    const tree = show(drawn({ ...branch(), role: 'tree' }))
    const size = (widget) => (widget ? 1 + size(widget.getFirstChild()) + size(widget.getNextSibling()) : 0)
    return size(tree.getFirstChild())
  })
  expect(count).toBe(2000)
})

test('a table is rows of cells, with headers, merged cells, indexes and counts', async () => {
  await run(() => {
    const table = {
      rows: () => sheet.rows.length,
      columns: 2,
      cell: (row, column) => `${sheet.rows[row]}${column}`,
      columnHeader: (column) => 'AB'[column],
      rowHeader: (row) => sheet.rows[row],
      spanAt: (row) => (sheet.rows[row] === 'y' ? { row, column: 0, rows: 1, columns: 2 } : null),
    }
    globalThis.sheet = drawn({ role: 'grid', name: 'Subject', table }, { rows: ['x', 'y'] })
    show(sheet)
  })
  const rows = () => py`[names(row) for row in find("Subject", "table")]`
  expect(await rows()).toEqual([
    ['A', 'B'],
    ['x', 'x0', 'x1'],
    ['y', 'y0'],
  ])
  expect(await py`cell = find("y0"); [cell.getRoleName(), cell.parent.getRoleName()]`).toEqual([
    'table cell',
    'table row',
  ])
  await run(() => (sheet.rows.unshift('w'), tableChanged(sheet, { type: 'rows-inserted', at: 0, count: 1 })))
  expect((await rows()).map(([first]) => first)).toEqual(['A', 'w', 'x', 'y'])
  expect(await py`find("y0").path == cell.path`).toBe(true)
  const differences = await run(() => {
    const check = internal('gobject/functions').cFunction(
      'Gtk',
      'gtk_test_accessible_check_relation',
      'owned string (GObject, int, int)',
    )
    const cell = sheet.getLastChild().getLastChild()
    const { ROW_COUNT, COL_COUNT, ROW_INDEX, COL_INDEX, COL_SPAN } = Gtk.AccessibleRelation
    return [
      check(sheet, ROW_COUNT, 3),
      check(sheet, COL_COUNT, 2),
      check(cell, ROW_INDEX, 3),
      check(cell, COL_INDEX, 1),
      check(cell, COL_SPAN, 2),
    ]
  })
  expect(differences).toEqual([null, null, null, null, null])
})

test('a sheet of 1,048,576 by 16,384 makes only the cells around the active one', async () => {
  const made = await run(() => {
    const made = new Set()
    const cell = (row, column) => (made.add(`${row} ${column}`), `${row} ${column}`)
    const activeCell = { row: 1048575, column: 16383 }
    show(drawn({ role: 'grid', name: 'Subject', table: { rows: 1048576, columns: 16384, cell, activeCell } }))
    return made.size
  })
  expect(made).toBe(400)
  expect(await py`find("Subject")[19][19]`).toBe('1048575 16383')
})

test.each(['polite', 'assertive'])('an announcement reaches clients as %s', async (priority) => {
  await showList()
  await py`find("Subject")`
  const message = 'Saved "a\\b"\n😀'
  const events = await eventsOf(
    'object:announcement',
    (...[message, priority]) => announce(list, message, { priority }),
    message,
    priority,
  )
  expect(events).toEqual([['object:announcement', 'Subject', priority === 'polite' ? 1 : 2, 0, message]])
})

test('a faulty function is reported once, and the rest still reads', async () => {
  await run(() => {
    const fail = () => {
      throw new Error('oops')
    }
    globalThis.dial = show(drawn({ role: 'slider', name: 'Subject', value: { get: () => '40', set: fail } }))
    changed(dial)
  })
  expect(await py`value = find("Subject").queryValue(); value.currentValue = 5; value.currentValue`).toBe(0)
  expect(await takeFaults()).toEqual([
    'Drawn: value.get() returned "40"; it must return a number',
    'Drawn: value.set() threw Error: oops',
  ])
})

test('a widget that leaves its window and comes back is described afresh', async () => {
  await showList()
  await py`find("a")`
  await run(() => {
    const box = list.getParent()
    box.remove(list)
    changed(Object.assign(list, { items: ['z'] }))
    box.append(list)
  })
  expect(await py`names(find("Subject"))`).toEqual(['z'])
})

test('parts that a client holds go with their widget, which is freed', async () => {
  await showList()
  await py`part = find("b")`
  const finalized = await run(async () => {
    let count = 0
    internal('gobject/lifetime').whenFinalized(list, () => count++)
    list.getParent().remove(list)
    globalThis.list = undefined
    await new Promise(setImmediate)
    await collect()
    return count
  })
  expect(finalized).toBe(1)
  expect(await py`drain(); states(part)`).toEqual(['defunct'])
})

test("a description's function may remove the widget while parts are being made", async () => {
  const child = await run(async () => {
    const part = (index) => ({
      role: 'slider',
      value: { get: 1 },
      name: () => (index === 3 && ++area.reads > 1 && area.getParent()?.remove(area), 'Part'),
    })
    globalThis.area = drawn(
      { name: 'Subject', children: { count: () => area.size, at: part } },
      { size: 1, reads: 0 },
    )
    show(area)
    changed(Object.assign(area, { size: 6 }))
    await collect()
    return [area.getParent(), area.getFirstChild()]
  })
  expect(child).toEqual([null, null])
})
