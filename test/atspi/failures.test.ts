import { once } from 'node:events'
import { connect } from 'gtk-access/atspi'
import { startDesktop } from 'gtk-access/testing'
import { expect, onTestFinished, test } from 'vitest'
import { startProgram } from '../support/app'
import { failureOf, useOddApps } from './support'

const { current, start } = useOddApps()

async function impatientClient() {
  const client = await connect({ env: current.desktop.env, timeout: 1000 })
  onTestFinished(() => client.close())
  return client
}

test.each([
  [{}, 'DBUS_SESSION_BUS_ADDRESS is not set'],
  [{ DBUS_SESSION_BUS_ADDRESS: `unix:path=${__dirname}/absent` }, 'cannot be reached'],
  [{ DBUS_SESSION_BUS_ADDRESS: 'nonsense' }, 'only unix:path='],
  [{ AT_SPI_BUS_ADDRESS: `unix:path=${__dirname}/absent` }, 'unset AT_SPI_BUS_ADDRESS'],
])('with no bus, connecting says why: %#', async (env, cause) => {
  expect(await failureOf(connect({ env }))).toMatchObject({
    code: 'no-bus',
    message: expect.stringContaining(cause),
  })
})

test('an app that has not registered yet is waited for', async () => {
  const waiting = current.client.waitForApplication('deep')
  const { pid } = await start('deep')
  expect((await waiting).pid).toBe(pid)
})

test('an absent app is an error that lists those present, and so are two of one name', async () => {
  await start('deep')
  const error = await failureOf(current.client.waitForApplication('depe', { timeout: 50 }))
  expect(error.code).toBe('no-app')
  expect(error.message).toMatch(/No app named "depe".*did you mean "deep".*\nOn the bus: "deep"/)
  const second = await start('deep')
  await expect(current.client.waitForApplication('deep')).rejects.toThrow(`(pid ${second.pid})`)
})

test('an app that dies during a walk is said to have quit', async () => {
  const { root } = await start('dying')
  expect(await failureOf(root.snapshot())).toMatchObject({
    code: 'app-gone',
    message: expect.stringContaining('The app "dying" quit'),
  })
})

test('an app that freezes during a walk is said to be frozen, hides no other, and can thaw', async () => {
  const [{ child }] = await Promise.all([start('freezing'), start('deep')])
  const client = await impatientClient()
  const { root } = await client.waitForApplication('freezing')
  expect(await failureOf(root.snapshot())).toMatchObject({
    code: 'timeout',
    message: expect.stringMatching(/The app "freezing" did not answer .* frozen/),
  })
  const [all, other, frozen] = await Promise.all([
    client.applications(),
    client.waitForApplication('deep'),
    failureOf(client.waitForApplication({ pid: child.pid }, { timeout: 0 })),
  ])
  expect(all.filter(({ isResponding }) => !isResponding).map(({ pid }) => pid)).toEqual([child.pid])
  expect([other.name, frozen.code]).toEqual(['deep', 'timeout'])
  await expect.poll(() => (child.kill('SIGCONT'), root.name())).toBe('freezing')
})

test('losing the bus fails calls and streams, and tells listeners', async () => {
  const desktop = await startDesktop()
  onTestFinished(() => desktop.stop())
  const client = await connect({ env: desktop.env, timeout: 30_000 })
  const errors = []
  await client.on('window', () => {}, { onError: (error) => errors.push(error.code) })
  const reading = failureOf((await client.events('window')).next())
  await desktop.stop()
  expect([(await reading).code, ...errors]).toEqual(['no-bus', 'no-bus'])
  expect((await failureOf(client.applications())).code).toBe('no-bus')
})

test('an idle client lets its process end, and loads nothing native', async () => {
  const script = `require('gtk-access/atspi').connect({ timeout: 30000 }).then((client) => client.applications())
    .then(() => (process.exitCode = Object.keys(require.cache).some((file) => file.endsWith('.node')) ? 1 : 7))`
  expect(await once(startProgram(current.desktop, ['-e', script]).child, 'exit')).toEqual([7, null])
})
