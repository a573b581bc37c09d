import { describe, expect, onTestFinished, test } from 'vitest'
import { pressKeys } from '../support/app'
import { everySystem, startEditor } from './editor'
import { desktop, fixture, onRealMac, shareApp, start, startApp, titles, useDesktop } from './support'

useDesktop()

async function startWithDocument(options: Parameters<typeof startEditor>[0]) {
  // The stand-in's panel keeps its actions for the life of the process.
  const app = await startEditor(options, options.env?.WITH_PANELS ? startApp : shareApp)
  await app.call('view', 'load', 'The document')
  await app.focus('view')
  await app.call('view', 'select', 0, 3)
  await app.choose('Edit', 'Copy')
  return app
}

describe.skipIf(onRealMac)('while a dialog is modal', () => {
  test.each(everySystem)('no item reaches the window behind it (GTK $gtk, $system)', async (options) => {
    const app = await startWithDocument(options)
    const field = (name: string) => () => app.run((scope, name) => scope[name].field.read(), name)
    await app.run(
      (scope) => void (scope.first = scope.openDialog('Ask', { modal: true, transientFor: scope.window })),
    )
    await app.focusWindow('Ask')
    expect([await app.enabled('File'), await app.enabled('Window')]).toEqual(['Manual', 'Close'])
    await app.choose('File', 'Save', 'Manual')
    await app.choose('Edit', 'Select All', 'Paste')
    await expect.poll(field('first')).toBe('The')

    // A click on the window behind gives it the focus, where no window manager prevents that.
    await app.run(
      (scope) =>
        void (scope.second = scope.openDialog('Sure', { modal: true, transientFor: scope.first.dialog })),
    )
    await app.focusWindow('Sure')
    await pressKeys(desktop, 'One')
    await app.choose('Edit', 'Select All', 'Delete')
    expect([await field('first')(), await field('second')()]).toEqual(['The', ''])
    await app.choose('Window', 'Close')
    await expect.poll(() => app.run(({ second }) => second.dialog.getVisible())).toBe(false)

    await app.run(({ first }) => first.dialog.setModal(false))
    await app.focusWindow('One')
    await app.choose('File', 'Save')
    expect(app.log).toEqual(['manual Ask', 'save One'])

    await app.run(({ Gtk, first }) => {
      first.dialog.setTransientFor(null)
      new Gtk.WindowGroup().addWindow(first.dialog)
      first.dialog.setModal(true)
    })
    expect(await app.enabled('File')).toBe('Save, Manual')
    expect(await app.call('view', 'read')).toBe('The document')
  })

  const openChooser = (scope: any, modal: boolean) => {
    const { Gtk, window } = scope
    scope.chooser = new Gtk.FileChooserNative({ title: 'Save As', modal, action: Gtk.FileChooserAction.SAVE })
    scope.chooser.setTransientFor(window)
    scope.chooser.setCurrentName('Untitled.txt')
    scope.chooser.show()
  }
  const press = ({ cocoa }: any, key: string) => cocoa.press(key)

  test("Command-A and Command-V go to the name in GTK's own Save dialog", async () => {
    const app = await startWithDocument({ gtk: 3, system: 'mac' })
    await app.run(openChooser, true)
    await app.focusWindow('Save As')
    for (const key of ['Command+a', 'Command+v']) expect(await app.run(press, key)).toBe(true)
    await expect.poll(() => app.run(({ chooser }) => chooser.getCurrentName())).toBe('The')
    expect([await app.run(press, 'Command+s'), await app.call('view', 'read')]).toEqual([
      false,
      'The document',
    ])
  })

  test("they go to the system's own, which is no window of GTK 3's", async () => {
    const app = await startWithDocument({ gtk: 3, system: 'mac', env: { WITH_PANELS: '1' } })
    await app.run(openChooser, true)
    for (const key of ['Command+a', 'Command+v', 'Command+s', 'Command+w']) await app.run(press, key)
    expect(await app.run(({ panelActions }) => panelActions())).toBe('selectAll:paste:')
    expect([app.log, await app.call('view', 'read')]).toEqual([[], 'The document'])
    await app.run(({ chooser }) => chooser.hide())
    await app.run(press, 'Command+s')
    expect(app.log).toEqual(['save One'])
  })

  test.for(['FileChooserNative', 'FileDialog'])("so do GTK 4's items, with a %s", async (kind, { skip }) => {
    const app = await startWithDocument({ gtk: 4, system: 'mac', env: { WITH_PANELS: '1' } })
    skip(await app.run(({ Gtk }, kind) => !Gtk[kind], kind), 'this GTK is too old')
    if (kind === 'FileChooserNative') await app.run(openChooser, true)
    else
      await app.run((scope) => {
        const request = new (scope.gi.require('Gio', '2.0').Cancellable)()
        new scope.Gtk.FileDialog().save(scope.window, request, () => {})
        scope.chooser = { hide: () => request.cancel() }
      })
    await app.choose('Edit', 'Select All', 'Paste', 'Delete')
    await app.choose('File', 'Save')
    expect(await app.run(({ panelActions }) => panelActions())).toBe('selectAll:paste:delete:')
    expect([app.log, await app.enabled('File')]).toEqual([[], 'Manual'])
    await app.run(({ chooser }) => chooser.hide())
    await expect.poll(() => app.enabled('File')).toBe('Save, Manual')
    expect(await app.call('view', 'read')).toBe('The document')
  })

  const startWithOwnBar = () =>
    startApp({ gtk: 3, system: 'mac' }, (scope) => {
      const { Gtk, log } = scope
      const app = scope.macos.nativeApp(scope.application)
      scope.adopt = () => void app.adoptMenubar(scope.bar)
      scope.ask = () =>
        (scope.dialog = Object.assign(scope.newWindow('Ask', Gtk.Window), { modal: true })).present()
      app.onActivate(() => {
        const [edit, menu, paste] = [
          new Gtk.MenuItem({ label: 'Edit' }),
          new Gtk.Menu(),
          new Gtk.MenuItem({ label: 'Paste' }),
        ]
        paste.on('activate', () => log('pasted'))
        menu.add(paste)
        edit.setSubmenu(menu)
        scope.bar = new Gtk.MenuBar()
        scope.bar.add(edit)
        scope.window = scope.newWindow('One')
        scope.window.getChild().add(scope.bar)
        scope.window.showAll()
      })
    })

  test('a menubar that is adopted meanwhile waits for it to close', async () => {
    const app = await startWithOwnBar()
    const paste = () => app.run(({ cocoa }) => cocoa.choose('Edit > Paste'))
    await app.run(({ ask }) => ask())
    await pressKeys(desktop, 'Ask')
    await expect.poll(() => app.run(({ dialog }) => dialog.getProperty('is-active'))).toBe(true)
    await app.run(({ adopt }) => adopt())
    expect(await paste()).toBe(false)
    await app.run(({ dialog }) => dialog.destroy())
    await pressKeys(desktop, 'One')
    await expect.poll(paste).toBe(true)
    expect(app.log).toEqual(['pasted'])
  })

  test('an adopted menubar leaves the top of the screen', async () => {
    const app = await startWithOwnBar()
    const paste = () => app.run(({ cocoa }) => cocoa.choose('Edit > Paste'))
    await app.run(({ adopt }) => adopt())
    await app.run(({ ask }) => ask())
    expect(await paste()).toBe(false)
    await pressKeys(desktop, 'Ask')
    await expect.poll(() => app.run(({ dialog }) => dialog.getProperty('is-active'))).toBe(true)
    // The library puts a window's bar back as it takes the focus, and a key can come in that same turn of the loop.
    await app.run(({ window, cocoa, log }) => {
      const tryPaste = () => (log(cocoa.choose('Edit > Paste') ? 'offered' : 'withheld'), false)
      window.connect('focus-in-event', tryPaste, true)
    })
    await pressKeys(desktop, 'One')
    await expect.poll(() => app.log).not.toEqual([])
    expect([await paste(), app.log]).toEqual([false, ['withheld']])
    await app.run(({ dialog }) => dialog.destroy())
    await expect.poll(() => app.log).toEqual(['withheld', 'offered', 'pasted'])
  })

  test('the window with the focus gets its bar back, though another was adopted last', async () => {
    const app = await startWithOwnBar()
    await app.run(({ adopt, ask }) => (adopt(), ask()))
    for (const title of ['Ask', 'One']) await pressKeys(desktop, title)
    await expect.poll(() => app.run(({ window }) => window.getProperty('is-active'))).toBe(true)
    await app.run(({ Gtk, macos, application, newWindow }) => {
      const bar = new Gtk.MenuBar()
      newWindow('Two').getChild().add(bar)
      macos.nativeApp(application).adoptMenubar(bar)
    })
    await app.run(({ dialog }) => dialog.destroy())
    expect(await app.run(({ cocoa }) => cocoa.choose('Edit > Paste'))).toBe(true)
  })
})

describe.skipIf(onRealMac)('the window roles', () => {
  test.each([3, 4] as const)('ask the window manager what GTK %i asks it', async (gtk) => {
    const app = await startEditor({ gtk })
    const listener = start(process.execPath, [fixture('window-requests.js')])
    onTestFinished(() => void listener.kill())
    let heard = ''
    listener.stdout!.on('data', (chunk) => (heard += chunk))
    await expect.poll(() => heard).toBe('listening\n')
    await app.choose('Window', 'Maximize', 'Toggle Full Screen', 'Minimize')
    await expect
      .poll(() => heard)
      .toMatch(/add _NET_WM_STATE_MAXIMIZED_VERT\n[^]*add _NET_WM_STATE_FULLSCREEN\n[^]*iconify\n/)

    await app.run(({ window }) => window.setResizable(false))
    expect(await app.enabled('Window')).toBe('Minimize, Close, Bring All to Front')
    await app.run((scope) => void (scope.other = scope.openDialog('Two', {})))
    await app.focusWindow('Two')
    heard = ''
    await app.choose('Window', 'Bring All to Front')
    await expect.poll(() => heard).toContain('raised One\n')
    await expect.poll(() => heard).toMatch(/raised Two\n$/)

    await app.run(({ app, log }) => void app.onQuit(() => (log('asked'), false)))
    await app.run(({ other }) => other.dialog.destroy())
    await app.focusWindow('One')
    await pressKeys(desktop, 'One', 'ctrl+w')
    await expect.poll(() => app.log).toEqual(['asked'])
  })
})

describe.skipIf(onRealMac)('an app that stays alive', () => {
  const stay = (scope: any) => {
    scope.staying = scope.app.stayAlive()
    scope.app.onQuit(() => (scope.log('asked'), true))
    // The fixture holds every app open.
    scope.application.release()
    scope.window.close()
  }
  const windowCount = ({ application }: any) => application.getWindows().length

  test('keeps its menus on macOS, and opens a window when it comes to the front', async () => {
    const app = await startEditor({ gtk: 3, system: 'mac' })
    const comeToFront = () =>
      app.run(({ cocoa }) => [false, true].forEach((isActive) => cocoa.setActive(isActive)))
    await app.run(stay)
    for (const label of ['New', 'Newer']) {
      await expect.poll(() => app.run(windowCount)).toBe(0)
      await app.run(
        ({ app, log }, label) =>
          app.menu.insert({ label, items: [{ label: 'Note', run: () => log(label) }] }),
        label,
      )
      expect(titles((await app.screen()).menubar)).toContainEqual({ [label]: ['Note'] })
      expect([await app.enabled(), await app.enabled('Window')]).toEqual(['', ''])
      await app.choose(label, 'Note')
      await comeToFront()
      await comeToFront()
      expect(await app.run(windowCount)).toBe(1)
      await app.focusWindow('One')
      await app.choose('Window', 'Close')
    }
    await expect.poll(() => app.run(windowCount)).toBe(0)
    expect(app.log).toEqual(['New', 'Newer'])
    await app.run(({ cocoa }) => cocoa.press('Command+q'))
    expect([await app.exited, app.log.at(-1)]).toEqual([0, 'asked'])
  })

  test('does so with GTK 4 until that is disposed of', async () => {
    const app = await startEditor({ gtk: 4, system: 'mac' })
    await app.run(stay)
    await app.choose('File', 'Save')
    expect([await app.run(windowCount), app.log]).toEqual([0, ['save ']])
    await app.run(({ staying }) => staying.dispose())
    expect(await app.exited).toBe(0)
  })

  test('ends with its last window on Linux', async () => {
    const app = await startEditor({ gtk: 3 })
    await app.run(stay)
    expect([await app.exited, app.log]).toEqual([0, ['asked', 'run returned']])
  })
})
