// `npm run test:wayland` runs the kit's and the samples' tests there. These are what differs.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { startDesktop } from 'gtk-access/testing'
import { launch } from 'gtk-access/testing/vitest'
import { expect, onTestFinished, test } from 'vitest'
import { systemPython } from '../support/pyatspi'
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

const openDialogs = `
import pyatspi
app = pyatspi.Registry.getDesktop(0)[0]
for count in range(1, 11):
    pyatspi.findDescendant(app[count - 1], lambda node: node.name.startswith(('Ask', 'More'))).queryAction().doAction(0)
    while app.childCount == count or not app[count].getState().contains(pyatspi.STATE_ACTIVE): app.clearCache()
`

test.each([
  ['leaves its standard error alone', ''],
  ['has made its standard error non-blocking', 'process.stderr'],
])('an app that %s is followed while the test is busy', async (_, prelude) => {
  const [file, gtk] = fixture('obstacles', 3)
  const args = ['-e', `${prelude}; require(${JSON.stringify(file)})`, 'obstacles', gtk]
  const app = await launch(node, args, { display: 'wayland', ...patient })
  execFileSync(systemPython, ['-c', openDialogs], { env: app.desktop.env, timeout: patient.timeout })
  const close = app.getByRole('button', { name: 'Close Question 10' })
  await close.click()
  await close.waitFor({ until: 'absent' })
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
