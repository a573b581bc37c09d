// The Accessible interface: roles, names, states, attributes and relations, as Core-AAM maps them.
import { connect } from 'gtk-access/atspi'
import { expect, test } from 'vitest'
import { stateCases } from '../unit/state-cases'
import { useToolkit } from './support'

const { run, py, eventsOf, current } = useToolkit()
const hasSwitch = () => py`hasattr(Atspi.Role, 'SWITCH') and Atspi.get_version()[1] >= 62`

test('gives the role, name, description, id, locale and attributes, plain or from functions', async () => {
  await run(() => {
    const plain = {
      role: 'switch',
      name: 'Plain',
      description: 'One',
      id: 'a',
      locale: 'de_CH',
      attributes: { level: 2 },
    }
    const scripted = Object.fromEntries(
      Object.entries({ ...plain, name: 'Scripted' }).map(([key, value]) => [key, () => value]),
    )
    show(drawn(plain), drawn(scripted))
  })
  for (const name of ['Plain', 'Scripted']) {
    expect(
      await py`n = find(${name}); [n.getRoleName(), n.description, n.get_accessible_id(), n.get_object_locale(), n.get_attributes()]`,
    ).toEqual([
      (await hasSwitch()) ? 'switch' : 'toggle button',
      'One',
      'a',
      'de_CH',
      { level: '2', toolkit: expect.stringMatching(/^gtk$/i), 'xml-roles': 'switch' },
    ])
  }
})

test('help text has its own place, or else follows the description, in widgets and parts', async () => {
  const hasPlace = await py`hasattr(Atspi.Accessible, 'get_help_text')`
  await run(() => {
    globalThis.help = 'Drag it'
    const row = (index) => ({ role: 'button', name: `Row ${index}`, helpText: help })
    globalThis.w = drawn({
      name: 'Dial',
      description: 'Loudness',
      helpText: () => help,
      children: { count: 500, at: row },
    })
    show(w, drawn({ name: 'Plain', helpText: 'Press it' }))
  })
  const expected = (description, help) =>
    hasPlace ? [description, help] : [description ? `${description}. ${help}` : help, '']
  await py`n = find('Dial'); rows = [n.getChildAtIndex(index) for index in range(400)]; plain = find('Plain')`
  const read = (node) =>
    py`x = eval(${node}); x.clear_cache(); [x.description, x.get_help_text() if ${hasPlace} else '']`
  expect(await read('plain')).toEqual(expected('', 'Press it'))
  expect(await read('n')).toEqual(expected('Loudness', 'Drag it'))
  expect(await read('rows[399]')).toEqual(expected('', 'Drag it'))

  const events = await eventsOf('object:property-change', () => ((help = 'Turn it'), changed(w)))
  expect(events.filter(([, source]) => source === 'Dial').map((event) => [event[0], event.at(-1)])).toEqual([
    hasPlace
      ? ['object:property-change:accessible-help-text', 'Turn it']
      : ['object:property-change:accessible-description', 'Loudness. Turn it'],
  ])
  // The refresh passed over the second of these.
  for (const node of ['rows[399]', 'rows[100]']) expect(await read(node)).toEqual(expected('', 'Turn it'))
})

test('every role reaches the bus', async () => {
  const expected = await run(() => {
    const roles = [...internal('description/schema/roles').atkRoleNames]
    show(drawn({ name: 'Roles', children: roles.map(([role]) => ({ role, name: role })) }))
    return roles
  })
  const seen = await py`[[child.name, Atspi.Role(child.getRole()).value_nick] for child in find('Roles')]`
  // Where AT-SPI's name for a role is not ATK's.
  const renamed = {
    'accel-label': 'accelerator-label',
    statusbar: 'status-bar',
    'tear-off-menu-item': 'tearoff-menu-item',
  }
  const settle = ([role, name]) => [role, name === 'button' ? 'push-button' : (renamed[name] ?? name)]
  const known = Object.entries({
    ...Object.fromEntries(expected),
    ...((await hasSwitch()) && { switch: 'switch' }),
  })
  expect(seen.map(settle)).toEqual(known.map(settle as never))
})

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

test('a widget with no role keeps the one that it inherits, and its own name', async () => {
  await run(() => {
    class Fancy extends Gtk.Button {}
    makeAccessible(Fancy, { description: 'Sparkles' })
    show(drawn({ name: 'Area' }), new Fancy({ label: 'Go' }))
  })
  expect(await py`find('Area').getRoleName()`).toBe('drawing area')
  expect(
    await py`n = find('Go'); [n.getRole() == pyatspi.ROLE_PUSH_BUTTON, n.description, n.queryAction().getName(0)]`,
  ).toEqual([true, 'Sparkles', 'click'])
})

test('the keys decide the interfaces', async () => {
  await run(() =>
    show(drawn({ name: 'Bare' }), drawn({ name: 'Rich', value: { get: 1 }, text: { get: 'a' } })),
  )
  const interfaces = (name) => py`sorted(set(find(${name}).get_interfaces()) - {'Accessible', 'Collection'})`
  expect(await interfaces('Bare')).toEqual(['Component'])
  expect(await interfaces('Rich')).toEqual(['Component', 'Text', 'Value'])
})

test('every state reaches the bus', async () => {
  await run(
    (all) => show(drawn({ name: 'Parts', children: all.map((states) => ({ role: 'group', states })) })),
    stateCases.map(([states]) => states),
  )
  // The modal part has the focus once the window is active.
  expect(await py`[[name for name in states(part) if name != 'focused'] for part in find('Parts')]`).toEqual(
    stateCases.map(([, expected]) => [...expected, 'enabled', 'sensitive', 'showing', 'visible'].sort()),
  )
})

test('parts follow their widget as it is disabled and hidden', async () => {
  await run(() => (globalThis.w = show(drawn({ name: 'W', children: [{ role: 'button', name: 'Part' }] }))))
  await py`part = find('Part')`
  const disabled = await eventsOf('object:state-changed:enabled', () => w.getParent().setSensitive(false))
  expect(disabled).toContainEqual(['object:state-changed:enabled', 'Part', 0, 0, 0])
  await eventsOf('', () => w.hide())
  expect(await py`states(part)`).toEqual(['visible'])
})

test('a part outside its widget is not showing, until it moves in or the widget grows', async () => {
  await run(() => {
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
    globalThis.w = drawn({ name: 'Board', children }, { top: 0 })
    show(w)
  })
  const showing = () => py`[n.name for n in walk(find('Board')) if 'showing' in states(n)][1:]`
  await expect.poll(showing).toEqual(['Edge'])
  expect(
    await eventsOf('object:state-changed:showing', () => changed(Object.assign(w, { top: -1 }))),
  ).toEqual([['object:state-changed:showing', 'Above', 1, 0, 0]])
  await run(() => w.setSizeRequest(400, 200))
  await expect.poll(showing).toEqual(['Above', 'Edge', 'Below', 'Inner'])
  expect(await py`[event[1] for event in take_events('object:state-changed:showing')]`).toEqual([
    'Below',
    'Inner',
  ])
})

test('changed sends one event for each thing that reads differently, and none otherwise', async () => {
  await run(() => {
    const field = (key) =>
      function () {
        return this.model[key]
      }
    const description = {
      role: field('role'),
      name: field('name'),
      description: field('description'),
      states: field('states'),
    }
    globalThis.w = show(
      drawn(description, {
        model: { role: 'checkbox', name: 'Old', description: 'a', states: { checked: false } },
      }),
    )
  })
  await py`node = find('Old')`
  const kinds = ['object:property-change', 'object:state-changed:checked']
  expect(await eventsOf(kinds, () => changed(w))).toEqual([])
  const events = await eventsOf(kinds, () => {
    w.model = { role: 'radio', name: 'New', description: null, states: { checked: true } }
    changed(w)
  })
  expect(events.map(([type, , detail]) => [type, detail])).toEqual([
    ['object:property-change:accessible-role', 0],
    ['object:property-change:accessible-name', 0],
    ['object:property-change:accessible-description', 0],
    ['object:state-changed:checked', 1],
  ])
  expect(await py`[node.getRoleName(), node.name, node.description]`).toEqual(['radio button', 'New', ''])
})

test('relations lead to widgets, and to parts by id or description, and skip destroyed widgets', async () => {
  await run(() => {
    globalThis.label = new Gtk.Label({ label: 'Label' })
    const help = { role: 'label', name: 'Help' }
    const children = [help, { role: 'alert', name: 'Oops', id: 'error' }]
    show(
      label,
      drawn({
        name: 'Field',
        children,
        relations: { labelledBy: label, describedBy: [help, 'error'], errorMessage: () => 'error' },
      }),
    )
  })
  const others = { 'described-by': ['Help', 'Oops'], 'error-message': ['Oops'] }
  expect(await py`relations(find('Field'))`).toEqual({ 'labelled-by': ['Label'], ...others })
  await run(() => discard(label))
  expect(await py`relations(find('Field'))`).toEqual(others)
})

test('every relation reaches the bus', async () => {
  const names = await run(() => {
    const { atkRelationNames } = internal('description/schema/relations')
    const relations = Object.fromEntries(Object.keys(atkRelationNames).map((name) => [name, 'other']))
    show(drawn({ name: 'Hub', relations, children: [{ role: 'label', name: 'Other', id: 'other' }] }))
    return Object.values(atkRelationNames)
  })
  expect(await py`sorted(relations(find('Hub')))`).toEqual(names.sort())
})

test('a relation to a widget has a reverse there', async () => {
  await run(() => {
    const target = drawn({ role: 'label', name: 'Target' })
    const relations = () => (w.isRelated ? { labelledBy: target, controls: target } : {})
    // No client asks for the children of this group.
    const group = { role: 'group', children: () => [{ role: 'button', name: 'Source', relations }] }
    show((globalThis.w = drawn({ role: 'group', children: [group] }, { isRelated: true })), target)
  })
  expect(await py`relations(find('Target'))`).toEqual({
    'label-for': ['Source'],
    'controlled-by': ['Source'],
  })
  await run(() => changed(Object.assign(w, { isRelated: false })))
  expect(await py`relations(find('Target'))`).toEqual({})
})

test("a tree's items have levels, places and parents", async () => {
  await run(() => {
    const children = Object.entries({ A: 1, A1: 2, A2: 2, A2x: 3, B: 1 }).map(([name, level]) => ({
      role: 'treeitem',
      name,
      attributes: { level },
    }))
    show(drawn({ role: 'tree', name: 'Tree', children }))
  })
  expect(
    await py`n = find('A2'); [[n.get_attributes()[key] for key in ('level', 'posinset', 'setsize')], relations(n)]`,
  ).toEqual([['2', '2', '2'], { 'node-child-of': ['A'], 'node-parent-of': ['A2x'] }])
})

test("a radio group's members are its radio buttons", async () => {
  await run(() => {
    const children = [{ role: 'label', name: 'Hint' }, ...['A', 'B'].map((name) => ({ role: 'radio', name }))]
    show(drawn({ role: 'radiogroup', children }))
  })
  expect(await py`sorted(relations(find('A'))['member-of'])`).toEqual(['A', 'B'])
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
  const sent = async (fields) =>
    (
      await eventsOf(
        'object:property-change:accessible-description',
        (fields) => changed(Object.assign(w, fields)),
        fields,
      )
    ).map((event) => event[4])
  expect(await sent({ invalid: true, message: 'Too low' })).toEqual(['In years. Too low'])
  expect(await sent({})).toEqual([])
  expect(await sent({ message: 'Too high' })).toEqual(['In years. Too high'])
  expect(await sent({ invalid: false })).toEqual(['In years'])
})
