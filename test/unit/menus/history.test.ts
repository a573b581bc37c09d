import { expect, test } from 'vitest'
import { type Change, History } from '../../../lib/common/history'

/** A text that records each of its changes, as a widget does: those that Undo makes too. */
function newText() {
  const characters: string[] = []
  function apply(change: Change) {
    characters.splice(change.start, [...change.removed].length, ...change.inserted)
    history.record(change)
  }
  const history = new History((text) => [...text].length)
  function edit(start: number, length: number, inserted = '') {
    apply({ start, removed: characters.slice(start, start + length).join(''), inserted })
    history.endStep()
  }
  const type = (text: string) => [...text].forEach((each) => edit(characters.length, 0, each))
  /** The text after each step, until there are no more. */
  function steps(way: 'undo' | 'redo') {
    const texts = []
    while (way === 'undo' ? history.canUndo() : history.canRedo()) {
      history[way]((changes) => changes.forEach(apply))
      texts.push(characters.join(''))
    }
    return texts
  }
  return { history, undo: () => history.undo((changes) => changes.forEach(apply)), edit, type, steps }
}

test('typing is undone and redone a word at a time', () => {
  const { type, steps } = newText()
  type('a😀b cd')
  expect(steps('undo')).toEqual(['a😀b', ''])
  expect(steps('redo')).toEqual(['a😀b', 'a😀b cd'])
})

test.each([
  ['Backspace', [2, 1, 0]],
  ['Delete', [0, 0, 0]],
])('a run of %s is one step', (_, starts) => {
  const { edit, steps } = newText()
  edit(0, 0, 'abcd')
  for (const start of starts) edit(start, 1)
  expect(steps('undo')).toEqual(['abcd', ''])
})

test('a paste, and typing somewhere else, are steps of their own', () => {
  const { edit, type, steps } = newText()
  edit(0, 0, 'ab')
  type('c')
  edit(0, 0, 'd')
  expect(steps('undo')).toEqual(['abc', 'ab', ''])
})

test('an edit after Undo drops Redo, and does not join the step before', () => {
  const { undo, type, steps } = newText()
  type('a b')
  undo()
  type('c')
  expect(steps('redo')).toEqual([])
  expect(steps('undo')).toEqual(['a', ''])
})

test('the last 200 steps are kept', () => {
  const { type, steps } = newText()
  type(' '.repeat(203))
  const texts = steps('undo')
  expect([texts.length, texts.at(-1)]).toEqual([200, '   '])
})

test('a forgotten history has nothing to undo or redo', () => {
  const { history, undo, type } = newText()
  type('a b')
  undo()
  history.forget()
  expect([history.canUndo(), history.canRedo()]).toEqual([false, false])
})
