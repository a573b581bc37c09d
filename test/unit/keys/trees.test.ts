// The keys of a tree.
import { expect, test } from 'vitest'
import { takeFaults } from '../harness'
import { action, activeIn, keyed, valueIn } from './support'

/** The same tree in each form. It reads as the active item, with + if open, and the selected ones. */
function showTree(form, multiple = false) {
  const grow = (entries, parent) =>
    Object.entries(entries).map(([name, below]) => {
      const item = { name, parent, level: parent.level + 1, isOpen: below ? false : undefined }
      return Object.assign(item, { items: grow(below || {}, item) })
    })
  const root = { level: 0, isOpen: true }
  root.items = grow(
    { Fruit: { Apple: 0, '-Fig': 0, Citrus: { Lemon: 0, Lime: 0 } }, Nuts: { Pecan: 0 }, Rice: 0 },
    root,
  )
  const rows = (item = root) => (item.isOpen ? item.items.flatMap((each) => [each, ...rows(each)]) : [])
  let [current, selected] = [root.items[0], []]

  const describe = (item) => ({
    role: 'treeitem',
    key: item.name,
    name: item.name,
    states: { expanded: item.isOpen, disabled: item.name[0] === '-' },
    actions:
      form === 'nested'
        ? [
            ...action(() => (item.isOpen = true), 'expand'),
            ...action(() => (item.isOpen = false), 'collapse'),
          ]
        : action(() => (item.isOpen = !item.isOpen), 'toggle'),
  })
  const selectionAmong = (items) => ({
    multiple,
    get: () => items().flatMap((item, index) => (selected.includes(item) ? [index] : [])),
    set: (indexes) =>
      (selected = [
        ...selected.filter((item) => !items().includes(item)),
        ...indexes.map((index) => items()[index]),
      ]),
  })
  const holds = (item, other) => !!other && (item === other || holds(item, other.parent))
  const nested = (item) => ({
    children: () =>
      item.items.map((each) => ({ ...describe(each), ...(each.items.length > 0 && nested(each)) })),
    activeChild: () => item.items.findIndex((each) => holds(each, current)),
    setActiveChild: (index) => (current = item.items[index] ?? item),
    selection: selectionAmong(() => item.items),
  })
  const row = (item) => ({ ...describe(item), attributes: { level: item.level } })
  const flat = {
    children:
      form === 'lazy'
        ? { count: () => rows().length, at: (index) => row(rows()[index]) }
        : () => rows().map(row),
    activeChild: () => rows().indexOf(current),
    setActiveChild: (index) => (current = rows()[index]),
    selection: selectionAmong(rows),
  }
  return keyed(
    { role: 'tree', ...(form === 'nested' ? nested(root) : flat) },
    () =>
      `${current.name}${current.isOpen ? '+' : ''} (${selected
        .map(({ name }) => name)
        .sort()
        .join(' ')})`,
  )
}

const forms = ['listed', 'lazy', 'nested']

test.each(forms)('a %s tree opens, closes and is walked', (form) => {
  const keys = showTree(form)
  keys.expectSteps(
    ['Down Up', 'Fruit (Fruit)'],
    ['Left', 'Fruit (Fruit)'],
    ['Right', 'Fruit+ (Fruit)'],
    ['Right', 'Apple (Apple)'],
    ['Right', 'Apple (Apple)'],
    ['Down', 'Citrus (Citrus)'],
    ['Right Right Down', 'Lime (Lime)'],
    ['Down', 'Nuts (Nuts)'],
    ['Up', 'Lime (Lime)'],
    ['Left', 'Citrus+ (Citrus)'],
    ['Left', 'Citrus (Citrus)'],
    ['Left', 'Fruit+ (Fruit)'],
    ['End', 'Rice (Rice)'],
    ['p', 'Rice (Rice)'],
    ['Escape c', 'Citrus (Citrus)'],
    ['Home', 'Fruit+ (Fruit)'],
  )
  keys.isRightToLeft = true
  keys.expectSteps(['Right', 'Fruit (Fruit)'], ['Left', 'Fruit+ (Fruit)'])
})

test.each(forms)('a %s tree selects across its levels', (form) => {
  const keys = showTree(form, true)
  keys.expectSteps(
    ['Right Down Space', 'Apple (Apple)'],
    ['Down Down Shift+Space', 'Nuts (Apple Citrus Nuts)'],
    ['Primary+a', 'Nuts (Apple Citrus Fruit Nuts Rice)'],
  )
})

test('Left finds the parent of the millionth child by posinset', () => {
  const s = { active: 1e6, calls: 0 }
  const at = (index) => (
    s.calls++,
    { role: 'treeitem', attributes: { level: index ? 2 : 1, posinset: index || 1 } }
  )
  const keys = keyed({ role: 'tree', children: { count: 1e6 + 1, at }, ...activeIn(s) }, () => s.active)
  keys.expectSteps(['Left', 0])
  expect(s.calls).toBeLessThan(500)
})

test('an item that a function gives, and that cannot be expanded, is a fault', () => {
  const children = [{ role: 'treeitem', states: { expanded: false }, actions: action(() => 0, 'open') }]
  keyed({ role: 'tree', children: () => children, ...activeIn({ active: 0 }) }).press('Right')
  expect(takeFaults()).toEqual([expect.stringContaining('needs an action named "expand" or "toggle"')])
})

test.each(forms)('in a %s tree, * opens the siblings and nothing deeper', (form) => {
  const keys = showTree(form)
  keys.expectSteps(
    ['Down *', 'Nuts+ (Nuts)'],
    ['Up', 'Citrus (Citrus)'],
    ['Up *', 'Apple (Apple)'],
    ['Down', 'Citrus+ (Citrus)'],
  )
})

test('after *, a focus and a selection that are kept as indexes are still on their rows', () => {
  const s = { active: 1, selected: [0, 2], open: [] }
  const rows = () =>
    ['A', 'B', 'C'].flatMap((name) => (s.open.includes(name) ? [name, `${name}1`, `${name}2`] : [name]))
  const at = (index) => ({
    role: 'treeitem',
    attributes: { level: rows()[index].length },
    states: { expanded: rows()[index].length === 1 ? s.open.includes(rows()[index]) : undefined },
    actions: action(() => s.open.push(rows()[index]), 'expand'),
  })
  const selection = valueIn(s, 'selected', { multiple: true })
  keyed({ role: 'tree', children: { count: () => rows().length, at }, selection, ...activeIn(s) }).press('*')
  expect([s.open.sort(), [s.active, ...s.selected].map((index) => rows()[index])]).toEqual([
    ['A', 'B', 'C'],
    ['B', 'A', 'C'],
  ])
})

test('* is refused among a million siblings, and opens none', () => {
  const opened = []
  const at = (index) => ({
    role: 'treeitem',
    states: { expanded: false },
    actions: action(() => opened.push(index), 'expand'),
  })
  const keys = keyed({ role: 'tree', children: { count: 1e6, at }, ...activeIn({ active: 0 }) })
  keys.press('*')
  expect([keys.bells, opened]).toEqual([1, []])
})

test.each(forms)('Primary+Shift+A clears every level of a %s tree', (form) => {
  showTree(form, true).expectSteps(['Right Primary+a End Primary+Shift+a', 'Rice ()'])
})

test('Space checks an item whose first action expands it, and Enter runs that', () => {
  const ran = []
  const actions = ['toggle', 'check'].flatMap((name) => action(() => ran.push(name), name))
  const children = [{ role: 'treeitem', states: { expanded: false, checked: false }, actions }]
  keyed({ role: 'tree', children, ...activeIn({ active: 0 }) }).press('Space Enter')
  expect(ran).toEqual(['check', 'toggle'])
})

test('an item that has a check mark and nothing to change it is a fault', () => {
  const children = [
    { role: 'treeitem', states: { expanded: false, checked: false }, actions: action(() => 0, 'toggle') },
  ]
  keyed({ role: 'tree', children, ...activeIn({ active: 0 }) }).press('Space')
  expect(takeFaults()).toEqual([expect.stringContaining('needs an action named "check"')])
})
