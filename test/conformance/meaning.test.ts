// Roles, links and relations as Core-AAM maps them, read by pyatspi.
import { connect } from 'gtk-access/atspi'
import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf, press, current } = useToolkit()

test("ARIA's roles have Core-AAM's role and xml-roles", async () => {
  const mapped = {
    alertdialog: 'alert',
    application: 'embedded',
    article: 'article',
    code: 'static',
    definition: 'description value',
    emphasis: 'static',
    image: 'image',
    region: 'landmark',
    sectionfooter: 'footer',
    sectionheader: 'header',
    strong: 'static',
  }
  await run((roles) => {
    const children = roles.map((role) => ({ role, name: role }))
    show(drawn({ role: 'application', name: 'Board', children }))
  }, Object.keys(mapped))
  expect(
    await py`n = find('Board'); [[each.getRoleName(), each.get_attributes().get('xml-roles')] for each in [n, *n]]`,
  ).toEqual([['embedded', 'application'], ...Object.entries(mapped).map(([aria, atk]) => [atk, aria])])
  const client = await connect({ env: current.desktop.env })
  const app = await client.waitForApplication({ pid: current.app.child.pid })
  const board = (await app.root.snapshot()).flatten().find(({ name }) => name === 'Board')
  client.close()
  expect(board?.flatten().map(({ role }) => role)).toEqual(['application', ...Object.keys(mapped)])
})

test("ARIA's placeholder and current are where Orca looks for them", async () => {
  const attributes = { placeholder: 'Oslo', current: 'step' }
  await run((attributes) => void show(drawn({ role: 'textbox', name: 'City', attributes })), attributes)
  expect(await py`n = find('City'); [n.get_attributes()['placeholder-text'], 'active' in states(n)]`).toEqual(
    ['Oslo', true],
  )
})

test('the kind of mistake is an attribute of the text, unless spans mark the mistakes', async () => {
  await run(() => {
    const text = { get: 'Teh cat', spans: () => w.spans }
    globalThis.w = drawn({ role: 'textbox', name: 'Title', text, states: { invalid: () => w.invalid } })
    show(w)
  })
  const invalidAt = async (offset, fields) => {
    await run((fields) => changed(Object.assign(w, fields)), fields)
    return py`Atspi.Text.get_attribute_run(find('Title'), ${offset}, True)[0].get('invalid')`
  }
  for (const invalid of ['spelling', 'grammar', true])
    expect(await invalidAt(5, { invalid })).toBe(`${invalid}`)
  expect(await invalidAt(5, { invalid: false })).toBeNull()
  const spans = [{ start: 0, end: 3, attributes: { invalid: 'spelling' } }]
  expect(await invalidAt(5, { invalid: 'spelling', spans })).toBeNull()
  expect(await invalidAt(1, {})).toBe('spelling')
})

test('every link has Hyperlink, and its words as Text', async () => {
  await run(() => {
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
    globalThis.w = drawn({ role: 'group', name: 'Page', children, text }, { title: 'Part' })
    show(w, drawn({ role: 'link', name: 'Widget' }))
  })
  const links = () =>
    py`[[n.queryText().getText(0, -1), n.queryHyperlink().getURI(0), n.queryHyperlink().getObject(0)] for n in [find('Widget'), *find('Page')]]`
  expect(await links()).toEqual([
    ['Widget', '', 'Widget'],
    ['Part', '', 'Part'],
    ['Computed', '', 'Computed'],
    ['Own words', '', 'Named'],
    ['😀 terms', 'help:terms', '😀 terms'],
  ])
  expect(await py`list(find('Page')[3].queryText().getRangeExtents(2, 7, 1))`).toEqual(
    await py`list(find('Page').queryText().getRangeExtents(8, 13, 1))`,
  )
  await run(() => changed(Object.assign(w, { title: 'Renamed' })))
  expect((await links())[1][0]).toBe('Renamed')
})

const reverses = {
  labelledBy: 'label-for',
  describedBy: 'description-for',
  controls: 'controlled-by',
  flowTo: 'flows-from',
  details: 'details-for',
  errorMessage: 'error-for',
  labelFor: 'labelled-by',
  controlledBy: 'controller-for',
  embeds: 'embedded-by',
  subwindowOf: 'parent-window-of',
  nodeParentOf: 'node-child-of',
}

test.each(['id', 'description', 'widget'])('a relation to a target by its %s has a reverse', async (kind) => {
  await run(
    (kind, names) => {
      const part = { role: 'label', name: 'Target', id: 'target' }
      const widget = drawn({ role: 'label', name: kind === 'widget' ? 'Target' : 'Other' })
      const target = { id: 'target', description: part, widget }[kind]
      const relations = Object.fromEntries(names.map((name) => [name, () => (w.isRelated && target) || null]))
      // No client asks for the children of this group.
      const group = { role: 'group', children: () => [{ role: 'button', name: 'Source', relations }] }
      const children = kind === 'widget' ? [group] : [part, group]
      globalThis.w = drawn({ role: 'group', name: 'Form', children }, { isRelated: true })
      show(w, widget)
    },
    kind,
    Object.keys(reverses),
  )
  expect(await py`relations(find('Target'))`).toEqual(
    Object.fromEntries(Object.values(reverses).map((name) => [name, ['Source']])),
  )
  await run(() => changed(Object.assign(w, { isRelated: false })))
  expect(await py`relations(find('Target'))`).toEqual({})
})

test('a reverse joins what the author gave, and goes with its source', async () => {
  await run(() => {
    const label = { role: 'label', name: 'Label', id: 'label', relations: { labelFor: 'a' } }
    const field = (id) => ({ role: 'textbox', name: id, id, relations: { labelledBy: 'label' } })
    globalThis.w = drawn({ children: () => [label, ...w.ids.map(field)] }, { ids: ['a', 'b', 'c'] })
    show(w)
  })
  expect(await py`relations(find('Label'))`).toEqual({ 'label-for': ['a', 'b', 'c'] })
  await run(() => changed(Object.assign(w, { ids: ['a', 'c'] })))
  expect(await py`relations(find('Label'))`).toEqual({ 'label-for': ['a', 'c'] })
})

test('reverses are found with no search, and of a lazy list only the rows in use count', async () => {
  await run(() => {
    globalThis.reads = 0
    const relations = () => (reads++, { describedBy: 'hint' })
    const row = (index) => ({ role: 'button', name: `Row ${index}`, relations })
    const children = [
      { role: 'label', name: 'Hint', id: 'hint' },
      { role: 'group', name: 'Lazy', children: { count: 1e6, at: row } },
      { role: 'group', children: Array.from({ length: 500 }, () => ({ role: 'img', relations })) },
    ]
    show(drawn({ role: 'group', children }))
  })
  await py`find('Lazy').getChildAtIndex(3).getState(); hint = find('Hint'); relations(hint)`
  const before = await run(() => reads)
  expect(await py`[name for name in relations(hint)['description-for'] if name]`).toContain('Row 3')
  expect(await run(() => reads)).toBe(before)
  expect(before).toBeLessThan(2000)
})

test('a message with only a name follows the description while the field is invalid', async () => {
  await run(() => {
    const children = () => (w.message ? [{ role: 'label', id: 'error', name: w.message }] : [])
    const relations = () => (w.message ? { errorMessage: 'error' } : {})
    const states = { invalid: () => w.invalid }
    globalThis.w = drawn({
      role: 'textbox',
      name: 'Age',
      description: 'In years',
      states,
      relations,
      children,
    })
    show(w)
  })
  expect(await py`find('Age').description`).toBe('In years')
  const told = async (fields) =>
    (
      await eventsOf(
        'object:property-change:accessible-description',
        (fields) => changed(Object.assign(w, fields)),
        fields,
      )
    ).map((event) => event[4])
  expect(await told({ invalid: true, message: 'Too low' })).toEqual(['In years. Too low'])
  expect(await told({})).toEqual([])
  expect(await told({ message: 'Too high' })).toEqual(['In years. Too high'])
  expect(await told({ invalid: false })).toEqual(['In years'])
})

test('a part differs from its twin only on the screen, by a pixel, and while it has the focus', async () => {
  await run(() => {
    const bounds = { x: 0, y: 0, width: 50, height: 20 }
    const children = ['Same', 'Same', 'Other'].map((name) => ({ role: 'button', name, bounds }))
    globalThis.w = drawn({ role: 'toolbar', name: 'Bar', children, activeChild: () => w.at }, { at: 0 })
    show(w).grabFocus()
  })
  await press()
  await py`until(lambda: 'focused' in states(find('Bar')[0]), 'the focus')`
  const widths = (coordinates) =>
    py`[n.queryComponent().getExtents(${coordinates}).width for n in find('Bar')]`
  await run(() => changed(Object.assign(w, { at: 1 })))
  expect([await widths(0), await widths(1)]).toEqual([
    [50, 49, 50],
    [50, 50, 50],
  ])
  await run(() => changed(Object.assign(w, { at: 2 })))
  expect(await widths(0)).toEqual([50, 50, 50])
})
