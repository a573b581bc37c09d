// Orca's review and searches among very many rows, and what it says after they change.
import { beforeAll, expect, test } from 'vitest'
import { orcaVersion, useOrca } from '../support/orca'
import { useToolkit } from './support'

const app = useToolkit()
const { run } = app
// The first test starts Orca in a window that is already there. Orca 48 would then read all 5,000 columns, since it
// reads the focus before it registers the listeners by which we know it.
const { orca, open, pressUntilSaid, hear } = useOrca(app, { startsLate: orcaVersion !== 48 })

beforeAll(() =>
  run(() => {
    /** Five rows under a heading, and a status bar. Enter reverses them. */
    globalThis.showRows = (
      kind,
      count,
      { columns = 1, hasBounds = true, selects = true, isKeyed = false, reports = false } = {},
    ) => {
      const m = { row: 0, column: 0, isReversed: false }
      const reverse = () => {
        m.isReversed = !m.isReversed
        if (reports) tableChanged(w, { type: 'rows-reordered' })
      }
      const part = (row, column = 0) => {
        const name = `R${m.isReversed ? count - 1 - row : row}C${column}`
        const [x, y] = [200 * (column - Math.max(0, m.column - 1)), 20 + 20 * (row - Math.max(0, m.row - 4))]
        const bounds = hasBounds ? { x, y, width: 200, height: 20 } : undefined
        return { name, bounds, key: isKeyed ? name : undefined, actions: [{ name: 'sort', run: reverse }] }
      }
      const item = (row) => ({ ...part(row), role: kind === 'tree' ? 'treeitem' : 'option' })
      const list = { activeChild: () => m.row, setActiveChild: (row) => void (m.row = row) }
      const table = {
        rows: count,
        columns,
        cell: part,
        activeCell: () => m,
        setActiveCell: (row, column) => void Object.assign(m, { row, column }),
      }
      const description = {
        list: { ...list, role: 'listbox', children: { count, at: item } },
        listed: {
          ...list,
          role: 'listbox',
          children: () => Array.from({ length: count }, (_, row) => item(row)),
        },
        fixed: {
          ...list,
          role: 'listbox',
          children:
            kind === 'fixed' &&
            Array.from({ length: count }, (_, row) => ({ ...item(row), name: () => part(row).name })),
        },
        tree: { ...list, role: 'tree', children: { count, at: item } },
        table: { role: 'grid', table },
      }[kind]
      const selection = selects ? { get: () => [m.row * columns + m.column] } : undefined
      globalThis.w = drawn(
        { name: 'Rows', keyboard: true, selection, ...description },
        { heightRequest: 120 },
      )
      show(w, drawn({ role: 'status', name: 'All saved' })).grabFocus()
    }
  }),
)

const showRows = (...args) => open(/R0C0/, (...args) => globalThis.showRows(...args), ...args)

const pressForCell = (key, cell) => pressUntilSaid(key, new RegExp(cell))
const ask = async (command) => (await orca().run(command)).join(' ')
/** Orca 51 gives a list item's place only in its detailed Where Am I. */
const saysItemPlace = orcaVersion < 51
const cellsIn = (words) => words.match(/R\d+C\d+/g)
/** Orca cannot review any window of GTK 4.8. */
const canReview = () => run(() => Gtk.getMajorVersion() === 3 || Gtk.getMinorVersion() > 8)

test.each([
  ['a wide table', 'table', 1e5, { columns: 5000 }, ['R99999C4998', 'R99999C4999']],
  ['a list', 'list', 1e6, {}, ['R999999C0']],
  ['a short list', 'list', 12, {}, ['R11C0']],
  ['a tree with no bounds', 'tree', 1e6, { hasBounds: false }, ['R999999C0']],
])('at the far end of %s, the line and the status bar are read', async (_, kind, count, options, line) => {
  await showRows(kind, count, options)
  await pressForCell(kind === 'table' ? 'ctrl+End' : 'End', line.at(-1))
  if (await canReview()) expect(cellsIn(await ask('currentLine'))).toEqual(line)
  expect(await ask('statusBar')).toMatch(/All saved/)
  await pressForCell('Up', `R${count - 2}C`)
  const place = await ask('whereAmI')
  // Orca gives a tree item's place only on some versions, and then it must be the true one.
  for (const [, position, size] of place.matchAll(/(?<!column )\b(\d+) of (\d+)/g))
    expect([position, size]).toEqual([`${count - 1}`, `${count}`])
  if (kind === 'table' || (kind === 'list' && saysItemPlace))
    expect(place).toContain(`${count - 1} of ${count}`)
})

test('Down in a table of 2 by 5,000 with no bounds says the cell, and Where Am I the true size', async () => {
  await showRows('table', 2, { columns: 5000, hasBounds: false, selects: false })
  await pressForCell('Down', 'R1C0')
  await pressForCell('End', 'R1C4999')
  await pressForCell('Up', 'R0C4999')
  expect(await ask('whereAmI')).toMatch(/column 5000 of 5000.*row 1 of 2/)
})

test.each([
  ['a table', 'table', { columns: 2 }],
  ['a table that reports it', 'table', { columns: 2, reports: true }],
  ['a table with keys', 'table', { columns: 2, isKeyed: true }],
  ['a list', 'listed', {}],
  ['a list whose parts stay in place', 'fixed', {}],
])('after a sort of %s, the row that is now under the focus is spoken', async (_, kind, options) => {
  await showRows(kind, 40, options)
  await pressForCell('Return', 'R39C0')
  await pressForCell('Return', 'R0C0')
})

test.each(['grid', 'treegrid', ...(saysItemPlace ? ['listbox'] : [])])(
  'Where Am I gives the true place in a %s as its rows come, go and move',
  async (role) => {
    await open(
      /R0C0/,
      (role) => {
        const rows = (globalThis.rows = Array.from({ length: 40 }, (_, id) => id))
        const part = (row, column = 0) => ({ name: `R${rows[row]}C${column}`, key: `${rows[row]},${column}` })
        const [count, active] = [() => rows.length, () => rows.indexOf(0)]
        const contents =
          role === 'listbox'
            ? { children: { count, at: (row) => ({ ...part(row), role: 'option' }) }, activeChild: active }
            : {
                table: {
                  rows: count,
                  columns: 2,
                  cell: part,
                  activeCell: () => ({ row: active(), column: 0 }),
                },
              }
        show((globalThis.w = drawn({ role, name: 'Rows', ...contents }))).grabFocus()
      },
      role,
    )
    expect(await ask('whereAmI')).toMatch(/\b1 of 40/)
    for (const [method, place] of [
      ['unshift', '2 of 41'],
      ['pop', '2 of 40'],
      ['reverse', '39 of 40'],
    ]) {
      await hear(() => run((method) => (globalThis.rows[method](40), changed(w)), method))
      expect(await ask('whereAmI'), `after ${method}`).toMatch(new RegExp(`\\b${place}`))
    }
  },
)
