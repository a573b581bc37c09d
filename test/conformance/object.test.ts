import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf, takeFaults } = useToolkit()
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

test.each([
  [{ checked: true }, ['checkable', 'checked']],
  [{ checked: false }, ['checkable']],
  [{ checked: 'mixed' }, ['checkable', 'indeterminate']],
  [{ pressed: true }, ['pressed']],
  [{ expanded: true }, ['expandable', 'expanded']],
  [{ expanded: false }, ['collapsed', 'expandable']],
  [{ selected: true }, ['selectable', 'selected']],
  [{ invalid: 'spelling', required: true, readonly: true }, ['invalid-entry', 'read-only', 'required']],
  [
    { orientation: 'vertical', busy: true, modal: true, haspopup: true },
    ['busy', 'has-popup', 'modal', 'vertical'],
  ],
  [
    { multiline: true, multiselectable: true, visited: true, default: true },
    ['is-default', 'multi-line', 'multiselectable', 'visited'],
  ],
  [
    {
      active: true,
      animated: true,
      armed: true,
      focusable: true,
      'has-tooltip': true,
      iconified: true,
      opaque: true,
    },
    ['active', 'animated', 'armed', 'focusable', 'has-tooltip', 'iconified', 'opaque'],
  ],
  [
    { resizable: true, stale: true, 'supports-autocompletion': true, truncated: true },
    ['resizable', 'stale', 'supports-autocompletion', 'truncated'],
  ],
])('the states %j', async (states, expected) => {
  await run((states) => show(drawn({ children: [{ role: 'group', name: 'Part', states }] })), states)
  expect(await py`states(find('Part'))`).toEqual(
    [...expected, 'enabled', 'sensitive', 'showing', 'visible'].sort(),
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

test('changed sends one event for each thing that reads differently, and none otherwise', async () => {
  await run(() => {
    const field = (key) =>
      function () {
        return this.model[key]
      }
    const description = {
      role: field('role'),
      name: field('name'),
      description: field('hint'),
      states: field('states'),
    }
    globalThis.w = show(
      drawn(description, { model: { role: 'checkbox', name: 'Old', hint: 'a', states: { checked: false } } }),
    )
  })
  await py`node = find('Old')`
  const kinds = ['object:property-change', 'object:state-changed:checked']
  expect(await eventsOf(kinds, () => changed(w))).toEqual([])
  const events = await eventsOf(kinds, () => {
    w.model = { role: 'radio', name: 'New', hint: null, states: { checked: true } }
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

test('a relation to nothing is reported', async () => {
  await run(() => show(drawn({ name: 'Lost', relations: { controls: 'nobody' } })))
  expect(await py`relations(find('Lost'))`).toEqual({})
  expect(await takeFaults()).toEqual([expect.stringContaining('relations.controls has the id "nobody"')])
})

test('announce reaches clients from any widget', async () => {
  await run(() => (globalThis.w = show(new Gtk.Label({ label: 'Status' }))))
  await py`find('Status')`
  const events = await eventsOf('object:announcement', () =>
    announce(w, 'Saved <b>', { priority: 'assertive' }),
  )
  expect(events.map(([, source, , , text]) => [source, text])).toEqual([['Status', 'Saved <b>']])
})
