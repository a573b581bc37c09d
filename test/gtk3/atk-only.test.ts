// What a description gives only to a caller in the app's own process, since AT-SPI has no call for it.
import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py, eventsOf, takeFaults } = useApp('gtk3')

test("an action's refusal reaches a caller in the process", async () => {
  const result = await run(() =>
    callSlot(
      drawn({ actions: [{ name: 'refuse', run: () => false }] }).getAccessible(),
      'action_doAction',
      0,
    ),
  )
  expect(result).toBe(false)
})

test("ATK's setter replaces an action's description", async () => {
  await run(() =>
    callSlot(
      show(drawn({ name: 'B', actions: [{ name: 'a', run() {} }] })).getAccessible(),
      'action_setDescription',
      0,
      'Set',
    ),
  )
  expect(await py`find('B').queryAction().getDescription(0)`).toBe('Set')
})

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

test("sub-ranges are ATK's too", async () => {
  await showDial()
  expect(await run(() => callSlot(w.getAccessible(), 'value_getSubRanges'))).toEqual([
    { min: -10, max: 0, description: 'very weak' },
    { min: 0, max: 10, description: 'Loud' },
  ])
})

test("a change sends both of ATK's signals, whoever made it", async () => {
  await showDial()
  await py`v = find('Dial').queryValue()`
  const events = await eventsOf('object:property-change:accessible-value', () => {
    globalThis.heard = []
    onSignal(w.getAccessible(), 'value-changed', (...args) => heard.push(args))
    w.level = 4
    changed(w)
  })
  expect(events).toHaveLength(1)
  expect(await py`v.currentValue = -1; len(take_events('object:property-change:accessible-value'))`).toBe(1)
  expect(await run(() => heard)).toEqual([
    [4, 'Loud'],
    [-1, 'very weak'],
  ])
})

test('the older slots agree', async () => {
  await showDial()
  expect(
    await run(() => [
      callSlot(w.getAccessible(), 'value_setCurrentValue', 7),
      ...['Current', 'Minimum', 'Maximum'].map((which) =>
        callSlot(w.getAccessible(), `value_get${which}Value`),
      ),
      callSlot(w.getAccessible(), 'value_getMinimumIncrement'),
    ]),
  ).toEqual([true, 7, -10, 10, 0.5])
})

test('a document has a type, and takes an attribute', async () => {
  const answers = await run(() => {
    const given = []
    const document = { type: 'text/html', setAttribute: (...pair) => void given.push(pair) }
    const ask = (slot, ...args) => callSlot(drawn({ document }).getAccessible(), `document_${slot}`, ...args)
    return [ask('setDocumentAttribute', 'k', 'v'), given, ask('getDocumentType')]
  })
  expect(answers).toEqual([true, [['k', 'v']], 'text/html'])
})

test("ATK's setter replaces an image's description", async () => {
  await run(() => {
    const photo = show(drawn({ role: 'img', name: 'Photo', image: { description: 'A harbour' } }))
    callSlot(photo.getAccessible(), 'image_setImageDescription', 'A port')
  })
  expect(await py`find('Photo').queryImage().imageDescription`).toBe('A port')
})

test('content has types, a URI, and a stream that reads, seeks and closes', async () => {
  const answers = await run(() => {
    const content = { types: ['text/plain', 'image/png'], open: () => 'héllo', uri: (type) => `data:${type}` }
    const accessible = drawn({ content }).getAccessible()
    const ask = (slot, ...args) => callSlot(accessible, `streamableContent_${slot}`, ...args)
    const stream = ask('getStream', 'text/plain')
    const read = (count) => Buffer.from(stream.read(count)).toString()
    const reads = [
      read(3),
      read(99),
      read(1),
      (stream.seek(-2, 'end'), read(1)),
      (stream.seek(-2, 'current'), read(9)),
    ]
    const failures = [thrownBy(() => stream.seek(-1, 'start')), (stream.close(), thrownBy(() => read(1)))]
    return [
      ask('getNMimeTypes'),
      ask('getMimeType', 1),
      ask('getMimeType', 2),
      ask('getUri', null),
      ask('getStream', 'x/y'),
      reads,
      failures,
    ]
  })
  expect(answers).toEqual([
    2,
    'image/png',
    null,
    'data:text/plain',
    null,
    ['hé', 'llo', '', 'l', 'llo'],
    ['The seek goes before the start of the stream', 'The stream is closed'],
  ])
})

test("a stream's errors reach its reader by kind, and only a plain throw is a fault", async () => {
  const codes = await run(() => {
    const fail = (error) => () => {
      throw error
    }
    const codeOf = (open, use = (stream) => stream.read(4)) => {
      const accessible = drawn({ content: { types: ['a/b'], open } }).getAccessible()
      try {
        return use(callSlot(accessible, 'streamableContent_getStream', 'a/b'))
      } catch (error) {
        return error instanceof StreamError && error.code
      }
    }
    return [
      codeOf(fail(new StreamError('no-permission'))),
      codeOf(() => ({ read: fail(new StreamError('io')) })),
      codeOf(
        () => ({ read: () => new Uint8Array() }),
        (stream) => stream.seek(0, 'start'),
      ),
      codeOf(
        () => ({ read: () => new Uint8Array(), close: fail(new StreamError('io')) }),
        (stream) => stream.close(),
      ),
      codeOf(() => ({ read: () => new Uint8Array(5) })),
    ]
  })
  expect(codes).toEqual(['no-permission', 'io', 'not-supported', 'io', 'io'])
  expect(await takeFaults()).toEqual([expect.stringContaining('at most 4 bytes')])
})

test("ATK's setters on a table win over the description", async () => {
  await run(() => {
    const described = () => 'Described'
    const keys = [
      'cell',
      'caption',
      'summary',
      'rowHeader',
      'columnHeader',
      'rowDescription',
      'columnDescription',
    ]
    const table = { rows: 1, columns: 1, ...Object.fromEntries(keys.map((key) => [key, described])) }
    globalThis.w = show(drawn({ role: 'grid', name: 'Table', table }))
  })
  await py`t = find('Table').queryTable()`
  await run(async () => {
    const set = (slot, ...args) => callSlot(w.getAccessible(), `table_set${slot}`, ...args)
    const named = (accessibleName) => new Atk.Object({ accessibleName })
    set('Caption', named('1'))
    set('Summary', named('2'))
    set('RowHeader', 0, named('3'))
    set('ColumnHeader', 0, named('4'))
    set('RowDescription', 0, '5')
    set('ColumnDescription', 0, '6')
    await collect()
  })
  expect(
    await py`[t.caption, t.summary, t.getRowHeader(0), t.getColumnHeader(0), t.getRowDescription(0), t.getColumnDescription(0)]`,
  ).toEqual([...'123456'])
})

test("a text's attributes are set, and a link that is followed sends ATK's signal", async () => {
  await run(() => {
    globalThis.calls = []
    const text = {
      get: 'go here',
      replace() {},
      setAttributes: (...args) => void calls.push(args),
      links: [{ start: 3, end: 7, uri: 'about:blank', activate: () => void calls.push('followed') }],
    }
    const accessible = show(drawn({ name: 'Editor', text })).getAccessible()
    callSlot(accessible, 'editableText_setRunAttributes', { weight: '700' }, 1, 3)
    onSignal(callSlot(accessible, 'hypertext_getLink', 0), 'link-activated', () => calls.push('signal'))
  })
  await py`find('here').queryAction().doAction(0); take_events()`
  expect(await run(() => calls)).toEqual([[1, 3, { weight: '700' }], 'followed', 'signal'])
})

test.each([
  [
    `setAccessibleClass(class B extends Gtk.Button {}, Gtk.WidgetAccessible)`,
    'needs a class derived from GtkButtonAccessible',
  ],
  [`setAccessibleClass(Gtk.Label, Atk.Object)`, 'derived from Gtk.WidgetAccessible'],
  [`serveAccessible({ name: 'x' })`, 'GTK 3 already serves this process'],
])('%s is a clear error', async (source, message) => {
  expect(await run((source) => thrownBy(() => eval(source)), source)).toContain(message)
})

test("a part's plain value is never stale", async () => {
  const names = await run(() => {
    const part = { role: 'button', name: 'Before' }
    const [button] = childrenOf(show(drawn({ role: 'group', children: [part] })).getAccessible())
    const before = button.getName()
    part.name = 'After'
    return [before, button.getName()]
  })
  expect(names).toEqual(['Before', 'After'])
})

test('a cell that is found again with no script is the right one, and is still watched', async () => {
  const answers = await run(() => {
    const m = { prefix: 'Old' }
    const table = { rows: 2000, columns: 50, cell: (row, column) => `${m.prefix} ${row},${column}` }
    const w = show(drawn({ role: 'grid', table }))
    const sheet = w.getAccessible()
    const thrice = (row, column) => [0, 1, 2].map(() => sheet.refAt(row, column)).at(-1)
    // The last two share a place in the addon's table with the first.
    const names = [thrice(0, 37), thrice(1, 0), thrice(1024, 37)].map((cell) => cell.getName())
    const cell = thrice(3, 3)
    cell.getName()
    for (let row = 10; row < 400; row++) sheet.refAt(row, 49)
    const heard = []
    onPropertyChange(sheet.refAt(3, 3), 'accessible-name', (name) => heard.push(name))
    m.prefix = 'New'
    changed(w)
    thrice(3, 3)
    table.rows = 3
    changed(w)
    return { names, heard, beyond: sheet.refAt(3, 3) }
  })
  expect(answers).toEqual({ names: ['Old 0,37', 'Old 1,0', 'Old 1024,37'], heard: ['New 3,3'], beyond: null })
})

test('a getter is read afresh, as a function is', async () => {
  const answers = await run(() => {
    let level = 1
    const value = {
      get: 0,
      get step() {
        return level
      },
    }
    const part = {
      role: 'button',
      get name() {
        return `Level ${level}`
      },
    }
    const [dial, group] = [
      { role: 'slider', value },
      { role: 'group', children: [part] },
    ].map((each) => show(drawn(each)).getAccessible())
    const ask = () => [dial.getIncrement(), [...childrenOf(group)][0].getName()]
    const before = [ask(), ask()]
    level = 2
    return [...before, ask()]
  })
  expect(answers).toEqual([
    [1, 'Level 1'],
    [1, 'Level 1'],
    [2, 'Level 2'],
  ])
})
