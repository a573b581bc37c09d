// A text with `keyboard: true`, for the tests of its keys. Its state is written with `|` for the caret and `^` for the anchor.
import { expect } from 'vitest'
import { mountKeys } from './harness'

export function stateOf(drawing: string) {
  const [caret, anchor] = [drawing.replace('^', '').indexOf('|'), drawing.replace('|', '').indexOf('^')]
  const selections = anchor < 0 ? [] : [{ start: Math.min(caret, anchor), end: Math.max(caret, anchor) }]
  return { value: drawing.replace(/[|^]/g, ''), caret, selections }
}

export function draw({ value, caret, selections }) {
  const ends = selections.flatMap(({ start, end }) => [start, end])
  const markAt = (at) => (at === caret ? '|' : ends.includes(at) ? '^' : '')
  return [...value.split(''), ''].map((each, at) => markAt(at) + each).join('')
}

export const textIn = (state, more = {}) => ({
  keyboard: true,
  get: () => state.value,
  replace: (start, end, text) =>
    void (state.value = state.value.slice(0, start) + text + state.value.slice(end)),
  caret: () => state.caret,
  setCaret: (index) => void (state.caret = index),
  selections: () => state.selections,
  setSelections: (ranges) => void (state.selections = ranges),
  ...more,
})

/** `text` adds to the text's description, and may be a function of the state. */
export function field(drawing: string, text: any = {}, description = {}) {
  const state: any = stateOf(drawing)
  const widget = {}
  const more = typeof text === 'function' ? text(state, widget) : text
  const keys = mountKeys({ role: 'textbox', text: textIn(state, more), ...description }, widget)
  return Object.assign(keys, {
    state,
    widget,
    /** Each step is some keys, and the drawing that must follow. */
    expectSteps(...steps: [keys: string, drawing: string][]) {
      for (const [index, [chords, drawing]] of steps.entries()) {
        keys.press(chords)
        expect(draw(state), `step ${index + 1}: ${chords}`).toBe(drawing)
      }
    },
  })
}

export const multiline = { states: { multiline: true } }
