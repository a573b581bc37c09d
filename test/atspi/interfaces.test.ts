import { describe, expect, test } from 'vitest'
import { failureOf, useClient } from './support'

const { current, run, py, find, application } = useClient('gtk3')
const nameOf = async (node) => (await node)?.name()
const namesOf = async (nodes) => Promise.all((await nodes).map(nameOf))
const box = ({ x, y, width, height }) => [x, y, width, height]

test('desktops, applications and nodes', async () => {
  await run(() => {
    const [label, entry] = [new Gtk.Label({ label: 'Label' }), new Gtk.Entry({ sensitive: false })]
    label.setMnemonicWidget(entry)
    const states = { checked: 'mixed', required: true, invalid: true }
    show(label, entry, drawn({ role: 'switch', name: 'Power', description: 'Mains', id: 'power', states }))
  })
  const [power, label, app] = [await find('Power'), await find('Label'), await application()]
  expect(current.client.desktops).toHaveLength(1)
  expect((await current.client.desktop.children()).map(({ id }) => id)).toEqual([app.root.id])
  expect([app.toolkit, app.toolkitVersion]).toEqual(
    await py`a = application(); [a.toolkitName, a.toolkitVersion]`,
  )
  expect(
    await Promise.all([power.role(), power.description(), power.accessibleId(), power.indexInParent()]),
  ).toEqual(['switch', 'Mains', 'power', 2])
  expect(await power.states()).toEqual(expect.arrayContaining(['mixed', 'required', 'invalid', 'focusable']))
  expect([await power.localizedRole(), await power.locale()]).toEqual(
    await py`p = find('Power'); [p.getLocalizedRoleName(), p.get_object_locale()]`,
  )
  expect((await power.application()).id).toBe(app.root.id)
  const [entry] = (await label.relations()).labelFor
  expect([await entry.role(), await entry.states()]).toEqual([
    'textbox',
    expect.arrayContaining(['disabled']),
  ])
  expect(await namesOf((await entry.relations()).labelledBy)).toEqual(['Label'])
  const parent = await power.parent()
  expect([await namesOf(parent.children(2)), await parent.child(3)]).toEqual([['Power'], null])
})

test('a missing interface, a bad argument and a destroyed node are errors that leave the app quiet', async () => {
  await run(() => void show(new Gtk.Label({ label: 'Label' })))
  const label = await find('Label')
  expect(await failureOf(label.table.rowCount())).toMatchObject({
    code: 'unsupported',
    message: expect.stringContaining('no table interface'),
  })
  await expect(label.text.get(0.5, 2)).rejects.toThrow(RangeError)
  await expect(label.text.at(0, 'wrod')).rejects.toThrow(/did you mean "word"/)
  await run(async () => {
    shown.pop().destroy()
    await collect()
  })
  await expect.poll(() => label.states()).toContain('defunct')
})

test('Action', async () => {
  await run(() => {
    globalThis.log = []
    const action = (name) => ({ name, description: `Does ${name}`, run: () => log.push(name) })
    show(
      drawn({
        role: 'button',
        name: 'Go',
        actions: [action('click'), { ...action('hold'), localizedName: 'Halten' }],
      }),
    )
  })
  const { action } = await find('Go')
  expect((await action.list())[1]).toMatchObject({
    name: 'hold',
    localizedName: 'Halten',
    description: 'Does hold',
  })
  expect([await action.run(), await action.run('hold')]).toEqual([true, true])
  await expect(action.run('hodl')).rejects.toThrow(/did you mean "hold"/)
  await expect.poll(() => run(() => log)).toEqual(['click', 'hold'])
})

test('Component and Image', async () => {
  await run(() => {
    globalThis.log = []
    const part = {
      role: 'img',
      name: 'Part',
      bounds: { x: 10, y: 20, width: 30, height: 40 },
      image: { description: 'A cat', bounds: { x: 12, y: 22, width: 5, height: 6 } },
      layer: 'mdi',
      zOrder: 3,
      alpha: 0.5,
      setBounds: (bounds) => log.push(bounds),
      scrollTo: (place) => log.push(place),
    }
    show(new Gtk.Entry(), drawn({ role: 'group', name: 'Canvas', children: [part] }))
  })
  const [canvas, { component, image }] = [await find('Canvas'), await find('Part')]
  await py`part = find('Part'); until(lambda: 'showing' in states(part), 'the part')`
  const extents = await component.extents()
  expect([box(extents), box(await component.extents('screen')), box(await image.extents())]).toEqual(
    await py`c = part.queryComponent(); [c.getExtents(1), c.getExtents(0), part.queryImage().getImageExtents(1)]`,
  )
  const inside = { x: extents.x + 1, y: extents.y + 1 }
  expect([await component.contains(inside), await component.contains({ x: 0, y: 0 })]).toEqual([true, false])
  expect(await nameOf(canvas.component.nodeAt(inside))).toBe('Part')
  expect([await component.layer(), await component.zOrder(), await component.alpha()]).toEqual([
    'mdi',
    3,
    0.5,
  ])
  expect([await image.description(), await image.locale()]).toEqual([
    'A cat',
    await py`part.queryImage().imageLocale`,
  ])
  await component.setSize(7, 8)
  await component.setPosition(inside)
  await component.scrollTo('top')
  await component.scrollToPoint(inside)
  expect(await run(() => log)).toMatchObject([
    { width: 7, height: 8 },
    { x: 11, y: 21 },
    'top',
    { x: 11, y: 21 },
  ])
  expect(await canvas.component.grabFocus()).toBe(true)
  expect(await run(() => shown[0].getFocus() instanceof Gtk.DrawingArea)).toBe(true)
})

test('Value', async () => {
  await run(() => {
    const scale = show(Gtk.Scale.newWithRange(Gtk.Orientation.HORIZONTAL, -5, 10, 0.5))
    scale.getAccessible().setName('Gain')
  })
  const { value } = await find('Gain')
  expect(await value.range()).toEqual({ min: -5, max: 10, step: 0.5 })
  await value.set(2.5)
  expect([await value.get(), await py`find('Gain').queryValue().currentValue`]).toEqual([2.5, 2.5])
  await expect(value.set(NaN)).rejects.toThrow('finite number')
})

describe('in a text view', () => {
  async function showText(content) {
    await run((content) => {
      const view = show(new Gtk.TextView({ heightRequest: 80 }))
      view.getBuffer().insertMarkup(view.getBuffer().getStartIter(), content, -1)
      view.getAccessible().setName('Notes')
    }, content)
    return find('Notes')
  }

  test('Text', async () => {
    const { text } = await showText('A😀B <b>two</b> words.\nNext')
    expect([await text.length(), await text.get(1, 2), await text.get()]).toEqual([
      19,
      '😀',
      'A😀B two words.\nNext',
    ])
    expect(await text.at(5, 'word')).toEqual({ text: 'two ', start: 4, end: 8 })
    expect(await text.at(16, 'line')).toEqual({ text: 'Next', start: 15, end: 19 })
    expect(await text.attributesAt(5)).toEqual({ attributes: { weight: '700' }, start: 4, end: 7 })
    expect(await text.defaultAttributes()).toMatchObject({ weight: '400' })
    await text.setCaret(3)
    expect(await text.caret()).toBe(3)
    await text.addSelection(0, 2)
    await text.setSelection(0, 4, 7)
    expect(await text.selections()).toEqual([{ start: 4, end: 7 }])
    await text.removeSelection(0)
    expect(await text.selections()).toEqual([])
    const [character, range] = [await text.characterExtents(5), await text.rangeExtents(4, 7)]
    expect([box(character), box(range)]).toEqual(
      await py`t = find('Notes').queryText(); [t.getCharacterExtents(5, 1), t.getRangeExtents(4, 7, 1)]`,
    )
    expect(await text.rangeExtents(5, 5)).toEqual({ ...character, width: 0 })
    expect(await text.offsetAt({ x: character.x + 1, y: character.y + 1 })).toBe(5)
    expect(await text.scrollTo(15, 19)).toBe(true)
  })

  test('EditableText', async () => {
    const { text, editableText } = await showText('old')
    await editableText.set('A😀B')
    await editableText.delete(1, 2)
    await editableText.insert(1, '你好')
    expect(await py`find('Notes').queryText().getText(0, -1)`).toBe('A你好B')
    await editableText.cut(0, 1)
    await editableText.paste(3)
    await expect.poll(() => text.get()).toBe('你好BA')
    await editableText.copy(0, 1)
    await editableText.paste(4)
    await expect.poll(() => text.get()).toBe('你好BA你')
    await expect(editableText.set('a\0b')).rejects.toThrow('NUL')
    await editableText.set('lone \ud800')
    expect(await text.get()).toBe('lone \ufffd')
  })
})

test('Hypertext, Hyperlink and Document', async () => {
  await run(() => {
    const text = { get: 'See this page', links: [{ start: 4, end: 8, uri: 'app:this' }] }
    const document = { attributes: { Title: 'Guide' }, page: 2, pageCount: 9 }
    show(drawn({ role: 'document', name: 'Doc', locale: 'fr_FR', text, document }))
  })
  const { hypertext, document } = await find('Doc')
  const [link, ...others] = await hypertext.links()
  expect([others, await hypertext.linkIndexAt(5), await hypertext.linkIndexAt(0)]).toEqual([[], 0, -1])
  expect(await Promise.all([link.uri(), link.range(), link.anchorCount(), link.isValid()])).toEqual([
    'app:this',
    { start: 4, end: 8 },
    1,
    true,
  ])
  expect([await (await link.node()).role(), await hypertext.link(4)]).toEqual(['link', null])
  expect(await document.attributes()).toMatchObject({ Title: 'Guide' })
  expect(
    await Promise.all([
      document.attribute('Title'),
      document.currentPage(),
      document.pageCount(),
      document.locale(),
    ]),
  ).toEqual(['Guide', 2, 9, 'fr_FR'])
})

test('Selection', async () => {
  await run(() => {
    let chosen = []
    const selection = { multiple: true, get: () => chosen, set: (indexes) => void (chosen = indexes) }
    const children = ['a', 'b', 'c'].map((name) => ({ role: 'option', name }))
    show(drawn({ role: 'listbox', name: 'List', children, selection }))
  })
  const { selection } = await find('List')
  await selection.selectAll()
  await selection.deselect(0)
  await selection.deselectAt(1)
  expect([await namesOf(selection.selected()), await selection.isSelected(1)]).toEqual([['b'], true])
  await selection.clear()
  await selection.select(2)
  expect([await selection.count(), await py`find('List').querySelection().getSelectedChild(0)`]).toEqual([
    1,
    'c',
  ])
})

test('Table and TableCell', async () => {
  await run(() => {
    const chosen = { rows: [], columns: [] }
    const table = {
      rows: 4,
      columns: 3,
      cell: (row, column) => `${row},${column}`,
      spanAt: (row, column) => (row >= 1 && column >= 1 ? { row: 1, column: 1, rows: 3, columns: 2 } : null),
      rowHeader: (row) => `Row ${row}`,
      columnHeader: (column) => `Column ${column}`,
      rowDescription: (row) => `About row ${row}`,
      columnDescription: (column) => `About column ${column}`,
      caption: 'Caption',
      summary: 'Summary',
      selectedRows: () => chosen.rows,
      setSelectedRows: (rows) => void (chosen.rows = rows),
      selectedColumns: () => chosen.columns,
      setSelectedColumns: (columns) => void (chosen.columns = columns),
    }
    show(drawn({ role: 'grid', name: 'Grid', states: { multiselectable: true }, table }))
  })
  const grid = await find('Grid')
  const { table } = grid
  expect([await grid.role(), await table.rowCount(), await table.columnCount()]).toEqual(['grid', 4, 3])
  expect(
    await namesOf([
      table.caption(),
      table.summary(),
      table.cell(3, 2),
      table.rowHeader(2),
      table.columnHeader(1),
    ]),
  ).toEqual(['Caption', 'Summary', '1,1', 'Row 2', 'Column 1'])
  expect([await table.rowDescription(1), await table.columnDescription(2)]).toEqual([
    'About row 1',
    'About column 2',
  ])
  expect([await table.rowSpan(1, 1), await table.columnSpan(1, 1)]).toEqual([3, 2])
  const index = await table.indexAt(2, 0)
  expect([await table.rowAtIndex(index), await table.columnAtIndex(index)]).toEqual([2, 0])

  await table.selectRow(2)
  await table.selectColumn(1)
  expect(await py`t = find('Grid').queryTable(); [t.getSelectedRows(), t.getSelectedColumns()]`).toEqual([
    [2],
    [1],
  ])
  expect([await table.selectedRows(), await table.selectedColumns()]).toEqual([[2], [1]])
  expect([await table.isRowSelected(2), await table.isColumnSelected(0)]).toEqual([true, false])
  expect([await table.isSelected(2, 0), await table.isSelected(0, 0)]).toEqual([true, false])
  expect(await table.cellAtIndex(index)).toEqual({
    row: 2,
    column: 0,
    rowSpan: 1,
    columnSpan: 1,
    selected: true,
  })
  await table.deselectRow(2)
  expect([await table.selectedRowCount(), await table.selectedColumnCount()]).toEqual([0, 1])
  await table.deselectColumn(1)
  expect(await table.selectedColumns()).toEqual([])

  const { tableCell } = await table.cell(1, 1)
  expect(await tableCell.area()).toEqual({ row: 1, column: 1, rowSpan: 3, columnSpan: 2 })
  expect(await nameOf(tableCell.table())).toBe('Grid')
  expect(await namesOf(tableCell.columnHeaders())).toEqual(['Column 1', 'Column 2'])
  expect(await namesOf(tableCell.rowHeaders())).toEqual(['Row 1', 'Row 2', 'Row 3'])
  await expect(table.cell(-1, 0)).rejects.toThrow('The row is -1')
})
