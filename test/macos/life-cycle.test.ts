import { resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { pressKeys } from '../support/app'
import { menusOf } from './screen-reader'
import { desktop, fixture, onRealMac, outputOf, startApp, systems, useDesktop } from './support'

useDesktop()

/** An app whose quit handler asks "save first?" while it has unsaved work, and waits for `answer`. */
function documentApp(scope: any) {
  const { application, log } = scope
  const app = (scope.app = scope.macos.nativeApp(application))
  // These only watch: GTK has no way to ask what is inhibited.
  const { inhibit } = application
  application.inhibit = (...args: unknown[]) => (log('inhibit', args[1]), inhibit.apply(application, args))
  app.menu.set([{ label: 'File', mnemonic: 'F', items: [{ role: 'quit' }] }])
  app.onActivate(() => {
    log('activate')
    scope.window ??= scope.openWindow('One')
  })
  app.onShutdown(() => log('shutdown'))
  app.onQuit(async () => {
    if (!scope.isUnsaved) return true
    log('save first?')
    return new Promise((answer) => (scope.answer = answer))
  })
}

const makeUnsaved = (scope: any) => void (scope.isUnsaved = true)
const refuse = ({ answer }: any) => answer(false)
const agree = ({ answer }: any) => answer(true)
const count = (log: string[], entry: string) => log.filter((other) => other === entry).length

describe.skipIf(onRealMac)('quitting', () => {
  const logOut = (app: any) => app.run(({ application }: any) => void application.emit('query-end'))
  const fromMenu = (gtk: number) => async (app: any) =>
    (await menusOf(app.pid, gtk, 'One')).choose('File', 'Quit')
  const ways: [string, any, (app: any) => Promise<unknown>][] = [
    [
      'the app menu on macOS',
      { gtk: 3, system: 'mac' },
      (app) => app.run(({ cocoa }: any) => cocoa.choose('node > Quit node')),
    ],
    [
      'the Dock or a log-out on macOS',
      { gtk: 3, system: 'mac' },
      (app) => app.run(({ cocoa }: any) => cocoa.terminate()),
    ],
    [
      'app.quit, as GTK 4 does on macOS',
      { gtk: 4, system: 'mac' },
      (app) => app.run(({ application }: any) => application.activateAction('quit', null)),
    ],
    ['a log-out on Linux, in GTK 3', { gtk: 3 }, logOut],
    ['a log-out on Linux, in GTK 4', { gtk: 4 }, logOut],
  ]

  /** Quits twice while the handler waits, refuses, and quits again, which leaves the handler waiting. */
  async function refuseAndAskAgain(app: any, quit: (app: any) => Promise<unknown>) {
    await app.run(makeUnsaved)
    await quit(app)
    await quit(app)
    await app.run(refuse)
    expect(count(app.log, 'save first?')).toBe(1)

    await quit(app)
    await expect.poll(() => count(app.log, 'save first?')).toBe(2)
    expect(app.log).not.toContain('shutdown')
  }

  test.each(ways)(
    'from %s asks once, obeys a veto, and is at once with nothing to save',
    async (_, options, quit) => {
      const app = await startApp(options, documentApp)
      await refuseAndAskAgain(app, quit)
      await app.run(refuse)
      // A log-out on Linux is inhibited while the user decides.
      if (!options.system) expect(app.log.slice(0, 3)).toEqual(['activate', 'save first?', 'inhibit 1'])

      await app.run((scope) => void (scope.isUnsaved = false))
      app.log.length = 0
      await quit(app)
      expect(await app.exited).toBe(0)
      // Cocoa ends the process itself only if it is not refused, and a refusal would cancel a log-out.
      const endedByCocoa = options.gtk === 3 && options.system === 'mac'
      expect(app.log).toEqual(['shutdown', ...(endedByCocoa ? [] : ['run returned'])])
    },
  )

  test.each([
    ['the menu in GTK 3', { gtk: 3 }, fromMenu(3)],
    ['the menu in GTK 4', { gtk: 4 }, fromMenu(4)],
    // Cocoa has been refused by then, and a log-out has been inhibited.
    ways[1],
    ways[3],
  ])('from %s goes on when the user agrees at last', async (_, options, quit) => {
    const app = await startApp(options, documentApp)
    await refuseAndAskAgain(app, quit)
    await app.run(agree)
    expect(await app.exited).toBe(0)
    expect(app.log.slice(-2)).toEqual(['shutdown', 'run returned'])
  })

  test.each([{ gtk: 4, system: 'mac' }, { gtk: 3, system: 'mac' }, { gtk: 4 }] as const)(
    'a handler inhibits only where GTK on macOS would not ask it (%o)',
    async (options) => {
      const app = await startApp(options, (scope) => {
        // With no session manager GTK gives no cookie, so these count as its macOS back end does.
        scope.held = 0
        scope.application.inhibit = () => ++scope.held
        scope.application.uninhibit = () => scope.held--
        scope.app = scope.macos.nativeApp(scope.application)
        scope.handler = scope.app.onQuit(() => false)
      })
      await expect.poll(() => app.run(({ application }) => application.getIsRegistered())).toBe(true)
      const [minor, ...held] = await app.run((scope) => [
        scope.Gtk.getMinorVersion(),
        ...[
          () => {},
          () => scope.handler.dispose(),
          () => scope.app.onQuit(() => false),
          () => scope.app.setUnsavedWork(false),
          () => scope.app.setUnsavedWork(true),
        ].map((step) => (step(), scope.held)),
      ])
      const isUnasked = options.gtk === 4 && 'system' in options && minor < 16
      expect(held).toEqual(isUnasked ? [1, 0, 1, 0, 1] : [0, 0, 0, 0, 0])
    },
  )

  test('a handler that fails keeps the app, and quit() gives the answer', async () => {
    const app = await startApp(
      { gtk: 4 },
      (scope) => void (scope.app = scope.macos.nativeApp(scope.application)),
    )
    for (const way of [0, 1, 2]) {
      await app.run(({ app, log }, index) => {
        const handler = app.onQuit(
          [() => false, () => JSON.parse('{'), () => Promise.reject(new Error())][index]!,
        )
        app.quit().then((answer: boolean) => (handler.dispose(), log(answer)))
      }, way)
    }
    expect(app.log).toEqual([
      'false',
      expect.stringMatching(/^fault: The quit handler threw/),
      'false',
      'false',
    ])
  })

  test.each([3, 4] as const)('closing the last window of GTK %i asks too', async (gtk) => {
    const app = await startApp({ gtk }, documentApp)
    const windowCount = () => app.run(({ application }) => application.getWindows().length)
    await app.run(makeUnsaved)
    await app.run(({ openWindow }) => openWindow('Two').close())
    await expect.poll(windowCount).toBe(1)
    expect(app.log).toEqual(['activate'])

    await app.run(({ window }) => window.close())
    await expect.poll(() => app.log).toContain('save first?')
    await app.run(refuse)
    expect(await windowCount()).toBe(1)

    await app.run(({ window, application }) => (application.release(), window.close()))
    await expect.poll(() => count(app.log, 'save first?')).toBe(2)
    await app.run(agree)
    expect(await app.exited).toBe(0)
    expect(count(app.log, 'save first?')).toBe(2)
  })
})

const listen = ({ app, log }: any) => {
  app.onOpenFile((path: string) => log('file', path))
  app.onOpenUrl((url: string) => log('url', url))
}

describe.skipIf(onRealMac)('opened files', () => {
  test.each(['3.0.2', 'development'])(
    'from the %s library wait for a listener, and come as paths',
    async (release) => {
      const app = await startApp({ gtk: 3, system: 'mac', env: { STAND_IN_RELEASE: release } }, documentApp)
      const sent = [
        'file:///a%20b.txt',
        '/100%25.txt',
        'notes://host/caf%C3%A9',
        'file://localhost/caf%C3%A9',
        'notes://bare',
      ]
      await app.run(({ cocoa }, entries) => entries.forEach((entry: string) => cocoa.open(entry)), sent)
      await app.run(listen)
      await app.run(({ cocoa }) => cocoa.open('/later'))
      expect(app.log.slice(1)).toEqual([
        'file /a b.txt',
        'file /100%25.txt',
        'file /café',
        'url notes://host/caf%C3%A9',
        'url notes://bare',
        'file /later',
      ])
    },
  )

  test('do not include the script, which Cocoa finds among the arguments', async () => {
    const printed = await outputOf(
      process.execPath,
      ['test/macos/fixtures/bare-app.js', 'LICENSE'],
      systems.mac,
    )
    expect(printed).toBe('reported\nreported\nLICENSE\n')
  })

  test.each([3, 4] as const)('in GTK %i come from the command line and from a second launch', async (gtk) => {
    const app = await startApp({ gtk, files: ['file:///a%20b.txt', 'café.txt', 'notes://x/y'] }, documentApp)
    await app.run(listen)
    expect(app.log).toEqual(['activate', 'file /a b.txt', `file ${resolve('café.txt')}`, 'url notes://x/y'])

    const launch = (
      ...files: string[]
    ) => `const gi = require('node-gtk'), Gtk = gi.require('Gtk', '${gtk}.0')
      const application = new Gtk.Application({ applicationId: '${app.id}' })
      require('gtk-access/macos').nativeApp(application)
      application.run(['app', ...${JSON.stringify(files)}])`
    await outputOf(process.execPath, ['-e', launch('/second')])
    await outputOf(process.execPath, ['-e', launch()])
    await expect.poll(() => app.log.slice(4)).toEqual(['file /second', 'activate'])
  })
})

describe.skipIf(onRealMac)('being in front, and asking to be', () => {
  const watch = ({ app, log }: any) => void app.onActiveChange((isActive: boolean) => log('active', isActive))
  const request = (scope: any, type?: string) => void (scope.request = scope.app.requestAttention(type))
  const cancel = ({ request }: any) => request.dispose()

  test('on macOS bounces the Dock', async () => {
    const app = await startApp({ gtk: 3, system: 'mac' }, documentApp)
    const bouncing = async () => (await app.screen()).attention
    await app.run(watch)
    await app.run(request, 'critical')
    await app.run(request, 'informational')
    expect(await bouncing()).toEqual([0, 10])
    await app.run(cancel)
    expect(await bouncing()).toEqual([0])
    await app.run(({ cocoa }) => [true, false].forEach((isActive) => cocoa.setActive(isActive)))
    expect([app.log.slice(1), await bouncing()]).toEqual([['active true', 'active false'], []])
  })

  test.each([3, 4] as const)('on X11 marks the GTK %i window urgent until it has the focus', async (gtk) => {
    const app = await startApp({ gtk }, documentApp)
    const isActive = () => app.run(({ app }) => app.isActive)
    await pressKeys(desktop, 'One')
    const id = await outputOf('xdotool', ['getwindowfocus'])
    const isUrgent = async () => JSON.parse(await outputOf(process.execPath, [fixture('is-urgent.js'), id]))
    await expect.poll(isActive).toBe(true)
    await app.run(watch)
    await app.run(request, 'critical')
    expect(await isUrgent()).toBe(false)

    await startApp(
      { gtk: 3 },
      (scope) => void scope.application.on('activate', () => scope.newWindow('Other').present()),
    )
    await pressKeys(desktop, 'Other')
    await expect.poll(isActive).toBe(false)
    await app.run(request, 'critical')
    await expect.poll(isUrgent).toBe(true)
    await app.run(cancel)
    await expect.poll(isUrgent).toBe(false)
    await app.run(request, 'informational')
    await expect.poll(isUrgent).toBe(true)
    await pressKeys(desktop, 'One')
    await expect.poll(isUrgent).toBe(false)
    expect(app.log.slice(1)).toEqual(['active false', 'active true'])
  })

  test.each(['linux', 'mac'] as const)(
    'with no session bus and no bundle on %s does nothing',
    async (system) => {
      const env = { DBUS_SESSION_BUS_ADDRESS: 'disabled:', GTK_A11Y: 'none' }
      const app = await startApp(
        { gtk: 4, system, env, mayWarn: /Unable to acquire session bus/ },
        (scope) => void (scope.app = scope.macos.nativeApp(scope.application)),
      )
      await app.run(request, 'critical')
      await app.run(cancel)
      expect(await app.run(({ application }) => application.getDbusConnection())).toBe(null)
    },
  )

  test('with no X11 window sends a notification', async () => {
    const monitor = desktop.spawn('dbus-monitor', ["interface='org.freedesktop.Notifications'"], {
      stdio: 'pipe',
    })
    let traffic = ''
    monitor.stdout!.on('data', (bytes) => (traffic += bytes))
    await expect.poll(() => traffic).toContain('NameLost')
    // This desktop has no notification server, so the call is seen on its way and then fails.
    const options = { gtk: 4, warns: /unable to send notifications/ } as const
    const app = await startApp(
      options,
      (scope) => void (scope.app = scope.macos.nativeApp(scope.application)),
    )
    await app.run(request, 'critical')
    await expect.poll(() => traffic).toMatch(new RegExp(`member=Notify[^]*"${app.id}"[^]*"urgency"`))
    await app.run(cancel)
  })
})

test('the app must be made before it runs, and windows after', async () => {
  const app = await startApp({ gtk: 3 }, () => {})
  await expect(app.run(({ macos, application }) => macos.nativeApp(application))).rejects.toThrow(
    /before its run/,
  )
  const addEarly = app.run(({ macos, Gtk, newWindow }) =>
    macos.nativeApp(new Gtk.Application()).addWindow(newWindow('One')),
  )
  await expect(addEarly).rejects.toThrow(/make windows in onActivate/)
})
