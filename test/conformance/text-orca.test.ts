// Orca beside a text with `keyboard: true`. It says the same for these moves and edits in a GtkTextView.
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { useOrca } from '../support/orca'
import { useToolkit } from './support'

const app = useToolkit()
const { run, press } = app
const { open, pressUntilSaid } = useOrca(app)
beforeAll(() => run((file) => void require(file), join(__dirname, 'fixtures/text-field.js')))

test.each([false, true])(
  'Orca says moves, deletions and selections, with reportsEdits %s',
  async (reportsEdits) => {
    const showField = (reportsEdits) =>
      void show(textField({ multiline: true, reportsEdits }, { value: 'one two\nfour five' })).grabFocus()
    await open(/one two/, showField, reportsEdits)
    const steps: [string, RegExp][] = [
      ['Right', /\bn$/],
      ['Down', /four five$/],
      ['End', /blank$/],
      ['BackSpace', /\be$/],
      ['shift+Home', /four fiv selected$/],
      ['x', /Selection deleted|Text unselected/],
      ['ctrl+z', /four fiv|Selection restored/],
    ]
    for (const [key, words] of steps) await pressUntilSaid(key, words)
  },
)

test('Orca says an inline completion, and the next one', async () => {
  await open(/Country/, () => {
    function replace(start, end, text) {
      const { length } = this.value.slice(0, start) + text
      Object.assign(this, { value: 'Eire', caret: 4, selections: [{ start: length, end: 4 }] })
    }
    show(textField({ name: 'Country', replace })).grabFocus()
  })
  await pressUntilSaid('e', /\bire\b/)
  await pressUntilSaid('i', /\bre\b/)
})

test('editText acts as the user would, and refuses what it cannot do', async () => {
  const edited = await run(() => {
    globalThis.w = show(textField({}, { value: 'teh cat' }))
    w.grabFocus()
    editText(w, { start: 1, end: 3, text: 'he' })
    editText(w, 'selectAll')
    const calls = [
      [w, 'cop'],
      [w, { start: 2, end: 9 }],
      [new Gtk.Label(), 'copy'],
    ]
    return [w.value, ...calls.map((args) => thrownBy(() => editText(...args)))]
  })
  expect(edited).toEqual([
    'the cat',
    expect.stringMatching(/^editText: edit .*"cop"/),
    'editText: 2 to 9 is not a range of the text, which is 7 long',
    'editText: the widget has no described text that can have the focus',
  ])
  await press('ctrl+z')
  await expect.poll(() => run(() => w.value)).toBe('teh cat')
})
