// The Text and EditableText interfaces, and the events of edits.
import { expect, test } from 'vitest'
import { atkRoleNameOf } from '../../lib/description/queries/accessible'
import { copyText, cutText, deleteText } from '../../lib/description/queries/editable-text'
import {
  addSelection,
  attributeRun,
  caretOffset,
  characterAt,
  characterCount,
  defaultAttributesOf,
  setCaretOffset,
  stringAtOffset,
  textAfterOffset,
  textAtOffset,
  textBeforeOffset,
  textInRange,
} from '../../lib/description/queries/text'
import { mount, statesOf, takeFaults } from './harness'

function mountEditor(model, more = {}, options = {}) {
  const m: any = { caret: 0, selections: [], spans: [], calls: [], ...model }
  const text = {
    get: () => m.text,
    replace: (start, end, inserted) => void (m.text = m.text.slice(0, start) + inserted + m.text.slice(end)),
    caret: () => m.caret,
    setCaret: (index) => void (m.caret = index),
    selections: () => m.selections,
    setSelections: (ranges) => void (m.selections = ranges),
    spans: () => m.spans,
    scrollTo: (...args) => void m.calls.push(args),
    ...more,
  }
  const editor = mount({ role: 'textbox', name: 'Editor', text }, m, options)
  /** The edits that clients hear of, as `[kind, offset, length, text]`. */
  const takeEdits = () =>
    editor.takeEvents('text-changed').map(([type, , ...edit]) => [type.split(':')[1], ...edit])
  return { ...editor, m, takeEdits, editsAfter: (fields) => (editor.changed(fields), takeEdits()) }
}

const unit = { character: 0, word: 1, sentence: 2, line: 3, paragraph: 4 }

test('offsets count code points outward, and string indexes inward', () => {
  const { root, m } = mountEditor({ text: 'A😀B', caret: 3 })
  expect([
    characterCount(root),
    textInRange(root, 1, 2),
    characterAt(root, 1),
    caretOffset(root),
    textInRange(root, 1, 99),
  ]).toEqual([3, '😀', 0x1f600, 2, '😀B'])
  setCaretOffset(root, 3)
  addSelection(root, 1, 2)
  expect([m.caret, m.selections]).toEqual([4, [{ start: 1, end: 3 }]])
  deleteText(root, 1, 2)
  expect(textInRange(root, 0, -1)).toBe('AB')
})

test('each unit is right at every offset, the end included', () => {
  const text = 'One two. Three\nfour'
  const { root } = mountEditor({ text })
  const units = (kind) => Array.from({ length: 20 }, (_, offset) => stringAtOffset(root, offset, kind)[0])
  const spread = (...parts) => [...parts.flatMap((part) => Array(part.length).fill(part)), parts.at(-1)]
  expect(units(unit.character)).toEqual([...text, ''])
  expect(units(unit.word)).toEqual(spread('One ', 'two. ', 'Three\n', 'four'))
  expect(units(unit.sentence)).toEqual(spread('One two. ', 'Three\n', 'four'))
  expect(units(unit.line)).toEqual(spread('One two. Three\n', 'four'))
  expect(units(unit.paragraph)).toEqual(spread('One two. Three\n', 'four'))
  const wordEnd = 2
  expect([textBeforeOffset, textAtOffset, textAfterOffset].map((get) => get(root, 5, wordEnd))).toEqual([
    ['One', 0, 3],
    [' two', 3, 7],
    ['. Three', 7, 14],
  ])
})

test('visual lines split a paragraph', () => {
  const { root } = mountEditor({ text: 'aaa bbb ccc' }, { lines: [0, 4, 8] })
  expect([unit.line, unit.paragraph].map((kind) => stringAtOffset(root, 5, kind)[0])).toEqual([
    'bbb ',
    'aaa bbb ccc',
  ])
  expect(statesOf(root)).toContain('multi-line')
})

test.each([
  ['spelling', 'spelling'],
  ['grammar', 'grammar'],
  [true, 'true'],
  [false, undefined],
])('a text that is invalid: %s has the attribute %s', (invalid, attribute) => {
  const { root } = mount({ role: 'textbox', text: { get: 'Teh cat' }, states: { invalid } })
  expect(defaultAttributesOf(root).invalid).toBe(attribute)
})

test('spans that mark the mistakes leave the rest of the text unmarked', () => {
  const spans = [{ start: 0, end: 3, attributes: { invalid: 'spelling' } }]
  const { root } = mount({
    role: 'textbox',
    text: { get: 'Teh cat', spans },
    states: { invalid: 'spelling' },
  })
  const invalidAt = (offset) =>
    ({ ...defaultAttributesOf(root), ...attributeRun(root, offset).attributes }).invalid
  expect([invalidAt(5), invalidAt(1)]).toEqual([undefined, 'spelling'])
})

test('changed sends the smallest edits', () => {
  const { editsAfter } = mountEditor({ text: 'Hello 😀 world' })
  expect(editsAfter({ text: 'Hello 😁 world' })).toEqual([
    ['delete', 6, 1, '😀'],
    ['insert', 6, 1, '😁'],
  ])
  expect(editsAfter({ text: 'Helllo 😁 world', caret: 3 })).toEqual([['insert', 2, 1, 'l']])
  expect(editsAfter({ text: '>Helllo 😁 world!' })).toEqual([
    ['insert', 0, 1, '>'],
    ['insert', 15, 1, '!'],
  ])
  expect(editsAfter({})).toEqual([])
})

function editsFrom(before, after, password = false) {
  const edits = mountEditor(before, { password }).editsAfter(after)
  return edits.map(([kind, offset, , text]) => `${kind === 'insert' ? '+' : '-'}${offset} ${text}`)
}

test.each([
  ['one\ntwo\n', 'two\nthree\n', ['-0 one\n', '+4 three\n']],
  ['two\nthree\n', 'one\ntwo\n', ['+0 one\n', '-8 three\n']],
  ['line 1\nline 2\nline 3', 'line 3\nline 4\nline 5', ['-0 line 1\nline 2\n', '+6 \nline 4\nline 5']],
  ['12:00 a ok\n12:00 b ok\n', '12:00 b ok\n12:00 c ok\n', ['-0 12:00 a ok\n', '+11 12:00 c ok\n']],
  ['News of the day', 'ews of the day!', ['-0 N', '+14 !']],
  ['cat', 'top', ['-0 cat', '+0 top']],
])('%j becoming %j sends %j', (before, after, edits) => {
  expect(editsFrom({ text: before }, { text: after })).toEqual(edits)
})

const selected = (start, end) => ({ text: 'hello world', caret: end, selections: [{ start, end }] })
const typed = (text, caret) => ({ text, caret, selections: [] })

test('typing over a selection removes all of it, and inserts what was typed', () => {
  expect(editsFrom(selected(0, 11), typed('h', 1))).toEqual(['-0 hello world', '+0 h'])
})

test('typing over a selection in a password does too', () => {
  expect(editsFrom(selected(6, 11), typed('hello d', 7), true)).toEqual(['-6 ●●●●●', '+6 ●'])
})

test('an edit away from the selection leaves that alone', () => {
  expect(editsFrom(selected(0, 5), typed('hello world!', 12))).toEqual(['+11 !'])
})

test('an author with a large buffer reports edits, and get is read only once', () => {
  let reads = 0
  const { root, textEdited, takeEdits } = mountEditor(
    {},
    { reportsEdits: true, get: () => (reads++, '😀 tail') },
  )
  textEdited({ start: 3, end: 7, text: 'end' })
  expect(takeEdits()).toEqual([
    ['delete', 2, 4, 'tail'],
    ['insert', 2, 3, 'end'],
  ])
  expect([textInRange(root, 0, -1), reads]).toEqual(['😀 end', 1])
  expect(() => textEdited({ start: 0, end: 99 })).toThrow('the text was 6 long')
})

test('a password never leaves, by any method, event or the clipboard', () => {
  const copied = []
  const { root, editsAfter } = mountEditor(
    { text: 'top secret' },
    { password: true },
    { copy: (text) => copied.push(text) },
  )
  expect([copyText(root, 0, 3), cutText(root, 0, 3), copied]).toEqual([false, false, []])
  expect([
    atkRoleNameOf(root),
    textInRange(root, 0, 3),
    characterAt(root, 0),
    stringAtOffset(root, 1, unit.word),
  ]).toEqual(['password-text', '●●●', 0x25cf, ['●'.repeat(10), 0, 10]])
  expect(editsAfter({ text: 'top secrets', caret: 11 })).toEqual([['insert', 10, 1, '●']])
  expect(editsAfter({ text: 'top', caret: 3 })).toEqual([['delete', 3, 8, '●'.repeat(8)]])
})

test('a password function that fails hides the text', () => {
  function password() {
    throw new Error('no')
  }
  expect(textInRange(mount({ role: 'textbox', text: { get: 'abc', password } }).root, 0, -1)).toBe('●●●')
  expect(takeFaults()).toEqual(['Drawn: text.password() threw Error: no'])
})
