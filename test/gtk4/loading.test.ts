import { once } from 'node:events'
import { startDesktop } from 'gtk-access/testing'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { startApp, startProgram } from '../support/app'

let desktop
beforeAll(async () => void (desktop = await startDesktop()))
afterAll(() => desktop.stop())

test('loading after Gtk 3 is an error that says so', async () => {
  const program = startProgram(desktop, [
    '-e',
    "require('node-gtk').require('Gtk', '3.0'); require('gtk-access/gtk4')",
  ])
  expect(await once(program.child, 'close')).toEqual([1, null])
  expect(program.stderr).toContain('this needs Gtk 4.0, but the process has loaded Gtk 3.0')
  expect(program.takeComplaints()).toEqual([])
})

test.each(['none', 'test', 'atspi'])(
  'under GTK_A11Y=%s supports says whether clients get anything',
  async (backend) => {
    const app = startApp(desktop, 'gtk4', { GTK_A11Y: backend })
    const answers = await app.run(() =>
      ['attribute:label', 'role:button', 'name'].map((each) => supports(each)),
    )
    expect(answers).toEqual(Array(3).fill(backend === 'atspi'))
  },
)

test('an app that only sets attributes loads neither the server nor descriptions', async () => {
  const app = startApp(desktop, 'gtk4')
  const hasLoaded = () =>
    app.run(() =>
      ['gtk4.js', 'description.js'].map((chunk) =>
        Object.keys(require.cache).some((file) => file.endsWith(`/dist/chunks/${chunk}`)),
      ),
    )
  await app.run(() => {
    const button = show(new Gtk.Button())
    button.grabFocus()
    setAccessible(button, {
      label: 'Subject',
      checked: supports('attribute:checked'),
      orientation: 'vertical',
    })
    setAccessible(button, { checked: null, orientation: null })
    getATContext(button)
  })
  expect(await hasLoaded()).toEqual([false, false])
  await app.run(() => void show(drawn({ name: 'Described' })))
  expect(await hasLoaded()).toEqual([true, true])
})

test.each(['none', 'test', 'atspi'])(
  'under GTK_A11Y=%s everything runs, and loads no ATK',
  async (backend) => {
    const app = startApp(desktop, 'gtk4', { GTK_A11Y: backend })
    const outcome = await app.run(async () => {
      const label = new Gtk.Label()
      const children = [
        { role: 'slider', value: { get: () => area.level }, relations: { labelledBy: label } },
        {
          role: 'textbox',
          text: { get: () => `${area.level}` },
          actions: [{ name: 'click', run: () => undefined }],
        },
      ]
      globalThis.area = drawn({ name: 'Subject', children, activeChild: () => area.level % 2 }, { level: 1 })
      show(area, label).grabFocus()
      changed(Object.assign(area, { level: 22 }))
      announce(area, 'Hello')
      setAccessible(area, { controls: label, busy: true, orientation: 'vertical' })
      setAccessible(area, { busy: null, orientation: null })
      const hasAtk = internal('gobject/namespaces').loadedVersion('Atk') !== undefined
      const outcome = [getAccessible(area).controls.length, getATContext(area) !== null, hasAtk]
      shown[0].destroy()
      await collect()
      return [...outcome, faults]
    })
    expect([...outcome, app.takeComplaints()]).toEqual([1, backend !== 'none', false, [], []])
  },
)
