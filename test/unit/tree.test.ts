// A node's role, name, attributes and states, and the events of their changes.
import { expect, test } from 'vitest'
import { atkRoleNameOf, attributesOf, descriptionOf } from '../../lib/description/queries/accessible'
import { mount, namesOf, statesOf, walk } from './harness'
import { stateCases } from './state-cases'

test('the role, name, description, id, locale and attributes are plain, or come from functions', () => {
  const plain = {
    role: 'switch',
    name: 'Mute',
    description: 'One',
    id: 'a',
    locale: 'de_CH',
    attributes: { level: 2 },
  }
  const scripted = Object.fromEntries(Object.entries(plain).map(([key, value]) => [key, () => value]))
  for (const { root } of [mount(plain), mount(scripted)]) {
    expect([
      atkRoleNameOf(root),
      root.name(),
      descriptionOf(root),
      root.id(),
      root.locale(),
      attributesOf(root),
    ]).toEqual(['switch', 'Mute', 'One', 'a', 'de_CH', { level: '2', 'xml-roles': 'switch' }])
  }
})

test.each(stateCases)('the states %j', (states, expected) => {
  const part = mount({ children: [{ role: 'group', name: 'Part', states }] }).find('Part')
  const names = expected.map((name) => (name === 'is-default' ? 'default' : name))
  expect(statesOf(part)).toEqual([...names, 'enabled', 'sensitive', 'showing', 'visible'].sort())
})

test('parts are disabled and hidden with their widget', () => {
  const { find, setState, takeEvents } = mount({ name: 'W', children: [{ role: 'button', name: 'Part' }] })
  const part = find('Part')
  setState({ enabled: false })
  expect(takeEvents('state-changed:enabled')).toContainEqual(['state-changed:enabled', 'Part', false])
  setState({ showing: false })
  expect(statesOf(part)).toEqual(['visible'])
})

test('changed sends one event for each thing that reads differently, and none otherwise', () => {
  const w = { role: 'checkbox', name: 'Old', description: 'a', states: { checked: false } }
  const { eventsAfter } = mount(Object.fromEntries(Object.keys(w).map((key) => [key, () => w[key]])), w)
  expect(eventsAfter({})).toEqual([])
  expect(
    eventsAfter(
      { role: 'radio', name: 'New', description: null, states: { checked: true } },
      'property-change',
      'state-changed',
    ),
  ).toEqual([
    ['property-change:role', 'New'],
    ['property-change:name', 'New', 'New'],
    ['property-change:description', 'New', undefined],
    ['state-changed:checked', 'New', true],
  ])
})

test("ARIA's placeholder and current are where Orca looks for them", () => {
  const { root } = mount({ role: 'textbox', attributes: { placeholder: 'Oslo', current: 'step' } })
  expect(attributesOf(root)['placeholder-text']).toBe('Oslo')
  expect(statesOf(root)).toContain('active')
})

test('a part outside its widget is not showing, until it moves in', () => {
  const w = { top: 0 }
  const at = (name, y) => ({
    role: 'img',
    name,
    bounds: () => ({ x: 0, y: y - w.top, width: 10, height: 10 }),
  })
  const children = [
    at('Above', -10),
    at('Edge', 95),
    { ...at('Below', 100), children: [{ role: 'img', name: 'Inner' }] },
  ]
  const { root, eventsAfter } = mount({ name: 'Board', children }, w)
  const showing = () => namesOf(walk(root).filter((node) => statesOf(node).includes('showing'))).slice(1)
  expect(showing()).toEqual(['Edge'])
  expect(eventsAfter({ top: -1 }, 'state-changed:showing')).toEqual([
    ['state-changed:showing', 'Above', true],
  ])
  expect(eventsAfter({ top: 1 }, 'state-changed:showing').map(([, name]) => name)).toEqual([
    'Above',
    'Below',
    'Inner',
  ])
  expect(showing()).toEqual(['Edge', 'Below', 'Inner'])
})
