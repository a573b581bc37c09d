import { describe, expect, test } from 'vitest'
import { useOrca } from '../support/orca'
import { useFallback } from './support'

const app = useFallback()
const { run, py, eventsOf, press } = app

async function showText(fields) {
  await run((fields) => {
    const field = (name) => () => editor[name]
    const text = {
      ...Object.fromEntries(['caret', 'selections', 'spans', 'password'].map((name) => [name, field(name)])),
      get: field('text'),
      layout: () => editor.createPangoLayout(editor.text),
      origin: { x: 10, y: 5 },
    }
    globalThis.editor = drawn({ role: 'textbox', name: 'Subject', text }, { caret: 0, ...fields })
    show(editor)
  }, fields)
  await py`node = find("Subject"); text = node.queryText()`
}

const edit = async (fields) =>
  (await eventsOf('object:text', (fields) => changed(Object.assign(editor, fields)), fields)).map(
    ([type, , first, second, data]) =>
      type.includes('text-changed') ? [type.split(':')[2], first, second, data] : [type, first],
  )

test('offsets count code points, in reading and in events', async () => {
  await showText({ text: 'A😀B' })
  expect(await py`[text.characterCount, text.getText(1, 2), text.getCharacterAtOffset(1)]`).toEqual([
    3,
    '😀',
    0x1f600,
  ])
  expect(await edit({ text: 'AB' })).toEqual([['delete', 1, 1, '😀']])
  expect(await edit({ text: 'A你好B' })).toEqual([['insert', 1, 2, '你好']])
  expect(await py`text.getText(0, -1)`).toBe('A你好B')
})

test('a reported edit goes out where it was made', async () => {
  await showText({ text: 'aaa' })
  const events = await eventsOf('object:text-changed', () =>
    textEdited(Object.assign(editor, { text: 'aaaa' }), { start: 1, text: 'a' }),
  )
  expect(events).toEqual([['object:text-changed:insert', 'Subject', 1, 1, 'a']])
})

test('the caret and selection are read, with events', async () => {
  await showText({ text: '😀 one two' })
  expect(await edit({ caret: 3 })).toEqual([['object:text-caret-moved', 2]])
  expect(await edit({ caret: 6, selections: [{ start: 3, end: 6 }] })).toContainEqual([
    'object:text-selection-changed',
    0,
  ])
  expect(await py`[text.caretOffset, text.getNSelections(), text.getSelection(0)]`).toEqual([5, 1, [2, 5]])
})

test('words and lines are found at an offset', async () => {
  await showText({ text: 'One two.\nThree four.' })
  const units = await py`
    ask, word, line = text.getStringAtOffset, pyatspi.TEXT_GRANULARITY_WORD, pyatspi.TEXT_GRANULARITY_LINE
    [ask(1, word), ask(10, line), ask(20, line)]`
  expect(units).toEqual([
    ['One ', 0, 4],
    ['Three four.', 9, 20],
    ['Three four.', 9, 20],
  ])
})

test('a password reaches clients only as dots', async () => {
  await showText({ text: 'abc', password: true, caret: 3 })
  expect(await edit({ text: 'abcd', caret: 4 })).toContainEqual(['insert', 3, 1, '●'])
  expect(await py`text.getText(0, -1)`).toBe('●●●●')
})

test('a password has the role of one for as long as it is hidden', async () => {
  await showText({ text: 'abc', password: true })
  const role = () =>
    py`drain(); n = find("Subject"); [n.getRoleName(), n.childCount, n.queryText().getText(0, -1)]`
  expect(await role()).toEqual(['password text', 0, '●●●'])
  await edit({ password: false })
  expect(await role()).toEqual(['text', 0, 'abc'])
})

test('overlapping spans give one run', async () => {
  const spans = [
    { start: 5, end: 16, attributes: { weight: 700 } },
    { start: 11, end: 22, attributes: { style: 'italic' } },
  ]
  await showText({ text: 'x'.repeat(30), spans })
  expect(await py`call(node, "Text", "GetAttributeRun", "ib", 12, False)`).toEqual([
    { weight: '700', style: 'italic' },
    11,
    16,
  ])
})

test('extents and hit testing agree', async () => {
  await showText({ text: 'One 😀 two' })
  const [origin, offset] = await py`
    box = node.queryComponent().getExtents(pyatspi.WINDOW_COORDS)
    first, sixth = (text.getCharacterExtents(offset, pyatspi.WINDOW_COORDS) for offset in (0, 6))
    [[first[0] - box.x, first[1] - box.y], text.getOffsetAtPoint(sixth[0] + 2, sixth[1] + 2, pyatspi.WINDOW_COORDS)]`
  expect([origin, offset]).toEqual([[10, 5], 6])
})

test('wild offsets get an answer, and no critical', async () => {
  await showText({ text: 'A😀B\nC', spans: [{ start: 0, end: 1, attributes: { weight: 700 } }] })
  await py`
    wild = (-2**31, -2, 0, 2, 5, 6, 2**31 - 1)
    def attempt(*request):
        try:
            call(node, "Text", *request)
        except GLib.Error as error:
            assert "NoReply" not in error.message and "Timeout" not in error.message, request
    for first in wild:
        for method in ("GetCharacterAtOffset", "GetAttributes", "GetSelection", "SetCaretOffset"):
            attempt(method, "i", first)
        attempt("GetAttributeValue", "is", first, "weight")
        attempt("GetCharacterExtents", "iu", first, 1)
        for flag in (True, False):
            attempt("GetAttributeRun", "ib", first, flag)
        for unit in range(4):
            attempt("GetStringAtOffset", "iu", first, unit)
        for second in (-1, *wild):
            # GTK itself logs a critical for a range that runs backwards, before it asks the widget.
            if first % 2**32 <= second % 2**32:
                attempt("GetText", "ii", first, second)
                attempt("GetRangeExtents", "iiu", first, second, 1)
            attempt("GetOffsetAtPoint", "iiu", first, second, 1)`
  expect(await py`text.getText(0, -1)`).toBe('A😀B\nC')
})

describe('Orca', () => {
  const { orca, open } = useOrca(app)

  test("does not speak a password's keys", async () => {
    await open('Start', () => {
      const text = { password: true, get: () => w.text, caret: () => w.text.length }
      globalThis.w = drawn({ role: 'textbox', name: 'Secret', text }, { text: '' })
      filterKeys(w, (key) => key.length === 1 && (changed(Object.assign(w, { text: w.text + key })), true))
      show(drawn({ role: 'button', name: 'Start' }), w).grabFocus()
    })
    await press('Tab')
    await orca().waitForSpeech('password text')
    await press(...'xqz')
    await py`until(lambda: find("Secret").queryText().characterCount == 3, "the keys")`
    await run(() => announce(w, 'Done'))
    await orca().waitForSpeech('Done')
    expect(orca().transcript.join(' ')).not.toMatch(/\b[xqz]+\b/i)
  })
})
