import { once } from 'node:events'
import { join } from 'node:path'
import { startDesktop } from 'gtk-access/testing'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { startPyatspi } from './pyatspi'

export const projectRoot = join(__dirname, '..', '..')

/** The lines of a program's standard error that GLib logged as warnings or worse, or a sanitizer wrote. */
export function complaintsIn(stderr) {
  return stderr.split('\n').filter((line) => /CRITICAL|WARNING|ERROR|runtime error|^gtk-access:/.test(line))
}

/** Starts a Node program on a desktop, and collects its standard error. */
export function startProgram(desktop, args, options = {}) {
  const child = desktop.spawn(process.execPath, ['--expose-gc', ...args], {
    cwd: projectRoot,
    stdio: ['ignore', 'inherit', 'pipe'],
    ...options,
  })
  let stderr = ''
  child.stderr.on('data', (bytes) => (stderr += bytes))
  return {
    child,
    get stderr() {
      return stderr
    },
    /** The complaints since the last call. */
    takeComplaints() {
      const complaints = complaintsIn(stderr)
      stderr = ''
      return complaints
    },
  }
}

/** Starts app-host.js for `gtk3`, `gtk4` or `atk`. `run(fn, ...args)` runs a self-contained function in it. */
export function startApp(desktop, toolkit, env = {}) {
  const stdio = ['ignore', 'inherit', 'pipe', 'ipc']
  const program = startProgram(desktop, [join(__dirname, 'app-host.js'), toolkit], { stdio, env })
  const death = once(program.child, 'close').then(([code, signal]) => [
    { error: `The app ended with ${signal ?? code}:\n${program.stderr}` },
  ])
  async function run(action, ...args) {
    program.child.send({ source: String(action), args }, () => undefined)
    const [{ value, error }] = await Promise.race([once(program.child, 'message'), death])
    if (error) throw new Error(error)
    return value
  }
  return Object.assign(program, { run })
}

/** Gives a window the keyboard, since the desktop has no window manager, and presses keys. */
export async function pressKeys(desktop, title, ...keys) {
  const focus = ['search', '--sync', '--onlyvisible', '--name', `^${title}$`, 'windowfocus', '--sync']
  await xdotool(desktop, ...focus)
  if (keys.length > 0) await xdotool(desktop, 'key', ...keys)
}

export async function xdotool(desktop, ...args) {
  const [code] = await once(desktop.spawn('xdotool', args.map(String), { stdio: 'ignore' }), 'exit')
  expect(code, `xdotool ${args.join(' ')}`).toBe(0)
}

/**
 * A desktop, an app and pyatspi for the tests of one file. After each test the app's windows are closed, and
 * a GLib complaint or a fault report that the test did not take fails it.
 */
export function useApp(toolkit, env = {}) {
  const current: any = {}
  beforeAll(async () => {
    current.desktop = await startDesktop()
    current.py = await startPyatspi(current.desktop)
    current.app = startApp(current.desktop, toolkit, env)
    await current.py`app_pid = ${current.app.child.pid}`
  })
  afterEach(async () => {
    const faults = await current.app.run(async () => {
      for (const window of shown.splice(0)) window[window.destroy ? 'destroy' : 'dispose']()
      await collect()
      return faults.splice(0)
    })
    await current.py`drain(); events.clear()`
    expect([...faults, ...current.app.takeComplaints()]).toEqual([])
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
      await current.py`take_events()`
      await current.app.run(action, ...args)
      return current.py`take_events(*${[prefixes].flat()})`
    },
  }
}
