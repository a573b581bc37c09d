// The keys of a list box.
import { expect, test } from 'vitest'
import { advance } from '../harness'
import { action, activeIn, keyed, partsOf, valueIn } from './support'

/** A list that reads as the active index, and then the selected ones. */
function showList(names, { multiple = false, active = 0, ...more }: any = {}) {
  const s = { active, selected: [], opened: [], revealed: [] }
  const children = partsOf('option', names, (name, index) => ({
    bounds: { x: 0, y: 20 * index, width: 400, height: 20 },
    actions: action(() => s.opened.push(name)),
    scrollTo: (place) => s.revealed.push([name, place]),
  }))
  const selection = valueIn(s, 'selected', { multiple })
  const list = { role: 'listbox', children, selection, ...activeIn(s), ...more }
  return Object.assign(
    keyed(list, () => [s.active, ...s.selected]),
    { s },
  )
}

test('a single selection follows the arrows, past disabled and hidden options, and does not wrap', () => {
  const keys = showList(['-a', 'b', '-c', '~d', 'e', 'f', '-g'], { active: -1 })
  keys.expectSteps(
    ['Down', [1, 1]],
    ['Down', [4, 4]],
    ['End', [5, 5]],
    ['Down', [5, 5]],
    ['Up', [4, 4]],
    ['Home', [1, 1]],
    ['Up', [1, 1]],
    ['Primary+Down', [4, 1]],
    ['Space Enter', [4, 4]],
  )
  expect([keys.s.opened, keys.s.revealed.slice(0, 2), keys.s.revealed.length]).toEqual([
    ['e'],
    [
      ['b', 'anywhere'],
      ['e', 'anywhere'],
    ],
    6,
  ])
  expect(keys.passed).toEqual([])
})

test('a page is one row fewer than fit', () => {
  const keys = showList([...'abcdefghij'])
  keys.expectSteps(['PageDown', [4, 4]], ['PageDown PageDown', [9, 9]], ['PageUp', [5, 5]])
})

test('a horizontal list takes Left and Right, mirrored from right to left', () => {
  const keys = showList([...'abc'], { states: { orientation: 'horizontal' } })
  keys.expectSteps(['Right', [1, 1]], ['Down', [1, 1]])
  keys.isRightToLeft = true
  keys.expectSteps(['Left', [2, 2]], ['Right', [1, 1]])
})

test('several are selected with Space, Shift and Primary+A', () => {
  const keys = showList(['a', 'b', '-c', 'd', 'e', 'f'], { multiple: true })
  keys.expectSteps(
    ['Down', [1]],
    ['Space', [1, 1]],
    ['Shift+Down', [3, 1, 3]],
    ['Space', [3, 1]],
    ['Shift+Up', [1]],
    ['Space Down Down Shift+Space', [4, 1, 3, 4]],
    ['Primary+Shift+End', [5, 1, 3, 4, 5]],
    ['Primary+a', [5, 0, 1, 3, 4, 5]],
  )
  Object.assign(keys.s, { active: 3, selected: [] })
  keys.expectSteps(['Primary+Shift+Home', [0, 0, 1, 3]])
})

test('a refused move selects nothing', () => {
  const s = { selected: [] }
  const children = partsOf('option', [...'ab'])
  const refusing = { activeChild: 0, setActiveChild: () => false, selection: valueIn(s, 'selected') }
  const keys = keyed({ role: 'listbox', children, ...refusing }, () => s.selected)
  keys.expectSteps(['Down', []])
})

test('type-ahead ignores case and accents, takes spaces, and goes round', () => {
  const keys = showList(['Bern', 'Évora', '-Essen', 'eindhoven', 'New Delhi', 'New York', 'Łódź', 'Ærø'])
  // Escape ends a word, as a pause does.
  keys.expectSteps(
    ['e', [1, 1]],
    ['e', [3, 3]],
    ['e', [1, 1]],
    ['Escape E I', [3, 3]],
    ['Escape n e w Space y', [5, 5]],
    ['Escape l o d', [6, 6]],
    ['Escape q', [6, 6]],
    ['Escape b', [0, 0]],
  )
})

test('a pause ends a word', () => {
  const keys = showList(['Bern', 'Essen', 'Berlin'])
  keys.expectSteps(['b', [2, 2]])
  advance(500)
  keys.expectSteps(['e', [2, 2]])
  advance(1500)
  keys.expectSteps(['e', [1, 1]])
})

test.each([
  ['กิน', 'x กา นา กิน นิด', 'กิน'],
  ['น้ำ', 'x นา นำ น้ำ', 'น้ำ'],
  ['கிளி', 'x கல் காடு ளி கிளி', 'கிளி'],
  ['கொ', 'x கல் கெடு கொடி', 'கொடி'],
  ['कि', 'x कल काम किला', 'किला'],
  ['й', 'x иней йод', 'йод'],
  ['и', 'x и\u0306од иней', 'иней'],
  ['ел', 'x еда ёлка', 'ёлка'],
  ['ї', 'x іній їжак', 'їжак'],
  ['ä', 'x apa älg', 'älg'],
  ['ää', 'x älg apa', 'älg'],
  ['ø', 'x ost øl', 'øl'],
  ['é', 'x eau', 'eau'],
  ['αλ', 'x αβ Άλφα', 'Άλφα'],
  ['של', 'x שם שָׁלוֹם', 'שָׁלוֹם'],
  ['ㄴ', 'x 가 나', '나'],
])('typing %s among "%s" finds %s', (typed, names, expected) => {
  const keys = showList(names.split(' '))
  keys.press([...typed].join(' '))
  expect(names.split(' ')[keys.s.active]).toBe(expected)
})

test('a space that continues no name selects', () => {
  const keys = showList(['apple', 'pear'], { multiple: true })
  keys.expectSteps(['p Space', [1, 1]])
})

test('a held key toggles an option once, goes on moving, and is passed on if its first press was', () => {
  const s = { active: 0, selected: [] }
  const selection = valueIn(s, 'selected', { multiple: true })
  const keys = keyed({ role: 'listbox', children: partsOf('option', [...'abc']), selection, ...activeIn(s) })
  keys.press('Down Down… Primary+Space Primary+Space… Enter Enter…')
  expect([s.selected, keys.passed]).toEqual([[2], ['Enter', 'Enter…']])
})

function showLong(multiple) {
  const s = { active: 0, selected: [], calls: 0, isDisabled: (_index) => false }
  const nameOf = (index) => `${'abcdefghij'[Math.floor(index / 1e5)]}${index}`
  const at = (index) => (
    s.calls++,
    { role: 'option', name: nameOf(index), states: { disabled: s.isDisabled(index) } }
  )
  const selection = valueIn(s, 'selected', { multiple })
  const list = { role: 'listbox', children: { count: 1e6, at }, selection, ...activeIn(s) }
  return Object.assign(
    keyed(list, () => [s.active, s.selected.length]),
    { s },
  )
}

test('no move looks at more than a few thousand of a million rows', () => {
  const keys = showLong(true)
  keys.expectSteps(
    ['End', [999_999, 0]],
    ['PageUp', [999_989, 0]],
    ['h', [700_000, 0]],
    ['Escape z', [700_000, 0]],
  )
  expect(keys.s.calls).toBeLessThan(5000)
  keys.s.isDisabled = (index) => index % 1000 === 1
  keys.expectSteps(['Shift+End', [999_999, 299_700]])
})

test('a key gives up in a long run of disabled rows, and goes on from there when pressed again', () => {
  const keys = showLong(false)
  keys.s.isDisabled = (index) => index > 0 && index < 3000
  keys.expectSteps(['Down', [0, 0]], ['Down', [3000, 1]])
})

test('the arrows pass through groups of options', () => {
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
  const keys = keyed({ role: 'listbox', children, ...activeIn(s) }, () => [
    s.active,
    ...groups.map((group) => group.selected),
  ])
  keys.expectSteps(
    ['Down', [0, [1], []]],
    ['Down', [1, [], [0]]],
    ['End', [1, [], [1]]],
    ['Up Up', [0, [1], []]],
  )
})

test('Primary+Shift with Home or End selects to that end, and with A selects none', () => {
  showList(['a', 'b', 'c', 'd'], { multiple: true, active: 2 }).expectSteps(
    ['Primary+Shift+End', [3, 2, 3]],
    ['Primary+Shift+a', [3]],
    ['Up Up Primary+Shift+Home', [0, 0, 1]],
  )
})
