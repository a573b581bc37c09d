// What a declaration needs GTK for. The rest is in test/unit/menus.
import { createRequire } from 'node:module'
import { nativeApp } from 'gtk-access/macos'
import { beforeEach, expect, test } from 'vitest'

// The application never starts, so no display is needed.
const Gtk = createRequire(__filename)('node-gtk').require('Gtk', '3.0')
let app: any

beforeEach(() => void (app = nativeApp(new Gtk.Application())))

test('a shortcut can have a character outside ASCII only if GTK has a key for it', () => {
  app.menu.set([{ label: 'File', items: [{ id: 'open', label: 'Open', shortcut: 'Alt+é' }] }])
  expect(() => app.menu.update('open', { shortcut: 'Primary+你' })).toThrow(
    /^Menu item "File" > "Open": the shortcut .*GTK knows no key for "你"/,
  )
  expect(app.menu.get('open').shortcut).toBe('Alt+é')
})

test('the app refuses bad arguments on every system', () => {
  expect(() => nativeApp({} as any)).toThrow(/must be a Gtk.Application/)
  expect(() => app.addWindow({})).toThrow(/must be a Gtk.Window/)
  expect(() => app.onOpenFile()).toThrow(/must be a function/)
  expect(() => app.requestAttention('loud')).toThrow(/"critical" or "informational"/)
  expect(() => app.setDockIcon('none.png')).toThrow(/cannot be read as an image/)
  expect(() => app.setDockMenu([{ role: 'about' }])).toThrow(/cannot have a role/)
  const dock = app.setDockMenu([{ id: 'a', label: 'A', items: [] }])
  expect(() => dock.update('a', { items: [] })).toThrow(/macOS fixes which items/)
  expect(() => app.setDockMenu([])).toThrow(/only once/)
  const first = app.onQuit(() => true)
  expect(() => app.onQuit(() => true)).toThrow(/has a quit handler already/)
  first.dispose()
  expect(() => app.onQuit(() => true)).not.toThrow()
})
