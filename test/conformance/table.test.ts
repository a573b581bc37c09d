// The Table and TableCell interfaces.
import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf } = useToolkit()

/** A table whose state is the global `m`. The four cells at its top left are merged. */
async function showTable(model = {}) {
  await run((model) => {
    globalThis.m = {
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
    globalThis.w = show(drawn({ role: 'grid', name: 'Table', table }))
  }, model)
  await py`n = find('Table'); t = n.queryTable(); take_events()`
}

const update = (change) => {
  Object.assign(m, change)
  changed(w)
}

test('cells, spans, headers, descriptions, caption and summary', async () => {
  await showTable()
  expect(
    await py`[t.nRows, t.nColumns, t.getAccessibleAt(3, 2), t.getAccessibleAt(1, 1), t.getRowExtentAt(1, 1), t.getColumnExtentAt(0, 2)]`,
  ).toEqual([4, 3, '3,2', '0,0', 2, 1])
  expect(
    await py`[t.getRowHeader(1), t.getColumnHeader(2), t.getRowDescription(1), t.getColumnDescription(2), t.caption, t.summary]`,
  ).toEqual(['R1', 'C2', 'row 1', 'column 2', 'Sales', 'All of it'])
  expect(
    await py`[x.getRoleName() for x in (t.getAccessibleAt(0, 0), t.getRowHeader(0), t.getColumnHeader(0), t.caption)]`,
  ).toEqual(['table cell', 'row header', 'column header', 'caption'])
  expect(await py`n.queryComponent().getAccessibleAtPoint(25, 35, 1)`).toBe('3,2')
})

test('the index methods agree with the children', async () => {
  await showTable()
  expect(
    await py`[t.getIndexAt(2, 1), t.getRowAtIndex(7), t.getColumnAtIndex(7), n[7], n[7].getIndexInParent(), t.getIndexAt(1, 1)]`,
  ).toEqual([7, 2, 1, '2,1', 7, 0])
  expect(await py`call(n, 'Table', 'GetRowColumnExtentsAtIndex', 'i', 0)`).toEqual([true, 0, 0, 2, 2, false])
})

test('the caption, headers and summary follow the cells as children', async () => {
  await showTable()
  const names = ['Sales', 'C0', 'C1', 'C2', 'R0', 'R1', 'R2', 'R3', 'All of it']
  expect(await py`[[c.name, c.getIndexInParent()] for c in list(n)[12:]]`).toEqual(
    names.map((name, at) => [name, 12 + at]),
  )
  expect(await py`[n[12] == t.caption, n[14] == t.getColumnHeader(1), n[19] == t.getRowHeader(3)]`).toEqual([
    true,
    true,
    true,
  ])
})

test('a cell knows its place, table and headers', async () => {
  await showTable()
  expect(
    await py`cell = t.getAccessibleAt(1, 0); c = cell.queryTableCell()
[c.table, c.rowSpan, c.columnSpan, list(c.position)[-2:], c.rowHeaderCells, c.columnHeaderCells, call(cell, 'TableCell', 'GetRowColumnSpan')[-4:]]`,
  ).toEqual(['Table', 2, 2, [0, 0], ['R0', 'R1'], ['C0', 'C1'], [0, 0, 2, 2]])
})

test('what is out of range gets the empty answer, and never reaches the author', async () => {
  await showTable()
  expect(
    await py`[t.getAccessibleAt(4, 0), t.getAccessibleAt(-1, 0), t.getIndexAt(0, 3), t.getRowAtIndex(12), t.getColumnAtIndex(-1), t.getRowHeader(4),
      t.getColumnDescription(3), t.getRowExtentAt(9, 9), t.addRowSelection(4), t.isSelected(0, -2)]`,
  ).toEqual([null, null, -1, -1, -1, null, '', 0, false, false])
  expect(await run(() => [m.asked, m.selectedRows])).toEqual([[], []])
})

test('rows and columns are selected', async () => {
  await showTable()
  await py`cell = t.getAccessibleAt(3, 0)`
  expect(
    await py`[t.addRowSelection(3), t.addRowSelection(2), t.addColumnSelection(2), t.getSelectedRows(), t.getSelectedColumns(), t.nSelectedRows, t.nSelectedColumns]`,
  ).toEqual([true, true, true, [2, 3], [2], 2, 1])
  expect(
    await py`[t.isRowSelected(3), t.isColumnSelected(0), t.isSelected(0, 2), t.isSelected(0, 0), 'selected' in states(cell)]`,
  ).toEqual([true, false, true, false, true])
  expect(await py`[e[1] for e in take_events('object:state-changed:selected')]`).toEqual(['3,0'])
  expect(
    await py`len([e for e in [t.removeRowSelection(2), t.removeColumnSelection(2), t.removeRowSelection(0)] if e])`,
  ).toBe(2)
  expect(await run(() => [m.selectedRows, m.selectedColumns])).toEqual([[3], []])
})

test('each change to a table sends its one signal', async () => {
  await showTable()
  const report = (model, change) => (Object.assign(m, model), change ? tableChanged(w, change) : changed(w))
  for (const [model, change, expected] of [
    [{ rows: 6 }, { type: 'rows-inserted', at: 2, count: 2 }, ['object:row-inserted', 2, 2]],
    [{ rows: 3 }, { type: 'rows-deleted', at: 2, count: 1 }, ['object:row-deleted', 2, 1]],
    [{ columns: 4 }, { type: 'columns-inserted', at: 3, count: 1 }, ['object:column-inserted', 3, 1]],
    [{ columns: 2 }, { type: 'columns-deleted', at: 2, count: 1 }, ['object:column-deleted', 2, 1]],
    [{}, { type: 'rows-reordered' }, ['object:row-reordered', 0, 0]],
    [{}, { type: 'columns-reordered' }, ['object:column-reordered', 0, 0]],
    [{ rows: 9 }, { type: 'model-changed' }, ['object:model-changed', 0, 0]],
    [{ rows: 7 }, null, ['object:row-inserted', 4, 3]],
  ]) {
    await run(report, { rows: 4, columns: 3 }, { type: 'model-changed' })
    const events = await eventsOf(['object:row', 'object:column', 'object:model'], report, model, change)
    expect(events.map(([type, , first, second]) => [type, first, second])).toEqual([expected])
  }
})

test('headers, descriptions and titles that a client has read send their changes', async () => {
  await showTable()
  await py`held = [t.getRowHeader(1), t.getColumnHeader(1), t.getRowDescription(1), t.getColumnDescription(1), t.caption, t.summary]`
  const events = await eventsOf('object:property-change:accessible-table', update, {
    prefix: 'New ',
    caption: 'Costs',
  })
  expect(Object.fromEntries(events.map(([type, , , , data]) => [type.split('table-')[1], data]))).toEqual({
    'row-header': 'New R1',
    'column-header': 'New C1',
    'row-description': 'New row 1',
    'column-description': 'New column 1',
    'caption-object': 'Costs',
    summary: 'New All of it',
  })
})

test('the active cell is the active descendant, and a client can move it', async () => {
  await showTable()
  expect(
    await eventsOf('object:active-descendant-changed', update, { active: { row: 2, column: 1 } }),
  ).toEqual([['object:active-descendant-changed', 'Table', 7, 0, '2,1']])
  expect(await py`t.getAccessibleAt(3, 2).queryComponent().grabFocus()`).toBe(true)
  expect(await run(() => m.active)).toEqual({ row: 3, column: 2 })
})

test('a sheet of 1,048,576 by 16,384 overflows nothing, and makes no cell until asked', async () => {
  await showTable({ rows: 1_048_576, columns: 16_384 })
  expect(
    await py`[t.nRows, t.nColumns, t.getIndexAt(1048575, 16383), t.getRowAtIndex(2**30), n.get_attributes()['child-count']]`,
  ).toEqual([1_048_576, 16_384, -1, 2 ** 30 / 16_384, String(2 ** 31 - 1)])
  expect(await run(() => ((m.asked = []), changed(w), m.asked))).toEqual([])
  expect(
    await py`last = t.getAccessibleAt(1048575, 16383); [last, list(last.queryTableCell().position)[-2:], last.getIndexInParent()]`,
  ).toEqual(['1048575,16383', [1_048_575, 16_383], -2])
  expect(await run(() => m.asked.filter(([row]) => row > 100))).toEqual([[1_048_575, 16_383]])
})
