// What a client meets when it visits every child of a long collection.
import { describe, expect, test } from 'vitest'
import { attributesOf } from '../../lib/description/queries/accessible'
import { childCount, indexInParent, partAt } from '../../lib/description/queries/children'
import { isChildSelected, selectChild, selectedChild } from '../../lib/description/queries/selection'
import {
  countColumns,
  countRows,
  fetchCell,
  indexOfCell,
  spanAtIndex,
} from '../../lib/description/queries/table'
import { childrenOf, mount, namesOf, walk } from './harness'

/** Rows of 20 pixels and columns of 100, in a widget that has room for five and four. */
function mountRows(kind, count, model = {}) {
  const m: any = { count, top: 0, left: 0, active: 0, selected: [], calls: 0, ...model }
  const y = (row) => 20 * (row < (m.pinned ?? 0) ? row : row - m.top)
  const bounds = (row, column = 0) => {
    const x = (column - m.left) * 100
    const all = {
      x: m.isMirrored ? 300 - x : x,
      y: m.isUpwards ? 80 - y(row) : y(row),
      width: 100,
      height: 20,
    }
    return m.bounds === 'none' || (m.bounds === 'in view' && (all.y < 0 || all.y >= 100)) ? undefined : all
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
  const rows = mount({ name: 'Rows', ...description }, m)
  return { ...rows, m, offered: () => namesOf(childrenOf(rows.root)) }
}

const range = (start, length) => Array.from({ length }, (_, at) => `${start + at}`)

describe.each([
  ['lazy', 1e6],
  ['tree', 1e6],
  ['listed', 3000],
])('%s rows', (kind, count) => {
  test('offer those in view and the active one, wherever the view is', () => {
    const { root, offered, changed } = mountRows(kind, count)
    expect(offered()).toEqual(range(0, 5))
    changed({ top: 2000 })
    expect(offered()).toEqual(['0', ...range(2000, 5)])
    changed({ top: count - 5, active: count - 1 })
    expect([offered(), childrenOf(root).map(indexInParent)]).toEqual([range(count - 5, 5), [0, 1, 2, 3, 4]])
    expect(attributesOf(partAt(root, 1))).toMatchObject({ posinset: `${count - 3}`, setsize: `${count}` })
  })

  test('are selected by the indexes on offer, and by their true ones beyond those', () => {
    const { root, m } = mountRows(kind, count, { top: 2000, active: 2000 })
    selectChild(root, 2)
    expect(m.selected).toEqual([2002])
    selectChild(root, 700)
    expect([selectedChild(root, 0).name(), isChildSelected(root, 700), isChildSelected(root, 2)]).toEqual([
      '700',
      true,
      false,
    ])
  })
})

test.each([
  ['rows that run upwards', { isUpwards: true }, ['0', ...range(7000, 5)]],
  ['pinned rows', { pinned: 2, active: 7003 }, ['0', '1', ...range(7000, 5)]],
  ['bounds only for the rows in view', { bounds: 'in view', hitTests: true }, ['0', ...range(7000, 5)]],
  ['a hit test and no bounds', { bounds: 'none', hitTests: true }, ['0', ...range(7000, 5)]],
  ['neither', { bounds: 'none', active: 45 }, ['45']],
  ['neither, and no active row', { bounds: 'none', active: -1 }, range(0, 20)],
])('the view is found with %s', (_, model, expected) => {
  const { m, offered } = mountRows('lazy', 1e6, { top: 7000, ...model })
  expect(offered()).toEqual(expected)
  expect(m.calls).toBeLessThan(400)
})

test.each([false, true])('a table offers the cells and headers in view; mirrored: %s', (isMirrored) => {
  const { root, offered } = mountRows('table', 1e6, { top: 999_995, left: 4996, active: 999_999, isMirrored })
  const columns = ['0', ...range(4996, 4)]
  expect(offered()).toEqual([
    ...range(999_995, 5).flatMap((row) => columns.map((column) => `${row},${column}`)),
    ...columns.map((column) => `Column ${column}`),
  ])
  expect([
    countRows(root),
    countColumns(root),
    fetchCell(root, 3, 7).name(),
    indexOfCell(root, 999_996, 4996),
  ]).toEqual([1e6, 5000, '3,7', 6])
  expect(spanAtIndex(root, 6)).toMatchObject({ row: 999_996, column: 4996 })
  for (const [row, column] of [
    [0, 2],
    [90, 90],
  ])
    expect(spanAtIndex(root, indexOfCell(root, row, column))).toMatchObject({ row, column })
})

test("a row that the view has displaced gives no index that would fill a client's memory", () => {
  const { root } = mountRows('lazy', 1e6, { top: 7000, active: 7000 })
  expect([1, 900].map((row) => indexInParent(fetchCell(root, row, 0)))).toEqual([-2, 900])
})

test('events give true indexes', () => {
  const { offered, eventsAfter } = mountRows('lazy', 5000, { top: 2000, active: 2000 })
  offered()
  expect(eventsAfter({ count: 5001 }, 'children-changed')).toEqual([
    ['children-changed:add', 'Rows', 5000, '5000'],
  ])
})

test('lazy collections inside lazy collections end', () => {
  const group = (depth) => ({
    role: 'group',
    children: { count: 200, at: () => (depth < 3 ? group(depth + 1) : { role: 'label' }) },
  })
  const size = walk(mount(group(0)).root).length
  expect(size).toBeGreaterThan(200)
  expect(size).toBeLessThan(3500)
})

test('of thousands of listed shapes, those in view are on offer, wherever they are in the list', () => {
  const m = { count: 500, left: 0 }
  const shape = (index) => {
    const bounds = { x: 1000 * (index % 1000) - m.left, y: 0, width: 9, height: 9 }
    return { role: 'img', key: index, name: `${index}`, bounds }
  }
  const children = () => Array.from({ length: m.count }, (_, index) => shape(index))
  const { root, changed } = mount({ role: 'canvas', children }, m)
  expect(childrenOf(root)).toHaveLength(500)
  changed({ count: 3000 })
  expect(namesOf(childrenOf(root))).toEqual(['0', '1000', '2000'])
  changed({ left: 7000 })
  expect(namesOf(childrenOf(root))).toEqual(['7', '1007', '2007'])
})

test('a count that differs from one reading to the next is never offered whole', () => {
  let readings = 0
  const table = { rows: () => (readings++ % 3 ? 2 : 1e6), columns: 16, cell: () => 'x' }
  const { root } = mount({ role: 'grid', table })
  for (let time = 0; time < 30; time++) expect(childCount(root)).toBeLessThan(500)
})

test('a widget that is not on the screen offers only its active row', () => {
  const at = (row) => ({
    role: 'option',
    name: `${row}`,
    bounds: { x: 0, y: 20 * row, width: 9, height: 20 },
  })
  const list = { role: 'listbox', children: { count: 1e6, at }, activeChild: 45 }
  expect(namesOf(childrenOf(mount(list, {}, { origin: () => undefined }).root))).toEqual(['45'])
})
