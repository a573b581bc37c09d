import { expect, test } from 'vitest'
import { advance, mount, statesOf } from '../harness'
import { action, activeIn, partsOf } from '../keys/support'

function menuBar(orca) {
  let open: string | undefined
  const menu = (name) => ({
    role: 'menuitem',
    name,
    popup: {
      get: () =>
        open === name
          ? {
              role: 'menu',
              children: partsOf('menuitem', [`In ${name}`], () => ({ actions: action(() => 0) })),
              ...activeIn({ active: 0 }),
            }
          : undefined,
      open: () => void (open = name),
      close: () => void (open = undefined),
    },
  })
  const bar = mount(
    { role: 'menubar', children: ['File', 'Edit'].map(menu), ...activeIn({ active: 0 }) },
    {},
    { orca },
  )
  bar.focus()
  bar.press('Down')
  const left = bar.root.tree.focused!
  bar.press('Right')
  return { ...bar, left }
}

test('beside Orca 43, the item that the focus left can be read for a moment, and then goes', () => {
  const { left, root } = menuBar(43)
  expect([left.defunct, left.name(), root.tree.focused?.name()]).toEqual([false, 'In File', 'In Edit'])
  expect(statesOf(left)).not.toContain('visible')
  advance(2000)
  expect([left.defunct, left.parent?.defunct]).toEqual([true, true])
})

test('it goes at once with its widget, or beside a later Orca', () => {
  const { left, root } = menuBar(43)
  root.retire()
  expect([left.defunct, menuBar(48).left.defunct]).toEqual([true, true])
})

test.each([
  [48, false],
  [51, true],
])('beside Orca %i, an item with an open menu is expanded: %s', (orca, isExpanded) => {
  expect(statesOf(menuBar(orca).find('Edit')).includes('expanded')).toBe(isExpanded)
})

test("a text's events follow the focus that comes back to it from a popup", () => {
  const s = { text: 'O', isOpen: true }
  const popup = {
    get: () =>
      s.isOpen ? { role: 'listbox', children: partsOf('option', ['Oslo']), activeChild: 0 } : undefined,
    open() {},
    close() {},
  }
  const box = mount({ role: 'combobox', name: 'City', text: { get: () => s.text }, popup }, s)
  box.focus()
  expect(box.eventsAfter({ text: 'Oslo', isOpen: false }, 'state-changed:focused', 'text-changed')).toEqual([
    ['state-changed:focused', 'City', true],
    ['text-changed:insert', 'City', 1, 3, 'slo'],
  ])
})
