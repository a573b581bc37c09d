// `npm run test:wayland` runs the kit's and the samples' tests there. These are what differs.
import { join } from 'node:path'
import { startDesktop } from 'gtk-access/testing'
import { launch } from 'gtk-access/testing/vitest'
import { expect, onTestFinished, test } from 'vitest'
import { fixture, patient } from './support'

const node = process.execPath

test.each([3, 4])('GTK %i runs on Wayland, takes keys and clicks, and keeps its own output', async (gtk) => {
  const program = `
    console.error('[1.5] mine(')
    require(${JSON.stringify(join(__dirname, 'fixtures/form.js'))})
    `
  const args = ['-e', program, 'form', String(gtk)]
  const app = await launch(node, args, { display: 'wayland', env: { FORCE_COLOR: '1' }, ...patient })
  expect(app.desktop.env.GDK_BACKEND).toBe('wayland')
  await app.getByLabel('Name').type('Zoë!')
  await app.press('Shift+ArrowLeft')
  await app.type('😀.')
  await expect(app.getByLabel('Name')).toHaveText('Zoë😀.')
  const subscribe = app.getByRole('checkbox', { name: 'Subscribe' })
  await subscribe.click()
  await expect(subscribe).toBeChecked()
  await expect(subscribe.type('ë')).rejects.toThrow("is not on Wayland's US keyboard")
  expect(app.output).toContain('[1.5] mine(\n')
  expect(app.output).not.toMatch(/wl_surface|xdg_/)
  expect(app.warnings).toEqual([])
})

test('a display that is unknown, or is not the shared desktop, is refused', async () => {
  await expect(launch(node, fixture('form', 3), { display: 'waylnd' })).rejects.toThrow(
    'did you mean "wayland"',
  )
  const desktop = await startDesktop()
  onTestFinished(() => desktop.stop())
  await expect(launch(node, fixture('form', 3), { desktop, display: 'wayland' })).rejects.toThrow(
    'the desktop runs x11',
  )
})
