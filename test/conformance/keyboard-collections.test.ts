// Real keys in lists, grids and trees. test/unit/keys has each pattern's rules.
import { expect, onTestFinished, test } from 'vitest'
import { useKeys, useLayout } from './keyboard-support'

const { current, run, py, expectSteps, readAfter, takePassed } = useKeys()

/** The list reads as the active index, and then the selected ones. */
const showList = (names, { multiple = false, active = 0 } = {}) =>
  run(
    (names, multiple, active) => {
      globalThis.s = { active, selected: [], opened: [], revealed: [] }
      const children = partsOf('option', names, (name, index) => ({
        bounds: { x: 0, y: 20 * index, width: 400, height: 20 },
        actions: action(() => s.opened.push(name)),
        scrollTo: (place) => s.revealed.push([name, place]),
      }))
      const selection = valueIn(s, 'selected', { multiple })
      watch(keyed({ role: 'listbox', children, selection, ...activeIn(s) }), () => [s.active, ...s.selected])
    },
    names,
    multiple,
    active,
  )

test('a single selection follows the arrows, past disabled and hidden options, and does not wrap', async () => {
  await showList(['-a', 'b', '-c', '~d', 'e', 'f', '-g'], { active: -1 })
  await py`find('Keyed')`
  await expectSteps(
    ['Down', [1, 1]],
    ['Down', [4, 4]],
    ['End', [5, 5]],
    ['Down', [5, 5]],
    ['Up', [4, 4]],
    ['Home', [1, 1]],
    ['Up', [1, 1]],
    ['ctrl+Down', [4, 1]],
    ['space Return', [4, 4]],
  )
  expect(await run(() => [s.opened, s.revealed.slice(0, 2), s.revealed.length])).toEqual([
    ['e'],
    [
      ['b', 'anywhere'],
      ['e', 'anywhere'],
    ],
    6,
  ])
  expect(await takePassed()).toEqual([])
  expect(await py`[e[4] for e in take_events('object:active-descendant-changed')]`).toEqual([...'befebe'])
})

test('a page is one row fewer than fit', async () => {
  await showList([...'abcdefghij'])
  await expectSteps(['Next', [4, 4]], ['Next Next', [9, 9]], ['Prior', [5, 5]])
})

test('in a scrolled window, a page is what the window shows', async () => {
  await run(() => {
    const s = { active: 0 }
    const at = (index) => ({ role: 'option', bounds: { x: 0, y: 20 * index, width: 9, height: 20 } })
    const list = keyed({ role: 'listbox', children: { count: 100, at }, ...activeIn(s) })
    list.setSizeRequest(100, 2000)
    watch(new Gtk.ScrolledWindow({ heightRequest: 200, child: list }), () => s.active)
    list.grabFocus()
  })
  await expectSteps(['Next', 9])
})

test('several are selected with Space, Shift and Primary+A', async () => {
  await showList(['a', 'b', '-c', 'd', 'e', 'f'], { multiple: true })
  await expectSteps(
    ['Down', [1]],
    ['space', [1, 1]],
    ['shift+Down', [3, 1, 3]],
    ['space', [3, 1]],
    ['shift+Up', [1]],
    ['space Down Down shift+space', [4, 1, 3, 4]],
    ['ctrl+shift+End', [5, 1, 3, 4, 5]],
    ['ctrl+a', [5, 0, 1, 3, 4, 5]],
  )
  await run(() => void Object.assign(s, { active: 3, selected: [] }))
  await expectSteps(['ctrl+shift+Home', [0, 0, 1, 3]])
})

test('type-ahead takes capitals, spaces and the keys of other scripts', async () => {
  await showList(['Bern', 'иней', 'йод', 'กา', 'นา', 'กิน', 'นิด', 'New Delhi', 'New York'])
  // Escape ends a word, as a pause does.
  await expectSteps(['N e w space y Escape', [8, 8]])
  onTestFinished(() => useLayout(current.desktop, 'us'))
  await useLayout(current.desktop, 'us,ru,th')
  await expectSteps(['Cyrillic_shorti', [2, 2]], ['Escape Thai_nonu Thai_sarai', [6, 6]])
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

test('a tree opens, is walked and closes, and clients hear of it', async () => {
  await run(() => {
    const s = { active: 0, isOpen: false }
    const item = (name, level) => ({ role: 'treeitem', key: name, name, attributes: { level } })
    const fruit = {
      ...item('Fruit', 1),
      states: { expanded: () => s.isOpen },
      actions: action(() => (s.isOpen = !s.isOpen), 'toggle'),
    }
    const children = () => [fruit, ...(s.isOpen ? [item('Apple', 2)] : []), item('Rice', 1)]
    watch(keyed({ role: 'tree', children, ...activeIn(s) }), () => children()[s.active].name)
  })
  await py`states(find('Fruit'))`
  await expectSteps(['Right Right', 'Apple'], ['Left Left Down', 'Rice'])
  expect(await py`[e[1:3] for e in take_events('object:state-changed:expanded')]`).toEqual([
    ['Fruit', 1],
    ['Fruit', 0],
  ])
})
