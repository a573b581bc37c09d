import { resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { menusOf } from './screen-reader'
import { onRealMac, outputOf, startApp, systems, useDesktop } from './support'

useDesktop()

const evaluate = async (program: string, env = {}) =>
  JSON.parse(await outputOf(process.execPath, ['-p', program], env))

const ask = (gtk: string) => `
  const gi = require('node-gtk'), macos = require('gtk-access/macos')
  if ('${gtk}') gi.require('Gtk', '${gtk}')
  let thrown
  try { macos.macApplication() } catch (error) { thrown = { ...error, message: error.message } }
  JSON.stringify({ first: macos.macAvailability(), second: macos.macAvailability(), thrown })`

test('importing loads nothing native', async () => {
  const program = `require('gtk-access/macos')
    JSON.stringify(Object.keys(require.cache).filter((file) => /node-gtk|addon/.test(file)))`
  expect(await evaluate(program)).toEqual([])
})

test('an ES module can import it by name', async () => {
  const program = `import { nativeApp } from 'gtk-access/macos'; console.log(typeof nativeApp)`
  expect(await outputOf(process.execPath, ['--input-type=module', '-e', program])).toBe('function\n')
})

describe.skipIf(onRealMac)('GtkosxApplication is unavailable', () => {
  const typelibOnly = { ...systems['mac without the library'], GI_TYPELIB_PATH: resolve('build/test/macos') }

  test.each([
    ['not-macos', '3.0', systems.linux, /this is not macOS/],
    ['library-missing', '3.0', systems['mac without the library'], /library is missing.*brew install/],
    ['library-missing', '3.0', typelibOnly, /library is missing/],
    ['gtk4', '4.0', systems.mac, /uses GTK 4/],
    ['gtk-not-loaded', '', systems.mac, /has not loaded GTK/],
  ])('with the reason %s', async (reason, gtk, env, text) => {
    const { first, second, thrown } = await evaluate(ask(gtk), env)
    expect(first).toEqual({ available: false, reason, message: expect.stringMatching(text) })
    expect(second).toEqual(first)
    expect(thrown).toEqual({ name: 'MacUnavailableError', reason, message: first.message })
  })

  test('before GTK is initialised', async () => {
    expect((await evaluate(ask('3.0'), systems.mac)).thrown.message).toMatch(/GTK is not initialised/)
  })

  test('and an app then warns, and keeps its menubar in the window', async () => {
    const options = { gtk: 3, system: 'mac without the library', warns: /library is missing/ } as const
    const app = await startApp(options, (scope) => {
      scope.app = scope.macos.nativeApp(scope.application)
      scope.app.menu.set([{ label: 'File', mnemonic: 'F', items: [{ role: 'quit' }] }])
      scope.app.onActivate(() => scope.openWindow('One'))
    })
    expect(await (await menusOf(app.pid, 3, 'One')).read('File')).toEqual(['Quit'])
  })
})
