// The events of texts that scroll, and of typing over a selection.
import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf } = useToolkit()

async function editsFrom(before, after, password = false) {
  await run(
    (fields, password) => {
      const text = { get: () => w.text, caret: () => w.caret, selections: () => w.selections, password }
      show((globalThis.w = drawn({ role: 'textbox', name: 'Field', text }, fields)))
    },
    before,
    password,
  )
  await py`find('Field')`
  const events = await eventsOf('object:text-changed', (fields) => changed(Object.assign(w, fields)), after)
  return events.map(([type, , offset, , text]) => `${type.includes('insert') ? '+' : '-'}${offset} ${text}`)
}

test.each([
  ['one\ntwo\n', 'two\nthree\n', ['-0 one\n', '+4 three\n']],
  ['two\nthree\n', 'one\ntwo\n', ['+0 one\n', '-8 three\n']],
  ['line 1\nline 2\nline 3', 'line 3\nline 4\nline 5', ['-0 line 1\nline 2\n', '+6 \nline 4\nline 5']],
  ['12:00 a ok\n12:00 b ok\n', '12:00 b ok\n12:00 c ok\n', ['-0 12:00 a ok\n', '+11 12:00 c ok\n']],
  ['News of the day', 'ews of the day!', ['-0 N', '+14 !']],
  ['cat', 'top', ['-0 cat', '+0 top']],
])('%j becoming %j sends %j', async (before, after, edits) => {
  expect(await editsFrom({ text: before }, { text: after })).toEqual(edits)
})

const selected = (start, end) => ({ text: 'hello world', caret: end, selections: [{ start, end }] })
const typed = (text, caret) => ({ text, caret, selections: [] })

test('typing over a selection removes all of it, and inserts what was typed', async () => {
  expect(await editsFrom(selected(0, 11), typed('h', 1))).toEqual(['-0 hello world', '+0 h'])
})

test('so it does in a password', async () => {
  expect(await editsFrom(selected(6, 11), typed('hello d', 7), true)).toEqual(['-6 ●●●●●', '+6 ●'])
})

test('an edit away from the selection leaves that alone', async () => {
  expect(await editsFrom(selected(0, 5), typed('hello world!', 12))).toEqual(['+11 !'])
})
