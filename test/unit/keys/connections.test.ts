// A part's `flowTo` and `flowsFrom`: the keys that follow them, and the words that are said of them.
import { describe, expect, test } from 'vitest'
import { descriptionOf, helpTextOf } from '../../../lib/description/queries/accessible'
import { mount, statesOf } from '../harness'
import { activeIn, focused, keyed, valueIn } from './support'

/** A diagram from each part's name and the names that it flows to. One that starts with - is disabled, and with ~ hidden. */
function diagram(lines: Record<string, string[]>, more = {}) {
  const state = { active: 0 }
  const children = () =>
    Object.entries(lines).map(([name, flowTo]) => ({
      role: 'image',
      id: name,
      name,
      states: { disabled: name[0] === '-', hidden: name[0] === '~' },
      relations: { flowTo },
    }))
  const description = { role: 'canvas', keyboard: true, children, ...activeIn(state), ...more }
  return Object.assign(
    keyed(description, () => Object.keys(lines)[state.active]),
    { state, description },
  )
}

const [on, back] = ['Alt+PageDown', 'Alt+PageUp']

describe('with no client', () => {
  test('the keys go forwards and back, and ring at an end', () => {
    const chain = diagram({ a: ['c'], b: [], c: ['b'] })
    chain.expectSteps([on, 'c'], [on, 'b'], [on, 'b'], [back, 'c'], [back, 'a'], [back, 'a'])
    expect([chain.bells, chain.passed]).toEqual([2, []])
  })

  test('Alt+End and Alt+Home go round the branches, either way', () => {
    const fan = diagram({ a: ['d', 'b', 'c'], b: ['e'], c: ['e'], d: [], e: [] })
    fan.expectSteps([on, 'd'], ['Alt+End', 'b'], ['Alt+End Alt+End', 'd'], ['Alt+Home', 'c'])
    fan.expectSteps(['End', 'e'], [back, 'b'], ['Alt+End', 'c'], [on, 'e'])
  })

  test('going back retraces the way that was taken', () => {
    const maze = diagram({ x: ['c', 'd'], a: ['b', 'c'], b: [], c: ['d'], d: [] })
    maze.expectSteps([`Right ${on} Alt+End ${on}`, 'd'], [back, 'c'], [back, 'a'], [on, 'c'])
    maze.expectSteps([`End ${back}`, 'x'])
  })

  test('a disabled, hidden or missing part is not followed, nor is a loop', () => {
    diagram({ a: ['a', '-b', '~c', 'gone', 'd'], '-b': [], '~c': [], d: [] }).expectSteps([on, 'd'])
  })

  test('a part with no connections leaves the keys to the app', () => {
    const lone = diagram({ a: [], b: [] })
    lone.press(`${on} ${back} Alt+End`)
    expect(lone.passed).toEqual([on, back, 'Alt+End'])
  })

  test('a single selection goes along', () => {
    const state = { selected: [0] }
    diagram({ a: ['c'], b: [], c: [] }, { role: 'listbox', selection: valueIn(state, 'selected') }).press(on)
    expect(state.selected).toEqual([2])
  })

  test('a line may be given from its far end, by a function or a description, and may cross groups', () => {
    const first = { role: 'image', name: 'first' }
    const second = { role: 'image', name: 'second', id: () => 'two', relations: () => ({ flowsFrom: first }) }
    const third = { role: 'image', name: 'third', relations: { flowsFrom: () => ['two'] } }
    const children = [[first, third], [second]].map((parts) => ({
      role: 'group',
      children: parts,
      ...activeIn({ active: 0 }),
    }))
    const groups = focused({ role: 'canvas', children, ...activeIn({ active: 0 }) })
    groups.expectSteps([on, 'second'], [on, 'third'], [back, 'second'], [back, 'first'])
  })

  test('the keys cross 10,000 parts, and go round a hub of them all', () => {
    const names = Array.from({ length: 10_000 }, (_, index) => `n${index}`)
    const lines = Object.fromEntries(
      names.map((name, index) => [name, index ? [] : names.slice(1).reverse()]),
    )
    diagram(lines).expectSteps([on, 'n9999'], ['Alt+Home', 'n1'], [back, 'n0'])
  })

  test('among a million lazy parts, near ones are read and far ones found by indexOf', () => {
    const state = { active: 0, reads: 0 }
    const next = { 0: '5', 5: '900000' }
    const at = (index) => (
      state.reads++,
      { role: 'image', id: `${index}`, relations: { flowTo: next[index] } }
    )
    const children = { count: 1e6, at, indexOf: Number }
    const keys = keyed({ role: 'canvas', children, ...activeIn(state) }, () => state.active)
    keys.expectSteps([on, 5], [back, 0], [`${on} ${on}`, 900_000], [back, 5])
    expect(state.reads).toBeLessThan(20_000)
  })
})

describe.each([43, 48, 51] as const)('beside Orca %i', (orca) => {
  const hint = 'Alt+Page Down follows a connection, and Alt+Page Up goes back'
  // Later versions keep a description for two seconds, so they are given help text.
  const remarkOn = (node) => (orca === 43 ? descriptionOf(node) : helpTextOf(node))

  function listen(lines, more?) {
    const widget = mount(diagram(lines, more).description, undefined, { orca })
    widget.focus()
    return { ...widget, remark: () => remarkOn(widget.root.tree.focused) }
  }

  test('a part’s connections are said with it, and the keys once on each visit', () => {
    const widget = listen({ a: ['b', 'c'], b: ['c'], c: [], d: [] })
    expect(widget.remark()).toBe(`Leads to b, c. ${hint}`)
    widget.press('Right')
    expect(widget.remark()).toBe('Leads to c. Comes from a')
    widget.press('Left')
    expect(widget.remark()).toBe('Leads to b, c')
    widget.press(on)
    expect(widget.remark()).toMatch(/^Branch 1 of 2\. Leads to c\. Comes from a\. Alt\+End/)
    widget.press('Alt+End')
    expect(widget.remark()).toBe('Branch 2 of 2. Comes from a, b')
    widget.setState({ focused: false })
    widget.focus()
    expect(widget.remark()).toContain(hint)
    widget.press('End')
    expect(widget.remark()).toBeUndefined()
  })

  test.each([
    ['its tree', { orca }, (widget) => (widget.adoptFocus(), widget.changed(), widget.focus())],
    // Orca registers for one event at a time, so a later version looks at first like the oldest.
    ['Orca', {}, (widget) => (widget.focus(), widget.startOrca(43), widget.startOrca(orca))],
  ])('a part that had the focus before %s started is given the same words', (_, options, start) => {
    const widget = mount(diagram({ a: ['b'], b: [] }).description, undefined, options)
    start(widget)
    widget.changed()
    expect(remarkOn(widget.root.tree.focused)).toBe(`Leads to b. ${hint}`)
    widget.press('Right')
    expect(remarkOn(widget.root.tree.focused)).toBe('Comes from a')
  })

  test('many are counted, hidden ones are not, and no keys are promised without them', () => {
    const others = Object.fromEntries([...'bcdefg', '~h'].map((name) => [name, []]))
    const widget = listen({ a: Object.keys(others), ...others }, { keyboard: undefined })
    expect(widget.remark()).toBe('Leads to b, c, d and 3 more')
  })

  test('a connected part whose name keeps changing is never stale, and is not read out each time', () => {
    const pump = { speed: 10 }
    const children = [
      { role: 'image', name: 'Tank', relations: { flowTo: 'pump' } },
      { role: 'image', id: 'pump', name: () => `Pump at ${pump.speed}` },
    ]
    const widget = listen({}, { children })
    pump.speed = 20
    expect([...widget.eventsAfter({}, 'property-change:description'), ...widget.takeAnnouncements()]).toEqual(
      [],
    )
    expect(widget.remark()).toBe('Leads to Pump at 20')
    if (orca === 43) expect(statesOf(widget.find('Tank'))).toContain('transient')
  })

  test('a connection that changes at its far end is said, and is never stale', () => {
    const lines = { a: ['b'], b: [], c: [] as string[] }
    const widget = listen(lines)
    widget.press('Right')
    lines.c = ['b']
    const described = widget.eventsAfter({}, 'property-change:description').map(([, , text]) => text)
    expect([...described, ...widget.takeAnnouncements()]).toEqual(['Comes from a, c'])
    lines.a = lines.c = []
    widget.changed()
    expect(widget.remark()).toBeUndefined()
    expect(remarkOn(widget.find('a'))).toBeUndefined()
  })
})

test('Orca 43 gets a remark before the selection’s event, which it takes for the move', () => {
  const selection = valueIn({ selected: [0] }, 'selected')
  const widget = mount(diagram({ a: ['b'], b: [] }, { role: 'listbox', selection }).description, undefined, {
    orca: 43,
  })
  widget.focus()
  widget.takeEvents()
  widget.press('Down')
  const types = widget.takeEvents('property-change:description', 'selection-changed').map(([type]) => type)
  expect(types.slice(0, 2)).toEqual(['property-change:description', 'selection-changed'])
})
