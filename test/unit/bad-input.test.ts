// Descriptions that are refused, and functions that fail.
import { expect, test } from 'vitest'
import { explain } from '../../lib/common/rules'
import { atkRoleNameOf, attributesOf, descriptionOf } from '../../lib/description/queries/accessible'
import { runAction } from '../../lib/description/queries/action'
import { partAt } from '../../lib/description/queries/children'
import { readValue, setValue } from '../../lib/description/queries/value'
import { checkDescription } from '../../lib/description/schema/checks'
import { mount, relatedNames, statesOf, takeFaults, walk } from './harness'

const complaintAbout = (description) => explain('', checkDescription(description))

const cycle = { role: 'group', children: [] }
cycle.children.push(cycle)
const deep = Array(70)
  .fill(0)
  .reduce((child) => ({ role: 'group', children: [child] }), { role: 'img' })

test.each([
  ['role is "slidr"; it must be an ARIA or ATK role; did you mean "slider"?', { role: 'slidr' }],
  ['value has a min of 5, above its max of 2', { value: { get: 1, min: 5, max: 2 } }],
  ['value.get is "40"; it must be a number', { value: { get: '40' } }],
  ['has the unknown key "nme"; did you mean "name"?', { nme: 'x' }],
  ['actions[0].run is missing', { actions: [{ name: 'x' }] }],
  ['children[0].role is missing', { children: [{ name: 'x' }] }],
  ['states.checked is "yes"', { states: { checked: 'yes' } }],
  ['selection.get is 3; it must be an array', { selection: { get: 3 } }],
  ['is null; it must be an object', null],
  ['must not form a cycle', cycle],
  ['past the limit of 64 levels', deep],
])('a description is refused with: %s', (message, description) => {
  expect(complaintAbout(description)).toContain(message)
})

test.each([
  ['-1', -1],
  ['1.5', 1.5],
  ['2147483648', 2 ** 31],
  ['NaN', NaN],
  ['"1"', '1'],
  ['1n', 1n],
  ['undefined', undefined],
])('%s is refused as an index', (shown, index) => {
  expect(complaintAbout({ selection: { get: [2147483647, index] } })).toContain(
    `selection.get[1] is ${shown}; it must be a whole number`,
  )
})

const get = () => 0

test.each([
  [{ label: 'Volume' }, 'name'],
  [{ 'aria-label': 'Volume' }, 'name'],
  [{ accessibleName: 'Volume' }, 'name'],
  [{ tooltipText: 'Turn it' }, 'tooltip'],
  [{ ariaLive: 'polite' }, 'live'],
  [{ 'aria-activedescendant': 0 }, 'activeChild'],
  [{ checked: true }, 'states.checked'],
  [{ sensitive: false }, 'states.disabled'],
  [{ 'aria-labelledby': 'id' }, 'relations.labelledBy'],
  [{ level: 2 }, 'attributes.level'],
  [{ valueNow: 2 }, 'value.get'],
  [{ value: { get, upper: 2 } }, 'max'],
  [{ text: { get, cursor: 2 } }, 'caret'],
  [{ states: { visible: true } }, 'hidden'],
  [{ relations: { 'controller-for': 'id' } }, 'controls'],
  [{ actions: [{ name: 'click', callback: get }] }, 'run'],
  [{ children: [{ role: 'option', label: 'One' }] }, 'name'],
  [{ role: 'push button' }, 'button'],
  [{ role: 'entry' }, 'textbox'],
  [{ role: 'scale' }, 'slider'],
  [{ layr: 'widget' }, 'layer'],
])('%j suggests %s', (description, word) => {
  expect(complaintAbout(description)).toContain(`; did you mean "${word}"?`)
})

test('a function that throws or returns nonsense gives a harmless default and one report', async () => {
  const { root } = mount({
    role: 'slider',
    name: 'Faulty',
    description() {
      throw new Error('boom')
    },
    value: { get: () => '40', set: async () => Promise.reject(new Error('later')) },
    actions: [{ name: 'go', run: () => null.x }],
    children: { count: 2, at: () => 7 },
  })
  for (let time = 0; time < 2; time++) {
    setValue(root, 3)
    expect([
      descriptionOf(root),
      readValue(root),
      runAction(root, 0),
      atkRoleNameOf(partAt(root, 0)),
    ]).toEqual([undefined, 0, false, 'unknown'])
  }
  await new Promise(setImmediate)
  expect(takeFaults().sort()).toEqual([
    expect.stringMatching(/^Drawn: actions.go.run\(\) threw TypeError/),
    'Drawn: children.at() returned 7; it must return an object',
    'Drawn: description() threw Error: boom',
    'Drawn: value.get() returned "40"; it must return a number',
    'Drawn: value.set() threw Error: later',
  ])
})

test('children that form a cycle, or nest without end, are cut and reported', () => {
  const loop = { role: 'group', name: 'Loop', children: () => [loop] }
  const endless = () => ({ role: 'group', name: 'Deep', children: () => [endless()] })
  expect(walk(mount({ children: [loop, endless()] }).root)).toHaveLength(1 + 2 + 65)
  expect(takeFaults().join('\n')).toMatch(/form a cycle|nested past the limit of 64/)
})

const lazyIn = (role, item) => (count) => ({
  role,
  children: { count, at: () => ({ role: item, name: 'Item' }) },
})

test.each([
  ['list box', lazyIn('listbox', 'option')],
  ['tree', lazyIn('tree', 'treeitem')],
  ['radio group', lazyIn('radiogroup', 'radio')],
  ['feed', lazyIn('feed', 'article')],
  ['log', lazyIn('log', 'paragraph')],
  [
    'cell',
    (count) => ({
      role: 'grid',
      table: { rows: 1, columns: 1, cell: () => lazyIn('gridcell', 'button')(count) },
    }),
  ],
  ['table', (rows) => ({ role: 'treegrid', table: { rows, columns: 1, cell: () => 'Cell' } })],
])("a %s's count that differs at one reading leads to no walk of it all", (_, describe) => {
  const huge = 50_000
  for (const orca of [43, 51] as const) {
    for (let odd = 1, readings = Infinity; odd <= readings; odd++) {
      readings = 0
      const count = () => (++readings === odd ? huge : 1)
      const { root, changed } = mount(describe(count), {}, { orca })
      for (const node of [root, partAt(root, 0)])
        for (const ask of [atkRoleNameOf, attributesOf, descriptionOf, relatedNames, statesOf]) ask(node)
      changed()
      expect(readings, `Orca ${orca}, reading ${odd}`).toBeLessThan(huge / 10)
    }
  }
})
