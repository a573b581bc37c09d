// Changes at the focus that Orca would take for no change, or be given the wrong place for.
import { describe, expect, test } from 'vitest'
import { extentsOfNode } from '../../../lib/description/queries/component'
import { measuredFrom } from '../../../lib/description/tree/host'
import { advance, childrenOf, mount, relatedNames } from '../harness'

test('a part differs from its twin only on the screen, by a pixel, and while it has the focus', () => {
  const w = { at: 0 }
  const bounds = { x: 0, y: 0, width: 50, height: 20 }
  const children = ['Same', 'Same', 'Other'].map((name) => ({ role: 'button', name, bounds }))
  const { root, focus, changed } = mount({ role: 'toolbar', children, activeChild: () => w.at }, w)
  const widths = (coordinates) => childrenOf(root).map((part) => extentsOfNode(part, coordinates)[2])
  focus()
  changed({ at: 1 })
  expect([widths(measuredFrom.screen), widths(measuredFrom.window)]).toEqual([
    [50, 49, 50],
    [50, 50, 50],
  ])
  changed({ at: 2 })
  expect(widths(measuredFrom.screen)).toEqual([50, 50, 50])
})

test('a twin that lost the focus many moves ago no longer counts', () => {
  const w = { at: 0 }
  const children = ['Same', ...'abcdefghij', 'Same'].map((name) => ({ role: 'button', name }))
  const { root, focus, changed } = mount({ role: 'toolbar', children, activeChild: () => w.at }, w)
  focus()
  for (const at of children.keys()) changed({ at })
  expect(extentsOfNode(childrenOf(root).at(-1), measuredFrom.screen)).toEqual([0, 0, 400, 100])
})

describe.each([43, 48] as const)('Orca %i', (orca) => {
  const onlyFor43 = (words) => (orca === 43 ? [words] : [])
  function mountDial(level) {
    const w = { level, unit: 'metres' }
    const dial = mount(
      { role: 'slider', value: { get: () => w.level, text: () => `${w.level} ${w.unit}` } },
      w,
      { orca },
    )
    dial.focus()
    return (fields) => (dial.changed(fields), dial.takeAnnouncements())
  }

  test('hears a new text for the same number', () => {
    const announcedAfter = mountDial(1)
    expect([announcedAfter({ level: 2 }), announcedAfter({ unit: 'feet' })]).toEqual([
      [],
      onlyFor43('2 feet'),
    ])
  })

  test("hears a second slider come to the first one's number", () => {
    expect([mountDial(1)({ level: 5 }), mountDial(4)({ level: 5 })]).toEqual([[], onlyFor43('5 metres')])
  })
})

describe('rows with no keys', () => {
  function mountRows() {
    const w = { names: [...'abcd'] }
    const children = { count: 4, at: (index) => ({ role: 'option', name: w.names[index] }) }
    const list = mount({ role: 'listbox', children, activeChild: 0 }, w)
    list.focus()
    return (names) => list.eventsAfter({ names: [...names] }, 'active-descendant').map(([, , name]) => name)
  }

  test('take the focus anew when they are sorted, but not when one is edited', () => {
    const focusedAfter = mountRows()
    expect([focusedAfter('dcba'), focusedAfter('xcba')]).toEqual([['d'], []])
  })

  test('stop doing so in a stream of changes, until it pauses', () => {
    const focusedAfter = mountRows()
    expect(['bcda', 'cdab', 'dabc', 'abcd', 'bcda', 'cdab'].flatMap(focusedAfter)).toEqual([...'bcda'])
    advance(2000)
    expect(focusedAfter('dabc')).toEqual(['d'])
  })
})

test('a collection that offers only some children lists none of them as its items, so Orca gives no wrong place', () => {
  const at = () => ({ role: 'img', name: 'Photo' })
  const relationsWith = (count) => relatedNames(mount({ role: 'group', children: { count, at } }).root)
  expect([relationsWith(3), relationsWith(1e6)]).toEqual([{}, { nodeParentOf: [undefined] }])
})
