// Real keys: Tab among drawn and real controls, modal parts, and the author's own keys.
import { expect, test } from 'vitest'
import { useKeys, useLayout } from './keyboard-support'

const { current, run, expectSteps, takePassed } = useKeys()

/** Shows a form between two stock buttons. It draws two buttons, with a real entry between them. */
const showForm = (more = {}) =>
  run((more) => {
    globalThis.s = { active: 0, dismissed: 0, renamed: 0 }
    const names = ['top', 'bottom']
    class Form extends Gtk.Fixed {}
    makeAccessible(Form, {
      role: 'form',
      name: 'Form',
      keyboard: true,
      children: partsOf('button', names, (_, index) => ({
        actions: action(() => 0),
        bounds: { x: 0, y: 100 * index, width: 100, height: 30 },
      })),
      ...activeIn(s),
      dismiss: () => void s.dismissed++,
      keys: { F2: () => void s.renamed++ },
      ...more,
    })
    const all = { before: new Gtk.Button(), form: new Form({ heightRequest: 140 }), after: new Gtk.Button() }
    all.form.put(new Gtk.Entry({ visible: true }), 0, 50)
    const read = () => {
      const name = Object.keys(all).find((each) => all[each].isFocus())
      return name === 'form' ? names[s.active] : (name ?? 'entry')
    }
    watch(all.before, read, all.form, all.after)
  }, more)

test('Tab visits drawn controls and a real entry by their places, and Shift+Tab enters at the last', async () => {
  await showForm()
  await expectSteps(['Tab', 'top'], ['Tab', 'entry'], ['Tab', 'bottom'], ['Tab', 'after'])
  await run(() => void (s.active = 0))
  await expectSteps(
    ['shift+Tab', 'bottom'],
    ['shift+Tab', 'entry'],
    ['shift+Tab', 'top'],
    ['shift+Tab', 'before'],
  )
})

test('no key leaves a modal dialog, and Escape and its own keys reach it from a real entry', async () => {
  await showForm({ role: 'dialog', states: { modal: true } })
  await expectSteps(
    ['Tab Tab Tab', 'bottom'],
    ['Tab', 'top'],
    ['shift+Tab ctrl+Down ctrl+Up', 'bottom'],
    ['ctrl+Tab Tab Escape F2', 'entry'],
  )
  expect(await run(() => s)).toMatchObject({ dismissed: 1, renamed: 1 })
})

test('Tab goes round a modal widget whose controls are all in one real box', async () => {
  await run(() => {
    class Panel extends Gtk.Box {}
    makeAccessible(Panel, { role: 'dialog', states: { modal: true }, keyboard: true })
    const [before, panel, box] = [new Gtk.Button(), new Panel(), new Gtk.Box()]
    const buttons = [new Gtk.Button(), new Gtk.Button()]
    append(panel, box)
    for (const button of buttons) append(box, button)
    watch(before, () => buttons.findIndex((button) => button.isFocus()), panel)
  })
  await expectSteps(['Tab', 0], ['Tab', 1], ['Tab', 0], ['shift+Tab', 1])
})

test("a window that opens keeps the app's active part", async () => {
  await run(() => {
    const s = { active: 1 }
    const children = partsOf('button', ['a', 'b', 'c'], () => ({ actions: action(() => 0) }))
    const group = keyed({ role: 'group', children, ...activeIn(s) })
    watch(group, () => s.active)
  })
  await expectSteps(['Shift_L', 1], ['Tab', 2], ['Tab', 0])
})

test('keys are matched as shortcuts are, under any layout, and need no other keyboard key', async () => {
  await useLayout(current.desktop, 'gr,us')
  try {
    await run(() => {
      const log: string[] = []
      const shortcuts = ['Primary+D', 'Primary+Shift+2', 'Primary+Plus', 'Left', 'Shift+Tab', 'Enter']
      const keys = Object.fromEntries(shortcuts.map((name) => [name, () => void log.push(name)]))
      watch(keyed({ role: 'canvas', keyboard: undefined, keys: { ...keys, F2: () => false } }), () =>
        log.splice(0),
      )
    })
    await expectSteps(
      ['ctrl+Greek_delta', ['Primary+D']],
      // 86 is the keypad's plus, which xdotool would press with Alt if it were named.
      ['ctrl+shift+2 ctrl+86', ['Primary+Shift+2', 'Primary+Plus']],
      ['KP_Left shift+Tab KP_Enter F2', ['Left', 'Shift+Tab', 'Enter']],
    )
    expect(await takePassed()).toEqual(['F2'])
  } finally {
    await useLayout(current.desktop, 'us')
  }
})
