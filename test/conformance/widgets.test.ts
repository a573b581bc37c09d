// A described widget among stock ones, as it is moved, hidden and destroyed.
import { beforeAll, expect, test } from 'vitest'
import { pressKeys } from '../support/app'
import { startPyatspi } from '../support/pyatspi'
import { useToolkit } from './support'

const { run, py, press, eventsOf, current } = useToolkit()

beforeAll(async () => {
  await run(() => {
    globalThis.makeList = (items = ['a', 'b', 'c']) =>
      drawn(
        {
          role: 'listbox',
          name: 'List',
          children() {
            return this.items.map((name, index) => ({
              role: 'option',
              key: name,
              name,
              bounds: { x: 5, y: 20 * index, width: 100, height: 20 },
              actions: [{ name: 'remove', run: () => void this.items.splice(index, 1) }],
            }))
          },
          activeChild() {
            return this.active
          },
          selection: { get: [1] },
        },
        { items, active: 0 },
      )
  })
  await py`
    def names(node):
        return [child.name for child in node]

    def focused():
        return [node.name for node in walk(application()) if 'focused' in states(node)]`
})

const readList = (client = py) =>
  client`n = find('List'); [n.getRoleName(), [c.name for c in n], n.querySelection().getSelectedChild(0), n.parent[n.getIndexInParent()] == n]`
const wholeList = ['list box', ['a', 'b', 'c'], 'b', true]

const focusEvents = async (action, ...args) =>
  (await eventsOf('object:state-changed:focused', action, ...args)).map(([, name, on]) => `${name} ${on}`)

test('there is no node but the widget and its parts', async () => {
  await run(() => show(makeList(), new Gtk.Label({ label: 'After' })))
  expect(await py`[n.name for n in walk(find('List').parent)][1:]`).toEqual(['List', 'a', 'b', 'c', 'After'])
})

test("a container's widgets and parts come and go, each at its index", async () => {
  await run(() => {
    class Shelf extends Gtk.Box {}
    makeAccessible(Shelf, {
      role: 'toolbar',
      name: 'Shelf',
      children: () => parts.map((name) => ({ role: 'img', key: name, name, bounds: far })),
    })
    Object.assign(globalThis, { parts: ['Drawn'], far: { x: 300, y: 0, width: 20, height: 10 } })
    globalThis.shelf = new Shelf()
    append(shelf, new Gtk.Label({ label: 'Real' }))
    show(shelf)
  })
  const read = () => py`take_events(); n = find('Shelf'); [[c.name, c.getIndexInParent()] for c in n]`
  const indexed = (...names) => names.map((name, index) => [name, index])
  expect(await read()).toEqual(indexed('Real', 'Drawn'))
  await run(() => void append(shelf, (globalThis.inner = makeList())))
  expect(await read()).toEqual(indexed('Real', 'List', 'Drawn'))
  expect(await readList()).toEqual(wholeList)
  expect(await eventsOf('object:children-changed', () => (parts.push('More'), changed(shelf)))).toEqual([
    ['object:children-changed:add', 'Shelf', 3, 0, 'More'],
  ])
  await run(() => void discard(inner))
  expect(await read()).toEqual(indexed('Real', 'Drawn', 'More'))
  await expect
    .poll(() => py`[n.queryComponent().getAccessibleAtPoint(x, 5, 1) for x in (5, 305)]`)
    .toEqual(['Real', 'More'])
})

test('a stock widget may be labelled by a described one', async () => {
  await run(() => {
    const [label, button] = [drawn({ role: 'label', name: 'Drawn', text: { get: 'Drawn' } }), new Gtk.Entry()]
    labelWith(button, label)
    show(label, button)
  })
  expect(
    await py`[relation] = find('Drawn', 'label').parent[1].getRelationSet(); relation.getTarget(0).queryText().getText(0, -1)`,
  ).toBe('Drawn')
})

test('a relation leads to a stock widget that no client has read, and to another described one', async () => {
  await run(() => {
    const [label, list] = [new Gtk.Label({ label: 'Far' }), makeList()]
    show(drawn({ role: 'img', name: 'Near', relations: { describedBy: label, controls: list } }))
    show(label, list)
  })
  expect(await py`relations(find('Near'))`).toEqual({ 'controller-for': ['List'], 'described-by': ['Far'] })
  expect(
    await py`[names(relation.getTarget(0)) for relation in find('Near').getRelationSet()]`,
  ).toContainEqual(['a', 'b', 'c'])
})

test('a widget that moves to another window reads whole there, and sends its events', async () => {
  await run(() => void (globalThis.w = show(makeList())))
  await readList()
  await run(() => {
    const box = show(new Gtk.Label({ label: 'There' })).getParent()
    w.getParent().remove(w)
    append(box, w)
  })
  expect(await py`take_events(); names(find('There').parent)`).toEqual(['There', 'List'])
  expect(await readList()).toEqual(wholeList)
  expect(await eventsOf('object:children-changed', () => (w.items.push('d'), changed(w)))).toEqual([
    ['object:children-changed:add', 'List', 3, 0, 'd'],
  ])
})

test('a widget that is hidden stops showing, and comes back whole', async () => {
  await run(() => void (globalThis.w = show(makeList())))
  await py`n = find('List'); part = n[0]`
  const showing = () => py`take_events(); ['showing' in states(each) for each in (n, part)]`
  expect(await showing()).toEqual([true, true])
  await run(() => w.hide())
  await expect.poll(showing).toEqual([false, false])
  expect(await py`call(part, 'Component', 'GetExtents', 'u', 1)`).toEqual([[-1, -1, -1, -1]])
  await run(() => w.show())
  await expect.poll(() => py`'showing' in states(find('List')[0])`).toBe(true)
  expect(await readList()).toEqual(wholeList)
})

test('a widget on a page that is not shown at first reads whole once it is', async () => {
  await run(() => {
    globalThis.book = new Gtk.Stack()
    book.addNamed(new Gtk.Label({ label: 'First' }), 'first')
    const page = new Gtk.Box()
    append(page, makeList())
    book.addNamed(page, 'second')
    show(book)
  })
  await py`find('First')`
  await run(() => book.setVisibleChildName('second'))
  await expect.poll(() => py`'showing' in states(find('List')[0])`).toBe(true)
  expect(await readList()).toEqual(wholeList)
})

test('the parts of a window that is destroyed are defunct', async () => {
  await run(() => void (globalThis.w = show(makeList())))
  await py`part = find('b')`
  await run(() => shown.pop().destroy())
  await expect.poll(() => py`states(part)`).toEqual(['defunct'])
})

test('asking for the states of a part that has gone is an error, since libatspi would write them to freed memory', async () => {
  await run(() => void (globalThis.w = show(makeList())))
  await py`
    part = find('b')
    def ask_states(owner=part.app.bus_name, path=part.path):
        try:
            bus.call_sync(owner, path, "org.a11y.atspi.Accessible", "GetState", None, None, 0, 20000)
            return "answered"
        except GLib.Error as error:
            return Gio.DBusError.get_remote_error(error).split(".")[-1]`
  expect(await py`ask_states()`).toBe('answered')
  await run(() => shown.pop().destroy())
  await expect.poll(() => py`ask_states()`).toBe('UnknownObject')
})

test('a widget in a popover reads whole and takes the focus, each time that it opens', async () => {
  await run(() => void (globalThis.opener = show(new Gtk.Label({ label: 'Opener' })).getParent()))
  await press()
  await run(() => void (globalThis.popover = popoverFor(opener, (globalThis.w = makeList()))).popup())
  for (let time = 0; time < 2; time++) {
    await run(() => void (popover.popup(), w.grabFocus()))
    expect(await readList()).toEqual(wholeList)
    await expect.poll(() => py`focused()`).toEqual(['a'])
    await run(() => popover.popdown())
    await expect.poll(() => py`'a' in focused()`).toBe(false)
  }
})

test('a widget in a modal dialog has the focus while the dialog does', async () => {
  await run(() => {
    show(drawn({ role: 'img', name: 'Behind' })).grabFocus()
    globalThis.dialog = new Gtk.Dialog({ title: 'Choose', modal: true, transientFor: shown[0] })
    append(dialog.getContentArea(), makeList())
    dialog.present()
  })
  await pressKeys(current.desktop, 'Choose')
  expect(await readList()).toEqual(wholeList)
  await expect.poll(() => py`focused()`).toEqual(['a'])
  await run(() => dialog.destroy())
  await press()
  await expect.poll(() => py`focused()`).toEqual(['Behind'])
})

test('a window can be described', async () => {
  await run(() => {
    class Sheet extends Gtk.Window {}
    makeAccessible(Sheet, {
      role: 'dialog',
      description: 'Described',
      children: [{ role: 'img', name: 'Part' }],
    })
    shown.push(new Sheet({ title: 'Sheet' }))
    present(shown[0], new Gtk.Label({ label: 'Own' }))
  })
  expect(
    await py`n = find('Sheet'); [n.getRoleName(), n.description, names(n), n.parent == application()]`,
  ).toEqual(['dialog', 'Described', ['Own', 'Part'], true])
})

test('a client that starts long after the app reads the widget, and hears its changes', async () => {
  await run(async () => {
    globalThis.w = show(makeList(['x']))
    await collect()
    changed(Object.assign(w, { items: ['a', 'b', 'c'] }))
  })
  const late = await startPyatspi(current.desktop)
  await late`app_pid = ${current.app.child.pid}`
  expect(await readList(late)).toEqual(wholeList)
  await late`take_events()`
  await run(() => (w.items.push('d'), changed(w)))
  expect(await late`take_events('object:children-changed')`).toEqual([
    ['object:children-changed:add', 'List', 3, 0, 'd'],
  ])
  await expect(late`sys.exit()`).rejects.toThrow('pyatspi ended')
})

test('the focus passes between the widget and its parts, and on to a stock widget', async () => {
  await run(() => void (globalThis.w = show(makeList(), new Gtk.Button({ label: 'After' }))).grabFocus())
  await press()
  await expect.poll(() => py`focused()`).toEqual(['a'])
  const activate = (active) => changed(Object.assign(w, { active }))
  expect(await focusEvents(activate, -1)).toEqual(['a 0', 'List 1'])
  expect(await focusEvents(activate, 1)).toEqual(['List 0', 'b 1'])
  await press('Tab')
  await expect.poll(() => py`focused()`).toEqual(['After'])
})

test('parts that come and go before the main loop turns leave nothing behind for the next client', async () => {
  await run(() => void (globalThis.w = show(makeList())))
  await readList()
  await run(async () => {
    for (const items of [
      ['x', 'y'],
      ['a', 'b', 'c'],
    ])
      changed(Object.assign(w, { items }))
    await collect()
  })
  const cache =
    await py`bus.call_sync(n.app.bus_name, '/org/a11y/atspi/cache', 'org.a11y.atspi.Cache', 'GetItems', None, None, 0, -1).unpack()[0]`
  expect(cache.map((item) => item[6])).not.toContain('x')
})

test("a part's action may remove the part", async () => {
  await run(() => show(makeList()))
  expect(await py`find('b').queryAction().doAction(0); take_events(); names(find('List'))`).toEqual([
    'a',
    'c',
  ])
})

test("a description's function may remove the widget while parts are being made", async () => {
  await run(() => {
    const at = (index) => ({ role: 'img', name: () => (index === 3 && w.getParent() && discard(w), 'Part') })
    globalThis.w = drawn({ name: 'Doomed', children: { count: () => w.size, at } }, { size: 1 })
    show(w, new Gtk.Label({ label: 'Alive' }))
  })
  await py`names(find('Doomed'))`
  await run(() => changed(Object.assign(w, { size: 6 })))
  expect(await py`take_events(); names(find('Alive').parent)`).toEqual(['Alive'])
})

test('parts that a client holds survive collection, then report defunct once the widget is destroyed', async () => {
  await run(() => {
    const at = (index) => ({ role: 'listitem', name: `Item ${index}`, text: { get: 'x' }, value: { get: 1 } })
    globalThis.w = show(drawn({ name: 'List', value: { get: 5 }, children: { count: 1000, at } }))
  })
  await py`n = find('List'); held = [n.getChildAtIndex(at) for at in range(400)]`
  await run(() => collect())
  expect(await py`[held[0].name, n[0] == held[0]]`).toEqual(['Item 0', true])
  await run(async () => {
    discard(w)
    await collect()
  })
  expect(await py`take_events(); [states(n), states(held[0]), states(held[399])]`).toEqual(
    Array(3).fill(['defunct']),
  )
  await run(() => changed(w))
})

test('a function may destroy its own widget', async () => {
  await run(() => {
    const value = {
      get: 1,
      set() {
        discard(this)
      },
    }
    show(
      drawn({ name: 'Doomed', children: [{ role: 'slider', name: 'Knob', value }] }),
      new Gtk.Label({ label: 'Alive' }),
    )
  })
  await py`knob = find('Knob'); knob.queryValue().currentValue = 2; take_events()`
  expect(await py`[states(knob), [n.name for n in find('Alive').parent]]`).toEqual([['defunct'], ['Alive']])
})

test('the app outlives a client that is killed in mid-call', async () => {
  const doomed = await startPyatspi(current.desktop)
  const pid = await doomed`import os; app_pid = ${current.app.child.pid}; os.getpid()`
  await run((pid) => {
    const { readFileSync } = require('node:fs')
    const isAlive = () => {
      try {
        return !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
      } catch {
        return false
      }
    }
    const set = () => {
      process.kill(pid, 'SIGKILL')
      while (isAlive());
    }
    show(drawn({ name: 'Trap', value: { get: 1, set } }))
  }, pid)
  await expect(doomed`find('Trap').queryValue().currentValue = 2`).rejects.toThrow('pyatspi ended')
  expect(await py`find('Trap').queryValue().currentValue`).toBe(1)
})

test('a widget that takes the focus before any client has seen it gives the focus to its part', async () => {
  await run(() => void (globalThis.first = show(drawn({ role: 'button', name: 'First' }))).grabFocus())
  await press()
  await py`until(lambda: 'focused' in states(find('First')), 'the window to have the focus')`
  await py`take_events()`
  await run(() => {
    // GTK 3 makes the accessible of a new child at once, but not those of that child's own children.
    const [box, list] = [new Gtk.Box({ visible: true }), makeList()]
    append(box, list)
    list.show()
    append(globalThis.first.getParent(), box)
    list.grabFocus()
  })
  const lastFocused = () =>
    py`drain(); [e.source for e in events if e.type.endswith(':focused') and e.detail1][-1:]`
  await expect.poll(lastFocused).toEqual(['a'])
})
