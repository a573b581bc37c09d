// Commands that return a promise.
import { describe, expect, inject, test } from 'vitest'
import { useApp } from '../support/app'

describe.each(['CommonJS', 'an ES module'])('in %s', (format) => {
  const { run, py, eventsOf, takeFaults } = useApp(inject('toolkit'), {}, format)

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

  test('a command may wait for a timer, time after time', async () => {
    await run(() => {
      async function count() {
        await new Promise((resolve) => setTimeout(resolve, 50))
        this.clicks++
      }
      const description = {
        role: 'button',
        name: () => `Clicks ${w.clicks}`,
        actions: [{ name: 'click', run: count }],
      }
      show((globalThis.w = drawn(description, { clicks: 0 })))
    })
    for (const clicks of [0, 1, 2]) await py`find(${`Clicks ${clicks}`}).queryAction().doAction(0)`
    expect(await py`find('Clicks 3').name`).toBe('Clicks 3')
  })
})
