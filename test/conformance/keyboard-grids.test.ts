import { expect, test } from 'vitest'
import { useKeys } from './keyboard-support'

const { run, expectSteps, readAfter, takePassed } = useKeys()

/** It reads as the active cell, and then whatever is selected. */
const showGrid = (options = {}) =>
  run(({ role = 'grid', rows = 12, columns = 4, disabled = [], merged, selects, isWrapped }) => {
    globalThis.s = { row: 0, column: 0, rows: [], columns: [], cells: [], calls: 0, opened: [] }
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
    watch(keyed(isWrapped ? { role: 'document-spreadsheet', children: [grid], activeChild: 0 } : grid), () =>
      [
        `${s.row},${s.column}`,
        ...['rows', 'columns', 'cells'].filter((key) => s[key].length).map((key) => `${key} ${s[key]}`),
      ].join(' '),
    )
  }, options)

test('a grid is walked, and stops at its edges', async () => {
  await showGrid()
  await expectSteps(
    ['Left Up', '0,0'],
    ['Right Down', '1,1'],
    ['End', '1,3'],
    ['Right', '1,3'],
    ['Home', '1,0'],
    ['Next', '5,0'],
    ['Next Next', '11,0'],
    ['Prior', '7,0'],
    ['ctrl+End', '11,3'],
    ['ctrl+Home', '0,0'],
    ['Down Return space', '1,0'],
  )
  expect(await run(() => [s.opened, s.revealed])).toEqual([['1,0', '1,0'], '1,0'])
  expect(await takePassed()).toEqual([])
  await run(() => w.setDirection(Gtk.TextDirection.RTL))
  await expectSteps(['Left', '1,1'])
})

test('disabled cells are skipped, and a merged one is one step', async () => {
  await showGrid({ merged: true, disabled: ['1,3', '11,3', '2,0'] })
  await expectSteps(
    ['Right', '0,1'],
    ['Right', '0,3'],
    ['Down', '2,3'],
    ['Home', '2,1'],
    ['ctrl+End', '11,2'],
  )
})

test('in a calendar the days run on from week to week', async () => {
  await showGrid({ role: 'calendar', rows: 5, columns: 7, disabled: ['0,0'] })
  await expectSteps(['End Right', '1,0'], ['Left', '0,6'], ['Down', '1,6'], ['ctrl+Home Left', '0,1'])
})

test('a sheet in a wrapper costs a few cells for each key, and typing is left to the author', async () => {
  await showGrid({ rows: 2 ** 20, columns: 2 ** 14, isWrapped: true })
  await expectSteps(['Down', '1,0'], ['ctrl+End', '1048575,16383'], ['ctrl+Up x', '0,16383'])
  expect(await run(() => s.calls)).toBeLessThan(200)
  expect(await takePassed()).toEqual(['x'])
})

test('rows and columns are selected', async () => {
  await showGrid({ rows: 4, selects: 'lines' })
  await expectSteps(
    ['Down shift+space', '1,0 rows 1'],
    ['shift+Down shift+Down', '3,0 rows 1,2,3'],
    ['shift+Down shift+Up', '2,0 rows 1,2'],
    ['space', '2,0 rows 1'],
    ['ctrl+space', '2,0 columns 0'],
    ['shift+Right', '2,1 columns 0,1'],
    ['ctrl+a', '2,1 rows 0,1,2,3'],
  )
})

test.each(['insert', 'sort', 'select', 'add'])(
  'a range goes on as in a GtkTreeView after the app has done: %s',
  async (change) => {
    await run(() => {
      const names = [...'hcfadbge']
      const store = new Gtk.ListStore()
      store.setColumnTypes([GObject.TYPE_STRING])
      names.forEach(() => store.append())
      const view = new Gtk.TreeView({ model: store, headersVisible: false, enableSearch: false })
      view.appendColumn(new Gtk.TreeViewColumn())
      const selection = view.getSelection()
      selection.setMode(Gtk.SelectionMode.MULTIPLE)
      const pathOf = (row) => Gtk.TreePath.newFromString(`${row}`)
      const selectedInView = () =>
        names.flatMap((_, row) => (selection.pathIsSelected(pathOf(row)) ? row : []))

      // The grid keeps its focus and selection by name, as an app does.
      const s = { active: 'c', selected: ['c'] }
      const table = {
        rows: () => names.length,
        columns: 1,
        cell: (row) => names[row],
        activeCell: () => ({ row: names.indexOf(s.active), column: 0 }),
        setActiveCell: (row) => void (s.active = names[row]),
        selectedRows: () => s.selected.map((name) => names.indexOf(name)).sort((a, b) => a - b),
        setSelectedRows: (rows) => void (s.selected = rows.map((row) => names[row])),
      }
      watch(
        keyed({ role: 'grid', table }),
        () => (view.isFocus() ? selectedInView() : table.selectedRows()),
        view,
      )
      view.setCursor(pathOf(1), null, false)
      globalThis.view = view
      const add = (row) => (s.selected.push(names[row]), selection.selectPath(pathOf(row)))
      globalThis.changes = {
        insert: () => ['x', 'y'].forEach((name) => (names.unshift(name), store.prepend())),
        sort() {
          const before = [...names]
          store.reorder(names.sort().map((name) => before.indexOf(name)))
        },
        select: () => ((s.selected = []), selection.unselectAll(), add(7)),
        add: () => add(6),
      }
    })
    async function inBoth(keys) {
      await run(() => void w.grabFocus())
      const [ours] = await readAfter(keys)
      await run(() => void view.grabFocus())
      const [stock] = await readAfter(keys)
      expect(ours).toEqual(stock)
      return ours
    }
    expect(await inBoth('shift+Down shift+Down')).toEqual([1, 2, 3])
    await run((change) => void changes[change](), change)
    expect((await inBoth('shift+Down')).length).toBeGreaterThan(1)
  },
)

test('cells are selected', async () => {
  await showGrid({ rows: 2, columns: 3, selects: 'cells', disabled: ['1,2'] })
  await expectSteps(
    ['space', '0,0 cells 0'],
    ['shift+Right shift+Down', '1,1 cells 0,1,3,4'],
    ['ctrl+space', '1,1 cells 1,4'],
    ['ctrl+a', '1,1 cells 0,1,2,3,4'],
  )
})

test('a tree grid expands before it moves, and a check box in a cell has Space', async () => {
  await run(() => {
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
    watch(keyed({ role: 'treegrid', table }), () => [s.column, s.isOpen, s.isChecked])
  })
  await expectSteps(
    ['Right', [0, true, false]],
    ['Right space', [1, true, true]],
    ['Left Left', [0, false, true]],
  )
})
