// Orca says each change to a live region once, whichever route it comes by.
import { expect, test } from 'vitest'
import { useOrca } from '../support/orca'
import { untilQuiet, useToolkit } from './support'

const app = useToolkit()
const { run, press } = app
const { orca, open, caughtUp } = useOrca(app)

/** Shows the global `w` after a button, which has the focus. */
async function showRegion(makeWidget) {
  await run(makeWidget)
  await open(
    'Start',
    () => void show((globalThis.start = drawn({ role: 'button', name: 'Start' })), w).grabFocus(),
  )
  // Orca 51 drops an event that closely follows another of its kind, such as those of a new window.
  await run(() => announce(start, 'Open'))
  await run(untilQuiet)
}

let marks = 0

/** How often Orca says some words after an action. */
async function timesSaid(words, action) {
  const from = orca().transcript.length
  await caughtUp()
  orca().skip()
  await run(action)
  await orca().waitForSpeech(words)
  // Orca 51 takes an announcement ahead of other events, so only a second one is sure to follow them.
  for (let round = 0; round < 2; round++) {
    await run(untilQuiet)
    await run((mark) => announce(start, mark), `Mark ${++marks}`)
    await orca().waitForSpeech(`Mark ${marks}`)
  }
  return orca().transcript.slice(from).join(' | ').split(words).length - 1
}

test('a status, a log and a new alert are each said once, and the focus stays', async () => {
  await showRegion(() => {
    const children = () => [
      { role: 'status', name: w.message },
      { role: 'log', children: w.lines.map((name) => ({ role: 'listitem', name })) },
      ...(w.alert ? [{ role: 'alert', name: w.alert }] : []),
    ]
    globalThis.w = drawn({ role: 'group', children }, { message: 'Ready', lines: ['Old line'] })
  })
  expect(await timesSaid('Saved', () => changed(Object.assign(w, { message: 'Saved' })))).toBe(1)
  expect(await timesSaid('New line', () => (w.lines.push('New line'), changed(w)))).toBe(1)
  expect(await timesSaid('Disk full', () => changed(Object.assign(w, { alert: 'Disk full' })))).toBe(1)
  expect(await run(() => start.isFocus())).toBe(true)
})

test('the name of a focused region is said once', async () => {
  await showRegion(
    () => void (globalThis.w = drawn({ role: 'button', live: 'polite', name: () => w.message ?? 'Play' })),
  )
  await press('Tab')
  await orca().waitForSpeech('Play')
  expect(await timesSaid('Pause', () => changed(Object.assign(w, { message: 'Pause' })))).toBe(1)
})

test('a new line that takes the focus is said once', async () => {
  await showRegion(() => {
    const children = { count: () => w.count, at: (index) => ({ role: 'listitem', name: `Line ${index}` }) }
    globalThis.w = drawn({ role: 'log', children, activeChild: () => w.count - 1 }, { count: 1 })
  })
  await press('Tab')
  await orca().waitForSpeech('Line 0')
  expect(await timesSaid('Line 1', () => (w.count++, changed(w)))).toBe(1)
})

test('an alert that stops being hidden is said once', async () => {
  await showRegion(() => {
    const alert = { role: 'alert', name: 'No signal', states: { hidden: () => !w.isLost } }
    globalThis.w = drawn({ role: 'group', children: [alert] })
  })
  expect(await timesSaid('No signal', () => changed(Object.assign(w, { isLost: true })))).toBe(1)
})

test('a widget that is an alert is said once as it is added, shown again and changed', async () => {
  await showRegion(() => void (globalThis.w = new Gtk.Box()))
  const add = () =>
    append(w, (globalThis.a = drawn({ role: 'alert', name: () => a.message }, { message: 'Too hot' })))
  expect(await timesSaid('Too hot', add)).toBe(1)
  await run(() => (a.hide(), idle()))
  expect(
    await timesSaid('Too cold', () => (changed(Object.assign(a, { message: 'Too cold' })), a.show())),
  ).toBe(1)
  expect(await timesSaid('Too wet', () => changed(Object.assign(a, { message: 'Too wet' })))).toBe(1)
})

test('replies that stream into a text, a reported text and a lazy log are said in whole words, once', async () => {
  await showRegion(() => {
    const rows = { count: 100, at: (index) => ({ role: 'listitem', name: index < 99 ? 'Old.' : w.row }) }
    const children = [
      { role: 'log', text: { get: () => w.plain } },
      { role: 'log', id: 'reported', text: { reportsEdits: true, get: '' } },
      { role: 'log', children: rows },
    ]
    globalThis.w = drawn({ role: 'group', children }, { plain: '', reported: 0, row: '' })
  })
  const from = orca().transcript.length
  await run(async () => {
    const pieces = [
      ['cap', 'lar', 'old'],
      ['ital of Nor', 'gest in Swe', 'est in Den'],
      ['way.', 'den.', 'mark'],
    ]
    for (const [plain, text, row] of pieces) {
      Object.assign(w, { plain: w.plain + plain, row: w.row + row })
      textEdited(w, { start: w.reported, text }, { part: 'reported' })
      w.reported += text.length
      w.queueDraw()
      await new Promise((resolve) => setTimeout(resolve, 50))
    }
  })
  await orca().waitForSpeech('Denmark')
  const said = orca().transcript.slice(from).join(' ').replaceAll('notification ', '')
  expect(said).toMatch(/^capital of Norway\. largest in Sweden\. oldest in Denmark\.?$/)
})
