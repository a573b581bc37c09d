import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py, takeFaults } = useApp('gtk3')

test("a widget's accessible is the author's class, with hooks, interfaces, children and super", async () => {
  await run(() => {
    globalThis.log = []
    class Petal extends implementing(Atk.Object) {
      constructor(parent, index) {
        super({ accessibleName: `Petal ${index}`, accessibleRole: Atk.Role.IMAGE })
        Object.assign(this, { owner: parent, index })
      }
      object_getParent() {
        return this.owner
      }
      object_getIndexInParent() {
        return this.index
      }
    }
    class FlowerAccessible extends implementing(Gtk.WidgetAccessible, 'Action', 'Component') {
      petals = 3
      object_initialize(widget) {
        super.object_initialize(widget)
        log.push(`initialize ${widget.constructor.name}`)
        this.setRole(Atk.Role.CANVAS)
      }
      widgetAccessible_notifyGtk(property) {
        if (property === 'tooltip-text') log.push(property)
        super.widgetAccessible_notifyGtk(property)
      }
      accessible_widgetUnset() {
        log.push('unset')
        super.accessible_widgetUnset()
      }
      object_getName() {
        return `Flower (${super.object_getDescription()})`
      }
      object_getNChildren() {
        return this.petals
      }
      object_refChild(index) {
        log.push(`child ${index}`)
        return new Petal(this, index)
      }
      object_refStateSet() {
        return [...super.object_refStateSet(), Atk.StateType.MANAGES_DESCENDANTS]
      }
      object_getAttributes() {
        return { ...super.object_getAttributes(), colour: 'red' }
      }
      component_getExtents(coords) {
        const [x, y, width, height] = super.component_getExtents(coords)
        return [x + 1, y, width - 2, height]
      }
      action_getNActions() {
        return 1
      }
      action_getName() {
        return 'pick'
      }
    }
    class Flower extends Gtk.DrawingArea {}
    setAccessibleClass(Flower, FlowerAccessible)
    globalThis.w = new Flower({ heightRequest: 50 })
    log.push(w.getAccessible() instanceof FlowerAccessible)
    w.setTooltipText('rose')
    show(w)
  })
  expect(
    await py`n = find('Flower (rose)')
[n.getRoleName(), n.get_attributes(), 'showing' in states(n), n.queryComponent().getExtents(1).x, n.queryAction().getName(0), n.queryAction().getName(1)]`,
  ).toEqual(['canvas', { toolkit: 'gtk', colour: 'red' }, true, 1, 'pick', ''])
  expect(
    await py`c = n[2]; call(n, 'Accessible', 'GetChildAtIndex', 'i', 3); [c.name, c.parent == n, c.getIndexInParent()]`,
  ).toEqual(['Petal 2', true, 2])
  expect(await run(() => (w.destroy(), log))).toEqual([
    'initialize Flower',
    true,
    'tooltip-text',
    'child 2',
    'unset',
  ])
})

test('two classes with one parent each keep their own slot, and the parent is untouched', async () => {
  const answers = await run(() => {
    class Parent extends implementing(Atk.Object, 'Value') {
      value_getIncrement() {
        return 1
      }
    }
    class Left extends Parent {
      value_getIncrement() {
        return super.value_getIncrement() + 10
      }
      object_getName() {
        return 'left'
      }
    }
    class Right extends Parent {
      value_getIncrement() {
        return 20
      }
    }
    class Heir extends implementing(Left, 'Image') {}
    const objects = [new Left(), new Right(), new Parent(), new Heir()]
    return [
      objects.map((object) => [
        callSlot(object, 'value_getIncrement'),
        callSlot(object, 'object_getName'),
        interfacesOf(object),
      ]),
      callSlot(new Atk.Object(), 'object_getName'),
    ]
  })
  expect(answers).toEqual([
    [
      [11, 'left', ['Value']],
      [20, null, ['Value']],
      [1, null, ['Value']],
      [11, 'left', ['Image', 'Value']],
    ],
    null,
  ])
})

test.each([
  ['object_getNmae() {}', 'Wrong.object_getNmae is not a slot; did you mean "object_getName"?'],
  ['objet_refChild() {}', 'did you mean "object_refChild"?'],
  ['ref_child() {}', 'did you mean "object_refChild"?'],
  ['virtual_getNChildren() {}', 'did you mean "object_getNChildren"?'],
  ['virtual_finalize() {}', 'use onFinalize()'],
  ['value_getRange() {}', "is a slot of AtkValue; add 'Value' to implementing()"],
  ['accessible_widgetSet() {}', 'derive the class from Gtk.Accessible'],
  ['get object_getName() { return "x" }', 'is an accessor; it must be a method'],
  ['getLabel() {} my_helper() {}', 'nothing was thrown'],
])('a class with %s: %s', async (body, message) => {
  expect(
    await run(
      (body) => thrownBy(() => eval(`new (class Wrong extends implementing(Atk.Object) { ${body} })()`)),
      body,
    ),
  ).toContain(message)
})

test.each([
  [`implementing(Atk.Object, 'Valeu')`, 'did you mean "Value"?'],
  [`implementing(Gtk.Label)`, 'it must be Atk.Object, Atk.Hyperlink or a class derived from one'],
  [`implementing(undefined)`, 'the base is undefined'],
  [`implementing(Atk.Hyperlink, 'Text')`, 'a hyperlink can have Action, but not Text'],
  [`callSlot(new Atk.Object(), 'text_getText', 0, 1)`, 'text_getText needs an AtkText'],
  [`callSlot(new Atk.Object(), 'object_getNam')`, 'did you mean "object_getName"?'],
  [`callSlot(null, 'object_getName')`, 'was given null'],
  [
    `callSlot(new Atk.Object(), 'object_setParent', new Gtk.Label())`,
    'where an instance of AtkObject is needed',
  ],
  [`implementing(Atk.Object).prototype.object_getName.call(null)`, 'must be called as a method'],
  [`new (implementing(Atk.Object))().onFinalize('x')`, 'cleanup is "x"'],
  [`statesOf({})`, 'it must be an Atk.Object'],
])('%s is a clear error', async (source, message) => {
  expect(await run((source) => thrownBy(() => eval(source)), source)).toContain(message)
})

test('slots that throw or return nonsense give harmless defaults, and one report each', async () => {
  await run(() => {
    class Broken extends implementing(Gtk.WidgetAccessible, 'Value', 'Text') {
      object_getDescription() {
        return 5
      }
      object_getAttributes() {
        return { a: 1 }
      }
      value_getRange() {
        throw new Error('boom')
      }
      value_getCurrentValue() {
        return 'x'
      }
      async text_getText() {
        throw new Error('later')
      }
    }
    class Widget extends Gtk.DrawingArea {}
    setAccessibleClass(Widget, Broken)
    show(new Widget()).getAccessible().setName('Broken')
  })
  for (let time = 0; time < 2; time++) {
    expect(
      await py`n = find('Broken'); n.clear_cache(); v = n.queryValue(); v.currentValue = 3
[n.description, n.get_attributes(), v.maximumValue, v.currentValue, n.queryText().getText(0, 1), call(n, 'Text', 'GetStringAtOffset', 'iu', 0, 9)]`,
    ).toEqual(['', {}, 0, 0, '', ['', -1, -1]])
  }
  expect((await takeFaults()).sort()).toEqual([
    'Broken.object_getAttributes() gave { a: 1 } where an object whose values are strings is needed',
    'Broken.object_getDescription() gave 5 where a string or null is needed',
    'Broken.text_getText() gave a promise where a string or null is needed',
    'Broken.value_getCurrentValue() gave "x" where a number is needed',
    'Broken.value_getRange() threw Error: boom',
  ])
})

test('a constructor that throws when GTK calls it is reported, and the widget keeps a plain accessible', async () => {
  await run(() => {
    class Fussy extends implementing(Gtk.WidgetAccessible) {
      constructor(options) {
        super({ accessibleName: options.name })
      }
    }
    class Widget extends Gtk.DrawingArea {}
    setAccessibleClass(Widget, Fussy)
    show(new Widget()).getAccessible().setName('Plain')
  })
  expect(await py`'showing' in states(find('Plain'))`).toBe(true)
  expect(await takeFaults()).toEqual([expect.stringMatching(/^The constructor of Fussy threw TypeError/)])
})

test('the readers and callSlot work on accessibles written in C', async () => {
  const answers = await run(() => {
    const [label, entry] = [new Gtk.Label({ label: 'Name' }), new Gtk.Entry({ text: 'héllo' })]
    label.setMnemonicWidget(entry)
    const accessible = show(entry, label).getAccessible()
    return [
      attributesOf(accessible).toolkit,
      statesOf(accessible).includes(Atk.StateType.EDITABLE),
      relationsOf(accessible).get(Atk.RelationType.LABELLED_BY)[0] === label.getAccessible(),
      [...childrenOf(accessible.getParent())].length,
      callSlot(accessible, 'editableText_insertText', '😀', 1),
      callSlot(accessible, 'text_getText', 0, 3),
      callSlot(accessible, 'text_getText', -4, 3),
    ]
  })
  expect(answers).toEqual(['gtk', true, true, 2, 2, 'h😀é', null])
})

test('a class with fields can have many instances', async () => {
  const total = await run(() => {
    class Counted extends implementing(Atk.Object) {
      count = 2
    }
    return Array.from({ length: 500 }, () => new Counted()).reduce((sum, { count }) => sum + count, 0)
  })
  expect(total).toBe(1000)
})

test('a slot that is given as a field is a fault', async () => {
  await run(() => {
    class Fielded extends implementing(Atk.Object) {
      object_getName = () => 'Never asked'
    }
    globalThis.fielded = new Fielded()
    return idle()
  })
  expect(await takeFaults()).toEqual([expect.stringMatching(/^Fielded.object_getName is a field/)])
})

test('a string that a slot lends stays valid while C asks for others', async () => {
  const texts = await run(() => {
    const { cFunction } = internal('gobject/functions')
    const { read } = internal('gobject/memory')
    let count = 0
    class Counter extends implementing(Atk.Object) {
      object_getName() {
        return `name ${count++}`
      }
    }
    const counter = new Counter()
    const lend = cFunction('Atk', 'atk_object_get_name', 'pointer (AtkObject)')
    const addresses = Array.from({ length: 100 }, () => lend(counter))
    return addresses.map((address) => read(new BigUint64Array([BigInt(address)]), 'string'))
  })
  expect(texts).toEqual(Array.from({ length: 100 }, (_, index) => `name ${index}`))
})
