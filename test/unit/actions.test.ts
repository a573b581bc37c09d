// Actions, and commands that return a promise.
import { expect, test, vi } from 'vitest'
import { actionCount, runAction, wordsOfAction } from '../../lib/description/queries/action'
import { advance, mount, takeFaults } from './harness'

test('actions have names, descriptions and three-part key bindings, and run unless disabled', () => {
  const keys = { mnemonic: 'N', sequence: ['Alt+F', 'N'], shortcut: 'Ctrl+;' }
  const actions = [
    {
      name: 'new',
      localizedName: 'Neu',
      description: () => 'Makes one',
      keys,
      run() {
        this.runs++
      },
    },
    { name: 'refuse', run: () => false },
  ]
  const { root, widget, setState } = mount({ actions }, { runs: 0 })
  expect([actionCount(root), ...[0, 1, 2, -1].map((index) => wordsOfAction(root, index))]).toEqual([
    2,
    { name: 'new', localizedName: 'Neu', description: 'Makes one', keyBinding: 'N;Alt+F:N;Ctrl+semicolon' },
    { name: 'refuse', localizedName: 'refuse' },
    {},
    {},
  ])
  expect([0, 1, 5].map((index) => runAction(root, index))).toEqual([true, false, false])
  setState({ enabled: false })
  expect([runAction(root, 0), widget.runs]).toEqual([false, 1])
})

/** A button whose action waits until the test calls the widget's `resolve` or `reject`. */
function startSaving() {
  const w: any = { label: 'Save' }
  function save() {
    w.label = 'Saving'
    return new Promise((resolve, reject) => Object.assign(w, { resolve, reject }))
  }
  const button = mount({ role: 'button', name: () => w.label, actions: [{ name: 'click', run: save }] }, w)
  const takeNames = () => button.takeEvents('property-change:name').map(([, , name]) => name)
  runAction(button.root, 0)
  expect(takeNames()).toEqual(['Saving'])
  w.label = 'Done'
  return { w, takeNames }
}

const callbacks = () => new Promise(setImmediate)

test('changed follows a command that is fulfilled', async () => {
  const { w, takeNames } = startSaving()
  w.resolve()
  await callbacks()
  expect(takeNames()).toEqual(['Done'])
})

test('changed follows a command that is rejected, which is reported', async () => {
  const { w, takeNames } = startSaving()
  w.reject(new Error('no room'))
  await callbacks()
  expect([takeNames(), takeFaults()]).toEqual([['Done'], [expect.stringContaining('no room')]])
})

// The test never yields, so no promise callback runs, as in a main loop that one began.
test("changed follows a command while promises' callbacks are stalled", () => {
  const { w, takeNames } = startSaving()
  advance(1000)
  expect(takeNames()).toEqual([])
  w.resolve()
  advance(1000)
  expect([takeNames(), vi.getTimerCount()]).toEqual([['Done'], 0])
})
