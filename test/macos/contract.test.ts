// These use only the library's own interface, so they run against the real one on macOS and the stand-in elsewhere.
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { tree, xml } from '../bundle/support'
import { shareApp, startApp, useDesktop } from './support'

useDesktop()

const sharedMac = () => shareApp({ gtk: 3, system: 'mac' }, () => {})
const startOnMac = (env = {}) => startApp({ gtk: 3, system: 'mac', env }, () => {})

describe('the typelib', () => {
  test('has the members that its declarations promise', async () => {
    const declarations = readFileSync('typings/GtkosxApplication-1.0.d.ts', 'utf8')
    const body = declarations.slice(declarations.indexOf('export class Application'))
    const declared = (pattern: RegExp, text = body) =>
      [...text.matchAll(pattern)].map(([, name]) => name).sort()
    const app = await sharedMac()
    const found = await app.run(({ gi }) => {
      const { Application, ApplicationAttentionType } = gi.require('GtkosxApplication', '1.0')
      const functionsOf = (object: any) =>
        Object.getOwnPropertyNames(object).filter(
          (name) => !/^(constructor|_)/.test(name) && typeof object[name] === 'function',
        )
      return [
        functionsOf(Application).sort(),
        functionsOf(Application.prototype).sort(),
        ApplicationAttentionType,
      ]
    })
    expect(found[0]).toEqual(declared(/^ {2}static (\w+)\(/gm))
    expect(found[1]).toEqual(declared(/^ {2}(?!disconnect)(\w+)\(/gm))
    expect(Object.keys(found[2]).sort()).toEqual(declared(/^ {2}readonly (\w+)/gm, declarations))
    expect(found[2]).toMatchObject({ RITICAL_REQUEST: 0, NFO_REQUEST: 10 })
  })

  test('gives one instance, refuses null, and gives "" for a missing string', async () => {
    const app = await sharedMac()
    const answers = await app.run(({ gi }) => {
      const { Application } = gi.require('GtkosxApplication', '1.0')
      return [
        Application.get() === Application.get(),
        Application.getBundleId(),
        Application.getBundleInfo('None'),
      ]
    })
    expect(answers).toEqual([true, '', ''])
    const passNull = app.run(({ gi }) =>
      gi.require('GtkosxApplication', '1.0').Application.get().setHelpMenu(null),
    )
    await expect(passNull).rejects.toThrow(/TypeError/)
  })
})

describe('macApplication', () => {
  test('is available, single, and stores who handles shortcuts', async () => {
    const app = await sharedMac()
    const answers = await app.run(({ macos }) => {
      const mac = macos.macApplication()
      const before = mac.useQuartzAccelerators()
      mac.setUseQuartzAccelerators(false)
      return [macos.macAvailability(), mac === macos.macApplication(), before, mac.useQuartzAccelerators()]
    })
    expect(answers).toEqual([{ available: true }, true, true, false])
  })

  const queries = ({ macos }: any) => {
    const mac = macos.macApplication()
    const [name, count, missing] = ['CFBundleName', 'Count', 'None'].map((key) => mac.getBundleInfo(key))
    const paths = [mac.getBundlePath(), mac.getResourcePath(), mac.getExecutablePath()]
    return { paths, id: mac.getBundleId(), name, count, missing }
  }

  test('outside a bundle gives the directory of Node, and nothing else', async () => {
    const directory = dirname(process.execPath)
    expect(await (await sharedMac()).run(queries)).toEqual({
      paths: [directory, directory, process.execPath],
    })
  })

  test('the first refusal ends the question, and a throw does not end the app', async () => {
    const app = await sharedMac()
    const refused = await app.run(({ gi, macos, log }) => {
      const mac = macos.macApplication()
      const signal = 'NSApplicationBlockTermination'
      mac.on(signal, () => log('disposed')).dispose()
      mac.on(signal, () => JSON.parse('{'))
      mac.on(signal, () => (log('refuses'), true))
      mac.on(signal, () => log('too late'))
      return gi.require('GtkosxApplication', '1.0').Application.get().emit(signal)
    })
    expect(refused).toBe(true)
    expect(app.log).toEqual([expect.stringMatching(/^fault: .*BlockTermination threw/), 'refuses'])
  })

  test('refuses bad arguments and calls that are out of order', async () => {
    const app = await sharedMac()
    const messages = await app.run(({ macos, Gtk, newWindow }) => {
      const mac = macos.macApplication()
      const [bar, item] = [new Gtk.MenuBar(), new Gtk.MenuItem({ label: 'a' })]
      return [
        () => mac.syncMenubar(),
        () => mac.setMenuBar(bar),
        () => mac.setMenuBar(new Gtk.Menu()),
        () => mac.setAboutItem(item),
        () => mac.setHelpMenu(item),
        () => (newWindow('One').getChild().add(bar), mac.setMenuBar(bar)),
        () => mac.setHelpMenu(item),
        () => mac.insertAppMenuItem(new Gtk.Label(), 1),
        () => mac.insertAppMenuItem(item, -1),
        () => mac.insertAppMenuItem(item, 8),
        () => (mac.setDockMenu(new Gtk.Menu()), mac.setDockMenu(new Gtk.Menu())),
        () => mac.setDockIconPixbuf(null),
        () => mac.setDockIconResource('none', 'png'),
        () => mac.attentionRequest(0),
        () => mac.getBundleInfo(),
        () => mac.on('NSApplicationOpenFiles', () => {}),
      ].map((call) => {
        try {
          return call() ?? 'accepted'
        } catch (error: any) {
          return error.message
        }
      })
    })
    expect(messages).toEqual(
      [
        'accepted',
        'the menubar is not in a window yet',
        'must be a Gtk.MenuBar',
        'call setMenuBar first',
        'call setMenuBar first',
        'accepted',
        'not a menu of the active bar',
        'must be a Gtk.MenuItem',
        'from 0 to 7',
        'from 0 to 7',
        'only once',
        'must be a GdkPixbuf.Pixbuf',
        'there is no "none"',
        'must be "critical" or "informational"',
        'must be a string',
        'did you mean "NSApplicationOpenFile"?',
      ].map((part) => expect.stringContaining(part)),
    )
  })

  test('hides the bar for good, relabels About, and makes default menus', async () => {
    const app = await startOnMac()
    const state = await app.run(({ macos, Gtk, newWindow }) => {
      const mac = macos.macApplication()
      const [window, bar, about] = [newWindow('One'), new Gtk.MenuBar(), new Gtk.MenuItem({ label: 'About' })]
      window.getChild().add(bar)
      mac.setMenuBar(bar)
      mac.setAboutItem(about)
      mac.setHelpMenu()
      mac.setWindowMenu()
      mac.syncMenubar()
      mac.ready()
      mac.cancelAttentionRequest(mac.attentionRequest('informational'))
      window.showAll()
      return [bar.getVisible(), about.getLabel(), bar.getChildren().map((item: any) => item.getLabel())]
    })
    expect(state).toEqual([false, 'About node', ['Help', 'Window']])
  })

  test('inside a bundle gives its paths, id and strings', async () => {
    const root = tree({
      'Café 1.app/Contents/MacOS/node': '',
      'Café 1.app/Contents/Resources/': '',
      'Café 1.app/Contents/Info.plist': xml(`<dict>
        <key>CFBundleIdentifier</key><string>org.example.Cafe</string>
        <key>CFBundleName</key><string>Café</string><key>Count</key><integer>3</integer></dict>`),
    })
    const paths = ['', 'Contents/Resources', 'Contents/MacOS/node'].map((part) =>
      join(root, 'Café 1.app', part),
    )
    const found = await (await startOnMac({ CFProcessPath: paths[2] })).run(queries)
    expect({ ...found, paths: found.paths.map((path: string) => path.normalize()) }).toEqual({
      paths,
      id: 'org.example.Cafe',
      name: 'Café',
    })
  })

  test('a file that arrives as a URL before there is a listener is delivered as a path', async () => {
    const app = await startOnMac()
    await app.run(({ gi, macos }) => {
      macos.macApplication()
      gi.require('GtkosxApplication', '1.0')
        .Application.get()
        .emit('NSApplicationOpenFile', 'file:///a%20b.txt')
    })
    await app.run(({ macos, log }) => void macos.macApplication().on('NSApplicationOpenFile', log))
    expect(app.log).toEqual(['/a b.txt'])
  })
})
