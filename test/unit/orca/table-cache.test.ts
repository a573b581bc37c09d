// The event that makes Orca 48 forget a table's size and its cells' positions.
import { expect, test } from 'vitest'
import { fetchCell } from '../../../lib/description/queries/table'
import { mount } from '../harness'

/** A table of one keyed column. The focus stays on the row `b`, or else on the first. */
function mountRows(orca, role = 'grid') {
  const w = { rows: ['a', 'b', 'c'], name: 'Rows' }
  const table = {
    rows: () => w.rows.length,
    columns: 1,
    cell: (row) => ({ name: w.rows[row], key: w.rows[row] }),
    activeCell: () => ({ row: Math.max(0, w.rows.indexOf('b')), column: 0 }),
  }
  const mounted = mount({ role, name: () => w.name, table }, w, { orca })
  const sendersAfter = (fields) => mounted.eventsAfter(fields, 'attributes').map(([, sender]) => sender)
  return { ...mounted, sendersAfter }
}

test.each([
  ['an insertion', { rows: ['z', 'a', 'b', 'c'] }, ['b']],
  ['an addition at the end', { rows: ['a', 'b', 'c', 'd'] }, ['b']],
  ['a sort', { rows: ['b', 'c', 'a'] }, ['b']],
  ['the deletion of the focused row', { rows: ['a', 'c'] }, ['a']],
  ['a new name', { name: 'Files' }, []],
])('after %s (%j), the event comes from %j', (_, fields, senders) => {
  const { focus, sendersAfter } = mountRows(48)
  focus()
  expect(sendersAfter(fields)).toEqual(senders)
})

test('a reported change sends it once, and it follows the move of the focus', () => {
  const { focus, widget, tableChanged, takeEvents } = mountRows(48)
  focus()
  takeEvents()
  widget.rows = ['a', 'c']
  tableChanged({ type: 'rows-deleted', at: 1, count: 1 })
  expect(takeEvents('attributes', 'state-changed:focused')).toEqual([
    ['state-changed:focused', 'a', true],
    ['attributes-changed:rowindex', 'a', ''],
  ])
})

test.each([
  ['grid', 'Rows'],
  ['treegrid', 'a'],
])('without the focus, a %s sends it from "%s"', (role, sender) => {
  const { root, sendersAfter } = mountRows(48, role)
  fetchCell(root, 0, 0)
  expect(sendersAfter({ rows: ['a', 'b'] })).toEqual([sender])
})

test.each([
  [400, ['0']],
  [5, []],
])('a list of %i that grows sends it from %j', (count, senders) => {
  const w = { count }
  const children = { count: () => w.count, at: (index) => ({ role: 'option', name: `${index}` }) }
  const { focus, eventsAfter } = mount({ role: 'listbox', children, activeChild: 0 }, w, { orca: 46 })
  focus()
  const events = eventsAfter({ count: count + 1 }, 'attributes-changed:rowindex')
  expect(events.map(([, sender]) => sender)).toEqual(senders)
})

test.each([undefined, 43, 45])('it is not sent beside Orca %s', (orca) => {
  const { focus, sendersAfter } = mountRows(orca)
  focus()
  expect(sendersAfter({ rows: ['b', 'a'] })).toEqual([])
})
