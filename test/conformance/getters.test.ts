// Descriptions with getters, and those that are a class's instance.
import { describe, expect, inject, test } from 'vitest'
import { useApp } from '../support/app'

const fallback = { GTK_ACCESS_FALLBACK: '1', NODE_NO_WARNINGS: '1' }

describe.each(inject('toolkit') === 'gtk4' ? [{}, fallback] : [{}])('with the environment %j', (env) => {
  const { run, py, takeFaults } = useApp(inject('toolkit'), env)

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
})
