import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { startDesktop } from 'gtk-access/testing'
import { launch } from 'gtk-access/testing/vitest'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { failureOf, oddApp } from '../atspi/support'
import { projectRoot } from '../support/app'
import { fixture, patient } from './support'

const node = process.execPath

/** What is left of the desktop with this home folder: its files, and the processes that have its environment. */
function remainsOf(home) {
  const isOnDesktop = (pid) => {
    try {
      return readFileSync(`/proc/${pid}/environ`, 'utf8').includes(`HOME=${home}\0`)
    } catch {
      return false
    }
  }
  return [...readdirSync('/proc').filter(isOnDesktop), ...[dirname(home)].filter(existsSync)]
}

test("apps run side by side, each on its own desktop and never on the user's", async () => {
  const users = {
    DISPLAY: 'users-display',
    DBUS_SESSION_BUS_ADDRESS: 'users-bus',
    AT_SPI_BUS_ADDRESS: 'users-a11y',
    WAYLAND_DISPLAY: 'users-wayland',
    NO_AT_BRIDGE: '1',
  }
  for (const [name, value] of Object.entries(users)) vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
  const apps = await Promise.all([3, 4].map((gtk) => launch(node, fixture('form', gtk), patient)))
  await Promise.all(apps.map((app, index) => app.getByLabel('Name').type(`app ${index}`)))
  for (const [index, app] of apps.entries()) {
    await expect(app.getByLabel('Name')).toHaveText(`app ${index}`)
    expect(await app.client.applications()).toHaveLength(1)
    expect(Object.values(app.desktop.env).filter((value) => value.startsWith('users-'))).toEqual([])
  }
})

describe('after a test that fails', () => {
  let home
  test.fails('with its app open and frozen', async () => {
    const app = await launch(node, oddApp('deep'), patient)
    app.process.kill('SIGSTOP')
    if (remainsOf(app.desktop.env.HOME).length > 4) home = app.desktop.env.HOME
    throw new Error('on purpose')
  })
  test('nothing is left', async () => {
    expect(home).toBeDefined()
    await expect.poll(() => remainsOf(home)).toEqual([])
  })
})

// These run together, since each spends a second waiting for the watchdog.
test.concurrent.for(['SIGINT', 'SIGKILL'])(
  'nothing is left after the test process gets %s',
  async (signal, { expect, onTestFinished }) => {
    const script = `require('gtk-access/testing').launch(process.execPath, process.argv.slice(1))
    .then((app) => (console.log(app.desktop.env.HOME), setInterval(() => {}, 1000)))`
    const runner = spawn(node, ['-e', script, ...oddApp('deep')], { cwd: projectRoot })
    onTestFinished(() => void runner.kill('SIGKILL'))
    const home = String(await once(runner.stdout, 'data')).trim()
    expect(remainsOf(home).length).toBeGreaterThan(4)
    runner.kill(signal)
    await expect.poll(() => remainsOf(home)).toEqual([])
  },
)

test('a program that does not arrive gets an error that says how far it got', async () => {
  const desktop = await startDesktop()
  onTestFinished(() => desktop.stop())
  const messageOf = async (command, args, options = {}) =>
    (await failureOf(launch(command, args, { desktop, ...options }))).message
  expect(await messageOf('no such program', [])).toContain('pass the program and its arguments apart')
  expect(await messageOf(node, ['-e', 'console.error("\\x1b[2Jbroken"); process.exit(4)'])).toMatch(
    /exited with status 4 before it was ready\n\nIts output:\n {2}\\u001b\[2Jbroken/,
  )
  expect(await messageOf('sleep', ['60'], { launchTimeout: 300 })).toContain(
    'did not register on the accessibility bus',
  )
  expect(await messageOf(node, 'app.js')).toContain('pass a list')
  expect(await messageOf(node, [], { cwd: `${__dirname}/absent` })).toContain('does not exist')
})

test('an app behind a wrapper script is found, and its deep cell too', async () => {
  const app = await launch('sh', ['-c', '"$@"; true', 'sh', node, ...oddApp('deep')], patient)
  expect(app.application.pid).not.toBe(app.process.pid)
  await expect(app.getByRole('cell', { name: 'Deep' })).toBePresent()
})

test('a failed search says where the tree was cut', async () => {
  const app = await launch(node, oddApp('giant'), patient)
  await expect(app.getByName('Made 500').node({ timeout: 0 })).rejects.toThrow(
    /Not searched.*\n {2}group "Giant" … cut: 2147483547 of 2147483647/,
  )
})
