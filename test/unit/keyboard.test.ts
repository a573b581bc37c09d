// The keys' logic, with no display.
import { describe, expect, test } from 'vitest'
import { pressKey } from '../../lib/description/keyboard'
import { noHost } from '../../lib/description/tree/host'

const keysyms = {
  Home: 0xff50,
  Up: 0xff52,
  Right: 0xff53,
  Down: 0xff54,
  End: 0xff57,
  Enter: 0xff0d,
  Space: 0x20,
}

/** Gives a function that presses keys, such as `Shift+Down`. One that ends in `…` is a repeat. */
function keysOf(description) {
  const target = {
    widget: {},
    description,
    isRightToLeft: false,
    viewSize: () => ({ width: 100, height: 100 }),
    refuse: () => void press.refusals++,
    wait: noHost.wait,
    update() {},
  }
  const primary = process.platform === 'darwin' ? 1 << 28 : 4
  const press = (...chords: string[]) =>
    chords.map((chord) => {
      const name = chord.replace(/^.*\+|…$/g, '')
      const codePoint = name === 'Space' ? 0x20 : name in keysyms ? 0 : name.codePointAt(0)!
      return pressKey(target, {
        keysym: keysyms[name] ?? codePoint,
        modifiers: Number(chord.includes('Shift+')) | (chord.includes('Primary+') ? primary : 0),
        codePoint,
        time: 1,
        isRepeat: chord.endsWith('…'),
        otherKeysyms: () => [],
      })
    })
  press.refusals = 0
  return press
}

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index)

/** Rows whose focus and selection follow them, as an app's do. */
function rowsOf(names: Iterable<string>) {
  const rows = { names: [...names], active: '', selected: [] as string[] }
  rows.active = rows.names[0]
  const get = () => rows.selected.map((name) => rows.names.indexOf(name)).sort((a, b) => a - b)
  const set = (indexes: number[]) => void (rows.selected = indexes.map((index) => rows.names[index]))
  return Object.assign(rows, {
    activeChild: () => rows.names.indexOf(rows.active),
    setActiveChild: (index: number) => void (rows.active = rows.names[index]),
    selection: { get, set, multiple: true },
  })
}

const commandsOf = ({ activeChild, setActiveChild, selection }) => ({
  activeChild,
  setActiveChild,
  selection,
})

describe('the anchor of a range', () => {
  const shapes = {
    listed: (rows, part) => () => rows.names.map(part),
    lazy: (rows, part) => ({ count: () => rows.names.length, at: (index) => part(rows.names[index]) }),
  }
  const parts = { keys: (key) => ({ role: 'option', key }), names: (name) => ({ role: 'option', name }) }

  describe.each(Object.keys(shapes).flatMap((shape) => Object.keys(parts).map((by) => [shape, by])))(
    'among %s options with %s',
    (shape, by) => {
      test.each([
        ['an insertion', (rows) => rows.names.unshift('x'), 'bcdefg'],
        ['a sort', (rows) => (rows.names = [...'bhadcefg']), 'bdcefg'],
        ['the app selects one', (rows) => (rows.selected = ['e']), 'efg'],
        ['the app adds one', (rows) => rows.selected.push('h'), 'bcdgh'],
      ])('holds after %s', (_, change, expected) => {
        const rows = rowsOf('abcdefgh')
        const press = keysOf({
          role: 'listbox',
          children: shapes[shape](rows, parts[by]),
          ...commandsOf(rows),
        })
        press('Down', 'Space', 'Shift+Down', 'Shift+Down')
        change(rows)
        rows.active = 'g'
        press('Shift+Space')
        expect(rows.selected.join('')).toBe(expected)
      })
    },
  )

  test('follows its parent in a tree', () => {
    const [outer, inner] = [rowsOf(['fruit']), rowsOf('abcd')]
    const leaves = inner.names.map((name) => ({ role: 'treeitem', name }))
    const branch = (name) => ({
      role: 'treeitem',
      name,
      ...(name === 'fruit' && { children: leaves, ...commandsOf(inner) }),
    })
    const press = keysOf({ role: 'tree', children: () => outer.names.map(branch), ...commandsOf(outer) })
    press('Space', 'End', 'Space', 'Home', 'Down', 'Space', 'Space')
    outer.names.unshift('nuts')
    press('Down', 'Shift+Space')
    expect(inner.selected).toEqual([...'abd'])
  })

  function gridOf(rows, cell, unit: 'rows' | 'cells', setLater = false) {
    const { get, set: setNow } = rows.selection
    const due: number[][] = []
    const set = setLater ? (indexes) => void due.push(indexes) : setNow
    const table = {
      rows: () => rows.names.length,
      columns: 1,
      cell,
      activeCell: () => ({ row: rows.activeChild(), column: 0 }),
      setActiveCell: rows.setActiveChild,
      ...(unit === 'rows' && { selectedRows: get, setSelectedRows: set }),
    }
    const press = keysOf({
      role: 'grid',
      table,
      ...(unit === 'cells' && { selection: { get, set, multiple: true } }),
    })
    return (...chords) => chords.forEach((chord) => (press(chord), due.splice(0).forEach(setNow)))
  }

  describe.each(['rows', 'cells'] as const)('among %s', (unit) => {
    test('follows an insertion though cells are named for their places', () => {
      const rows = rowsOf('abcdef')
      const press = gridOf(rows, (row) => `A${row}`, unit)
      press('Primary+Down', 'Shift+Up', 'Shift+Up')
      rows.names.unshift('x')
      press('Shift+Up')
      expect(rows.selected).toEqual([...'cdef'])
    })

    test.each([
      ['a sort', (rows) => rows.names.reverse(), 'ba'],
      ['an insertion within it', (rows) => rows.names.splice(1, 0, 'x'), 'axbcd'],
      ['its own deletion', (rows) => (rows.names.shift(), rows.selected.shift()), 'cd'],
      ['a click elsewhere', (rows) => (rows.active = 'e'), 'ef'],
    ])('holds after %s', (_, change, expected) => {
      const rows = rowsOf('abcdef')
      const press = gridOf(rows, (row) => ({ key: rows.names[row] }), unit)
      press('Shift+Down', 'Shift+Down')
      change(rows)
      press('Shift+Down')
      expect(rows.selected.join('')).toBe(expected)
    })

    test('holds when the command settles later', () => {
      const rows = rowsOf('abcdef')
      gridOf(rows, (row) => rows.names[row], unit, true)('Shift+Down', 'Shift+Down', 'Shift+Down')
      expect(rows.selected).toEqual([...'abcd'])
    })
  })
})

describe('a long range', () => {
  const count = 5000
  const part = (index) => ({
    role: 'option',
    states: { disabled: index % 7 === 3, hidden: () => index === 4000 },
  })
  const usable = upTo(count).filter((index) => index % 7 !== 3 && index !== 4000)

  function keysFor(kind: string, size = count) {
    const s = { active: 0, selected: [] as number[], looks: 0 }
    const [get, set] = [() => s.selected, (indexes) => void (s.selected = indexes)]
    const at = (index) => (s.looks++, part(index))
    const selection = { get, set, multiple: true }
    const setActive = (index) => void (s.active = index)
    const table = {
      rows: size,
      columns: 1,
      cell: at,
      activeCell: () => ({ row: s.active, column: 0 }),
      setActiveCell: setActive,
    }
    const description = {
      options: {
        role: 'listbox',
        children: { count: size, at },
        selection,
        activeChild: () => s.active,
        setActiveChild: setActive,
      },
      cells: { role: 'grid', table, selection },
      rows: { role: 'grid', table: { ...table, selectedRows: get, setSelectedRows: set } },
    }[kind]
    return { s, press: keysOf(description) }
  }

  describe.each(['options', 'cells', 'rows'])('of %s', (kind) => {
    test.each(['Primary+a', 'Primary+Shift+End'])('by %s has none that is disabled or hidden', (chord) => {
      const { s, press } = keysFor(kind)
      press(chord)
      expect(s.selected).toEqual(usable)
    })

    test('is refused aloud if there are too many to ask about', () => {
      const { s, press } = keysFor(kind, 2 ** 20 + 1)
      press('Primary+a')
      expect([s.selected, press.refusals, s.looks < 10]).toEqual([[], 1, true])
    })
  })

  test.each(['cells', 'rows'])('of %s is not asked about again for one more step', (kind) => {
    const { s, press } = keysFor(kind)
    press('Primary+Shift+End')
    s.looks = 0
    press('Shift+Up')
    expect(s.selected).toEqual(usable.slice(0, -1))
    expect(s.looks).toBeLessThan(count - usable.length + 20)
  })

  test('goes into the open items of a lazy tree', () => {
    const [outer, inner] = [rowsOf(upTo(3000).map(String)), rowsOf('ab')]
    const open = {
      children: [{ role: 'treeitem' }, { role: 'treeitem', states: { disabled: true } }],
      ...commandsOf(inner),
    }
    const at = (index) => ({ role: 'treeitem', ...(index === 2500 && open) })
    keysOf({ role: 'tree', children: { count: 3000, at }, ...commandsOf(outer) })('Primary+a')
    expect([outer.selected.length, inner.selected]).toEqual([3000, ['a']])
  })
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
  const rows = rowsOf(names.split(' '))
  keysOf({
    role: 'listbox',
    children: rows.names.map((name) => ({ role: 'option', name })),
    ...commandsOf(rows),
  })(...typed)
  expect(rows.active).toBe(expected)
})

test.each([
  [0, 1, 12],
  [-1, 1, 24],
  [0.1, 0.8, 3],
  [1000, 1001, 7],
  [0, 1e-9, 360],
])('a slider from %d to %d reaches each end in %d steps', (min, max, steps) => {
  let level = min
  const press = keysOf({
    role: 'slider',
    value: { min, max, step: (max - min) / steps, get: () => level, set: (to) => void (level = to) },
  })
  const after = (key) => (press(...Array(steps).fill(key)), level)
  expect([after('Up'), after('Down')]).toEqual([max, min])
})

describe('a held key', () => {
  test.each([
    ['button', 'Enter'],
    ['checkbox', 'Space'],
    ['link', 'Enter'],
    ['menuitemcheckbox', 'Space'],
  ])('runs a %s once by %s, and its repeats go no further', (role, key) => {
    let runs = 0
    const press = keysOf({ role, actions: [{ name: 'click', run: () => void runs++ }] })
    expect([press(key, `${key}…`, `${key}…`), runs]).toEqual([[true, true, true], 1])
  })

  test('toggles an option once, goes on moving, and is passed on if its first press was', () => {
    const rows = rowsOf('abc')
    const press = keysOf({
      role: 'listbox',
      children: rows.names.map(() => ({ role: 'option' })),
      ...commandsOf(rows),
    })
    press('Down', 'Down…', 'Primary+Space', 'Primary+Space…')
    expect([rows.selected, press('Enter', 'Enter…')]).toEqual([['c'], [false, false]])
  })
})
