// A text's history, and what happens when the author's `replace` or the app has its own idea of the text.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { focusedTextOf } from '../../lib/description/keyboard'
import { noHost } from '../../lib/description/tree/host'
import { reportTextEdit } from '../../lib/description/tree/reports'
import { mount } from './harness'
import { draw, field, multiline, stateOf, textIn } from './text-field'

describe.each([false, true])('with reportsEdits %s', (reportsEdits) => {
  /** `alter` turns an edit that is asked for into the one that is made, or into false. */
  function edited(drawing, alter = (edit, _state) => edit, description = {}) {
    let reads = 0
    const keys = field(
      drawing,
      (state) => ({
        reportsEdits,
        get: () => (reads++, state.value),
        replace(start, end, text) {
          const edit = alter({ start, end, text }, state)
          return edit && byApp(edit)
        },
      }),
      description,
    )
    function byApp({ start, end = start, text = '' }) {
      const { state, widget } = keys
      state.value = state.value.slice(0, start) + text + state.value.slice(end)
      if (reportsEdits) reportTextEdit(undefined, { start, end, text }, undefined, widget)
    }
    return Object.assign(keys, { byApp, countReads: () => reads })
  }

  test('typing is undone by words, and undoing brings back the caret and the selection', () => {
    const keys = edited('|old^ end')
    keys.expectSteps(
      ['a 😀 b Space c d Delete Delete Backspace', 'a😀b c|nd'],
      ['Home Primary+Z', 'a😀b cd| end'],
      ['Primary+Z', 'a😀b| end'],
      ['Primary+Z Primary+Z', '|old^ end'],
      ['Primary+Shift+Z', 'a😀b| end'],
      ['Primary+Y Primary+Y Primary+Y', 'a😀b c|nd'],
    )
    if (reportsEdits) expect(keys.countReads()).toBe(1)
  })

  test('a change by the app ends the history, even if the length is the same', () => {
    const keys = edited('one |')
    keys.press('t w o')
    keys.byApp({ start: 0, end: 1, text: 'O' })
    keys.expectSteps(['Primary+Z', 'One two|'], ['Primary+Backspace Primary+Z Primary+Z', 'One two|'])
  })

  test("a small edit by one of the author's keys is a step, and loading another text is not", () => {
    const keys = edited('one t|', undefined, {
      keys: {
        F2: () => keys.byApp({ start: 4, end: 6, text: 'twelve' }),
        F5: () =>
          keys.byApp({ start: 0, end: keys.state.value.length, text: 'one more file, with other words' }),
      },
    })
    keys.expectSteps(
      ['w F2 Primary+Z', 'one tw|'],
      ['Primary+Z', 'one t|'],
      ['Primary+Y Primary+Y', 'one twelve|'],
    )
    keys.press('F5 Primary+Z')
    expect(keys.state.value).toBe('one more file, with other words')
  })

  test('an edit that is refused rings the bell, and leaves all as it was', () => {
    const keys = edited('1^2|3', (edit) => /^\d*$/.test(edit.text) && edit)
    keys.expectSteps(['x', '1^2|3'], ['4 y', '14|3'], ['Primary+Z', '1^2|3'])
    expect(keys.bells).toBe(2)
    if (reportsEdits) expect(keys.countReads()).toBe(1)
  })

  test('if one of several selections cannot be deleted, none is', () => {
    const keys = edited('$ one two|', (edit) => edit.start > 1 && edit)
    keys.state.selections = [
      { start: 0, end: 1 },
      { start: 6, end: 9 },
    ]
    keys.expectSteps(['Delete', '^$^ one ^two|'])
  })

  test('the caret and the history follow an edit that is altered', () => {
    const keys = edited('a|z', (edit) => ({ ...edit, text: edit.text.toUpperCase() }))
    keys.expectSteps(['ß', 'aSS|z'], ['Primary+Z', 'a|z'], ['Primary+Y', 'aSS|z'])
    // The `a` cannot be put back as it was, so the steps before it would no longer fit.
    keys.expectSteps(['Home Delete Primary+Z Primary+Z', '|ASSz'])
  })

  test('an author who alters an edit may place the caret', () => {
    const closing = (edit, state) => (edit.text === '(' ? (state.caret++, { ...edit, text: '()' }) : edit)
    edited('f|', closing).expectSteps(['( x', 'f(x|)'])
  })

  test('undoing everything gives the first text, and redoing it the last', () => {
    const chords =
      'a b 😀 Space Enter Backspace Delete Left Right Up Down Home Shift+Left Shift+Down Primary+Backspace Primary+Delete Insert Primary+X Primary+Z Primary+Y'
    const keyLists = fc.array(fc.constantFrom(...chords.split(' ')), { maxLength: 40, size: 'max' })
    const property = fc.property(keyLists, (pressed) => {
      const { press, state } = edited('one שָׁם|\r\n👍🏽 two', undefined, multiline)
      press([...pressed, 'x'].join(' '))
      const last = state.value
      press(Array(41).fill('Primary+Z').join(' '))
      expect(state.value).toBe('one שָׁם\r\n👍🏽 two')
      press(Array(41).fill('Primary+Y').join(' '))
      expect(state.value).toBe(last)
    })
    fc.assert(property, { seed: 1, numRuns: 10 })
  })
})

test('an author who fails to report an edit still gets the right ones', () => {
  field('a|', { reportsEdits: true }).expectSteps(['b c Backspace Primary+Z', 'abc|'])
})

test('an async `replace` gets the caret moved for it', async () => {
  const keys = field('a|c', (state) => ({
    replace: async (...edit) => (await 0, textIn(state).replace(...edit)),
  }))
  keys.press('b')
  await 0
  expect([draw(keys.state), keys.bells]).toEqual(['ab|c', 0])
})

test('a part that reports edits is read again when another has taken its place', () => {
  const keys = field(
    '|',
    { keyboard: false },
    {
      role: 'group',
      keyboard: true,
      children: () => [{ id: 'name', role: 'textbox', text: textIn(keys.state, { reportsEdits: true }) }],
      activeChild: 0,
      setActiveChild() {},
    },
  )
  keys.press('End')
  Object.assign(keys.state, stateOf('ne|w'))
  keys.expectSteps(['End', 'new|'])
})

test('an inline completion is sent as the typed letter, and then the selected rest', () => {
  const state = stateOf('|')
  function replace(start, end, text) {
    const typed = state.value.slice(0, start) + text + state.value.slice(end)
    Object.assign(state, stateOf(`${'Eire'.slice(0, typed.length)}^${'Eire'.slice(typed.length)}|`))
  }
  const { press, takeEvents, eventsAfter } = mount({ role: 'textbox', text: textIn(state, { replace }) })
  const edits = (events) => events.map(([type, , offset, , text]) => [type.split(':')[1], offset, text])
  press('e')
  expect(edits(takeEvents('text-changed'))).toEqual([
    ['insert', 0, 'E'],
    ['insert', 1, 'ire'],
  ])
  press('i')
  expect(edits(takeEvents('text-changed'))).toEqual([
    ['delete', 1, 'ire'],
    ['insert', 1, 'i'],
    ['insert', 2, 're'],
  ])

  // The app may also complete it later.
  Object.assign(state, stateOf('e|'))
  eventsAfter({})
  Object.assign(state, stateOf('E^ire|'))
  expect(edits(eventsAfter({}, 'text-changed'))).toEqual([
    ['delete', 0, 'e'],
    ['insert', 0, 'E'],
    ['insert', 1, 'ire'],
  ])
})

describe('for an input method', () => {
  function focused(drawing, more = {}) {
    const state = stateOf(drawing)
    const description = { role: 'textbox', text: textIn(state, more) }
    const target: any = { widget: {}, description, host: noHost, update() {}, refuse() {} }
    return { state, text: () => focusedTextOf(target) }
  }

  test('the surrounding text is the near part of the paragraph, and none of a password', () => {
    expect(focused('one\nt^w|o\nthree').text().surrounding()).toEqual({ text: 'two', caret: 2, anchor: 1 })
    const long = focused(`^${'😀'.repeat(9000)}x|${'y'.repeat(9000)}`)
      .text()
      .surrounding()
    expect(long).toEqual({ text: `${'😀'.repeat(250)}x${'y'.repeat(500)}`, caret: 501, anchor: 0 })
    expect(focused('a|', { password: true }).text().surrounding()).toBeUndefined()
  })

  test('deleting around the caret counts code points, and keeps the caret in its place', () => {
    const { state, text } = focused('a😀b|c😀d')
    text().deleteAround(-2, 1)
    text().deleteAround(1, 99)
    expect(draw(state)).toBe('ab|c')
  })
})
