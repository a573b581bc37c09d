// What live regions cost.
import { expect, test } from 'vitest'
import { noHost } from '../../lib/description/tree/host'
import { AccessibleTree } from '../../lib/description/tree/tree'

function refreshed(description) {
  const waits = []
  const tree = new AccessibleTree({ ...noHost, wait: (_, work) => waits.push(work) }, {}, 'Test', description)
  tree.root.start()
  tree.refresh()
  return { made: tree.root.children.made().length, waits: waits.length }
}

test('a tree with no region makes no part and sets no timer', () => {
  const parts = [{ role: 'option', name: 'One' }]
  for (const children of [parts, () => parts, { count: 1, at: () => parts[0] }])
    expect(refreshed({ role: 'listbox', children })).toEqual({ made: 0, waits: 0 })
  expect(refreshed({ role: 'log', children: parts })).toEqual({ made: 1, waits: 2 })
})

test('the search for regions ends, though the parts do not', () => {
  let calls = 0
  const children = () => (calls++, [0, 1].map(() => ({ role: 'group', children })))
  expect(refreshed({ role: 'group', children }).made).toBe(0)
  expect(calls).toBeLessThan(10_000)
})
