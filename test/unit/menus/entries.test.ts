import { expect, test } from 'vitest'
import {
  allEntries,
  entriesOf,
  type Entry,
  macArrangement,
  wholeAppMenu,
} from '../../../lib/app/menu/entries'
import type { Item } from '../../../lib/app/menu/item'

const line = { type: 'separator' } as const

const shown = (entries: readonly Entry[]): unknown[] =>
  entries
    .filter(({ visible }) => visible)
    .map(({ kind, label, children }) => (kind === 'submenu' ? { [label]: shown(children) } : label || '-'))

test.each([
  ['Save As', 'A', 'Save _As'],
  ['File', 'f', '_File'],
  ['my_note', undefined, 'my__note'],
  ['ファイル', 'f', 'ファイル (_F)'],
  ['a\0b\r\nc', undefined, 'a b c'],
])('the label %j with the mnemonic %j is %j', (label, mnemonic, expected) => {
  expect(shown(entriesOf([{ label, mnemonic }]))).toEqual([expected])
})

test('a separator that would be first, last or doubled is hidden', () => {
  const hidden = { label: 'Hidden', visible: false }
  const items = [line, { label: 'A' }, line, hidden, line, { label: 'B' }, line, hidden]
  expect(shown(entriesOf(items))).toEqual(['A', '-', 'B'])
})

test('an item keeps its key by its id or its label, and no two share one', () => {
  const keys = (...items: Item[]) => entriesOf(items).map(({ key }) => key)
  const before = keys({ id: 'x', label: 'A' }, { label: 'B' }, { label: 'B' })
  expect(new Set(before).size).toBe(3)
  expect(keys({ label: 'New' }, { id: 'x', label: 'C' }, { label: 'B' }, { label: 'B' }).slice(1)).toEqual(
    before,
  )
})

test.each(['enabled', 'visible'])('nothing is usable inside a menu that is not %s', (field) => {
  const entries = entriesOf([
    { label: 'A', [field]: false, items: [{ label: 'B', items: [{ label: 'C' }] }] },
  ])
  expect(allEntries(entries).map(({ usable }) => usable)).toEqual([false, false, false])
})

const bar = entriesOf([
  { role: 'help', items: [{ role: 'about' }] },
  { role: 'window', items: [] },
  { label: 'File', items: [{ label: 'Open' }, { label: 'Update', inAppMenu: true }, line, { role: 'quit' }] },
  { label: 'Edit', items: [{ role: 'preferences' }] },
])

test("macOS's bar loses the app menu's items and the menus that they empty, and ends with Window and Help", () => {
  const last = [{ Window: [] }, { Help: [] }]
  expect(shown(macArrangement(bar))).toEqual([{ File: ['Open'] }, ...last])
  expect(shown(macArrangement(bar, false))).toEqual([{ File: ['Open', 'Update'] }, ...last])
})

test("the app menu has the app's own items between Preferences and Quit", () => {
  expect(shown(wholeAppMenu(bar).children)).toEqual(['About', '-', 'Preferences', '-', 'Update', '-', 'Quit'])
})
