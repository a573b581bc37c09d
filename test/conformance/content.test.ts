import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf } = useToolkit()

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

test.for(['setCaret', 'startIsActive'])(
  "a document's selection keeps its direction, by %s",
  async (way, { skip }) => {
    skip(!(await py`hasattr(Atspi.Document, 'get_text_selections')`), 'needs AT-SPI 2.52')
    await run((way) => {
      const m = { caret: 0, selections: [] }
      const text = {
        get: '😀abc',
        caret: () => m.caret,
        selections: () => m.selections,
        setCaret: (caret) =>
          void Object.assign(m, way === 'setCaret' ? { caret } : { caret, selections: [] }),
        setSelections([{ start, end, startIsActive }]) {
          m.selections = [{ start, end }]
          if (way === 'startIsActive') m.caret = startIsActive ? start : end
        },
      }
      show(drawn({ role: 'document', name: 'Doc', document: {}, text }))
    }, way)
    await py`n = find('Doc'); own = (n.app.bus_name, n.path)`
    for (const backwards of [true, false]) {
      await py`call(n, 'Document', 'SetTextSelections', 'a((so)i(so)ib)', [(own, 1, own, 3, ${backwards})])`
      expect(
        await py`[s] = call(n, 'Document', 'GetTextSelections')[0]; [s[1], s[3], s[4], n.queryText().caretOffset]`,
      ).toEqual([1, 3, backwards, backwards ? 1 : 3])
    }
  },
)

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
