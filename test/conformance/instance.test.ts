// One widget that is described by itself, and not through its class.
import { describe, expect, test } from 'vitest'
import { useBuilder } from './keyboard-support'

const { run, py, press, eventsOf, expectSteps, readAfter } = useBuilder()

describe('one widget', () => {
  test('from GtkBuilder is described, outlives our reference, and others of its class read as before', async () => {
    const siblings = () => py`
      n = find('Real').parent
      [[each.getRoleName(), each.name, states(each), each.get_interfaces()] for each in (n.parent[1], n, n.parent)]`
    await run(() => build(() => 0))
    const before = await siblings()
    await run(async () => {
      shown.pop().destroy()
      build((get) => {
        get('volume').level = 40
        const value = {
          get() {
            return this.level
          },
          set(level) {
            this.level = level
          },
        }
        makeAccessible(get('volume'), { role: 'slider', name: 'Volume', id: 'knob', value })
      })
      await collect()
    })
    await py`v = find('Volume'); v.queryValue().currentValue = 45; take_events()`
    expect(await py`[v.getRoleName(), v.queryValue().currentValue, v.get_accessible_id()]`).toEqual([
      'slider',
      45,
      'knob',
    ])
    expect(await siblings()).toEqual(before)
  })

  test('may be a box, a label or a window, each with its own description', async () => {
    await run(() =>
      build((get) => {
        makeAccessible(get('outer'), { role: 'toolbar', name: 'Outer' })
        makeAccessible(get('shelf'), {
          role: 'list',
          name: 'Shelf',
          children: [{ role: 'img', name: 'Drawn' }],
        })
        makeAccessible(get('label'), { role: 'heading', attributes: { level: 2 } })
        makeAccessible(get('window'), { description: () => 'The only one' })
      }),
    )
    expect(
      await py`n = find('Shelf'); [[each.getRoleName(), each.name] for each in (n.parent, n, *n)]`,
    ).toEqual([
      ['tool bar', 'Outer'],
      ['list', 'Shelf'],
      ['heading', 'Real'],
      ['image', 'Drawn'],
    ])
    expect(await py`n.parent.parent.description`).toBe('The only one')
  })

  test('takes changed, textEdited and tableChanged', async () => {
    await run(() =>
      build((get) => {
        globalThis.s = { name: 'Note', text: 'ab', rows: 2, note: get('volume'), grid: get('plain') }
        makeAccessible(s.note, {
          role: 'textbox',
          name: () => s.name,
          text: { get: () => s.text, reportsEdits: true },
        })
        makeAccessible(s.grid, {
          role: 'grid',
          name: 'Grid',
          table: { rows: () => s.rows, columns: 1, cell: () => 'x' },
        })
        changed(s.note)
      }),
    )
    await py`find('Note').queryText().getText(0, -1); find('Grid').queryTable().nRows`
    const events = await eventsOf(
      ['object:property-change:accessible-name', 'object:text-changed', 'object:row'],
      () => {
        s.name = 'Memo'
        changed(s.note)
        s.text = 'abc'
        textEdited(s.note, { start: 2, text: 'c' })
        s.rows++
        tableChanged(s.grid, { type: 'rows-inserted', at: 0, count: 1 })
      },
    )
    expect(events.map(([type, source]) => `${type.split(':')[1]} ${source}`)).toEqual([
      'property-change Memo',
      'text-changed Memo',
      'row-inserted Grid',
    ])
  })

  test.each(['volume', 'shelf'])(
    'takes the focus and the keys, after a handler that it had: %s',
    async (id) => {
      await run((id) => {
        globalThis.s = { level: 40 }
        build((get) => {
          filterKeys(get(id), (name) => name === 'End' && ((s.first = 'earlier'), true))
          makeAccessible(get(id), {
            role: 'slider',
            name: 'Volume',
            keyboard: true,
            value: valueIn(s, 'level'),
          })
          s.widget = get(id)
        })
        s.widget.grabFocus()
      }, id)
      await py`v = find('Volume')`
      await press('End', 'Up')
      await expect.poll(() => run(() => [s.first, s.level])).toEqual(['earlier', 41])
      expect(
        await py`take_events(); [v.getRoleName(), 'focused' in states(v), v.queryValue().currentValue]`,
      ).toEqual(['slider', true, 41])
    },
  )

  test("keeps the order of the widget's own handlers", async () => {
    await run(() => {
      const order = { before: [], after: [] }
      const [plain, described] = Object.values(order).map((log) => {
        const widget = new Gtk.DrawingArea({ ...focusable, heightRequest: 10 })
        for (const name of 'abc') filterKeys(widget, (key) => (key === 'x' && log.push(name), false))
        return widget
      })
      makeAccessible(described, { keyboard: true })
      watch(plain, () => [order.after.length, `${order.before}` === `${order.after}`], described)
    })
    await expectSteps(['x Tab x', [3, true]])
  })

  test('of a described class adds to what the class says, and leaves the rest of the class alone', async () => {
    await run(() => {
      const usual = drawn({ role: 'slider', name: 'Usual', value: { get: 1 } })
      const special = new usual.constructor()
      const [window, box] = [new Gtk.Window({ title: 'Test' }), new Gtk.Box()]
      for (const widget of [usual, special]) append(box, widget)
      window[window.setChild ? 'setChild' : 'add'](box)
      makeAccessible(special, { role: 'meter', name: 'Special', actions: action(() => 0) })
      shown.push(window)
      reveal(window)
    })
    expect(
      await py`[[n.getRoleName(), n.queryValue().currentValue, 'Action' in n.get_interfaces() and n.queryAction().nActions] for n in map(find, ['Usual', 'Special'])]`,
    ).toEqual([
      ['slider', 1, false],
      ['level bar', 1, 1],
    ])
  })

  test('that GtkBuilder makes of a described class has its description and keys', async () => {
    await run(() => {
      const s = { level: 1 }
      class Knob extends Gtk.DrawingArea {}
      makeAccessible(Knob, { role: 'slider', name: 'Knob', keyboard: true, value: valueIn(s, 'level') })
      const source = '<interface><object class="Knob" id="a"/><object class="Knob" id="b"/></interface>'
      const builder = Gtk.Builder.newFromString(source, -1)
      makeAccessible(builder.getObject('b'), { name: 'Other' })
      watch(builder.getObject('a'), () => s.level, builder.getObject('b'))
    })
    await expectSteps(['Up', 2])
    expect(await py`[find(name, 'slider').queryValue().currentValue for name in ('Knob', 'Other')]`).toEqual([
      2, 2,
    ])
  })

  test('is a Tab stop before the widgets inside it', async () => {
    await run(() => {
      const stops = [new Gtk.Button(), new Gtk.Box(), new Gtk.Button(), new Gtk.Button(), new Gtk.Button()]
      const [first, box, one, two, last] = stops
      for (const inner of [one, two]) append(box, inner)
      makeAccessible(box, { keyboard: true })
      watch(first, () => stops.findIndex((each) => each.isFocus()), box, last)
    })
    expect(await readAfter(...Array(4).fill('Tab'), ...Array(4).fill('shift+Tab'))).toEqual([
      1, 2, 3, 4, 3, 2, 1, 0,
    ])
  })

  test('can join a window that is shown, and its class can be described later', async () => {
    await run(() => {
      class Later extends Gtk.DrawingArea {}
      const [box, own] = [show(new Gtk.Box()), new Gtk.DrawingArea()]
      makeAccessible(own, { role: 'meter', name: 'Own', value: { get: 1 } })
      makeAccessible(Later, { role: 'meter', name: 'Later', value: { get: 2 } })
      for (const widget of [own, new Later()]) append(box, widget)
    })
    expect(await py`[find(name).queryValue().currentValue for name in ('Own', 'Later')]`).toEqual([1, 2])
  })

  test('is collected once dropped, even if its description refers to it', async () => {
    const alive = await run(async () => {
      const box = show(new Gtk.Box())
      const make = (isShown) => {
        const widget = new Gtk.DrawingArea()
        makeAccessible(widget, {
          role: 'button',
          keyboard: true,
          name: () => `${widget}`,
          actions: action(() => widget),
        })
        if (isShown) append(box, widget)
        if (isShown) box.remove(widget)
        return new WeakRef(widget)
      }
      const references = [make(false), make(true)]
      await new Promise((resolve) => setImmediate(resolve))
      await collect()
      return references.map((reference) => reference.deref() !== undefined)
    })
    expect(alive).toEqual([false, false])
  })

  test('is refused when too late, described already or wrongly, and stays as it was', async () => {
    const messages = await run(() => {
      const [late, twice, wrong] = [show(new Gtk.DrawingArea()), new Gtk.DrawingArea(), new Gtk.DrawingArea()]
      makeAccessible(twice, {})
      const messages = [
        () => makeAccessible(late, { name: 'Late' }),
        () => changed(late),
        () => makeAccessible(twice, {}),
        () => makeAccessible(wrong, { role: 'button', keyboard: true }),
        () => makeAccessible(wrong, { role: 'button' }),
        () => makeAccessible(new Gtk.Builder(), {}),
      ]
      return messages.map(thrownBy)
    })
    expect(messages).toEqual(
      [
        'too late for this GtkDrawingArea, whose window has been shown; call it before the window is shown',
        'GtkDrawingArea has no description',
        'this GtkDrawingArea already has a description',
        'GtkDrawingArea: the description needs an action',
        'nothing was thrown',
        'widget class, or a widget',
      ].map((part) => expect.stringContaining(part)),
    )
  })
})
