import 'gtk-access/testing/vitest'
import { describe, expect, test } from 'vitest'
import { fixture, useLaunched } from './support'

describe.each([3, 4])('on GTK %i', (gtk) => {
  const current = useLaunched(fixture('tables', gtk))

  test.runIf(gtk === 3)("a snapshot of a table's headers is bounded", async () => {
    const { children, cut } = (await current.app.tree()).flatten().find(({ name }) => name === 'No cells')
    expect([children.length, cut]).toEqual([2000, { reason: 'children', childCount: 1_000_002 }])
  })

  test("an outline has a described table's cells alone, and a stock table's headers too", async () => {
    const outline = await current.app.snapshot()
    expect(outline).toContain(
      '- grid "Small"\n    - gridcell "0,0"\n    - gridcell "0,1"\n  - grid "No cells"\n  - grid "Over"\n',
    )
    expect(outline).toContain('- gridcell "33,0"\n    - … cut: 1901 of 2001 children not shown')
    if (gtk === 3) expect(outline).toMatch(/table-column-header "Stock"\n.*cell "Last"/)
  })
})
