import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, takeFaults } = useApp('atk')

test("every signal that ATK has reaches onSignal, a subclass's on, and a global listener", async () => {
  const { failures, count, unknown } = await run(() => {
    const { isDeepStrictEqual } = require('node:util')
    const { signalTable } = internal('atk/signal-table')
    const { signalId } = internal('atk/signals')
    const { interfaces, classFamilies } = internal('atk/slots/families')
    const [object, link] = [
      new (implementing(Atk.Object, ...interfaces.keys()))(),
      new (implementing(Atk.Hyperlink))(),
    ]
    const samples = { bool: true, int: 1, uint: 2, double: 1.5, string: 'é😀', AtkObject: new Atk.Object() }
    const structs = {
      'property-change': { name: 'accessible-name', value: 'N' },
      'bounds-changed': { x: 1, y: 2, width: 3, height: 4 },
    }
    const present = Object.keys(signalTable).filter(signalId)
    const failures = present.filter((name) => {
      const source = name === 'link-activated' ? link : object
      const args = signalTable[name].parameters.map(({ type }) => samples[type] ?? structs[name])
      const heard = []
      const note = (...given) => heard.push(given)
      const subscriptions = [
        addGlobalEventListener(name, (event) => event.source === source && note(...event.args)),
        onSignal(source, name, note),
      ]
      source.on(name, note)
      emitSignal(source, name, ...args)
      for (const subscription of subscriptions) subscription.dispose()
      source.off(name, note)
      source.emit(name, ...args)
      return !isDeepStrictEqual(heard, [args, args, args])
    })
    const { cFunction } = internal('gobject/functions')
    const countSignals = cFunction('GObject', 'g_signal_list_ids', 'pointer (size, out uint)')
    const families = [...interfaces.values(), ...classFamilies.filter(({ namespace }) => namespace === 'Atk')]
    return {
      failures,
      count: present.length,
      unknown: families.reduce((sum, { type }) => sum + countSignals(type)[1], 0) - present.length,
    }
  })
  expect({ failures, unknown }).toEqual({ failures: [], unknown: 0 })
  expect(count).toBeGreaterThanOrEqual(38)
})

test('a detail narrows a handler, and property changes carry their values', async () => {
  const heard = await run(() => {
    const heard = []
    const [object, parent] = [
      new Atk.Object({ accessibleName: 'Old', accessibleRole: Atk.Role.LABEL }),
      new Atk.Object(),
    ]
    onSignal(object, 'children-changed::add', (index) => heard.push(`add ${index}`))
    onSignal(object, 'state-change::busy', (state, isSet) => heard.push(`${state} ${isSet}`))
    const global = addGlobalEventListener('children-changed::remove', ({ detail, args }) =>
      heard.push(`${detail} ${args[0]}`),
    )
    onPropertyChange(object, 'accessible-name', (name) => heard.push(name))
    onPropertyChange(object, 'accessible-role', (role) => heard.push(role === Atk.Role.LINK))
    onPropertyChange(object, 'accessible-parent', (value) => heard.push(value === parent))
    emitSignal(object, 'children-changed::add', 1, parent)
    emitSignal(object, 'children-changed::remove', 2, null)
    emitSignal(object, 'state-change', 'busy', true)
    object.notifyStateChange(Atk.StateType.ARMED, true)
    object.setName('New')
    object.setRole(Atk.Role.LINK)
    object.setParent(parent)
    global.dispose()
    return heard
  })
  expect(heard).toEqual(['add 1', 'remove 2', 'busy true', 'New', true, true])
})

test('a handler that throws is reported, and the others still run', async () => {
  const count = await run(() => {
    let count = 0
    const object = new Atk.Object()
    onSignal(object, 'visible-data-changed', () => null.x)
    onSignal(object, 'visible-data-changed', () => count++)
    emitSignal(object, 'visible-data-changed')
    return count
  })
  expect(count).toBe(1)
  expect(await takeFaults()).toEqual([
    expect.stringMatching(/^A handler of visible-data-changed threw TypeError/),
  ])
})

test.each([
  [`onSignal(o, 'child-changed', () => {})`, 'did you mean "children-changed"?'],
  [`onSignal(o, 'text-insert', () => {})`, '"text-insert" needs an AtkText'],
  [`onSignal(o, 'focus-event::x', () => {})`, 'takes no detail'],
  [`onSignal(o, 'focus-event', 3)`, 'handler is 3'],
  [`onPropertyChange(o, 'name', () => {})`, "one of AtkObject's properties"],
  [`emitSignal(o, 'active-descendant-changed', 1234)`, 'is 1234; it must be an Atk.Object'],
  [`emitSignal(o, 'children-changed::add', 0, null)`, 'there is no child at 0'],
  [
    `emitSignal(o, 'property-change', { name: 'accessible-table-summary', value: null })`,
    'needs an AtkTable',
  ],
  [
    `emitSignal(o, 'property-change', { name: 'accessible-name', value: 5 })`,
    'where a string or null is needed',
  ],
  [`emitSignal(o, 'property-change', null)`, "one of AtkObject's properties"],
  [`addGlobalEventListener('focus-event')`, 'listener is undefined'],
  [`addKeyEventListener(() => {})`, 'nothing supplies keys yet'],
])('%s is a clear error', async (source, message) => {
  expect(
    await run((source) => ((globalThis.o = new Atk.Object()), thrownBy(() => eval(source))), source),
  ).toContain(message)
})
