// The Value interface.
import { expect, test } from 'vitest'
import { attributesOf } from '../../lib/description/queries/accessible'
import { readRange, readStep, readValue, setValue } from '../../lib/description/queries/value'
import { mount, statesOf, takeFaults } from './harness'

function mountDial() {
  const value = {
    min: -10,
    max: 10,
    step: 0.5,
    get() {
      return this.level
    },
    set(level) {
      this.level = level
    },
    ranges: [
      { min: -10, max: 0, name: 'very-weak' },
      { min: 0, max: 10, text: 'Loud' },
    ],
  }
  return mount({ role: 'slider', name: 'Dial', value }, { level: -3 })
}

test('a value has a range and a step, and what a client sets is clamped', () => {
  const { root } = mountDial()
  expect([readRange(root), readStep(root), readValue(root)]).toEqual([{ min: -10, max: 10 }, 0.5, -3])
  expect([2.5, 1e99, NaN].map((wanted) => (setValue(root, wanted), readValue(root)))).toEqual([2.5, 10, 10])
})

test("sub-ranges give the value's text, in the author's words or ATK's", () => {
  const { root, changed } = mountDial()
  expect(attributesOf(root).valuetext).toBe('very weak')
  changed({ level: 4 })
  expect(attributesOf(root).valuetext).toBe('Loud')
})

test('a change sends one event, whoever made it', () => {
  const { root, changed, takeEvents } = mountDial()
  changed({ level: 4 })
  setValue(root, -1)
  expect(takeEvents('property-change:value')).toEqual([
    ['property-change:value', 'Dial', 4],
    ['property-change:value', 'Dial', -1],
  ])
})

test('without set, a value is read-only', () => {
  const { root } = mount({ role: 'meter', value: { get: 30 } })
  expect([setValue(root, 5), readValue(root)]).toEqual([false, 30])
  expect(statesOf(root)).toContain('read-only')
})

test('a range that turns upside down is reported', () => {
  const { root } = mount({ value: { get: 1, min: () => 9, max: () => 2 } })
  expect(readRange(root)).toEqual({ min: 9, max: 9 })
  expect(takeFaults()).toEqual(['Drawn: value has a min of 9, above its max of 2'])
})
