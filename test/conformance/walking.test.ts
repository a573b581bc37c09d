// What a client meets when it visits every child of a long collection.
import { connect } from 'gtk-access/atspi'
import { beforeAll, describe, expect, test } from 'vitest'
import { startPyatspi } from '../support/pyatspi'
import { useToolkit } from './support'

const { run, py, eventsOf, current } = useToolkit()

beforeAll(async () => {
  await run(() => {
    /** Rows of 20 pixels and columns of 100, in a widget that has room for five and four. The global `m` is its state. */
    globalThis.showRows = (kind, count, model = {}) => {
      globalThis.m = { count, top: 0, left: 0, active: 0, selected: [], calls: 0, ...model }
      const y = (row) => 20 * (row < (m.pinned ?? 0) ? row : row - m.top)
      const bounds = (row, column = 0) => {
        const x = (column - m.left) * 100
        const all = {
          x: m.isMirrored ? 300 - x : x,
          y: m.isUpwards ? 80 - y(row) : y(row),
          width: 100,
          height: 20,
        }
        return m.bounds === 'none' || (m.bounds === 'in view' && (all.y < 0 || all.y >= 100))
          ? undefined
          : all
      }
      const role = kind === 'tree' ? 'treeitem' : 'option'
      const at = (row) => (m.calls++, { role, name: `${row}`, bounds: bounds(row) })
      const indexAt = m.hitTests ? (_x, y) => m.top + Math.floor(y / 20) : undefined
      const selection = { get: () => m.selected, set: (to) => void (m.selected = to) }
      const list = { role: 'listbox', activeChild: () => m.active, selection }
      const table = {
        rows: () => m.count,
        columns: 5000,
        cell: (row, column) => (m.calls++, { name: `${row},${column}`, bounds: bounds(row, column) }),
        columnHeader: (column) => `Column ${column}`,
        activeCell: () => ({ row: m.active, column: 0 }),
      }
      const description = {
        lazy: { ...list, children: { count: () => m.count, at, indexAt } },
        tree: { ...list, role: 'tree', children: { count: () => m.count, at } },
        listed: { ...list, children: () => Array.from({ length: m.count }, (_, row) => at(row)) },
        table: { role: 'grid', table, selection },
      }[kind]
      globalThis.w = show(drawn({ name: 'Rows', ...description }))
    }
  })
  await py`names = lambda node: [child.name for child in node]`
})

async function showRows(...args) {
  await run((...args) => showRows(...args), ...args)
  await py`n = find('Rows'); until(lambda: n.queryComponent().getExtents(1).height == 100, 'its size')`
}
const update = (change) => changed(Object.assign(m, change) && w)
const range = (start, length) => Array.from({ length }, (_, at) => `${start + at}`)

describe.each([
  ['lazy', 1e6],
  ['tree', 1e6],
  ['listed', 3000],
])('%s rows', (kind, count) => {
  test('offer those in view and the active one, wherever the view is', async () => {
    await showRows(kind, count)
    expect(await py`names(n)`).toEqual(range(0, 5))
    await run(update, { top: 2000 })
    expect(await py`names(n)`).toEqual(['0', ...range(2000, 5)])
    await run(update, { top: count - 5, active: count - 1 })
    expect(await py`[names(n), [child.getIndexInParent() for child in n]]`).toEqual([
      range(count - 5, 5),
      [0, 1, 2, 3, 4],
    ])
    expect(await py`[n[1].get_attributes()[name] for name in ('posinset', 'setsize')]`).toEqual([
      `${count - 3}`,
      `${count}`,
    ])
  })

  test('are selected by the indexes on offer, and by their true ones beyond those', async () => {
    await showRows(kind, count, { top: 2000, active: 2000 })
    await py`s = n.querySelection(); s.selectChild(2)`
    expect(await run(() => m.selected)).toEqual([2002])
    await py`s.selectChild(700)`
    expect(await py`[s.getSelectedChild(0), s.isChildSelected(700), s.isChildSelected(2)]`).toEqual([
      '700',
      true,
      false,
    ])
  })

  test('are in a snapshot from the first, as if all were on offer', async () => {
    await showRows(kind, count, { top: 2000, active: 2000 })
    const client = await connect({ env: current.desktop.env })
    const [app] = await client.applications()
    const tree = await app.root.snapshot().finally(() => client.close())
    const rows = tree.flatten().find(({ name }) => name === 'Rows')
    expect(rows.children.map(({ name }) => name)).toEqual(range(0, kind === 'listed' ? count : 100))
    expect(rows.cut).toEqual(kind === 'listed' ? undefined : { reason: 'children', childCount: count })
  })
})

test.each([
  ['rows that run upwards', { isUpwards: true }, ['0', ...range(7000, 5)]],
  ['pinned rows', { pinned: 2, active: 7003 }, ['0', '1', ...range(7000, 5)]],
  ['bounds only for the rows in view', { bounds: 'in view', hitTests: true }, ['0', ...range(7000, 5)]],
  ['a hit test and no bounds', { bounds: 'none', hitTests: true }, ['0', ...range(7000, 5)]],
  ['neither', { bounds: 'none', active: 45 }, ['45']],
  ['neither, and no active row', { bounds: 'none', active: -1 }, range(0, 20)],
])('the view is found with %s', async (_, model, offered) => {
  await showRows('lazy', 1e6, { top: 7000, ...model })
  expect(await py`names(n)`).toEqual(offered)
  expect(await run(() => m.calls)).toBeLessThan(400)
})

test.each([false, true])('a table offers the cells and headers in view; mirrored: %s', async (isMirrored) => {
  await showRows('table', 1e6, { top: 999_995, left: 4996, active: 999_999, isMirrored })
  const columns = ['0', ...range(4996, 4)]
  expect(await py`names(n)`).toEqual([
    ...range(999_995, 5).flatMap((row) => columns.map((column) => `${row},${column}`)),
    ...columns.map((column) => `Column ${column}`),
  ])
  expect(
    await py`t = n.queryTable(); [t.nRows, t.nColumns, t.getAccessibleAt(3, 7), t.getIndexAt(999996, 4996), t.getRowAtIndex(6), t.getColumnAtIndex(6)]`,
  ).toEqual([1e6, 5000, '3,7', 6, 999_996, 4996])
  expect(
    await py`[[t.getRowAtIndex(t.getIndexAt(*at)), t.getColumnAtIndex(t.getIndexAt(*at))] for at in ((0, 2), (90, 90))]`,
  ).toEqual([
    [0, 2],
    [90, 90],
  ])
})

test("a row that the view has displaced gives no index that would fill a client's memory", async () => {
  await showRows('lazy', 1e6, { top: 7000, active: 7000 })
  expect(await py`[n.queryTable().getAccessibleAt(row, 0).getIndexInParent() for row in (1, 900)]`).toEqual([
    -2, 900,
  ])
})

test('events give true indexes', async () => {
  await showRows('lazy', 5000, { top: 2000, active: 2000 })
  await py`names(n)`
  expect(await eventsOf('object:children-changed', update, { count: 5001 })).toEqual([
    ['object:children-changed:add', 'Rows', 5000, 0, '5000'],
  ])
})

test('a widget far taller than its viewport offers no more than a window could show', async () => {
  await run(() => {
    const at = (row) => ({
      role: 'option',
      name: `${row}`,
      bounds: { x: 0, y: 20 * row, width: 9, height: 20 },
    })
    const rows = drawn(
      { role: 'listbox', name: 'Rows', children: { count: 1500, at } },
      { heightRequest: 30_000 },
    )
    globalThis.w = show(
      new Gtk.ScrolledWindow({ heightRequest: 100, child: new Gtk.Viewport({ child: rows }) }),
    )
  })
  await expect.poll(() => py`n = find('Rows'); [n[0].name, 20 < n.childCount < 200]`).toEqual(['0', true])
  await run(() => w.getVadjustment().setValue(20_000))
  await expect.poll(() => py`[n[0].name, n.childCount < 200]`).toEqual(['1000', true])
})

test('lazy collections inside lazy collections end', async () => {
  await run(() => {
    const group = (depth) => ({
      role: 'group',
      children: { count: 200, at: () => (depth < 3 ? group(depth + 1) : { role: 'label' }) },
    })
    show(drawn({ ...group(0), name: 'Rows' }))
  })
  const size = await py`
    size = lambda node: 1 + sum(size(node.getChildAtIndex(at)) for at in range(node.childCount))
    size(find('Rows'))`
  expect(size).toBeGreaterThan(200)
  expect(size).toBeLessThan(3500)
})

test('of thousands of listed shapes, those in view are on offer, wherever they are in the list', async () => {
  await run(() => {
    globalThis.m = { count: 500, left: 0 }
    const shape = (index) => {
      const bounds = { x: 1000 * (index % 1000) - m.left, y: 0, width: 9, height: 9 }
      return { role: 'img', key: index, name: `${index}`, bounds }
    }
    const children = () => Array.from({ length: m.count }, (_, index) => shape(index))
    globalThis.w = show(drawn({ role: 'canvas', name: 'Shapes', children }))
  })
  const client = await startPyatspi(current.desktop)
  await client`
    app_pid = ${current.app.child.pid}
    application().set_cache_mask(Atspi.Cache.DEFAULT)
    n = find('Shapes'); until(lambda: n.queryComponent().getExtents(1).height == 100, 'its size')`
  expect(await client`len(list(n))`).toBe(500)
  await run(update, { count: 3000 })
  expect(await client`take_events(); [child.name for child in n]`).toEqual(['0', '1000', '2000'])
  await run(update, { left: 7000 })
  expect(await client`take_events(); [child.name for child in n]`).toEqual(['7', '1007', '2007'])
  await expect(client`sys.exit()`).rejects.toThrow('pyatspi ended')
})

test('a count that differs from one reading to the next is never offered whole', async () => {
  await run(() => {
    let readings = 0
    const table = { rows: () => (readings++ % 3 ? 2 : 1e6), columns: 16, cell: () => 'x' }
    show(drawn({ role: 'grid', name: 'Rows', table }))
  })
  expect(await py`n = find('Rows'); max(n.childCount for _ in range(30))`).toBeLessThan(500)
})
