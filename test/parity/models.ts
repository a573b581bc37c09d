// Arbitrary widgets as plain data, which describe.js turns into descriptions, and what may happen to them.
import fc from 'fast-check'

const small = fc.nat(4)
const flag = fc.boolean()
const orNull = (arbitrary) => fc.option(arbitrary, { freq: 3 })
const some = (shape) => fc.record(shape, { requiredKeys: [], noNullPrototype: true })
const indexes = fc.subarray([0, 1, 2, 3])
const word = fc.constantFrom('', 'one', 'Two words', 'ñ😀')
const text = fc
  .array(fc.constantFrom('Go ', 'here', '. ', '\n', '😀', 'שלום '), { maxLength: 5 })
  .map((pieces) => pieces.join(''))
const range = fc.tuple(fc.nat(8), fc.nat(8)).map(([start, length]) => ({ start, end: start + length }))
const pixels = fc.nat(120)

// prettier-ignore
const role = fc.constantFrom(
  'button', 'checkbox', 'combobox', 'document', 'grid', 'group', 'heading', 'img', 'label', 'listbox', 'none',
  'option', 'slider', 'status', 'switch', 'tab', 'terminal', 'textbox', 'tree', 'treeitem', 'window',
)
// prettier-ignore
const flags = [
  'busy', 'disabled', 'expanded', 'focusable', 'haspopup', 'hidden', 'modal', 'multiline', 'offscreen', 'readonly',
  'required', 'selected', 'visited',
]
const tristate = fc.constantFrom(true, false, 'mixed')
const allStates = some({
  ...Object.fromEntries(flags.map((name) => [name, flag])),
  checked: tristate,
  pressed: tristate,
  invalid: fc.constantFrom(true, false, 'spelling'),
  orientation: fc.constantFrom('horizontal', 'vertical'),
})

/** A few of an object's entries, so that a change stays small enough to tell from others. */
const few = (arbitrary) =>
  arbitrary
    .chain((object) =>
      fc.subarray(Object.entries(object), { maxLength: Math.min(4, Object.keys(object).length) }),
    )
    .map(Object.fromEntries)

/** What can change. */
const fields = {
  role,
  name: word,
  description: orNull(word),
  id: orNull(word),
  locale: orNull(fc.constantFrom('de_CH', 'fr_FR')),
  states: few(allStates),
  attributes: some({ level: small, sort: word }),
  bounds: orNull(fc.record({ x: pixels, y: pixels, width: pixels, height: pixels })),
  relation: orNull(fc.constantFrom('labelledBy', 'controls', 'nodeChildOf')),
  actions: fc.shuffledSubarray(['click', 'open']),
  value: fc.integer({ min: 0, max: 10 }),
  valueText: orNull(word),
  text,
  password: fc.nat(5).map((chance) => chance === 5),
  caret: fc.nat(8),
  selections: fc.array(range, { maxLength: 2 }),
  bold: fc.array(range, { maxLength: 2 }),
  order: fc.shuffledSubarray([0, 1, 2]),
  active: fc.integer({ min: -1, max: 2 }),
  selected: indexes,
  rows: fc.nat(3),
  columns: fc.nat(2),
  heading: word,
  page: small,
  status: fc.constantFrom('loading', 'loaded', 'stopped'),
}

const keys = fc.subarray(['actions', 'value', 'text', 'selection', 'document', 'image'], { maxLength: 3 })

const model = (depth) =>
  fc.record({
    keys,
    fields: fc.record(fields),
    holds: depth > 0 ? fc.constantFrom('listed', 'lazy', 'table', 'nothing') : fc.constant('nothing'),
    children: depth > 0 ? fc.tuple(model(depth - 1), model(0), model(0)) : fc.constant([]),
  })

export const widget = model(2)

/** `target` picks among the nodes that there are at the time. */
export const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ target: fc.nat(5), change: few(fc.record(fields)) }) },
  { weight: 1, arbitrary: fc.record({ target: fc.nat(20), request: fc.tuple(fc.nat(20), small, small) }) },
)
