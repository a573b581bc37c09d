// What an input method is told, and where its text goes. The real ones are in conformance/input-method.test.ts.
import { expect, test } from 'vitest'
import { Composer } from '../../../lib/description/keyboard/composing'
import { noHost } from '../../../lib/description/tree/host'

function field(name: string, { text: moreText = {}, ...more }: any = {}) {
  const own = { text: '', caret: 0, preedits: [] as unknown[] }
  const text = {
    keyboard: true,
    get: () => own.text,
    replace: (start, end, typed) => void (own.text = own.text.slice(0, start) + typed + own.text.slice(end)),
    caret: () => own.caret,
    setCaret: (index) => void (own.caret = index),
    preedit: (...args) => void own.preedits.push(args),
    ...moreText,
  }
  return Object.assign(own, { description: { key: name, role: 'textbox', name, text, ...more } })
}

/** A composer whose input method commits its pre-edit as it loses the focus, as a Korean one does. */
function compose(description) {
  const target: any = { widget: {}, description, host: noHost, refuse() {}, update() {} }
  const calls: unknown[] = []
  let pending = ''
  const composer = new Composer(() => target, {
    focusIn: (kind) => void calls.push(kind),
    focusOut() {
      calls.push('out')
      composer.showPreedit('', 0)
      if (pending) composer.commit(pending)
      pending = ''
    },
    reset: () => void calls.push('reset'),
    placeCaret() {},
  })
  composer.sync('active')
  return {
    composer,
    calls,
    begin: (text: string, caret = 1) => composer.showPreedit((pending = text), caret),
  }
}

test.each([
  ['a read-only text', { states: { readonly: true } }],
  ['a disabled text', { states: { disabled: true } }],
  ['a text with no replace', { text: { replace: undefined } }],
  ['a text with no keyboard', { text: { keyboard: false } }],
])('%s has no input method', (_, more) => {
  const { composer, calls } = compose(field('Note', more).description)
  expect([composer.hasText, calls]).toEqual([false, []])
})

test.each([
  ['listbox', 'option', true],
  ['menu', 'menuitem', false],
  ['dialog', 'button', false],
])('with the focus in its %s, at a %s, a text takes typing: %s', (role, partRole, takesTyping) => {
  const open = { role, name: 'Open', children: [{ role: partRole, name: 'One' }], activeChild: 0 }
  const { composer } = compose(
    field('Town', { popup: { get: () => open, open() {}, close() {} } }).description,
  )
  expect(composer.hasText).toBe(takesTyping)
})

test("the pre-edit's caret is a string index", () => {
  const note = field('Note')
  compose(note.description).begin('😀あ', 1)
  expect(note.preedits).toEqual([['😀あ', 2]])
})

test('a password gives away neither its pre-edit nor its text', () => {
  const secret = Object.assign(field('Secret', { text: { password: true } }), { text: 'abc', caret: 3 })
  const { composer, begin } = compose(secret.description)
  begin('😀´', 2)
  expect([secret.preedits, composer.surrounding().text]).toEqual([[['●●', 2]], ''])
  const undrawn = field('Secret', { text: { password: true, preedit: undefined } })
  expect(compose(undrawn.description).calls).toEqual([{ isSecret: true, showsPreedit: true }])
})

test('a composition follows its part to a new index, and ends there when the focus leaves', () => {
  const [first, second] = [field('First'), field('Second')]
  const form = { parts: [first, second], active: first }
  const { composer, calls, begin } = compose({
    role: 'group',
    children: () => form.parts.map(({ description }) => description),
    activeChild: () => form.parts.indexOf(form.active),
  })
  begin('가')
  form.parts.reverse()
  composer.sync('active')
  expect(calls).toHaveLength(1)
  form.parts.reverse()
  form.active = second
  composer.sync('active')
  expect([first.text, second.text, first.preedits.at(-1)]).toEqual(['가', '', ['', 0]])
})

test('what was composed for a part that has gone does not land in the one that takes its place', () => {
  const parts = [field('First'), field('Second')]
  const children = () => parts.map(({ description }) => description)
  const { composer, begin } = compose({ role: 'group', children, activeChild: 0 })
  begin('가')
  parts.shift()
  composer.sync('active')
  expect([parts[0].text, parts[0].preedits, composer.isComposing]).toEqual(['', [], false])
})

test.each([
  [0, 0],
  [4, 5],
])('when the app moves the caret to %i, the text is committed where it was composed', (moved, after) => {
  const note = Object.assign(field('Note'), { text: 'abcd', caret: 2 })
  const { composer, begin } = compose(note.description)
  begin('가')
  note.caret = moved
  composer.sync('active')
  expect([note.text, note.caret]).toEqual(['ab가cd', after])
})

test('an edit by the app that carries the caret along leaves the composition open', () => {
  const note = Object.assign(field('Note'), { text: 'ab', caret: 2 })
  const { composer, begin } = compose(note.description)
  begin('가')
  Object.assign(note, { text: '>> ab', caret: 5 })
  composer.sync('active')
  expect([note.text, composer.isComposing]).toEqual(['>> ab', true])
})

test('the input method is reset when the app moves the caret, but not by its own commit or by a key', () => {
  const note = field('Note')
  const { composer, calls } = compose(note.description)
  composer.commit('abc')
  composer.sync('active')
  note.caret = 2
  composer.sync('active', { afterKey: true })
  expect(calls).not.toContain('reset')
  note.caret = 0
  composer.sync('active')
  expect(calls.at(-1)).toBe('reset')
})
