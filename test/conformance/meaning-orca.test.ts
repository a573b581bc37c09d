// Orca says what a description means, and says it once, where that takes a work-around.
import { expect, test } from 'vitest'
import { orcaVersion, useOrca } from '../support/orca'
import { useToolkit } from './support'

const app = useToolkit()
const { run, press } = app
const { orca, open, hear, pressUntilSaid } = useOrca(app)

/** Shows the globals `w` and `others` after a button, which has the focus. */
const showAfterButton = () =>
  open('Start', () => {
    show(drawn({ role: 'button', name: 'Start' }), w, ...(globalThis.others?.splice(0) ?? [])).grabFocus()
  })

/** Tabs into `w`, and waits for the first words about it. */
async function enter(words: RegExp) {
  await showAfterButton()
  await pressUntilSaid('Tab', words)
}

const change = (fields) => () => run((fields) => changed(Object.assign(w, fields)), fields)

test.each([
  ['listbox', 'option', true],
  ['toolbar', 'button', false],
  ['grid', 'gridcell', false],
])('a move in a %s to a %s with the same name and bounds is spoken', async (role, itemRole, hasBounds) => {
  await run(
    (role, itemRole, hasBounds) => {
      const bounds = hasBounds ? { x: 0, y: 0, width: 50, height: 20 } : undefined
      const item = () => ({ role: itemRole, name: 'Untitled', bounds })
      const parts =
        role === 'grid'
          ? { table: { rows: 1, columns: 3, cell: item, activeCell: () => ({ row: 0, column: w.at }) } }
          : { children: [item(), item(), item()], activeChild: () => w.at }
      globalThis.w = drawn({ role, name: 'Files', ...parts }, { at: 0 })
    },
    role,
    itemRole,
    hasBounds,
  )
  await enter(/Untitled/)
  for (const at of [1, 2]) expect((await hear(change({ at }))).match(/Untitled/g)).toHaveLength(1)
})

test("each new text of a value is said once, and so is a number that another slider's came to", async () => {
  await run(() => {
    const children = [
      { role: 'slider', name: 'Mode', value: { get: 5, text: () => w.mode } },
      { role: 'slider', name: 'Gain', value: { get: () => w.gain } },
    ]
    globalThis.w = drawn(
      { role: 'group', children, activeChild: () => w.at },
      { at: 0, mode: 'Off', gain: 4 },
    )
  })
  await enter(/Mode/)
  for (const mode of ['Low', 'Middle', 'High'])
    expect((await hear(change({ mode }))).match(/Low|Middle|High/g)).toEqual([mode])
  await change({ at: 1 })()
  await orca().waitForSpeech('Gain')
  expect((await hear(change({ gain: 5 }))).match(/\b5\b(?! percent)/g)).toHaveLength(1)
})

test('an application is named, and its window is not lost', async () => {
  await run(() => {
    const children = ['Pawn', 'Rook'].map((name) => ({ role: 'button', name }))
    globalThis.w = drawn({ role: 'application', name: 'Chess', children, activeChild: () => w.at })
  })
  await enter(/Chess/)
  expect(await hear(change({ at: 1 }))).toMatch(/Rook/)
  expect(await orca().run('title')).toEqual([expect.stringContaining('Test')])
})

test.each(['name', 'text', 'alert', 'widget', 'stock'])(
  'an error message that is a %s is said once',
  async (kind) => {
    await run((kind) => {
      const message = { role: kind === 'alert' ? 'alert' : 'label', id: 'error' }
      const words = () => w.words
      const part = { ...message, ...(kind === 'text' ? { text: { get: words } } : { name: words }) }
      const widget = { widget: () => drawn(part), stock: () => new Gtk.Label({ label: 'Too young' }) }[
        kind
      ]?.()
      const field = {
        role: 'textbox',
        name: 'Age',
        text: { get: '7', caret: 0, replace() {} },
        states: { invalid: true },
        relations: { errorMessage: widget ?? 'error' },
      }
      globalThis.holder = kind === 'widget' ? widget : undefined
      globalThis.others = widget && [widget]
      globalThis.w = drawn({ role: 'group', children: [field, part], activeChild: 0 }, { words: 'Too young' })
    }, kind)
    await showAfterButton()
    const said = await hear(() => press('Tab'))
    expect(said).toMatch(/invalid entry/)
    expect(said.match(/Too young/g)).toHaveLength(1)
    // Orca 51 reads a message's Text only as the field becomes invalid, or takes the focus.
    if (kind === 'stock' || kind === 'text') return
    const complain = () => run(() => ((w.words = 'Too old'), changed(holder ?? w)))
    expect((await hear(complain)).match(/Too old/g)).toHaveLength(1)
  },
)

test.each(['widget', 'range'])('Where Am I names a link that is a %s', async (kind) => {
  await run((kind) => {
    const link = { role: 'link', name: 'Terms' }
    const text = { get: 'See Terms', links: [{ start: 4, end: 9, uri: 'help:legal' }] }
    const holders = {
      widget: link,
      range: { role: 'paragraph', text },
    }
    globalThis.w = drawn({ ...holders[kind], ...(kind !== 'widget' && { activeChild: 0 }) })
  }, kind)
  await enter(/Terms/)
  expect((await orca().run('whereAmI')).join(' ')).toMatch(/link Terms/)
})

test('a region and a spelling mistake are called so', async ({ skip }) => {
  skip(orcaVersion < 51, 'Outside a web page, an older Orca names no kind of landmark')
  await run(() => {
    const text = { get: 'Teh cat', caret: 0, replace() {} }
    const children = [{ role: 'textbox', name: 'Title', text, states: { invalid: 'spelling' } }]
    globalThis.w = drawn({ role: 'region', name: 'Draft', children, activeChild: 0 })
  })
  await enter(/Draft region.*invalid spelling/)
})
