// Listed and lazy children: their identity, events and focus.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { childCount, indexInParent, partAt } from '../../lib/description/queries/children'
import { grabFocus } from '../../lib/description/queries/component'
import { childrenOf, mount, namesOf, statesOf, walk } from './harness'

function mountList(kind, items) {
  const w = { items, active: 0 }
  const part = (name) => ({ role: 'option', key: name, name })
  const children = {
    listed: () => w.items.map(part),
    lazy: {
      count: () => w.items.length,
      at: (index) => part(w.items[index]),
      indexOf: (key) => w.items.indexOf(key),
    },
  }[kind]
  const setActiveChild = (index) => void (w.active = index)
  return mount({ role: 'listbox', name: 'List', children, activeChild: () => w.active, setActiveChild }, w)
}

describe.each(['listed', 'lazy'])('%s children', (kind) => {
  test('have names, indexes and a parent, and nothing lies beyond them', () => {
    const { root } = mountList(kind, ['a', 'b'])
    expect(
      childrenOf(root).map((child) => [child.name(), indexInParent(child), child.parent.name()]),
    ).toEqual([
      ['a', 0, 'List'],
      ['b', 1, 'List'],
    ])
    expect([partAt(root, -1), partAt(root, 2)]).toEqual([undefined, undefined])
  })

  test('keep their identity as others come and go, and end as defunct', () => {
    const { root, eventsAfter } = mountList(kind, ['a', 'b', 'c'])
    const [a, b, c] = childrenOf(root)
    const events = eventsAfter({ items: ['new', 'a', 'c'] }, 'children-changed')
    expect(events.map(([type, , index]) => [type, index])).toEqual([
      ['children-changed:remove', 1],
      ['children-changed:add', 0],
    ])
    expect([partAt(root, 1) === a, partAt(root, 2) === c, indexInParent(a), statesOf(b)]).toEqual([
      true,
      true,
      1,
      ['defunct'],
    ])
  })

  test('send events that turn any old order into the new one', () => {
    const { root, eventsAfter } = mountList(kind, [])
    let mirror = namesOf(childrenOf(root))
    for (const items of fc.sample(fc.shuffledSubarray([...'abcdefg']), { seed: 2, numRuns: 30 })) {
      for (const [type, , index, name] of eventsAfter({ items }, 'children-changed'))
        mirror = type.endsWith('add') ? mirror.toSpliced(index, 0, name) : mirror.toSpliced(index, 1)
      expect([mirror, namesOf(childrenOf(root))]).toEqual([items, items])
    }
  })

  test('move the focused state and its event together', () => {
    const { root, focus, setState, eventsAfter } = mountList(kind, ['a', 'b'])
    const focused = () => namesOf(walk(root).filter((node) => statesOf(node).includes('focused')))
    focus()
    expect(focused()).toEqual(['a'])
    expect(eventsAfter({ active: 1 }, 'state-changed:focused', 'active-descendant')).toEqual([
      ['active-descendant-changed', 'List', 'b'],
      ['state-changed:focused', 'a', false],
      ['state-changed:focused', 'b', true],
    ])
    expect(focused()).toEqual(['b'])
    setState({ focused: false })
    expect(focused()).toEqual([])
    expect([grabFocus(partAt(root, 0)), focused()]).toEqual([true, ['a']])
  })
})

test('of a million lazy children, only those on offer or asked for are read', () => {
  const [w, asked] = [{ count: 1e6 }, new Set<number>()]
  const at = (index) => (asked.add(index), { role: 'listitem', name: `Item ${index}` })
  const { root, changed, eventsAfter } = mount({ name: 'Many', children: { count: () => w.count, at } }, w)
  expect([childCount(root), statesOf(root).includes('manages-descendants')]).toEqual([20, true])
  asked.clear()
  changed()
  expect([...asked]).toEqual([])
  expect(partAt(root, 999_999).name()).toBe('Item 999999')
  expect(eventsAfter({ count: 2e6 }, 'children-changed', 'visible-data')).toEqual([
    ['visible-data-changed', 'Many'],
  ])
  expect([...asked].filter((index) => index >= 20)).toEqual([999_999])
})

test('a keyed lazy child with no indexOf keeps its identity through one insertion', () => {
  const w = { items: [...'abc'] }
  const at = (index) => ({ role: 'option', key: w.items[index] })
  const { root, changed } = mount({ role: 'listbox', children: { count: () => w.items.length, at } }, w)
  const held = childrenOf(root)
  changed({ items: [...'axbc'] })
  expect(held.map(indexInParent)).toEqual([0, 2, 3])
})
