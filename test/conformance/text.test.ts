// The interfaces of a text: Text, EditableText, Hypertext and Hyperlink.
import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf } = useToolkit()

/** Shows an editor whose state is the global `m`, and names its interfaces `t` and `e` in Python. */
async function showEditor(model, extra = '{}') {
  await run(
    (model, extra) => {
      globalThis.m = { caret: 0, selections: [], spans: [], calls: [], ...model }
      const text = {
        get: () => m.text,
        replace: (start, end, inserted) =>
          void (m.text = m.text.slice(0, start) + inserted + m.text.slice(end)),
        caret: () => m.caret,
        setCaret: (index) => void (m.caret = index),
        selections: () => m.selections,
        setSelections: (ranges) => void (m.selections = ranges),
        spans: () => m.spans,
        scrollTo: (...args) => void m.calls.push(args),
        ...eval(`(${extra})`),
      }
      globalThis.w = show(drawn({ role: 'textbox', name: 'Editor', text }))
    },
    model,
    extra,
  )
  await py`n = find('Editor'); t = n.queryText(); e = n.queryEditableText(); take_events()`
}

const update = (change) => {
  Object.assign(m, change)
  changed(w)
}
const textEvents = async (action, ...args) =>
  (await eventsOf('object:text-changed', action, ...args)).map(([type, , ...rest]) => [
    type.split(':')[2],
    ...rest,
  ])

test('offsets count code points outward, and string indexes inward', async () => {
  await showEditor({ text: 'A😀B', caret: 3 })
  expect(
    await py`[t.characterCount, t.getText(1, 2), t.getCharacterAtOffset(1), t.caretOffset, t.getText(1, 99)]`,
  ).toEqual([3, '😀', 0x1f600, 2, '😀B'])
  await py`t.setCaretOffset(3); t.addSelection(1, 2)`
  expect(await run(() => [m.caret, m.selections])).toEqual([4, [{ start: 1, end: 3 }]])
  expect(await py`e.deleteText(1, 2); t.getText(0, -1)`).toBe('AB')
})

test("an insertion's length counts UTF-8 bytes", async () => {
  await showEditor({ text: '' })
  expect(await py`e.insertText(0, '你好', 6); t.getText(0, -1)`).toBe('你好')
  expect(await py`e.insertText(2, '你好', 5); e.insertText(0, 'é!', -1); t.getText(0, -1)`).toBe('é!你好你')
  expect(await py`e.setTextContents('new'); t.getText(0, -1)`).toBe('new')
})

test('each unit is right at every offset, the end included', async () => {
  const text = 'One two. Three\nfour'
  await showEditor({ text })
  const units = (granularity) => py`[t.getStringAtOffset(at, ${granularity})[0] for at in range(20)]`
  const spread = (...parts) => [...parts.flatMap((part) => Array(part.length).fill(part)), parts.at(-1)]
  expect(await units(0)).toEqual([...text, ''])
  expect(await units(1)).toEqual(spread('One ', 'two. ', 'Three\n', 'four'))
  expect(await units(2)).toEqual(spread('One two. ', 'Three\n', 'four'))
  expect(await units(3)).toEqual(spread('One two. Three\n', 'four'))
  expect(await units(4)).toEqual(spread('One two. Three\n', 'four'))
  expect(
    await py`[list(get(5, 2)) for get in (t.getTextBeforeOffset, t.getTextAtOffset, t.getTextAfterOffset)]`,
  ).toEqual([
    ['One', 0, 3],
    [' two', 3, 7],
    ['. Three', 7, 14],
  ])
})

test('what is out of range gets the empty answer, and never reaches the author', async () => {
  await showEditor({ text: 'abc' }, '{ extents: (...args) => void m.calls.push(args) }')
  expect(
    await py`[t.getText(4, 9), t.getText(2, 1), t.getCharacterAtOffset(3), list(t.getStringAtOffset(4, 1)), list(t.getTextAtOffset(-5, 1)),
      call(n, 'Text', 'GetStringAtOffset', 'iu', 1, 77), t.setCaretOffset(4), t.addSelection(1, 9), t.removeSelection(0),
      [height <= 0 for *_, height in (t.getCharacterExtents(9, 0), t.getRangeExtents(1, 9, 0), t.getRangeExtents(0, 0, 0))],
      call(n, 'Text', 'GetAttributeRun', 'ib', 9, False), t.scrollSubstringTo(0, 9, 0)]`,
  ).toEqual([
    '',
    '',
    0,
    ['', -1, -1],
    ['', -1, -1],
    ['', -1, -1],
    false,
    false,
    false,
    [true, true, true],
    [{}, -1, -1],
    false,
  ])
  await py`e.insertText(4, 'x', 1); e.deleteText(2, 9); e.cutText(-1, 2); e.pasteText(8)`
  expect(await run(() => [m.text, m.caret, m.selections, m.calls])).toEqual(['abc', 0, [], []])
})

test('a question on which the ATK bridge would abort gets an error or the empty answer', async () => {
  await showEditor({ text: 'abc' })
  const answer = await py`call(n, 'Text', 'GetStringAtOffset', 'iu', -1, 77)`.catch(String)
  expect(String(answer)).toMatch(/InvalidArgs|^,-1,-1$/)
  expect(await py`t.getText(0, -1)`).toBe('abc')
})

test('lone surrogates and NULs neither cut the text nor shift it', async () => {
  await showEditor({ text: '' })
  const events = await textEvents(() => {
    m.text = 'a\0b\ud800c\udc00'
    changed(w)
  })
  const carried = 'a\ufffdb\ufffdc\ufffd'
  expect(events).toEqual([['insert', 0, 6, carried]])
  expect(await py`[t.characterCount, t.getText(0, -1), t.getText(4, 5)]`).toEqual([6, carried, 'c'])
})

test('a run has every attribute in force, and its own bounds', async () => {
  const spans = [
    { start: 5, end: 16, attributes: { weight: 700 } },
    { start: 11, end: 22, attributes: { style: 'italic' } },
  ]
  await showEditor({ text: 'x'.repeat(30), spans }, '{ defaultAttributes: { size: 12 } }')
  const runAt = (at, defaults) => py`call(n, 'Text', 'GetAttributeRun', 'ib', ${at}, ${defaults})`
  expect(await runAt(12, false)).toEqual([{ weight: '700', style: 'italic' }, 11, 16])
  expect(await runAt(25, true)).toEqual([{ size: '12' }, 22, 30])
  expect(
    await py`[call(n, 'Text', 'GetAttributes', 'i', 6), call(n, 'Text', 'GetAttributeValue', 'is', 6, 'weight'), call(n, 'Text', 'GetDefaultAttributes')]`,
  ).toEqual([[{ weight: '700' }, 5, 11], ['700'], [{ size: '12' }]])
  expect(await eventsOf('object:text-attributes-changed', update, { spans: [] })).toHaveLength(1)
})

test('selections are added, changed and removed, with events', async () => {
  await showEditor({ text: 'abcdefgh' })
  expect(
    await py`[t.setSelection(0, 3, 1), t.addSelection(5, 7), t.getNSelections(), list(t.getSelection(0)), t.setSelection(1, 5, 8), t.removeSelection(0), list(t.getSelection(0))]`,
  ).toEqual([true, true, 2, [1, 3], true, true, [5, 8]])
  expect(await py`len(take_events('object:text-selection-changed'))`).toBe(4)
  expect(await eventsOf('object:text-caret-moved', update, { caret: 4 })).toEqual([
    ['object:text-caret-moved', 'Editor', 4, 0, 0],
  ])
})

test('changed sends the smallest edits', async () => {
  await showEditor({ text: 'Hello 😀 world' })
  expect(await textEvents(update, { text: 'Hello 😁 world' })).toEqual([
    ['delete', 6, 1, '😀'],
    ['insert', 6, 1, '😁'],
  ])
})

test('an author with a large buffer reports edits, and get is read only once', async () => {
  await showEditor({ text: '😀 tail', reads: 0 }, '{ reportsEdits: true, get: () => (m.reads++, m.text) }')
  expect(await textEvents(() => textEdited(w, { start: 3, end: 7, text: 'end' }))).toEqual([
    ['delete', 2, 4, 'tail'],
    ['insert', 2, 3, 'end'],
  ])
  expect([await py`t.getText(0, -1)`, await run(() => m.reads)]).toEqual(['😀 end', 1])
  expect(await run(() => thrownBy(() => textEdited(w, { start: 0, end: 99 })))).toContain(
    'the text was 6 long',
  )
})

test('cut, copy and paste go through the real clipboard', async () => {
  await showEditor({ text: 'one two' })
  await py`e.copyText(0, 3); take_events()`
  expect(await run(() => getClipboard())).toBe('one')
  await py`e.cutText(3, 7); e.pasteText(0)`
  await expect.poll(() => py`t.getText(0, -1)`).toBe(' twoone')
})

test('a password never leaves, by any method, event or the clipboard', async () => {
  await showEditor({ text: 'top secret', selections: [{ start: 0, end: 3 }] }, '{ password: true }')
  await run(() => setClipboard('untouched'))
  expect(
    await py`e.copyText(0, 3); e.cutText(0, 3); [n.getRoleName(), t.getText(0, 3), t.getCharacterAtOffset(0), list(t.getStringAtOffset(1, 1))]`,
  ).toEqual(['password text', '●●●', 0x25cf, ['●'.repeat(10), 0, 10]])
  expect(await textEvents(update, { text: 'top secrets', caret: 11 })).toEqual([['insert', 10, 1, '●']])
  expect(await textEvents(update, { text: 'top', caret: 3 })).toEqual([['delete', 3, 8, '●'.repeat(8)]])
  expect(await run(() => getClipboard())).toBe('untouched')
})

test("the author's own extents give hit testing, bounded ranges and scrolling", async () => {
  const grid = `{
    lines: [0, 4],
    extents: (start, end) => ({ x: 10 * (start % 4), y: 20 * (start >> 2), width: 10 * (end - start), height: 20 }),
    indexAt: (x, y) => 4 * Math.floor(y / 20) + Math.floor(x / 10),
  }`
  await showEditor({ text: 'abcdefgh' }, grid)
  expect(
    await py`[list(t.getCharacterExtents(5, 1)), list(t.getRangeExtents(1, 3, 1)), t.getOffsetAtPoint(25, 25, 1), t.getOffsetAtPoint(5, 90, 1)]`,
  ).toEqual([[10, 20, 10, 20], [10, 0, 20, 20], 6, -1])
  // A square, since some versions of the bridge swap the width and the height.
  const within = (clip) =>
    py`[r[:3] for r in call(n, 'Text', 'GetBoundedRanges', 'iiiiuuu', 5, 0, 28, 28, 1, ${clip}, 0)[0]]`
  expect(await within(0)).toEqual([
    [0, 4, 'abcd'],
    [4, 8, 'efgh'],
  ])
  expect(await within(3)).toEqual([
    [1, 3, 'bc'],
    [5, 7, 'fg'],
  ])
  await py`t.scrollSubstringTo(1, 2, 2); t.scrollSubstringToPoint(1, 2, 1, 8, 9)`
  expect(await run(() => m.calls)).toEqual([
    [1, 2, 'top'],
    [1, 2, { x: 8, y: 9 }],
  ])
})

test('a PangoLayout gives wrapped lines, extents and hit testing', async () => {
  const withLayout = `(() => {
    const layout = new Gtk.Label().createPangoLayout(m.text)
    layout.setWidth(1024)
    return { layout, origin: { x: 30, y: 10 } }
  })()`
  await showEditor({ text: 'ñandú 😀😀 שלום' }, withLayout)
  expect(await py`[t.getStringAtOffset(at, 3)[0] for at in (0, 10)]`).toEqual(['ñandú ', 'שלום'])
  const boxes = await py`[list(t.getCharacterExtents(at, 1)) for at in (0, 4, 6, 9, 12)]`
  expect(boxes[0].slice(0, 2)).toEqual([30, 10])
  expect(boxes[3][0]).toBeGreaterThan(boxes[4][0])
  const hits = await py`[t.getOffsetAtPoint(x + w // 2, y + h // 2, 1) for x, y, w, h in ${boxes}]`
  expect(hits).toEqual([0, 4, 6, 9, 12])
  const [x, , width] = await py`list(t.getRangeExtents(0, 5, 1))`
  expect(Math.abs(x + width - boxes[1][0] - boxes[1][2])).toBeLessThanOrEqual(1)
})

test('characters are where Pango has them, in either direction, and after the layout changes', async () => {
  const withLayout = `{ layout: (m.layout = new Gtk.Label().createPangoLayout(m.text)) }`
  await showEditor({ text: 'Old' }, withLayout)
  await py`t.getCharacterExtents(0, 1)`
  const text = 'Tromsø lies far north\nשלום עולם שלום עולם\nin שלום too'
  const boxes = await run((text) => {
    m.layout.setText((m.text = text), -1)
    m.layout.setWidth(90 * 1024)
    m.layout.setAlignment(1)
    changed(w)
    return [...text].map((_, at) => {
      const { x, width } = m.layout.indexToPos(Buffer.byteLength(text.slice(0, at)))
      return [Math.min(x, x + width), Math.abs(width)].map((units) => Math.round(units / 1024))
    })
  }, text)
  const letters = [...text].flatMap((letter, at) => (/\s/.test(letter) ? [] : at))
  const read = await py`[list(t.getCharacterExtents(at, 1)) for at in ${letters}]`
  const left = read[0][0] - boxes[0][0]
  expect(read.map(([x, , width]) => [x - left, width])).toEqual(letters.map((at) => boxes[at]))
  expect(await py`[t.getOffsetAtPoint(x + w // 2, y + h // 2, 1) for x, y, w, h in ${read}]`).toEqual(letters)
})

test('links are hyperlinks and children, follow edits, and can be followed', async () => {
  const links = `{ links: () => [...m.text.matchAll(/here/g)].map(({ index }) =>
    ({ start: index, end: index + 4, uri: 'about:blank', activate: () => void m.calls.push('followed') })) }`
  await showEditor({ text: '😀 go here' }, links)
  expect(
    await py`h = n.queryHypertext(); k = h.getLink(0); [h.getNLinks(), k.startIndex, k.endIndex, k.nAnchors, k.getURI(0), k.isValid(), k.getObject(0), h.getLinkIndex(6), h.getLinkIndex(1), h.getLink(1)]`,
  ).toEqual([1, 5, 9, 1, 'about:blank', true, 'here', 0, -1, null])
  expect(await py`link = n[0]; [link.getRoleName(), link.queryHyperlink().startIndex]`).toEqual(['link', 5])
  await py`link.queryAction().doAction(0); take_events()`
  expect(await run(() => m.calls)).toEqual(['followed'])
  expect(await eventsOf('object:link-selected', update, { text: 'here', caret: 1 })).toHaveLength(1)
  expect(await py`[k.startIndex, n[0] == link]`).toEqual([0, true])
  await eventsOf('', update, { text: 'gone' })
  expect(await py`[h.getNLinks(), k.isValid()]`).toEqual([0, false])
})

test('every link has Hyperlink, and its words as Text', async () => {
  await run(() => {
    const text = {
      get: '😀 See 😀 terms',
      links: [{ start: 7, end: 15, uri: 'help:terms' }],
      extents: (start, end) => ({ x: 10 * start, y: 0, width: 10 * (end - start), height: 20 }),
    }
    const children = [
      { role: 'link', name: () => w.title },
      { role: () => 'link', name: 'Computed' },
      { role: 'link', name: 'Named', text: { get: 'Own words' } },
    ]
    globalThis.w = drawn({ role: 'group', name: 'Page', children, text }, { title: 'Part' })
    show(w, drawn({ role: 'link', name: 'Widget' }))
  })
  const links = () =>
    py`[[n.queryText().getText(0, -1), n.queryHyperlink().getURI(0), n.queryHyperlink().getObject(0)] for n in [find('Widget'), *find('Page')]]`
  expect(await links()).toEqual([
    ['Widget', '', 'Widget'],
    ['Part', '', 'Part'],
    ['Computed', '', 'Computed'],
    ['Own words', '', 'Named'],
    ['😀 terms', 'help:terms', '😀 terms'],
  ])
  expect(await py`list(find('Page')[3].queryText().getRangeExtents(2, 7, 1))`).toEqual(
    await py`list(find('Page').queryText().getRangeExtents(8, 13, 1))`,
  )
  await run(() => changed(Object.assign(w, { title: 'Renamed' })))
  expect((await links())[1][0]).toBe('Renamed')
})
