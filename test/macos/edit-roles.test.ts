import { describe, expect, test } from 'vitest'
import { pressKeys, xdotool } from '../support/app'
import { everySystem, startEditor } from './editor'
import { menusOf } from './screen-reader'
import { desktop, onRealMac, shareApp, useDesktop } from './support'

useDesktop()

describe.skipIf(onRealMac).each(everySystem)('the Edit roles (GTK $gtk, $system)', (options) => {
  const { gtk, system } = options

  test('act on the focused text, and only when they can', async () => {
    const app = await startEditor(options, shareApp)
    const shows = (titles: string) => expect.poll(app.enabled).toBe(titles)
    expect(await app.enabled()).toBe('')
    await app.focus('view')
    // The clipboard is empty, which macOS does not tell.
    await shows(system === 'mac' ? 'Paste' : '')

    for (const editor of ['entry', 'view', 'described']) {
      const reads = (text: string) =>
        expect.poll(() => app.call(editor, 'read'), { message: editor }).toBe(text)
      await app.focus('button')
      await app.call(editor, 'load', 'one two é')
      await app.focus(editor)
      await app.call(editor, 'select', 0, 4)
      await app.choose('Edit', 'Cut')
      await reads('two é')
      await shows('Undo, Paste, Select All')
      await app.call(editor, 'select', 4, 5)
      await shows('Undo, Cut, Copy, Paste, Delete, Select All')
      await app.choose('Edit', 'Paste')
      await reads('two one ')
      await app.choose('Edit', 'Undo')
      await expect.poll(() => app.call(editor, 'read')).toMatch(/^two é?$/)
      await app.choose('Edit', 'Undo', 'Undo')
      await reads('one two é')
      await expect.poll(app.enabled).toMatch(/^Redo/)
      await app.choose('Edit', 'Redo')
      await reads('two é')

      await app.call(editor, 'lock', true)
      await app.choose('Edit', 'Select All')
      await shows('Copy, Select All')
      await app.choose('Edit', 'Copy', 'Cut', 'Delete', 'Paste', 'Undo')
      await reads('two é')
      await app.call(editor, 'lock', false)
      await app.choose('Edit', 'Delete')
      await reads('')
      await app.choose('Edit', 'Paste')
      await reads('two é')

      // Undo must never bring back the document that was there before.
      await app.focus('button')
      await app.call(editor, 'load', 'another')
      await app.focus(editor)
      await app.call(editor, 'select', 0, 0)
      await shows('Paste, Select All')
    }

    await app.focus('label')
    await app.choose('Edit', 'Select All', 'Copy')
    await shows('Copy, Select All')
    await app.call('described', 'set', {
      text: 'a 1 b 2',
      selections: [
        { start: 7, end: 6 },
        { start: 2, end: 3 },
      ],
    })
    await app.focus('described')
    await app.choose('Edit', 'Paste')
    await expect.poll(() => app.call('described', 'read')).toBe('a a label b ')
    await app.call('described', 'set', { refuses: true })
    await app.choose('Edit', 'Select All', 'Delete')
    await shows('Undo, Cut, Copy, Paste, Delete, Select All')

    await app.call('described', 'set', { password: true })
    await shows('Paste, Delete, Select All')
    await app.run(({ editors }) => editors.entry.widget.setVisibility(false))
    await app.focus('entry')
    await app.choose('Edit', 'Select All')
    await shows('Paste, Delete, Select All')

    await app.run(({ app, log }) =>
      ['undo', 'copy'].forEach((id) => app.menu.update(id, { run: () => log(id) })),
    )
    await app.focus('button')
    await shows('Undo, Copy')
    await app.choose('Edit', 'Copy')
    await app.focus('described')
    await app.choose('Edit', 'Copy', 'Undo')
    expect(app.log).toEqual(['copy', 'undo'])
  })

  if (system === 'mac') return

  test("share a described text's keys and its history, and act once", async () => {
    const app = await startEditor(options, shareApp)
    const reads = (text: string) => expect.poll(() => app.call('keyed', 'read')).toBe(text)
    await app.focus('keyed')
    await xdotool(desktop, 'type', 'ab cd ef')
    await expect.poll(app.enabled).toMatch(/^Undo, (Paste, )?Select All$/)
    await pressKeys(desktop, 'One', 'ctrl+z')
    await reads('ab cd')
    await pressKeys(desktop, 'One', 'shift+Left')
    await expect.poll(app.enabled).toMatch(/^Undo, Redo, Cut, Copy/)
    await pressKeys(desktop, 'One', 'ctrl+x', 'Home', 'ctrl+v')
    await reads('dab c')
    await app.choose('Edit', 'Undo', 'Undo', 'Undo')
    await reads('ab')
    await app.call('keyed', 'load', 'another')
    await expect.poll(app.enabled).toBe('Paste, Select All')
  })

  test('work from the keyboard and for a screen reader', async () => {
    const app = await startEditor(options, shareApp)
    await app.call('described', 'load', 'drawn')
    await app.focus('described')
    await pressKeys(desktop, 'One', 'ctrl+a', 'ctrl+x', 'ctrl+v')
    await expect.poll(app.enabled).toBe('Undo, Paste, Select All')
    await pressKeys(desktop, 'One', 'ctrl+v')
    await expect.poll(() => app.call('described', 'read')).toBe('drawndrawn')

    for (const editor of ['view', 'entry']) {
      const reads = (text: string) =>
        expect.poll(() => app.call(editor, 'read'), { message: editor }).toBe(text)
      await app.focus(editor)
      await xdotool(desktop, 'type', 'ab cd')
      // With nothing selected, the key is the widget's own.
      await pressKeys(desktop, 'One', 'Left', 'Delete')
      await reads('ab c')
      await pressKeys(desktop, 'One', 'ctrl+z')
      await reads('ab cd')
      await pressKeys(desktop, 'One', 'ctrl+z')
      await expect.poll(() => app.call(editor, 'read')).toMatch(/^ab ?$/)
      await pressKeys(desktop, 'One', 'ctrl+shift+z')
      await reads('ab cd')
    }

    // GTK 4 disables its own actions as a context menu opens, and leaves them so.
    await app.call('entry', 'select', 0, 0)
    if (gtk === 4) await app.run(({ window }) => window.getFocus().actionSetEnabled('clipboard.cut', false))
    await app.call('entry', 'select', 1, 4)
    const menus = await menusOf(app.pid, gtk, 'One')
    await app.choose('Edit', 'Copy')
    expect(await menus.read('Edit')).toEqual(['Undo', 'Redo', 'Cut', 'Copy', 'Paste', 'Delete', 'Select All'])
    await menus.choose('Edit', 'Cut')
    await expect.poll(() => app.call('entry', 'read')).toBe('ad')
    expect(await menus.read('Edit')).toContain('Cut (disabled)')
  })

  if (gtk === 4) return

  test('bring formatting back on Undo, and never the text that the app has replaced', async () => {
    const app = await startEditor(options, shareApp)
    const boldness = () =>
      app.run(({ editors, bold }) => {
        const buffer = editors.view.widget.getBuffer()
        return [...buffer.text]
          .map((letter, at) => (buffer.getIterAtOffset(at).hasTag(bold) ? letter.toUpperCase() : letter))
          .join('')
      })
    await app.call('view', 'load', 'one two')
    await app.run((scope) => {
      const buffer = scope.editors.view.widget.getBuffer()
      buffer.getTagTable().add((scope.bold = new scope.Gtk.TextTag({ weight: 700 })))
      buffer.applyTag(scope.bold, buffer.getIterAtOffset(2), buffer.getIterAtOffset(5))
    })
    await app.focus('view')
    await app.call('view', 'select', 1, 6)
    for (const [titles, expected] of [
      [['Delete'], 'oo'],
      [['Undo'], 'onE Two'],
      [['Redo', 'Undo'], 'onE Two'],
    ] as const) {
      await app.choose('Edit', ...titles)
      expect(await boldness()).toBe(expected)
    }

    await app.focus('entry')
    await pressKeys(desktop, 'One', 'a')
    await expect.poll(app.enabled).toMatch(/^Undo/)
    await app.call('entry', 'load', 'another')
    await pressKeys(desktop, 'One', 'End', 's')
    await expect.poll(() => app.call('entry', 'read')).toBe('anothers')
    await app.choose('Edit', 'Undo', 'Undo')
    expect(await app.call('entry', 'read')).toBe('another')
  })
})
