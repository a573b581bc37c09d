// What Orca says of tree grids, of widgets in cells and of sorting, beyond what the recipes quote.
import { expect, test } from 'vitest'
import { useOrca } from '../support/orca'
import { untilQuiet, useToolkit } from './support'

const app = useToolkit()
const { run, press, py } = app
const { open, hear, orca } = useOrca(app)

const said = (key: string) => hear(() => press(key))
const count = (speech: string, words: string) => speech.split(words).length - 1

test('a row with 100,000 children is expanded, walked, checked and left', async () => {
  await open(/Root/, () => {
    const s = { active: { row: 0, column: 0 }, isOpen: false, isChecked: false }
    const toggle = { name: 'toggle', run: () => void (s.isOpen = !s.isOpen) }
    const check = { name: 'check', run: () => void (s.isChecked = !s.isChecked) }
    const root = () => ({
      name: 'Root',
      states: { expanded: s.isOpen, checked: s.isChecked },
      actions: [toggle, check],
    })
    const child = (row) => ({ name: `Leaf ${row}`, attributes: { level: 2 }, actions: [toggle] })
    const table = {
      rows: () => (s.isOpen ? 100_001 : 1),
      columns: 1,
      cell: (row) => (row === 0 ? root() : child(row)),
      activeCell: () => s.active,
      setActiveCell: (row, column) => void (s.active = { row, column }),
    }
    show(drawn({ role: 'treegrid', name: 'Files', keyboard: true, table })).grabFocus()
  })
  const expanded = await said('Right')
  expect(expanded).toMatch(/expanded/)
  expect(expanded).not.toMatch(/item/)
  const leaf = await said('End')
  expect(leaf).toMatch(/Leaf 100000.*tree level 2/)
  expect(leaf).not.toMatch(/check/)
  expect((await orca().run('whereAmI')).join(' ')).toMatch(/tree level 2/)
  const back = await said('Left')
  expect(back).toMatch(/not checked.*expanded.*tree level 1/)
  const checked = await said('space')
  expect([count(checked, 'checked'), count(checked, 'not checked')]).toEqual([1, 0])
})

test('a sort is said once, and widgets in cells have their headers', async () => {
  await open(/Tea/, () => {
    const s = (globalThis.s = { active: { row: 0, column: 0 }, order: undefined, names: ['Tea', 'Oats'] })
    const stars = { role: 'img', name: 'Stars' }
    const click = { name: 'click', run: () => void (s.isBought = !s.isBought) }
    const box = (row) => ({
      role: 'checkbox',
      name: `Box ${row}`,
      states: { checked: !!s.isBought },
      actions: [click],
    })
    const table = {
      rows: 2,
      columns: 3,
      cell: (row, column) => [s.names[row], stars, box(row)][column],
      columnHeader: (column) => ['Item', 'Rating', 'Bought'][column],
      activeCell: () => s.active,
      setActiveCell: (row, column) => void (s.active = { row, column }),
      sort: {
        get: () => s.order,
        set(order) {
          s.order = order
          s.names.reverse()
          tableChanged(w, { type: 'rows-reordered' })
        },
      },
    }
    show((globalThis.w = drawn({ role: 'grid', name: 'Prices', keyboard: true, table }))).grabFocus()
  })
  const byClient = await hear(
    () => py`find('Prices').queryTable().getColumnHeader(0).queryAction().doAction(0)`,
  )
  expect(byClient).toMatch(/Oats.*Item, sorted ascending/)
  expect(count(await said('Up'), 'sorted ascending')).toBe(1)
  await run(untilQuiet)
  const sorted = await said('Return')
  expect([count(sorted, 'sorted descending'), count(sorted, 'ascending')]).toEqual([1, 0])
  expect(await said('Right')).not.toMatch(/sorted/)
  expect(await said('Down')).toMatch(/Stars.*image.*Tea, Rating/)
  expect(await said('Right')).toMatch(/check box not checked/)
  expect((await orca().run('whereAmI')).join(' ')).toMatch(/Bought.*not checked/)
  expect(await said('space')).toMatch(/^checked\.?$/)
})
