import { startOrca } from 'gtk-access/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { pressKeys, xdotool } from '../support/app'
import { menusOf } from './screen-reader'
import { desktop, onRealMac, shareApp, startApp, useDesktop } from './support'

useDesktop()

function declareMenu(scope: any) {
  const app = (scope.app = scope.macos.nativeApp(scope.application))
  const logs = (name: string) => (event: any) => scope.log(name, event.checked, event.window.getTitle())
  app.menu.set([
    {
      id: 'file',
      label: 'File',
      mnemonic: 'f',
      items: [
        { id: 'open', label: 'Open', shortcut: 'Primary+O', run: logs('open') },
        { id: 'save', label: 'Save', shortcut: 'Primary+Shift+S', enabled: false, run: logs('save') },
        {
          id: 'recent',
          label: 'Recent',
          mnemonic: 'R',
          items: [{ label: 'my_<b>notes</b>_&.txt', run: logs('recent') }],
        },
        { type: 'separator' },
        { role: 'quit' },
      ],
    },
    {
      id: 'view',
      label: 'View',
      mnemonic: 'V',
      items: [
        { id: 'wrap', type: 'check', label: 'Wrap', shortcut: 'F5', run: logs('wrap') },
        { id: 'small', type: 'radio', label: 'Small', checked: true, run: logs('small') },
        { id: 'large', type: 'radio', label: 'Large', shortcut: 'Primary++', run: logs('large') },
      ],
    },
    { role: 'help', mnemonic: 'H', items: [{ role: 'about', run: logs('about') }] },
  ])
  scope.opening = app.onActivate(() => (scope.window = scope.openWindow('One')))
}

describe.skipIf(onRealMac).each([3, 4] as const)('GTK %i on Linux', (gtk) => {
  test('a screen reader sees the menubar and can operate it', async () => {
    const app = await shareApp({ gtk }, declareMenu)
    const menus = await menusOf(app.pid, gtk, 'One')
    expect(await menus.read()).toEqual(['File', 'View', 'Help'])
    expect(await menus.read('File')).toEqual(['Open', 'Save (disabled)', 'Recent', '-', 'Quit'])
    expect(await menus.read('View')).toEqual(['Wrap', '[x] Small', 'Large'])
    await menus.choose('File', 'Open')
    await menus.choose('File', 'Recent', 'my_<b>notes</b>_&.txt')
    await menus.choose('View', 'Wrap')
    await menus.choose('View', 'Large')
    await menus.choose('View', 'Large')
    await menus.choose('Help', 'About')
    await expect
      .poll(() => app.log)
      .toEqual(
        ['open false', 'recent false', 'wrap true', 'large true', 'large true', 'about false'].map(
          (entry) => `${entry} One`,
        ),
      )
    expect(await menus.read('View')).toEqual(['[x] Wrap', 'Small', '[x] Large'])
    expect(
      await app.run(({ app }) => ['wrap', 'small', 'large'].map((id) => app.menu.get(id).checked)),
    ).toEqual([true, false, true])
  })

  test('check and radio items have their roles, as does one added while its menu is open', async () => {
    const app = await shareApp({ gtk }, declareMenu)
    const menus = await menusOf(app.pid, gtk, 'One')
    const read = () =>
      menus.py`[f"{item.name}: {item.getRoleName()}" for item in items_of(menu_at("One", ["View"]))]`
    const declared = ['Wrap: check menu item', 'Small: radio menu item', 'Large: radio menu item']
    await menus.open(['View'])
    expect(await read()).toEqual(declared)
    await app.run(({ app }) => app.menu.insert({ type: 'check', label: 'Ruler' }, { parent: 'view' }))
    await expect.poll(read).toEqual([...declared, 'Ruler: check menu item'])
    await menus.close(['View'])
  })

  test('changes show in every window, and run nothing', async () => {
    const app = await shareApp({ gtk }, declareMenu)
    await app.run(({ app, openWindow, Gtk }) => {
      openWindow('Two', Gtk.Window)
      app.menu.update('open', { label: 'Open…' })
      app.menu.update('large', { checked: true })
      app.menu.update('save', { visible: false })
      app.menu.insert({ label: 'New' }, { parent: 'file', index: 0 })
      app.menu.move('recent', { index: 1 })
      app.menu.update('recent', { items: [{ label: 'a' }, { label: 'a' }] })
      app.menu.move('view', { index: 0 })
      app.menu.remove('wrap')
      ;(globalThis as any).gc()
    })
    for (const window of ['One', 'Two']) {
      const menus = await menusOf(app.pid, gtk, window)
      await expect.poll(menus.read).toEqual(['View', 'File', 'Help'])
      expect(await menus.read('View')).toEqual(['Small', '[x] Large'])
      expect(await menus.read('File')).toEqual(['New', 'Recent', 'Open…', '-', 'Quit'])
      expect(await menus.read('File', 'Recent')).toEqual(['a', 'a'])
    }
    expect(app.log).toEqual([])
  })

  test('a shortcut can come and go', async () => {
    const app = await shareApp({ gtk }, declareMenu)
    for (const shortcut of ['F7', null, 'F8', null, 'F9'])
      await app.run(({ app }, keys) => app.menu.update('open', { shortcut: keys ?? undefined }), shortcut)
    await app.run(({ app }) => (app.menu.update('save', { shortcut: 'F7' }), app.menu.remove('save')))
    await pressKeys(desktop, 'One')
    await expect.poll(() => app.run(({ app }) => app.isActive)).toBe(true)
    await pressKeys(desktop, 'One', 'F7', 'F8', 'F9', 'F5')
    await expect.poll(() => app.log).toEqual(['open false One', 'wrap true One'])
  })

  test('typing goes on where it was after a menu closes', async () => {
    const app = await shareApp({ gtk }, declareMenu)
    await app.run((scope) => {
      const [window, entry] = [scope.newWindow('Two'), (scope.entry = new scope.Gtk.Entry({ visible: true }))]
      window.getChild()[window.add ? 'add' : 'append'](entry)
      scope.app.addWindow(window)
      window.present()
      entry.grabFocus()
    })
    const menus = await menusOf(app.pid, gtk, 'Two')
    const visits = {
      a: () => menus.choose('File', 'Open'),
      ab: () => menus.choose('View', 'Wrap'),
      abc: () => menus.read('File', 'Recent'),
    }
    for (const [text, visit] of Object.entries(visits)) {
      await visit()
      await pressKeys(desktop, 'Two', text.at(-1))
      await expect.poll(() => app.run(({ entry }) => entry.getText())).toBe(text)
    }
  })

  test('the arrow keys move from one open menu to the next', async () => {
    const app = await shareApp({ gtk }, declareMenu)
    const menus = await menusOf(app.pid, gtk, 'One')
    await menus.open(['View'])
    await menus.py`find("View", "menu")`
    await xdotool(desktop, 'key', 'Right')
    await menus.py`until(lambda: len(items_of(menu_at("One", ["Help"]))) > 0, "the Help menu")`
    await xdotool(desktop, 'key', 'Return')
    await expect.poll(() => app.log).toEqual(['about false One'])
  })

  test('a new declaration keeps the widgets of items that stay', async () => {
    const app = await shareApp({ gtk }, declareMenu)
    const kept = await app.run(({ app, window }) => {
      const below = (widget: any): any[] => {
        const children = [...(widget.getChildren?.() ?? []), widget.getSubmenu?.()].filter(Boolean)
        for (let child = widget.getFirstChild?.(); child; child = child.getNextSibling()) children.push(child)
        return [widget, ...children.flatMap(below)]
      }
      const before = below(window)
      const [file, ...rest] = app.menu.items
      app.menu.set([{ ...file, items: [{ label: 'New' }, ...file.items] }, ...rest])
      const after = below(window)
      return {
        lost: before.filter((widget) => !after.includes(widget)).length,
        grew: after.length > before.length,
      }
    })
    expect(kept).toEqual({ lost: 0, grew: true })
  })

  test('a window that is refused can still be added', async () => {
    const app = await shareApp({ gtk }, declareMenu)
    await app.run((scope) => void (scope.second = scope.newWindow('Two')))
    const add = (options: object) =>
      app.run(({ app, second }, given) => app.addWindow(second, given), options)
    await expect(add({ menubarIn: 0 })).rejects.toThrow(/menubarIn is 0; it must be a Gtk.Box/)
    await add({})
    await expect(add({})).rejects.toThrow(/has a menubar already/)
  })

  if (gtk === 3)
    test('a GTK 3 radio item names the menu that lists it as its parent', async () => {
      const app = await shareApp({ gtk }, declareMenu)
      await app.run(({ app }) =>
        app.menu.insert({ label: 'Zoom', items: [{ type: 'radio', label: 'All' }] }, { parent: 'view' }),
      )
      const { py } = await menusOf(app.pid, 3, 'One')
      const parents = await py`[find(name).parent.name for name in ("Small", "Zoom", "All")]`
      expect(parents).toEqual(['View', 'View', 'Zoom'])
    })

  test('shortcuts work, and follow changes', async () => {
    const app = await shareApp({ gtk }, declareMenu)
    await pressKeys(desktop, 'One')
    await expect.poll(() => app.run(({ app }) => app.isActive)).toBe(true)
    await pressKeys(desktop, 'One', 'ctrl+shift+s', 'ctrl+o', 'F5', 'ctrl+plus')
    await expect.poll(() => app.log).toEqual(['open false One', 'wrap true One', 'large true One'])

    await app.run(({ app }) => {
      app.menu.update('save', { enabled: true })
      app.menu.update('open', { shortcut: 'Alt+PageDown' })
      app.menu.update('view', { enabled: false })
    })
    await pressKeys(desktop, 'One', 'ctrl+o', 'F5', 'alt+Next', 'ctrl+shift+s')
    await expect.poll(() => app.log.slice(3)).toEqual(['open false One', 'save false One'])

    await pressKeys(desktop, 'One', 'ctrl+q')
    expect(await app.exited).toBe(0)
  })

  test('Orca speaks an item with its kind and state', async () => {
    // GTK 4.8 warns when Orca asks where an item is.
    const app = await startApp({ gtk, mayWarn: /Screen coordinates not supported/ }, declareMenu)
    const menus = await menusOf(app.pid, gtk, 'One')
    await menus.open([])
    // Orca can miss a window that opens as its app starts, but always finds one that is active already.
    const orca = await startOrca(desktop)
    onTestFinished(() => orca.stop())
    await orca.waitForSpeech('One')
    await menus.open(['View'])
    await orca.waitForSpeech(/checked/)
    await xdotool(desktop, 'key', 'Down')
    expect(await orca.waitForSpeech('Small')).toMatch(/Small.*radio menu item/)
    await xdotool(desktop, 'key', 'Up')
    expect(await orca.waitForSpeech('Wrap')).toMatch(/Wrap check menu item not checked/)
  })

  test('an item that throws is reported, and the app lives', async () => {
    // GTK 4.8 complains half a second after any open menu is removed, as the last item here does.
    const app = await startApp(
      { gtk, mayWarn: /(device_position|find_at_coords): .*GDK_IS_SURFACE/ },
      declareMenu,
    )
    await app.run(({ app }) => {
      app.menu.update('open', { run: () => JSON.parse('{') })
      app.menu.update('wrap', { run: () => Promise.reject(new Error('late')) })
      app.menu.update('small', { run: () => app.menu.remove('view') })
    })
    const menus = await menusOf(app.pid, gtk, 'One')
    for (const path of [
      ['File', 'Open'],
      ['View', 'Wrap'],
      ['View', 'Small'],
    ])
      await menus.choose(...path)
    await expect.poll(menus.read).toEqual(['File', 'Help'])
    expect(app.log).toEqual([
      expect.stringMatching(/^fault: The menu item "Open" threw SyntaxError/),
      'fault: The menu item "Wrap" threw Error: late',
    ])
  })

  test('the bar can go in a box of the app, and be declared later', async () => {
    const app = await startApp(
      { gtk },
      (scope) => void (scope.app = scope.macos.nativeApp(scope.application)),
    )
    const isInBox = await app.run(({ app, newWindow }) => {
      const window = newWindow('One')
      const box = window.getChild()
      app.addWindow(window, { menubarIn: box })
      window.present()
      app.menu.set([
        { label: 'ファイル', mnemonic: 'f', items: [] },
        { label: 'a\0b\nc', items: [] },
      ])
      return (box.getChildren?.()[0] ?? box.getFirstChild()).constructor.name
    })
    expect(isInBox).toMatch(/MenuBar$/)
    await expect.poll((await menusOf(app.pid, gtk, 'One')).read).toEqual(['ファイル (F)', 'a b c'])
  })
})

test.skipIf(onRealMac)('a GTK 4 app that declares no menu keeps its own', async () => {
  const app = await startApp(
    { gtk: 4 },
    (scope) => void (scope.app = scope.macos.nativeApp(scope.application)),
  )
  await app.run(({ gi, application, openWindow }) => {
    const { Menu } = gi.require('Gio', '2.0')
    const own = new Menu()
    own.appendSubmenu('Own', new Menu())
    application.setMenubar(own)
    openWindow('One')
  })
  await expect.poll((await menusOf(app.pid, 4, 'One')).read).toEqual(['Own'])
})
