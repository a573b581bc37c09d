import { expect, test } from 'vitest'
import { useOddApps } from './support'

const { start } = useOddApps()
const named = (tree, name) => tree.flatten().filter((node) => node.name === name)

test('bulk and pipelined calls give the same tree, which turns into the stored form', async () => {
  const { root } = await start('wide')
  const [pipelined, bulk] = [await root.snapshot({ bulk: false }), await root.snapshot()]
  expect(bulk.toJSON()).toEqual(pipelined.toJSON())
  const json = JSON.parse(JSON.stringify(bulk))
  expect(Object.keys(json)).toEqual(['role', 'name', 'states', 'children'])
  expect(json.children[0].children).toHaveLength(600)
  expect(json.children[0].children[599]).toEqual({
    role: 'group',
    name: 'Item 599',
    states: ['showing', 'visible'],
    children: [],
  })
})

test('a cell at depth 23 is found', async () => {
  const [cell] = named(await (await start('deep')).root.snapshot(), 'Deep')
  expect([cell.role, cell.ancestors().length]).toEqual(['cell', 23])
})

test('a node that claims 2^31 − 1 children is capped and marked, and its app lives on', async () => {
  const { root } = await start('giant')
  const [giant] = named(await root.snapshot(), 'Giant')
  expect(giant.toJSON().cut).toEqual({ reason: 'children', childCount: 2 ** 31 - 1 })
  expect(giant.children.map(({ name }) => name).slice(98)).toEqual(['Made 98', 'Made 99'])
  await expect(giant.accessible.children()).rejects.toThrow(/too many at once/)
  expect(await (await giant.accessible.child(2 ** 31 - 2)).name()).toBe('Made 2147483646')
})

test('a cycle is cut where it closes, each time', async () => {
  const { root } = await start('cycle')
  for (const options of [{}, { depth: 2 }, {}]) {
    const cuts = named(await root.snapshot(options), 'Outer').map(({ cut }) => cut?.reason)
    expect(cuts).toEqual('depth' in options ? [] : [undefined, 'cycle'])
  }
})

test('a cycle amid thousands of siblings does not hang the app', async () => {
  const { root } = await start('amid')
  expect(named(await root.snapshot(), 'Outer').map(({ cut }) => cut?.reason)).toEqual([undefined, 'cycle'])
  expect(await root.name()).toBe('amid')
})

test('children that the app counts but cannot produce are marked', async () => {
  const [short] = named(await (await start('links')).root.snapshot(), 'Short')
  expect([short.children.length, short.cut]).toEqual([1, { reason: 'missing', childCount: 3 }])
})

test('each limit marks where it cut, and a bad one is refused', async () => {
  const { root } = await start('wide')
  const windowWith = async (options) => {
    const [window] = (await root.snapshot(options)).children
    return [window.children.length, window.cut.reason]
  }
  expect(await windowWith({ depth: 1 })).toEqual([0, 'depth'])
  expect(await windowWith({ maxChildren: 3 })).toEqual([3, 'children'])
  expect(await windowWith({ maxNodes: 10 })).toEqual([8, 'nodes'])
  expect((await root.snapshot({ timeout: 0 })).cut).toEqual({ reason: 'time', childCount: 1 })
  await expect(root.snapshot({ depth: -1 })).rejects.toThrow('depth is -1')
  await expect(root.snapshot({ dept: 1 })).rejects.toThrow(/did you mean "depth"/)
})
