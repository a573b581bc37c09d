// setWords, which replaces the words that the library says itself.
import { afterEach, expect, test } from 'vitest'
import { setWords } from '../../lib/description/orca/words'
import { descriptionOf } from '../../lib/description/queries/accessible'
import { wordsOfAction } from '../../lib/description/queries/action'
import { mount, takeFaults } from './harness'

afterEach(() => setWords(null))

const chart = {
  role: 'chart',
  name: 'Rain',
  chart: { series: ['A'], count: 2, point: (_, index) => ({ label: 'May', value: index / 2 }) },
}
const english = 'A, 2 points. Values from 0 to 0.5'

test('new words reach a client at once, add to earlier ones, and give way to the English again', () => {
  const { takeEvents } = mount(chart)
  const after = (words) => (
    setWords(words),
    takeEvents('property-change:description').map(([, , said]) => said)
  )
  expect(after({ number: (value) => value.toLocaleString('de') })).toEqual([
    'A, 2 points. Values from 0 to 0,5',
  ])
  expect(after({ chartRange: (from, to) => `${from} bis ${to}` })).toEqual(['A, 2 points. 0 bis 0,5'])
  expect(after(null)).toEqual([english])
})

test('a remark on the part that has the focus is reworded', () => {
  const children = [{ role: 'treeitem', name: 'Inbox', states: { checked: true } }]
  const { root, focus } = mount({ role: 'tree', children, activeChild: 0 }, {}, { orca: 43 })
  focus()
  setWords({ checked: 'angehakt' })
  expect(descriptionOf(root.tree.focused)).toBe('angehakt')
})

test("the library's own action keeps its name for programs", () => {
  const { root } = mount({ role: 'button', popup: { get() {}, open() {}, close() {} } })
  setWords({ action: (name) => (name === 'click' ? 'Klicken' : name) })
  expect(wordsOfAction(root, 0)).toMatchObject({ name: 'click', localizedName: 'Klicken' })
})

test("a class's instance can give the words", () => {
  class German {
    #to = 'bis'
    chartRange(from, to) {
      return `${from} ${this.#to} ${to}`
    }
  }
  setWords(new German())
  expect(descriptionOf(mount(chart).root)).toBe('A, 2 points. 0 bis 0.5')
})

test.each([
  [{ chartRang: () => '' }, /^setWords: words has the unknown key "chartRang".*chartRange/],
  [{ gap: () => '' }, /^setWords: words\.gap is .*; it must be a string/],
  [{ lowest: null }, /words\.lowest is null/],
  [{ point: 'Punkt' }, /words\.point is "Punkt"; it must be a function/],
])('%o is refused, and nothing is replaced', (wrong, message) => {
  expect(() => setWords({ chartSize: () => 'Klein', ...wrong })).toThrow(message)
  expect(descriptionOf(mount(chart).root)).toBe(english)
})

test.each([undefined, 'de', []])('%j is no table of words', (words) => {
  expect(() => setWords(words)).toThrow(/^setWords: words is .*; it must be an object/)
})

test.each([
  [() => JSON.parse(''), /^setWords: chartRange\(\) threw/],
  [() => 5, /^setWords: chartRange\(\) returned 5; it must return a string/],
])('a faulty function is reported once, and the English is said', (chartRange, message) => {
  const { root, changed } = mount(chart)
  setWords({ chartRange })
  changed()
  expect([descriptionOf(root), takeFaults()]).toEqual([english, [expect.stringMatching(message)]])
})
