// Orca beside a text with `keyboard: true`. It says the same for these moves and edits in a GtkTextView.
import { join } from 'node:path'
import { connect } from 'gtk-access/atspi'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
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

test('a terminal says typing once, and its output once as the top is trimmed', async () => {
  await open(/ready/, () => {
    const lines = (from, to) =>
      Array.from({ length: to - from }, (_, at) => `built part ${from + at}\n`).join('')
    const keys = {
      L: () => void (w.text += 'l'),
      Enter: () => void (w.text = `${w.text.slice(lines(0, 2).length)}\nall built\nready `),
    }
    const text = { get: () => w.text, caret: () => w.text.length }
    globalThis.w = drawn(
      { role: 'terminal', keyboard: true, keys, text },
      { text: `${lines(0, 5000)}ready ` },
    )
    show(w).grabFocus()
  })
  expect(await pressUntilSaid('l', /l/)).toMatch(/^l\s*$/)
  // Orca 48 starts from the command's own line.
  expect(await pressUntilSaid('Return', /ready/)).toMatch(/^(return )?(ready l)?\s*all built\s+ready\s*$/i)
})

test('among many links, Orca says those of a line and visits no others, and our client finds them all', async () => {
  await open(/Line 0/, () => {
    const lines = Array.from({ length: 120 }, (_, line) => `Line ${line} is here`.padEnd(19))
    const links = lines.map((line, at) => ({
      start: 20 * at,
      end: 20 * at + line.indexOf(' is'),
      uri: `page:${at}`,
    }))
    const text = {
      keyboard: true,
      get: lines.join('\n'),
      links,
      caret: () => w.caret,
      setCaret: (index) => void (w.caret = index),
    }
    globalThis.w = drawn({ role: 'textbox', name: 'Page', text }, { caret: 0 })
    show(w).grabFocus()
  })
  await pressUntilSaid('Down', /Line 1 link is here/)
  await pressUntilSaid('ctrl+End', /blank|Line 119/)
  await pressUntilSaid('Up', /Line 118 link is here/)
  expect(await app.py`find('Page').queryHypertext().getNLinks()`).toBeLessThan(10)

  const client = await connect({ env: app.current.desktop.env })
  onTestFinished(() => client.close())
  const { root } = await client.waitForApplication({ pid: app.current.app.child.pid })
  const [{ hypertext }] = await root.findAll({ attributes: { all: { 'link-count': '120' } } })
  const uris = await Promise.all((await hypertext.links()).map((link) => link.uri()))
  expect(uris).toEqual(Array.from({ length: 120 }, (_, at) => `page:${at}`))
  expect([await hypertext.linkIndexAt(0), await (await hypertext.link(0)).uri()]).toEqual([0, 'page:0'])
})
