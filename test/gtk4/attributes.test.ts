import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { startApp } from '../support/app'
import { minor, testFrom, useGtk4 } from './support'

const { current, run, py, eventsOf, takeWarnings } = useGtk4()

beforeAll(() =>
  run(() => {
    const { cFunction } = internal('gobject/functions')
    const constant = (kind, name) => Gtk[`Accessible${kind}`][name.replace(/[A-Z]/g, '_$&').toUpperCase()]
    const kindOf = (name) =>
      ['State', 'Property', 'Relation'].find((kind) => constant(kind, name) !== undefined)
    const call = (verb, widget, name, result, types = '', ...values) =>
      cFunction(
        'Gtk',
        `gtk_test_accessible_${verb}_${kindOf(name).toLowerCase()}`,
        `${result} (pointer, int${types})`,
      )(widget, constant(kindOf(name), name), ...values)

    // These two ask GTK's own test functions, by the typelib's numbers.
    globalThis.gtkHas = (widget, name) => call('has', widget, name, 'bool')
    globalThis.gtkHolds = (widget, name, type, value) =>
      call('check', widget, name, 'owned string', `, ${type}, pointer`, value, null) === null

    globalThis.subject = (attributes = {}) => {
      globalThis.other = new Gtk.Label({ label: 'Other' })
      globalThis.second = new Gtk.Label({ label: 'Second' })
      // A progress bar has the Value interface on every version.
      globalThis.widget = new Gtk.ProgressBar()
      setAccessible(widget, {
        orientation: null,
        valueMax: null,
        valueMin: null,
        valueNow: null,
        valueText: null,
      })
      setAccessible(widget, attributes)
      const box = new Gtk.Box()
      setAccessible(box, { role: 'group', label: 'Holder' })
      box.append(widget)
      show(box, other, second)
    }
  }),
)

const state = (name) => `"${name}" in states(node)`
const attribute = (name, value) => `"${name}:${value}" in node.getAttributes()`
const relation = (name) => `relations(node).get("${name}") == ["Other"]`
const property = (iface, name, value) =>
  `call(node, "org.freedesktop.DBus.Properties", "GetAll", "s", "org.a11y.atspi.${iface}")[0].get("${name}") == ${value}`

// The attribute, a value, the C type and value that GTK must hold, and what a client then sees, if any can.
const cases: [string, unknown, string, unknown, string?][] = [
  ['busy', true, 'int', 1, state('busy')],
  ['checked', true, 'int', 1, state('checked')],
  ['checked', 'mixed', 'int', 2, state('indeterminate')],
  ['disabled', true, 'int', 1, `not ${state('sensitive')}`],
  ['expanded', true, 'int', 1, state('expanded')],
  ['expanded', false, 'int', 0, state('expandable')],
  ['hidden', true, 'int', 1, 'find("Holder").childCount == 0'],
  ['invalid', 'spelling', 'int', 3, state(minor < 12 ? 'invalid' : 'invalid-entry')],
  ['pressed', true, 'int', 1, state('pressed')],
  ['selected', true, 'int', 1, state('selected')],
  ['visited', true, 'int', 1, state('visited')],
  ['autocomplete', 'both', 'int', 3, state('supports-autocompletion')],
  ['description', 'Größe 😀', 'string', 'Größe 😀', 'node.description == "Größe 😀"'],
  ['hasPopup', true, 'int', 1, state('has-popup')],
  ['keyShortcuts', 'Control+S', 'string', 'Control+S', attribute('keyshortcuts', 'Control+S')],
  ['label', 'Name', 'string', 'Name', 'node.name == "Name"'],
  ['level', 3, 'int', 3, attribute('level', 3)],
  ['modal', true, 'int', 1, state('modal')],
  ['multiLine', true, 'int', 1, state('multi-line')],
  ['multiSelectable', true, 'int', 1, state('multiselectable')],
  ['orientation', 'vertical', 'int', 1, state('vertical')],
  ['placeholder', 'Hint', 'string', 'Hint', attribute('placeholder-text', 'Hint')],
  ['readOnly', true, 'int', 1, state('read-only')],
  ['required', true, 'int', 1, state('required')],
  ['roleDescription', 'knob', 'string', 'knob', attribute('roledescription', 'knob')],
  ['sort', 'descending', 'int', 2, attribute('sort', 'descending')],
  ['valueMax', 9.5, 'double', 9.5, 'node.queryValue().maximumValue == 9.5'],
  ['valueMin', -2, 'double', -2, 'node.queryValue().minimumValue == -2'],
  ['valueNow', 3, 'double', 3, 'node.queryValue().currentValue == 3'],
  ['valueText', 'low', 'string', 'low', property('Value', 'Text', '"low"')],
  ['helpText', 'Press', 'string', 'Press', property('Accessible', 'HelpText', '"Press"')],
  ['activeDescendant', 'other', 'pointer', 'other'],
  ['colCount', -1, 'int', -1, attribute('colcount', -1)],
  ['colIndex', 2, 'int', 2, attribute('colindex', 2)],
  ['colIndexText', 'B', 'string', 'B', attribute('colindextext', 'B')],
  ['colSpan', 4, 'int', 4, attribute('colspan', 4)],
  ['controls', 'other', 'pointer', 'other', relation('controller-for')],
  ['describedBy', 'other', 'pointer', 'other', relation('described-by')],
  ['details', 'other', 'pointer', 'other', relation('details')],
  ['errorMessage', 'other', 'pointer', 'other', relation('error-message')],
  ['flowTo', 'other', 'pointer', 'other', relation('flows-to')],
  ['labelledBy', 'other', 'pointer', 'other', relation('labelled-by')],
  ['owns', 'other', 'pointer', 'other', relation('node-parent-of')],
  ['posInSet', 5, 'int', 5, attribute('posinset', 5)],
  ['rowCount', 6, 'int', 6, attribute('rowcount', 6)],
  ['rowIndex', 7, 'int', 7, attribute('rowindex', 7)],
  ['rowIndexText', 'Seven', 'string', 'Seven', attribute('rowindextext', 'Seven')],
  ['rowSpan', 8, 'int', 8, attribute('rowspan', 8)],
  ['setSize', 9, 'int', 9, attribute('setsize', 9)],
]
// GTK sends no event when a widget gains these either.
const neverAnnounced = ['supports-autocompletion', 'has-popup', 'multiselectable', 'required']
const since = { visited: 12, helpText: 16 }

test('the cases name every attribute in the typelib, apart from those that GTK derives', async () => {
  const inGtk = await run(() =>
    ['State', 'Property', 'Relation'].flatMap((kind) => Object.keys(Gtk[`Accessible${kind}`])),
  )
  const covered = cases.map(([name]) => name.replace(/[A-Z]/g, '_$&').toUpperCase())
  expect(
    inGtk.filter((name) => !covered.includes(name) && !/_FOR$|CONTROLLED_BY|FLOW_FROM/.test(name)),
  ).toEqual([])
})

describe('every attribute is set, read back and reset', () => {
  for (const [name, value, type, held, seen = 'False'] of cases) {
    testFrom(since[name] ?? 0, `${name}: ${value}`, async () => {
      await run(() => subject())
      const isSeen = () => py`eval(${seen})`
      await py`node = until(lambda: next(iter(find("Holder")), None), "the widget")`
      expect(await isSeen()).toBe(false)

      const reading = await run(
        (name, value, type, held) => {
          const resolve = (given) => (type === 'pointer' ? other : given)
          const before = gtkHolds(widget, name, type, resolve(held))
          setAccessible(widget, { [name]: resolve(value) })
          const readBack = [getAccessible(widget)[name]].flat()[0] === resolve(value)
          const after = gtkHolds(widget, name, type, resolve(held))
          return { before, after, readBack, carried: supports(`attribute:${name}`) }
        },
        name,
        value,
        type,
        held,
      )
      // These would log a critical for it.
      const isWithheld = name === 'errorMessage' && [12, 14].includes(minor)
      expect(reading).toMatchObject({ before: false, after: !isWithheld, readBack: true })
      expect(await isSeen()).toBe(reading.carried)
      const warned = (await takeWarnings()).filter((warning) => warning.startsWith(`attribute:${name} `))
      expect(warned).toHaveLength(reading.carried ? 0 : 1)

      const had = await py`states(node)`
      const events = await eventsOf('object:state', (name) => setAccessible(widget, { [name]: null }), name)
      const has = await py`states(node)`
      const told = (on) => events.filter((event) => event[2] === on).map(([type]) => type.split(':')[2])
      // Those of earlier tests become defunct whenever the client lets go of them.
      expect([...has, 'defunct']).toEqual(expect.arrayContaining(told(1)))
      const lost = had.filter((state) => !has.includes(state) && !neverAnnounced.includes(state))
      expect(told(0)).toEqual(expect.arrayContaining(lost))

      const left = await run((name) => [gtkHas(widget, name), name in getAccessible(widget)], name)
      expect(left).toEqual([false, false])
      expect(await isSeen()).toBe(false)
    })
  }
})

test('"undefined" takes a state away, and clients do not hear that it is mixed', async () => {
  await run(() => subject({ label: 'Subject', checked: true, expanded: true, selected: false }))
  await py`node = find("Subject")`
  const events = await eventsOf(
    ['check', 'indeterminate', 'expand', 'select'].map((state) => `object:state-changed:${state}`),
    () => setAccessible(widget, { checked: 'undefined', expanded: 'undefined', selected: 'undefined' }),
  )
  const lost = ['checkable', 'checked', 'indeterminate', 'expandable', 'expanded', 'selectable', 'selected']
  expect(new Set(events.map(([type, , on]) => `${type.split(':')[2]} ${on}`))).toEqual(
    new Set(lost.map((state) => `${state} 0`)),
  )
  expect(
    await py`[state for state in states(node) if state.startswith(("check", "expand", "select"))]`,
  ).toEqual([])
  expect(await run(() => getAccessible(widget).checked)).toBe('undefined')
})

test('one call makes one update of each kind, resets included', async () => {
  await run(() => {
    subject({ label: 'Subject', busy: true, checked: true, level: 2, modal: true, orientation: 'vertical' })
    setAccessible(widget, { rowIndex: 1, controls: other, flowTo: other })
  })
  await py`find("Subject")`
  const updates = await run(() => {
    let count = 0
    getATContext(widget).on('state-change', () => count++)
    setAccessible(widget, {
      ...{ busy: null, checked: null, pressed: true, selected: true },
      ...{ level: null, modal: null, orientation: null, label: 'New', valueNow: 1 },
      ...{ rowIndex: null, controls: [second], flowTo: null, setSize: 3 },
    })
    return count
  })
  expect(updates).toBe(3)
})

test('errorMessage with one label and labelledBy with two reach the bus', async () => {
  await run(() => {
    const [entry, ...labels] = [
      new Gtk.Entry(),
      ...['First', 'name', 'Too short'].map((label) => new Gtk.Label({ label })),
    ]
    setAccessible(entry, { labelledBy: labels.slice(0, 2), errorMessage: labels[2] })
    Object.assign(globalThis, { entry, labels })
    show(entry, ...labels)
  })
  // GTK 4.8 puts no error-message relation on the bus.
  const error = minor < 18 ? 'described-by' : 'error-message'
  expect(await py`relations(find("First name"))`).toEqual({
    'labelled-by': ['First', 'name'],
    [error]: ['Too short'],
  })
  await run(() => setAccessible(entry, { labelledBy: [labels[1], labels[0]], errorMessage: null }))
  expect(await py`relations(find("name First"))`).toEqual({ 'labelled-by': ['name', 'First'] })
})

testFrom(18, "a relation's reverse follows its targets", async () => {
  await run(() => {
    subject({ label: 'Subject' })
    setAccessible(widget, { controls: [other, other] })
    setAccessible(widget, { controls: second })
  })
  expect(await py`[relations(find(name)).get("controlled-by", []) for name in ("Other", "Second")]`).toEqual([
    [],
    ['Subject'],
  ])
})

test('a relation outlives its targets, and does not keep them alive', async () => {
  const left = await run(async () => {
    subject({ label: 'Subject' })
    let finalized = false
    const disposed = new Gtk.Label({ label: 'Disposed' })
    ;(() => {
      const dropped = new Gtk.Label({ label: 'Dropped' })
      internal('gobject/lifetime').whenFinalized(dropped, () => (finalized = true))
      setAccessible(widget, { controls: [dropped, other, disposed], activeDescendant: dropped })
    })()
    disposed.on('destroy', () => setAccessible(widget, { describedBy: disposed }))
    disposed.runDispose()
    await new Promise(setImmediate)
    await collect()
    const { controls, activeDescendant } = getAccessible(widget)
    return [finalized, controls.map(({ label }) => label), activeDescendant ?? 'none']
  })
  expect(left).toEqual([true, ['Other'], 'none'])
  expect(await py`relations(find("Subject"))`).toEqual({ 'controller-for': ['Other'] })
})

test('hidden holds when it is set before the widget is shown', async () => {
  await run(() => (subject({ hidden: true }), idle()))
  expect(await py`find("Other"); find("Holder").childCount`).toBe(0)
})

test('what was reset before any client looked is not sent with the next change', async () => {
  await run(() => {
    globalThis.widget = new Gtk.DrawingArea()
    setAccessible(widget, { role: 'group', label: 'Subject' })
    setAccessible(widget, { orientation: 'vertical', checked: true, pressed: true, helpText: 'Press' })
    setAccessible(widget, { orientation: null, checked: null, pressed: null, helpText: null })
    show(widget)
  })
  await py`node = find("Subject")`
  const events = await eventsOf('object:state', () => setAccessible(widget, { busy: true, modal: true }))
  expect(events.filter(([, source, on]) => source === 'Subject' && on).map(([type]) => type)).toEqual([
    'object:state-changed:busy',
    'object:state-changed:modal',
  ])
  expect(await py`[state for state in states(node) if state in ("checkable", "vertical")]`).toEqual([])
})

test('every role in the typelib can be set and read, unless it is abstract', async () => {
  const refused = await run(() =>
    Object.entries(Gtk.AccessibleRole).flatMap(([key, number]) => {
      const role = key === 'TOGGLE_BUTTON' ? 'toggle-button' : key.toLowerCase().replaceAll('_', '')
      const box = new Gtk.Box()
      if (/abstract/.test(thrownBy(() => setAccessible(box, { role })))) return role
      // These refuse the role window.
      if (role === 'window' && Gtk.getMinorVersion() >= 12 && Gtk.getMinorVersion() < 18)
        return getAccessible(box).role === 'application' ? [] : 'window was lost'
      return box.accessibleRole === number && getAccessible(box).role === role ? [] : `${role} was lost`
    }),
  )
  expect(refused.join(' ')).toBe(
    'command composite input landmark range section sectionhead select structure widget',
  )
})

// The AT-SPI roles that mean the same as one of ARIA's, where that is not the same word. Each is the nearest that
// AT-SPI has, or what a stock widget with that role gives.
// prettier-ignore
const meanings = {
  alertdialog: ['alert', 'dialog'], application: ['frame'], banner: ['landmark'], button: ['button', 'pushbutton'],
  cell: ['tablecell'], document: ['documenttext'], feed: ['panel'], generic: ['filler', 'panel'], grid: ['table'],
  gridcell: ['tablecell'], group: ['grouping', 'panel'], img: ['image'], legend: ['label'], main: ['landmark'],
  menuitemcheckbox: ['checkmenuitem'], menuitemradio: ['radiomenuitem'], meter: ['levelbar'],
  navigation: ['landmark'], none: [''], note: ['footnote'], option: ['listitem'], presentation: [''],
  radio: ['radiobutton'], radiogroup: ['grouping'], region: ['landmark'], row: ['tablerow'], rowgroup: ['grouping'],
  search: ['form'], searchbox: ['entry'], status: ['statusbar'], tab: ['pagetab'], tablist: ['pagetablist'],
  tabpanel: ['panel'], textbox: ['text'], time: ['text'], 'toggle-button': ['togglebutton'], treegrid: ['treetable'],
  window: ['frame'],
}

test('supports and the warnings agree with the role and the name that a client gets', async () => {
  // A new app, since each warning comes once.
  const app = startApp(current.desktop, 'gtk4', { NODE_NO_WARNINGS: '1' })
  onTestFinished(() => void app.child.kill())
  const claims = await app.run(async () => {
    const warnings = []
    process.on('warning', ({ message }) => warnings.push(message))
    const { gtkRoles } = internal('gtk4/roles')
    const all = new Gtk.Box()
    setAccessible(all, { role: 'group', label: 'All' })
    for (const role of gtkRoles) {
      const [holder, box] = [new Gtk.Box(), new Gtk.Box()]
      setAccessible(box, { role, label: 'Named' })
      setAccessible(holder, { role: 'group', label: role })
      holder.append(box)
      all.append(holder)
    }
    show(all)
    await new Promise(setImmediate)
    const warned = (start) => warnings.some((warning) => warning.startsWith(start))
    return gtkRoles.map((role) => ({
      role,
      isCarried: supports(`role:${role}`),
      isLost: warned(`role:${role} `),
      isNameless: warned(`A name on the role ${role} `),
    }))
  })
  const seen = await py`
    usual_pid, app_pid = app_pid, ${app.child.pid}
    try:
        seen = [[(Atspi.Role(node.getRole()).value_nick, node.name) for node in holder] for holder in find("All")]
    finally:
        app_pid = usual_pid
    seen`
  expect(claims).toEqual(
    claims.map(({ role }, index) => {
      const [given = '', name] = seen[index][0] ?? []
      // Before 4.12 an application is a window, which clients cannot tell from it.
      const isCarried =
        (meanings[role] ?? [role]).includes(given.replaceAll('-', '')) &&
        (role !== 'application' || minor >= 12)
      return { role, isCarried, isLost: !isCarried, isNameless: name === '' }
    }),
  )
  expect(app.takeComplaints()).toEqual([])
})

test('a role reaches the bus, resets to that of the class, and is fixed once shown', async () => {
  const outcome = await run(() => {
    const [image, button] = [new Gtk.Box(), new Gtk.Button()]
    setAccessible(image, { role: 'img', label: 'Subject' })
    setAccessible(button, { role: 'link' })
    setAccessible(button, { role: null })
    show(image, button)
    setAccessible(image, { role: 'img' })
    return [getAccessible(button).role, thrownBy(() => setAccessible(image, { label: 'Lost', role: 'link' }))]
  })
  expect(outcome).toEqual(['button', expect.stringContaining('role cannot change from "img" to "link"')])
  expect(await py`find("Subject").getRoleName()`).toBe('image')
})

test('what this GTK lacks warns once, with the version that it needs', async () => {
  await takeWarnings()
  const [role, carried] = await run(() => {
    const box = new Gtk.Box()
    for (let round = 0; round < 2; round++) setAccessible(box, { role: 'comment' })
    return [getAccessible(box).role, supports('role:comment')]
  })
  const warning = `role:comment needs GTK 4.14 to reach AT-SPI clients, and this is GTK 4.${minor}`
  expect([role, carried, await takeWarnings()]).toEqual(
    minor < 14 ? ['note', false, [warning]] : ['comment', true, []],
  )
})

test('a box with no role keeps its name', async () => {
  await takeWarnings()
  await run(() => {
    const box = new Gtk.Box()
    setAccessible(box, { label: 'Tools' })
    show(box)
  })
  expect([await py`find("Tools").name`, await takeWarnings()]).toEqual(['Tools', []])
})

test('help text follows the description where GTK has no place for it', async () => {
  await takeWarnings()
  await run(() => subject({ label: 'Subject', description: 'Loudness', helpText: 'Drag it' }))
  const read = () =>
    py`all = call(find("Subject"), "org.freedesktop.DBus.Properties", "GetAll", "s", "org.a11y.atspi.Accessible")[0]; [all["Description"], all.get("HelpText", "")]`
  expect(await read()).toEqual(minor < 16 ? ['Loudness. Drag it', ''] : ['Loudness', 'Drag it'])
  await run(() => setAccessible(widget, { helpText: null }))
  expect([await read(), await takeWarnings()]).toEqual([['Loudness', ''], []])
})

test('a very small change of value reaches clients', async () => {
  await run(() => subject({ label: 'Subject', valueMin: 0, valueMax: 0.01, valueNow: 0.0001 }))
  await py`node = find("Subject")`
  await run(() => setAccessible(widget, { valueNow: 0.0002 }))
  expect(await py`node.queryValue().currentValue`).toBe(0.0002)
})

testFrom(12, 'a name that GTK ignores for the role warns', async () => {
  await run(() => setAccessible(new Gtk.Box(), { role: 'generic', label: 'Lost' }))
  expect(await takeWarnings()).toEqual([expect.stringContaining('A name on the role generic is ignored')])
})

test('bad input names its cause and changes nothing', async () => {
  const [messages, isBusy] = await run(() => {
    subject()
    const attempts = [
      { level: 3.5 },
      { sort: 'up' },
      { role: 'widget' },
      { role: 'slidr' },
      { valueNow: NaN },
      { valueMax: Infinity },
      { checked: 1 },
      { label: 7 },
      { rowIndex: 2 ** 31 },
      { labeledBy: other },
      { labelFor: other },
      { controls: [other, 'second'] },
      { controls: Object.create(other) },
      { activeDescendant: [other] },
      { toString: 1 },
    ]
    const messages = [
      ...attempts.map((bad) => thrownBy(() => setAccessible(widget, { busy: true, ...bad }))),
      thrownBy(() => setAccessible(widget, null)),
      thrownBy(() => setAccessible(new GObject.Object(), {})),
      thrownBy(() => getAccessible(undefined)),
      thrownBy(() => supports('value.tex')),
    ]
    return [messages, gtkHas(widget, 'busy') || 'busy' in getAccessible(widget)]
  })
  expect(isBusy).toBe(false)
  expect(messages.map((message) => message.replace('setAccessible: ', ''))).toEqual([
    'level is 3.5; it must be a whole number from 1 to 2147483647',
    'sort is "up"; it must be one of "none", "ascending", "descending", "other"',
    'role is "widget", an abstract role, which cannot be set',
    'role is "slidr"; it must be a role that GTK 4 has; did you mean "slider"?',
    'valueNow is NaN; it must be a finite number',
    'valueMax is Infinity; it must be a finite number',
    'checked is 1; it must be one of false, true, "mixed", "undefined"',
    'label is 7; it must be a string',
    'rowIndex is 2147483648; it must be a whole number from 1 to 2147483647',
    'there is no attribute "labeledBy"; did you mean "labelledBy"?',
    'GTK derives labelFor, so it cannot be set; set labelledBy on the other widget',
    'controls[1] is "second"; it must be a GTK 4 widget',
    'controls is an instance of GtkLabel; it must be a GTK 4 widget',
    expect.stringMatching(/^activeDescendant is \[.*; it must be a GTK 4 widget$/),
    'there is no attribute "toString"',
    'the attributes are null; they must be an object',
    'the first argument is an instance of GObject; it must be a GTK 4 widget',
    'getAccessible: the first argument is undefined; it must be a GTK 4 widget',
    expect.stringMatching(/^supports: the feature is "value.tex";.* did you mean "value.text"\?$/),
  ])
})

test('a million updates leave memory level', async ({ skip }) => {
  skip(process.env.GTK_ACCESS_TEST_APP_ENV !== undefined, "AddressSanitizer replaces C's heap")
  const growth = await run(async () => {
    subject()
    // On no bus, where a million events would queue up.
    const target = new Gtk.Entry()
    const batch = async (count) => {
      for (let step = 0; step < count; step++) {
        setAccessible(target, { valueNow: step, label: `Step ${step}`, checked: step % 2 === 0 })
        if (step % 20 === 0)
          setAccessible(target, { labelledBy: step % 40 ? [other, second] : null, checked: null })
        if (step % 100_000 === 0) await collect()
      }
      await collect()
      // C's heap and V8's live objects. The process's whole size moves by 16 MB with the room that V8 sets aside.
      const [, kilobytes] = /\[heap\][^]*?Rss: +(\d+)/.exec(
        require('node:fs').readFileSync('/proc/self/smaps', 'utf8'),
      )
      return 1024 * kilobytes + process.memoryUsage().heapUsed
    }
    const before = await batch(200_000)
    return (await batch(1_000_000)) - before
  })
  // The smallest leak, one allocation each time, would be 32 MB.
  expect(growth).toBeLessThan(8 * 2 ** 20)
})
