// Relations: the author's, their reverses, and those that come of a tree's or a group's structure.
import { expect, test } from 'vitest'
import { attributesOf, relationsOf } from '../../lib/description/queries/accessible'
import { partAt } from '../../lib/description/queries/children'
import { mount, relatedNames, statesOf, takeFaults } from './harness'

test('relations lead to parts by id or by description', () => {
  const help = { role: 'label', name: 'Help' }
  const children = [help, { role: 'alert', name: 'Oops', id: 'error' }]
  const { root } = mount({
    children,
    relations: { describedBy: [help, 'error'], errorMessage: () => 'error' },
  })
  expect(relatedNames(root)).toEqual({ describedBy: ['Help', 'Oops'], errorMessage: ['Oops'] })
})

test('a relation to nothing is reported', () => {
  expect(relatedNames(mount({ relations: { controls: 'nobody' } }).root)).toEqual({})
  expect(takeFaults()).toEqual([expect.stringContaining('relations.controls has the id "nobody"')])
})

const reverses = {
  labelledBy: 'labelFor',
  describedBy: 'descriptionFor',
  controls: 'controlledBy',
  flowTo: 'flowsFrom',
  details: 'detailsFor',
  errorMessage: 'errorFor',
  labelFor: 'labelledBy',
  controlledBy: 'controls',
  embeds: 'embeddedBy',
  subwindowOf: 'parentWindowOf',
  nodeParentOf: 'nodeChildOf',
}

test.each(['id', 'description'])('a relation to a target by its %s has a reverse', (kind) => {
  const w = { isRelated: true }
  const part = { role: 'label', name: 'Target', id: 'target' }
  const target = { id: 'target', description: part }[kind]
  const relations = Object.fromEntries(
    Object.keys(reverses).map((name) => [name, () => (w.isRelated ? target : null)]),
  )
  // No client asks for the children of this group.
  const group = { role: 'group', children: () => [{ role: 'button', name: 'Source', relations }] }
  const { find, changed } = mount({ role: 'group', children: [part, group] }, w)
  expect(relatedNames(find('Target'))).toEqual(
    Object.fromEntries(Object.values(reverses).map((name) => [name, ['Source']])),
  )
  changed({ isRelated: false })
  expect(relatedNames(find('Target'))).toEqual({})
})

test('a reverse joins what the author gave, and goes with its source', () => {
  const w = { ids: ['a', 'b', 'c'] }
  const label = { role: 'label', name: 'Label', id: 'label', relations: { labelFor: 'a' } }
  const field = (id) => ({ role: 'textbox', name: id, id, relations: { labelledBy: 'label' } })
  const { find, changed } = mount({ children: () => [label, ...w.ids.map(field)] }, w)
  expect(relatedNames(find('Label'))).toEqual({ labelFor: ['a', 'b', 'c'] })
  changed({ ids: ['a', 'c'] })
  expect(relatedNames(find('Label'))).toEqual({ labelFor: ['a', 'c'] })
})

test('reverses are found with no search, and of a lazy list only the rows in use count', () => {
  let reads = 0
  const relations = () => (reads++, { describedBy: 'tip' })
  const row = (index) => ({ role: 'button', name: `Row ${index}`, relations })
  const children = [
    { role: 'label', name: 'Tip', id: 'tip' },
    { role: 'group', name: 'Lazy', children: { count: 1e6, at: row } },
    { role: 'group', children: Array.from({ length: 500 }, () => ({ role: 'img', relations })) },
  ]
  const { find } = mount({ role: 'group', children })
  statesOf(partAt(find('Lazy'), 3))
  const tip = find('Tip')
  relatedNames(tip)
  const before = reads
  expect(relatedNames(tip).descriptionFor).toContain('Row 3')
  expect(reads).toBe(before)
  expect(before).toBeLessThan(2000)
})

test.each(['flat', 'lazy', 'nested', 'grouped'])(
  'the items of a %s tree have levels, places and parents',
  (kind) => {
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
    const { find } = mount({ role: 'tree', name: 'Tree', children })
    function placeOf(name) {
      const [{ level, posinset, setsize }, { nodeChildOf, nodeParentOf }] = [
        attributesOf(find(name)),
        relatedNames(find(name)),
      ]
      return [...[level, posinset, setsize].map(Number), nodeChildOf, nodeParentOf ?? null]
    }
    expect(placeOf('A')).toEqual([1, 1, 2, ['Tree'], ['A1', 'A2']])
    expect(placeOf('A2')).toEqual([2, 2, 2, ['A'], ['A2x']])
    expect(placeOf('A2x')).toEqual([3, 1, 1, ['A2'], null])
    expect(placeOf('B')).toEqual([1, 2, 2, ['Tree'], null])
  },
)

test("the author's own place and relations win", () => {
  const own = { attributes: { posinset: 7, setsize: 9 }, relations: { nodeChildOf: 'other' } }
  const children = [
    { role: 'treeitem', name: 'Other', id: 'other' },
    { role: 'treeitem', name: 'Own', ...own },
  ]
  const item = mount({ role: 'tree', name: 'Tree', children }).find('Own')
  expect(attributesOf(item)).toMatchObject({ posinset: '7', setsize: '9' })
  expect(relatedNames(item)).toEqual({ nodeChildOf: ['Other'] })
})

test.each([1e4, 1e5])(
  'an item of a flat lazy tree of %i has its level, for a bounded number of rows read',
  (count) => {
    let calls = 0
    const at = (index) => (
      calls++,
      { role: 'treeitem', name: `Row ${index}`, attributes: { level: Math.min(3, index + 1) } }
    )
    const { root } = mount({ role: 'tree', children: { count, at } })
    function depthOf(item) {
      const [above] = new Map(relationsOf(item, () => undefined)).get('nodeChildOf') ?? []
      return above ? 1 + depthOf(above) : 0
    }
    expect(depthOf(partAt(root, count - 1))).toBe(3)
    expect(calls).toBeLessThan(2000)
  },
)

test("a radio group's members are its radio buttons, last first as in GTK", () => {
  const children = [
    { role: 'label', name: 'Pick one' },
    ...['A', 'B'].map((name) => ({ role: 'radio', name })),
  ]
  expect(relatedNames(mount({ role: 'radiogroup', children }).find('A'))).toEqual({ memberOf: ['B', 'A'] })
})
