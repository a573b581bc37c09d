// The Selection interface.
import { expect, test } from 'vitest'
import { attributesOf } from '../../lib/description/queries/accessible'
import {
  deselect,
  deselectChild,
  isChildSelected,
  readSelection,
  selectAll,
  selectChild,
  selectedChild,
  setSelection,
} from '../../lib/description/queries/selection'
import { childrenOf, mount } from './harness'

function mountList(children) {
  const w = { selected: [] }
  const selection = { multiple: true, get: () => w.selected, set: (to) => void (w.selected = to) }
  return mount({ role: 'listbox', name: 'List', children, selection }, w)
}

const options = [...'abc'].map((name) => ({ role: 'option', name }))

test.each([
  ['listed', options],
  ['lazy', { count: 3, at: (index) => options[index] }],
])('%s children can be selected', (_, children) => {
  const { root, widget, takeEvents } = mountList(children)
  childrenOf(root)
  expect([2, 0, 3].map((index) => selectChild(root, index))).toEqual([true, true, false])
  expect([
    readSelection(root).length,
    selectedChild(root, 1).name(),
    isChildSelected(root, 1),
    selectedChild(root, 2),
  ]).toEqual([2, 'c', false, undefined])
  expect(takeEvents('selection-changed', 'state-changed:selected').slice(0, 2)).toEqual([
    ['selection-changed', 'List'],
    ['state-changed:selected', 'c', true],
  ])
  expect([deselect(root, 0), widget.selected]).toEqual([true, [2]])
  expect([selectAll(root), widget.selected]).toEqual([true, [0, 1, 2]])
  expect([deselectChild(root, 1), widget.selected]).toEqual([true, [0, 2]])
  expect([setSelection(root, []), widget.selected]).toEqual([true, []])
})

test('a client cannot select a disabled or hidden child, alone or with all the others', () => {
  const at = (index) => ({
    role: 'option',
    states: { disabled: index === 1, hidden: () => index === 2999 },
  })
  const { root, widget } = mountList({ count: 3000, at })
  selectChild(root, 1)
  selectChild(root, 2)
  expect(widget.selected).toEqual([2])
  selectAll(root)
  expect([widget.selected.length, widget.selected.slice(0, 2), widget.selected.at(-1)]).toEqual([
    2998,
    [0, 2],
    2998,
  ])
})

test("a combo box's value is its active option", () => {
  const children = ['Red', 'Green'].map((name) => ({ role: 'option', name }))
  const { root } = mount({ role: 'combobox', children, activeChild: 1 })
  expect([selectedChild(root, 0).name(), attributesOf(root).valuetext]).toEqual(['Green', 'Green'])
})
