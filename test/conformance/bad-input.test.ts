import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, takeFaults, current } = useToolkit()

test.each([
  [`{ role: 'slidr' }`, 'Drawn: role is "slidr"; it must be an ARIA or ATK role; did you mean "slider"?'],
  [`{ value: { get: 1, min: 5, max: 2 } }`, 'Drawn: value has a min of 5, above its max of 2'],
  [`{ value: { get: '40' } }`, 'Drawn: value.get is "40"; it must be a number'],
  [`{ nme: 'x' }`, 'has the unknown key "nme"; did you mean "name"?'],
  [`{ actions: [{ name: 'x' }] }`, 'actions[0].run is missing'],
  [`{ children: [{ name: 'x' }] }`, 'children[0].role is missing'],
  [`{ states: { checked: 'yes' } }`, 'states.checked is "yes"'],
  [`{ selection: { get: 3 } }`, 'selection.get is 3; it must be an array'],
  ...['-1', '1.5', '2147483648', 'NaN', '"1"', '1n', 'undefined'].map((index) => [
    `{ selection: { get: [2147483647, ${index}] } }`,
    `selection.get[1] is ${index}; it must be a whole number`,
  ]),
  [`null`, 'the description is null; it must be an object'],
  [
    `(() => { const a = { role: 'group', children: [] }; a.children.push(a); return a })()`,
    'must not form a cycle',
  ],
  [
    `Array(70).fill().reduce((child) => ({ role: 'group', children: [child] }), { role: 'img' })`,
    'past the limit of 64 levels',
  ],
])('the description %s is refused at the call', async (source, message) => {
  expect(await run((source) => thrownBy(() => drawn(eval(`(${source})`))), source)).toContain(message)
})

test('a refused description leaves the class free for a good one', async () => {
  await run(() => {
    class Retry extends Gtk.DrawingArea {}
    thrownBy(() => makeAccessible(Retry, { name: 'Half', value: { get: 'no' } }))
    makeAccessible(Retry, { name: 'Whole' })
    show(new Retry())
  })
  expect(await py`'Value' in find('Whole').get_interfaces()`).toBe(false)
})

test.each([
  [`makeAccessible(null, {})`, /it must be a GTK . widget class, or a widget/],
  [`makeAccessible(drawn({}).constructor, {})`, 'Drawn already has a description'],
  [`changed({})`, /it must be a GTK . widget/],
  [`changed(undefined)`, /it must be a GTK . widget/],
  [`changed(new Gtk.Label())`, 'GtkLabel has no description'],
  [`announce(new Gtk.Label(), 5)`, 'message is 5; it must be a string'],
  [`announce(new Gtk.Label(), 'x', { priority: 'loud' })`, 'options.priority is "loud"'],
  [`textEdited(drawn({}), { start: 3, end: 1 })`, 'ends at 1, before its start at 3'],
  [`tableChanged(drawn({}), { type: 'rows-inserted' })`, 'change.at is missing'],
])('%s is a clear error', async (source, message) => {
  expect(await run((source) => thrownBy(() => eval(source)), source)).toMatch(message)
})

test('a function that throws or returns nonsense gives a harmless default and one report', async () => {
  await run(() =>
    show(
      drawn({
        role: 'slider',
        name: 'Faulty',
        description() {
          throw new Error('boom')
        },
        value: { get: () => '40', set: async () => Promise.reject(new Error('later')) },
        actions: [{ name: 'go', run: () => null.x }],
        children: { count: 2, at: () => 7 },
      }),
    ),
  )
  for (let time = 0; time < 2; time++) {
    expect(
      await py`
        n = find('Faulty'); n.clear_cache(); n.queryValue().currentValue = 3
        [n.description, n.queryValue().currentValue, n.queryAction().doAction(0), n[0].getRoleName()]`,
    ).toEqual(['', 0, true, 'unknown'])
    await py`take_events()`
  }
  expect((await takeFaults()).sort()).toEqual([
    expect.stringMatching(/^Drawn: actions.go.run\(\) threw TypeError/),
    'Drawn: children.at() returned 7; it must return an object',
    'Drawn: description() threw Error: boom',
    'Drawn: value.get() returned "40"; it must return a number',
    'Drawn: value.set() threw Error: later',
  ])
})

test('children that form a cycle, or nest without end, are cut and reported', async () => {
  await run(() => {
    const loop = { role: 'group', name: 'Loop', children: () => [loop] }
    const endless = () => ({ role: 'group', name: 'Deep', children: () => [endless()] })
    show(drawn({ name: 'Top', children: [loop, endless()] }))
  })
  expect(await py`len(list(walk(find('Top'))))`).toBe(1 + 2 + 65)
  expect((await takeFaults()).join('\n')).toMatch(/form a cycle|nested past the limit of 64/)
})

test.each(['throws', 'rejects'])(
  'a handler that %s is survived, and the fault is printed escaped',
  async (how) => {
    await run((how) => {
      globalThis.previous = setErrorHandler(() => {
        if (how === 'rejects') return Promise.reject(new Error('worse'))
        throw new Error('worse')
      })
      const widget = drawn({
        name() {
          throw new Error('red \x1b[31m')
        },
      })
      globalThis.w = show(widget)
    }, how)
    await py`[node.name for node in walk(application())]`
    await run(() => void (discard(w), setErrorHandler(previous)))
    await expect.poll(() => current.app.stderr).toContain('the error handler threw')
    expect(current.app.takeComplaints()[0]).toBe('gtk-access: Drawn: name() threw Error: red \\u001b[31m')
  },
)
