import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { xdotool } from '../support/app'
import { useClient } from './support'

const { current, run, press, find } = useClient('gtk3')
const typed = () => run(() => entry.getText())

beforeEach(async () => {
  await run(() => {
    globalThis.clicks = []
    globalThis.entry = new Gtk.Entry()
    const button = new Gtk.Button({ label: 'Button' })
    button.on('button-press-event', (event) => (clicks.push(event.button), false))
    button.on('clicked', () => clicks.push('clicked'))
    show(entry, button)
  })
  await press()
  await expect.poll(() => run(() => entry.getStateFlags() & Gtk.StateFlags.FOCUSED)).toBeTruthy()
})

async function listen(options, verdict = (_): unknown => false) {
  const heard = []
  const subscription = await current.client.onKeystroke((key) => (heard.push(key), verdict(key)), options)
  onTestFinished(() => subscription.dispose())
  return { heard, subscription, keys: () => heard.map(({ key }) => key) }
}

test('a listener hears presses and releases, until it is disposed', async () => {
  const { heard, subscription } = await listen({})
  await press('a')
  await expect
    .poll(() => heard)
    .toMatchObject([
      { type: 'press', key: 'a', text: 'a', keysym: 0x61, keycode: 38, modifiers: [] },
      { type: 'release', key: 'a' },
    ])
  await subscription.dispose()
  const later = await listen({ types: ['release'] })
  await press('b')
  await expect.poll(later.keys).toEqual(['b'])
  expect([heard.length, await typed()]).toEqual([2, 'ab'])
})

test('key sets and modifiers choose the keystrokes', async () => {
  const chosen = await listen({ keys: ['b', 'F5', { keycode: 54 }], types: ['press'] })
  const chords = await listen({ keys: ['b'], modifiers: ['Control'], types: ['press'] })
  await press('a', 'b', 'ctrl+b', 'F5', 'c')
  await expect.poll(chosen.keys).toEqual(['b', 'b', 'F5', 'c'])
  expect(chords.heard).toMatchObject([{ key: 'b', modifiers: ['Control'], text: '' }])
})

test('a pre-emptive listener keeps a key from the app, and a synchronous one cannot', async () => {
  await listen({ preemptive: true }, async ({ key }) => key === 'x')
  await listen({ synchronous: true, keys: ['b'] }, () => true)
  await press('a', 'x', 'b')
  await expect.poll(typed).toBe('ab')
})

test('a synchronous listener runs before the app has the key', async () => {
  const before = []
  const field = await (await (await find('Button')).parent()).child(0)
  await listen({ synchronous: true, types: ['press'] }, async () => before.push(await field.text.get()))
  await press('a', 'b')
  await expect.poll(typed).toBe('ab')
  expect(before).toEqual(['', 'a'])
})

test('a global listener grabs its key from the X server', async () => {
  const { keys, subscription } = await listen(
    { global: true, preemptive: true, keys: ['q'], types: ['press'] },
    () => true,
  )
  await press('q', 'a')
  await expect.poll(typed).toBe('a')
  expect(keys()).toEqual(['q'])
  await subscription.dispose()
  await press('q')
  await expect.poll(typed).toBe('aq')
})

const strokes = (heard) => heard.map(({ type, key }) => `${type} ${key}`)

test('a global listener hears one press and one release of each key, however quick they are', async () => {
  const { heard } = await listen({ global: true })
  const releases = await listen({ global: true, types: ['release'] })
  await press('F5', 'a')
  await expect.poll(releases.keys).toEqual(['F5', 'a'])
  // With no window to take them, keys come to the registry a second time.
  await run(() => void shown.pop().destroy())
  await xdotool(current.desktop, 'key', 71, 'a', 'z')
  await expect.poll(releases.keys).toContain('z')
  for (const key of ['F5', 'a'])
    expect(strokes(heard.filter((each) => each.key === key))).toEqual(
      ['press', 'release', 'press', 'release'].map((type) => `${type} ${key}`),
    )
})

test('a key is matched by the string that it gives, and a character by any of its keysyms', async () => {
  const byText = await listen({ keys: [{ text: '+' }, { text: 'Home' }], types: ['press'] })
  const byName = await listen({ keys: ['+', 'я'], types: ['press'] })
  await current.client.keyboard.press('KP_Add')
  await press('plus', 'x', 'Home')
  await current.client.keyboard.press('Cyrillic_ya')
  await expect.poll(byName.keys).toEqual(['+', 'Cyrillic_ya'])
  expect(byName.heard[1].text).toBe('я')
  expect(byText.heard.map(({ key, text }) => [key, text])).toEqual([
    ['KP_Add', '+'],
    ['+', '+'],
    ['Home', ''],
  ])
  await expect(listen({ keys: [{ txt: 'a' }] })).rejects.toThrow('did you mean "text"')
})

test('a pre-emptive answer that comes after the app has stopped waiting is reported', async () => {
  const errors = []
  const onceTyped = async () => (await expect.poll(typed).toBe('x'), true)
  await listen({ preemptive: true, types: ['press'], onError: (error) => errors.push(error) }, onceTyped)
  await press('x')
  await expect
    .poll(() => errors)
    .toMatchObject([
      { code: 'timeout', message: expect.stringMatching(/key "x", so the app got it.*480 ms/) },
    ])
})

test('the keyboard types strings, chords and hardware keys', async () => {
  const { keyboard } = current.client
  await keyboard.type('Hi, é!')
  await expect.poll(typed).toBe('Hi, é!')
  await keyboard.press('Control+a')
  await keyboard.press('Backspace')
  await keyboard.down(50)
  await keyboard.tap(38)
  await keyboard.up(50)
  await keyboard.tap(38)
  await expect.poll(typed).toBe('Aa')
  await keyboard.press('Control+A')
  await keyboard.type('你好😀')
  await expect.poll(typed).toBe('你好😀')
})

test('the mouse clicks, holds and moves', async () => {
  const { mouse } = current.client
  const { x, y } = await (await find('Button')).component.extents('screen')
  const point = { x: x + 9, y: y + 9 }
  await mouse.click(point, 'right')
  await mouse.down(point)
  await mouse.up(point)
  await expect.poll(() => run(() => clicks)).toEqual([3, 1, 'clicked'])
  await mouse.moveTo({ x: 700, y: 600 })
  await mouse.moveBy({ x: 5, y: -5 })
  const pointer = () => Gdk.Display.getDefault().getDefaultSeat().getPointer().getPosition().slice(1)
  await expect.poll(() => run(pointer)).toEqual([705, 595])
})

test('a bad key, button or option is refused before anything is sent', async () => {
  const { keyboard, mouse } = current.client
  await expect(keyboard.press('Entr')).rejects.toThrow('did you mean "Enter"')
  await expect(keyboard.type('ab\u0007')).rejects.toThrow('is not a key')
  await expect(mouse.click({ x: 1, y: 1 }, 'centre')).rejects.toThrow('mouse button')
  await expect(listen({ modifiers: ['Ctl'] })).rejects.toThrow('the modifier is "Ctl"')
  await keyboard.type('z')
  await expect.poll(typed).toBe('z')
})
