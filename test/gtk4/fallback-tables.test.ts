// A tree grid that sorts, through GTK's public API.
import { expect, test } from 'vitest'
import { useFallback } from './support'

const { run, py, press } = useFallback()

test("a tree grid's header takes the focus from the keys, and sorts", async () => {
  await run(() => {
    const s = { active: { row: 0, column: 0 }, order: undefined }
    const table = {
      rows: 2,
      columns: 1,
      cell: (row) => ({ name: `Row ${row}`, attributes: { level: row + 1 }, states: { checked: true } }),
      columnHeader: () => 'Name',
      activeCell: () => s.active,
      setActiveCell: (row, column) => void (s.active = { row, column }),
      sort: { get: () => s.order, set: (order) => void (s.order = order) },
    }
    show(drawn({ role: 'treegrid', name: 'Subject', keyboard: true, table })).grabFocus()
  })
  await press()
  const focused = () => py`[node.name for node in walk(application()) if "focused" in states(node)]`
  await expect.poll(focused).toEqual(['Row 0'])
  expect(await py`states(find("Row 1", "table cell"))`).toContain('checked')
  await press('Up', 'Return')
  await expect.poll(() => py`find("Name").description`).toContain('ascending')
  await expect.poll(focused).toEqual(['Name'])
})
