import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py, eventsOf, takeFaults } = useApp('gtk3')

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
  expect(
    await run(() => [
      callSlot(w.getAccessible(), 'document_setDocumentAttribute', 'k', 'v'),
      m.attributes.k,
      callSlot(w.getAccessible(), 'document_getDocumentType'),
    ]),
  ).toEqual([true, 'v', 'text/html'])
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
  skip(await run(() => Atk.getMinorVersion() < 52), 'needs ATK 2.52')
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

test('an image has a description, a locale and its own bounds', async () => {
  await run(() => {
    const image = { description: 'A harbour', bounds: { x: 5, y: 6, width: 70, height: 80 } }
    globalThis.w = show(drawn({ role: 'img', name: 'Photo', locale: 'en_GB', image }))
  })
  expect(
    await py`i = find('Photo').queryImage(); [i.imageDescription, i.imageLocale, list(i.getImagePosition(1)), list(i.getImageSize()), list(i.getImageExtents(1))]`,
  ).toEqual(['A harbour', 'en_GB', [5, 6], [70, 80], [5, 6, 70, 80]])
  await run(() => callSlot(w.getAccessible(), 'image_setImageDescription', 'A port'))
  expect(await py`i.imageDescription`).toBe('A port')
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
