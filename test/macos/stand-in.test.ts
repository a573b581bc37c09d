// The other tests prove little unless the stand-in is as lazy as the real library.
import { expect, test } from 'vitest'
import { onRealMac, startApp, titles, useDesktop } from './support'

useDesktop()

test.skipIf(onRealMac)('the stand-in misses what the real library misses', async () => {
  const app = await startApp({ gtk: 3, system: 'mac' }, () => {})
  const fileMenu = async () => (await app.screen()).menubar[1].items
  await app.run((scope) => {
    const { gi, Gtk } = scope
    const item = (label: string) => new Gtk.MenuItem({ label, visible: true })
    const [window, bar, file, menu, dock] = [
      scope.newWindow('One'),
      new Gtk.MenuBar(),
      item('File'),
      new Gtk.Menu(),
      new Gtk.Menu(),
    ]
    const [a, b] = [item('a'), item('b')]
    const native = gi.require('GtkosxApplication', '1.0').Application.get()
    Object.assign(scope, { native, window, bar, menu, a, b })
    file.setSubmenu(menu)
    menu.add(a)
    bar.add(file)
    window.getChild().add(bar)
    native.setMenuBar(bar)
    menu.add(b)
    dock.add(item('first'))
    native.setDockMenu(dock)
    dock.add(item('later'))
    // The library holds no reference to it.
    native.insertAppMenuItem((scope.far = item('Far')), 99)
    scope.dock = dock
  })
  const screen = await app.screen()
  expect(titles(screen.menubar[0].items).slice(-2)).toEqual(['Quit node', 'Far'])
  expect([titles(screen.dockMenu), titles(screen.menubar[1].items)]).toEqual([['first'], ['a', 'b']])

  await app.run(({ Gtk, window, menu, a, b }) => {
    const group = new Gtk.AccelGroup()
    window.addAccelGroup(group)
    menu.reorderChild(b, 0)
    a.addAccelerator('activate', group, ...Gtk.acceleratorParse('<Control>a'), Gtk.AccelFlags.VISIBLE)
    for (const frozen of [b, b.getChild()]) frozen.freezeNotify()
    b.setSensitive(false)
    b.setLabel('unseen')
  })
  expect(await fileMenu()).toEqual([{ title: 'a' }, { title: 'b' }])

  await app.run(({ native }) => native.syncMenubar())
  expect(await fileMenu()).toEqual([
    { title: 'b', disabled: true },
    { title: 'a', key: 'Control+a' },
  ])

  await app.run(({ native, bar }) => native.setMenuBar(bar))
  expect(titles((await app.screen()).menubar[0].items)).not.toContain('Far')
})
