// The smaller interfaces: Action, Value, Component, Document and Image.
import { expect, test } from 'vitest'
import { testWaitingCommands } from './shared-cases'
import { useToolkit } from './support'

const app = useToolkit()
const { run, py, press, eventsOf } = app

test('actions have names, descriptions and three-part key bindings, and run', async () => {
  await run(() => {
    const keys = { mnemonic: 'N', sequence: ['Alt+F', 'N'], shortcut: 'Ctrl+;' }
    const actions = [
      {
        name: 'new',
        localizedName: 'Neu',
        description: () => 'Makes one',
        keys,
        run() {
          this.runs++
        },
      },
      { name: 'refuse', run: () => false },
    ]
    globalThis.w = show(drawn({ name: 'Menu', actions }, { runs: 0 }))
  })
  expect(await py`call(find('Menu'), 'Action', 'GetActions')[0]`).toEqual([
    ['Neu', 'Makes one', 'N;Alt+F:N;Ctrl+semicolon'],
    ['refuse', '', ''],
  ])
  expect(
    await py`a = find('Menu').queryAction(); [a.nActions, a.getName(0), a.getLocalizedName(0), a.getDescription(0), a.getKeyBinding(0), a.getName(2), a.getName(-1)]`,
  ).toEqual([2, 'new', 'Neu', 'Makes one', 'N;Alt+F:N;Ctrl+semicolon', '', ''])
  await py`a.doAction(0); a.doAction(5); take_events()`
  expect(await run(() => w.runs)).toBe(1)
  await run(() => w.setSensitive(false))
  await py`a.doAction(0); take_events()`
  expect(await run(() => w.runs)).toBe(1)
})

testWaitingCommands(app)

function showDial() {
  return run(() => {
    const value = {
      min: -10,
      max: 10,
      step: 0.5,
      get() {
        return this.level
      },
      set(level) {
        this.level = level
      },
      ranges: [
        { min: -10, max: 0, name: 'very-weak' },
        { min: 0, max: 10, text: 'Loud' },
      ],
    }
    globalThis.w = show(drawn({ role: 'slider', name: 'Dial', value }, { level: -3 }))
  })
}

test('a value has a range, a step and a text, and what a client sets is clamped', async () => {
  await showDial()
  expect(
    await py`v = find('Dial').queryValue(); [v.minimumValue, v.maximumValue, v.minimumIncrement, v.currentValue]`,
  ).toEqual([-10, 10, 0.5, -3])
  expect(await py`find('Dial').get_attributes()['valuetext']`).toBe('very weak')
  expect(await py`v.currentValue = 2.5; v.currentValue`).toBe(2.5)
  expect(await py`v.currentValue = 1e99; v.currentValue`).toBe(10)
  expect(await py`v.currentValue = float('nan'); v.currentValue`).toBe(10)
})

test('a change sends one event, whoever made it', async () => {
  await showDial()
  await py`v = find('Dial').queryValue()`
  const events = await eventsOf('object:property-change:accessible-value', () => {
    w.level = 4
    changed(w)
  })
  expect(events).toHaveLength(1)
  expect(await py`v.currentValue = -1; len(take_events('object:property-change:accessible-value'))`).toBe(1)
})

test('without set, a value is read-only', async () => {
  await run(() => show(drawn({ role: 'meter', name: 'Meter', value: { get: 30 } })))
  expect(
    await py`n = find('Meter'); n.queryValue().currentValue = 5; ['read-only' in states(n), n.queryValue().currentValue]`,
  ).toEqual([true, 30])
})

test("a combo box's value is its active option", async () => {
  await run(() => {
    const children = ['Red', 'Green'].map((name) => ({ role: 'option', name }))
    show(drawn({ role: 'combobox', name: 'Colour', children, activeChild: 1 }))
  })
  expect(
    await py`n = find('Colour'); [n.querySelection().getSelectedChild(0), n.get_attributes()['valuetext']]`,
  ).toEqual(['Green', 'Green'])
})

/** With no window manager, the window is at the screen's corner. */
async function showBoard() {
  await run(() => {
    globalThis.log = []
    globalThis.box = { x: 10, y: 20, width: 100, height: 50 }
    const inner = { role: 'img', name: 'Inner', bounds: { x: 30, y: 25, width: 10, height: 10 } }
    const card = {
      role: 'group',
      name: 'Card',
      bounds: () => box,
      setBounds: (bounds) => void (box = bounds),
      scrollTo: (place) => void log.push(place),
      layer: 'mdi',
      zOrder: 3,
      alpha: 0.5,
      children: [inner],
    }
    globalThis.w = drawn({ name: 'Board', children: [card] })
    w.setMarginStart(7)
    show(new Gtk.DrawingArea({ heightRequest: 30 }), w)
  })
  await py`board = find('Board'); card = find('Card').queryComponent()`
}

test('extents come in screen, window and parent coordinates', async () => {
  await showBoard()
  const extents = (name) =>
    py`[call(find(${name}), 'Component', 'GetExtents', 'u', kind)[0] for kind in range(3)]`
  expect(await extents('Board')).toEqual([
    [7, 30, 400, 100],
    [7, 30, 400, 100],
    [7, 30, 400, 100],
  ])
  expect(await extents('Inner')).toEqual([
    [37, 55, 10, 10],
    [37, 55, 10, 10],
    [20, 5, 10, 10],
  ])
  expect(await py`[list(card.getPosition(1)), list(card.getSize())]`).toEqual([
    [17, 50],
    [100, 50],
  ])
})

test('hit testing finds each part in turn', async () => {
  await showBoard()
  expect(
    await py`[board.queryComponent().getAccessibleAtPoint(40, 58, 0), card.getAccessibleAtPoint(40, 58, 1),
      board.queryComponent().getAccessibleAtPoint(10, 32, 0), card.contains(17, 50, 1), card.contains(117, 50, 1)]`,
  ).toEqual(['Card', 'Inner', null, true, false])
})

test('layer, depth and alpha', async () => {
  await showBoard()
  const read = (name) => py`c = find(${name}).queryComponent(); [c.getLayer().value_nick, c.getAlpha()]`
  expect([await read('Card'), await read('Inner'), await read('Board')]).toEqual([
    ['mdi', 0.5],
    ['widget', 1],
    ['widget', 1],
  ])
  expect(await py`card.getMDIZOrder()`).toBe(3)
})

test('clients move, resize and scroll a part, in the coordinates of the widget', async () => {
  await showBoard()
  await py`node = find('Card')`
  expect(await py`call(node, 'Component', 'SetPosition', 'iiu', 12, 35, 1)`).toEqual([true])
  expect(await py`call(node, 'Component', 'SetSize', 'ii', 8, 9)`).toEqual([true])
  expect(await run(() => box)).toEqual({ x: 5, y: 5, width: 8, height: 9 })
  expect(await py`call(node, 'Component', 'SetExtents', '(iiii)u', (8, 32, 3, 4), 0)`).toEqual([true])
  expect(await run(() => box)).toEqual({ x: 1, y: 2, width: 3, height: 4 })
  expect(await py`[card.scrollTo(3), card.scrollToPoint(1, 17, 40)]`).toEqual([true, true])
  expect(await run(() => log)).toEqual(['bottom', { x: 10, y: 10 }])
  expect(
    await py`[call(node, 'Component', 'SetSize', 'ii', -1, 9), call(node, 'Component', 'ScrollTo', 'u', 99),
      call(find('Inner'), 'Component', 'SetSize', 'ii', 1, 1), call(node, 'Component', 'GetExtents', 'u', 9)]`,
  ).toEqual([[false], [false], [false], [[-1, -1, -1, -1]]])
})

test('a part that moves sends bounds-changed', async () => {
  await showBoard()
  const events = await eventsOf('object:bounds-changed', () => {
    box = { ...box, x: 11 }
    changed(w)
  })
  expect(events).toEqual([['object:bounds-changed', 'Card', 0, 0, [18, 50, 100, 50]]])
})

test('a part differs from its twin only on the screen, by a pixel, and while it has the focus', async () => {
  await run(() => {
    const bounds = { x: 0, y: 0, width: 50, height: 20 }
    const children = ['Same', 'Same', 'Other'].map((name) => ({ role: 'button', name, bounds }))
    globalThis.w = drawn({ role: 'toolbar', name: 'Bar', children, activeChild: () => w.at }, { at: 0 })
    show(w).grabFocus()
  })
  await press()
  await py`until(lambda: 'focused' in states(find('Bar')[0]), 'the focus')`
  const widths = (coordinates) =>
    py`[n.queryComponent().getExtents(${coordinates}).width for n in find('Bar')]`
  await run(() => changed(Object.assign(w, { at: 1 })))
  expect([await widths(0), await widths(1)]).toEqual([
    [50, 49, 50],
    [50, 50, 50],
  ])
  await run(() => changed(Object.assign(w, { at: 2 })))
  expect(await widths(0)).toEqual([50, 50, 50])
})

test('a document has attributes, a locale and pages, and is busy while it loads', async () => {
  await run(() => {
    globalThis.m = { page: 1, status: 'loaded', attributes: { DocURL: 'file:///a' } }
    const document = {
      type: 'text/html',
      attributes: () => m.attributes,
      setAttribute: (name, value) => void (m.attributes = { ...m.attributes, [name]: value }),
      page: () => m.page,
      pageCount: 9,
      status: () => m.status,
    }
    globalThis.w = show(drawn({ role: 'document', name: 'Doc', locale: 'fr_FR', document }))
  })
  expect(
    await py`n = find('Doc'); d = n.queryDocument(); [d.getAttributeValue('DocURL'), d.getAttributeValue('constructor'), d.getAttributes(), d.getLocale(), n.get_current_page_number(), n.get_page_count()]`,
  ).toEqual(['file:///a', '', ['DocURL:file:///a'], 'fr_FR', 1, 9])
  const after = async (change) =>
    (
      await eventsOf(
        ['document', 'object:state-changed:busy'],
        (change) => (Object.assign(m, change), changed(w)),
        change,
      )
    ).map(([type, , detail]) => `${type} ${detail}`)
  expect(await after({ page: 4 })).toEqual(['document:page-changed 4'])
  expect(await after({ status: 'loading' })).toEqual(['object:state-changed:busy 1', 'document:reload 0'])
  expect(await after({ status: 'stopped' })).toEqual([
    'object:state-changed:busy 0',
    'document:load-stopped 0',
  ])
  expect(await after({ status: 'loaded' })).toEqual(['document:load-complete 0'])
})

test("a document's selections are those of its text", async ({ skip }) => {
  skip(!(await py`hasattr(Atspi.Document, 'get_text_selections')`), 'needs AT-SPI 2.52')
  await run(() => {
    globalThis.selections = [{ start: 2, end: 3 }]
    const text = {
      get: '😀abc',
      selections: () => selections,
      setSelections: (ranges) => void (selections = ranges),
    }
    show(drawn({ role: 'document', name: 'Doc', document: {}, text }))
  })
  expect(
    await py`n = find('Doc'); [s] = call(n, 'Document', 'GetTextSelections')[0]; [s[0][1] == n.path, s[1], s[3]]`,
  ).toEqual([true, 1, 2])
  expect(
    await py`call(n, 'Document', 'SetTextSelections', 'a((so)i(so)ib)', [(s[0], 0, s[0], 1, False)])`,
  ).toEqual([true])
  expect(await run(() => selections)).toEqual([{ start: 0, end: 2 }])
})

test("a document's selection keeps its direction", async ({ skip }) => {
  skip(!(await py`hasattr(Atspi.Document, 'get_text_selections')`), 'needs AT-SPI 2.52')
  await run(() => {
    const m = { caret: 0, selections: [] }
    const text = {
      get: '😀abc',
      caret: () => m.caret,
      selections: () => m.selections,
      setCaret: (caret) => void Object.assign(m, { caret, selections: [] }),
      setSelections([{ start, end, startIsActive }]) {
        m.selections = [{ start, end }]
        m.caret = startIsActive ? start : end
      },
    }
    show(drawn({ role: 'document', name: 'Doc', document: {}, text }))
  })
  await py`n = find('Doc'); own = (n.app.bus_name, n.path)`
  for (const backwards of [true, false]) {
    await py`call(n, 'Document', 'SetTextSelections', 'a((so)i(so)ib)', [(own, 1, own, 3, ${backwards})])`
    expect(
      await py`[s] = call(n, 'Document', 'GetTextSelections')[0]; [s[1], s[3], s[4], n.queryText().caretOffset]`,
    ).toEqual([1, 3, backwards, backwards ? 1 : 3])
  }
})

test("a change to a document's attributes has an event", async ({ skip }) => {
  skip(!(await py`hasattr(Atspi.Document, 'get_text_selections')`), 'needs AT-SPI 2.52')
  await run(() => {
    globalThis.attributes = { url: 'file:///a', author: 'Ann', kept: 'yes' }
    globalThis.w = show(drawn({ role: 'document', name: 'Doc', document: { attributes: () => attributes } }))
  })
  await py`find('Doc').getState(); None`
  const events = await eventsOf(
    'document',
    () => ((attributes = { url: 'file:///b', kept: 'yes' }), changed(w)),
  )
  expect(events.map((event) => [event[0], event.at(-1)])).toEqual([
    ['document:attributes-changed:url', 'file:///b'],
    ['document:attributes-changed:author', ''],
  ])
})

test('an image has a description, a locale and its own bounds', async () => {
  await run(() => {
    const image = { description: 'A harbour', bounds: { x: 5, y: 6, width: 70, height: 80 } }
    globalThis.w = show(drawn({ role: 'img', name: 'Photo', locale: 'en_GB', image }))
  })
  expect(
    await py`i = find('Photo').queryImage(); [i.imageDescription, i.imageLocale, list(i.getImagePosition(1)), list(i.getImageSize()), list(i.getImageExtents(1))]`,
  ).toEqual(['A harbour', 'en_GB', [5, 6], [70, 80], [5, 6, 70, 80]])
})
