import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { infoPlist, tree } from '../bundle/support'
import { pressKeys } from '../support/app'
import { menusOf } from './screen-reader'
import { desktop, onRealMac, shareApp, startApp, titles, useDesktop } from './support'

useDesktop()

const systemItems = ['Services', '-', 'Hide node', 'Hide Others', 'Show All', '-', 'Quit node']
const fullAppMenu = { node: ['About node', '-', 'Preferences', '-', ...systemItems] }

function declareMenu(scope: any) {
  const app = (scope.app = scope.macos.nativeApp(scope.application))
  const logs = (name: string) => (event: any) => scope.log(name, event.checked)
  app.menu.set([
    {
      id: 'help',
      role: 'help',
      items: [{ label: 'Manual' }, { type: 'separator' }, { id: 'about', role: 'about', run: logs('about') }],
    },
    { id: 'window', role: 'window', items: [] },
    {
      id: 'file',
      label: 'File',
      mnemonic: 'F',
      items: [
        { id: 'open', label: 'Open_it', shortcut: 'Primary+O', run: logs('open') },
        { id: 'wrap', type: 'check', label: 'Wrap', shortcut: 'Control+Alt+W', run: logs('wrap') },
        { type: 'separator' },
        { role: 'quit' },
      ],
    },
    { label: 'Edit', items: [{ id: 'preferences', role: 'preferences', run: logs('preferences') }] },
  ])
  scope.opening = app.onActivate(() => (scope.window = scope.openWindow('One')))
}

const fileTitles = async (app: any) => titles((await app.screen()).menubar[1].items)

describe.skipIf(onRealMac)('a declared menu, with GTK 3 on macOS', () => {
  const start = () => shareApp({ gtk: 3, system: 'mac' }, declareMenu)

  test('leaves the window, and its role items take their places', async () => {
    const app = await start()
    const screen = await app.screen()
    expect(titles(screen.menubar)).toEqual([
      fullAppMenu,
      { File: ['Open_it', 'Wrap'] },
      { Window: [] },
      { Help: ['Manual'] },
    ])
    expect(screen.menubar.map((menu: any) => menu.role)).toEqual([undefined, undefined, 'window', 'help'])
    expect(screen).toMatchObject({ readies: 1, handovers: 1 })
    expect(await app.run(({ window }) => window.getChild().getChildren()[0].getVisible())).toBe(false)
  })

  test('is chosen by pointer and by Command keys', async () => {
    const app = await start()
    await app.run(({ cocoa }) => {
      cocoa.choose('node > About node')
      for (const key of ['Command+comma', 'Command+o', 'Control+Option+w']) cocoa.press(key)
    })
    expect(app.log).toEqual(['about false', 'preferences false', 'open false', 'wrap true'])
    expect((await app.screen()).menubar[1].items[1].checked).toBe(true)
  })

  test('keeps its shortcuts when GTK handles them', async () => {
    const app = await start()
    await app.run(({ app, macos }) => {
      macos.macApplication().setUseQuartzAccelerators(false)
      app.menu.update('preferences', { shortcut: 'F9' })
    })
    await pressKeys(desktop, 'One', 'ctrl+alt+w', 'F9')
    await expect.poll(() => app.log).toEqual(['wrap true', 'preferences false'])
    await app.run(({ macos }) => macos.macApplication().setUseQuartzAccelerators(true))
  })

  test('shows no shortcut that the library cannot, and GTK then handles it', async () => {
    const app = await start()
    for (const shortcut of ['Primary+ö', 'Escape', 'Control+Enter']) {
      await app.run(({ app }, shortcut) => app.menu.update('open', { shortcut }), shortcut)
      expect((await app.screen()).menubar[1].items[0]).toEqual({ title: 'Open_it' })
    }
    await pressKeys(desktop, 'One', 'ctrl+Return')
    await expect.poll(() => app.log).toEqual(['open false'])
  })

  test("takes a shortcut of its own, and the app's own items into the app menu", async () => {
    const app = await start()
    const appMenu = async () => (await app.screen()).menubar[0].items.slice(0, -7)
    await app.run(({ app, log }) => {
      app.menu.update('open', { macShortcut: 'Alt+Primary+O' })
      app.menu.insert({ role: 'fullscreen' }, { parent: 'window' })
      app.menu.update('wrap', { inAppMenu: true, macShortcut: null })
      app.menu.insert(
        { id: 'update', label: 'Update', shortcut: 'Primary+U', inAppMenu: true, run: () => log('update') },
        { parent: 'file' },
      )
    })
    const { menubar } = await app.screen()
    expect([menubar[1].items, menubar[2].items[0].key]).toEqual([
      [{ title: 'Open_it', key: 'Command+Option+o' }],
      'Command+Control+f',
    ])
    expect(titles(await appMenu())).toEqual(['About node', '-', 'Preferences', '-', 'Wrap', 'Update', '-'])

    await app.run(({ cocoa }) => (cocoa.press('Command+u'), cocoa.choose('node > Wrap')))
    await app.run(({ app }) => app.menu.move('update', { index: 0 }))
    expect(app.log).toEqual(['update', 'wrap true'])
    expect((await appMenu()).slice(4, -1)).toEqual([
      { title: 'Update', key: 'Command+u' },
      { title: 'Wrap', checked: true },
    ])

    await app.run(({ app }) => (app.menu.remove('update'), app.menu.update('wrap', { inAppMenu: false })))
    expect(titles((await app.screen()).menubar).slice(0, 2)).toEqual([
      fullAppMenu,
      { File: ['Open_it', 'Wrap'] },
    ])
  })

  test('shows added and reordered items in order, with one sync for the batch', async () => {
    const app = await start()
    const { syncs, handovers } = await app.screen()
    await app.run(({ app }) => {
      app.menu.insert({ label: 'New' }, { parent: 'file', index: 1 })
      app.menu.move('wrap', { index: 0 })
      app.menu.move('open', { index: 2 })
    })
    expect(await fileTitles(app)).toEqual(['Wrap', 'New', 'Open_it'])
    expect(await app.screen()).toMatchObject({ syncs: syncs + 1, handovers })
  })

  test('syncs each window as it gets the focus, and survives the active one closing', async () => {
    const app = await start()
    await app.run((scope) => void (scope.second = scope.openWindow('Two')))
    await pressKeys(desktop, 'Two')
    await expect.poll(() => app.run(({ second }) => second.getProperty('is-active'))).toBe(true)
    await app.run(({ app }) => app.menu.move('wrap', { index: 0 }))
    expect(await fileTitles(app)).toEqual(['Wrap', 'Open_it'])

    await app.run(({ app, second }) => {
      second.destroy()
      app.menu.insert({ label: 'New' }, { parent: 'file', index: 0 })
      app.menu.move('open', { index: 0 })
    })
    await pressKeys(desktop, 'One')
    await expect
      .poll(() => app.screen().then(({ menubar }) => titles(menubar).slice(0, 2)))
      .toEqual([fullAppMenu, { File: ['Open_it', 'New', 'Wrap'] }])
  })

  test('roles can go and come back', async () => {
    const app = await start()
    await app.run(({ app }) => ['help', 'preferences'].forEach((id) => app.menu.remove(id)))
    const shown = async () => titles((await app.screen()).menubar)
    expect(await shown()).toEqual([
      { node: systemItems },
      { File: ['Open_it', 'Wrap'] },
      { Edit: [] },
      { Window: [] },
    ])
    await app.run(({ app }) =>
      app.menu.insert({ role: 'preferences', label: 'Settings…' }, { parent: 'file' }),
    )
    expect((await shown())[0]).toEqual({ node: ['Settings…', '-', ...systemItems] })
  })

  test('the Dock has a live menu and an icon', async () => {
    const root = tree({
      'X.app/Contents/Info.plist': infoPlist({ CFBundleIdentifier: 'x' }),
      'X.app/Contents/Resources/icons/busy.pbm': 'P1 3 1 0 1 0 ',
      'idle.pbm': 'P1 2 1 0 1 ',
    })
    const env = { CFProcessPath: join(root, 'X.app/Contents/MacOS/node') }
    const setUp = (scope: any, icon: string) => {
      const app = scope.macos.nativeApp(scope.application)
      scope.dock = app.setDockMenu([
        { id: 'new', label: 'New', run: () => scope.log('new') },
        { id: 'more', label: 'More', visible: false },
      ])
      app.setDockIcon(icon)
    }
    const app = await startApp({ gtk: 3, system: 'mac', env }, setUp, join(root, 'idle.pbm'))
    expect(await app.screen()).toMatchObject({ dockMenu: [{ title: 'New' }], dockIconWidth: 2 })
    await app.run(({ dock, cocoa, macos }) => {
      dock.update('new', { label: 'New Note' })
      dock.update('more', { visible: true })
      cocoa.choose('Dock > New Note')
      macos.macApplication().setDockIconResource('busy', 'pbm', 'icons')
    })
    expect(await app.screen()).toMatchObject({
      dockMenu: [{ title: 'New Note' }, { title: 'More' }],
      dockIconWidth: 3,
    })
    expect(app.log).toEqual(['new'])
  })
})

describe.skipIf(onRealMac)('an adopted GtkBuilder menubar', () => {
  function adopt(scope: any) {
    const item = (id: string, inside = '') => `<child><object class="GtkMenuItem" id="${id}">
      <property name="label">_${id}</property><property name="use-underline">1</property>${inside}</object></child>`
    const menu = (id: string, ...ids: string[]) =>
      item(
        id,
        `<child type="submenu"><object class="GtkMenu" id="${id}Menu">${ids.map((child) => item(child)).join('')}</object></child>`,
      )
    const text = `<interface><object class="GtkWindow" id="window"><property name="title">One</property>
      <child><object class="GtkMenuBar" id="bar">
      ${menu('Help', 'About')}${menu('File', 'Open', 'Save', 'Preferences', 'Quit')}</object></child></object></interface>`
    const app = (scope.app = scope.macos.nativeApp(scope.application))
    app.onQuit(() => (scope.log('asked'), false))
    app.onActivate(() => {
      const builder = scope.Gtk.Builder.newFromString(text, -1)
      const get = (scope.get = (id: string) => builder.getObject(id))
      const roles = {
        about: get('About'),
        preferences: get('Preferences'),
        quit: get('Quit'),
        help: get('Help'),
      }
      scope.adopted = app.adoptMenubar(get('bar'), roles)
      get('window').showAll()
    })
  }

  async function expectBadArgumentsRefused(app: any) {
    await expect(app.run(({ app, Gtk }: any) => app.adoptMenubar(new Gtk.MenuBar()))).rejects.toThrow(
      /not in a window yet/,
    )
    await expect(app.run(({ app, get }: any) => app.adoptMenubar(get('bar'), { abuot: 1 }))).rejects.toThrow(
      /did you mean "about"/,
    )
    await expect(
      app.run(({ app, get }: any) => app.adoptMenubar(get('bar'), { window: get('Open') })),
    ).rejects.toThrow(/not a menu of the bar/)
  }

  test('on macOS gives up its role items, follows silent changes, and checks its arguments', async () => {
    const app = await startApp({ gtk: 3, system: 'mac' }, adopt)
    expect(titles((await app.screen()).menubar)).toEqual([
      fullAppMenu,
      { File: ['Open', 'Save'] },
      { Help: [] },
    ])

    await app.run(() => (globalThis as any).gc())
    await app.run(({ get }) => get('FileMenu').reorderChild(get('Save'), 0))
    expect(await fileTitles(app)).toEqual(['Save', 'Open'])

    await app.run(({ get, Gtk }) => {
      const [recent, menu] = [new Gtk.MenuItem({ label: 'Recent' }), new Gtk.Menu()]
      get('FileMenu').append(recent)
      recent.setSubmenu(menu)
      for (const label of ['a', 'b']) menu.append(new Gtk.MenuItem({ label }))
      recent.showAll()
    })
    await app.run(() => (globalThis as any).gc())
    await app.run(({ get }) => {
      const menu = get('FileMenu').getChildren().at(-1).getSubmenu()
      menu.reorderChild(menu.getChildren()[1], 0)
    })
    expect(await fileTitles(app)).toEqual(['Save', 'Open', { Recent: ['b', 'a'] }])

    await app.run(({ get, Gtk }) => {
      const group = new Gtk.AccelGroup()
      get('window').addAccelGroup(group)
      get('Save').addAccelerator(
        'activate',
        group,
        ...Gtk.acceleratorParse('<Meta>s'),
        Gtk.AccelFlags.VISIBLE,
      )
    })
    await app.run(({ get, adopted }) => {
      get('Open').freezeNotify()
      get('Open').setSensitive(false)
      adopted.sync()
    })
    expect((await app.screen()).menubar[1].items.slice(0, 2)).toEqual([
      { title: 'Save', key: 'Command+s' },
      { title: 'Open', disabled: true },
    ])
    await expectBadArgumentsRefused(app)
  })

  test('on Linux stays in the window, has a Quit that asks the handler, and checks its arguments', async () => {
    const app = await startApp({ gtk: 3 }, adopt)
    const menus = await menusOf(app.pid, 3, 'One')
    expect(await menus.read('File')).toEqual(['Open', 'Save', 'Preferences', 'Quit'])
    await menus.choose('File', 'Quit')
    await expect.poll(() => app.log).toEqual(['asked'])
    await expectBadArgumentsRefused(app)
  })
})

test('GTK 4 on macOS gets the model, actions and Command keys that its native bar is built from', async () => {
  const app = await startApp({ gtk: 4, system: 'mac' }, declareMenu)
  const found = await app.run(({ app, application, Gtk }) => {
    // GTK's macOS back end sets this.
    Gtk.Settings.getDefault().gtkShellShowsMenubar = true
    app.menu.update('wrap', { inAppMenu: true })
    const attribute = (model: any, index: number, name: string) =>
      model.getItemAttributeValue(index, name, null)?.getString()[0]
    const read = (model: any): any[] =>
      Array.from({ length: model.getNItems() }).flatMap((_, index) => {
        const [section, submenu] = ['section', 'submenu'].map((link) => model.getItemLink(index, link))
        if (section) return read(section)
        const label = attribute(model, index, 'label')
        if (submenu) return { [label]: read(submenu), special: attribute(model, index, 'gtk-macos-special') }
        return `${label} ${application.getAccelsForAction(attribute(model, index, 'action'))}`.trim()
      })
    for (const name of ['about', 'preferences']) application.activateAction(name, null)
    const keys = ['app.quit', 'app.preferences'].flatMap((name) => application.getAccelsForAction(name))
    return { bar: read(application.getMenubar()), keys, registers: application.registerSession }
  })
  const hasAppMenu = await app.run(({ Gtk }) => !Gtk.checkVersion(4, 14, 2))
  expect(found).toEqual({
    bar: [
      ...(hasAppMenu
        ? []
        : [{ Application: ['About', 'Preferences <Meta>comma', 'Wrap <Control><Alt>w', 'Quit <Meta>q'] }]),
      { _File: ['Open__it <Meta>o', ...(hasAppMenu ? ['Wrap <Control><Alt>w'] : [])] },
      { Window: [], special: 'window-submenu' },
      { Help: ['Manual'] },
    ],
    keys: ['<Meta>q', '<Meta>comma'],
    registers: true,
  })
  expect(app.log).toEqual(['about false', 'preferences false'])
})
