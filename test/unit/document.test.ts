// The Document interface.
import { expect, test } from 'vitest'
import { documentSelections, setDocumentSelections } from '../../lib/description/queries/document'
import { caretOffset } from '../../lib/description/queries/text'
import { mount } from './harness'

test('a document is busy while it loads, and sends its new page and attributes', () => {
  const w = { page: 1, status: 'loaded', attributes: { url: 'file:///a', author: 'Ann', kept: 'yes' } }
  const document = { page: () => w.page, status: () => w.status, attributes: () => w.attributes }
  const { eventsAfter } = mount({ role: 'document', name: 'Doc', document }, w)
  const after = (change) => eventsAfter(change).map(([type, , ...details]) => [type, ...details].join(' '))
  expect(after({ page: 4 })).toEqual(['document:page-changed 4'])
  expect(after({ status: 'loading' })).toEqual(['state-changed:busy true', 'document:reload'])
  expect(after({ status: 'stopped' })).toEqual(['state-changed:busy false', 'document:load-stopped'])
  expect(after({ status: 'loaded' })).toEqual(['document:load-complete'])
  expect(after({ attributes: { url: 'file:///b', kept: 'yes' } })).toEqual([
    'document:attributes-changed:url file:///b',
    'document:attributes-changed:author ',
  ])
})

test.each(['setCaret', 'startIsActive'])("a document's selection keeps its direction, by %s", (way) => {
  const m = { caret: 0, selections: [] }
  const text = {
    get: '😀abc',
    caret: () => m.caret,
    selections: () => m.selections,
    setCaret: (caret) => void Object.assign(m, way === 'setCaret' ? { caret } : { caret, selections: [] }),
    setSelections([{ start, end, startIsActive }]) {
      m.selections = [{ start, end }]
      if (way === 'startIsActive') m.caret = startIsActive ? start : end
    },
  }
  const { root } = mount({ role: 'document', document: {}, text })
  for (const startIsActive of [true, false]) {
    setDocumentSelections(root, [{ start: 1, end: 3, startIsActive, isOwn: true }])
    expect([documentSelections(root), caretOffset(root)]).toEqual([
      [{ start: 1, end: 3, startIsActive }],
      startIsActive ? 1 : 3,
    ])
  }
})
