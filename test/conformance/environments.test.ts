// Apps that run in another way: with accessibility off, on GTK 4's fallback, or as an ES module.
import { describe, expect, inject, test } from 'vitest'
import { useApp } from '../support/app'
import { useBuilder } from './keyboard-support'
import { testGetters, testWaitingCommands } from './shared-cases'

function testKeys({ run, py, press, expectSteps }, isOnBus: boolean) {
  test('keys reach the parts', async () => {
    await run(() => {
      const s = { active: 0, level: 1, clicks: 0 }
      const children = [
        { role: 'button', name: 'Mute', actions: action(() => s.clicks++) },
        { role: 'button', name: 'Raise', actions: action(() => s.level++) },
      ]
      watch(keyed({ role: 'toolbar', children, ...activeIn(s) }), () => Object.values(s))
    })
    await expectSteps(['space', [0, 1, 1]], ['Right Return', [1, 2, 1]])
  })

  test('one widget takes keys', async () => {
    await run(() =>
      build((get) => {
        globalThis.s = { active: 0 }
        makeAccessible(get('volume'), {
          role: 'listbox',
          name: 'List',
          keyboard: true,
          children: partsOf('option', [...'ab']),
          ...activeIn(s),
        })
        get('volume').grabFocus()
      }),
    )
    await press('Down')
    await expect.poll(() => run(() => s.active)).toBe(1)
    if (isOnBus) expect(await py`[n.name for n in find('List')]`).toEqual(['a', 'b'])
  })
}

describe('with accessibility off', () => {
  testKeys(useBuilder({ GTK_A11Y: 'none', NO_AT_BRIDGE: '1' }), false)
})

describe('on the fallback', () => {
  const app = useBuilder({ GTK_ACCESS_FALLBACK: '1', NODE_NO_WARNINGS: '1' })
  const { run, py } = app
  testKeys(app, true)
  testGetters(app)

  test('a label that is given text has that, and its name', async () => {
    const carriesText = await run(() => {
      const label = new Gtk.Label({ label: 'Drawn' })
      makeAccessible(label, { role: 'textbox', name: 'Field', text: { get: 'Described' } })
      show(label)
      return Gtk.getMajorVersion() === 3 || Gtk.getMinorVersion() >= 14
    })
    await py`n = find('Field')`
    if (carriesText) expect(await py`n.queryText().getText(0, -1)`).toBe('Described')
  })

  test('one widget takes changed, and its siblings are left alone', async () => {
    await run(() =>
      build((get) => {
        globalThis.s = { name: 'Before', widget: get('volume') }
        makeAccessible(s.widget, { role: 'button', name: () => s.name, actions: action(() => 0) })
      }),
    )
    await py`n = find('Before')`
    await run(() => ((s.name = 'After'), changed(s.widget)))
    expect(await py`take_events(); [n.name, n.getRole() == n.parent[1].getRole()]`).toEqual(['After', false])
  })
})

describe('in an ES module', () => {
  testWaitingCommands(useApp(inject('toolkit'), {}, 'an ES module'))
})
