// The Table and TableCell interfaces.
import { expect, test } from 'vitest'
import { atkRoleNameOf, attributesOf } from '../../lib/description/queries/accessible'
import { bringUpToDate, childCount, indexInParent } from '../../lib/description/queries/children'
import { grabFocus, partAtPoint } from '../../lib/description/queries/component'
import {
  countColumns,
  countRows,
  describeLine,
  fetchCell,
  headerOf,
  indexOfCell,
  isCellSelected,
  selectLine,
  spanAt,
  spanAtIndex,
  titleOf,
} from '../../lib/description/queries/table'
import { spanOf } from '../../lib/description/queries/table-cell'
import { childrenOf, mount, namesOf, statesOf } from './harness'

/** The four cells at the top left are merged. */
function mountTable(model = {}) {
  const m: any = {
    rows: 4,
    columns: 3,
    caption: 'Sales',
    prefix: '',
    selectedRows: [],
    selectedColumns: [],
    asked: [],
    ...model,
  }
  const table = {
    rows: () => m.rows,
    columns: () => m.columns,
    cell: (row, column) => (m.asked.push([row, column]), m.names?.[row] ?? `${row},${column}`),
    spanAt: (row, column) => (row < 2 && column < 2 ? { row: 0, column: 0, rows: 2, columns: 2 } : null),
    cellAt: (x, y) => ({ row: Math.floor(y / 10), column: Math.floor(x / 10) }),
    rowHeader: (row) => `${m.prefix}R${row}`,
    columnHeader: (column) => ({ name: `${m.prefix}C${column}` }),
    rowDescription: (row) => `${m.prefix}row ${row}`,
    columnDescription: (column) => `${m.prefix}column ${column}`,
    caption: () => m.caption,
    summary: () => `${m.prefix}All of it`,
    activeCell: () => m.active,
    setActiveCell: (row, column) => void (m.active = { row, column }),
    selectedRows: () => m.selectedRows,
    setSelectedRows: (rows) => void (m.selectedRows = rows),
    selectedColumns: () => m.selectedColumns,
    setSelectedColumns: (columns) => void (m.selectedColumns = columns),
  }
  return { m, ...mount({ role: 'grid', name: 'Table', table }, m) }
}

test('cells, spans, headers, descriptions, caption and summary', () => {
  const { root } = mountTable()
  expect([countRows(root), countColumns(root), spanAt(root, 1, 1).rows, spanAt(root, 0, 2).columns]).toEqual([
    4, 3, 2, 1,
  ])
  const parts = [
    fetchCell(root, 3, 2),
    fetchCell(root, 1, 1),
    headerOf(root, 'row', 1),
    headerOf(root, 'column', 2),
    titleOf(root, 'caption'),
    titleOf(root, 'summary'),
  ]
  expect(namesOf(parts)).toEqual(['3,2', '0,0', 'R1', 'C2', 'Sales', 'All of it'])
  expect(parts.slice(1, 5).map((part) => atkRoleNameOf(part))).toEqual([
    'table-cell',
    'row-header',
    'column-header',
    'caption',
  ])
  expect([describeLine(root, 'row', 1), describeLine(root, 'column', 2)]).toEqual(['row 1', 'column 2'])
  expect(partAtPoint(root, { x: 25, y: 35 }).name()).toBe('3,2')
})

test('the caption, headers and summary follow the cells as children', () => {
  const { root } = mountTable()
  const [names, children] = [
    ['Sales', 'C0', 'C1', 'C2', 'R0', 'R1', 'R2', 'R3', 'All of it'],
    childrenOf(root),
  ]
  expect(children.slice(12).map((child) => [child.name(), indexInParent(child)])).toEqual(
    names.map((name, at) => [name, 12 + at]),
  )
  expect(
    [titleOf(root, 'caption'), headerOf(root, 'column', 1), headerOf(root, 'row', 3)].map((part) =>
      children.indexOf(part),
    ),
  ).toEqual([12, 14, 19])
})

test('what is out of range gets the empty answer, and never reaches the author', () => {
  const { root, m } = mountTable()
  expect([
    fetchCell(root, 4, 0),
    fetchCell(root, -1, 0),
    headerOf(root, 'row', 4),
    describeLine(root, 'column', 3),
  ]).toEqual(Array(4).fill(undefined))
  expect([
    indexOfCell(root, 0, 3),
    spanAtIndex(root, 12).row,
    spanAtIndex(root, -1).column,
    spanAt(root, 9, 9).rows,
  ]).toEqual([-1, -1, -1, 0])
  expect([selectLine(root, 'row', 4, true), isCellSelected(root, 0, -2)]).toEqual([false, false])
  expect([m.asked, m.selectedRows]).toEqual([[], []])
})

test.each([
  [{ rows: 6 }, { type: 'rows-inserted', at: 2, count: 2 }, ['row-inserted', 2, 2]],
  [{ rows: 3 }, { type: 'rows-deleted', at: 2, count: 1 }, ['row-deleted', 2, 1]],
  [{ columns: 4 }, { type: 'columns-inserted', at: 3, count: 1 }, ['column-inserted', 3, 1]],
  [{ columns: 2 }, { type: 'columns-deleted', at: 2, count: 1 }, ['column-deleted', 2, 1]],
  [{}, { type: 'rows-reordered' }, ['row-reordered']],
  [{}, { type: 'columns-reordered' }, ['column-reordered']],
  [{ rows: 9 }, { type: 'model-changed' }, ['model-changed']],
  [{ rows: 7 }, null, ['row-inserted', 4, 3]],
])('after %j, %j sends its one signal', (model, change, expected) => {
  const { m, root, changed, tableChanged, takeEvents } = mountTable()
  childCount(root)
  Object.assign(m, model)
  if (change) tableChanged(change)
  else changed()
  expect(takeEvents('row', 'column', 'model').map(([type, , ...numbers]) => [type, ...numbers])).toEqual([
    expected,
  ])
})

test('a cell moves with its row, and ends with it', () => {
  const { root, m, tableChanged } = mountTable({ names: ['a', 'b', 'c', 'd'] })
  const [c, d] = [fetchCell(root, 2, 0), fetchCell(root, 3, 0)]
  Object.assign(m, { rows: 3, names: ['a', 'b', 'd'] })
  tableChanged({ type: 'rows-deleted', at: 2, count: 1 })
  expect([statesOf(c), d.name(), fetchCell(root, 2, 0) === d]).toEqual([['defunct'], 'd', true])
})

test('the active cell is the active descendant, and a client can move it', () => {
  const { root, m, eventsAfter } = mountTable()
  expect(eventsAfter({ active: { row: 2, column: 1 } }, 'active-descendant')).toEqual([
    ['active-descendant-changed', 'Table', '2,1'],
  ])
  expect([grabFocus(fetchCell(root, 3, 2)), m.active]).toEqual([true, { row: 3, column: 2 }])
})

test('a sheet of 1,048,576 by 16,384 overflows nothing, and makes no cell until asked', () => {
  const { root, m, changed } = mountTable({ rows: 1_048_576, columns: 16_384 })
  expect([
    indexOfCell(root, 1_048_575, 16_383),
    spanAtIndex(root, 2 ** 30).row,
    attributesOf(root)['child-count'],
  ]).toEqual([-1, 2 ** 30 / 16_384, String(2 ** 31 - 1)])
  changed({ asked: [] })
  expect(m.asked).toEqual([])
  const last = fetchCell(root, 1_048_575, 16_383)
  expect([last.name(), indexInParent(last)]).toEqual(['1048575,16383', -2])
  expect(m.asked.filter(([row]) => row > 100)).toEqual([[1_048_575, 16_383]])
})

/** Cells that have their names as keys. */
function mountKeyed(rows, columns = ['a', 'b']) {
  const m = { rows, columns }
  const keyed = (name) => ({ key: name, name })
  const table = {
    rows: () => m.rows.length,
    columns: () => m.columns.length,
    cell: (row, column) => keyed(m.columns[column] + m.rows[row]),
    rowHeader: (row) => keyed(`Row ${m.rows[row]}`),
  }
  return mount({ role: 'grid', name: 'Table', table }, m)
}

const numbers = (length) => Array.from({ length }, (_, index) => index)

function where(cell) {
  const { row, column } = spanOf(bringUpToDate(cell))
  return [cell.name(), row, column]
}

test.each([
  ['a row is inserted above', { rows: [0, 9, 1, 2, 3] }, [3, 1], [['row-inserted', 2, 1]]],
  ['a row above is deleted', { rows: [0, 2, 3] }, [1, 1], [['row-deleted', 1, 1]]],
  ['a column is inserted before', { columns: ['z', 'a', 'b'] }, [2, 2], [['column-inserted', 1, 1]]],
  ['the rows are sorted', { rows: [2, 0, 3, 1] }, [0, 1], []],
])('a keyed cell and header follow their keys when %s', (_, change, [row, column], signals) => {
  const { root, eventsAfter } = mountKeyed(numbers(4))
  const [cell, header] = [fetchCell(root, 2, 1), headerOf(root, 'row', 2)]
  expect(eventsAfter(change, 'row', 'column').map(([type, , at, count]) => [type, at, count])).toEqual(
    signals,
  )
  expect([where(cell), fetchCell(root, row, column) === cell, headerOf(root, 'row', row) === header]).toEqual(
    [['b2', row, column], true, true],
  )
})

test('a keyed cell never becomes another, even one that refreshes passed over', () => {
  const { root, changed } = mountKeyed(numbers(1000))
  const held = numbers(600).map((row) => fetchCell(root, row, 0))
  changed({ rows: [...numbers(500).map((row) => 5000 + row), ...numbers(1000).filter((row) => row !== 599)] })
  expect([where(held[40]), where(held[598]), statesOf(held[599])]).toEqual([
    ['a40', 540, 0],
    ['a598', 1098, 0],
    ['defunct'],
  ])
})
