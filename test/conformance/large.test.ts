// Long lists, trees and tables. Work is counted in calls of the description, never in time.
import { beforeAll, describe, expect, test } from 'vitest'
import { startPyatspi } from '../support/pyatspi'
import { useToolkit } from './support'

const { run, py, eventsOf, current } = useToolkit()

beforeAll(() =>
  run(() => {
    /** Shows `kind` with the global `m` as its state. */
    globalThis.showRows = (kind, count, model = {}) => {
      globalThis.m = { count, prefix: 'Row', first: 0, active: 0, selected: [], calls: 0, reads: 0, ...model }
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
      globalThis.w = show(drawn({ name: 'Rows', ...description }))
    }
  }),
)

const showRows = async (...args) => {
  await run((...args) => showRows(...args), ...args)
  await py`n = find('Rows')`
}
const update = (change) => changed(Object.assign(m, change) && w)
const costOf = (change) =>
  run((change) => (Object.assign(m, change, { calls: 0 }), changed(w), m.calls), change)

test('a list is a table of one column while it is long, and says what its author called it', async () => {
  await showRows('lazy', 100_000, { selected: [7] })
  const roles = () => py`[[each.getRoleName(), each.get_attributes().get('xml-roles')] for each in (n, n[0])]`
  expect(await roles()).toEqual([
    ['table', 'listbox'],
    ['table cell', 'option'],
  ])
  expect(
    await py`t = n.queryTable(); [t.nRows, t.nColumns, t.getAccessibleAt(99999, 0), t.getRowAtIndex(5), t.getSelectedRows(), t.getAccessibleAt(0, 1)]`,
  ).toEqual([100_000, 1, 'Row 99999', 5, [7], null])
  expect(await eventsOf('object:property-change:accessible-role', update, { count: 3 })).toHaveLength(2)
  expect((await roles()).map(([role]) => role)).toEqual(['list box', 'list item'])
})

test('a lazy list is a table also when a function gives its role', async () => {
  await run(() => {
    globalThis.role = 'listbox'
    const children = { count: 5000, at: () => ({ role: 'option' }) }
    globalThis.w = show(drawn({ role: () => role, name: 'Rows', children }))
  })
  expect(await py`n = find('Rows'); [n.getRoleName(), n.queryTable().nRows]`).toEqual(['table', 5000])
  await run(() => ((role = 'menu'), changed(w)))
  expect(await py`take_events(); n.getRoleName()`).toBe('menu')
})

describe.each(['lazy', 'table'])('%s rows', (kind) => {
  test('cost changed no more after a client has read ten times as many', async () => {
    await showRows(kind, 1e6)
    await py`held = [n.getChildAtIndex(at) for at in range(400)]`
    const afterFew = await costOf({})
    await py`held += [n.getChildAtIndex(at) for at in range(400, 4000)]`
    expect(await costOf({})).toBeLessThanOrEqual(afterFew + 64)
    expect(afterFew).toBeLessThan(400)
  })
})

describe.each(['lazy', 'listed', 'table'])('%s rows', (kind) => {
  test('are never stale, even for a client that caches', async () => {
    const client = await startPyatspi(current.desktop)
    await run((kind) => showRows(kind, 601, { active: 600 }), kind)
    await client`
      app_pid = ${current.app.child.pid}
      application().set_cache_mask(Atspi.Cache.DEFAULT)
      n = find('Rows'); held = [n.queryTable().getAccessibleAt(at, 0) for at in range(600)]; [(row.name, states(row)) for row in held]`
    await run(update, { prefix: 'New', selected: [1] })
    expect(await client`take_events(); [[row.name, 'selected' in states(row)] for row in held]`).toEqual(
      Array.from({ length: 600 }, (_, index) => [`New ${index}`, index === 1]),
    )
    await run(update, { count: 2 })
    expect(
      await client`take_events(); [n.childCount, *('defunct' in states(held[at]) for at in (5, 599))]`,
    ).toEqual([2, true, true])
    await expect(client`sys.exit()`).rejects.toThrow('pyatspi ended')
  })

  test('read a large selection once for each change, however many rows are read', async () => {
    await showRows(kind, 10_000)
    await run(() => changed(Object.assign(m, { selected: [...Array(m.count).keys()] }) && w))
    await run(() => void (m.reads = 0))
    expect(await py`all('selected' in states(n.getChildAtIndex(at)) for at in range(0, 10000, 50))`).toBe(
      true,
    )
    expect(await run(() => m.reads)).toBe(0)
  })

  test('give a client the whole of a large selection, less what is out of range', async () => {
    const selected = Array.from({ length: 5000 }, (_, index) => 3 * index + 1)
    await showRows(kind, 13_000, { selected })
    expect(await py`n.queryTable().getSelectedRows()`).toEqual(selected.filter((row) => row < 13_000))
    await run(update, { selected: selected.with(4000, 2) })
    expect(await py`[n.queryTable().isRowSelected(row) for row in (2, 12001, 12004)]`).toEqual([
      true,
      false,
      true,
    ])
  })

  test('give the focus to the row that takes the place of an active one with no key', async () => {
    await showRows(kind, 50)
    await py`n[0].name`
    await run(update, { active: 3 })
    await py`old = n[3]`
    const events = await eventsOf('object:active-descendant-changed', update, { count: 49, first: 1 })
    expect(events.map((event) => event.at(-1))).toEqual(['Row 4'])
    expect(await py`[n[3] == old, states(old)]`).toEqual([false, ['defunct']])
  })
})

test('a row that a client has cached is not stale after the focus has passed hundreds of others', async () => {
  const client = await startPyatspi(current.desktop)
  await showRows('lazy', 1000)
  await client`
    app_pid = ${current.app.child.pid}
    application().set_cache_mask(Atspi.Cache.DEFAULT)
    first = find('Rows').getChildAtIndex(1)`
  expect(await client`['transient' in states(first), first.name]`).toEqual([false, 'Row 1'])
  await run(() => {
    for (let active = 2; active < 500; active++) changed(Object.assign(m, { active }) && w)
  })
  await run(update, { prefix: 'New' })
  expect(await client`take_events(); first.name`).toBe('New 1')
  await expect(client`sys.exit()`).rejects.toThrow('pyatspi ended')
})

test('a keyed lazy row that refreshes passed over is found again in its new place', async () => {
  await showRows('lazy', 5000, { isKeyed: true })
  await py`held = [n.getChildAtIndex(at) for at in range(600)]`
  await run(update, { count: 4990, first: 10 })
  expect(
    await py`[held[20].name, held[20].getIndexInParent(), n.getChildAtIndex(10) == held[20], states(held[5])]`,
  ).toEqual(['Row 20', 10, true, ['defunct']])
})

test.each([200, 2000])(
  'replacing %i listed rows is a summary, after which a caching client has the new ones',
  async (count) => {
    const client = await startPyatspi(current.desktop)
    await showRows('listed', count, { isKeyed: true })
    await client`
    app_pid = ${current.app.child.pid}
    application().set_cache_mask(Atspi.Cache.DEFAULT)
    n = find('Rows'); [row.name for row in n]`
    const events = await eventsOf(['object:children-changed', 'object:visible-data-changed'], update, {
      prefix: 'New',
      count: count - 1,
    })
    expect(events.map(([type, , index]) => [type, index])).toEqual([
      ['object:children-changed:add', -1],
      ['object:visible-data-changed', 0],
    ])
    expect(
      await client`take_events(); [n.queryTable().nRows, n[0].name, n.getChildAtIndex(150).name]`,
    ).toEqual([count - 1, 'New 0', 'New 150'])
    await expect(client`sys.exit()`).rejects.toThrow('pyatspi ended')
  },
)

test('a row in view sends its events however many others have been read since', async () => {
  await run(() => {
    const at = (index) => ({
      role: 'option',
      name: `${w.prefix} ${index}`,
      bounds: { x: 0, y: 50 * (index - 40), width: 9, height: 50 },
    })
    globalThis.w = drawn({ role: 'listbox', name: 'Rows', children: { count: 1000, at } }, { prefix: 'Old' })
    show(w)
  })
  await expect.poll(() => py`n = find('Rows'); n[0].name`).toBe('Old 40')
  await py`held = [n.queryTable().getAccessibleAt(at, 0) for at in range(600)]`
  const events = await eventsOf('object:property-change:accessible-name', () =>
    changed(Object.assign(w, { prefix: 'New' })),
  )
  const renamed = events.map(([, name]) => name)
  expect(renamed).toEqual(expect.arrayContaining(['New 40', 'New 41']))
  expect(renamed).not.toContain('New 42')
})

test.each([1e4, 1e5])(
  'an item of a flat lazy tree of %i has its level, for a bounded number of rows read',
  async (count) => {
    await run((count) => {
      globalThis.calls = 0
      const at = (index) => (
        calls++,
        { role: 'treeitem', name: `Row ${index}`, attributes: { level: Math.min(3, index + 1) } }
      )
      show(drawn({ role: 'tree', name: 'Rows', children: { count, at } }))
    }, count)
    const depth = await py`
    node, depth = find('Rows').getChildAtIndex(${count} - 1), 0
    while above := [each for each in node.getRelationSet() if each.getRelationType() == pyatspi.RELATION_NODE_CHILD_OF]:
        node, depth = above[0].getTarget(0), depth + 1
    depth`
    expect(depth).toBe(3)
    expect(await run(() => calls)).toBeLessThan(2000)
  },
)
