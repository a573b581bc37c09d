// The keys of sliders, spin buttons, splitters and buttons.
import { expect, test } from 'vitest'
import { explain } from '../../../lib/common/rules'
import { checkKeyboard } from '../../../lib/description/keyboard/needs'
import { readStep } from '../../../lib/description/queries/value'
import { mount, takeFaults } from '../harness'
import { action, activeIn, keyed, valueIn } from './support'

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

test.each(['slider', 'spinbutton'])(
  'the page keys of a %s move by pageStep, and stop at the ends',
  (role) => {
    const keys = showValue(role, { step: 2, pageStep: () => 25 })
    keys.expectSteps(
      ['PageUp', 65],
      ['Up', 67],
      ['PageUp PageUp', 100],
      ['PageDown', 75],
      ['Home PageDown', 0],
    )
  },
)

test('a fractional pageStep leaves no noise', () => {
  showValue('slider', { min: 0, max: 1, pageStep: 0.1 }).expectSteps(
    ['PageUp PageUp PageUp', 0.3],
    ['Up PageDown', 0.21],
  )
})

test('two thumbs are two Tab stops, each with all four arrows, and neither passes the other', () => {
  const s = { active: 0, low: 20, high: 80 }
  const states = { orientation: 'horizontal' }
  const children = [
    { role: 'slider', states, value: valueIn(s, 'low', { max: () => s.high }) },
    { role: 'slider', states, value: valueIn(s, 'high', { min: () => s.low }) },
  ]
  keyed({ role: 'group', children, ...activeIn(s) }, () => Object.values(s)).expectSteps(
    ['Right Up', [0, 22, 80]],
    ['Tab Left Down', [1, 22, 78]],
    ['Home Down', [1, 22, 22]],
    ['End Shift+Tab End Up', [0, 100, 100]],
  )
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
  keys.expectSteps(['Primary+PageUp', 100], ['Primary+PageDown', 0])
})

test('a spin button with a keyed text is typed in, and still steps', () => {
  const s = { typed: '4', caret: 1 }
  const text = {
    keyboard: true,
    get: () => s.typed,
    replace: (start, end, inserted) =>
      void (s.typed = s.typed.slice(0, start) + inserted + s.typed.slice(end)),
    caret: () => s.caret,
    setCaret: (index) => void (s.caret = index),
  }
  const value = { get: () => Number(s.typed), set: (to) => void (s.typed = String(to)) }
  keyed({ role: 'spinbutton', value, text }, () => s.typed).expectSteps(
    ['Up', '5'],
    ['Home 2', '25'],
    ['PageDown', '15'],
    ['End Backspace', '1'],
  )
})

test.each([
  ['vertical', 'Right', 'Left', 'Up Down'],
  ['horizontal', 'Down', 'Up', 'Left Right'],
])('a %s splitter moves by %s and %s alone', (orientation, more, less, others) => {
  const keys = showValue('separator', {}, { orientation })
  keys.expectSteps(
    [more, 41],
    [`${less} ${less}`, 39],
    [others, 39],
    ['PageDown', 49],
    ['End', 100],
    ['Home', 0],
  )
  expect(keys.passed).toEqual(others.split(' '))
})

test('right to left, the first pane is on the right', () => {
  const keys = showValue('separator', {}, { orientation: 'vertical' })
  keys.isRightToLeft = true
  keys.expectSteps(['Left', 41])
})

test('Enter collapses a pane and restores it, to half way if it was never open', () => {
  const keys = showValue('separator', { min: 10, max: 50 })
  keys.expectSteps(['Enter', 30], ['Right Enter', 10], ['Enter Enter…', 31], ['Down Home Home Enter', 32])
})

test('each splitter of a widget goes back to its own place', () => {
  const s = { active: 0, left: 20, right: 70 }
  const children = () => ['left', 'right'].map((side) => ({ role: 'separator', value: valueIn(s, side) }))
  keyed({ role: 'group', children, ...activeIn(s) }, () => [s.left, s.right]).expectSteps(
    ['Enter Tab Enter', [0, 0]],
    ['Shift+Tab Enter', [20, 0]],
    ['Tab Enter', [20, 70]],
  )
})

test('a splitter with an action leaves Enter to it, and may be of a fixed size', () => {
  let runs = 0
  const description = { role: 'separator', keyboard: true, value: { get: 30 }, actions: action(() => runs++) }
  expect(checkKeyboard(description as never)).toBeUndefined()
  const keys = keyed(description, () => runs)
  keys.expectSteps(['Enter Right', 1])
  expect(keys.passed).toEqual(['Right'])
})

test.each([{}, { value: { get: 30 } }])('a splitter that nothing can move is refused: %j', (more) => {
  const found = checkKeyboard({ role: 'separator', keyboard: true, ...more })
  expect(explain('it', found)).toContain('needs value.set for the keys of the role separator')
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
