// What Orca says of charts that are large or live. docs/patterns/charts.md has the plain cases.
import { expect, test } from 'vitest'
import { useOrca } from '../support/orca'
import { useToolkit } from './support'

const app = useToolkit()
const { run, py } = app
const { open, orca, pressUntilSaid, caughtUp } = useOrca(app)

test('100,000 points are entered, and then slide on each frame with nothing said', async () => {
  await open('Start', () => {
    const s = (globalThis.feed = { first: 0, active: 50_000, description: undefined })
    const chart = drawn({
      role: 'chart',
      name: 'Load',
      description: () => s.description,
      keyboard: true,
      chart: {
        series: ['User'],
        count: 100_000,
        point: (_, index) => ({
          label: `Sample ${s.first + index}`,
          value: s.first + index === 70_000 ? 99 : (s.first + index) % 10,
          text: s.first ? `frame ${s.first}` : undefined,
          bounds: { x: index / 1000, y: 0, width: 2, height: 2 },
        }),
        activePoint: () => ({ series: 0, index: s.active - s.first }),
        setActivePoint: (_, index) => void (s.active = s.first + index),
      },
    })
    globalThis.slide = () => {
      s.description = `Since sample ${++s.first}`
      changed(chart)
    }
    show(drawn({ role: 'button', name: 'Start' }), chart).grabFocus()
  })
  await pressUntilSaid('Tab', /Load chart, Sample 50000, 0.*User, 100000 points.*Values from 0 to 99/)

  const from = orca().transcript.length
  const frames = () => run(() => feed.first)
  await run(() => void (globalThis.timer = setInterval(slide, 16)))
  await expect.poll(frames).toBeGreaterThan(30)
  await pressUntilSaid('Right', /Sample 50001/)
  await pressUntilSaid('ctrl+Up', /Highest, Sample 70000/)
  await expect.poll(frames).toBeGreaterThan((await frames()) + 30)
  await run(() => clearInterval(timer))
  await caughtUp()
  expect(
    orca()
      .transcript.slice(from)
      .join(' ')
      .match(/(Sample|Since sample) \d+/g),
  ).toEqual(['Sample 50001', 'Sample 70000'])
  const last = await frames()
  expect((await orca().run('whereAmI')).join(' ')).toContain(`Sample 70000, frame ${last}`)
  expect(await py`find("Load").description`).toContain(`Since sample ${last}`)
})

test('a chart with a table says its name and summary, in the words that have been set', async () => {
  await open('Start', () => {
    const table = { rows: 2, columns: 1, cell: (row) => `Bar ${row}`, activeCell: { row: 0, column: 0 } }
    const chart = drawn({ role: 'chart', name: 'Sales', description: 'They doubled', table })
    show(drawn({ role: 'button', name: 'Start' }), chart).grabFocus()
  })
  await run(() => setWords({ chart: (name) => `Diagramm ${name}` }))
  await pressUntilSaid('Tab', /Bar 0/, /Diagramm Sales\. They doubled/)
  await run(() => setWords(null))
})
