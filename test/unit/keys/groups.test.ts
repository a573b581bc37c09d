// The keys of radio groups, tabs, toolbars and menus.
import { expect, test } from 'vitest'
import { explain } from '../../../lib/common/rules'
import { checkKeyboard } from '../../../lib/description/keyboard/needs'
import { checkDescription } from '../../../lib/description/schema/checks'
import { takeFaults } from '../harness'
import { action, activeIn, keyed, partsOf, valueIn } from './support'

function showChoice(role, partRole, state, command, states = {}) {
  const s = { active: 0, chosen: 0 }
  const children = partsOf(partRole, ['a', '-b', 'c', 'd'], (_, index) => ({
    states: { [state]: () => (command === 'setActiveChild' ? s.active : s.chosen) === index },
    actions: command === 'action' ? action(() => (s.chosen = index)) : undefined,
  }))
  const selection =
    command === 'selection' ? { get: () => [s.chosen], set: ([index]) => (s.chosen = index) } : undefined
  return keyed({ role, states, children, selection, ...activeIn(s) }, () =>
    command === 'setActiveChild' ? s.active : s.chosen,
  )
}

test.each(['action', 'selection', 'setActiveChild'])(
  'all four arrows check radio buttons, and wrap, by %s',
  (command) => {
    const keys = showChoice('radiogroup', 'radio', 'checked', command)
    keys.expectSteps(['Down', 2], ['Right', 3], ['Down', 0], ['Up', 3], ['Left', 2], ['Space', 2])
  },
)

test('while no radio button is checked, Space checks the first by setActiveChild alone', () => {
  let chosen
  const children = partsOf('radio', [...'ab'], (_, index) => ({
    states: { checked: () => chosen === index },
  }))
  const group = {
    role: 'radiogroup',
    children,
    activeChild: () => chosen ?? 0,
    setActiveChild: (index) => void (chosen = index),
  }
  keyed(group, () => chosen).expectSteps(['Enter', undefined], ['Space', 0])
})

test('Tab enters a radio group at the checked button, and checks none', () => {
  const s = { outer: 0, active: 0, chosen: -1 }
  const children = partsOf('radio', [...'abc'], (_, index) => ({
    states: { checked: () => s.chosen === index },
    actions: action(() => (s.chosen = index)),
  }))
  const parts = [
    { role: 'button', actions: action(() => (s.chosen = 2)) },
    { role: 'radiogroup', children, ...activeIn(s) },
  ]
  keyed({ role: 'form', children: parts, ...activeIn(s, 'outer') }, () => Object.values(s)).expectSteps(
    ['Tab', [1, 0, -1]],
    ['Shift+Tab Space Tab', [1, 2, 2]],
  )
})

test('a radio button that nothing can check is a fault', () => {
  const keys = showChoice('radiogroup', 'radio', 'checked', 'nothing')
  keys.press('Down')
  expect(takeFaults()).toEqual([
    expect.stringContaining(
      "children[2]: the description needs an action in actions, or its group's selection.set",
    ),
  ])
})

test.each(['action', 'selection', 'setActiveChild'])(
  'tabs are shown as the focus moves, by %s',
  (command) => {
    const keys = showChoice('tablist', 'tab', 'selected', command)
    keys.expectSteps(['Right', 2], ['End', 3], ['Right', 0], ['Left', 3], ['Home', 0], ['Down', 0])
  },
)

function showManualTabs(command) {
  const s = { outer: 0, active: 0, chosen: 0 }
  const children = partsOf('tab', ['a', '-b', 'c', 'd'], (_, index) => ({
    ...(command !== 'selection' && { states: { selected: () => s.chosen === index } }),
    actions: command === 'action' ? action(() => (s.chosen = index)) : undefined,
  }))
  const selection =
    command === 'selection' ? { get: () => [s.chosen], set: ([index]) => (s.chosen = index) } : undefined
  const tablist = { role: 'tablist', activation: 'manual', children, selection, ...activeIn(s) }
  const group = { role: 'group', children: [tablist, { role: 'tabpanel' }], ...activeIn(s, 'outer') }
  return keyed(group, () => Object.values(s))
}

test.each(['action', 'selection'])('manual tabs are shown by Space or Enter, through %s', (command) => {
  showManualTabs(command).expectSteps(
    ['Right', [0, 2, 0]],
    ['Space', [0, 2, 2]],
    ['End', [0, 3, 2]],
    ['Right Left Enter', [0, 3, 3]],
    ['Home Tab', [1, 0, 3]],
    ['Shift+Tab', [0, 3, 3]],
  )
})

test('a manual tab that nothing can show is a fault', () => {
  showManualTabs('nothing').press('Right Enter')
  expect(takeFaults()).toEqual([
    expect.stringContaining("needs an action in actions, or its tab list's selection.set"),
  ])
})

test.each([
  [{ states: { selected: true } }, {}, "an action in actions, or its tab list's selection.set"],
  [{}, { selection: { get: [0] } }, "an action in actions, or its tab list's selection.set"],
  [{ actions: action(() => 0) }, {}, "states.selected, or its tab list's selection"],
])('manual tabs like %j in %j are refused', (tab, list, missing) => {
  const children = [{ role: 'tab', ...tab }]
  const tablist = {
    role: 'tablist',
    keyboard: true,
    activation: 'manual',
    children,
    ...list,
    ...activeIn({}),
  }
  expect(explain('it', checkKeyboard(tablist as never))).toContain(`needs ${missing}`)
})

test('only a tab list has activation', () => {
  expect(explain('it', checkDescription({ role: 'tab', activation: 'manual' }))).toContain(
    'is for a tab list',
  )
  expect(checkDescription({ role: 'tablist', activation: 'manual' })).toBeUndefined()
})

test('vertical tabs take Up and Down', () => {
  const keys = showChoice('tablist', 'tab', 'selected', 'action', { orientation: 'vertical' })
  keys.expectSteps(['Down', 2], ['Right', 2], ['Up', 0])
})

test.each(['toolbar', 'group'])(
  'in a %s that is one Tab stop the focused part has the keys first, and can always be left',
  (role) => {
    const s = { active: 0, dial: 5, fader: 5, muted: false }
    const children = [
      { role: 'slider', value: valueIn(s, 'dial') },
      { role: 'separator' },
      { role: 'button', states: { pressed: () => s.muted }, actions: action(() => (s.muted = !s.muted)) },
      { role: 'slider', states: { orientation: 'horizontal' }, value: valueIn(s, 'fader') },
    ]
    const keys = keyed({ role, tabStops: false, children: () => children, ...activeIn(s) }, () =>
      Object.values(s),
    )
    keys.expectSteps(
      ['Up', [0, 6, 5, false]],
      ['End', [0, 100, 5, false]],
      ['Right Space', [2, 100, 5, true]],
      ['End Right', [3, 100, 6, true]],
      ['Up', [2, 100, 6, true]],
      ['Right Down', [0, 100, 6, true]],
    )
  },
)

test('in a toolbar the arrows pass over radio buttons, and Space checks', () => {
  const s = { active: 0, inner: 0, chosen: 0 }
  const radios = partsOf('radio', [...'ab'], (_, index) => ({
    states: { checked: () => s.chosen === index },
    actions: action(() => (s.chosen = index)),
  }))
  const children = [
    { role: 'radiogroup', children: radios, ...activeIn(s, 'inner') },
    { role: 'button', actions: action(() => 0) },
  ]
  const keys = keyed({ role: 'toolbar', children, ...activeIn(s) }, () => Object.values(s))
  keys.expectSteps(['Right', [0, 1, 0]], ['Space', [0, 1, 1]], ['Right', [1, 1, 1]])
  // Up and Down go round within the radio group.
  keys.expectSteps(['Left Down', [0, 0, 1]], ['Up', [0, 1, 1]], ['Up Enter', [0, 0, 0]])
})

test('a menu bar opens, walks and closes its menus', () => {
  let ran
  const describe = (entries, list) => ({
    ...activeIn(list),
    children: Object.entries(entries).map(([name, below]) => {
      const states = { disabled: name[0] === '-' }
      if (!below) return { role: 'menuitem', name, states, actions: action(() => (ran = name)) }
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
  const keys = keyed({ role: 'menubar', ...bar }, () => trail(bar).filter(Boolean).join(' '))
  keys.expectSteps(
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
    ['Up Enter', 'Edit+ Paste'],
    ['Left', 'File+ New'],
  )
  expect(ran).toBe('Paste')
})
