// Long lists and tables. Work is counted in calls of the description, never in time.
import { describe, expect, test } from 'vitest'
import { bringUpToDate, childCount, indexInParent, partAt } from '../../lib/description/queries/children'
import { countRows, fetchCell, isLineSelected, selectedLines } from '../../lib/description/queries/table'
import { childrenOf, mount, namesOf, statesOf } from './harness'

function mountRows(kind, count, model = {}) {
  const m: any = { count, prefix: 'Row', first: 0, active: 0, selected: [], calls: 0, reads: 0, ...model }
  const name = (index) => (m.calls++, `${m.prefix} ${m.first + index}`)
  const option = (index) => {
    const words = name(index)
    return { role: 'option', name: words, key: m.isKeyed ? words : undefined }
  }
  const get = () => (m.reads++, m.selected)
  const list = { role: 'listbox', activeChild: () => m.active, selection: { multiple: true, get } }
  const indexOf = m.isKeyed ? (key) => Math.max(-1, Number(key.split(' ')[1]) - m.first) : undefined
  const activeCell = () => ({ row: m.active, column: 0 })
  const description = {
    lazy: { ...list, children: { count: () => m.count, at: option, indexOf } },
    listed: { ...list, children: () => Array.from({ length: m.count }, (_, index) => option(index)) },
    table: {
      role: 'grid',
      table: { rows: () => m.count, columns: 1, cell: name, activeCell, selectedRows: get },
    },
  }[kind]
  return { m, ...mount({ name: 'Rows', ...description }, m) }
}

const upTo = (length) => Array.from({ length }, (_, index) => index)

test.each(['lazy', 'table'])(
  '%s rows cost changed no more after a client has read ten times as many',
  (kind) => {
    const { root, m, changed } = mountRows(kind, 1e6)
    const held = []
    function costAfterReading(count) {
      while (held.length < count) held.push(partAt(root, held.length))
      changed({ calls: 0 })
      return m.calls
    }
    const afterFew = costAfterReading(400)
    expect(costAfterReading(4000)).toBeLessThanOrEqual(afterFew + 64)
    expect(afterFew).toBeLessThan(400)
  },
)

describe.each(['lazy', 'listed', 'table'])('%s rows', (kind) => {
  test('are never stale: each has sent its change, or may not be cached', () => {
    const { root, changed, eventsAfter } = mountRows(kind, 601, { active: 600 })
    const held = upTo(600).map((row) => fetchCell(root, row, 0))
    const cached = upTo(600).filter((row) => !statesOf(held[row]).includes('transient'))
    const renamed = eventsAfter({ prefix: 'New', selected: [1] }, 'property-change:name').map(
      ([, name]) => name,
    )
    expect(renamed).toEqual(expect.arrayContaining(cached.map((row) => `New ${row}`)))
    expect(namesOf(held)).toEqual(upTo(600).map((row) => `New ${row}`))
    expect(upTo(600).filter((row) => statesOf(held[row]).includes('selected'))).toEqual([1])
    changed({ count: 2 })
    expect([childCount(root), statesOf(held[5]), statesOf(held[599])]).toEqual([2, ['defunct'], ['defunct']])
  })

  test('read a large selection once for each change, however many rows are read', () => {
    const { root, m, changed } = mountRows(kind, 10_000)
    statesOf(root)
    changed({ selected: upTo(10_000) })
    m.reads = 0
    for (let row = 0; row < 10_000; row += 50) expect(statesOf(partAt(root, row))).toContain('selected')
    expect(m.reads).toBe(0)
  })

  test('give a client the whole of a large selection, less what is out of range', () => {
    const selected = upTo(5000).map((index) => 3 * index + 1)
    const { root, changed } = mountRows(kind, 13_000, { selected })
    expect(selectedLines(root, 'row')).toEqual(selected.filter((row) => row < 13_000))
    changed({ selected: selected.with(4000, 2) })
    expect([2, 12_001, 12_004].map((row) => isLineSelected(root, 'row', row))).toEqual([true, false, true])
  })

  test.each([false, true])(
    'make active the row that takes the place of an active one with no key; focused: %s',
    (focused) => {
      const { root, setState, changed, eventsAfter } = mountRows(kind, 50)
      setState({ focused })
      changed({ active: 3 })
      const old = partAt(root, 3)
      expect(eventsAfter({ count: 49, first: 1 }, 'active-descendant')).toEqual([
        ['active-descendant-changed', 'Rows', 'Row 4'],
      ])
      expect([partAt(root, 3) === old, statesOf(old)]).toEqual([false, ['defunct']])
    },
  )
})

test('a keyed lazy row that refreshes passed over is found again in its new place', () => {
  const { root, changed } = mountRows('lazy', 5000, { isKeyed: true })
  const held = upTo(600).map((index) => partAt(root, index))
  changed({ count: 4990, first: 10 })
  const row = bringUpToDate(held[20])
  expect([row.name(), indexInParent(row), partAt(root, 10) === row, statesOf(held[5])]).toEqual([
    'Row 20',
    10,
    true,
    ['defunct'],
  ])
})

test.each([200, 2000])('replacing %i listed rows is a summary', (count) => {
  const { root, eventsAfter } = mountRows('listed', count, { isKeyed: true })
  childrenOf(root)
  const events = eventsAfter({ prefix: 'New', count: count - 1 }, 'children-changed', 'visible-data')
  expect(events.map(([type, , index]) => [type, index])).toEqual([
    ['children-changed:add', -1],
    ['visible-data-changed', undefined],
  ])
  expect([countRows(root), ...namesOf([partAt(root, 0), partAt(root, 150)])]).toEqual([
    count - 1,
    'New 0',
    'New 150',
  ])
})

test('a row in view sends its events however many others have been read since', () => {
  const w = { prefix: 'Old' }
  const at = (index) => ({
    role: 'option',
    name: `${w.prefix} ${index}`,
    bounds: { x: 0, y: 50 * (index - 40), width: 9, height: 50 },
  })
  const { root, eventsAfter } = mount({ role: 'listbox', children: { count: 1000, at } }, w)
  expect(partAt(root, 0).name()).toBe('Old 40')
  for (const row of upTo(600)) fetchCell(root, row, 0)
  const renamed = eventsAfter({ prefix: 'New' }, 'property-change:name').map(([, name]) => name)
  expect(renamed).toEqual(expect.arrayContaining(['New 40', 'New 41']))
  expect(renamed).not.toContain('New 42')
})
