import { connect } from 'gtk-access/atspi'
import { startDesktop } from 'gtk-access/testing'
import { expect, onTestFinished, test, vi } from 'vitest'

test('an app that no other client has woken is read in bulk, and its shape checked only that once', async () => {
  const desktop = await startDesktop()
  onTestFinished(() => desktop.stop())
  const { pid } = desktop.spawn('gtk3-widget-factory', [], { stdio: 'ignore' })
  const client = await connect({ env: desktop.env })
  onTestFinished(() => client.close())
  const { root } = await client.waitForApplication({ pid }, { timeout: 60_000 })
  await expect.poll(async () => (await root.snapshot({ depth: 1 })).children.length).toBe(1)

  const call = vi.spyOn(require('../../dist/atspi/bus/bus').Bus.prototype, 'call')
  const nodes = (await root.snapshot()).flatten().length
  const count = (member) => call.mock.calls.filter(([request]: any[]) => request.member === member).length
  expect(nodes).toBeGreaterThan(200)
  expect(count('GetRole')).toBeLessThan(nodes / 2)
  // What the check has listed is not listed again.
  const calls = call.mock.calls.map(([request]: any[]) => request)
  const waking = calls.findIndex(({ member }) => member === 'GetApplicationBusAddress')
  const listed = (requests) =>
    requests.filter(({ member }) => member === 'GetChildren').map(({ to }) => to[1])
  const checked = listed(calls.slice(0, waking))
  expect(checked.length).toBeGreaterThan(50)
  expect(listed(calls.slice(waking)).filter((path) => checked.includes(path))).toEqual([])

  const other = await connect({ env: desktop.env })
  onTestFinished(() => other.close())
  const again = await other.waitForApplication({ pid })
  call.mockClear()
  await again.root.snapshot()
  expect(count('GetItems')).toBeGreaterThan(0)
  expect(count('Get')).toBeLessThan(nodes / 2)
})
