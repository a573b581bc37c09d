// Cases that run in an ordinary app, and again in one of environments.test.ts.
import { expect, test } from 'vitest'

/** Descriptions with getters, and those that are a class's instance. */
export function testGetters({ run, py, takeFaults }) {
  test('getters are read each time, for a class, its subclass, one widget and a part', async () => {
    await run(() => {
      globalThis.count = 1
      const counting = (word, rest = {}) => ({
        ...rest,
        role: 'button',
        get name() {
          if (count < 0) throw new Error('no model')
          return `${word} ${count}`
        },
      })
      class Parent extends Gtk.DrawingArea {}
      class Heir extends Parent {}
      makeAccessible(Parent, counting('Class'))
      makeAccessible(Heir, { description: 'Heir' })
      const one = new Gtk.DrawingArea()
      makeAccessible(one, counting('One'))
      const group = drawn({ role: 'group', name: 'Group', children: [counting('Part')] })
      show(...(globalThis.widgets = [new Parent(), new Heir(), one, group]))
    })
    const names = () => py`[node.name for node in nodes]`
    await py`box = find('Group').parent; nodes = [box[0], box[1], box[2], find('Part 1')]`
    expect(await names()).toEqual(['Class 1', 'Class 1', 'One 1', 'Part 1'])
    await run(() => ((count = 2), widgets.forEach((widget) => changed(widget))))
    await expect.poll(names).toEqual(['Class 2', 'Class 2', 'One 2', 'Part 2'])

    await run(() => ((count = -1), widgets.forEach((widget) => changed(widget)), idle()))
    expect(await takeFaults()).toEqual(Array(4).fill(expect.stringContaining('name() threw Error: no model')))
    await run(() => void (count = 3))
  })

  test("an instance's fields, inherited methods and private members all count", async () => {
    await run(() => {
      class Named {
        role = 'checkbox'
        description = 'Before'
        #word = 'Mute'
        name() {
          return this.#word
        }
        rename(word) {
          this.#word = word
        }
      }
      class Mute extends Named {
        isOn = false
        states() {
          return { checked: this.isOn }
        }
      }
      globalThis.mute = new Mute()
      show((globalThis.w = drawn(mute)))
    })
    await py`node = find('Mute')`
    const read = () => py`[node.name, node.description, node.getState().contains(pyatspi.STATE_CHECKED)]`
    expect(await read()).toEqual(['Mute', 'Before', false])
    await run(
      () => (mute.rename('Muted'), Object.assign(mute, { isOn: true, description: 'After' }), changed(w)),
    )
    await expect.poll(read).toEqual(['Muted', 'After', true])
  })
}

/** Commands that return a promise. */
export function testWaitingCommands({ run, py, eventsOf, takeFaults }) {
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
}
