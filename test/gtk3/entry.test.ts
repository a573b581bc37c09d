// Our text and a real GtkEntry, with the same key typed over the same selection.
import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py, press, eventsOf } = useApp('gtk3')

const edits = (events) => events.map(([type, , ...rest]) => [type.replace(':system', ''), ...rest])

test.each([
  [0, 11, 'h'],
  [0, 11, 'd'],
  [6, 11, 'w'],
  [2, 4, 'l'],
])('over %i to %i of "hello world", typing %s sends the events of a GtkEntry', async (start, end, key) => {
  await run(
    (start, end) => {
      const text = { get: () => w.text, caret: () => w.caret, selections: () => w.selections }
      const fields = { text: 'hello world', caret: end, selections: [{ start, end }] }
      globalThis.entry = new Gtk.Entry({ text: 'hello world' })
      show(entry, (globalThis.w = drawn({ role: 'textbox', name: 'Ours', text }, fields)))
    },
    start,
    end,
  )
  await press()
  await run((start, end) => entry.selectRegion(start, end), start, end)
  await py`find('Ours'); take_events()`
  await press(key)
  await expect.poll(() => run(() => entry.getText())).not.toBe('hello world')
  await run(() => idle())
  const theirs = await py`take_events('object:text-changed')`
  const ours = await eventsOf('object:text-changed', () =>
    changed(Object.assign(w, { text: entry.getText(), caret: entry.getPosition(), selections: [] })),
  )
  expect(theirs).toHaveLength(2)
  expect(edits(ours)).toEqual(edits(theirs))
})
