// The list of slots comes from the installed typelib, so a slot that a newer ATK adds fails here.
import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run } = useApp('gtk3')

test('every slot of every ATK interface, of AtkObject and of AtkHyperlink has a method', async () => {
  const { missing, total } = await run(() => {
    const { layoutOf } = internal('gobject/memory')
    const interfaces = Object.keys(Atk).filter(
      (name) => name.endsWith('Iface') === false && Object.keys(layoutOf('Atk', `${name}Iface`)).length > 0,
    )
    const camel = (field) => field.replace(/_(.)/g, (_, letter) => letter.toUpperCase())
    const expected = [
      ...interfaces.map((name) => [name, `${name}Iface`]),
      ['Object', 'ObjectClass'],
      ['Hyperlink', 'HyperlinkClass'],
    ]
    const slots = expected.flatMap(([name, struct]) =>
      Object.keys(layoutOf('Atk', struct))
        .filter((field) => !/^(parent|pad\d)/.test(field))
        .map((field) => `${name[0].toLowerCase()}${name.slice(1)}_${camel(field)}`),
    )
    const prototypes = [
      implementing(Atk.Object, ...interfaces).prototype,
      implementing(Atk.Hyperlink).prototype,
    ]
    return {
      total: slots.length,
      missing: slots.filter((slot) => !prototypes.some((prototype) => slot in prototype)),
    }
  })
  expect(missing).toEqual([])
  expect(total).toBeGreaterThan(170)
})

test('every slot carries its arguments from C, and its result back', async () => {
  const { failures, untested } = await run(() => {
    const { isDeepStrictEqual } = require('node:util')
    const { familyOf, interfaces } = internal('atk/slots/families')
    const { typeOf } = internal('gobject/types')
    const [other, link] = [new Atk.Object(), new (implementing(Atk.Hyperlink))()]
    const rect = { x: 1, y: 2, width: 3, height: 4 }
    const [range, attributes] = [
      { min: 1, max: 2.5, description: 'é' },
      { a: 'b', é: '😀' },
    ]
    const selections = [
      { startObject: other, startOffset: 1, endObject: other, endOffset: 2, startIsActive: true },
    ]
    const handler = () => undefined

    // Slots whose C form differs from their TypeScript form: [arguments, result].
    const special = {
      object_getNChildren: [[], 3],
      object_refStateSet: [[], [3, 42]],
      object_refRelationSet: [[], [{ type: 4, targets: [other] }]],
      object_getAttributes: [[], attributes],
      object_propertyChange: [[{ name: 'accessible-parent', value: other }]],
      object_connectPropertyChangeHandler: [[handler], 7],
      component_addFocusHandler: [[handler], 7],
      component_boundsChanged: [[rect]],
      value_getRange: [[], range],
      value_getSubRanges: [[], [range, range]],
      value_setCurrentValue: [[1.5], true],
      ...Object.fromEntries(
        ['CurrentValue', 'MinimumValue', 'MaximumValue', 'MinimumIncrement'].map((name) => [
          `value_get${name}`,
          [[], 1.5],
        ]),
      ),
      text_getRunAttributes: [[1], [attributes, 1, 2]],
      text_getDefaultAttributes: [[], attributes],
      text_getRangeExtents: [
        [1, 2, 1],
        [1, 2, 3, 4],
      ],
      text_getBoundedRanges: [[rect, 1, 2, 3], [{ bounds: rect, start: 1, end: 2, content: '😀' }]],
      editableText_insertText: [['你好', 1], 3],
      editableText_setRunAttributes: [[attributes, 1, 2], true],
      table_getSelectedRows: [[], Array.from({ length: 3000 }, (_, index) => 4 * index + 1)],
      table_getSelectedColumns: [[], []],
      tableCell_getRowHeaderCells: [[], [other]],
      tableCell_getColumnHeaderCells: [[], [other, other]],
      document_getDocumentAttributes: [[], attributes],
      document_getTextSelections: [[], selections],
      document_setTextSelections: [[selections], true],
    }
    const samples = {
      bool: true,
      double: 1.5,
      string: 'é😀',
      AtkHyperlink: link,
      AtkObject: other,
      GObject: other,
    }
    const sampleOf = (kind) => samples[/(\w+)(=.*)?$/.exec(kind.replace(/=.*/, ''))[1]] ?? 2
    const plainCase = ({ signature }) => {
      const [result, , ...parameters] = signature.split(/\s*[(,)]\s*/).filter(Boolean)
      const outputs = [
        ...(result === 'void' ? [] : [result]),
        ...parameters.filter((kind) => kind.startsWith('out ')),
      ].map(sampleOf)
      return [
        parameters.filter((kind) => !kind.startsWith('out ')).map(sampleOf),
        outputs.length > 1 ? outputs : outputs[0],
      ]
    }

    const [failures, untested] = [[], []]
    for (const [name, family] of familyOf) {
      const slot = family.slots.get(name)
      if (family.namespace === 'Gtk' || (slot.toC && !special[name])) {
        untested.push(name)
        continue
      }
      const [args, result] = special[name] ?? plainCase(slot)
      const Base =
        family.name === 'Hyperlink'
          ? implementing(Atk.Hyperlink)
          : implementing(Atk.Object, ...interfaces.keys())
      class Probe extends Base {}
      let received
      Probe.prototype[name] = (...given) => ((received = given), result)
      const probe = new Probe()
      if (!family.placeOf(typeOf(probe), name)) continue
      const returned = callSlot(probe, name, ...args)
      const plain = (values) => values?.map((value) => (typeof value === 'function' ? 'a function' : value))
      if (!isDeepStrictEqual([plain(received), returned], [plain(args), result])) failures.push(name)
    }
    return { failures, untested }
  })
  expect(failures).toEqual([])
  // subclass.test.ts and gtk3/content.test.ts have these.
  expect(untested).toEqual([
    'accessible_widgetSet',
    'accessible_widgetUnset',
    'accessible_connectWidgetDestroyed',
    'widgetAccessible_notifyGtk',
    'streamableContent_getStream',
  ])
})

test("the handlers that ATK's older slots are given can be called", async () => {
  const heard = await run(() => {
    const heard = []
    class Old extends implementing(Atk.Object, 'Component') {
      component_addFocusHandler(handler) {
        return (handler(this, true), 1)
      }
      object_connectPropertyChangeHandler(handler) {
        return (handler(this, { name: 'accessible-name', value: 'N' }), 2)
      }
    }
    const old = new Old()
    for (const slot of ['component_addFocusHandler', 'object_connectPropertyChangeHandler']) {
      callSlot(old, slot, (accessible, change) => heard.push([accessible === old, change]))
    }
    return heard
  })
  expect(heard).toEqual([
    [true, true],
    [true, { name: 'accessible-name', value: 'N' }],
  ])
})
