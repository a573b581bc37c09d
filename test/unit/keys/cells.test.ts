// The keys of a grid's headers, of what is inside its cells, and of a tree grid's hierarchy.
import { expect, test } from 'vitest'
import { takeFaults } from '../harness'
import { action, activeIn, keyed, valueIn } from './support'

const activeCellIn = (s) => ({
  activeCell: () => s,
  setActiveCell: (row, column) => void Object.assign(s, { row, column }),
})

/** A sortable grid that reads as the active cell, and then its order and whatever is selected. */
function showSortable({ rows = 3, headers = ['A', 'B', 'C'], selects, isFixed }: any = {}) {
  const s: any = { row: 0, column: 0, rows: [], columns: [], cells: [] }
  const data = Array.from({ length: rows }, () => headers)
  const table = {
    rows,
    columns: headers.length,
    // Row -1 would throw, and the fault would fail the test.
    cell: (row, column) => `${data[row][column]}`,
    columnHeader: (column) =>
      headers[column] && { name: headers[column], states: { disabled: headers[column][0] === '-' } },
    ...activeCellIn(s),
    sort: isFixed ? { get: () => s.order } : valueIn(s, 'order'),
    ...(selects === 'lines' && {
      selectedRows: () => s.rows,
      setSelectedRows: (rows) => void (s.rows = rows),
      selectedColumns: () => s.columns,
      setSelectedColumns: (columns) => void (s.columns = columns),
    }),
  }
  const selection = selects === 'cells' ? valueIn(s, 'cells', { multiple: true }) : undefined
  return keyed({ role: 'grid', table, selection }, () =>
    [
      `${s.row},${s.column}`,
      ...(s.order ? [`${s.order.direction} ${s.order.column}`] : []),
      ...['rows', 'columns', 'cells'].filter((key) => s[key].length).map((key) => `${key} ${s[key]}`),
    ].join(' '),
  )
}

test('Up reaches the headers, which sort ascending and then each way in turn', () => {
  const keys = showSortable()
  keys.expectSteps(
    ['Right PageUp Primary+Up Shift+Up', '0,1'],
    ['Up', '-1,1'],
    ['Up PageUp Primary+Up', '-1,1'],
    ['Enter', '-1,1 ascending 1'],
    ['Space', '-1,1 descending 1'],
    ['Enter Enter…', '-1,1 ascending 1'],
    ['End Right Enter', '-1,2 ascending 2'],
    ['Home Left', '-1,0 ascending 2'],
    ['Right Down', '0,1 ascending 2'],
    ['Up PageDown', '2,1 ascending 2'],
    ['Primary+Up Up Primary+Home', '0,0 ascending 2'],
  )
  expect(keys.passed).toEqual([])
})

test('without sort.set the headers are out of reach', () => {
  showSortable({ isFixed: true }).expectSteps(['Up', '0,0'])
})

test('a header that is missing or disabled is skipped', () => {
  showSortable({ headers: [null, 'B', '-C', null, 'E'] }).expectSteps(
    ['Up', '0,0'],
    ['Right Right Up', '0,2'],
    ['Left Up Right', '-1,4'],
    ['Left', '-1,1'],
    ['End Home', '-1,1'],
  )
})

test('an empty grid can still be sorted', () => {
  showSortable({ rows: 0, selects: 'lines' }).expectSteps(
    ['Down', '-1,0'],
    ['Down PageDown Primary+End Primary+Space Primary+a Right Enter', '-1,1 ascending 1'],
  )
})

test('on the headers, the selection keys select columns and never the row -1', () => {
  showSortable({ selects: 'lines' }).expectSteps(
    ['Up Shift+Space', '-1,0'],
    ['Primary+Space', '-1,0 columns 0'],
    ['Shift+Right', '-1,1 columns 0,1'],
    ['Shift+Down', '0,1 rows 0 columns 0,1'],
  )
  showSortable({ selects: 'cells' }).expectSteps(
    ['Up Shift+Space Shift+Right', '-1,1'],
    ['Primary+Space', '-1,1 cells 1,4,7'],
    ['Down Up Primary+a', '-1,1 cells 0,1,2,3,4,5,6,7,8'],
  )
})

test('in a grid of one column, Home and End go to the first and last row', () => {
  showSortable({ headers: ['A'] }).expectSteps(['End', '2,0'], ['Home', '0,0'])
})

/** A grid of three rows and two columns, whose middle left cell is the given one. */
function gridAround(s, cell: () => unknown, more = {}) {
  Object.assign(s, { row: 1, column: 0 })
  const at = (row, column) => (row === 1 && column === 0 ? cell() : 'plain')
  return { role: 'grid', table: { rows: 3, columns: 2, cell: at, ...activeCellIn(s) }, ...more }
}

const draftIn = (s) => ({
  keyboard: true,
  get: () => s.draft,
  replace: (start, end, text) => void (s.draft = s.draft.slice(0, start) + text + s.draft.slice(end)),
  caret: () => s.caret,
  setCaret: (caret) => void (s.caret = caret),
  selections: () => s.selections,
  setSelections: (selections) => void (s.selections = selections),
})

test.each(['the cell', 'a child'])('an edit in %s holds the arrows, and is kept or dropped', (where) => {
  const s: any = { name: 'Tea', selections: [] }
  const editor = {
    role: 'textbox',
    text: draftIn(s),
    actions: action(() => Object.assign(s, { name: s.draft, draft: undefined }), 'commit'),
    dismiss: () => void (s.draft = undefined),
  }
  const edit = action(() => Object.assign(s, { draft: s.name, caret: s.name.length, selections: [] }), 'edit')
  const editing = where === 'the cell' ? editor : { children: [editor], activeChild: 0 }
  const cell = () => (s.draft === undefined ? { name: s.name, actions: edit } : editing)
  const keys = keyed(gridAround(s, cell), () => [`${s.row},${s.column}`, s.name, s.draft])
  keys.expectSteps(
    ['F2 s', ['1,0', 'Tea', 'Teas']],
    ['Down Up PageDown Primary+Down Right Right', ['1,0', 'Tea', 'Teas']],
    ['Escape', ['1,0', 'Tea', undefined]],
    ['Enter Enter… s', ['1,0', 'Tea', 'Teas']],
    ['Enter Enter…', ['1,0', 'Teas', undefined]],
    ['O x', ['1,0', 'Teas', 'Ox']],
    ['F2', ['1,0', 'Ox', undefined]],
    ['Down', ['2,0', 'Ox', undefined]],
  )
  expect(keys.passed).toEqual([])
  keys.press('F2 x')
  expect(keys.passed).toEqual(['F2', 'x'])
})

test('a text box holds the arrows only if some key ends its edit', () => {
  const rowAfterDown = (more) => {
    const s: any = { draft: 'Tea', caret: 0, selections: [] }
    keyed(gridAround(s, () => ({ role: 'textbox', text: draftIn(s) }), more)).press('Down')
    return s.row
  }
  expect([{}, { dismiss() {} }, { keys: { Escape() {} } }].map(rowAfterDown)).toEqual([2, 1, 1])
})

test('the widgets in a cell are entered, walked round and left', () => {
  const s: any = { active: -1, pressed: [] }
  const button = (name) => ({ role: 'button', name, actions: action(() => s.pressed.push(name)) })
  const children = [{ role: 'label', name: 'Tools' }, button('Copy'), button('Cut'), button('Paste')]
  const grid = gridAround(s, () => ({ children, ...activeIn(s) }))
  const keys = keyed(grid, () => `${s.row},${s.column} ${s.active}`)
  keys.expectSteps(
    ['Right', '1,1 -1'],
    ['Left Enter', '1,0 1'],
    ['Right Down Space', '1,0 3'],
    ['Tab', '1,0 1'],
    ['Up Left Shift+Tab PageDown End', '1,0 1'],
    ['Escape', '1,0 -1'],
    ['F2 Enter', '1,0 1'],
    ['F2 Down', '2,0 -1'],
  )
  expect([s.pressed, keys.passed]).toEqual([['Paste', 'Copy'], []])
})

test('a cell whose widgets cannot be reached is told what it lacks', () => {
  keyed(gridAround({}, () => ({ children: [{ role: 'button', actions: action(() => {}) }] }))).press('Enter')
  expect(takeFaults()).toEqual([expect.stringContaining('needs activeChild and setActiveChild')])
})

/** A tree grid whose hierarchy is in the column `at`, and reads as its active cell. */
function showTreeGrid(levels: number[], { at = 0, more = {}, cell = (_row, _column) => ({}) } = {}) {
  const s = { row: 0, column: 0 }
  const describe = (row, column) => ({
    ...(column === at && { attributes: { level: levels[row] } }),
    ...cell(row, column),
  })
  const table = { rows: levels.length, columns: 4, cell: describe, ...activeCellIn(s) }
  return keyed({ role: 'treegrid', table, ...more }, () => `${s.row},${s.column}`)
}

test('in a tree grid Left goes on to the parent, and Primary+Home and End keep the column', () => {
  showTreeGrid([1, 2, 3, 3, 2, 3]).expectSteps(
    ['Right Primary+End', '5,1'],
    ['Left', '5,0'],
    ['Left', '4,0'],
    ['Left', '0,0'],
    ['Left', '0,0'],
    ['Down Down Down Left', '1,0'],
    ['End Primary+Home', '0,3'],
  )
})

test('Left reaches the columns before the hierarchy, and from there the parent', () => {
  showTreeGrid([1, 2, 2], { at: 1 }).expectSteps(['Right Down Down Left', '2,0'], ['Left', '0,0'])
})

test('Left finds a parent 100,000 rows away', () => {
  showTreeGrid([1, 1, ...Array(100_000).fill(2)]).expectSteps(['Primary+End Left', '1,0'])
})

test.each([
  [['toggle', 'check'], 'check', 'toggle', 'toggle'],
  [['toggle', 'expand or contract'], 'toggle', 'expand or contract', 'expand or contract'],
  [['collapse', 'expand', 'click'], 'click', 'expand', 'expand'],
  [['open', 'toggle', 'check'], 'check', 'toggle', 'open'],
])('a collapsed, checkable cell with %j: Space runs %s, Right %s and Enter %s', (names, ...expected) => {
  const ran: string[] = []
  const actions = names.flatMap((name) => action(() => ran.push(name), name))
  const cell = () => ({ states: { expanded: false, checked: false }, actions })
  showTreeGrid([1], { cell }).press('Space Right Enter')
  expect(ran).toEqual(expected)
})

test('a checkable cell that can only expand is told what it lacks', () => {
  const cell = () => ({ states: { expanded: false, checked: false }, actions: action(() => {}, 'toggle') })
  showTreeGrid([1], { cell }).press('Space')
  expect(takeFaults()).toEqual([expect.stringContaining('needs an action named "check"')])
})

test('with tabStops, Tab visits the widgets of the active row before it leaves', () => {
  const cell = (_, column) => (column % 2 ? { role: 'link', actions: action(() => {}) } : {})
  const keys = showTreeGrid([1, 2], { cell, more: { tabStops: true } })
  keys.expectSteps(['Tab', '0,1'], ['Tab Tab', '0,3'], ['Shift+Tab', '0,1'])
  expect(keys.passed).toEqual(['Tab'])
  showTreeGrid([1, 2], { cell }).expectSteps(['Tab', '0,0'])
})
