// Widgets with every key of a description, whose state is changed at random and whose functions sometimes fail.
exports.createWidgets = function (Gtk, api, random) {
  const pick = (choices) => choices[random(choices.length)]
  const nonsense = [undefined, null, -1, NaN, 2 ** 40, 'text', {}, [null], () => 1, Symbol('s')]
  const hasBridge = Gtk.getMajorVersion() === 3
  const pieces = ['word ', '😀', '\n', '\r\n', '\u2028', 'e\u0301', '\0', '\ud800', 'link', 'שלום ', '. ']

  const unreliable = (action) =>
    function (...args) {
      if (!this.isFaulty || random(5) > 0) return action.apply(this, args)
      if (random(2) === 0) throw new Error('A planned failure')
      return pick(nonsense)
    }
  const field = (key) =>
    unreliable(function () {
      return this.m[key]
    })
  const steadyField = (key) =>
    function () {
      if (this.isFaulty && this.m.isFailing) throw new Error('A planned failure')
      return this.m[key]
    }
  // ATK's bridge counts a selection, then uses each child unchecked, so there it must hold still within a call.
  const selectionField = hasBridge ? steadyField : field
  const setter = (key, convert = (value) => value) =>
    unreliable(function (...args) {
      this.m[key] = convert(...args)
    })

  const common = {
    description: 'soak',
    name: field('name'),
    tooltip: field('tooltip'),
    locale() {
      return this.isKeeper ? 'keeper' : null
    },
    states: field('states'),
    attributes: field('attributes'),
    bounds: field('bounds'),
    setBounds: setter('bounds', (bounds) => ({ ...bounds, x: bounds.x % 50, y: bounds.y % 50 })),
    scrollTo: setter('scrolled'),
    actions: [
      {
        name: 'click',
        keys: { shortcut: 'F1' },
        run: unreliable(function () {
          mutate(this)
        }),
      },
    ],
  }
  const value = {
    get: field('level'),
    set: setter('level'),
    text: unreliable(String),
    ranges: [{ min: 0, max: 50, name: 'low' }],
  }
  const selection = {
    multiple: true,
    get: selectionField('selected'),
    set: setter('selected', (indexes) => indexes.slice(0, 9)),
  }
  const text = {
    get: field('text'),
    replace: unreliable(function (start, end, inserted) {
      if (!this.isKeeper)
        this.m.text = (this.m.text.slice(0, start) + inserted + this.m.text.slice(end)).slice(0, 400)
    }),
    password: field('password'),
    caret: field('index'),
    setCaret: setter('index'),
    selections: field('ranges'),
    setSelections: setter('ranges', (ranges) => ranges.slice(0, 4)),
    spans: unreliable(function () {
      return this.m.ranges.map((range) => ({ ...range, attributes: { weight: 700 } }))
    }),
    layout() {
      return (this.layout ??= this.createPangoLayout('A layout that lags behind its text'))
    },
    scrollTo: setter('scrolled'),
  }
  const links = unreliable(function () {
    return [...this.m.text.matchAll(/link/g)].map(({ index }) => ({
      start: index,
      end: index + 4,
      uri: 'about:',
      activate() {},
    }))
  })
  const item = (key) => ({
    ...common,
    role: 'option',
    key,
    value,
    text,
    relations: {
      labelledBy() {
        return this
      },
    },
  })
  const table = {
    rows: field('rows'),
    columns: field('columns'),
    cell: unreliable((row, column) => (column % 2 ? `${row},${column}` : { ...common, text })),
    spanAt: unreliable((row, column) =>
      row < 2 && column < 2 ? { row: 0, column: 0, rows: 2, columns: 2 } : null,
    ),
    cellAt: unreliable((x, y) => ({ row: Math.floor(y / 9), column: Math.floor(x / 9) })),
    rowHeader: unreliable(String),
    columnHeader: unreliable(String),
    rowDescription: unreliable(String),
    caption: field('name'),
    summary: 'Summary',
    activeCell: field('cell'),
    setActiveCell: setter('cell', (row, column) => ({ row, column })),
    selectedRows: field('selected'),
    setSelectedRows: setter('selected'),
    selectedColumns: [],
    sort: { get: field('order'), set: setter('order') },
  }
  const focus = { activeChild: field('index'), setActiveChild: setter('index'), selection }
  const listed = unreliable(function () {
    return this.m.keys.map(item)
  })

  const popupOf = (role) => ({
    get: unreliable(function () {
      return this.m.opened === role ? { role, ...focus, children: listed } : undefined
    }),
    open: setter('opened', () => role),
    close: setter('opened', () => undefined),
  })
  const contextMenu = popupOf('menu')

  // More than are made at once, but for when the count is small.
  const shapes = unreliable(function () {
    return Array.from({ length: Math.min(this.m.rows, 300) }, (_, index) => ({
      role: 'img',
      id: this.m.keys[index] ?? `shape ${index}`,
      name: this.m.name,
      bounds: { ...this.m.bounds, x: 3 * index },
      relations: { flowTo: this.m.rows > 9 ? 'shape 9' : [] },
    }))
  })
  const chart = {
    series: field('keys'),
    count: field('rows'),
    point: unreliable(function (series, index) {
      return { label: this.m.name, value: index % 5 ? index * this.m.level : null, bounds: this.m.bounds }
    }),
    activePoint: unreliable(function () {
      return { series: this.m.cell.column, index: this.m.cell.row }
    }),
    setActivePoint: setter('cell', (column, row) => ({ row, column })),
  }

  const descriptions = [
    { role: 'slider', value, image: { description: field('name') }, window: { active: field('password') } },
    {
      role: 'textbox',
      text: { ...text, links },
      popup: popupOf('listbox'),
      document: { page: field('index'), attributes: field('attributes'), status: field('status') },
    },
    { role: 'listbox', ...focus, children: listed, contextMenu },
    {
      role: 'list',
      ...focus,
      children: {
        count: selectionField('rows'),
        at: unreliable(function (index) {
          return item(this.m.keys[index] ?? index)
        }),
      },
    },
    { role: 'grid', table, contextMenu },
    { role: 'group', ...focus, children: listed, popup: popupOf('dialog') },
    { role: 'combobox', text, popup: popupOf('listbox'), contextMenu },
    { role: 'treegrid', table },
    {
      role: 'canvas',
      ...focus,
      children: shapes,
      navigation: 'spatial',
      moveChild: setter('moved'),
      contextMenu,
    },
    { role: 'chart', chart, contextMenu },
  ]
  const classes = descriptions.map((description) => {
    class Soaked extends (description.role === 'group' ? Gtk.Box : Gtk.DrawingArea) {}
    api.makeAccessible(Soaked, { ...common, keyboard: 'contextMenu' in description, ...description })
    return Soaked
  })

  const makers = {
    name: () => pick(pieces),
    states: () => ({
      checked: pick([true, false, 'mixed']),
      disabled: random(9) === 0,
      expanded: pick([true, false, null]),
      current: pick([true, 'page', null]),
      modal: random(9) === 0,
    }),
    attributes: () => ({ level: random(4) + 1 }),
    bounds: () => ({ x: random(20), y: random(20), width: random(90), height: random(30) }),
    isFailing: () => random(4) === 0,
    level: () => random(101),
    text: () => Array.from({ length: random(20) }, () => pick(pieces)).join(''),
    password: () => random(9) === 0,
    index: () => random(12) - 1,
    ranges: () => [{ start: random(9), end: random(40) }],
    selected: () => [random(5)],
    keys: () => [...new Set(Array.from({ length: random(7) }, () => `key ${random(9)}`))],
    // The largest is just too many to select at once, which would take these heavy parts many seconds.
    rows: () => pick([0, 1, 5, 6, 30, 3000, 1_048_577]),
    columns: () => pick([0, 3, 4, 4, 16_384]),
    cell: () => ({ row: random(6), column: random(6) }),
    tooltip: () => pick([null, ...pieces]),
    opened: () => pick([undefined, 'menu', 'listbox', 'dialog']),
    order: () => pick([null, { column: random(5), direction: pick(['ascending', 'descending']) }]),
    status: () => pick(['loading', 'loaded', 'stopped']),
  }

  function mutate(widget) {
    if (widget.isKeeper) return
    const key = pick(Object.keys(makers))
    widget.m[key] = makers[key]()
    // Sometimes the author forgets.
    const way = random(9)
    if (way > 4) api.changed(widget)
    else if (way > 0) widget.queueDraw()
  }

  function create(kind = random(classes.length), isKeeper = false) {
    const m = Object.fromEntries(Object.entries(makers).map(([key, make]) => [key, make()]))
    if (isKeeper) Object.assign(m, { text: 'one link', password: false, rows: 4, columns: 4 })
    const widget = new classes[kind]({ widthRequest: 100, heightRequest: 30 })
    if (widget instanceof Gtk.Box) api.append(widget, new Gtk.Label({ label: 'stock' }))
    widget['setFocusable' in widget ? 'setFocusable' : 'setCanFocus'](true)
    return Object.assign(widget, { m, isKeeper, isFaulty: !isKeeper && random(3) === 0 })
  }

  return { kinds: classes.length, create, mutate, createKeepers: () => [create(1, true), create(4, true)] }
}
