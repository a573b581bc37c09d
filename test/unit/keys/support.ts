// Pieces of descriptions for the tests of keys. Each keeps its state in a record that the test can read.
import { expect } from 'vitest'
import { mount, mountKeys } from '../harness'

export const valueIn = (record, key, more = {}) => ({
  get: () => record[key],
  set: (value) => void (record[key] = value),
  ...more,
})

export const activeIn = (record, key = 'active') => ({
  activeChild: () => record[key],
  setActiveChild: (index) => void (record[key] = index),
})

export const action = (run, name = 'click') => [{ name, run: () => void run() }]

/** Parts from names. One that starts with - is disabled, and one with ~ hidden. */
export const partsOf = (role, names, more: (name, index) => any = () => ({})) =>
  names.map((name, index) => {
    const { states, ...rest } = more(name, index)
    return { role, name, states: { disabled: name[0] === '-', hidden: name[0] === '~', ...states }, ...rest }
  })

/** Mounts a description's keys. Each of `expectSteps` is some keys, and what `read` must give after them. */
export function keyed(description, read: () => unknown = () => undefined) {
  const keys = mountKeys(description)
  function expectSteps(...steps: [keys: string, reading: unknown][]) {
    for (const [index, [chords, reading]] of steps.entries()) {
      keys.press(chords)
      expect(read(), `step ${index + 1}, ${chords}`).toEqual(reading)
    }
  }
  return Object.assign(keys, { expectSteps })
}

/** Mounts a widget that has the focus. Each step's reading is the name of the focused part. */
export function focused(description) {
  const widget = mount({ keyboard: true, ...description })
  widget.focus()
  const keys = keyed(
    { keyboard: true, ...description },
    () => (widget.changed(), widget.root.tree.focused?.name()),
  )
  return Object.assign(keys, { widget })
}
