// Runs in the app: each pattern as GTK 3's own widget, and as a plain description.
const fruits = ['Apple', 'Banana', 'Cherry']
const branches = [
  ['Animals', 1],
  ['Cat', 2],
  ['Dog', 2],
  ['Plants', 1],
]

function build(objects) {
  const builder = Gtk.Builder.newFromString(`<interface>${objects}</interface>`, -1)
  return builder.getObject('subject')
}

function named(widget, name) {
  widget.getAccessible().setName(name)
  return widget
}

/** `rows` are arrays of strings. With `levels`, they nest. */
function treeView(name, headings, rows, levels) {
  const columns = headings.map(
    (title, at) => `<child><object class="GtkTreeViewColumn"><property name="title">${title}</property>
      <child><object class="GtkCellRendererText"/><attributes><attribute name="text">${at}</attribute></attributes></child>
    </object></child>`,
  )
  const view = build(`
    <object class="Gtk${levels ? 'Tree' : 'List'}Store" id="store">
      <columns>${'<column type="gchararray"/>'.repeat(headings.length)}</columns>
    </object>
    <object class="GtkTreeView" id="subject">
      <property name="model">store</property><property name="headers-visible">${headings.length > 1}</property>
      ${columns.join('')}
    </object>`)
  const { cFunction } = require('../../dist/gobject/functions')
  const [store, parents] = [view.getModel(), []]
  const insert = levels
    ? cFunction('Gtk', 'gtk_tree_store_append', 'void (GObject, pointer, pointer)')
    : cFunction('Gtk', 'gtk_list_store_append', 'void (GObject, pointer)')
  const set = cFunction(
    'Gtk',
    `gtk_${levels ? 'tree' : 'list'}_store_set`,
    'void (GObject, pointer, int, string, int)',
  )
  for (const [at, row] of rows.entries()) {
    const iter = new Int32Array(8)
    if (levels) insert(store, (parents[levels[at]] = iter), parents[levels[at] - 1] ?? null)
    else insert(store, iter)
    row.forEach((text, column) => set(store, iter, column, text, -1))
  }
  view.expandAll()
  view.setCursor(Gtk.TreePath.newFirst(), view.getColumn(0), false)
  return named(view, name)
}

const longRows = (length) => Array.from({ length }, (_, index) => [`Row ${index}`])

const stock = {
  list: () =>
    treeView(
      'Fruit',
      [''],
      fruits.map((fruit) => [fruit]),
    ),
  longList: () => treeView('Rows', [''], longRows(200)),
  tree: () =>
    treeView(
      'Life',
      [''],
      branches.map(([name]) => [name]),
      branches.map(([, level]) => level),
    ),
  table: () =>
    treeView(
      'Prices',
      ['Item', 'Cost'],
      fruits.map((fruit, row) => [fruit, `${row + 1}0`]),
    ),
  tabs() {
    const book = new Gtk.Notebook()
    for (const label of fruits) book.appendPage(new Gtk.Box(), new Gtk.Label({ label }))
    return book
  },
  radios() {
    const box = new Gtk.Box()
    let first = null
    for (const label of fruits) {
      const radio = Gtk.RadioButton.newWithLabelFromWidget(first, label)
      first ??= radio
      box.add(radio)
    }
    return new Gtk.Frame({ label: 'Fruit', child: box })
  },
  combo() {
    const combo = new Gtk.ComboBoxText()
    for (const fruit of fruits) combo.appendText(fruit)
    combo.setActive(0)
    return named(combo, 'Fruit')
  },
  calendar: () => named(new Gtk.Calendar({ year: 2026, month: 5, day: 10 }), 'June'),
  slider() {
    const scale = Gtk.Scale.newWithRange(Gtk.Orientation.HORIZONTAL, 0, 100, 5)
    scale.setValue(40)
    return named(scale, 'Volume')
  },
  entry: () => named(new Gtk.Entry({ text: 'Oslo' }), 'City'),
}
stock.nestedTree = stock.tree

/** The keys of a container whose active child is also its selected one. */
function chooser(state = { active: 0 }) {
  return { activeChild: () => state.active, setActiveChild: (index) => void (state.active = index) }
}

function selector() {
  const state = { active: 0, selected: [0] }
  return {
    ...chooser(state),
    selection: { get: () => state.selected, set: (to) => void (state.selected = to) },
  }
}

function cursor(at) {
  return { activeCell: () => at, setActiveCell: (row, column) => void (at = { row, column }) }
}

const parts = (role) => fruits.map((name) => ({ role, name }))
const branch = { states: { expanded: true }, actions: [{ name: 'toggle', run() {} }] }

const described = {
  list: () => ({ role: 'listbox', name: 'Fruit', children: parts('option'), ...selector() }),
  longList: () => ({
    role: 'listbox',
    name: 'Rows',
    children: { count: 200, at: (index) => ({ role: 'option', name: `Row ${index}` }) },
    ...selector(),
  }),
  tree: () => ({
    role: 'tree',
    name: 'Life',
    children: branches.map(([name, level], at) => ({
      role: 'treeitem',
      name,
      attributes: { level },
      ...(at === 0 && branch),
    })),
    ...selector(),
  }),
  nestedTree() {
    const [animals, cat, dog, plants] = branches.map(([name]) => ({ role: 'treeitem', name }))
    const children = [{ ...animals, ...branch, children: [cat, dog], ...chooser({ active: -1 }) }, plants]
    return { role: 'tree', name: 'Life', children, ...chooser() }
  },
  table: () => ({
    role: 'grid',
    name: 'Prices',
    table: {
      rows: 3,
      columns: 2,
      cell: (row, column) => [fruits[row], `${row + 1}0`][column],
      columnHeader: (column) => ['Item', 'Cost'][column],
      ...cursor({ row: 0, column: 0 }),
    },
  }),
  tabs: () => ({ role: 'tablist', children: parts('tab'), ...selector() }),
  radios() {
    const state = { active: 0 }
    const children = parts('radio').map((radio, at) => ({
      ...radio,
      states: { checked: () => state.active === at },
    }))
    return { role: 'radiogroup', name: 'Fruit', children, ...chooser(state) }
  },
  combo: () => ({
    role: 'combobox',
    name: 'Fruit',
    children: parts('option'),
    states: { expanded: false },
    ...chooser(),
  }),
  calendar: () => ({
    role: 'grid',
    name: 'June',
    table: {
      rows: 4,
      columns: 7,
      cell: (row, column) => String(7 * row + column + 1),
      columnHeader: (column) => 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ')[column],
      ...cursor({ row: 1, column: 2 }),
    },
  }),
  slider() {
    let level = 40
    return {
      role: 'slider',
      name: 'Volume',
      states: { orientation: 'horizontal' },
      value: { step: 5, get: () => level, set: (to) => void (level = to) },
    }
  },
  entry: () => ({
    role: 'textbox',
    name: 'City',
    text: { get: 'Oslo', caret: 4, selections: [{ start: 0, end: 4 }], replace() {} },
  }),
}

module.exports = { stock, described }
