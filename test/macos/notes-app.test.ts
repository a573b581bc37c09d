import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, readlinkSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { pathToFileURL } from 'node:url'
import { openBundle } from 'gtk-access/bundle'
import { describe, expect, test } from 'vitest'
import { tree } from '../bundle/support'
import { complaintsIn, pressKeys } from '../support/app'
import { menusOf } from './screen-reader'
import { desktop, onRealMac, outputOf, start, startApp, titles, useDesktop } from './support'

useDesktop()

/** Builds a target, and moves what it made far from the project. */
function installed(target: string, name: string) {
  execFileSync('meson', ['compile', '-C', 'build', target])
  const root = tree({ 'my_note.txt': 'Shopping\n', 'Mes applications/': '' })
  const path = join(root, 'Mes applications/Bloc-notes é.app')
  execFileSync('mv', [join('build/samples/notes', name), path])
  return { bundle: openBundle(path), note: join(root, 'my_note.txt') }
}

describe.skipIf(onRealMac)("the sample's .app", () => {
  test.each([
    [3, 'notes-app', 'Notes.app'],
    [4, 'notes-gtk4-app', 'Notes-GTK4.app'],
  ])(
    'for GTK %i passes the audit, opens a file with no PATH, and saves it on quitting',
    async (gtk, target, name) => {
      const { bundle, note } = installed(target, name)
      expect(bundle.id).toBe('org.example.Notes')
      const icon = readFileSync(bundle.findResource(bundle.info('CFBundleIconFile') as string)!)
      expect([icon.toString('latin1', 0, 4), icon.readUInt32BE(4)]).toEqual(['icns', icon.length])

      const audit = ['dist/cli/main.js', 'audit', '--json', '--', bundle.executablePath!]
      expect(JSON.parse(await outputOf(process.execPath, audit))).toEqual([])

      const child = start(bundle.executablePath!, [note], { PATH: '' })
      const ending = Promise.all([once(child, 'close'), text(child.stderr!)])
      const title = 'my_note.txt – Notes'
      const menus = await menusOf(child.pid, gtk, title)
      expect(readlinkSync(`/proc/${child.pid}/exe`)).toBe(join(bundle.path, 'Contents/MacOS/Notes'))
      await pressKeys(desktop, 'my_note.txt.*', 'ctrl+End', 't', 'e', 'a', 'ctrl+q')
      // GTK 4.8 calls it "_Save Save".
      await menus.py`until(lambda: next((node for node in walk(application())
      if node.name in ("Save", "_Save Save") and "button" in node.getRoleName()), None), "the button"
    ).queryAction().doAction(0)`
      const [[code], errors] = await ending
      expect([code, complaintsIn(errors), readFileSync(note, 'utf8')]).toEqual([0, [], 'Shopping\ntea'])
    },
  )
})

test.skipIf(onRealMac)(
  'the same source is native on macOS, and its Save dialog gets the Edit keys',
  async () => {
    const note = join(tree({ 'a b.txt': 'Shopping' }), 'a b.txt')
    const app = await startApp({ gtk: 3, system: 'mac', program: 'samples/notes/gtk3.ts' }, () => {})
    await app.run(({ cocoa }, url) => cocoa.open(url), pathToFileURL(note).href)
    const shown = async () => titles((await app.screen()).menubar)
    await expect.poll(async () => (await shown())[1].File[2]).toEqual({ 'Open Recent': ['a b.txt'] })
    const [appMenu, ...menus] = await shown()
    expect(appMenu.node.slice(0, 3)).toEqual(['About node', '-', 'Preferences'])
    expect(menus.flatMap(Object.keys)).toEqual(['File', 'Edit', 'View', 'Window', 'Help'])
    expect(await app.screen()).toMatchObject({ dockMenu: [{ title: 'New Note' }], dockIconWidth: 256 })

    async function press(...keys: string[]) {
      for (const key of keys) expect(await app.run(({ cocoa }, key) => cocoa.press(key), key), key).toBe(true)
    }
    const focusedText = (title: string) =>
      app.run(({ Gtk }, title) => {
        const window = Gtk.Window.listToplevels().find((each: any) => each.getTitle() === title)
        return window?.getProperty('is-active') && window.getFocus().getBuffer().text
      }, title)
    const focus = async (title: string, text: string) => {
      await pressKeys(desktop, title.replace('–', '.*'))
      await expect.poll(() => focusedText(title)).toBe(text)
    }
    await focus('a b.txt – Notes', 'Shopping')
    await press('Command+a', 'Command+c', 'Command+Shift+s')
    await focus('Save Note', 'a b.txt')
    await press('Command+a', 'Command+v', 'Command+v')
    await expect.poll(() => focusedText('Save Note')).toBe('ShoppingShopping')
    await press('Command+w')
    await focus('a b.txt – Notes', 'Shopping')
    await app.run(({ cocoa }) => cocoa.terminate())
    expect(await app.exited).toBe(0)
  },
)
