import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf, takeFaults } = useToolkit()

test('actions have names, descriptions and three-part key bindings, and run', async () => {
  await run(() => {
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
    globalThis.w = show(drawn({ name: 'Menu', actions }, { runs: 0 }))
  })
  expect(await py`call(find('Menu'), 'Action', 'GetActions')[0]`).toEqual([
    ['Neu', 'Makes one', 'N;Alt+F:N;Ctrl+semicolon'],
    ['refuse', '', ''],
  ])
  expect(
    await py`a = find('Menu').queryAction(); [a.nActions, a.getName(0), a.getLocalizedName(0), a.getDescription(0), a.getKeyBinding(0), a.getName(2), a.getName(-1)]`,
  ).toEqual([2, 'new', 'Neu', 'Makes one', 'N;Alt+F:N;Ctrl+semicolon', '', ''])
  await py`a.doAction(0); a.doAction(5); take_events()`
  expect(await run(() => w.runs)).toBe(1)
  await run(() => w.setSensitive(false))
  await py`a.doAction(0); take_events()`
  expect(await run(() => w.runs)).toBe(1)
})

function showDial() {
  return run(() => {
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
    globalThis.w = show(drawn({ role: 'slider', name: 'Dial', value }, { level: -3 }))
  })
}

test('a value has a range and a step, and what a client sets is clamped', async () => {
  await showDial()
  expect(
    await py`v = find('Dial').queryValue(); [v.minimumValue, v.maximumValue, v.minimumIncrement, v.currentValue]`,
  ).toEqual([-10, 10, 0.5, -3])
  expect(await py`v.currentValue = 2.5; v.currentValue`).toBe(2.5)
  expect(await py`v.currentValue = 1e99; v.currentValue`).toBe(10)
  expect(await py`v.currentValue = float('nan'); v.currentValue`).toBe(10)
})

test("sub-ranges give the value's text, in the author's words or ATK's", async () => {
  await showDial()
  expect(await py`find('Dial').get_attributes()['valuetext']`).toBe('very weak')
})

test('a change sends one event, whoever made it', async () => {
  await showDial()
  await py`v = find('Dial').queryValue()`
  const events = await eventsOf('object:property-change:accessible-value', () => {
    w.level = 4
    changed(w)
  })
  expect(events).toHaveLength(1)
  expect(await py`v.currentValue = -1; len(take_events('object:property-change:accessible-value'))`).toBe(1)
})

test('without set, a value is read-only', async () => {
  await run(() => show(drawn({ role: 'meter', name: 'Meter', value: { get: 30 } })))
  expect(
    await py`n = find('Meter'); n.queryValue().currentValue = 5; ['read-only' in states(n), n.queryValue().currentValue]`,
  ).toEqual([true, 30])
})

test('a range that turns upside down is reported', async () => {
  await run(() => show(drawn({ name: 'Odd', value: { get: 1, min: () => 9, max: () => 2 } })))
  expect(await py`v = find('Odd').queryValue(); [v.minimumValue, v.maximumValue]`).toEqual([9, 9])
  expect(await takeFaults()).toEqual(['Drawn: value has a min of 9, above its max of 2'])
})
