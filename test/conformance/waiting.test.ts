// Commands that return a promise.
import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf, takeFaults } = useToolkit()

const names = async (action) =>
  (await eventsOf('object:property-change:accessible-name', action)).map((event) => event[4])

async function startSaving() {
  await run(() => {
    async function save() {
      this.label = 'Saving'
      try {
        await new Promise((resolve, reject) => Object.assign(this, { resolve, reject }))
      } finally {
        this.label = 'Done'
      }
    }
    const description = { role: 'button', name: () => w.label, actions: [{ name: 'click', run: save }] }
    show((globalThis.w = drawn(description, { label: 'Save' })))
  })
  await py`find('Save').queryAction().doAction(0); find('Saving')`
}

test('changed follows a command that is fulfilled', async () => {
  await startSaving()
  expect(await names(() => (w.resolve(), idle()))).toEqual(['Done'])
})

test('changed follows a command that is rejected, which is reported', async () => {
  await startSaving()
  expect(await names(() => (w.reject(new Error('no room')), idle()))).toEqual(['Done'])
  expect(await takeFaults()).toEqual([expect.stringContaining('no room')])
})

test('a command may settle after its widget has gone', async () => {
  await startSaving()
  expect(await names(async () => (discard(w), await idle(), w.resolve(), idle()))).toEqual([])
})
