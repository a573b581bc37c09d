// What clients get of a tree grid's hierarchy, of widgets in cells, and of a table's order.
import { expect, test } from 'vitest'
import { explain } from '../../../lib/common/rules'
import { atkRoleNameOf, attributesOf, descriptionOf } from '../../../lib/description/queries/accessible'
import { actionCount, actionName, runAction } from '../../../lib/description/queries/action'
import { fetchCell, headerOf } from '../../../lib/description/queries/table'
import { checkDescription } from '../../../lib/description/schema/checks'
import { advance, mount, relatedNames, statesOf } from '../harness'

function showGrid(table, { role = 'grid', orca, widget = {} }: any = {}) {
  const s = { active: { row: 0, column: 0 }, ...widget }
  const description = {
    role,
    name: 'Grid',
    table: {
      rows: 2,
      columns: 2,
      cell: (row, column) => `R${row}C${column}`,
      columnHeader: (column) => ['Name', 'Size'][column],
      activeCell: () => s.active,
      setActiveCell: (row, column) => void (s.active = { row, column }),
      ...table,
    },
  }
  const grid = mount(description, s, { orca })
  const cell = (row, column) => fetchCell(grid.root, row, column)!
  return { ...grid, cell, header: (column) => headerOf(grid.root, 'column', column)! }
}

function showTreeGrid(rows: number, levelAt: (row) => number | undefined, orca?) {
  const asked = { count: 0 }
  const cell = (row, column) => {
    asked.count++
    return { name: `R${row}C${column}`, attributes: column === 1 ? { level: levelAt(row) } : undefined }
  }
  return { ...showGrid({ rows, cell }, { role: 'treegrid', orca }), asked }
}

test("a tree grid's rows get parents and positions, in the column that has the levels", () => {
  const { root, cell } = showTreeGrid(5, (row) => [1, 2, 3, 2, undefined][row])
  expect(relatedNames(root)).toEqual({ nodeParentOf: ['R0C1', 'R4C1'] })
  expect(relatedNames(cell(0, 1))).toEqual({ nodeChildOf: ['Grid'], nodeParentOf: ['R1C1', 'R3C1'] })
  expect(relatedNames(cell(2, 1))).toEqual({ nodeChildOf: ['R1C1'] })
  expect(attributesOf(cell(3, 1))).toMatchObject({ level: '2', posinset: '2', setsize: '2' })
  expect(attributesOf(cell(4, 1))).toMatchObject({ level: '1', posinset: '2', setsize: '2' })
  expect([relatedNames(cell(2, 0)), attributesOf(cell(2, 0)).level]).toEqual([{}, undefined])
})

test('the cost of a row does not grow with the tree grid', () => {
  const costs = [10_000, 100_000].map((rows) => {
    const { cell, asked } = showTreeGrid(rows, (row) => (row % 10 ? 2 : 1))
    expect(relatedNames(cell(rows - 3, 1))).toEqual({ nodeChildOf: [`R${rows - 10}C1`] })
    return asked.count
  })
  expect(costs[1]).toBe(costs[0])
})

test('the first of 100,000 children names no real parent to Orca, which would count them all', () => {
  const parents = (orca) => {
    const { cell } = showTreeGrid(100_001, (row) => (row ? 2 : 1), orca)
    return [1, 2].flatMap((row) => relatedNames(cell(row, 1)).nodeChildOf)
  }
  expect(parents(undefined)).toEqual(['R0C1', 'R0C1'])
  expect(parents(48)).toEqual([undefined, 'R0C1'])
})

const actionsNamed = (names) => names.map((name) => ({ name, run() {} }))

test.each([
  [{ states: { expanded: false } }, ['toggle'], ['expand or contract']],
  [{}, ['toggle'], ['activate']],
  [{ role: 'button', states: { pressed: true } }, ['toggle'], ['activate']],
  [{ role: 'switch', states: { checked: true } }, ['toggle'], ['activate']],
  [{ role: 'checkbox' }, ['click'], ['toggle']],
  [{ states: { checked: true } }, ['edit', 'click'], ['edit', 'toggle']],
  [{ states: { checked: true } }, [], ['toggle']],
  [{ states: { checked: true, expanded: true } }, ['toggle', 'check'], ['expand or contract', 'toggle']],
])('for Orca, the cell %j with the actions %j has %j', (part, names, expected) => {
  const namesFor = (orca) => {
    const cell = showGrid({ cell: () => ({ ...part, actions: actionsNamed(names) }) }, { orca }).cell(0, 0)
    return Array.from({ length: actionCount(cell) }, (_, index) => actionName(cell, index))
  }
  expect(namesFor(43)).toEqual(expected)
  expect(namesFor(undefined).slice(0, names.length)).toEqual(names)
})

test.each([
  [43, ['checked']],
  [48, []],
])('with Orca %i, checking a cell that expands announces %j', (orca, expected) => {
  const states = { expanded: false, checked: false }
  const grid = showGrid({ cell: () => ({ states: { ...states } }) }, { role: 'treegrid', orca })
  grid.focus()
  states.checked = true
  grid.changed()
  expect(grid.takeAnnouncements()).toEqual(expected)
})

test.each([
  [{ role: 'link' }, 'table-cell', 'link'],
  [{ role: 'button', description: 'Opens it' }, 'table-cell', 'Opens it. button'],
  [{ role: 'checkbox' }, 'table-cell', undefined],
  [{ role: 'button', states: { pressed: false } }, 'toggle-button', 'R1C0, Size'],
  [{ role: 'textbox', name: 'Size' }, 'entry', 'R1C0'],
  [{ role: 'slider' }, 'slider', 'R1C0, Size'],
])('the active cell %j is a %s, described as %j', (part, role, description) => {
  const table = { cell: (row, column) => (column ? part : `R${row}C0`) }
  const cell = showGrid(table, { widget: { active: { row: 1, column: 1 } } }).cell(1, 1)
  expect([atkRoleNameOf(cell), descriptionOf(cell)]).toEqual([role, description])
  if (role === 'table-cell') expect(attributesOf(cell)['xml-roles']).toBe(part.role)
  expect(statesOf(cell)).toContain('transient')
})

test('a grid with no headers leaves its widgets as they are', () => {
  const cell = showGrid({ cell: () => ({ role: 'link' }), columnHeader: undefined }).cell(0, 1)
  expect([atkRoleNameOf(cell), descriptionOf(cell)]).toEqual(['link', undefined])
})

test("a password in a row's first cell is not given as the row's name", () => {
  const secret = { role: 'textbox', text: { get: 'hunter2', password: true } }
  const table = { cell: (_, column) => (column ? { role: 'slider' } : secret) }
  expect(descriptionOf(showGrid(table, { widget: { active: { row: 0, column: 1 } } }).cell(0, 1))).toBe(
    'Size',
  )
})

test('a nameless cell lists its parts for the Orcas that would be silent', () => {
  const cell = () => ({ children: ['Copy', 'Cut'].map((name) => ({ role: 'button', name })) })
  const described = (orca) => descriptionOf(showGrid({ cell }, { orca }).cell(0, 0))
  expect([43, 48].map(described)).toEqual([undefined, 'Copy, Cut'])
})

test.each([
  [43, [undefined, 'Two']],
  [48, ['Two', undefined]],
])(
  'for Orca %i, a row that the focus has just entered has its header in the descriptions %j',
  (orca, expected) => {
    const widget = { active: { row: 0, column: 1 } }
    const grid = showGrid({ rowHeader: (row) => ['One', 'Two'][row] }, { orca, widget })
    const described = (row) => [0, 1].map((column) => descriptionOf(grid.cell(row, column)))
    grid.focus()
    grid.press('Down')
    expect([described(0), described(1)]).toEqual([[undefined, undefined], expected])
    expect(statesOf(grid.cell(1, 0))).toContain('transient')
    grid.press('Left')
    expect(described(1)).toEqual([undefined, undefined])
  },
)

test('a cell that turns into a text box, and back, takes the focus afresh each time', () => {
  function role(this: any) {
    return this.isEditing ? 'textbox' : 'gridcell'
  }
  const cell = { role, name: 'Tea', text: { get: 'Tea', replace() {} } }
  const grid = showGrid({ cell: () => cell })
  grid.focus()
  for (const isEditing of [true, false])
    expect(grid.eventsAfter({ isEditing }, 'state-changed:focused').map(([, , on]) => on)).toEqual([true])
})

test.each([43, 48] as const)('Orca %i is told once that a mixed cell has been cleared', (orca) => {
  const states: any = { expanded: false, checked: 'mixed' }
  const grid = showGrid({ cell: () => ({ states: { ...states } }) }, { role: 'treegrid', orca })
  grid.focus()
  states.checked = false
  grid.changed()
  expect(grid.takeAnnouncements()).toEqual(['not checked'])
})

const sort = {
  get(this: any) {
    return this.order
  },
  set(this: any, order) {
    this.order = order
  },
}
const showSorted = (orca?) => showGrid({ sort }, { orca })

test('a client focuses a header, and sorts by its default action', () => {
  const grid = showSorted()
  const [name, size] = [grid.header(0), grid.header(1)]
  expect(grid.root.tree.focus(size)).toBe(true)
  expect(grid.widget.active).toEqual({ row: -1, column: 1 })
  expect(statesOf(size)).toEqual(expect.arrayContaining(['focusable', 'focused']))
  expect([actionName(size, 0), runAction(size, 0)]).toEqual(['sort', true])
  expect([name, size].map((header) => attributesOf(header).sort)).toEqual([undefined, 'ascending'])
  grid.takeEvents()
  runAction(name, 0)
  expect(grid.takeEvents('attributes')).toEqual([
    ['attributes-changed:sort', 'Name', 'ascending'],
    ['attributes-changed:sort', 'Size', ''],
  ])
})

test('a read-only order is sent, but its header has no action and no focus', () => {
  const grid = showGrid({ sort: { get: { column: 0, direction: 'descending' } } })
  const header = grid.header(0)
  expect([attributesOf(header).sort, actionCount(header), grid.root.tree.focus(header)]).toEqual([
    'descending',
    0,
    false,
  ])
})

test.each([
  [43, [['property-change:description', 'Name', 'sorted ascending']], []],
  [48, [], ['sorted ascending']],
])('Orca %i is told once of a sort at the focused header', (orca, events, announcements) => {
  const grid = showSorted(orca)
  grid.focus()
  grid.press('Up Enter')
  grid.tableChanged({ type: 'rows-reordered' })
  advance(1)
  expect([grid.takeEvents('property-change:description'), grid.takeAnnouncements()]).toEqual([
    events,
    announcements,
  ])
  expect(grid.header(0)).toBe(grid.root.tree.focused)
})

test('a sort from elsewhere is announced with its column, unless the focus goes there or is outside', () => {
  const grid = showSorted(48)
  const announced = (fields) => (grid.changed(fields), advance(1), grid.takeAnnouncements())
  expect(announced({ order: { column: 0, direction: 'ascending' } })).toEqual([])
  grid.focus()
  expect(announced({ order: { column: 1, direction: 'descending' } })).toEqual(['Size, sorted descending'])
  expect(announced({ order: { column: 0, direction: 'ascending' }, active: { row: -1, column: 0 } })).toEqual(
    [],
  )
})

test('a sort with no headers is refused', () => {
  const table = { rows: 1, columns: 1, cell: () => '', sort: { get: () => undefined } }
  expect(explain('', checkDescription({ role: 'grid', table })!)).toContain('no table.columnHeader')
})
