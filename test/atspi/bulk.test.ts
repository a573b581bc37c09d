import { connect } from 'gtk-access/atspi'
import { startDesktop } from 'gtk-access/testing'
import { expect, onTestFinished, test, vi } from 'vitest'

test('an app that no other client has woken is read in bulk', async () => {
  const desktop = await startDesktop()
  onTestFinished(() => desktop.stop())
  const { pid } = desktop.spawn('gtk3-widget-factory', [], { stdio: 'ignore' })
  const client = await connect({ env: desktop.env })
  onTestFinished(() => client.close())
  const { root } = await client.waitForApplication({ pid }, { timeout: 60_000 })
  await expect.poll(async () => (await root.snapshot({ depth: 1 })).children.length).toBe(1)

  const call = vi.spyOn(require('../../dist/atspi/bus/bus').Bus.prototype, 'call')
  const nodes = (await root.snapshot()).flatten().length
  const readSingly = call.mock.calls.filter(([request]: any[]) => request.member === 'GetRole').length
  expect(nodes).toBeGreaterThan(200)
  expect(readSingly).toBeLessThan(nodes / 2)
})
