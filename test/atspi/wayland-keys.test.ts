// Key listeners under a real mutter, which has a keyboard monitor from version 48.
import { execFileSync } from 'node:child_process'
import { connect } from 'gtk-access/atspi'
import 'gtk-access/testing/vitest'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { fixture, useLaunched } from '../testing/support'

const hasMonitor = Number(/\d+/.exec(execFileSync('mutter', ['--version'], { encoding: 'utf8' }))[0]) >= 48

/** The form on a private mutter, whose own switch says whether its monitor is for every client or only Orca. */
function useForm(gtk, isOpen) {
  beforeAll(() => void vi.stubEnv('MUTTER_DEBUG_A11Y_MANAGER_WITHOUT_ACCESS_CONTROL', isOpen ? '1' : '0'))
  afterAll(() => void vi.unstubAllEnvs())
  const current = useLaunched(fixture('form', gtk), { display: 'wayland' })
  async function listen(options, verdict = (_): unknown => false, env = {}) {
    const [heard, errors] = [[], []]
    const client = await connect({ env: { ...current.app.desktop.env, ...env }, timeout: 30_000 })
    onTestFinished(() => client.close())
    const subscription = await client.onKeystroke((key) => (heard.push(key), verdict(key)), {
      ...options,
      onError: (error) => errors.push(error),
    })
    onTestFinished(() => subscription.dispose())
    return { heard, errors, subscription, strokes: () => heard.map(({ type, key }) => `${type} ${key}`) }
  }
  async function emptyField() {
    const field = current.app.getByRole('textbox', { name: 'Name' })
    await field.setValue('')
    await field.focus()
    return field
  }
  return { current, listen, emptyField }
}

describe.runIf(hasMonitor)('with the monitor', () => {
  const { current, listen, emptyField } = useForm(4, true)

  test("a listener hears a GTK 4 app's keys once each, and the app gets them", async () => {
    const field = await emptyField()
    const all = await listen({})
    const chosen = await listen({
      global: true,
      keys: [{ text: 'b' }],
      modifiers: ['Control'],
      types: ['press'],
    })
    await current.app.type('ab')
    await expect.poll(all.strokes).toEqual(['press a', 'release a', 'press b', 'release b'])
    expect(all.heard[0]).toMatchObject({ keysym: 0x61, keycode: 38, text: 'a', modifiers: [] })
    await expect(field).toHaveText('ab')
    await all.subscription.dispose()
    await current.app.press('Control+b')
    await expect.poll(() => chosen.heard).toMatchObject([{ key: 'b', modifiers: ['Control'], text: '' }])
    expect([all.heard.length, all.errors, chosen.errors]).toEqual([4, [], []])
  })

  test('a listener that grabs keeps its keys until it ends, whatever it answers', async () => {
    const field = await emptyField()
    const watcher = await listen({ types: ['press'] })
    const options = { global: true, grab: true, keys: ['q', 'w'], types: ['press'] }
    const keeper = await listen(options, ({ key }) => key === 'q')
    await current.app.type('qwa')
    await expect(field).toHaveText('a')
    await expect.poll(keeper.strokes).toEqual(['press q', 'press w'])
    expect(keeper.errors).toEqual([])
    await keeper.subscription.dispose()
    await current.app.type('q')
    await expect(field).toHaveText('aq')
    await expect.poll(() => watcher.heard.map(({ key }) => key).join('')).toBe('qwaq')
  })

  test('a mode that the monitor lacks is refused', async () => {
    const refusal = (options) =>
      expect(listen({ global: true, ...options }, undefined, { DISPLAY: '' })).rejects
    await refusal({ grab: true }).toThrow('only keys that are listed')
    await refusal({ synchronous: true }).toThrow('waits for no listener')
  })
})

describe('with the monitor closed or absent', () => {
  const { current, listen, emptyField } = useForm(3, false)

  test("a listener hears ATK's apps, and can keep a key from them", async () => {
    const field = await emptyField()
    const { strokes, errors } = await listen({ types: ['press'] })
    await current.app.type('a')
    await expect.poll(strokes).toEqual(['press a'])
    await listen({ preemptive: true }, ({ key }) => key === 'x')
    await listen({ grab: true, keys: ['y'] })
    await current.app.type('xyb')
    await expect(field).toHaveText('ab')
    expect(errors).toEqual([])
  })

  test('a global listener that could let a key pass is refused, and the app gets the key', async () => {
    const field = await emptyField()
    await expect(listen({ global: true, preemptive: true, keys: ['q'] })).rejects.toThrow('pass grab: true')
    await current.app.type('q')
    await expect(field).toHaveText('q')
  })

  test('a global listener says why it cannot hear every app', async () => {
    const cause = hasMonitor ? 'to Orca alone' : 'no keyboard monitor'
    await expect(listen({ global: true }, undefined, { DISPLAY: '' })).rejects.toThrow(cause)
    const { errors } = await listen({ global: true, keys: ['F9'] })
    expect(errors).toMatchObject([{ code: 'unsupported', message: expect.stringContaining(cause) }])
  })
})
