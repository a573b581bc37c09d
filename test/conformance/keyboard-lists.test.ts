import { expect, onTestFinished, test } from 'vitest'
import { useKeys, useLayout } from './keyboard-support'

const { current, run, py, expectSteps, readAfter, takePassed, takeFaults } = useKeys()

/** It reads as the active index, and then the selected ones. */
const showList = (names, { multiple = false, active = 0, ...more }: any = {}) =>
  run(
    (names, multiple, active, more) => {
      globalThis.s = { active, selected: [], opened: [], revealed: [] }
      const children = partsOf('option', names, (name, index) => ({
        bounds: { x: 0, y: 20 * index, width: 400, height: 20 },
        actions: action(() => s.opened.push(name)),
        scrollTo: (place) => s.revealed.push([name, place]),
      }))
      const selection = valueIn(s, 'selected', { multiple })
      watch(keyed({ role: 'listbox', children, selection, ...activeIn(s), ...more }), () => [
        s.active,
        ...s.selected,
      ])
    },
    names,
    multiple,
    active,
    more,
  )

test('a single selection follows the arrows, past disabled and hidden options, and does not wrap', async () => {
  await showList(['-a', 'b', '-c', '~d', 'e', 'f', '-g'], { active: -1 })
  await py`find('Keyed')`
  await expectSteps(
    ['Down', [1, 1]],
    ['Down', [4, 4]],
    ['End', [5, 5]],
    ['Down', [5, 5]],
    ['Up', [4, 4]],
    ['Home', [1, 1]],
    ['Up', [1, 1]],
    ['ctrl+Down', [4, 1]],
    ['space Return', [4, 4]],
  )
  expect(await run(() => [s.opened, s.revealed.slice(0, 2), s.revealed.length])).toEqual([
    ['e'],
    [
      ['b', 'anywhere'],
      ['e', 'anywhere'],
    ],
    6,
  ])
  expect(await takePassed()).toEqual([])
  expect(await py`[e[4] for e in take_events('object:active-descendant-changed')]`).toEqual([...'befebe'])
})

test('a page is one row fewer than fit', async () => {
  await showList([...'abcdefghij'])
  await expectSteps(['Next', [4, 4]], ['Next Next', [9, 9]], ['Prior', [5, 5]])
})

test('in a scrolled window, a page is what the window shows', async () => {
  await run(() => {
    const s = { active: 0 }
    const at = (index) => ({ role: 'option', bounds: { x: 0, y: 20 * index, width: 9, height: 20 } })
    const list = keyed({ role: 'listbox', children: { count: 100, at }, ...activeIn(s) })
    list.setSizeRequest(100, 2000)
    watch(new Gtk.ScrolledWindow({ heightRequest: 200, child: list }), () => s.active)
    list.grabFocus()
  })
  await expectSteps(['Next', 9])
})

test('a horizontal list takes Left and Right, mirrored from right to left', async () => {
  await showList([...'abc'], { states: { orientation: 'horizontal' } })
  await expectSteps(['Right', [1, 1]], ['Down', [1, 1]])
  await run(() => w.setDirection(Gtk.TextDirection.RTL))
  await expectSteps(['Left', [2, 2]], ['Right', [1, 1]])
})

test('several are selected with Space, Shift and Primary+A', async () => {
  await showList(['a', 'b', '-c', 'd', 'e', 'f'], { multiple: true })
  await expectSteps(
    ['Down', [1]],
    ['space', [1, 1]],
    ['shift+Down', [3, 1, 3]],
    ['space', [3, 1]],
    ['shift+Up', [1]],
    ['space Down Down shift+space', [4, 1, 3, 4]],
    ['ctrl+shift+End', [5, 1, 3, 4, 5]],
    ['ctrl+a', [5, 0, 1, 3, 4, 5]],
  )
  await run(() => void Object.assign(s, { active: 3, selected: [] }))
  await expectSteps(['ctrl+shift+Home', [0, 0, 1, 3]])
})

test('a refused move selects nothing', async () => {
  await run(() => {
    const s = { selected: [] }
    const children = partsOf('option', [...'ab'])
    const refusing = { activeChild: 0, setActiveChild: () => false, selection: valueIn(s, 'selected') }
    watch(keyed({ role: 'listbox', children, ...refusing }), () => s.selected)
  })
  await expectSteps(['Down', []])
})

test('type-ahead ignores case and accents, takes spaces, and goes round', async () => {
  await showList(['Bern', 'Évora', '-Essen', 'eindhoven', 'New Delhi', 'New York', 'Łódź', 'Ærø'])
  // Escape ends a word, as a pause does.
  await expectSteps(
    ['e', [1, 1]],
    ['e', [3, 3]],
    ['e', [1, 1]],
    ['Escape E I', [3, 3]],
    ['Escape n e w space y', [5, 5]],
    ['Escape l o d', [6, 6]],
    ['Escape q', [6, 6]],
    ['Escape b', [0, 0]],
  )
})

test('type-ahead takes the keys of other scripts', async () => {
  await showList(['Bern', 'иней', 'йод', 'กา', 'นา', 'กิน', 'นิด'])
  onTestFinished(() => useLayout(current.desktop, 'us'))
  await useLayout(current.desktop, 'us,ru,th')
  await expectSteps(['Cyrillic_shorti', [2, 2]], ['Escape Thai_nonu Thai_sarai', [6, 6]])
})

test('a space that continues no name selects', async () => {
  await showList(['apple', 'pear'], { multiple: true })
  await expectSteps(['p space', [1, 1]])
})

const showLong = (multiple) =>
  run((multiple) => {
    globalThis.s = { active: 0, selected: [], calls: 0, isDisabled: () => false }
    const nameOf = (index) => `${'abcdefghij'[Math.floor(index / 1e5)]}${index}`
    const at = (index) => (
      s.calls++,
      { role: 'option', name: nameOf(index), states: { disabled: s.isDisabled(index) } }
    )
    const selection = valueIn(s, 'selected', { multiple })
    watch(keyed({ role: 'listbox', children: { count: 1e6, at }, selection, ...activeIn(s) }), () => [
      s.active,
      s.selected.length,
    ])
  }, multiple)

test('no move looks at more than a few thousand of a million rows', async () => {
  await showLong(true)
  await expectSteps(
    ['End', [999_999, 0]],
    ['Prior', [999_989, 0]],
    ['h', [700_000, 0]],
    ['Escape z', [700_000, 0]],
  )
  expect(await run(() => s.calls)).toBeLessThan(5000)
  await run(() => void (s.isDisabled = (index) => index % 1000 === 1))
  await expectSteps(['shift+End', [999_999, 299_700]])
})

test('a key gives up in a long run of disabled rows, and goes on from there when pressed again', async () => {
  await showLong(false)
  await run(() => void (s.isDisabled = (index) => index > 0 && index < 3000))
  await expectSteps(['Down', [0, 0]], ['Down', [3000, 1]])
})

test('the arrows pass through groups of options', async () => {
  await run(() => {
    const s = { active: 0 }
    const groups = [
      { active: 0, selected: [] },
      { active: 0, selected: [] },
    ]
    const children = groups.map((group) => ({
      role: 'group',
      children: partsOf('option', [...'ab']),
      selection: valueIn(group, 'selected'),
      ...activeIn(group),
    }))
    watch(keyed({ role: 'listbox', children, ...activeIn(s) }), () => [
      s.active,
      ...groups.map((group) => group.selected),
    ])
  })
  await expectSteps(
    ['Down', [0, [1], []]],
    ['Down', [1, [], [0]]],
    ['End', [1, [], [1]]],
    ['Up Up', [0, [1], []]],
  )
})

const showChoice = (role, partRole, state, command, states = {}) =>
  run(
    (role, partRole, state, command, states) => {
      const s = { active: 0, chosen: 0 }
      const children = partsOf(partRole, ['a', '-b', 'c', 'd'], (_, index) => ({
        states: { [state]: () => (command === 'setActiveChild' ? s.active : s.chosen) === index },
        actions: command === 'action' ? action(() => (s.chosen = index)) : undefined,
      }))
      const selection =
        command === 'selection' ? { get: () => [s.chosen], set: ([index]) => (s.chosen = index) } : undefined
      watch(keyed({ role, states, children, selection, ...activeIn(s) }), () =>
        command === 'setActiveChild' ? s.active : s.chosen,
      )
    },
    role,
    partRole,
    state,
    command,
    states,
  )

test.each(['action', 'selection', 'setActiveChild'])(
  'all four arrows check radio buttons, and wrap, by %s',
  async (command) => {
    await showChoice('radiogroup', 'radio', 'checked', command)
    await expectSteps(['Down', 2], ['Right', 3], ['Down', 0], ['Up', 3], ['Left', 2], ['space', 2])
  },
)

test('a radio button that nothing can check is a fault', async () => {
  await showChoice('radiogroup', 'radio', 'checked', 'nothing')
  await readAfter('Down')
  expect(await takeFaults()).toEqual([
    expect.stringContaining(
      "children[2]: the description needs an action in actions, or its group's selection.set",
    ),
  ])
})

test.each(['action', 'selection', 'setActiveChild'])(
  'tabs are shown as the focus moves, by %s',
  async (command) => {
    await showChoice('tablist', 'tab', 'selected', command)
    await expectSteps(['Right', 2], ['End', 3], ['Right', 0], ['Left', 3], ['Home', 0], ['Down', 0])
  },
)

test('vertical tabs take Up and Down', async () => {
  await showChoice('tablist', 'tab', 'selected', 'action', { orientation: 'vertical' })
  await expectSteps(['Down', 2], ['Right', 2], ['Up', 0])
})

test.each(['toolbar', 'group'])(
  'in a %s the focused part has the keys first, and can always be left',
  async (role) => {
    await run((role) => {
      const s = { active: 0, dial: 5, fader: 5, muted: false }
      const children = [
        { role: 'slider', value: valueIn(s, 'dial') },
        { role: 'separator' },
        { role: 'button', states: { pressed: () => s.muted }, actions: action(() => (s.muted = !s.muted)) },
        { role: 'slider', states: { orientation: 'horizontal' }, value: valueIn(s, 'fader') },
      ]
      watch(keyed({ role, children: () => children, ...activeIn(s) }), () => Object.values(s))
    }, role)
    await expectSteps(
      ['Up', [0, 6, 5, false]],
      ['End', [0, 100, 5, false]],
      ['Right space', [2, 100, 5, true]],
      ['End Right', [3, 100, 6, true]],
      ['Up', [2, 100, 6, true]],
      ['Right Down', [0, 100, 6, true]],
    )
  },
)

test('in a toolbar the arrows pass over radio buttons, and Space checks', async () => {
  await run(() => {
    const s = { active: 0, inner: 0, chosen: 0 }
    const radios = partsOf('radio', [...'ab'], (_, index) => ({
      states: { checked: () => s.chosen === index },
      actions: action(() => (s.chosen = index)),
    }))
    const children = [
      { role: 'radiogroup', children: radios, ...activeIn(s, 'inner') },
      { role: 'button', actions: action(() => 0) },
    ]
    watch(keyed({ role: 'toolbar', children, ...activeIn(s) }), () => Object.values(s))
  })
  await expectSteps(['Right', [0, 1, 0]], ['space', [0, 1, 1]], ['Right', [1, 1, 1]])
})

test('a menu bar opens, walks and closes its menus', async () => {
  await run(() => {
    const describe = (entries, list) => ({
      ...activeIn(list),
      children: Object.entries(entries).map(([name, below]) => {
        const states = { disabled: name[0] === '-' }
        if (!below) return { role: 'menuitem', name, states, actions: action(() => (globalThis.ran = name)) }
        const [item, menu] = [{ active: -1, isOpen: false }, { active: -1 }]
        return {
          role: 'menuitem',
          name,
          states: { expanded: () => item.isOpen },
          actions: action(() => (item.isOpen = !item.isOpen)),
          children: [{ role: 'menu', ...describe(below, menu) }],
          ...activeIn(item),
        }
      }),
    })
    const bar = describe(
      { File: { New: 0, '-Open': 0, Recent: { One: 0, Two: 0 }, Quit: 0 }, Edit: { Cut: 0, Paste: 0 } },
      { active: 0 },
    )
    const trail = (part) =>
      part
        ? [
            part.name && part.name + (part.states.expanded?.() ? '+' : ''),
            ...trail(part.children?.[part.activeChild()]),
          ]
        : []
    watch(keyed({ role: 'menubar', ...bar }), () => trail(bar).filter(Boolean).join(' '))
  })
  await expectSteps(
    ['Left', 'Edit'],
    ['Right Down', 'File+ New'],
    ['Down', 'File+ Recent'],
    ['Right', 'File+ Recent+ One'],
    ['Up', 'File+ Recent+ Two'],
    ['Left', 'File+ Recent'],
    ['q', 'File+ Quit'],
    ['Down', 'File+ New'],
    ['Right', 'Edit+ Cut'],
    ['Escape', 'Edit'],
    ['Up Return', 'Edit+ Paste'],
    ['Left', 'File+ New'],
  )
  expect(await run(() => ran)).toBe('Paste')
})
