// Real keys: how they reach a description, and what GTK does around them. test/unit/keys has each pattern's rules.
import { expect, test } from 'vitest'
import { xdotool } from '../support/app'
import { useKeys } from './keyboard-support'

const { current, run, py, press, expectSteps, readAfter, takePassed, takeFaults } = useKeys()

const showValue = (role, more = {}) =>
  run(
    (role, more) => {
      globalThis.s = { level: 40 }
      watch(keyed({ role, value: valueIn(s, 'level', more) }), () => s.level)
    },
    role,
    more,
  )

test('a slider moves by steps and pages, stops at its ends, and clients hear of it', async () => {
  await showValue('slider', { step: 5 })
  expect(await py`'focusable' in states(find('Keyed'))`).toBe(true)
  await expectSteps(
    ['Right', 45],
    ['Up', 50],
    ['Left', 45],
    ['Down', 40],
    ['Prior', 50],
    ['Next', 40],
    ['End', 100],
    ['Up', 100],
    ['Home', 0],
    ['Left', 0],
    ['KP_Right', 5],
    ['KP_End', 100],
    ['KP_Down', 95],
  )
  expect(await takePassed()).toEqual([])
  expect(await py`len(take_events('object:property-change:accessible-value'))`).toBe(11)
  await expectSteps(['alt+Up ctrl+Up a Return', 95])
  expect(await takePassed()).toEqual(['Up', 'Up', 'a', 'Return'])
})

test('right to left, Left is more', async () => {
  await showValue('slider')
  await run(() => w.setDirection(Gtk.TextDirection.RTL))
  await expectSteps(['Left', 41], ['Right', 40], ['Up', 41])
})

test('Space and both Enter keys press a button', async () => {
  await run(() => {
    let count = 0
    watch(keyed({ role: 'button', actions: action(() => count++) }), () => count)
  })
  await expectSteps(['space', 1], ['Return', 2], ['KP_Enter', 3])
})

test('Tab reaches the widget and leaves it', async () => {
  await run(() => {
    const list = keyed({
      role: 'listbox',
      children: partsOf('option', ['a', 'b']),
      ...activeIn({ active: 0 }),
    })
    const button = new Gtk.Button()
    watch(list, () => [list.isFocus(), button.isFocus()], button)
  })
  await expectSteps(['Down Down', [true, false]], ['Tab', [false, true]], ['shift+Tab', [true, false]])
})

test('a held Space flips a switch once, and a release that goes elsewhere costs no press', async () => {
  await run(() => {
    globalThis.s = { flips: 0, presses: 0 }
    globalThis.entry = new Gtk.Entry()
    const flip = () => ++s.flips === 2 && entry.grabFocus()
    watch(keyed({ role: 'switch', actions: action(flip) }), () => s.flips, entry)
    filterKeys(w, (name) => ((s.presses += Number(name === 'space')), false))
  })
  await press()
  await xdotool(current.desktop, 'keydown', 'space')
  try {
    await expect.poll(() => run(() => s.presses)).toBeGreaterThan(3)
  } finally {
    await xdotool(current.desktop, 'keyup', 'space')
  }
  expect([await readAfter('Shift_L'), await takePassed()]).toEqual([[1], []])
  await press('space')
  await expect.poll(() => run(() => entry.isFocus() || Boolean(entry.getFocusChild?.()))).toBe(true)
  await run(() => void w.grabFocus())
  await expectSteps(['space space', 4])
})

test.each(['disabled', 'hidden'])(
  'Tab passes a widget that is %s, but not the widgets inside it',
  async (state) => {
    await run((state) => {
      globalThis.s = { isOff: true }
      const description = { role: 'button', actions: action(() => 0), states: { [state]: () => s.isOff } }
      class Panel extends Gtk.Box {}
      makeAccessible(Panel, { ...description, keyboard: true })
      const all = {
        first: new Gtk.Button(),
        drawn: keyed(description),
        panel: new Panel(),
        last: new Gtk.Button(),
        inner: new Gtk.Button(),
      }
      append(all.panel, all.inner)
      watch(
        all.first,
        () => Object.keys(all).find((name) => all[name].isFocus()),
        all.drawn,
        all.panel,
        all.last,
      )
    }, state)
    await expectSteps(['Tab', 'inner'], ['Tab', 'last'], ['shift+Tab', 'inner'], ['shift+Tab', 'first'])
    await run(() => void (s.isOff = false))
    await expectSteps(['Tab', 'drawn'], ['Tab', 'panel'], ['Tab', 'inner'])
  },
)

test("the author's handler comes first", async () => {
  await showValue('slider')
  await run(() => void filterKeys(w, (name) => name === 'Up'))
  await expectSteps(['Up', 40], ['Down', 39])
})

test('the widget is redrawn after a key, and after a command that settles later', async () => {
  await run(() => {
    globalThis.s = { label: 'Save' }
    const save = async () => {
      s.label = 'Saving'
      await new Promise((resolve) => (s.finish = resolve))
      s.label = 'Saved'
    }
    const button = keyed({ role: 'button', name: () => s.label, actions: [{ name: 'click', run: save }] })
    onDraw(button, () => (s.drawn = s.label))
    watch(button, () => s.label)
  })
  await py`n = find('Save')`
  await expectSteps(['space', 'Saving'])
  await expect.poll(() => run(() => s.drawn)).toBe('Saving')
  await run(() => s.finish())
  await expect.poll(() => run(() => s.drawn)).toBe('Saved')
  expect(await py`take_events('object:property-change:accessible-name')[-1][4]`).toBe('Saved')
})

test('a subclass inherits the keys unless it turns them off, and an earlier instance gets them', async () => {
  await run(() => {
    const s = { level: 1 }
    class Top extends Gtk.DrawingArea {}
    class Heir extends Top {}
    class Plain extends Top {}
    gi.registerClass(Top)
    gi.registerClass(Heir)
    const early = new Heir({ heightRequest: 10 })
    makeAccessible(Top, { role: 'slider', keyboard: true, value: valueIn(s, 'level') })
    makeAccessible(Plain, { keyboard: false })
    const plain = new Plain({ heightRequest: 10 })
    watch(early, () => [s.level, plain.isFocus()], plain)
  })
  await expectSteps(['Up', [2, false]], ['Tab Up', [3, false]])
})

test('a container takes the focus, and leaves the keys of a widget inside alone', async () => {
  await run(() => {
    const s = { level: 1 }
    class Panel extends Gtk.Box {}
    makeAccessible(Panel, { role: 'slider', keyboard: true, value: valueIn(s, 'level') })
    const [panel, button] = [new Panel({ heightRequest: 20 }), new Gtk.Button()]
    append(panel, (globalThis.inner = drawn({})))
    watch(button, () => s.level, panel)
  })
  await expectSteps(['Tab Prior', 11])
  await run(() => void inner.grabFocus())
  await expectSteps(['Prior', 11])
})

test('a command may throw, or destroy its widget', async () => {
  await run(() => {
    const set = function (value) {
      if (value > 1) throw new Error('too loud')
      discard(this)
      globalThis.isGone = true
    }
    watch(keyed({ role: 'slider', value: { get: 1, set } }), () => 0)
  })
  await readAfter('Up')
  expect(await takeFaults()).toEqual(['Keyed: value.set() threw Error: too loud'])
  await press('Down')
  await expect.poll(() => run(() => globalThis.isGone)).toBe(true)
})

test('a description that lacks what its keys need is refused, and the class can still be described', async () => {
  for (const [description, message] of [
    [
      { role: 'slider', value: { get: 1 } },
      'the description needs value.set for the keys of the role slider',
    ],
    [{ role: 'button' }, 'needs an action in actions for the keys of the role button'],
    [{ role: 'radio' }, 'needs an action in actions'],
    [{ role: 'listbox', activeChild: 0 }, 'needs setActiveChild for'],
    [{ role: 'tree' }, 'needs activeChild and setActiveChild for'],
    [{ role: 'grid' }, 'needs table.activeCell and table.setActiveCell for'],
    [{ role: 'group', children: [{ role: 'button' }] }, 'needs activeChild for the keys of its parts'],
    [{ role: 'group', activeChild: 0, children: [{ role: 'link' }] }, 'children[0] needs an action'],
  ]) {
    const thrown = await run((description) => {
      class Lacking extends Gtk.DrawingArea {}
      const thrown = thrownBy(() => makeAccessible(Lacking, { ...description, keyboard: true }))
      makeAccessible(Lacking, description)
      return thrown
    }, description)
    expect(thrown).toContain(message)
  }
})

test('a slider needs no value.set if it is read-only, or if only a key can find its role', async () => {
  const thrown = await run(() =>
    [{ role: 'slider', states: { readonly: true } }, { role: () => 'slider' }].map((keys) =>
      thrownBy(() => keyed({ ...keys, value: { get: 1 } })),
    ),
  )
  expect(thrown).toEqual(Array(2).fill('nothing was thrown'))
})

test('a tree item that cannot be expanded is refused', async () => {
  const thrown = await run(() => {
    const children = [{ role: 'treeitem', states: { expanded: false }, actions: action(() => 0, 'open') }]
    return thrownBy(() => keyed({ role: 'tree', children, ...activeIn({ active: 0 }) }))
  })
  expect(thrown).toContain('children[0] needs an action named "expand" or "toggle"')
})
