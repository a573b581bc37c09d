// What Orca says of a description, driven by real keys.
import { expect, test } from 'vitest'
import { tableIntroduction, useOrca } from '../support/orca'
import { useToolkit } from './support'

const app = useToolkit()
const { run, press } = app
const { orca, open, hear, pressUntilSaid } = useOrca(app)

/** Shows the global `w` after a button, which has the focus. */
const showAfterButton = () =>
  open('Start', () => void show(drawn({ role: 'button', name: 'Start' }), w).grabFocus())

/** All that Orca says of a key, which must include some words. */
const saidAfter = (key, words) =>
  hear(async () => {
    orca().skip()
    await press(key)
    await orca().waitForSpeech(words)
  })

test("a password's letters are not spoken", async () => {
  await run(() => {
    const text = { password: true, get: () => w.text, caret: () => w.text.length, replace() {} }
    globalThis.w = drawn({ role: 'textbox', name: 'Secret', text }, { text: '' })
    onKey(w, () => changed(Object.assign(w, { text: 'xqz'.slice(0, w.text.length + 1) })))
  })
  await showAfterButton()
  await pressUntilSaid('Tab', /password text/)
  const start = orca().transcript.length
  await press('x', 'q', 'z')
  await expect.poll(() => run(() => w.text)).toBe('xqz')
  await run(() => announce(w, 'Done'))
  await orca().waitForSpeech('Done')
  expect(orca().transcript.slice(start).join(' ')).not.toMatch(/\b[xqz]+\b/i)
})

test('a switch is spoken with its state and its help text', async () => {
  await run(() => {
    const states = { checked: () => w.isOn }
    globalThis.w = drawn(
      { role: 'switch', name: 'Power', helpText: 'Flip it gently', states },
      { isOn: false },
    )
    onKey(w, () => changed(Object.assign(w, { isOn: true })))
  })
  await showAfterButton()
  const said = await saidAfter('Tab', 'Flip it gently')
  expect(said).toMatch(/Power.*\b(off|not pressed)\b/)
  expect(said.match(/Flip it/g)).toHaveLength(1)
  await pressUntilSaid('x', /(?<!not )\b(on|pressed)\b/)
})

test("a table's cells are spoken with their headers", async () => {
  await run(() => {
    const cells = [
      [0, 0],
      [0, 1],
      [1, 1],
    ].map(([row, column]) => ({ row, column }))
    const table = {
      rows: 2,
      columns: 2,
      cell: (row, column) => ['one', 'two', 'three', 'four'][2 * row + column],
      rowHeader: (row) => ['North', 'South'][row],
      columnHeader: (column) => ['Apples', 'Pears'][column],
      activeCell: () => cells[w.step],
    }
    globalThis.w = drawn({ role: 'grid', name: 'Harvest', table }, { step: 0 })
    onKey(w, () => (w.step++, changed(w)))
  })
  await showAfterButton()
  await pressUntilSaid('Tab', /\bone\b/, ...tableIntroduction(/Harvest.*table with 2 rows 2 columns/))
  expect(await saidAfter('Right', 'Pears')).not.toMatch(/Apples/)
  // Orca 43 reads the whole of a new row, and 51 its header.
  await pressUntilSaid('Down', /(South|three).*\bfour\b/)
})

/** Shows rows from the global `m`. Enter replaces them all. */
async function showRows(kind, count, model = {}) {
  await run(
    (kind, count, model) => {
      globalThis.m = { count, first: 0, prefix: 'Row', active: 0, selected: [0], ...model }
      const actions = [{ name: 'replace', run: () => void (m.prefix = 'New') }]
      const at = (index) => {
        const name = `${m.prefix} ${m.first + index}`
        return { role: 'option', name, actions, key: kind === 'listed' ? name : undefined }
      }
      globalThis.w = drawn({
        role: 'listbox',
        name: 'Rows',
        keyboard: true,
        children:
          kind === 'lazy'
            ? { count: () => m.count, at }
            : () => Array.from({ length: m.count }, (_, index) => at(index)),
        activeChild: () => m.active,
        setActiveChild: (index) => void (m.active = index),
        selection: { multiple: true, get: () => m.selected, set: (to) => void (m.selected = to) },
      })
    },
    kind,
    count,
    model,
  )
  await showAfterButton()
}

async function enterRows(kind, count) {
  await showRows(kind, count)
  await pressUntilSaid('Tab', /Row 0\b/)
}

test('a lazy list of 100,000 gives its true count, and its selection', async () => {
  await showRows('lazy', 100_000, { active: 99_998, selected: [99_998] })
  const entering = await saidAfter('Tab', 'Row 99998')
  expect(entering).toMatch(/100000 (rows|items)/)
  expect(entering).not.toMatch(/not selected/)
  await pressUntilSaid('Down', /not selected/, /Row 99999/)
})

test('all of a million rows are selected, and the next row is spoken', async () => {
  await enterRows('lazy', 1e6)
  await press('ctrl+a')
  expect(await saidAfter('Down', 'Row 1')).not.toMatch(/not selected/)
  expect(await run(() => m.selected.length)).toBe(1e6)
})

test('when 2,000 listed rows are replaced, the new active one is spoken', async () => {
  await enterRows('listed', 2000)
  expect(await saidAfter('Return', 'New 0')).not.toMatch(/New [1-9]/)
})

test.each([5, 500])('when the active one of %i lazy rows is deleted, the next is spoken', async (count) => {
  await showRows('lazy', count)
  await saidAfter('Tab', 'Row 0')
  await run(() => changed(Object.assign(m, { count: m.count - 1, first: 1 }) && w))
  expect(await orca().waitForSpeech(/Row \d/)).toMatch(/Row 1/)
})

test("a combo box's active option is spoken", async () => {
  await run(() => {
    const children = ['Red', 'Green'].map((name) => ({ role: 'option', name }))
    const description = { role: 'combobox', name: 'Colour', children, activeChild: () => w.active }
    globalThis.w = drawn({ ...description, selection: { get: () => [w.active] } }, { active: 0 })
    onKey(w, () => (w.active++, changed(w)))
  })
  await showAfterButton()
  await pressUntilSaid('Tab', /\bRed\b/, /Colour/)
  expect(await saidAfter('Down', 'Green')).not.toMatch(/Red/)
})
