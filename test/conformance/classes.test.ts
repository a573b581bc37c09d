// Described classes, and what the entry points do with bad input.
import { expect, test } from 'vitest'
import { testGetters } from './shared-cases'
import { useToolkit } from './support'

const app = useToolkit()
const { run, py, takeFaults, current } = app

test('a widget class may have virtual methods of its own, registered before or after', async () => {
  const calls = await run(async () => {
    let calls = 0
    const define = () =>
      class Sized extends Gtk.DrawingArea {
        virtual_getRequestMode() {
          calls++
          return Gtk.SizeRequestMode.CONSTANT_SIZE
        }
      }
    const [Late, Early] = [define(), define()]
    gi.registerClass(Early)
    makeAccessible(Early, { role: 'slider', name: 'Early', value: { get: 1 } })
    makeAccessible(Late, { role: 'slider', name: 'Late', value: { get: 2 } })
    show(new Early(), new Late())
    return calls
  })
  expect(calls).toBeGreaterThan(0)
  expect(await py`[find(name).queryValue().currentValue for name in ('Early', 'Late')]`).toEqual([1, 2])
})

test('a subclass inherits the description, may add to it, and leaves its parent and siblings alone', async () => {
  await run(() => {
    class Top extends Gtk.DrawingArea {}
    class Plain extends Top {}
    class Extended extends Top {}
    class Sibling extends Top {}
    // Initialised before its parent is described.
    new Plain()
    makeAccessible(Top, {
      role: 'slider',
      name() {
        return this.constructor.name
      },
      value: { get: 1 },
    })
    makeAccessible(Extended, { role: undefined, value: { get: 2 }, actions: [{ name: 'reset', run() {} }] })
    makeAccessible(Sibling, { role: 'meter', name: 'Other', value: { get: 3 } })
    show(new Top(), new Plain(), new Extended(), new Sibling())
  })
  expect(
    await py`[[n.getRoleName(), n.queryValue().currentValue, 'Action' in n.get_interfaces()] for n in map(find, ['Top', 'Plain', 'Extended', 'Other'])]`,
  ).toEqual([
    ['slider', 1, false],
    ['slider', 1, false],
    ['slider', 2, true],
    ['level bar', 3, false],
  ])
})

test('each of many instances answers for itself', async () => {
  await run(() => {
    // Class fields on this many wrappers crash Node 20, unless gobject/subclasses.ts steps in.
    class Control extends Gtk.DrawingArea {
      unit = 'percent'
    }
    class Dial extends Control {
      level = 0
    }
    makeAccessible(Dial, {
      role: 'slider',
      name: 'Dial',
      value: {
        max: 1000,
        get() {
          return this.level
        },
      },
    })
    show(...Array.from({ length: 300 }, (_, level) => Object.assign(new Dial(), { level })))
  })
  expect(await py`[n.queryValue().currentValue for n in find('Dial').parent]`).toEqual([...Array(300).keys()])
})

test("a container's parts come after its widgets", async () => {
  await run(() => {
    class Shelf extends Gtk.Box {}
    makeAccessible(Shelf, { name: 'Shelf', children: [{ role: 'img', name: 'Drawn' }] })
    const shelf = new Shelf()
    append(shelf, new Gtk.Label({ label: 'Real' }))
    show(shelf)
  })
  expect(await py`[[n.name, n.getIndexInParent(), n.parent.name] for n in find('Shelf')]`).toEqual([
    ['Real', 0, 'Shelf'],
    ['Drawn', 1, 'Shelf'],
  ])
})

test('a class may have a name that GObject would refuse, or that is taken', async () => {
  await run(() => {
    const classes = [class X extends Gtk.DrawingArea {}, class GtkLabel extends Gtk.DrawingArea {}]
    for (const Class of classes) makeAccessible(Class, { name: `Named ${Class.name}` })
    show(...classes.map((Class) => new Class()))
  })
  expect(await py`[n.name for n in find('Named X').parent]`).toEqual(['Named X', 'Named GtkLabel'])
})

test('a widget that GtkBuilder makes is an instance of its class, and goes when it is dropped', async () => {
  const made = await run(async () => {
    globalThis.gone = 0
    const noteGone = () => gone++
    class BuiltDial extends Gtk.DrawingArea {
      #unit = 'dB'
      constructor() {
        super({ widthRequest: 10, heightRequest: 20 })
        internal('gobject/lifetime').whenFinalized(this, noteGone)
      }
      get caption() {
        return `Gain in ${this.#unit}`
      }
    }
    class BuiltHeir extends BuiltDial {}
    makeAccessible(BuiltDial, {
      role: 'img',
      name() {
        return this.caption
      },
    })
    gi.registerClass(BuiltHeir)
    const build = (type) => {
      const source = `<object class="${type}" id="it"><property name="width-request">30</property></object>`
      return Gtk.Builder.newFromString(`<interface>${source}</interface>`, -1).getObject('it')
    }
    const read = (widget) => [widget.constructor.name, widget.widthRequest, widget.heightRequest]
    return [read(build('BuiltDial')), read(show(build('BuiltHeir'))), read(new BuiltHeir())]
  })
  expect(made).toEqual([
    ['BuiltDial', 30, 20],
    ['BuiltHeir', 30, 20],
    ['BuiltHeir', 10, 20],
  ])
  await expect.poll(() => run(async () => (await collect(), gone))).toBe(2)
  expect(await py`find('Gain in dB').getRoleName()`).toBe('image')
})

test('a window that GtkBuilder makes has the properties that only its making can set', async () => {
  const made = await run(async () => {
    class BuiltWindow extends Gtk.Window {
      isOurs = true
    }
    makeAccessible(BuiltWindow, { description: 'Built' })
    const [name, value] = Gtk.WindowType ? ['type', Gtk.WindowType.POPUP] : ['css-name', 'sheet']
    const source = `<object class="BuiltWindow" id="it"><property name="${name}">${value}</property></object>`
    shown.push(Gtk.Builder.newFromString(`<interface>${source}</interface>`, -1).getObject('it'))
    await collect()
    return [shown[0].isOurs, shown[0].getProperty(name) === value]
  })
  expect(made).toEqual([true, true])
})

test('a constructor that throws for GtkBuilder is a fault, and the widget is still described', async () => {
  await run(() => {
    class BuiltFussy extends Gtk.DrawingArea {
      constructor({ size }) {
        super({ heightRequest: size })
      }
    }
    makeAccessible(BuiltFussy, { role: 'img', name: 'Fussy' })
    show(
      Gtk.Builder.newFromString('<interface><object class="BuiltFussy" id="it"/></interface>', -1).getObject(
        'it',
      ),
    )
  })
  expect(await py`find('Fussy').getRoleName()`).toBe('image')
  expect(await takeFaults()).toEqual([
    expect.stringMatching(/^The constructor of BuiltFussy threw TypeError/),
  ])
})

testGetters(app)

test('each bad call is a clear error', async () => {
  for (const [source, message] of [
    [
      `drawn({ role: 'slidr' })`,
      'Drawn: role is "slidr"; it must be an ARIA or ATK role; did you mean "slider"?',
    ],
    [`drawn(null)`, 'the description is null; it must be an object'],
    [`makeAccessible(null, {})`, /it must be a GTK . widget class, or a widget/],
    [`makeAccessible(drawn({}).constructor, {})`, 'Drawn already has a description'],
    [`changed({})`, /it must be a GTK . widget/],
    [`changed(undefined)`, /it must be a GTK . widget/],
    [`changed(new Gtk.Label())`, 'GtkLabel has no description'],
    [`announce(new Gtk.Label(), 5)`, 'message is 5; it must be a string'],
    [`announce(new Gtk.Label(), 'x', { priority: 'loud' })`, 'options.priority is "loud"'],
    [`textEdited(drawn({}), { start: 3, end: 1 })`, 'ends at 1, before its start at 3'],
    [`tableChanged(drawn({}), { type: 'rows-inserted' })`, 'change.at is missing'],
  ])
    expect(await run((source) => thrownBy(() => eval(source)), source), source).toMatch(message)
})

test('a refused description leaves the class free for a good one', async () => {
  await run(() => {
    class Retry extends Gtk.DrawingArea {}
    thrownBy(() => makeAccessible(Retry, { name: 'Half', value: { get: 'no' } }))
    makeAccessible(Retry, { name: 'Whole' })
    show(new Retry())
  })
  expect(await py`'Value' in find('Whole').get_interfaces()`).toBe(false)
})

test('a function that throws or returns nonsense gives a harmless default and one report', async () => {
  await run(() =>
    show(
      drawn({
        role: 'slider',
        name: 'Faulty',
        description() {
          throw new Error('boom')
        },
        value: { get: () => '40', set: async () => Promise.reject(new Error('later')) },
        actions: [{ name: 'go', run: () => null.x }],
        children: { count: 2, at: () => 7 },
      }),
    ),
  )
  for (let time = 0; time < 2; time++) {
    expect(
      await py`
        n = find('Faulty'); n.clear_cache(); n.queryValue().currentValue = 3
        [n.description, n.queryValue().currentValue, n.queryAction().doAction(0), n[0].getRoleName()]`,
    ).toEqual(['', 0, true, 'unknown'])
    await py`take_events()`
  }
  expect((await takeFaults()).sort()).toEqual([
    expect.stringMatching(/^Drawn: actions.go.run\(\) threw TypeError/),
    'Drawn: children.at() returned 7; it must return an object',
    'Drawn: description() threw Error: boom',
    'Drawn: value.get() returned "40"; it must return a number',
    'Drawn: value.set() threw Error: later',
  ])
})

test.each(['throws', 'rejects'])(
  'a handler that %s is survived, and the fault is printed escaped',
  async (how) => {
    await run((how) => {
      globalThis.previous = setErrorHandler(() => {
        if (how === 'rejects') return Promise.reject(new Error('worse'))
        throw new Error('worse')
      })
      const widget = drawn({
        name() {
          throw new Error('red \x1b[31m')
        },
      })
      globalThis.w = show(widget)
    }, how)
    await py`[node.name for node in walk(application())]`
    await run(() => void (discard(w), setErrorHandler(previous)))
    await expect.poll(() => current.app.stderr).toContain('the error handler threw')
    expect(current.app.takeComplaints()[0]).toBe('gtk-access: Drawn: name() threw Error: red \\u001b[31m')
  },
)
