// Selecting a range with the keys.
import { describe, expect, test } from 'vitest'
import { mountKeys } from '../harness'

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
  const forms = {
    listed: (rows, part) => () => rows.names.map(part),
    lazy: (rows, part) => ({ count: () => rows.names.length, at: (index) => part(rows.names[index]) }),
  }
  const parts = { keys: (key) => ({ role: 'option', key }), names: (name) => ({ role: 'option', name }) }

  describe.each(Object.keys(forms).flatMap((form) => Object.keys(parts).map((by) => [form, by])))(
    'among %s options with %s',
    (form, by) => {
      test.each([
        ['an insertion', (rows) => rows.names.unshift('x'), 'bcdefg'],
        ['a sort', (rows) => (rows.names = [...'bhadcefg']), 'bdcefg'],
        ['the app selects one', (rows) => (rows.selected = ['e']), 'efg'],
        ['the app adds one', (rows) => rows.selected.push('h'), 'bcdgh'],
      ])('holds after %s', (_, change, expected) => {
        const rows = rowsOf('abcdefgh')
        const { press } = mountKeys({
          role: 'listbox',
          children: forms[form](rows, parts[by]),
          ...commandsOf(rows),
        })
        press('Down Space Shift+Down Shift+Down')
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
    const { press } = mountKeys({
      role: 'tree',
      children: () => outer.names.map(branch),
      ...commandsOf(outer),
    })
    press('Space End Space Home Down Space Space')
    outer.names.unshift('nuts')
    press('Down Shift+Space')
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
    const { press } = mountKeys({
      role: 'grid',
      table,
      ...(unit === 'cells' && { selection: { get, set, multiple: true } }),
    })
    return (chords) => chords.split(' ').forEach((chord) => (press(chord), due.splice(0).forEach(setNow)))
  }

  describe.each(['rows', 'cells'] as const)('among %s', (unit) => {
    test('follows an insertion though cells are named for their places', () => {
      const rows = rowsOf('abcdef')
      const press = gridOf(rows, (row) => `A${row}`, unit)
      press('Primary+Down Shift+Up Shift+Up')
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
      press('Shift+Down Shift+Down')
      change(rows)
      press('Shift+Down')
      expect(rows.selected.join('')).toBe(expected)
    })

    test('holds when the command settles later', () => {
      const rows = rowsOf('abcdef')
      gridOf(rows, (row) => rows.names[row], unit, true)('Shift+Down Shift+Down Shift+Down')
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
    return { s, keys: mountKeys(description) }
  }

  describe.each(['options', 'cells', 'rows'])('of %s', (kind) => {
    test.each(['Primary+a', 'Primary+Shift+End'])('by %s has none that is disabled or hidden', (chord) => {
      const { s, keys } = keysFor(kind)
      keys.press(chord)
      expect(s.selected).toEqual(usable)
    })

    test('is refused aloud if there are too many to ask about', () => {
      const { s, keys } = keysFor(kind, 2 ** 20 + 1)
      keys.press('Primary+a')
      expect([s.selected, keys.bells, s.looks < 10]).toEqual([[], 1, true])
    })
  })

  test.each(['cells', 'rows'])('of %s is not asked about again for one more step', (kind) => {
    const { s, keys } = keysFor(kind)
    keys.press('Primary+Shift+End')
    s.looks = 0
    keys.press('Shift+Up')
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
    mountKeys({ role: 'tree', children: { count: 3000, at }, ...commandsOf(outer) }).press('Primary+a')
    expect([outer.selected.length, inner.selected]).toEqual([3000, ['a']])
  })
})
