// What Orca would leave out of single controls: `current`, a tab's selection, a meter, a splitter and a mixed state.
import { expect, test } from 'vitest'
import { atkRoleNameOf, attributesOf, descriptionOf } from '../../../lib/description/queries/accessible'
import { roleFromAtk } from '../../../lib/description/schema/roles'
import { mount, statesOf } from '../harness'
import { action, activeIn } from '../keys/support'

test('current is an attribute and the active state, with their events', () => {
  const w = { current: false }
  const link = mount({ role: 'link', name: 'Jazz', states: { current: () => w.current } }, w)
  expect(attributesOf(link.root).current).toBeUndefined()
  expect(link.eventsAfter({ current: 'page' })).toEqual([
    ['state-changed:active', 'Jazz', true],
    ['attributes-changed:current', 'Jazz', 'page'],
  ])
  expect(attributesOf(link.root).current).toBe('page')
  link.changed({ current: true })
  expect([attributesOf(link.root).current, statesOf(link.root).includes('active')]).toEqual(['true', true])
  link.changed({ current: false })
  expect([attributesOf(link.root).current, statesOf(link.root).includes('active')]).toEqual([
    undefined,
    false,
  ])
})

test.each([
  [43, { states: { current: 'step' } }, 'current step. Pay'],
  [48, { states: { current: true } }, 'current item. Pay'],
  [48, { attributes: { current: 'date' } }, 'current date. Pay'],
  [48, { attributes: { current: 'false' } }, 'Pay'],
  [48, { states: { current: false }, attributes: { current: 'page' } }, 'Pay'],
  [51, { states: { current: 'step' } }, 'Pay'],
  [undefined, { states: { current: 'step' } }, 'Pay'],
] as const)('for Orca %s, %j has the description "%s"', (orca, keys, description) => {
  expect(descriptionOf(mount({ role: 'link', description: 'Pay', ...keys }, {}, { orca }).root)).toBe(
    description,
  )
})

test.each([
  [48, [['property-change:description', 'Jazz', 'current page']], []],
  [51, [], ['current page']],
] as const)('Orca %s hears once that the focus has become current', (orca, events, announcements) => {
  const w = { current: false }
  const link = mount({ role: 'link', name: 'Jazz', states: { current: () => w.current } }, w, { orca })
  link.focus()
  expect(link.eventsAfter({ current: 'page' }, 'property-change')).toEqual(events)
  expect(link.takeAnnouncements()).toEqual(announcements)
})

test("today's cell in a calendar keeps the weekday that Orca leaves out", () => {
  const s = { cell: { row: 0, column: 0 } }
  const table = {
    rows: 4,
    columns: 7,
    columnHeader: (column) => ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'][column],
    cell: (row, column) => ({
      name: `${7 * row + column + 1}`,
      states: { current: row === 1 && column === 0 && 'date' },
    }),
    activeCell: () => s.cell,
  }
  const month = mount({ role: 'grid', table }, s, { orca: 48 })
  month.focus()
  month.changed({ cell: { row: 1, column: 0 } })
  expect(descriptionOf(month.find('8'))).toBe('current date. Mon')
})

function showChoices(role, partRole, state, keys, options) {
  const s = { active: 0, chosen: 0 }
  const children = [...'abc'].map((name, index) => ({
    role: partRole,
    name,
    states: { [state]: () => s.chosen === index },
    actions: action(() => (s.chosen = index)),
  }))
  const group = mount({ role, keyboard: true, children, ...activeIn(s), ...keys }, s, options)
  group.focus()
  return { ...group, saidAfter: (chords) => (group.press(chords), group.takeAnnouncements()) }
}

test('a manual tab is described as not selected, and announced when Enter selects it', () => {
  const tabs = showChoices('tablist', 'tab', 'selected', { activation: 'manual' }, { orca: 51 })
  const descriptions = () => [...'ab'].map((name) => descriptionOf(tabs.find(name)))
  expect(descriptions()).toEqual([undefined, 'not selected'])
  expect(tabs.saidAfter('Right Enter')).toEqual(['selected'])
  expect(descriptions()).toEqual(['not selected', undefined])
  expect(tabs.saidAfter('Enter Right Space')).toEqual([])
})

test.each([
  ['gtk3', []],
  ['gtk4', ['selected']],
] as const)('for Orca 43 on %s, a tab that Space selects announces %j', (toolkit, said) => {
  const tabs = showChoices('tablist', 'tab', 'selected', { activation: 'manual' }, { orca: 43, toolkit })
  expect(tabs.saidAfter('Right Space')).toEqual(said)
})

test('an automatic tab needs no words', () => {
  const tabs = showChoices('tablist', 'tab', 'selected', {}, { orca: 51 })
  expect([descriptionOf(tabs.find('b')), tabs.saidAfter('Right Enter')]).toEqual([undefined, []])
})

test('a radio button is announced when Enter checks it, and left to Orca after Space', () => {
  const radios = showChoices('toolbar', 'radio', 'checked', {}, { orca: 48 })
  expect(['Right Enter', 'Enter Right Space'].map(radios.saidAfter)).toEqual([['selected'], []])
})

test('a radio button gives its place among those that are shown', () => {
  const children = [...'abcd'].map((name) => ({ role: 'radio', name, states: { hidden: name === 'b' } }))
  const group = mount({ role: 'radiogroup', children }, {}, { orca: 48 })
  expect(attributesOf(group.find('d'))).toMatchObject({ posinset: '3', setsize: '3' })
  expect(attributesOf(group.find('a'))).toMatchObject({ posinset: '1', setsize: '3' })
})

test.each([
  [43, [[], ['not checked'], ['partially checked'], [], []]],
  [48, [[], ['not checked'], [], [], []]],
  [51, [[], [], [], [], []]],
] as const)('a check box announces only the mixed changes that Orca %s passes over', (orca, said) => {
  const w = { checked: false }
  const box = mount({ role: 'checkbox', states: { checked: () => w.checked } }, w, { orca })
  box.focus()
  const saidAfter = (checked) => (box.changed({ checked }), box.takeAnnouncements())
  expect(['mixed', false, 'mixed', true, 'mixed'].map(saidAfter)).toEqual(said)
})

test('a mixed cell that is cleared is announced on any Orca', () => {
  const w = { checked: 'mixed' }
  const cell = () => ({ role: 'checkbox', states: { checked: w.checked } })
  const table = { rows: 1, columns: 1, cell, columnHeader: () => 'Done', activeCell: { row: 0, column: 0 } }
  const grid = mount({ role: 'grid', table }, w, { orca: 51 })
  grid.focus()
  grid.changed({ checked: false })
  expect(grid.takeAnnouncements()).toEqual(['not checked'])
})

test.each([
  [43, ['7', undefined]],
  [48, [undefined, undefined]],
] as const)('for Orca %s, the focused meter and another are described as %j', (orca, descriptions) => {
  const children = [...'ab'].map((name) => ({ role: 'meter', name, value: { get: 7 } }))
  const group = mount({ role: 'group', children, activeChild: 0 }, {}, { orca })
  expect(descriptionOf(group.find('a'))).toBeUndefined()
  group.focus()
  expect([...'ab'].map((name) => descriptionOf(group.find(name)))).toEqual(descriptions)
})

test("a splitter has GtkPaned's role and orientation, and reads back as a separator", () => {
  const states = { orientation: 'vertical' }
  const seen = (root) => [atkRoleNameOf(root), statesOf(root).includes('vertical')]
  const { root } = mount({ role: 'separator', states, value: { get: 30 } })
  expect(seen(root)).toEqual(['split-pane', false])
  expect(roleFromAtk('split-pane', attributesOf(root)['xml-roles'])).toBe('separator')
  expect(seen(mount({ role: 'separator', states }).root)).toEqual(['separator', true])
})
