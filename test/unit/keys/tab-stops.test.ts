import { describe, expect, test } from 'vitest'
import { mount, takeFaults } from '../harness'
import { action, activeIn, focused, keyed, partsOf, valueIn } from './support'

const buttons = (...names) => partsOf('button', names, () => ({ actions: action(() => 0) }))
const holding = (role, children, more = {}) => ({
  role,
  name: role,
  children,
  ...activeIn({ active: 0 }),
  ...more,
})

describe('Tab stops', () => {
  test.each(['group', 'dialog', 'alertdialog', 'form', 'region', 'navigation', 'tabpanel'])(
    'Tab visits each control of a %s, and then leaves',
    (role) => {
      const parts = [...buttons('a', '-off'), { role: 'label', name: 'words' }, ...buttons('~gone', 'b')]
      const { expectSteps, passed } = focused(holding(role, parts))
      expectSteps(['Tab', 'b'], ['Tab', 'b'], ['Shift+Tab', 'a'], ['Shift+Tab', 'a'])
      expect(passed).toEqual(['Tab', 'Shift+Tab'])
    },
  )

  test('groups nest, and any other container is one stop, which keeps its active part', () => {
    const toolbar = holding('toolbar', [holding('group', buttons('cut', 'copy'))])
    const lazy = holding('group', { count: 3, at: (index) => buttons(`lazy ${index}`)[0] })
    const heading = { role: 'heading', children: buttons('section'), activeChild: 0 }
    const { expectSteps } = focused(
      holding('form', [holding('group', buttons('a', 'b')), toolbar, lazy, heading]),
    )
    expectSteps(
      ['Tab', 'b'],
      ['Tab', 'cut'],
      ['Right', 'copy'],
      ['Tab', 'lazy 0'],
      ['Tab', 'section'],
      ['Shift+Tab Shift+Tab', 'copy'],
      ['Shift+Tab', 'b'],
    )
  })

  test('Tab enters at the first stop, and Shift+Tab at the last', () => {
    const s = { active: 1 }
    const { tab } = keyed(holding('group', buttons('a', 'b', 'c'), activeIn(s)))
    expect([tab('Shift+Tab', { hasFocus: false }), s.active]).toEqual([true, 2])
    expect([tab('Tab', { hasFocus: false }), s.active]).toEqual([true, 0])
  })

  test('tabStops overrides the role', () => {
    focused(holding('toolbar', buttons('a', 'b'), { tabStops: true })).expectSteps(['Tab', 'b'])
    const one = focused(holding('group', [holding('group', buttons('a', 'b'))], { tabStops: false }))
    one.expectSteps(['Tab', 'a'], ['Right', 'b'])
    expect(one.passed).toEqual(['Tab'])
  })

  test('from a part that only the arrows reach, Tab goes to the nearest control', () => {
    const parts = [...buttons('a'), { role: 'img', name: 'picture' }, ...buttons('b')]
    focused(holding('group', parts)).expectSteps(['Right Tab', 'b'], ['Left Shift+Tab', 'a'])
  })

  test('groups that nest without end are one stop, and a fault', () => {
    const endless = (depth) =>
      holding('group', () =>
        depth < 20 ? Array.from({ length: 20 }, () => endless(depth + 1)) : buttons('a'),
      )
    const { press, passed } = keyed(endless(0))
    press('Tab')
    expect([passed, takeFaults()]).toEqual([
      ['Tab'],
      ['Drawn: Tab would visit over 20000 parts; give it tabStops: false'],
    ])
  })

  test('a panel with no control is a stop itself', () => {
    const panel = { role: 'tabpanel', name: 'panel', children: [{ role: 'label', name: 'words' }] }
    focused(holding('group', [holding('tablist', partsOf('tab', ['one', 'two'])), panel])).expectSteps([
      'Tab',
      'panel',
    ])
  })

  test("the controls of a grid's active cell are stops", () => {
    const cell = holding('group', buttons('edit', 'delete'))
    const table = {
      rows: 1,
      columns: 1,
      cell: () => cell,
      activeCell: { row: 0, column: 0 },
      setActiveCell() {},
    }
    const { expectSteps, passed } = focused({ role: 'grid', table })
    expectSteps(['Tab', 'delete'], ['Tab', 'delete'])
    expect(passed).toEqual(['Tab'])
  })

  test.each([
    [false, ['left', 'entry', 'right', 'below', 'last']],
    [true, ['entry', 'left', 'right', 'below', 'last']],
  ])('a child widget takes its turn by its place (right to left: %s)', (isRightToLeft, order) => {
    const s = { active: 0 }
    const at = (x, y) => ({ x, y, width: 10, height: 10 })
    const places = { left: at(0, 0), right: at(40, 0), below: at(0, 20) }
    const names = Object.keys(places)
    const parts = buttons(...names).map((part) => ({ ...part, bounds: places[part.name] }))
    const keys = Object.assign(keyed(holding('group', parts, activeIn(s))), { isRightToLeft })
    function walk(chord) {
      const visited: string[] = []
      const child = (name, area) => ({
        area,
        hasFocus: visited.at(-1) === name,
        moveFocus: () => visited.at(-1) !== name && visited.push(name) > 0,
      })
      const move = () => ({
        hasFocus: names.includes(visited.at(-1)!),
        children: [child('last', at(0, 40)), child('entry', at(20, 2))],
        grabFocus: () => visited.push(names[s.active]),
      })
      while (visited.length < 9 && keys.tab(chord, move()));
      return visited
    }
    expect([walk('Tab'), walk('Shift+Tab')]).toEqual([order, order.toReversed()])
  })
})

describe('a modal part', () => {
  function withDialog(more = {}, wrap = (dialog) => dialog) {
    const s = { isOpen: false, active: 1, saved: 0, outer: 0 }
    const save = { role: 'button', name: 'Save', states: { default: true }, actions: action(() => s.saved++) }
    const level = { role: 'slider', name: 'Level', value: valueIn({ level: 1 }, 'level') }
    const dialog = holding('dialog', [level, save], {
      states: { modal: true },
      dismiss: () => void (s.isOpen = false),
      ...more,
    })
    const [first, open] = [
      ...buttons('first'),
      { role: 'button', name: 'Open', actions: action(() => (s.isOpen = true)) },
    ]
    const children = () => [first, open, ...(s.isOpen ? [wrap(dialog)] : [])]
    const keys = { F5: () => void s.outer++ }
    return { s, ...focused({ role: 'group', children, keys, ...activeIn(s) }) }
  }

  test('has the focus, keeps Tab, and gives the focus back as it goes', () => {
    const { s, expectSteps, passed } = withDialog()
    expectSteps(
      ['Enter', 'Level'],
      ['Tab', 'Save'],
      ['Tab', 'Level'],
      ['Shift+Tab', 'Save'],
      ['Escape', 'Open'],
    )
    expect([s.active, passed]).toEqual([1, []])
  })

  test('is found inside a group that is not active', () => {
    const { expectSteps } = withDialog({}, (dialog) => ({ role: 'group', children: () => [dialog] }))
    expectSteps(['Enter', 'Level'], ['Tab', 'Save'], ['Escape', 'Open'])
  })

  test('is not modal while it is hidden', () => {
    withDialog({ states: { modal: true, hidden: true } }).expectSteps(['Enter', 'Open'])
  })

  test('keeps keys from what is behind it, and Enter runs its default button', () => {
    const { s, expectSteps } = withDialog()
    expectSteps(['F5 Enter F5 Enter', 'Level'])
    expect(s).toMatchObject({ outer: 1, saved: 1, active: 1 })
  })

  test('with no control keeps the focus itself', () => {
    const { expectSteps, passed } = withDialog({
      children: [{ role: 'label', name: 'Wait' }],
      activeChild: undefined,
      setActiveChild: undefined,
    })
    expectSteps(['Enter Tab Shift+Tab', 'dialog'])
    expect(passed).toEqual([])
  })

  test('a client cannot focus what is behind it', () => {
    const { s, press, widget } = withDialog()
    press('Enter')
    widget.changed()
    expect([widget.root.tree.focus(widget.find('first')), s.active]).toEqual([false, 1])
  })
})

test('Escape runs the nearest dismiss, which may pass it on', () => {
  const log: string[] = []
  let takes = true
  const inner = holding('group', buttons('a'), { dismiss: () => (log.push('inner'), takes) })
  const { press } = keyed(holding('dialog', [inner], { dismiss: () => void log.push('outer') }))
  press('Escape Escape…')
  takes = false
  press('Escape')
  expect(log).toEqual(['inner', 'inner', 'outer'])
})

describe('keys', () => {
  test("the focused part's come first, then those around it, then the role's", () => {
    const log: string[] = []
    const says = (name, result?) => () => (log.push(name), result)
    const option = { role: 'option', name: 'a', keys: { F2: says('part'), 'ctrl+d': says('part', false) } }
    const keys = { F2: says('list'), 'Primary+D': says('list'), Down: says('down'), End: says('end', false) }
    const s = { active: 0 }
    const { press, passed } = keyed({
      role: 'listbox',
      children: [option, { role: 'option' }],
      keys,
      ...activeIn(s),
    })
    press('F2 Primary+d Down')
    expect([log, s.active]).toEqual([['part', 'part', 'list', 'down'], 0])
    press('End Shift+F2')
    expect([s.active, passed]).toEqual([1, ['Shift+F2']])
  })

  test('clients hear of what a key changed, and one that throws is a fault', () => {
    const keys = {
      F2(this: any) {
        this.name = 'New'
      },
      F5() {
        throw new Error('no')
      },
    }
    const { press, takeEvents } = mount(
      {
        role: 'canvas',
        name() {
          return this.name
        },
        keys,
      },
      { name: 'Old' },
    )
    press('F2 F5')
    expect(takeEvents()).toEqual([['property-change:name', 'New', 'New']])
    expect(takeFaults()).toEqual(['Object: keys.F5() threw Error: no'])
  })

  test("they may be the methods of a class's instance", () => {
    class Shortcuts {
      renamed = 0
      F2() {
        this.renamed++
      }
    }
    const keys = new Shortcuts()
    mount({ role: 'canvas', keys }).press('F2')
    expect(keys.renamed).toBe(1)
  })

  test('on macOS, Primary is Command and Control is itself', () => {
    const log: string[] = []
    const keys = keyed({ role: 'canvas', keys: { 'Primary+D': () => void log.push('primary') } })
    keys.isMac = true
    keys.press('Control+d Primary+d')
    expect([log, keys.passed]).toEqual([['primary'], ['Control+d']])
  })
})
