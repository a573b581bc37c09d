// Popups in real popovers, and long ones, beside Orca. The recipes cover those that are drawn in the widget.
import { beforeAll, expect, test } from 'vitest'
import { pressKeys, xdotool } from '../support/app'
import { useOrca } from '../support/orca'
import { useKeys, useLayout } from './keyboard-support'

const app = useKeys()
const { current, run, press, py } = app
const { open, pressUntilSaid } = useOrca(app)
// After a click, Orca 43 may ask where the window is on the screen, and GTK 4.8 warns.
current.mayWarn = /Screen coordinates not supported/
// This layout has a dead key. xdotool would lend one for only an instant, which a busy app can miss.
beforeAll(() => useLayout(current.desktop, 'de'))

/** Shows a control whose popup is in a popover with default settings. `kind` says which control. */
const showWithPopover = (kind: 'menu' | 'combo' | 'real') =>
  open(
    'Start',
    (kind) => {
      globalThis.s = { active: -1, chosen: [], text: '', caret: 0 }
      const holder = (role, partRole, more) => ({
        role,
        children: partsOf(partRole, ['Oban', 'Oslo'], more),
        ...activeIn(s),
      })
      const run = (name) => ({ actions: action(() => s.chosen.push(name)) })
      const described = kind === 'combo' ? holder('listbox', 'option') : holder('menu', 'menuitem', run)
      const text = {
        keyboard: true,
        get: () => s.text,
        replace: (start, end, typed) => void (s.text = s.text.slice(0, start) + typed + s.text.slice(end)),
        caret: () => s.caret,
        setCaret: (index) => void (s.caret = index),
      }
      globalThis.control = keyed({
        name: 'Places',
        ...(kind === 'combo' ? { role: 'combobox', text } : { role: 'button' }),
        popup: {
          get: () => (s.isOpen ? (kind === 'real' ? popover : described) : undefined),
          open: () => ((s.isOpen = true), popover.popup()),
          close: () => ((s.isOpen = false), popover.popdown()),
        },
      })
      show(
        drawn({ role: 'button', name: 'Start' }),
        control,
        drawn({ role: 'button', name: 'Next' }),
      ).grabFocus()
      const content =
        kind === 'real'
          ? new Gtk.Button({ label: 'Stock' })
          : new Gtk.DrawingArea({ widthRequest: 80, heightRequest: 40 })
      const popover = (globalThis.popover = popoverFor(control, content))
      // With a real widget in it, the popover takes the keys, so the app must say when it closes.
      if (kind === 'real') popover.on('closed', () => ((s.isOpen = false), changed(control)))
    },
    kind,
  )

const untilClosed = () => expect.poll(() => run(() => s.isOpen || popover.getMapped())).toBe(false)

test('a menu that is drawn in a popover has its keys, and closes as one in the widget does', async () => {
  await showWithPopover('menu')
  await pressUntilSaid('Tab', /Places/)
  await pressUntilSaid('Down', /Oban/)
  expect(await run(() => popover.getMapped())).toBe(true)
  await pressUntilSaid('Down', /Oslo/)
  await pressUntilSaid('Return', /Places.*button/)
  await untilClosed()
  expect(await run(() => s.chosen)).toEqual(['Oslo'])

  await pressUntilSaid('Up', /Oslo/)
  await pressUntilSaid('Escape', /Places.*button/)
  await untilClosed()

  await pressUntilSaid('space', /Oban/)
  await xdotool(current.desktop, 'mousemove', 5, 5, 'click', 1)
  await untilClosed()
})

test('typing reaches a combo box while its list is in a popover, and Tab chooses and moves on', async () => {
  await showWithPopover('combo')
  await pressUntilSaid('Tab', /Places/)
  await pressUntilSaid('Down', /Oban/)
  await press('dead_acute', 'e')
  await expect.poll(() => run(() => [s.text, popover.getMapped()])).toEqual(['é', true])
  await pressUntilSaid('Up', /Oslo/)
  await pressUntilSaid('Tab', /Next/)
  await untilClosed()
  expect(await run(() => s.text)).toBe('Oslo')
})

test('a popover with real widgets takes the focus, and the button controls it', async () => {
  await showWithPopover('real')
  await pressUntilSaid('Tab', /Places collapsed/)
  await pressUntilSaid('Down', /Stock/)
  expect(await py`'expanded' in states(find('Places'))`).toBe(true)
  expect(
    await py`[r.getRelationType() for r in find('Places').getRelationSet()] == [pyatspi.RELATION_CONTROLLER_FOR]`,
  ).toBe(true)
  await pressUntilSaid('Escape', /Places/)
  await untilClosed()
})

/** Goes to the control, and from then on lists each change of whether its window is active. */
async function recordActivity() {
  await pressUntilSaid('Tab', /Places/)
  await run(() => {
    const window = shown.at(-1)
    globalThis.activity = []
    window.on('notify::is-active', () => void activity.push(window.isActive()))
  })
}

test.for([
  ['combo', /Oban/],
  ['real', /Stock/],
] as const)('the window stays active as a popover comes and goes: %s', async ([kind, words]) => {
  await showWithPopover(kind)
  await recordActivity()
  for (let round = 0; round < 2; round++) {
    await pressUntilSaid('Down', words)
    await pressUntilSaid('Escape', /Places/)
    await untilClosed()
  }
  expect(await run(() => activity)).toEqual([])
})

test('a window that is left while a popover is open becomes inactive', async () => {
  await showWithPopover('combo')
  await recordActivity()
  // A popover that hides by itself would keep the keyboard from the other window.
  await run(() => popover.setAutohide?.(false))
  await pressUntilSaid('Down', /Oban/)
  await pressKeys(current.desktop, 'Spare')
  await expect.poll(() => run(() => activity)).toEqual([false])
})

test('a list of 60 options is spoken as a list, and closes when the focus goes elsewhere', async () => {
  await open('Start', () => {
    globalThis.s = { active: 0 }
    const children = partsOf(
      'option',
      Array.from({ length: 60 }, (_, index) => `Minute ${index}`),
    )
    const popup = {
      get: () => (s.isOpen ? { role: 'listbox', children, ...activeIn(s) } : undefined),
      open: () => void (s.isOpen = true),
      close: () => void (s.isOpen = false),
    }
    const box = keyed({ role: 'combobox', name: 'Alarm', text: { get: 'Minute 45' }, popup })
    ;(globalThis.start = show(drawn({ role: 'button', name: 'Start' }), box)).grabFocus()
  })
  await pressUntilSaid('Tab', /Alarm combo box/)
  expect(await pressUntilSaid('space', /60 items/, /Minute 45/)).not.toMatch(/table|column/)
  await run(() => void start.grabFocus())
  await expect.poll(() => run(() => s.isOpen)).toBe(false)
})
