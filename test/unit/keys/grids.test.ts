// The keys of grids, calendars and tree grids.
import { expect, test } from 'vitest'
import { action, keyed, valueIn } from './support'

/** A grid that reads as the active cell, and then whatever is selected. */
function showGrid({
  role = 'grid',
  rows = 12,
  columns = 4,
  disabled = [],
  merged,
  selects,
  isWrapped,
}: any = {}) {
  const s: any = { row: 0, column: 0, rows: [], columns: [], cells: [], calls: 0, opened: [] }
  const table = {
    rows,
    columns,
    cell(row, column) {
      s.calls++
      return {
        name: `${row},${column}`,
        states: { disabled: disabled.includes(`${row},${column}`) },
        bounds: { x: 0, y: 20 * row, width: 20, height: 20 },
        scrollTo: () => (s.revealed = `${row},${column}`),
        actions: selects ? undefined : action(() => s.opened.push(`${row},${column}`)),
      }
    },
    spanAt: (row, column) =>
      merged && row === 0 && [1, 2].includes(column) ? { row, column: 1, rows: 1, columns: 2 } : null,
    activeCell: () => s,
    setActiveCell: (row, column) => Object.assign(s, { row, column }),
    ...(selects === 'lines' && {
      selectedRows: () => s.rows,
      setSelectedRows: (rows) => Object.assign(s, { rows, columns: [] }),
      selectedColumns: () => s.columns,
      setSelectedColumns: (columns) => Object.assign(s, { rows: [], columns }),
    }),
  }
  const grid = {
    role,
    table,
    selection: selects === 'cells' ? valueIn(s, 'cells', { multiple: true }) : undefined,
  }
  const keys = keyed(
    isWrapped ? { role: 'document-spreadsheet', children: [grid], activeChild: 0 } : grid,
    () =>
      [
        `${s.row},${s.column}`,
        ...['rows', 'columns', 'cells'].filter((key) => s[key].length).map((key) => `${key} ${s[key]}`),
      ].join(' '),
  )
  return Object.assign(keys, { s })
}

test('a grid is walked, and stops at its edges', () => {
  const keys = showGrid()
  keys.expectSteps(
    ['Left Up', '0,0'],
    ['Right Down', '1,1'],
    ['End', '1,3'],
    ['Right', '1,3'],
    ['Home', '1,0'],
    ['PageDown', '5,0'],
    ['PageDown PageDown', '11,0'],
    ['PageUp', '7,0'],
    ['Primary+End', '11,3'],
    ['Primary+Home', '0,0'],
    ['Down Enter Space', '1,0'],
  )
  expect([keys.s.opened, keys.s.revealed]).toEqual([['1,0', '1,0'], '1,0'])
  expect(keys.passed).toEqual([])
  keys.isRightToLeft = true
  keys.expectSteps(['Left', '1,1'])
})

test('disabled cells are skipped, and a merged one is one step', () => {
  const keys = showGrid({ merged: true, disabled: ['1,3', '11,3', '2,0'] })
  keys.expectSteps(
    ['Right', '0,1'],
    ['Right', '0,3'],
    ['Down', '2,3'],
    ['Home', '2,1'],
    ['Primary+End', '11,2'],
  )
})

test('in a calendar the days run on from week to week', () => {
  const keys = showGrid({ role: 'calendar', rows: 5, columns: 7, disabled: ['0,0'] })
  keys.expectSteps(['End Right', '1,0'], ['Left', '0,6'], ['Down', '1,6'], ['Primary+Home Left', '0,1'])
})

test('a sheet in a wrapper costs a few cells for each key, and typing is left to the author', () => {
  const keys = showGrid({ rows: 2 ** 20, columns: 2 ** 14, isWrapped: true })
  keys.expectSteps(['Down', '1,0'], ['Primary+End', '1048575,16383'], ['Primary+Up x', '0,16383'])
  expect(keys.s.calls).toBeLessThan(200)
  expect(keys.passed).toEqual(['x'])
})

test('rows and columns are selected', () => {
  const keys = showGrid({ rows: 4, selects: 'lines' })
  keys.expectSteps(
    ['Down Shift+Space', '1,0 rows 1'],
    ['Shift+Down Shift+Down', '3,0 rows 1,2,3'],
    ['Shift+Down Shift+Up', '2,0 rows 1,2'],
    ['Space', '2,0 rows 1'],
    ['Primary+Space', '2,0 columns 0'],
    ['Shift+Right', '2,1 columns 0,1'],
    ['Primary+a', '2,1 rows 0,1,2,3'],
  )
})

test('cells are selected', () => {
  const keys = showGrid({ rows: 2, columns: 3, selects: 'cells', disabled: ['1,2'] })
  keys.expectSteps(
    ['Space', '0,0 cells 0'],
    ['Shift+Right Shift+Down', '1,1 cells 0,1,3,4'],
    ['Primary+Space', '1,1 cells 1,4'],
    ['Primary+a', '1,1 cells 0,1,2,3,4'],
  )
})

test('a tree grid expands before it moves, and a check box in a cell has Space', () => {
  const s = { row: 0, column: 0, isOpen: false, isChecked: false }
  const cells = [
    { states: { expanded: () => s.isOpen }, actions: action(() => (s.isOpen = !s.isOpen), 'toggle') },
    { role: 'checkbox', actions: action(() => (s.isChecked = true)) },
  ]
  const table = {
    rows: 1,
    columns: 2,
    cell: (_, column) => cells[column],
    activeCell: () => s,
    setActiveCell: (_, column) => (s.column = column),
  }
  const keys = keyed({ role: 'treegrid', table }, () => [s.column, s.isOpen, s.isChecked])
  keys.expectSteps(
    ['Right', [0, true, false]],
    ['Right Space', [1, true, true]],
    ['Left Left', [0, false, true]],
  )
})
