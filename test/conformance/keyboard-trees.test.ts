import { expect, test } from 'vitest'
import { useKeys } from './keyboard-support'

const { run, expectSteps, readAfter, takeFaults } = useKeys()

/** The same tree in each shape. It reads as the active item, with + if open, and the selected ones. */
const showTree = (shape, multiple = false) =>
  run(
    (shape, multiple) => {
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
          shape === 'nested'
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
          shape === 'lazy'
            ? { count: () => rows().length, at: (index) => row(rows()[index]) }
            : () => rows().map(row),
        activeChild: () => rows().indexOf(current),
        setActiveChild: (index) => (current = rows()[index]),
        selection: selectionAmong(rows),
      }
      watch(
        keyed({ role: 'tree', ...(shape === 'nested' ? nested(root) : flat) }),
        () =>
          `${current.name}${current.isOpen ? '+' : ''} (${selected
            .map(({ name }) => name)
            .sort()
            .join(' ')})`,
      )
    },
    shape,
    multiple,
  )

const shapes = ['listed', 'lazy', 'nested']

test.each(shapes)('a %s tree opens, closes and is walked', async (shape) => {
  await showTree(shape)
  await expectSteps(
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
  await run(() => w.setDirection(Gtk.TextDirection.RTL))
  await expectSteps(['Right', 'Fruit (Fruit)'], ['Left', 'Fruit+ (Fruit)'])
})

test.each(shapes)('a %s tree selects across its levels', async (shape) => {
  await showTree(shape, true)
  await expectSteps(
    ['Right Down space', 'Apple (Apple)'],
    ['Down Down shift+space', 'Nuts (Apple Citrus Nuts)'],
    ['ctrl+a', 'Nuts (Apple Citrus Fruit Nuts Rice)'],
  )
})

test('Left finds the parent of the millionth child by posinset', async () => {
  await run(() => {
    globalThis.s = { active: 1e6, calls: 0 }
    const at = (index) => (
      s.calls++,
      { role: 'treeitem', attributes: { level: index ? 2 : 1, posinset: index || 1 } }
    )
    watch(keyed({ role: 'tree', children: { count: 1e6 + 1, at }, ...activeIn(s) }), () => s.active)
  })
  await expectSteps(['Left', 0])
  expect(await run(() => s.calls)).toBeLessThan(500)
})

test('an item that cannot be expanded is an error, or a fault if a function gives it', async () => {
  const thrown = await run(() => {
    const children = [{ role: 'treeitem', states: { expanded: false }, actions: action(() => 0, 'open') }]
    const tree = { role: 'tree', ...activeIn({ active: 0 }) }
    watch(keyed({ ...tree, children: () => children }), () => 0)
    return thrownBy(() => keyed({ ...tree, children }))
  })
  expect(thrown).toContain('children[0] needs an action named "expand" or "toggle"')
  await readAfter('Right')
  expect(await takeFaults()).toEqual([expect.stringContaining('needs an action named "expand" or "toggle"')])
})
