// Children and their selection, from short lists to those of which a client is offered only the rows in view.
import { connect } from 'gtk-access/atspi'
import fc from 'fast-check'
import { beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { startPyatspi } from '../support/pyatspi'
import { useToolkit } from './support'

const { run, py, press, eventsOf, current } = useToolkit()

beforeAll(async () => {
  await run(() => {
    /** Shows rows of 20 pixels in a widget that has room for five. The global `m` is their state. */
    globalThis.showRows = (kind, model) => {
      globalThis.m = { prefix: '', calls: 0, top: 0, active: 0, selected: [], ...model }
      const count = () => m.items?.length ?? m.count
      const at = (row) => {
        m.calls++
        const name = m.items?.[row] ?? `${m.prefix}${row}`
        const bounds = m.hasBounds ? { x: 0, y: 20 * (row - m.top), width: 100, height: 20 } : undefined
        return { role: 'option', name, key: m.items || m.isKeyed ? name : undefined, bounds }
      }
      const children = {
        listed: () => Array.from({ length: count() }, (_, row) => at(row)),
        lazy: { count, at, indexOf: m.items && ((key) => m.items.indexOf(key)) },
      }[kind]
      globalThis.w = drawn({
        role: 'listbox',
        name: 'List',
        children,
        activeChild: () => m.active,
        setActiveChild: (index) => void (m.active = index),
        selection: { multiple: true, get: () => m.selected, set: (to) => void (m.selected = to) },
      })
      onKey(w, () => (m.active++, changed(w)))
      show(new Gtk.Button({ label: 'Before' }), w)
    }
  })
  await py`names = lambda node: [child.name for child in node]`
})

async function showRows(kind, model) {
  await run((...args) => showRows(...args), kind, model)
  await py`n = find('List')`
}

const update = (change) => changed(Object.assign(m, change) && w)
const range = (start, length) => Array.from({ length }, (_, at) => `${start + at}`)

describe.each(['listed', 'lazy'])('%s children', (kind) => {
  test('have names, indexes and a parent, and nothing lies beyond them', async () => {
    await showRows(kind, { items: ['a', 'b'] })
    expect(await py`[[c.name, c.getIndexInParent(), c.parent.name] for c in n]`).toEqual([
      ['a', 0, 'List'],
      ['b', 1, 'List'],
    ])
    expect(await py`[call(n, 'Accessible', 'GetChildAtIndex', 'i', at)[0][1] for at in (-1, 2)]`).toEqual(
      Array(2).fill('/org/a11y/atspi/null'),
    )
  })

  test('keep their identity as others come and go, and end as defunct', async () => {
    await showRows(kind, { items: ['a', 'b', 'c'] })
    await py`held = list(n)`
    const events = await eventsOf(['object:children-changed', 'object:state-changed:defunct'], update, {
      items: ['new', 'a', 'c'],
    })
    expect(events.filter(([, source]) => source === 'List').map(([type, , index]) => [type, index])).toEqual([
      ['object:children-changed:remove', 1],
      ['object:children-changed:add', 0],
    ])
    expect(
      await py`[n[1] == held[0], n[2] == held[2], held[0].getIndexInParent(), 'defunct' in states(held[1])]`,
    ).toEqual([true, true, 1, true])
  })
})

test('children send events that turn any old order into the new one', async () => {
  await showRows('listed', { items: [] })
  await py`n.childCount`
  const orders = fc.sample(fc.shuffledSubarray([...'abcdefg']), { seed: 2, numRuns: 10 })
  let mirror = []
  for (const order of orders) {
    await py`held = list(n)`
    for (const [type, , index, , name] of await eventsOf('object:children-changed', update, {
      items: order,
    })) {
      mirror = type.endsWith('add') ? mirror.toSpliced(index, 0, name) : mirror.toSpliced(index, 1)
    }
    expect(mirror).toEqual(order)
    expect(await py`[c.name for c in n]`).toEqual(order)
  }
})

test('children can be selected', async () => {
  await showRows('listed', { items: ['a', 'b', 'c'] })
  await py`s = n.querySelection(); held = list(n); take_events()`
  expect(
    await py`[s.selectChild(2), s.selectChild(0), s.selectChild(3), s.nSelectedChildren, s.getSelectedChild(1), s.isChildSelected(1), s.getSelectedChild(2)]`,
  ).toEqual([true, true, false, 2, 'c', false, null])
  expect(
    await py`[e[:3] for e in take_events('object:selection-changed', 'object:state-changed:selected')][:2]`,
  ).toEqual([
    ['object:selection-changed', 'List', 0],
    ['object:state-changed:selected', 'c', 1],
  ])
  const after = async (result) => [await result, await run(() => m.selected)]
  expect(await after(py`s.deselectSelectedChild(0)`)).toEqual([true, [2]])
  expect(await after(py`s.selectAll()`)).toEqual([true, [0, 1, 2]])
  expect(await after(py`s.deselectChild(1)`)).toEqual([true, [0, 2]])
  expect(await after(py`s.clearSelection()`)).toEqual([true, []])
})

test('children move the focused state and its event together', async () => {
  await showRows('lazy', { items: ['a', 'b'] })
  await py`a, b = n`
  await press('Tab')
  await expect.poll(() => py`'focused' in states(a)`).toBe(true)
  await run(() => idle())
  await py`take_events()`
  await press('Down')
  await expect.poll(() => py`['focused' in states(c) for c in (n, a, b)]`).toEqual([false, false, true])
  expect(await py`take_events('object:state-changed:focused', 'object:active-descendant-changed')`).toEqual([
    ['object:active-descendant-changed', 'List', 1, 0, 'b'],
    ['object:state-changed:focused', 'a', 0, 0, 0],
    ['object:state-changed:focused', 'b', 1, 0, 0],
  ])
  await run(() => void shown[0].childFocus(Gtk.DirectionType.TAB_BACKWARD))
  await expect.poll(() => py`'focused' in states(b)`).toBe(false)
  expect(await py`a.queryComponent().grabFocus()`).toBe(true)
  await expect.poll(() => py`['focused' in states(c) for c in (n, a, b)]`).toEqual([false, true, false])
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

test('a long list gives its true count, and reaches any item as a table of one column', async () => {
  await showRows('lazy', { count: 100_000, prefix: 'Row ', selected: [7] })
  expect(await py`[n.getRoleName(), n[0].getRoleName(), n.get_attributes()['setsize']]`).toEqual([
    'list box',
    'list item',
    '100000',
  ])
  expect(
    await py`t = n.queryTable(); [t.nRows, t.nColumns, t.getAccessibleAt(99999, 0), t.getRowAtIndex(5), t.getSelectedRows(), t.getAccessibleAt(0, 1)]`,
  ).toEqual([100_000, 1, 'Row 99999', 5, [7], null])
})

test('a long list offers the rows in view, and any other answers to its true index', async () => {
  await showRows('lazy', { count: 1e6, hasBounds: true })
  expect(await py`names(n)`).toEqual(range(0, 5))
  await run(update, { top: 2000, active: 2000 })
  expect(await py`[names(n), [child.getIndexInParent() for child in n]]`).toEqual([
    range(2000, 5),
    [0, 1, 2, 3, 4],
  ])
  expect(await py`[n[1].get_attributes()[name] for name in ('posinset', 'setsize')]`).toEqual([
    '2002',
    '1000000',
  ])
  expect(await py`[n.queryTable().getAccessibleAt(row, 0).getIndexInParent() for row in (1, 900)]`).toEqual([
    -2, 900,
  ])
  await py`s = n.querySelection(); s.selectChild(2); s.selectChild(700)`
  expect(await run(() => m.selected)).toEqual([700, 2002])
  expect(await eventsOf('object:children-changed', update, { count: 1e6 + 1 })).toEqual([
    ['object:children-changed:add', 'List', 1e6, 0, '1000000'],
  ])
})

test('of thousands of listed rows too, only those in view are on offer', async () => {
  await showRows('listed', { count: 3000, top: 2000, hasBounds: true })
  expect(await py`names(n)`).toEqual(['0', ...range(2000, 5)])
})

test('changed costs no more after a client has read ten times as many rows', async () => {
  const cost = () => run(() => ((m.calls = 0), changed(w), m.calls))
  await showRows('lazy', { count: 1e6 })
  await py`held = [n.getChildAtIndex(at) for at in range(420)]`
  const afterFew = await cost()
  await py`held += [n.getChildAtIndex(at) for at in range(420, 4200)]`
  expect(await cost()).toBeLessThanOrEqual(afterFew + 64)
})

test.each([
  ['lazy', 1e6],
  ['listed', 1200],
])('%s rows are in a snapshot from the first, as if all were on offer', async (kind, count) => {
  await showRows(kind, { count, top: 1000, active: 1000, hasBounds: true })
  expect(await py`names(n)`).toEqual(range(1000, 5))
  const client = await connect({ env: current.desktop.env })
  const [app] = await client.applications()
  const tree = await app.root.snapshot().finally(() => client.close())
  const rows = tree.flatten().find(({ name }) => name === 'List')
  expect(rows.children.map(({ name }) => name)).toEqual(range(0, kind === 'listed' ? count : 100))
  expect(rows.cut).toEqual(kind === 'listed' ? undefined : { reason: 'children', childCount: count })
})

test('a widget far taller than its viewport offers no more than a window could show', async () => {
  await run(() => {
    const at = (row) => ({
      role: 'option',
      name: `${row}`,
      bounds: { x: 0, y: 20 * row, width: 9, height: 20 },
    })
    const rows = drawn(
      { role: 'listbox', name: 'Rows', children: { count: 1500, at } },
      { heightRequest: 30_000 },
    )
    globalThis.w = show(
      new Gtk.ScrolledWindow({ heightRequest: 100, child: new Gtk.Viewport({ child: rows }) }),
    )
  })
  await expect.poll(() => py`n = find('Rows'); [n[0].name, 20 < n.childCount < 200]`).toEqual(['0', true])
  await run(() => w.getVadjustment().setValue(20_000))
  await expect.poll(() => py`[n[0].name, n.childCount < 200]`).toEqual(['1000', true])
})

test('an item far down a flat lazy tree has a chain of parents that gives its level', async () => {
  await run(() => {
    const at = (index) => ({
      role: 'treeitem',
      name: `Row ${index}`,
      attributes: { level: Math.min(3, index + 1) },
    })
    show(drawn({ role: 'tree', name: 'Rows', children: { count: 1e5, at } }))
  })
  const depth = await py`
    node, depth = find('Rows').getChildAtIndex(99999), 0
    while above := [each for each in node.getRelationSet() if each.getRelationType() == pyatspi.RELATION_NODE_CHILD_OF]:
        node, depth = above[0].getTarget(0), depth + 1
    depth`
  expect(depth).toBe(3)
})

describe('a client that caches', () => {
  let client
  // Each test has its own, since GTK 4.8 gives one that has seen a window close the app as the app's own child.
  beforeEach(async () => {
    client = await startPyatspi(current.desktop)
    return () => expect(client`sys.exit()`).rejects.toThrow('pyatspi ended')
  })
  const connectClient = () =>
    client`app_pid = ${current.app.child.pid}; application().set_cache_mask(Atspi.Cache.DEFAULT)`

  test.each(['lazy', 'listed'])('never has stale %s rows', async (kind) => {
    await showRows(kind, { count: 601, active: 600, prefix: 'Row ' })
    await connectClient()
    await client`n = find('List'); held = [n.queryTable().getAccessibleAt(at, 0) for at in range(600)]; [(row.name, states(row)) for row in held]`
    await run(update, { prefix: 'New ', selected: [1] })
    expect(await client`take_events(); [[row.name, 'selected' in states(row)] for row in held]`).toEqual(
      Array.from({ length: 600 }, (_, index) => [`New ${index}`, index === 1]),
    )
    await run(update, { count: 2 })
    expect(
      await client`take_events(); [n.childCount, *('defunct' in states(held[at]) for at in (5, 599))]`,
    ).toEqual([2, true, true])
  })

  test('has no stale row after the focus has passed hundreds of others', async () => {
    await showRows('lazy', { count: 1000, prefix: 'Row ' })
    await connectClient()
    await client`first = find('List').getChildAtIndex(1)`
    expect(await client`['transient' in states(first), first.name]`).toEqual([false, 'Row 1'])
    await client`for at in range(2, 500): first.parent.queryTable().getAccessibleAt(at, 0).queryComponent().grabFocus()`
    await run(update, { prefix: 'New ' })
    expect(await client`take_events(); first.name`).toBe('New 1')
  })

  test('has the new rows after a summary of their replacement', async () => {
    await showRows('listed', { count: 200, prefix: 'Row ', isKeyed: true })
    await connectClient()
    await client`n = find('List'); [row.name for row in n]`
    const events = await eventsOf(['object:children-changed', 'object:visible-data-changed'], update, {
      prefix: 'New ',
      count: 199,
    })
    expect(events.map(([type, , index]) => [type, index])).toEqual([
      ['object:children-changed:add', -1],
      ['object:visible-data-changed', 0],
    ])
    expect(
      await client`take_events(); [n.queryTable().nRows, n[0].name, n.getChildAtIndex(150).name]`,
    ).toEqual([199, 'New 0', 'New 150'])
  })

  test('is offered the listed shapes in view once there are thousands', async () => {
    await run(() => {
      globalThis.m = { count: 500, left: 0 }
      const shape = (index) => {
        const bounds = { x: 1000 * (index % 1000) - m.left, y: 0, width: 9, height: 9 }
        return { role: 'img', key: index, name: `${index}`, bounds }
      }
      const children = () => Array.from({ length: m.count }, (_, index) => shape(index))
      globalThis.w = show(drawn({ role: 'canvas', name: 'Shapes', children }))
    })
    await connectClient()
    await client`n = find('Shapes')`
    expect(await client`len(list(n))`).toBe(500)
    await run(update, { count: 3000 })
    expect(await client`take_events(); [child.name for child in n]`).toEqual(['0', '1000', '2000'])
    await run(update, { left: 7000 })
    expect(await client`take_events(); [child.name for child in n]`).toEqual(['7', '1007', '2007'])
  })
})
