// The keys of sliders, spin buttons and buttons.
import { expect, test } from 'vitest'
import { readStep } from '../../../lib/description/queries/value'
import { mount, takeFaults } from '../harness'
import { action, keyed, valueIn } from './support'

function showValue(role, more: any = {}, states = {}) {
  const s = { level: more.min ?? 40 }
  return keyed({ role, states, value: valueIn(s, 'level', more) }, () => s.level)
}

test('a slider moves by steps and pages, and stops at its ends', () => {
  const keys = showValue('slider', { step: 5 })
  keys.expectSteps(
    ['Right', 45],
    ['Up', 50],
    ['Left', 45],
    ['Down', 40],
    ['PageUp', 50],
    ['PageDown', 40],
    ['End', 100],
    ['Up', 100],
    ['Home', 0],
    ['Left', 0],
    ['KeypadRight', 5],
    ['KeypadEnd', 100],
    ['KeypadDown', 95],
  )
  expect(keys.passed).toEqual([])
  keys.expectSteps(['Alt+Up Primary+Up a Enter', 95])
  expect(keys.passed).toEqual(['Alt+Up', 'Primary+Up', 'a', 'Enter'])
})

test('clients hear of each key that changes the value, and of no other', () => {
  const value = valueIn({ level: 90 }, 'level', { step: 5 })
  const dial = mount({ role: 'slider', name: 'Volume', keyboard: true, value })
  dial.press('Up Up Up')
  expect(dial.takeEvents('property-change')).toEqual([
    ['property-change:value', 'Volume', 95],
    ['property-change:value', 'Volume', 100],
  ])
})

test('a key that would go past the end does not call set', () => {
  const calls = []
  keyed({ role: 'slider', value: { get: 100, set: (level) => calls.push(level) } }).press('Up PageUp Down')
  expect(calls).toEqual([99])
})

test('a fractional step leaves no noise', () => {
  const keys = showValue('slider', { min: 0, max: 1, step: 0.1 })
  keys.expectSteps(['Up Up Up', 0.3], ['Down Down Down', 0], ['PageUp', 0.2])
})

test.each([
  [0, 1, 12],
  [-1, 1, 24],
  [0.1, 0.8, 3],
  [1000, 1001, 7],
  [0, 1e-9, 360],
])('a slider from %d to %d reaches each end in %d steps', (min, max, steps) => {
  const times = (key) => Array(steps).fill(key).join(' ')
  showValue('slider', { min, max, step: (max - min) / steps }).expectSteps(
    [times('Up'), max],
    [times('Down'), min],
  )
})

test('with no step, clients are given the one that keys use', () => {
  const s = { level: 0 }
  const dial = mount({ role: 'slider', value: valueIn(s, 'level', { min: 0, max: 0.5 }) })
  dial.press('Up')
  expect([s.level, readStep(dial.root)]).toEqual([0.005, 0.005])
})

test('right to left, Left is more', () => {
  const keys = showValue('slider')
  keys.isRightToLeft = true
  keys.expectSteps(['Left', 41], ['Right', 40], ['Up', 41])
})

test('a scroll bar grows downwards', () => {
  const keys = showValue('scrollbar')
  keys.expectSteps(['Down', 41], ['PageDown', 51], ['Up', 50])
})

test('a spin button leaves Left and Right alone, and Home and End too if it is typed in', () => {
  const keys = showValue('spinbutton', { max: 1000 })
  keys.expectSteps(['Up', 41], ['PageUp', 51], ['Down', 50], ['Right', 50], ['End', 1000], ['Home', 0])
})

test('editable text keeps its keys', () => {
  const s = { level: 4 }
  const text = { get: '4', replace() {} }
  const keys = keyed({ role: 'spinbutton', value: valueIn(s, 'level'), text }, () => s.level)
  keys.expectSteps(['Up Home End 7', 5])
  expect(keys.passed).toEqual(['Home', 'End', '7'])
})

test.each([{ readonly: true }, { disabled: true }])('a slider that is %o does not move', (states) => {
  const keys = showValue('slider', {}, states)
  keys.expectSteps(['End', 40])
})

test.each([
  ['button', 1, 2, 3],
  ['switch', 1, 2, 3],
  ['checkbox', 1, 1, 1],
  ['link', 0, 1, 2],
])('Space and Enter on a %s', (role, space, enter, keypad) => {
  let count = 0
  const keys = keyed({ role, actions: action(() => count++) }, () => count)
  keys.expectSteps(['Space', space], ['Enter', enter], ['KeypadEnter', keypad])
})

test.each([
  ['button', 'Enter'],
  ['checkbox', 'Space'],
  ['link', 'Enter'],
  ['menuitemcheckbox', 'Space'],
])('a held key runs a %s once by %s, and its repeats go no further', (role, key) => {
  let runs = 0
  const keys = keyed({ role, actions: action(() => runs++) })
  keys.press(`${key} ${key}… ${key}…`)
  expect([keys.passed, runs]).toEqual([[], 1])
})

test('a lack that only a key can find is a fault, once', () => {
  const keys = keyed({ role: () => 'slider', value: { get: 1 } })
  keys.press('Home End')
  expect(takeFaults()).toEqual([
    'Drawn: the description needs value.set for the keys of the role slider; add that, or set keyboard to false',
  ])
})
