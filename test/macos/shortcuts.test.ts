import { describe, expect, onTestFinished, test } from 'vitest'
import { pressKeys, xdotool } from '../support/app'
import { startEditor } from './editor'
import { desktop, onRealMac, outputOf, shareApp, useDesktop } from './support'

useDesktop()

/** Adds an item for each shortcut, which logs it. */
async function startWith(options: Parameters<typeof startEditor>[0], ...shortcuts: string[]) {
  const app = await startEditor(options, shareApp)
  await app.run(({ app, log }, shortcuts) => {
    const items = shortcuts.map((shortcut: string) => ({
      label: shortcut,
      shortcut,
      run: () => log(shortcut),
    }))
    app.menu.insert({ id: 'more', label: 'More', items })
  }, shortcuts)
  return app
}

/** Sets the layout for one test. An app that is given the resulting environment starts afresh, and so reads it. */
async function useLayout(layouts: string) {
  onTestFinished(async () => void (await outputOf('setxkbmap', ['-layout', 'us'])))
  await outputOf('setxkbmap', ['-layout', layouts])
  return { XKB_DEFAULT_LAYOUT: layouts }
}

// Keys by their X codes, which no layout changes.
const [two, q, y, z, slash, keypadPlus, keypadEnter] = [11, 24, 29, 52, 61, 86, 104]

describe.skipIf(onRealMac).each([3, 4] as const)('on GTK %i', (gtk) => {
  test('a text gets the keys that it needs, and elsewhere they run their items', async () => {
    const app = await startWith({ gtk }, 'N', 'Space', 'Shift+N', 'Backspace', 'F2')
    for (const editor of ['entry', 'view']) {
      await app.focus(editor)
      await pressKeys(desktop, 'One', 'n', 'space', 'shift+n', 'n', 'BackSpace')
      await expect.poll(() => app.call(editor, 'read')).toBe('n N')
    }
    await app.focus('described')
    await pressKeys(desktop, 'One', 'n', 'F2')
    await expect.poll(() => app.log).toEqual(['F2'])
    await app.call('described', 'lock', true)
    await pressKeys(desktop, 'One', 'n')
    await expect.poll(() => app.log).toEqual(['F2', 'N'])
    await app.focus('entry')
    await pressKeys(desktop, 'One', 'shift+Tab', 'space', 'shift+n')
    await expect.poll(() => app.log).toEqual(['F2', 'N', 'Space', 'Shift+N'])
  })

  test('Shift goes with any key, the keypad works, and a held key toggles once', async () => {
    const shortcuts = ['Primary+Shift+2', 'Primary+2', 'Primary+Shift+/', 'Primary+Plus', 'Primary+Enter']
    const app = await startWith({ gtk }, ...shortcuts, 'Primary+Y')
    const keys = [
      `ctrl+shift+${two}`,
      `ctrl+${two}`,
      `ctrl+shift+${slash}`,
      `ctrl+${keypadPlus}`,
      `ctrl+${keypadEnter}`,
    ]
    await pressKeys(desktop, 'One', ...keys)
    await expect.poll(() => app.log).toEqual(shortcuts)

    app.log.length = 0
    await app.run((scope) => {
      const { app, log, Gtk, window } = scope
      app.menu.insert(
        { type: 'check', label: 'Wrap', shortcut: 'F5', run: ({ checked }: any) => log(checked) },
        { parent: 'more' },
      )
      scope.presses = 0
      const count = () => (scope.presses++, false)
      if (Gtk.getMajorVersion() === 3)
        return void window.on('event', (event: any) => event.type === 8 && count())
      const keys = new Gtk.EventControllerKey({ propagationPhase: Gtk.PropagationPhase.CAPTURE })
      keys.on('key-pressed', count)
      window.addController(keys)
    })
    await xdotool(desktop, 'keydown', 71)
    try {
      await expect.poll(() => app.run(({ presses }) => presses)).toBeGreaterThan(3)
    } finally {
      await xdotool(desktop, 'keyup', 71)
    }
    await pressKeys(desktop, 'One', 'F5', `ctrl+${y}`)
    await expect.poll(() => app.log).toEqual(['true', 'false', 'Primary+Y'])
  })

  test('Undo and Redo work under a Greek layout', async () => {
    const app = await startWith({ gtk, env: await useLayout('gr,us') })
    await app.call('described', 'load', 'drawn')
    await app.focus('described')
    await app.choose('Edit', 'Select All', 'Delete')
    await pressKeys(desktop, 'One', `ctrl+${z}`)
    await expect.poll(() => app.call('described', 'read')).toBe('drawn')
    await pressKeys(desktop, 'One', `ctrl+shift+${z}`)
    await expect.poll(() => app.call('described', 'read')).toBe('')
  })

  test('a Latin layout goes by its own letters, and a French one has digits without Shift', async () => {
    const env = await useLayout('fr,us')
    const app = await startWith({ gtk, env }, 'Primary+Alt+Q', 'Primary+2', 'Primary+Shift+2', 'Primary+Y')
    await pressKeys(desktop, 'One', `ctrl+alt+${q}`, `ctrl+${two}`, `ctrl+shift+${two}`, `ctrl+${y}`)
    await expect.poll(() => app.log).toEqual(['Primary+2', 'Primary+Shift+2', 'Primary+Y'])
  })
})

test.skipIf(onRealMac)('the menubar of macOS is not given a key that a text needs', async () => {
  const app = await startWith({ gtk: 3, system: 'mac' }, 'N')
  const shown = async () => (await app.screen()).menubar.find(({ title }: any) => title === 'More').items[0]
  await expect.poll(shown).toHaveProperty('key')
  await app.focus('entry')
  await expect.poll(shown).not.toHaveProperty('key')
})
