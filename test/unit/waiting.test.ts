import { expect, test } from 'vitest'
import { noHost } from '../../lib/description/tree/host'
import { AccessibleTree } from '../../lib/description/tree/tree'

// The test never yields, so no promise callback runs, as in a main loop that one began.
test("changed follows a command while promises' callbacks are stalled", () => {
  const [waits, changes] = [[], []]
  const host = { ...noHost, wait: (_, work) => waits.push(work), notify: (_, { type }) => changes.push(type) }
  let name = 'Saving'
  let resolve
  const root = new AccessibleTree(host, undefined, 'Save', { name: () => name }).root.start()
  root.run('actions.save.run', () => new Promise((given) => (resolve = given)))
  name = 'Saved'
  waits.pop()()
  expect(changes).toEqual([])
  resolve()
  waits.pop()()
  expect([changes, waits]).toEqual([['name'], []])
})
