// What follows from a plain description without the author saying it.
import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf } = useToolkit()

const placeOf = (name) =>
  py`n = next(each for each in everything(find('Tree')) if each.name == ${name})
a, r = n.get_attributes(), relations(n)
[int(a[key]) for key in ('level', 'posinset', 'setsize')] + [r['node-child-of'], r.get('node-parent-of')]`

test.each(['flat', 'lazy', 'nested', 'grouped'])(
  'the items of a %s tree have levels, places and parents',
  async (kind) => {
    await run((kind) => {
      const item = (name, ...children) => ({
        role: 'treeitem',
        name,
        ...(children.length > 0 && {
          children: kind === 'grouped' ? [{ role: 'group', children }] : children,
        }),
      })
      const rows = Object.entries({ A: 1, A1: 2, A2: 2, A2x: 3, B: 1 }).map(([name, level]) => ({
        ...item(name),
        attributes: { level },
      }))
      const children = { flat: rows, lazy: { count: 5, at: (index) => rows[index] } }[kind] ?? [
        item('A', item('A1'), item('A2', item('A2x'))),
        item('B'),
      ]
      show(drawn({ role: 'tree', name: 'Tree', children }))
    }, kind)
    await py`everything = lambda node: [node, *(each for child in node for each in everything(child))]`
    expect(await placeOf('A')).toEqual([1, 1, 2, ['Tree'], ['A1', 'A2']])
    expect(await placeOf('A2')).toEqual([2, 2, 2, ['A'], ['A2x']])
    expect(await placeOf('A2x')).toEqual([3, 1, 1, ['A2'], null])
    expect(await placeOf('B')).toEqual([1, 2, 2, ['Tree'], null])
  },
)

test("the author's own place and relations win", async () => {
  await run(() => {
    const own = { attributes: { posinset: 7, setsize: 9 }, relations: { nodeChildOf: 'other' } }
    const children = [
      { role: 'treeitem', name: 'Other', id: 'other' },
      { role: 'treeitem', name: 'Own', ...own },
    ]
    show(drawn({ role: 'tree', name: 'Tree', children }))
  })
  expect(
    await py`n = find('Own'); [n.get_attributes()['posinset'], n.get_attributes()['setsize'], relations(n)]`,
  ).toEqual(['7', '9', { 'node-child-of': ['Other'] }])
})

test("a radio group's members are its radio buttons", async () => {
  await run(() => {
    const children = [{ role: 'label', name: 'Hint' }, ...['A', 'B'].map((name) => ({ role: 'radio', name }))]
    show(drawn({ role: 'radiogroup', children }))
  })
  expect(await py`sorted(relations(find('A'))['member-of'])`).toEqual(['A', 'B'])
})

test("a combo box's value is its active option", async () => {
  await run(() => {
    const children = ['Red', 'Green'].map((name) => ({ role: 'option', name }))
    show(drawn({ role: 'combobox', name: 'Colour', children, activeChild: 1 }))
  })
  expect(
    await py`n = find('Colour'); [n.querySelection().getSelectedChild(0), n.get_attributes()['valuetext']]`,
  ).toEqual(['Green', 'Green'])
})

test.each([
  ['Mo Tu We Th Fr Sa Su', undefined, 'calendar'],
  ['S M T W T F S', undefined, 'calendar'],
  ['lun. mar. mer. jeu. ven. sam. dim.', 'fr_FR', 'calendar'],
  ['A B C D E F G', 'no such locale', 'table'],
  ['Mo We Tu Th Fr Sa Su', undefined, 'table'],
])('five rows under %s, in the locale %s, reach the bus as a %s', async (headings, locale, role) => {
  await run(
    (headings, locale) => {
      const table = {
        rows: 5,
        columns: 7,
        cell: () => '1',
        columnHeader: (column) => headings.split(' ')[column],
      }
      show(drawn({ role: 'grid', name: 'Grid', locale, table }))
    },
    headings,
    locale,
  )
  expect(await py`n = find('Grid'); [n.getRoleName(), n.get_attributes()['xml-roles']]`).toEqual([
    role,
    'grid',
  ])
})

test('a part outside its widget is not showing, until it moves in or the widget grows', async () => {
  await run(() => {
    const at = (name, y) => ({
      role: 'img',
      name,
      bounds: () => ({ x: 0, y: y - w.top, width: 10, height: 10 }),
    })
    const children = [
      at('Above', -10),
      at('Edge', 95),
      { ...at('Below', 100), children: [{ role: 'img', name: 'Inner' }] },
    ]
    globalThis.w = drawn({ name: 'Board', children }, { top: 0 })
    show(w)
  })
  const showing = () => py`[n.name for n in walk(find('Board')) if 'showing' in states(n)][1:]`
  await expect.poll(showing).toEqual(['Edge'])
  expect(
    await eventsOf('object:state-changed:showing', () => changed(Object.assign(w, { top: -1 }))),
  ).toEqual([['object:state-changed:showing', 'Above', 1, 0, 0]])
  await run(() => w.setSizeRequest(400, 200))
  await expect.poll(showing).toEqual(['Above', 'Edge', 'Below', 'Inner'])
  expect(await py`[event[1] for event in take_events('object:state-changed:showing')]`).toEqual([
    'Below',
    'Inner',
  ])
})
