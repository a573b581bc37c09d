// A chart's points, as a client with no screen reader reads and operates them.
import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py } = useToolkit()

test('a client finds a point under the mouse, focuses it, and gets new words', async () => {
  await run(() => {
    const s = (globalThis.place = { series: 0, index: 0 })
    const chart = {
      series: ['Low', 'High'],
      count: (series) => (series ? 1_000_000 : 3),
      point: (series, index) => ({
        label: `Day ${index}`,
        value: index === 700_002 ? null : index,
        bounds: { x: 10 * (index - 700_000), y: 10 * series, width: 10, height: 10 },
      }),
      activePoint: () => s,
      setActivePoint: (series, index) => void Object.assign(s, { series, index }),
    }
    show(drawn({ role: 'chart', name: 'Subject', keyboard: true, chart }))
  })
  await py`
    subject = find("Subject", "chart")
    area = subject.queryComponent().getExtents(pyatspi.WINDOW_COORDS)
    point = subject.queryComponent().getAccessibleAtPoint(area.x + 25, area.y + 15, pyatspi.WINDOW_COORDS)`
  expect(await py`point.name`).toBe('Day 700002, gap in the data')
  expect(await py`subject.description`).toMatch(/^2 series of 3 to 1000000 points: Low, High/)
  expect(await py`point.queryComponent().grabFocus()`).toBe(true)
  expect(await run(() => place)).toEqual({ series: 1, index: 700_002 })
  await run(() => setWords({ gap: 'keine Daten' }))
  await expect.poll(() => py`point.name`).toBe('Day 700002, keine Daten')
  await run(() => setWords(null))
})
