// The tables that Orca would take seconds to read, or review wrongly.
import { expect, test } from 'vitest'
import { atkRoleNameOf, attributesOf } from '../../../lib/description/queries/accessible'
import { partAtPoint } from '../../../lib/description/queries/component'
import { countColumns, countRows, fetchCell } from '../../../lib/description/queries/table'
import { positionOfCell, spanOf, tableNamedBy } from '../../../lib/description/queries/table-cell'
import { advance, mount, namesOf } from '../harness'

/** Cells of 100 by 20 pixels under a header, scrolled to column 100. Four rows and four columns are in view. */
function mountWide(orca, spanAt?) {
  const bounds = (row, column) => ({ x: 100 * (column - 100), y: 20 * (row + 1), width: 100, height: 20 })
  const cell = (row, column) => ({ name: `${row},${column}`, bounds: bounds(row, column) })
  const table = { rows: 50, columns: 5000, cell, spanAt, activeCell: { row: 2, column: 100 } }
  const { root } = mount({ role: 'grid', table, selection: { get: [] } }, {}, { orca })
  return { root, active: fetchCell(root, 2, 100) }
}

/** Orca 43 asks this just before it counts the columns and fetches a whole row. */
const askAsOrca43 = (cell) => [positionOfCell(cell), positionOfCell(cell)]
const inView = ['2,100', '2,101', '2,102', '2,103']
const firstOfRow = (table) => namesOf([0, 1, 2, 3].map((column) => fetchCell(table, 2, column)))

test('with no screen reader, a wide table answers truly to the questions by which Orca is known', () => {
  const { root, active } = mountWide(undefined)
  askAsOrca43(active)
  expect([
    countColumns(root),
    fetchCell(root, 2, 0).name(),
    tableNamedBy(active) === root,
    partAtPoint(root, { x: 1, y: 1 }),
  ]).toEqual([5000, '2,0', true, undefined])
})

test('Orca 43 is given only the columns in view as it reads a row, and the whole table afterwards', () => {
  const { root, active } = mountWide(43)
  askAsOrca43(active)
  expect([countColumns(root), firstOfRow(root)]).toEqual([4, inView])
  expect([countColumns(root), fetchCell(root, 2, 0).name()]).toEqual([5000, '2,0'])
})

test("questions that are seconds apart are not taken for Orca 43's", () => {
  const { root, active } = mountWide(43)
  askAsOrca43(active)
  advance(2000)
  expect(countColumns(root)).toBe(5000)
})

test('for Orca 48 a cell names a narrow table of the columns in view, inside a spreadsheet', () => {
  const { root, active } = mountWide(48)
  const narrow = tableNamedBy(active)
  expect([
    atkRoleNameOf(narrow.parent),
    attributesOf(narrow).colcount,
    countRows(narrow),
    firstOfRow(narrow),
  ]).toEqual(['document-spreadsheet', '5000', 50, inView])
  askAsOrca43(active)
  expect([countColumns(narrow) <= 64, countColumns(root)]).toEqual([true, 5000])
})

test("at the corners that Orca 48's review tries are the first and last cells in view", () => {
  const { root } = mountWide(48)
  expect(namesOf([partAtPoint(root, { x: 1, y: 1 }), partAtPoint(root, { x: 399, y: 99 })])).toEqual([
    '0,100',
    '3,103',
  ])
})

test('a merged cell at a corner gives the position of that corner', () => {
  const merged = { row: 2, column: 102, rows: 2, columns: 2 }
  const { root } = mountWide(48, (row, column) =>
    [2, 3].includes(row) && [102, 103].includes(column) ? merged : null,
  )
  const corner = partAtPoint(root, { x: 399, y: 99 })
  expect([corner.name(), spanOf(corner).rows, spanOf(corner).columns]).toEqual(['2,102', 1, 1])
})

test("Orca 43's review is counted no columns, once, so that it visits the children", () => {
  const { root } = mountWide(43)
  for (const y of [1, 99]) partAtPoint(root, { x: 0, y })
  expect([countColumns(root), countColumns(root)]).toEqual([0, 5000])
})
