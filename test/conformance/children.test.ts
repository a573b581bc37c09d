import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, press, eventsOf } = useToolkit()

function showList(kind, items) {
  return run(
    (kind, items) => {
      const part = (name) => ({ role: 'option', key: name, name })
      const children = {
        listed() {
          return this.items.map(part)
        },
        lazy: {
          count() {
            return this.items.length
          },
          at(index) {
            return part(this.items[index])
          },
          indexOf(key) {
            return this.items.indexOf(key)
          },
        },
      }[kind]
      const description = {
        role: 'listbox',
        name: 'List',
        children,
        activeChild() {
          return this.active
        },
        setActiveChild(index) {
          this.active = index
        },
        selection: {
          multiple: true,
          get() {
            return this.selected
          },
          set(indexes) {
            this.selected = indexes
          },
        },
      }
      globalThis.w = drawn(description, { items, active: 0, selected: [] })
      onKey(w, () => (w.active++, changed(w)))
      show(new Gtk.Button({ label: 'Before' }), w)
    },
    kind,
    items,
  )
}

const setItems = (items) => {
  w.items = items
  changed(w)
}

describe.each(['listed', 'lazy'])('%s children', (kind) => {
  test('have names, indexes and a parent, and nothing lies beyond them', async () => {
    await showList(kind, ['a', 'b'])
    expect(await py`n = find('List'); [[c.name, c.getIndexInParent(), c.parent.name] for c in n]`).toEqual([
      ['a', 0, 'List'],
      ['b', 1, 'List'],
    ])
    expect(await py`[call(n, 'Accessible', 'GetChildAtIndex', 'i', at)[0][1] for at in (-1, 2)]`).toEqual(
      Array(2).fill('/org/a11y/atspi/null'),
    )
  })

  test('keep their identity as others come and go, and end as defunct', async () => {
    await showList(kind, ['a', 'b', 'c'])
    await py`n = find('List'); held = list(n)`
    const events = await eventsOf(['object:children-changed', 'object:state-changed:defunct'], setItems, [
      'new',
      'a',
      'c',
    ])
    expect(events.filter(([, source]) => source === 'List').map(([type, , index]) => [type, index])).toEqual([
      ['object:children-changed:remove', 1],
      ['object:children-changed:add', 0],
    ])
    expect(
      await py`[n[1] == held[0], n[2] == held[2], held[0].getIndexInParent(), 'defunct' in states(held[1])]`,
    ).toEqual([true, true, 1, true])
  })

  test('send events that turn any old order into the new one', async () => {
    await showList(kind, [])
    await py`n = find('List'); n.childCount`
    const orders = fc.sample(fc.shuffledSubarray([...'abcdefg']), { seed: 2, numRuns: 30 })
    let mirror = []
    for (const order of orders) {
      await py`held = list(n)`
      for (const [type, , index, , name] of await eventsOf('object:children-changed', setItems, order)) {
        mirror = type.endsWith('add') ? mirror.toSpliced(index, 0, name) : mirror.toSpliced(index, 1)
      }
      expect(mirror).toEqual(order)
      expect(await py`[c.name for c in n]`).toEqual(order)
    }
  })

  test('move the focused state and its event together', async () => {
    await showList(kind, ['a', 'b'])
    await py`n = find('List'); a, b = n`
    await press('Tab')
    await expect.poll(() => py`'focused' in states(a)`).toBe(true)
    await run(() => idle())
    await py`take_events()`
    await press('Down')
    await expect.poll(() => py`['focused' in states(c) for c in (n, a, b)]`).toEqual([false, false, true])
    expect(await py`take_events('object:state-changed:focused', 'object:active-descendant-changed')`).toEqual(
      [
        ['object:active-descendant-changed', 'List', 1, 0, 'b'],
        ['object:state-changed:focused', 'a', 0, 0, 0],
        ['object:state-changed:focused', 'b', 1, 0, 0],
      ],
    )
    await run(() => void shown[0].childFocus(Gtk.DirectionType.TAB_BACKWARD))
    await expect.poll(() => py`'focused' in states(b)`).toBe(false)
    expect(await py`a.queryComponent().grabFocus()`).toBe(true)
    await expect.poll(() => py`['focused' in states(c) for c in (n, a, b)]`).toEqual([false, true, false])
  })

  test('can be selected', async () => {
    await showList(kind, ['a', 'b', 'c'])
    await py`n = find('List'); s = n.querySelection(); held = list(n); take_events()`
    expect(
      await py`[s.selectChild(2), s.selectChild(0), s.selectChild(3), s.nSelectedChildren, s.getSelectedChild(1), s.isChildSelected(1), s.getSelectedChild(2)]`,
    ).toEqual([true, true, false, 2, 'c', false, null])
    expect(
      await py`[e[:3] for e in take_events('object:selection-changed', 'object:state-changed:selected')][:2]`,
    ).toEqual([
      ['object:selection-changed', 'List', 0],
      ['object:state-changed:selected', 'c', 1],
    ])
    const after = async (result) => [await result, await run(() => w.selected)]
    expect(await after(py`s.deselectSelectedChild(0)`)).toEqual([true, [2]])
    expect(await after(py`s.selectAll()`)).toEqual([true, [0, 1, 2]])
    expect(await after(py`s.deselectChild(1)`)).toEqual([true, [0, 2]])
    expect(await after(py`s.clearSelection()`)).toEqual([true, []])
  })
})

test('of a million lazy children, only those on offer or asked for are read', async () => {
  await run(() => {
    globalThis.asked = new Set()
    globalThis.count = 1e6
    const at = (index) => (asked.add(index), { role: 'listitem', name: `Item ${index}` })
    globalThis.w = show(drawn({ name: 'Many', children: { count: () => count, at } }))
  })
  expect(await py`n = find('Many'); [n.childCount, 'manages-descendants' in states(n)]`).toEqual([20, true])
  expect(await run(() => (asked.clear(), changed(w), [...asked]))).toEqual([])
  expect(await py`n.getChildAtIndex(999999).name`).toBe('Item 999999')
  const events = await eventsOf(['object:children-changed', 'object:visible-data-changed'], () => {
    count = 2e6
    changed(w)
  })
  expect(events.map(([type]) => type)).toEqual(['object:visible-data-changed'])
  expect(await run(() => [...asked].filter((index) => index >= 20))).toEqual([999999])
})

test('a client cannot select a disabled or hidden child, alone or with all the others', async () => {
  await run(() => {
    globalThis.selected = []
    const at = (index) => ({
      role: 'option',
      states: { disabled: index === 1, hidden: () => index === 2999 },
    })
    const selection = { multiple: true, get: () => selected, set: (to) => void (selected = to) }
    show(drawn({ role: 'listbox', name: 'Many', children: { count: 3000, at }, selection }))
  })
  await py`s = find('Many').querySelection(); s.selectChild(1); s.selectChild(2)`
  expect(await run(() => selected)).toEqual([2])
  await py`s.selectAll()`
  expect(await run(() => [selected.length, selected.slice(0, 2), selected.at(-1)])).toEqual([
    2998,
    [0, 2],
    2998,
  ])
})
