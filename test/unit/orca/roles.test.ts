// The roles that reach the bus as others, for the sake of Orca.
import { expect, test } from 'vitest'
import { atkRoleNameOf, attributesOf, descriptionOf } from '../../../lib/description/queries/accessible'
import { bringUpToDate, partAt } from '../../../lib/description/queries/children'
import { countColumns, countRows, fetchCell, selectedLines } from '../../../lib/description/queries/table'
import { tableNamedBy } from '../../../lib/description/queries/table-cell'
import { mount } from '../harness'

const rolesOf = (node) => [atkRoleNameOf(node), attributesOf(node)['xml-roles']]

const options = (count) => Array.from({ length: count }, (_, at) => ({ role: 'option', name: `Row ${at}` }))
const placeOf = (node) => `${attributesOf(node).posinset} of ${attributesOf(node).setsize}`

test.each([
  [43, 256, 'list-box', 'list-item'],
  [43, 257, 'table', 'table-cell'],
  [46, 257, 'table', 'table-cell'],
  [48, 256, 'list-box', 'list-item'],
  [48, 257, 'list', 'list-item'],
  [undefined, 257, 'list-box', 'list-item'],
] as const)('for Orca %s a list box of %i is a %s, with its true count', (orca, count, ofList, ofItem) => {
  const all = options(count)
  for (const children of [all, () => all, { count, at: (index) => all[index] }]) {
    const { root } = mount({ role: 'listbox', children }, {}, { orca })
    const last = partAt(root, count - 1)
    expect([root, last].map((node) => atkRoleNameOf(node))).toEqual([ofList, ofItem])
    expect([attributesOf(root).setsize, placeOf(last)]).toEqual([`${count}`, `${count} of ${count}`])
  }
})

test('separators and hidden options are not counted, and an option is counted within its group', () => {
  const [hidden, line] = [{ role: 'option', states: { hidden: true } }, { role: 'separator' }]
  const group = { role: 'group', children: [hidden, ...options(2)] }
  const children = [group, line, hidden, { role: 'option', name: 'Other' }]
  const { root, find } = mount({ role: 'listbox', children }, {}, { orca: 48 })
  expect([find('Row 1'), find('Other')].map(placeOf)).toEqual(['2 of 2', '1 of 1'])
  expect([...rolesOf(root), attributesOf(root).setsize]).toEqual(['list', 'listbox', '3'])
})

test('for Orca 43 a long list is a table of one column, and says what its author called it', () => {
  const w = { count: 100_000 }
  const children = { count: () => w.count, at: (index) => ({ role: 'option', name: `Row ${index}` }) }
  const { root, eventsAfter } = mount({ role: 'listbox', children, selection: { get: [7] } }, w, { orca: 43 })
  expect([root, bringUpToDate(partAt(root, 0))].map(rolesOf)).toEqual([
    ['table', 'listbox'],
    ['table-cell', 'option'],
  ])
  expect([
    countRows(root),
    countColumns(root),
    selectedLines(root, 'row'),
    fetchCell(root, 99_999, 0).name(),
    fetchCell(root, 0, 1),
  ]).toEqual([100_000, 1, [7], 'Row 99999', undefined])
  expect(eventsAfter({ count: 3 }, 'property-change:role')).toHaveLength(2)
  expect([root, partAt(root, 0)].map((node) => atkRoleNameOf(node))).toEqual(['list-box', 'list-item'])
})

test('a lazy list is a table also when a function gives its role', () => {
  const w = { role: 'listbox' }
  const { root, changed } = mount(
    { role: () => w.role, children: { count: 5000, at: () => ({ role: 'option' }) } },
    w,
    { orca: 43 },
  )
  expect([atkRoleNameOf(root), countRows(root)]).toEqual(['table', 5000])
  changed({ role: 'menu' })
  expect(atkRoleNameOf(root)).toBe('menu')
})

test('an option that can be checked does not become a cell, since Orca would leave out its state', () => {
  const at = () => ({ role: 'option', states: { checked: true } })
  expect(
    atkRoleNameOf(
      partAt(mount({ role: 'listbox', children: { count: 5000, at } }, {}, { orca: 43 }).root, 0),
    ),
  ).toBe('list-item')
})

test('a button that has the pressed state is a toggle button', () => {
  expect(atkRoleNameOf(mount({ role: 'button', states: { pressed: false } }).root)).toBe('toggle-button')
})

test("a combo box's options are menu items, as in GTK's own", () => {
  const { find } = mount({ role: 'combobox', children: [{ role: 'option', name: 'Red' }] })
  expect(rolesOf(find('Red'))).toEqual(['menu-item', 'option'])
})

test.each([
  [{ atspiVersion: 62 }, 'switch'],
  [{ atspiVersion: 56 }, 'toggle-button'],
  [{ atspiVersion: 62, orca: 48 }, 'toggle-button'],
] as const)('under %o a switch is a %s', (options, role) => {
  expect(rolesOf(mount({ role: 'switch' }, {}, options).root)).toEqual([role, 'switch'])
})

test.each([
  ['Mo Tu We Th Fr Sa Su', undefined, 'calendar'],
  ['S M T W T F S', undefined, 'calendar'],
  ['lun. mar. mer. jeu. ven. sam. dim.', 'fr_FR', 'calendar'],
  ['A B C D E F G', 'no such locale', 'table'],
  ['Mo We Tu Th Fr Sa Su', undefined, 'table'],
])('five rows under %s, in the locale %s, reach the bus as a %s', (headings, locale, role) => {
  const table = {
    rows: 5,
    columns: 7,
    cell: () => '1',
    columnHeader: (column) => headings.split(' ')[column],
  }
  expect(rolesOf(mount({ role: 'grid', locale, table }).root)).toEqual([role, 'grid'])
})

test("a calendar's active day is described by what Orca leaves out, and names no table", () => {
  const w = { month: 'May', active: { row: 0, column: 0 } }
  const table = {
    rows: 5,
    columns: 7,
    cell: (row, column) => `${7 * row + column + 1}`,
    columnHeader: (column) => 'Mon Tue Wed Thu Fri Sat Sun'.split(' ')[column],
    activeCell: () => w.active,
  }
  const { root, focus, changed } = mount({ role: 'grid', name: () => w.month, table }, w)
  focus()
  function describedAfter(row, column, month = 'May') {
    changed({ month, active: { row, column } })
    return descriptionOf(fetchCell(root, row, column))
  }
  expect([describedAfter(0, 1), describedAfter(1, 1), describedAfter(0, 2, 'June')]).toEqual([
    undefined,
    'Tue',
    'June',
  ])
  expect(tableNamedBy(fetchCell(root, 0, 2))).toBeUndefined()
})
