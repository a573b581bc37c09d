import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { launch } from 'gtk-access/testing/vitest'
import { expect, onTestFinished, test, vi } from 'vitest'
import { systemPython } from '../support/pyatspi'
import { fixture, patient } from './support'

// BrlAPI numbers its servers from this port.
const firstPort = 4101

async function hearForm(options = {}) {
  const app = await launch(process.execPath, fixture('form', 3), { orca: true, ...patient, ...options })
  await expect(app).toHaveSpoken('Name')
  await app.getByRole('checkbox', { name: 'Subscribe' }).focus()
  await expect(app).toHaveSpoken('Subscribe')
  return app
}

test("Orca never calls on the user's braille display", async () => {
  let calls = 0
  const display = createServer((socket) => (calls++, socket.destroy())).listen(0, '127.0.0.1')
  await once(display, 'listening')
  onTestFinished(() => void (display.close(), vi.unstubAllEnvs()))
  vi.stubEnv('BRLAPI_HOST', `127.0.0.1:${(display.address() as any).port - firstPort}`)

  const app = await hearForm()
  await expect(app).toHaveBrailled('Subscribe')
  expect(calls).toBe(0)

  // The library that Orca uses does find this display.
  const args = ['-c', 'import brlapi; brlapi.Connection()']
  await once(execFile(systemPython, args, { env: app.desktop.env }), 'exit')
  expect(calls).toBe(1)
})

test('with braille off, Orca speaks and makes no line of braille', async () => {
  const app = await hearForm({ braille: false })
  expect(app.orca.braille.join('\n')).not.toMatch(/Name|Subscribe/)
  await expect(app.orca.waitForBraille('Subscribe')).rejects.toThrow('gives no braille')
  await expect(expect(app).not.toHaveBrailled('Subscribe')).rejects.toThrow('gives no braille')
})
