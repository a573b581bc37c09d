// What the client makes of the newer parts of AT-SPI, and of each toolkit's events.
import { describe, expect, onTestFinished, test } from 'vitest'
import { failureOf, useClient } from './support'

const namesOf = async (nodes) => Promise.all((await nodes).map((node) => node.name()))

describe.each(['gtk3', 'gtk4'])('%s', (toolkit) => {
  const { current, run, py, press, find, application } = useClient(toolkit)
  const isAtk = toolkit === 'gtk3'
  const atkIsAtLeast = (minor) => run((minor) => Atk.getMinorVersion() >= minor, minor)
  const gtkIsAtLeast = (minor) => run((minor) => Gtk.getMinorVersion() >= minor, minor)

  /** The events of these types that a function in the app causes, once there are `count`. */
  async function eventsOf(types, count, action) {
    const heard = []
    const subscription = await current.client.on(types, (event) => heard.push(event))
    onTestFinished(() => subscription.dispose())
    await run(action)
    await expect.poll(() => heard.length).toBeGreaterThanOrEqual(count)
    return heard
  }

  test('help text is what the app set, or empty where its AT-SPI has none', async () => {
    const isKnown = await (isAtk ? atkIsAtLeast(52) : gtkIsAtLeast(16))
    await run(
      (isAtk, isKnown) => {
        const button = show(new Gtk.Button({ label: 'Send' }))
        if (isKnown && isAtk) button.getAccessible().setHelpText('Sends the letter')
        else if (isKnown) setAccessible(button, { helpText: 'Sends the letter' })
      },
      isAtk,
      isKnown,
    )
    expect(await (await find('Send')).helpText()).toBe(isKnown ? 'Sends the letter' : '')
  })

  test("a document's text selections are read and set", async () => {
    await run(() => {
      globalThis.ranges = [{ start: 1, end: 3 }]
      const text = {
        get: () => 'Aé B two',
        selections: () => ranges,
        setSelections: (to) => void (ranges = to),
      }
      show(drawn({ role: 'document', name: 'Letter', document: {}, text }))
    })
    const node = await find('Letter')
    const { document } = node
    const between = (start, end) => ({ start: { node, offset: start }, end: { node, offset: end } })
    await expect(document.setTextSelections([between(0, 9)])).rejects.toThrow("The end's offset is 9")
    const foreign = { ...between(0, 1), start: { node: current.client.desktop, offset: 0 } }
    await expect(document.setTextSelections([foreign])).rejects.toThrow("the document's own app")
    if (isAtk && !(await atkIsAtLeast(52))) {
      expect((await failureOf(document.textSelections())).code).toBe('unsupported')
      return
    }
    expect(await document.textSelections()).toMatchObject([between(1, 3)])
    expect(await document.setTextSelections([between(4, 7)])).toBe(true)
    expect(await run(() => ranges)).toEqual([{ start: 4, end: 7 }])
  })

  test('spansWithin takes a wide rectangle for a wide one', async () => {
    await run(() => {
      const extents = (start, end) => ({
        x: (start % 10) * 10,
        y: Math.floor(start / 10) * 20,
        width: (end - start) * 10,
        height: 20,
      })
      const indexAt = (x, y) => Math.floor(y / 20) * 10 + Math.floor(x / 10)
      const text = { get: () => 'abcdefghi\njklmnopqr\nstuvwxyz', extents, indexAt }
      show(drawn({ role: 'textbox', name: 'Letters', text }))
    })
    const { text } = await find('Letters')
    const { x, y } = await text.characterExtents(0)
    expect(await text.spansWithin({ x: x + 1, y: y + 1, width: 48, height: 18 })).toEqual([
      { start: 0, end: 5, text: 'abcde' },
    ])
  })

  test('findAll matches by role, state, interface and attribute, in either direction', async () => {
    await run(() => {
      const children = [
        { role: 'heading', name: 'Title', attributes: { level: '1' } },
        { role: 'checkbox', name: 'On', states: { checked: true } },
        {
          role: 'group',
          name: 'Inner',
          children: [
            { role: 'heading', name: 'Part', attributes: { level: '2' } },
            { role: 'checkbox', name: 'Off', states: { checked: false } },
          ],
        },
        { role: 'slider', name: 'Level', value: { min: 0, max: 9, get: () => 3 } },
      ]
      show(drawn({ role: 'group', name: 'Page', children }))
    })
    const [page, on, off] = [await find('Page'), await find('On'), await find('Off')]
    const found = (...args) => namesOf(page.findAll(...args))
    expect(await found({ roles: ['heading', 'slider'] })).toEqual(['Title', 'Part', 'Level'])
    expect(await found({ roles: ['checkbox'], states: { none: ['checked'] } })).toEqual(['Off'])
    expect(await found({ interfaces: ['value'] })).toEqual(['Level'])
    expect(await found({ attributes: { all: { level: '2' } } })).toEqual(['Part'])
    expect(await found({ roles: { none: ['group'] }, invert: true })).toEqual(['Inner'])
    expect(await found({}, { depth: 1 })).toEqual(['Title', 'On', 'Inner', 'Level'])
    expect(await found({}, { after: on, before: off })).toEqual(['Inner', 'Part'])
    expect(await found({ roles: ['heading'] }, { reverse: true, limit: 1 })).toEqual(['Part'])
    await expect(found({ roles: ['headng'] })).rejects.toThrow('did you mean "heading"')
    await expect(found({ attributes: { level: '2' } })).rejects.toThrow('one of "all", "any", "none"')
    await expect(found({}, { after: current.client.desktop })).rejects.toThrow('not among the nodes')
    await expect(found({}, { maxNodes: 3 })).rejects.toThrow('raise maxNodes')
  })

  test.runIf(isAtk)("findAll agrees with the bridge's Collection on stock widgets", async () => {
    await run(() => {
      const check = (label, active) => new Gtk.CheckButton({ label, active })
      show(check('A', true), new Gtk.Frame({ child: check('B', true) }), check('C', false))
    })
    await find('C')
    const theirs = await py`
      c = application().queryCollection()
      rule = c.createMatchRule(pyatspi.StateSet(pyatspi.STATE_CHECKED), c.MATCH_ALL, [], c.MATCH_ALL, [pyatspi.ROLE_CHECK_BOX], c.MATCH_ANY, [], c.MATCH_ALL, False)
      [node.name for node in c.getMatches(rule, c.SORT_ORDER_CANONICAL, 0, True)]`
    const { root } = await application()
    const ours = await namesOf(root.findAll({ roles: ['checkbox'], states: ['checked'] }))
    expect([ours, theirs]).toEqual([
      ['A', 'B'],
      ['A', 'B'],
    ])
  })

  test('an event has the new value or none, and never a filler', async () => {
    await run(() => {
      globalThis.model = { role: 'spinbutton', name: 'Level', level: 3 }
      const value = { min: 0, max: 9, get: () => model.level }
      globalThis.dial = drawn({ role: () => model.role, name: () => model.name, value })
      globalThis.check = new Gtk.CheckButton()
      show(dial, check)
    })
    await (await find('Level')).value.get()
    const types = ['role', 'name', 'value'].map((name) => `object:property-change:accessible-${name}`)
    const heard = await eventsOf([...types, 'object:state-changed:checked'], 4, () => {
      Object.assign(model, { role: 'slider', name: '0', level: 0 })
      changed(dial)
      check.setActive(true)
    })
    expect(Object.fromEntries(heard.map(({ type, data }) => [type.replace(/.*[:-]/, ''), data]))).toEqual({
      role: null,
      name: '0',
      value: isAtk ? null : 0,
      checked: null,
    })
  })

  const summary = async ({ type, detail1, detail2, data }) => [
    type,
    detail1,
    detail2,
    data?.name ? { name: await data.name() } : data,
  ]
  /** Listening by a name throws unless it is one that we offer. */
  const expectOffered = async (heard) =>
    (await current.client.on([...new Set(heard.map(({ type }) => type))], () => {})).dispose()

  test.runIf(isAtk)("each of ATK's signals and states arrives by a name that we offer", async () => {
    await run(() => {
      const table = { rows: 1, columns: 1, cell: () => 'Cell' }
      const description = { role: 'table', name: 'All', table, document: {}, text: { get: () => 'Text' } }
      globalThis.all = show(drawn(description)).getAccessible()
    })
    const { id } = await find('All')
    const signals = [
      ...['row-inserted', 'row-deleted', 'column-inserted', 'column-deleted'].map((name) => [
        [name, 2, 3],
        [`object:${name}`, 2, 3, null],
      ]),
      ...['row-reordered', 'column-reordered', 'model-changed', 'visible-data-changed']
        .concat('text-selection-changed', 'text-attributes-changed')
        .map((name) => [[name], [`object:${name}`, 0, 0, null]]),
      ...['load-complete', 'load-stopped', 'reload'].map((name) => [
        [name],
        [`document:${name}`, 0, 0, 'All'],
      ]),
      [
        ['page-changed', 4],
        ['document:page-changed', 4, 0, 'All'],
      ],
      [
        ['text-caret-moved', 2],
        ['object:text-caret-moved', 2, 0, null],
      ],
      [
        ['text-insert::system', 1, 2, 'ex'],
        ['object:text-changed:insert:system', 1, 2, 'ex'],
      ],
      [
        ['announcement', 'Done'],
        ['object:announcement', expect.any(Number), 0, 'Done'],
      ],
    ]
    const heard = []
    const listener = (event) => event.source.id === id && heard.push(event)
    const subscription = await current.client.on(['object', 'document'], listener)
    onTestFinished(() => subscription.dispose())
    const cause = async (...args) => (
      await run(...args),
      await (await application()).root.name(),
      heard.splice(0)
    )
    await cause(() => idle())
    const emitted = await cause((signals) => signals.forEach(([args]) => all.emit(...args)), signals)
    expect(await Promise.all(emitted.map(summary))).toEqual(signals.map(([, event]) => event))
    const states = await cause(() => {
      const { INVALID, DEFUNCT, LAST_DEFINED } = Atk.StateType
      for (let state = INVALID + 1; state < LAST_DEFINED; state++)
        if (state !== DEFUNCT) all.notifyStateChange(state, true)
    })
    expect(states.length).toBeGreaterThan(40)
    await expectOffered(states)
  })

  test.runIf(!isAtk)("what GTK 4's own widgets send arrives by names that we offer", async () => {
    const heard = await eventsOf(['object', 'window', 'focus'], 1, () => {
      globalThis.scale = Gtk.Scale.newWithRange(Gtk.Orientation.HORIZONTAL, 0, 9, 1)
      globalThis.entry = new Gtk.Entry({ text: 'Text' })
      globalThis.button = show(new Gtk.Button({ label: 'Button' }), scale, entry)
    })
    await find('Button')
    await press()
    await run(() => {
      const on = { busy: true, checked: true, disabled: true, expanded: true, invalid: true, pressed: true }
      setAccessible(button, { ...on, selected: true, description: 'More' })
      setAccessible(entry, {
        label: 'New',
        readOnly: true,
        multiLine: true,
        modal: true,
        orientation: 'vertical',
      })
      scale.setValue(7)
      entry.selectRegion(1, 3)
      append(button.getParent(), new Gtk.Label({ label: 'Added' }))
    })
    await find('Added')
    await expectOffered(heard)
    expect(await Promise.all(heard.map(summary))).toEqual(
      expect.arrayContaining([
        ...[
          'busy',
          'checked',
          'disabled',
          'expanded',
          'invalid',
          'pressed',
          'selected',
          'readonly',
          'multiline',
        ].map((state) => [`object:state-changed:${state}`, 1, 0, null]),
        ['object:property-change:accessible-name', 0, 0, 'New'],
        ['object:property-change:accessible-description', 0, 0, 'More'],
        // GTK 4.8 says nothing of a scale's new value.
        ...((await gtkIsAtLeast(18)) ? [['object:property-change:accessible-value', 0, 0, 7]] : []),
        ['object:text-selection-changed', 0, 0, null],
        ['object:children-changed:add', expect.any(Number), 0, { name: expect.any(String) }],
        ['object:bounds-changed', 0, 0, expect.objectContaining({ width: 400 })],
        ['window:activate', 0, 0, null],
      ]),
    )
  })

  test('either name hears a change of caption', async () => {
    await run(() => {
      globalThis.caption = 'Old'
      const table = { rows: 1, columns: 1, cell: () => 'Cell', caption: () => caption }
      globalThis.grid = show(drawn({ role: 'table', name: 'Grid', table }))
    })
    const { table } = await find('Grid')
    await table.caption()
    const type = 'object:property-change:accessible-table-caption'
    const other = await current.client.events(`${type}-object`)
    onTestFinished(() => other.dispose())
    const [event] = await eventsOf(type, 1, () => ((caption = 'New'), changed(grid)))
    expect([await event.data.name(), (await other.next()).value.type]).toEqual(['New', `${type}-object`])
  })

  test('a place that a list or table lacks is never sent, since it can crash the app', async () => {
    await run(() => {
      const store = new Gtk.ListStore()
      store.setColumnTypes([GObject.TYPE_STRING])
      store.append()
      const view = new Gtk.TreeView({ model: store })
      view.appendColumn(new Gtk.TreeViewColumn({ title: 'Column' }))
      const list = new Gtk.ListBox()
      list.insert(new Gtk.Label({ label: 'Row' }), 0)
      show(view, list)
    })
    const row = await find('Row')
    expect(await row.text.at(9999, 'word')).toEqual({ text: '', start: 3, end: 3 })
    const { root } = await application()
    expect(await (await find('Test')).component.extents('parent')).toHaveProperty('width')
    const lists = await root.findAll({ interfaces: ['selection'] })
    expect(lists).toHaveLength(isAtk ? 2 : 1)
    for (const { selection } of lists) {
      const answers = [selection.selectedAt(-1), selection.isSelected(-1), selection.select(99)]
      expect(await Promise.all(answers)).toEqual([null, false, false])
    }
    if (!isAtk) return
    const { table } = lists[0]
    const answers = [table.cellAtIndex(-1), table.rowHeader(-1), table.cell(9, 0), table.rowAtIndex(99)]
    expect(await Promise.all(answers)).toEqual([null, null, null, -1])
  })

  test("a stock entry's edits carry their text, in code points", async () => {
    await run(
      () => void (globalThis.entry = show(new Gtk.Entry({ text: 'é😀' }), new Gtk.Label({ label: 'End' }))),
    )
    await find('End')
    const heard = await eventsOf('object:text-changed', 2, () => entry.setText('你好吗'))
    expect(heard.map(({ type, detail1, detail2, data }) => [type, detail1, detail2, data])).toEqual([
      ['object:text-changed:delete', 0, 2, 'é😀'],
      ['object:text-changed:insert', 0, 3, '你好吗'],
    ])
  })
})
