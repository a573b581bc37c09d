import { once } from 'node:events'
import { startDesktop } from 'gtk-access/testing'
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest'
import { startApp } from './programs'
import { startPyatspi } from './pyatspi'

export * from './programs'

/**
 * F1 to F10 as X key codes. Given a name, xdotool holds the modifiers of the layout's first rule that yields the
 * keysym, and for these keys a recent xkeyboard-config has such a rule with Alt.
 */
const withKeyCodes = (chord) => chord.replace(/\bF([1-9]|10)$/, (_, number) => 66 + Number(number))

/** Gives a window the keyboard, since the desktop has no window manager, and presses keys. */
export async function pressKeys(desktop, title, ...keys) {
  // xdotool's own wait for a window looks only twice a second.
  const focus = ['search', '--onlyvisible', '--name', `^${title}$`, 'windowfocus', '--sync']
  await vi.waitFor(() => xdotool(desktop, ...focus), { timeout: 20_000, interval: 20 })
  if (keys.length > 0) await xdotool(desktop, 'key', ...keys.map(withKeyCodes))
}

export async function xdotool(desktop, ...args) {
  const [code] = await once(desktop.spawn('xdotool', args.map(String), { stdio: 'ignore' }), 'exit')
  expect(code, `xdotool ${args.join(' ')}`).toBe(0)
}

/**
 * A desktop, an app and pyatspi for the tests of one file. After each test the app's windows are closed, and
 * a GLib complaint or a fault report that the test did not take fails it.
 */
export function useApp(toolkit, env = {}, format = 'CommonJS') {
  const current: any = {}
  beforeAll(async () => {
    current.desktop = await startDesktop()
    current.py = await startPyatspi(current.desktop)
    current.app = startApp(current.desktop, toolkit, env, format)
    await current.py`app_pid = ${current.app.child.pid}`
  })
  afterEach(async () => {
    const faults = await current.app.run(async () => {
      for (const window of shown.splice(0)) window[window.destroy ? 'destroy' : 'dispose']()
      await collect()
      return faults.splice(0)
    })
    await current.py`drain(); events.clear()`
    const complaints = current.app.takeComplaints().filter((line) => !current.mayWarn?.test(line))
    expect([...faults, ...complaints]).toEqual([])
  })
  afterAll(() => current.desktop?.stop())
  return {
    current,
    run: (action, ...args) => current.app.run(action, ...args),
    py: (strings, ...values) => current.py(strings, ...values),
    press: (...keys) => pressKeys(current.desktop, 'Test', ...keys),
    takeFaults: () => current.app.run(() => faults.splice(0)),
    /** Runs a function in the app, and gives the events with these prefixes that it caused. */
    async eventsOf(prefixes, action, ...args) {
      // GTK 3 sends a second focus event once it is idle, which must not be counted among the action's.
      await current.app.run(() => idle())
      await current.py`take_events()`
      await current.app.run(action, ...args)
      return current.py`take_events(*${[prefixes].flat()})`
    },
  }
}
