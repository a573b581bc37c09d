// The keys of a text, where the stock widgets cannot be the oracle: without a layout, on a Mac, and with each form of description.
import { describe, expect, test } from 'vitest'
import { advance, mount, mountKeys, statesOf, takeFaults } from './harness'
import { draw, field, multiline, stateOf, textIn } from './text-field'

describe('moves', () => {
  test.each(['👩‍👩‍👧', '🇳🇴', '👍🏽', 'e\u0301\u0304', '\r\n', `a${'\u0301'.repeat(300)}`])(
    '%# an arrow passes a whole character',
    (one) => {
      field(`|${one.repeat(30)}`).expectSteps(
        ['Primary+End Left', `${one.repeat(29)}|${one}`],
        ['Left Shift+Right', `${one.repeat(28)}^${one}|${one}`],
      )
    },
  )

  test('words, and the ends of an entry', () => {
    field("|don't stop, 3.14!").expectSteps(
      ['Primary+Right', "don't| stop, 3.14!"],
      ['Primary+Shift+Right Primary+Shift+Right', "don't^ stop, 3.14|!"],
      ['Primary+Left', "don't| stop, 3.14!"],
      ['Shift+End', "don't^ stop, 3.14!|"],
      ['Primary+\\', "don't| stop, 3.14!"],
      ['Primary+A', "^don't stop, 3.14!|"],
    )
  })

  test("Left and Right go by the paragraph's direction, and by the widget's only if it has no letter", () => {
    field('|שלום עולם').expectSteps(
      ['Left', 'ש|לום עולם'],
      ['Primary+Left', 'שלום| עולם'],
      ['Right', 'שלו|ם עולם'],
    )
    Object.assign(field('|abc'), { isRightToLeft: true }).expectSteps(['Right', 'a|bc'])
    Object.assign(field('|...'), { isRightToLeft: true }).expectSteps(['Left', '.|..'])
  })

  test('Up and Down remember the column, in characters', () => {
    field('😀😀|😀\nx\r\nabcd', {}, multiline).expectSteps(
      ['Down', '😀😀😀\nx|\r\nabcd'],
      ['Down', '😀😀😀\nx\r\nab|cd'],
      ['Down', '😀😀😀\nx\r\nabcd|'],
      ['Up Up', '😀😀|😀\nx\r\nabcd'],
      ['Down Left Shift+Down', '😀😀😀\n^x\r\n|abcd'],
    )
  })

  test('Down keeps a column that is far along a line', () => {
    const line = 'x'.repeat(5000)
    const { state, press } = field(`${line}|x\n${line}yy`)
    press('Down')
    expect(state.caret).toBe(5002 + 5000)
  })

  test('`lines` says where lines wrap', () => {
    field('o|ne two three', { lines: [0, 4, 8] }).expectSteps(
      ['Down', 'one t|wo three'],
      ['End', 'one two| three'],
      ['Home', 'one |two three'],
      ['Down End', 'one two three|'],
    )
  })

  test('a very long list of lines is searched', () => {
    const lines = Array.from({ length: 5000 }, (_, line) => line * 4)
    const { state, press } = field('abc '.repeat(3000) + 'a|bc ' + 'abc '.repeat(1999), {
      lines: () => lines,
    })
    press('Up')
    expect(state.caret).toBe(2999 * 4 + 1)
  })

  /** Two lines of four letters, 10 pixels wide in the first and 25 in the second. */
  const extents = (index) =>
    index < 5
      ? { x: index * 10, y: 0, width: 0, height: 20 }
      : { x: (index - 5) * 25, y: 20, width: 0, height: 20 }
  const indexAt = (x, y) => (y < 20 ? Math.min(4, Math.floor(x / 10)) : 5 + Math.floor(x / 25))
  test.each([{ extents }, { extents, indexAt }])(
    '%# with `extents`, the nearest place is found in pixels',
    (geometry) => {
      field('iiii|\nWWWW', geometry).expectSteps(
        ['Down', 'iiii\nWW|WW'],
        ['Left Up', 'iii|i\nWWWW'],
        ['Down Right Right Up', 'iiii|\nWWWW'],
      )
    },
  )

  test('a page is most of the view, or else ten lines', () => {
    const drawing = `a|${'\na'.repeat(24)}`
    const lineAfter = ({ press, state }, keys) => (press(keys), state.caret >> 1)
    const plain = field(drawing)
    expect(['PageDown', 'PageDown', 'PageDown', 'PageUp'].map((key) => lineAfter(plain, key))).toEqual([
      10, 20, 24, 14,
    ])
    // The view is 100 pixels high.
    const measured = field(drawing, {
      extents: (at) => ({ x: at % 2, y: 30 * (at >> 1), width: 0, height: 30 }),
    })
    expect(lineAfter(measured, 'PageDown')).toBe(3)
  })

  test('the bell rings for a key that can do nothing', () => {
    const keys = field('|a')
    keys.press('Left Home Primary+Left Backspace Right Right End Delete Shift+Left Right')
    expect(keys.bells).toBe(7)
  })

  test('`scrollTo` follows the caret', () => {
    const calls = []
    field('a|b', { scrollTo: (...args) => void calls.push(args) }).press('Right c Primary+Z')
    expect(calls).toEqual([2, 3, 2].map((at) => [at, at, 'anywhere']))
  })
})

describe('edits', () => {
  test.each([
    ['e\u0301', ''],
    ['👩‍👩‍👧', ''],
    ['\r\n', ''],
    ['أ', ''],
    ['שָׁ', 'שָ'],
    ['कि', 'क'],
  ])('Backspace turns %j into %j', (before, after) => {
    field(`${before}|`).expectSteps(['Backspace', `${after}|`], ['Primary+Z', `${before}|`])
  })

  test('Insert overwrites, but not a line break', () => {
    field('|😀b\nc').expectSteps(['Insert x y z', 'xyz|\nc'], ['Home Enter Insert w', '\nw|xyz\nc'])
  })

  test('the keys that delete up to an edge', () => {
    field('one two| three').expectSteps(['Primary+U', '| three'])
    field('one\ntwo th|ree\nfour').expectSteps(
      ['Primary+Shift+Delete', 'one\ntwo th|\nfour'],
      ['Primary+Shift+Delete', 'one\ntwo th|four'],
      ['Primary+Shift+Backspace Primary+Shift+Backspace', 'one|four'],
      ['Shift+Left Primary+Backspace', 'on|four'],
    )
  })

  test('a held Space or Enter repeats', () => {
    field('|', {}, multiline).expectSteps(['Space Space… Enter Enter… Shift+Enter', '  \n\n\n|'])
  })

  test('several selections are copied as lines, and typed over as one step', () => {
    const keys = field('one two three|')
    keys.state.selections = [
      { start: 13, end: 8 },
      { start: 0, end: 3 },
    ]
    keys.expectSteps(
      ['Shift+Left Primary+C', '^one^ two ^thre|e'],
      ['x', 'x| two e'],
      ['Primary+Z', 'one two ^thre|e'],
    )
    expect(keys.clipboard).toBe('one\nthre')
  })

  test('a line break that is pasted into an entry is kept, as in GtkEntry, and it stays an entry', () => {
    const state = stateOf('a |')
    const description = { role: 'textbox', text: textIn(state) }
    const shown = mount(description)
    const keys = Object.assign(mountKeys(description, shown.widget, shown.changed), { clipboard: 'b\nc' })
    keys.press('Shift+Insert')
    advance(0)
    keys.press('Enter Up Home')
    expect([draw(state), keys.passed]).toEqual(['|a b\nc', ['Enter', 'Up']])
    expect(statesOf(shown.root)).not.toContain('multi-line')
  })

  test('a password is one word, and reaches neither the clipboard nor the history', () => {
    const keys = Object.assign(field('|', { password: true }), { clipboard: 'old' })
    keys.expectSteps(
      ['a Space b Space c Primary+Left', '|a b c'],
      ['Primary+Shift+Right Primary+C Primary+X Shift+Delete Primary+Insert Primary+Z', '^a b c|'],
      ['Right Left Primary+Backspace Primary+Z', '|c'],
    )
    expect([keys.clipboard, keys.bells]).toEqual(['old', 4])
  })

  test('hiding a password ends its history', () => {
    const keys = field('|', (state) => ({ password: () => state.isHidden }))
    keys.press('a b')
    keys.state.isHidden = true
    keys.expectSteps(['Primary+Z', 'ab|'])
    keys.state.isHidden = false
    keys.expectSteps(['Primary+Z', 'ab|'])
  })
})

describe('forms of description', () => {
  test('without selections, Shift only moves', () => {
    const keys = field('ab|', { selections: undefined, setSelections: undefined })
    keys.expectSteps(['Shift+Left x Primary+A', 'ax|b'], ['Primary+Z', 'a|b'])
    expect(keys.passed).toEqual(['Primary+A'])
  })

  test.each([
    [{ replace: undefined }, {}],
    [{}, { states: { readonly: true } }],
  ])('%# a text that cannot be changed moves and copies', (text, description) => {
    const keys = field('one |two', text, description)
    keys.expectSteps(['x Backspace Primary+V Shift+End Delete Primary+X Primary+Z', 'one ^two|'])
    advance(0)
    expect([keys.state.value, keys.clipboard, keys.bells, keys.passed]).toEqual(['one two', 'two', 5, ['x']])
  })

  test('an author may keep just an anchor and a caret, and ignore `startIsActive`', () => {
    const { press, state } = field('abcd|', (state) => ({
      setCaret: (index) => void Object.assign(state, { caret: index, selections: [] }),
      setSelections: ([range]) =>
        void Object.assign(state, { caret: range?.end ?? state.caret, selections: range ? [range] : [] }),
    }))
    press('Shift+Left Shift+Left Shift+Left Shift+Right')
    expect(state.selections).toMatchObject([{ start: 2, end: 4 }])
  })

  test('a caret or selection outside the text, or inside a character, is brought into it', () => {
    const keys = field('a😀|')
    Object.assign(keys.state, { caret: 99, selections: [{ start: 50, end: 60 }] })
    keys.expectSteps(['b', 'a😀b|'])
    keys.state.caret = 2
    keys.expectSteps(['c', 'ac|😀b'])
  })

  test('a single line passes on the keys that it has no use for, and no text takes Tab', () => {
    const [entry, editor] = [field('a|'), field('a|', {}, multiline)]
    const keys = 'Tab Shift+Tab Escape Up Down PageUp PageDown Primary+Up Enter'
    entry.press(keys)
    editor.press(keys)
    expect([entry.passed, editor.passed]).toEqual([keys.split(' '), ['Tab', 'Shift+Tab', 'Escape']])
  })

  test("Enter runs a single line's action once", () => {
    let runs = 0
    field('a|', {}, { actions: [{ name: 'activate', run: () => void runs++ }] }).press('Enter Enter…')
    expect(runs).toBe(1)
  })

  test('a spin button keeps Up and Down', () => {
    const state = stateOf('4|')
    const value = { get: () => Number(state.value), set: (to) => void (state.value = `${to}`) }
    mountKeys({ role: 'spinbutton', keyboard: true, value, text: textIn(state) }).press('Home 1 Up')
    expect(draw(state)).toBe('1|5')
  })

  test('each part has its own history, and may be described by plain values', () => {
    const [states, form] = [[stateOf('a|'), stateOf('b|')], { active: 0 }]
    const { press } = mountKeys({
      role: 'form',
      keyboard: true,
      children: () =>
        states.map((state) => ({
          role: 'textbox',
          text: textIn(state, { get: state.value, caret: state.caret }),
        })),
      activeChild: () => form.active,
      setActiveChild: (index) => void (form.active = index),
    })
    press('x y Tab z Shift+Tab Primary+Z')
    expect(states.map(draw)).toEqual(['a|', 'bz|'])
  })

  test("an arrow leaves a grid's cell from the edge of its text", () => {
    const states = [stateOf('|a'), stateOf('|b')]
    let active = { row: 0, column: 0 }
    const table = {
      rows: 1,
      columns: 2,
      cell: (_, column) => ({ text: textIn(states[column]) }),
      activeCell: () => active,
      setActiveCell: (row, column) => void (active = { row, column }),
    }
    mountKeys({ role: 'grid', keyboard: true, table }).press('Right x Right y')
    expect(states.map(draw)).toEqual(['ax|', 'y|b'])
  })

  test('a part that lacks a command is named in a fault', () => {
    const children = () => [{ role: 'textbox', text: { keyboard: true, get: 'a', caret: 0 } }]
    mountKeys({ role: 'group', keyboard: true, children, activeChild: 0, setActiveChild() {} }).press('End')
    expect(takeFaults()).toEqual([expect.stringContaining('needs text.setCaret for the keys of its text')])
  })
})

test("a Mac's keys", () => {
  const keys = Object.assign(field('one two|\nthree four'), { isMac: true })
  keys.expectSteps(
    ['Alt+Left', 'one |two\nthree four'],
    ['Primary+Shift+Left', '|one ^two\nthree four'],
    ['Primary+Down', 'one two\nthree four|'],
    ['Alt+Backspace', 'one two\nthree |'],
    ['Primary+Backspace', 'one two\n|'],
    ['Primary+Z Primary+Z Primary+Shift+Z', 'one two\nthree |'],
    ['Control+A Control+F Control+F Control+B Control+P', 'o|ne two\nthree '],
    ['Control+D Control+H Alt+Delete', '| two\nthree '],
    ['Control+K Control+K Control+E', 'three |'],
    ['Enter Alt+å Alt+Up Alt+Up Control+N', 'three \n|å'],
    ['Primary+Up Alt+Shift+Down Primary+X', '|\nå'],
  )
  keys.press('Primary+Y Insert Control+C')
  expect([keys.clipboard, keys.passed]).toEqual(['three ', ['Primary+Y', 'Insert', 'Control+C']])
})
