import { describe, expect, test } from 'vitest'
import { attributesOf } from '../../../lib/description/queries/accessible'
import { actionName, runAction } from '../../../lib/description/queries/action'
import { childCount, indexInParent, partAt } from '../../../lib/description/queries/children'
import { partAtPoint } from '../../../lib/description/queries/component'
import { mount, relatedNames, statesOf } from '../harness'
import { action, activeIn, focused, partsOf } from './support'

/** A popup that keeps whether it is open, and its active part, in a record. */
function popupOf(role, children, s: any = {}, more = {}) {
  Object.assign(s, { isOpen: false, active: -1 })
  return {
    get: () => (s.isOpen ? { role, children, ...activeIn(s), ...more } : undefined),
    open: () => void (s.isOpen = true),
    close: () => void Object.assign(s, { isOpen: false, active: -1 }),
  }
}

const itemsOf = (log, ...names) =>
  partsOf('menuitem', names, (name) => ({ actions: action(() => log.push(name)) }))

function textIn(s) {
  Object.assign(s, { caret: s.text.length })
  return {
    keyboard: true,
    get: () => s.text,
    caret: () => s.caret,
    setCaret: (index) => void (s.caret = index),
    replace: (start, end, text) => void (s.text = s.text.slice(0, start) + text + s.text.slice(end)),
  }
}

describe('a menu button', () => {
  function menuButton(more = {}) {
    const [log, s]: any = [[], {}]
    const bold = { role: 'menuitemcheckbox', name: 'Bold', actions: action(() => log.push('Bold')) }
    const items = [...itemsOf(log, '-Off', 'New', 'Open'), { role: 'separator' }, bold]
    const description = { role: 'button', name: 'File', popup: popupOf('menu', items, s), ...more }
    return { log, s, description, ...focused(description) }
  }

  test.each([
    ['Enter', 'New'],
    ['Space', 'New'],
    ['Down', 'New'],
    ['Alt+Down', 'New'],
    ['Up', 'Bold'],
  ])('%s opens it at %s, and Escape goes back', (key, name) => {
    const { expectSteps, s } = menuButton()
    expectSteps([key, name], ['Escape', 'File'])
    expect(s.isOpen).toBe(false)
  })

  test('running an item closes it, but Space leaves it open at a check item', () => {
    const { expectSteps, log } = menuButton()
    expectSteps(['Down o Enter', 'File'], ['Up Space', 'Bold'], ['Enter', 'File'], ['Down Space', 'File'])
    expect(log).toEqual(['Open', 'Bold', 'Bold', 'New'])
  })

  test('a held Enter opens it and runs nothing', () => {
    const { expectSteps, log } = menuButton()
    expectSteps(['Enter Enter… Enter…', 'New'])
    expect(log).toEqual([])
  })

  test('in a group, its menu keeps the arrows, and Tab closes it and goes on', () => {
    const { description, s } = menuButton()
    const next = { role: 'button', name: 'Next', actions: action(() => 0) }
    const { expectSteps } = focused({
      role: 'group',
      children: [description, next],
      ...activeIn({ active: 0 }),
    })
    expectSteps(['Down Right', 'New'], ['Tab', 'Next'])
    expect(s.isOpen).toBe(false)
  })

  test.each([
    ['toolbar', 'Next'],
    ['form', 'New'],
  ])('in a vertical %s, Down goes to %s', (role, name) => {
    const children = [menuButton().description, { role: 'button', name: 'Next', actions: action(() => 0) }]
    focused({ role, states: { orientation: 'vertical' }, children, ...activeIn({ active: 0 }) }).expectSteps([
      'Down',
      name,
    ])
  })

  test('with an action of its own it is a split button', () => {
    let count = 0
    menuButton({ actions: action(() => count++) }).expectSteps(['Enter Space', 'File'], ['Down', 'New'])
    expect(count).toBe(2)
  })

  test("in a grid's cell it leaves Up and Down to the grid", () => {
    const { description } = menuButton()
    let at = { row: 0, column: 0 }
    const table = {
      rows: 2,
      columns: 1,
      cell: (row) => (row ? 'Below' : description),
      activeCell: () => at,
      setActiveCell: (row, column) => void (at = { row, column }),
    }
    focused({ role: 'grid', table }).expectSteps(['Down', 'Below'], ['Up Enter', 'New'], ['Down', 'Open'])
  })

  test('clients get its states, relations and child, and can open it and run an item', () => {
    const { widget, log } = menuButton()
    const { root, takeEvents } = widget
    expect(statesOf(root)).toEqual(expect.arrayContaining(['has-popup', 'collapsed']))
    expect([actionName(root, 0), childCount(root)]).toEqual(['click', 0])
    takeEvents()
    runAction(root, 0)
    const menu = partAt(root, 0)!
    expect(takeEvents('children', 'state-changed:expanded')).toEqual(
      expect.arrayContaining([
        ['state-changed:expanded', 'File', true],
        ['children-changed:add', 'File', 0, 'File'],
      ]),
    )
    expect([menu.role(), indexInParent(menu), root.tree.focused === menu]).toEqual(['menu', 0, true])
    expect([relatedNames(root), relatedNames(menu)]).toEqual([
      { controls: ['File'] },
      { controlledBy: ['File'], popupFor: ['File'] },
    ])
    runAction(widget.find('Open'), 0)
    expect([log, menu.defunct, childCount(root), root.tree.focused === root]).toEqual([
      ['Open'],
      true,
      0,
      true,
    ])
  })
})

test('a menu bar opens menus and submenus, and carries an open menu along', () => {
  const [log, file, recent, edit]: any = [[], {}, {}, {}]
  const submenu = { role: 'menuitem', name: 'Recent', popup: popupOf('menu', itemsOf(log, 'a', 'b'), recent) }
  const children = [
    { role: 'menuitem', name: 'File', popup: popupOf('menu', [...itemsOf(log, 'New'), submenu], file) },
    { role: 'menuitem', name: 'Edit', popup: popupOf('menu', itemsOf(log, 'Cut', 'Copy'), edit) },
  ]
  const { expectSteps, passed } = focused({ role: 'menubar', children, ...activeIn({ active: 0 }) })
  const open = () => [file, recent, edit].map(({ isOpen }) => isOpen)
  expectSteps(['Right', 'Edit'], ['Up', 'Copy'], ['Left', 'New'], ['Down Right', 'a'], ['Left', 'Recent'])
  expectSteps(['Enter End', 'b'], ['Escape', 'Recent'], ['Right Right', 'Cut'])
  expect(open()).toEqual([false, false, true])
  expectSteps(['Escape', 'Edit'], ['f Space r Space Enter', 'File'])
  expect([log, open()]).toEqual([['a'], [false, false, false]])
  expectSteps(['Down r Right Tab', 'File'])
  expect([passed, open()]).toEqual([['Tab'], [false, false, false]])
})

describe('a context menu', () => {
  test.each(['Menu', 'Shift+F10'])(
    '%s opens it from a part of a lazy list, which gets the focus back',
    (key) => {
      const log = []
      const { expectSteps, widget } = focused({
        role: 'listbox',
        children: { count: 5000, at: (index) => ({ role: 'option', name: `Row ${index}` }) },
        contextMenu: popupOf('menu', itemsOf(log, 'Rename', 'Delete')),
        ...activeIn({ active: 7 }),
      })
      expectSteps([key, 'Rename'], ['Down', 'Delete'])
      expect([partAt(widget.root, 0)?.role(), partAt(widget.root, 1)?.role()]).toEqual(['menu', 'option'])
      expect(statesOf(widget.root)).not.toContain('expanded')
      expectSteps(['Enter', 'Row 7'])
      expect(log).toEqual(['Delete'])
    },
  )

  test('the nearest one opens, and letters in it do not reach the text', () => {
    const s = { text: 'word' }
    const field = {
      role: 'textbox',
      name: 'Field',
      text: textIn(s),
      contextMenu: popupOf('menu', itemsOf([], 'Cut', 'Paste')),
    }
    const outer = {
      role: 'group',
      children: [field],
      activeChild: 0,
      contextMenu: popupOf('menu', itemsOf([], 'Outer')),
    }
    focused(outer).expectSteps(['Menu p Backspace', 'Paste'], ['Escape', 'Field'])
    expect(s.text).toBe('word')
  })
})

describe('a select-only combo box', () => {
  const units = ['Metres', 'Feet', 'Miles', 'Nautical miles']
  function comboBox() {
    const s = { chosen: 1 }
    const selection = { get: () => [s.chosen], set: ([index]) => void (s.chosen = index) }
    const popup = popupOf('listbox', partsOf('option', units), {}, { selection })
    return { s, ...focused({ role: 'combobox', name: 'Unit', text: { get: () => units[s.chosen] }, popup }) }
  }

  test.each([
    ['Down', 'Feet'],
    ['Alt+Down', 'Feet'],
    ['Enter', 'Feet'],
    ['Space', 'Feet'],
    ['Up', 'Metres'],
    ['Home', 'Metres'],
    ['End', 'Nautical miles'],
    ['m', 'Miles'],
    ['m e', 'Metres'],
    ['n a u t i c a l Space m', 'Nautical miles'],
  ])('%s opens it at %s, and Escape keeps the value', (keys, name) => {
    const { s, expectSteps } = comboBox()
    expectSteps([keys, name], ['Escape', 'Unit'])
    expect(s.chosen).toBe(1)
  })

  test.each(['Enter', 'Space', 'Alt+Up', 'Tab'])('%s chooses the active option', (key) => {
    const { s, expectSteps, passed, widget } = comboBox()
    expectSteps(['Down PageDown Down Up', 'Miles'], [key, 'Unit'])
    expect([s.chosen, passed]).toEqual([2, key === 'Tab' ? ['Tab'] : []])
    expect(attributesOf(widget.root).valuetext).toBe('Miles')
  })

  test('with its options as children, the arrows choose without opening', () => {
    const s = { active: 1 }
    const [children, popup] = [partsOf('option', units), popupOf('listbox', partsOf('option', units))]
    focused({ role: 'combobox', children, popup, ...activeIn(s) }).expectSteps(
      ['Down Enter', 'Miles'],
      ['Home Enter', 'Metres'],
    )
    expect(s.active).toBe(0)
  })
})

describe('an editable combo box', () => {
  function comboBox() {
    const s: any = { text: 'O' }
    const popup = popupOf('listbox', partsOf('option', ['Oban', 'Oslo']), s)
    return { s, ...focused({ role: 'combobox', name: 'City', text: textIn(s), popup }) }
  }

  test('the arrows open it and wrap, and Enter puts the option in the text, which can be undone', () => {
    const { s, expectSteps } = comboBox()
    expectSteps(['Up', 'Oslo'], ['Down', 'Oban'], ['Down Enter', 'City'])
    expect(s).toMatchObject({ text: 'Oslo', caret: 4, isOpen: false })
    expectSteps(['Primary+z', 'City'])
    expect(s.text).toBe('O')
  })

  test('Alt+Down opens it and leaves the focus in the text, where Enter only closes it', () => {
    const { s, expectSteps } = comboBox()
    expectSteps(['Alt+Down', 'City'])
    expect(s.isOpen).toBe(true)
    expectSteps(['Enter', 'City'])
    expect(s).toMatchObject({ text: 'O', isOpen: false })
  })

  test.each([
    ['s', 'Os', 2],
    ['Space', 'O ', 2],
    ['Backspace', '', 0],
    ['Left', 'O', 0],
    ['Home', 'O', 0],
  ])('%s goes back to the text and acts there, with the list still open', (key, text, caret) => {
    const { s, expectSteps } = comboBox()
    expectSteps(['Down', 'Oban'], [key, 'City'])
    expect(s).toMatchObject({ text, caret, isOpen: true })
  })

  test('its popup may be a grid, where Enter chooses the active cell', () => {
    const s: any = { text: '' }
    const table = {
      rows: 2,
      columns: 2,
      cell: (row, column) => `${row}-${column}`,
      activeCell: () => s.cell,
      setActiveCell: (row, column) => void (s.cell = { row, column }),
    }
    const popup = {
      ...popupOf('grid', undefined, s),
      get: () => (s.isOpen ? { role: 'grid', table } : undefined),
    }
    const { expectSteps } = focused({ role: 'combobox', name: 'Seat', text: textIn(s), popup })
    expectSteps(['Down', '0-0'], ['Down Right', '1-1'], ['Enter', 'Seat'])
    expect(s).toMatchObject({ text: '1-1', isOpen: false })
  })

  test('Escape closes the list, and only then dismisses the dialog around it', () => {
    const s: any = { text: '', dismissed: 0 }
    const box = { role: 'combobox', text: textIn(s), popup: popupOf('listbox', partsOf('option', ['a']), s) }
    const { press } = focused({
      role: 'dialog',
      children: [box],
      activeChild: 0,
      dismiss: () => void s.dismissed++,
    })
    press('Down Escape')
    expect(s).toMatchObject({ isOpen: false, dismissed: 0 })
    press('Escape')
    expect(s.dismissed).toBe(1)
  })

  test('Orca 43 finds its text in one entry, which nothing shows', () => {
    const { root } = mount({ role: 'combobox', text: textIn({ text: 'Oslo' }) }, {}, { orca: 43 })
    const entry = partAt(root, 0)!
    expect([childCount(root), entry.text?.whole]).toEqual([1, 'Oslo'])
    expect(statesOf(entry)).not.toContain('visible')
    root.retire()
    expect(entry.defunct).toBe(true)
    expect(
      childCount(mount({ role: 'combobox', text: textIn({ text: 'Oslo' }) }, {}, { orca: 48 }).root),
    ).toBe(0)
  })
})

describe("an editor's completions", () => {
  function editor() {
    const s: any = { text: 'one\nsay he' }
    const popup = popupOf('listbox', partsOf('option', ['hello', 'help']), s)
    return { s, ...focused({ role: 'textbox', name: 'Notes', text: textIn(s), popup }) }
  }

  test.each(['Enter', 'Tab'])('Primary+Space opens them, and %s completes the word', (key) => {
    const { s, expectSteps, passed } = editor()
    expectSteps(['Primary+Space', 'hello'], [`Down ${key}`, 'Notes'])
    expect([s.text, s.isOpen, passed]).toEqual(['one\nsay help', false, []])
  })

  test('while they are closed Up moves the caret, and a move of the caret closes them', () => {
    const { s, expectSteps } = editor()
    expectSteps(['Primary+Space Left', 'Notes'])
    expect(s).toMatchObject({ isOpen: false, caret: 9 })
    expectSteps(['Up', 'Notes'])
    expect(s).toMatchObject({ isOpen: false, caret: 3 })
  })
})

test.each([
  [true, 'OK', []],
  [false, 'Date', ['Tab']],
])(
  'a dialog that pops up has Tab stops (modal: %s), and its buttons do not close it',
  (modal, last, passes) => {
    const buttons = partsOf('button', ['OK', 'Cancel'], () => ({ actions: action(() => 0) }))
    const popup = popupOf('dialog', buttons, {}, { states: { modal } })
    const { expectSteps, passed } = focused({ role: 'button', name: 'Date', popup })
    expectSteps(['Enter', 'OK'], ['Escape', 'Date'], ['Enter Enter Tab', 'Cancel'], ['Tab', last])
    expect(passed).toEqual(passes)
  },
)

test('a popup is hit before the parts that it covers', () => {
  const at = (y, height) => ({ x: 0, y, width: 100, height })
  const items = [{ ...itemsOf([], 'New')[0], bounds: at(20, 20) }]
  const button = {
    role: 'button',
    bounds: at(0, 20),
    popup: popupOf('menu', items, {}, { bounds: at(20, 40) }),
  }
  const { widget, expectSteps } = focused({
    role: 'group',
    children: [button, { role: 'img', bounds: at(20, 80) }],
    activeChild: 0,
  })
  const roleAt = (y) => partAtPoint(widget.root, { x: 5, y })?.role()
  expect(roleAt(30)).toBe('img')
  expectSteps(['Down', 'New'])
  expect([roleAt(10), roleAt(30), roleAt(70)]).toEqual(['button', 'menu', 'img'])
})
