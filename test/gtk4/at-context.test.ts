import { expect, test } from 'vitest'
import { useGtk4 } from './support'

const { run, py, takeFaults } = useGtk4()

test("a widget's own context has its accessible, role and display", async () => {
  const facts = await run(() => {
    const button = new Gtk.Button()
    const context = getATContext(button)
    const display = Gdk.Display.getDefault()
    return [
      context.accessible === button,
      context.role,
      context.display === display,
      getATContext(button) === context,
    ]
  })
  expect(facts).toEqual([true, 'button', true, true])
})

test('state-change follows updates until it is disposed, and a listener may update or throw', async () => {
  await run(() => void setAccessible((globalThis.button = show(new Gtk.Button())), { label: 'Subject' }))
  await py`node = find("Subject", Atspi.role_get_name(pyatspi.ROLE_PUSH_BUTTON))`
  const counts = await run(() => {
    let count = 0
    const context = getATContext(button)
    const failing = context.on('state-change', () => {
      failing.dispose()
      setAccessible(button, { description: 'Nested' })
      throw new Error('oops')
    })
    const counting = context.on('state-change', () => count++)
    setAccessible(button, { busy: true, label: 'Renamed' })
    const heard = count
    counting.dispose()
    setAccessible(button, { busy: false })
    return [heard, count]
  })
  expect(counts).toEqual([3, 3])
  expect(await py`[node.name, node.description]`).toEqual(['Renamed', 'Nested'])
  expect(await takeFaults()).toEqual(["A listener of ATContext's state-change threw Error: oops"])
})

test('changes of role and display are notified with their values', async () => {
  const heard = await run(() => {
    const heard = []
    const box = new Gtk.Box()
    const second = Gdk.Display.open(process.env.DISPLAY)
    for (const context of [getATContext(box), createATContext('slider', box)]) {
      context.on('notify::accessible-role', (role) => heard.push(role))
      context.on('notify::display', (display) => heard.push(display === second))
      context.setRole('meter')
      context.setDisplay(second)
    }
    return [...heard, getAccessible(box).role]
  })
  expect(heard).toEqual(['meter', true, 'meter', true, 'meter'])
})

test('a created context is separate from the widget, and keeps it alive', async () => {
  const facts = await run(async () => {
    const context = createATContext('slider', new Gtk.Label({ label: 'Kept' }), Gdk.Display.getDefault())
    await collect()
    return [context.role, context.accessible.label, getATContext(context.accessible).role]
  })
  expect(facts).toEqual(['slider', 'Kept', 'label'])
})

test('a listener that refers to its widget does not keep it alive', async () => {
  const finalized = await run(async () => {
    let count = 0
    ;(() => {
      const button = new Gtk.Button()
      getATContext(button).on('state-change', () => button)
      internal('gobject/lifetime').whenFinalized(button, globalThis.countUp)
    }).call((globalThis.countUp = () => count++))
    await new Promise(setImmediate)
    await collect()
    return count
  })
  expect(finalized).toBe(1)
})

test('bad input names its cause', async () => {
  await run(() => void (globalThis.label = show(new Gtk.Label({ label: 'Subject' }))))
  await py`find("Subject")`
  const messages = await run(() =>
    [
      () => getATContext({}),
      () => createATContext('range', label),
      () => createATContext('slider', null),
      () => createATContext('slider', label, label),
      () => getATContext(label).on('state-changed', () => undefined),
      () => getATContext(label).on('state-change'),
      () => getATContext(label).setRole('link'),
      () => getATContext(label).setDisplay(Gdk.Display.open(process.env.DISPLAY)),
    ].map(thrownBy),
  )
  expect(messages).toEqual(
    [
      'getATContext: the first argument is {}; it must be a GTK 4 widget',
      'the role is "range", an abstract role',
      'the accessible is null',
      'the display is an instance of GtkLabel; it must be a Gdk.Display',
      'did you mean "state-change"?',
      'the listener is undefined; it must be a function',
      'role cannot change from "label" to "link"',
      'the display cannot change once clients have seen the context',
    ].map((part) => expect.stringContaining(part)),
  )
})
