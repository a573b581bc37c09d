// What is added to the focused part's description, for Orca to say.
import { expect, test } from 'vitest'
import { descriptionOf, helpTextOf } from '../../../lib/description/queries/accessible'
import { mount } from '../harness'
import { action, activeIn, valueIn } from '../keys/support'

const parts = (role, count = 3, more = {}) =>
  Array.from({ length: count }, (_, index) => ({ role, name: `${index}`, ...more }))

function show(description, options) {
  const widget = mount({ keyboard: true, ...activeIn({ active: 0 }), ...description }, {}, options)
  widget.focus()
  const { tree } = widget.root
  /** The description and the help text of the focus, after some keys. */
  function wordsAfter(keys = '') {
    if (keys) widget.press(keys)
    return [descriptionOf(tree.focused), helpTextOf(tree.focused)].map((words) => words ?? '')
  }
  return { ...widget, wordsAfter }
}

const explained = { description: 'About', helpText: 'Help' }

test.each([
  ['listbox', 'option', { orca: 43 }, ['Own. About. Help', '']],
  ['listbox', 'option', { orca: 46 }, ['Own. About', 'Help']],
  ['listbox', 'option', { orca: 48 }, ['Own', 'About. Help']],
  ['listbox', 'option', { orca: 48, atspiVersion: 46 }, ['Own. About. Help', '']],
  ['listbox', 'option', {}, ['Own', '']],
  ['group', 'img', { orca: 43 }, ['Own. About. Help', '']],
  ['group', 'img', { orca: 48 }, ['Own', 'Help']],
  ['dialog', 'img', { orca: 43 }, ['Own', '']],
  ['list', 'listitem', { orca: 48 }, ['Own', 'About. Help']],
  ['list', 'listitem', { orca: 51 }, ['Own', 'Help']],
])('entering a %s of %s under %o gives %j, and only on entering', (role, item, options, words) => {
  const list = show({ role, ...explained, children: parts(item, 3, { description: 'Own' }) }, options)
  expect(list.wordsAfter()).toEqual(words)
  expect([list.wordsAfter('End'), list.wordsAfter('Home')]).toEqual([
    ['Own', ''],
    ['Own', ''],
  ])
  list.setState({ focused: false })
  list.focus()
  expect(list.wordsAfter()).toEqual(words)
})

test('Orca 43 is given the name of each group that the focus enters, before it hears of the move', () => {
  const group = (name) => ({ role: 'group', name, children: parts('option', 2), ...activeIn({ active: 0 }) })
  const list = show({ role: 'listbox', ...explained, children: [group('Cats'), group('Dogs')] }, { orca: 43 })
  expect([list.wordsAfter()[0], list.wordsAfter('Down')[0]]).toEqual(['About. Cats. Help', ''])
  list.takeEvents()
  list.press('Down')
  expect(list.takeEvents('property-change', 'active-descendant').map(([type]) => type)).toEqual([
    'property-change:description',
    'active-descendant-changed',
  ])
  expect(list.wordsAfter()[0]).toBe('Dogs')
})

test.each([
  ['tablist', 'tab', 43, 'Things'],
  ['toolbar', 'img', 43, ''],
  ['toolbar', 'img', 48, 'Things'],
  ['tree', 'treeitem', 51, 'Things'],
  ['listbox', 'option', 51, ''],
])('entering a %s of %s beside Orca %i adds the name %j', (role, item, orca, name) => {
  expect(
    show({ role, name: 'Things', children: parts(item) }, { orca })
      .wordsAfter()
      .join(''),
  ).toBe(name)
})

const multiple = (role, item, count = 3) => ({
  role,
  children: parts(item, count),
  selection: valueIn({ selected: [] }, 'selected', { multiple: true }),
})

test.each([
  ['gtk3', ''],
  ['gtk4', 'selected'],
])('on %s, Space adds %j for Orca 43', (toolkit, words) => {
  expect(show(multiple('listbox', 'option'), { orca: 43, toolkit }).wordsAfter('Space')[0]).toBe(words)
})

test('a later Orca hears a change as an announcement, and a move as help text', () => {
  const tree = show(multiple('tree', 'treeitem'), { orca: 51 })
  expect([tree.wordsAfter(), tree.wordsAfter('Space'), tree.wordsAfter('Shift+Down')]).toEqual([
    ['', 'not selected'],
    ['', ''],
    ['', 'selected'],
  ])
  tree.press('Primary+a Primary+Shift+a')
  expect(tree.takeAnnouncements()).toEqual(['all selected', 'none selected'])
})

test('"all selected" goes once the app has deselected another item', () => {
  const description = multiple('listbox', 'option')
  const list = show(description, { orca: 43 })
  expect(list.wordsAfter('Primary+a')[0]).toBe('all selected')
  description.selection.set([0, 1])
  list.changed()
  expect(list.wordsAfter()[0]).toBe('')
})

test('a list with no active item announces Primary+A, and one that never has one sends its own event', () => {
  const list = show({ ...multiple('listbox', 'option'), ...activeIn({ active: -1 }) }, { orca: 43 })
  list.press('Primary+a')
  expect(list.takeAnnouncements()).toEqual(['all selected'])

  const description = multiple('listbox', 'option')
  const { focus, eventsAfter } = mount(description, {}, { orca: 43 })
  focus()
  description.selection.set([1])
  expect(eventsAfter({}, 'selection-changed')).toHaveLength(1)
})

test('a selection that the author refuses is not spoken', () => {
  const selection = { multiple: true, get: [], set: () => false }
  const list = show({ role: 'listbox', children: parts('option'), selection }, { orca: 48 })
  list.press('Primary+a Shift+Space')
  expect(list.takeAnnouncements()).toEqual([])
})

test.each([
  [true, 'checked'],
  [false, 'not checked'],
  ['mixed', 'partially checked'],
])('a tree item whose checked is %j is %j', (checked, words) => {
  const children = parts('treeitem', 1, { states: { checked }, actions: action(() => 0) })
  expect(show({ role: 'tree', children }, { orca: 43 }).wordsAfter()[0]).toBe(words)
})

test.each([
  [undefined, 1, 200],
  [48, 0, 200],
  [43, 0, 16],
])('beside Orca %s, selecting 200 sends %i events from the list and %i from its items', (orca, ...counts) => {
  const list = show(multiple('listbox', 'option', 200), { orca })
  list.takeEvents()
  list.press('Primary+a')
  const types = list.takeEvents().map(([type]) => type)
  const countOf = (type) => types.filter((each) => each === type).length
  expect(['selection-changed', 'state-changed:selected'].map(countOf)).toEqual(counts)
  expect(countOf('state-changed:transient')).toBe(200 - counts[1])
})
