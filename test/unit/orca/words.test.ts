// Words that Orca would miss where the author put them: help text, tooltips, error messages and the names of links.
import { expect, test } from 'vitest'
import { descriptionOf, helpTextOf } from '../../../lib/description/queries/accessible'
import { partAt } from '../../../lib/description/queries/children'
import { rangeExtents, textInRange } from '../../../lib/description/queries/text'
import { measuredFrom } from '../../../lib/description/tree/host'
import { childrenOf, mount, statesOf } from '../harness'

test.each([
  [{ orca: 43 }, 'Loudness. Drag it', undefined],
  [{ orca: 45 }, 'Loudness. Drag it', undefined],
  [{ orca: 48 }, 'Loudness', 'Drag it'],
  [{ orca: 48, atspiVersion: 46 }, 'Loudness. Drag it', undefined],
] as const)('under %o the description is %j, and the help text %j', (options, description, help) => {
  const w = { help: 'Drag it' }
  const { root, eventsAfter } = mount(
    { name: 'Dial', description: 'Loudness', helpText: () => w.help },
    w,
    options,
  )
  expect([descriptionOf(root), helpTextOf(root)]).toEqual([description, help])
  expect(eventsAfter({ help: 'Turn it' })).toEqual([
    help
      ? ['property-change:help-text', 'Dial', 'Turn it']
      : ['property-change:description', 'Dial', 'Loudness. Turn it'],
  ])
})

test.each([
  [{ name: 'Cc', description: 'Optional', helpText: 'Press it' }, 'Cc', 'Optional. Sends a copy. Press it'],
  [{ name: 'sends a copy…' }, 'sends a copy…', undefined],
  [{ name: 'Cc', description: 'Sends a copy.' }, 'Cc', 'Sends a copy.'],
  [{ description: 'Optional' }, 'Sends a copy', 'Optional'],
  [{ text: { get: 'Cc' } }, undefined, 'Sends a copy'],
])('with a tooltip, the part %j has the name %j and the description %j', (words, name, description) => {
  const children = [{ role: 'button', tooltip: 'Sends a copy', ...words }]
  const part = partAt(mount({ role: 'group', children }, {}, { orca: 43 }).root, 0)
  expect([part.name(), descriptionOf(part)]).toEqual([name, description])
  expect(statesOf(part)).toContain('has-tooltip')
})

test('a tooltip that comes or goes sends its events', () => {
  const w = { tip: undefined }
  const { eventsAfter } = mount({ role: 'button', name: 'Cc', tooltip: () => w.tip }, w)
  const typesAfter = (tip) => eventsAfter({ tip }).map(([type]) => type)
  expect([typesAfter('Sends a copy'), typesAfter('Sends two'), typesAfter(undefined)]).toEqual([
    ['property-change:description', 'state-changed:has-tooltip'],
    ['property-change:description'],
    ['property-change:description', 'state-changed:has-tooltip'],
  ])
})

test('a message with only a name follows the description while the field is invalid', () => {
  const w = { invalid: false, message: '' }
  const children = () => (w.message ? [{ role: 'label', id: 'error', name: w.message }] : [])
  const relations = () => (w.message ? { errorMessage: 'error' } : {})
  const states = { invalid: () => w.invalid }
  const { root, eventsAfter } = mount(
    { role: 'textbox', description: 'In years', states, relations, children },
    w,
  )
  expect(descriptionOf(root)).toBe('In years')
  const sent = (fields) => eventsAfter(fields, 'property-change:description').map(([, , words]) => words)
  expect(sent({ invalid: true, message: 'Too low' })).toEqual(['In years. Too low'])
  expect(sent({})).toEqual([])
  expect(sent({ message: 'Too high' })).toEqual(['In years. Too high'])
  expect(sent({ invalid: false })).toEqual(['In years'])
})

test.each([
  [43, 'Too low'],
  [48, undefined],
] as const)('for Orca %i, a message with a text adds %j to the description', (orca, description) => {
  const children = [{ role: 'label', id: 'error', text: { get: 'Too low' } }]
  const field = { role: 'textbox', states: { invalid: true }, relations: { errorMessage: 'error' }, children }
  expect(descriptionOf(mount(field, {}, { orca }).root)).toBe(description)
})

test("a link's name is its text too, unless it has one", () => {
  const w = { title: 'Part' }
  const text = {
    get: '😀 See 😀 terms',
    links: [{ start: 7, end: 15, uri: 'help:terms' }],
    extents: (start, end) => ({ x: 10 * start, y: 0, width: 10 * (end - start), height: 20 }),
  }
  const children = [
    { role: 'link', name: () => w.title },
    { role: () => 'link', name: 'Computed' },
    { role: 'link', name: 'Named', text: { get: 'Own words' } },
  ]
  const { root, changed } = mount({ role: 'group', children, text }, w)
  const words = () => childrenOf(root).map((link) => textInRange(link, 0, -1))
  expect(words()).toEqual(['Part', 'Computed', 'Own words', '😀 terms'])
  // The fourth code point of the link is at index 11 of the text.
  expect(rangeExtents(partAt(root, 3), 3, 7, measuredFrom.window)).toEqual([110, 0, 40, 20])
  changed({ title: 'Renamed' })
  expect(words()[0]).toBe('Renamed')
})
