// A chart, through GTK's public API.
import { expect, test } from 'vitest'
import { useFallback } from './support'

const { run, py, press } = useFallback()

test('a chart has its summary, and its points take the focus from the keys', async () => {
  await run(() => {
    const s = { series: 0, index: 0 }
    const chart = {
      series: ['Low', 'High'],
      count: 500_000,
      point: (series, index) => ({ label: `Day ${index}`, value: series }),
      activePoint: () => s,
      setActivePoint: (series, index) => void Object.assign(s, { series, index }),
    }
    show(drawn({ role: 'chart', name: 'Subject', keyboard: true, chart })).grabFocus()
  })
  await press()
  const focused = () => py`[node.name for node in walk(application()) if "focused" in states(node)]`
  await expect.poll(focused).toEqual(['Day 0, 0'])
  expect(await py`find("Subject").description`).toBe('2 series of 500000 points: Low, High')
  await press('End', 'Down')
  await expect.poll(focused).toEqual(['Day 499999, 1'])
})
