// Presses the same keys on a described text and on GtkEntry or GtkTextView, and compares them after each key.
// ORACLE_SEED and ORACLE_RUNS hunt further.
import { join } from 'node:path'
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { xdotool } from '../support/app'
import { useToolkit } from './support'

const { run, press, current } = useToolkit()
beforeAll(() => run((file) => void require(file), join(__dirname, 'fixtures/text-field.js')))

const seed = Number(process.env.ORACLE_SEED ?? 1)
const numRuns = Number(process.env.ORACLE_RUNS ?? 10)

// Words differ in `don't`, `3.14` and Chinese, as docs/descriptions.md says, so there are none of those.
const latin = ['one', 'lazy', 'W', 'ill', 'café', 'e\u0301a\u0308\u0304', ' ', ' ', ' ', '-', '!']
const emoji = ['😀', '👩‍👩‍👧', '🇳🇴🇸🇪', '👍🏽', '❤️']
const rightToLeft = ['שלום', 'שָׁם', 'سلام', 'أَب', ' ']
const pieces = [...latin, ...latin, ...emoji, ...rightToLeft, 'कि']

const selecting = (...keys) => keys.flatMap((key) => [key, key, `shift+${key}`])
const sideways = selecting('Left', 'Right', 'Right', 'Right', 'ctrl+Left', 'ctrl+Right', 'ctrl+Right')
const commands = [
  ...selecting('Home', 'End', 'ctrl+Home', 'ctrl+End'),
  ...['BackSpace', 'BackSpace', 'shift+BackSpace', 'Delete', 'ctrl+BackSpace', 'ctrl+Delete', 'Insert'],
  ...['a', 'b', 'space', 'minus', 'ctrl+a', 'ctrl+slash', 'ctrl+shift+a', 'ctrl+backslash'],
  ...['ctrl+c', 'ctrl+x', 'ctrl+v', 'ctrl+Insert', 'shift+Delete', 'shift+Insert'],
]
const vertical = [
  ...selecting('Up', 'Up', 'Down', 'Down', 'Down', 'ctrl+Up', 'ctrl+Down'),
  ...['Return', 'ctrl+shift+Delete', 'ctrl+shift+BackSpace'],
]

/** Shows both texts. F5 starts the next case, F6 changes to the other text, and F9 reads the one that has the focus. */
function showPair(kind) {
  // Without this GTK 4 follows the keyboard's direction, and not the paragraph's as GTK 3 does.
  Gtk.Settings.getDefault().gtkSplitCursor = true
  Gtk.Settings.getDefault().gtkEntrySelectOnFocus = false
  const [multiline, password] = [kind === 'view', kind === 'password']
  const size = { widthRequest: 130, heightRequest: 600, halign: Gtk.Align.START }
  const stock = multiline
    ? comparable.view(new Gtk.TextView({ wrapMode: Gtk.WrapMode.WORD_CHAR, ...size }))
    : comparable.entry(new Gtk.Entry({ visibility: !password }))
  // GtkTextView keeps a pixel for the caret.
  const wrapWidth = multiline && (() => stock.widget.getAllocatedWidth() - 1)
  const ours = comparable.ours(textField({ multiline, password, wrapWidth }))
  globalThis.pair = { stock, ours }
  show(stock.widget, ours.widget)
  filterKeys(stock.widget.getParent(), (name) => {
    if (name !== 'F9') return false
    readings.push(focused.read())
    // GTK 4 drops a selection that is made in the same X millisecond as the last one ended. X's clock can lag by another.
    if (focused === stock) for (const end = performance.now() + 2; performance.now() < end;);
    return true
  })
}

/** What a text reads as after each key. */
async function readingsOf(side, text, keys) {
  await run(
    async (side, text) => {
      Object.assign(globalThis, { focused: pair[side], readings: [] })
      focused.widget.grabFocus()
      focused.set(text)
      setClipboard('x y')
      await idle()
    },
    side,
    text,
  )
  // A paste arrives later, so the keys after it must wait.
  for (let from = 0; from < keys.length;) {
    const paste = keys.findIndex((key, at) => at >= from && isPaste(key))
    const to = paste < 0 ? keys.length : paste + 1
    const chords = keys.slice(from, to).flatMap((key) => [key, readKey])
    await xdotool(current.desktop, 'key', '--delay', 0, ...chords)
    await expect.poll(() => run(() => readings.length), { interval: 2 }).toBe(to)
    if (paste >= 0) {
      const before = (await run(() => readings))[paste - 1] ?? [text, 0, 0]
      await expect
        .poll(() => run(() => (readings[readings.length - 1] = focused.read())), { interval: 2 })
        .not.toEqual(before)
    }
    from = to
  }
  return run(() => readings)
}

const isPaste = (key) => key === 'ctrl+v' || key === 'shift+Insert'

/** F9's key code. */
const readKey = 75

const lengthOf = (text) => [...text].length
const isVertical = (key) => /^(shift\+)?(Up|Down)$/.test(key)
const hasRightToLeft = (text) => /[\u0590-\u06ff]/.test(text)

/** Where GtkTextView is at fault, or its versions disagree. docs/text-editing.md lists these. */
function isExcludedInView(keys, [text, caret, anchor], readings) {
  const [textAfter, caretAfter] = readings[keys.length - 1]
  const key = keys.at(-1)
  const [head, tail] = [[...text].slice(0, caret).join(''), [...text].slice(caret).join('')]
  const paragraph = head.split('\n').at(-1) + tail.split('\n')[0]
  const characters = [...new Intl.Segmenter().segment(`${textAfter}\n`)]
  const isOnBoundary = characters.some(({ index }) => lengthOf(textAfter.slice(0, index)) === caretAfter)
  const last = keys.findLastIndex((each) => !isVertical(each) && !/^(ctrl\+c|(ctrl\+)?Insert)$/.test(each))
  const hadSelection = last > 0 && readings[last - 1][1] !== readings[last - 1][2]
  return (
    // Older versions leave the selection, and delete beside the caret.
    (caret !== anchor && /ctrl.*(BackSpace|Delete)/.test(key)) ||
    // At the start of the text, and in or after an empty paragraph, it deletes a whole paragraph.
    (key === 'ctrl+shift+BackSpace' && (/^\n?$|\n\n$/.test(head) || paragraph === '')) ||
    // Older versions stay where they are if no word comes before.
    (/ctrl\+(Left|Right|BackSpace)/.test(key) &&
      !/\p{L}/u.test([...text].slice(0, Math.min(caret, anchor)).join('')) &&
      caretAfter > 0 &&
      [caret, anchor].includes(caretAfter)) ||
    // Right sticks at the start of a wrapped right-to-left line.
    (/^(shift\+)?Right/.test(key) &&
      caret > 0 &&
      tail !== '' &&
      caretAfter === caret &&
      hasRightToLeft(paragraph)) ||
    // End on a wrapped line can stop inside a character.
    (/End/.test(key) && !isOnBoundary) ||
    // The place along the line is remembered through a paste, and through the deletion of a selection.
    (isVertical(key) &&
      (isPaste(keys[last]) || (hadSelection && /ctrl\+x|Delete|BackSpace/.test(keys[last])))) ||
    // A paragraph with no letter takes the keyboard's direction, where a layout gives it that of the text around it.
    (/Left|Right|Up|Down/.test(key) && !/[\p{L}\p{RI}]/u.test(paragraph) && hasRightToLeft(text))
  )
}

/** A reading, with `|` for the caret and `^` for the anchor. */
function draw([text, caret, anchor]) {
  const markAt = (at) => (at === caret ? '|' : at === anchor ? '^' : '')
  return `${JSON.stringify([...text, ''].map((each, at) => markAt(at) + each).join(''))} (${caret}, ${anchor})`
}

test.for([
  ['entry', pieces, [...sideways, ...commands]],
  ['password', pieces, [...sideways, ...commands]],
  ['view', [...pieces, '\n', '\n', '\n'], [...sideways, ...commands, ...vertical]],
])(
  'the keys of a described %s do what the stock widget does',
  { timeout: 30_000 + numRuns * 2000 },
  async ([kind, pieces, chords]) => {
    await run(showPair, kind)
    await press()
    // The newest versions of GtkEntry step by words as if every text ran from left to right.
    const [[, probe]] = await readingsOf('stock', 'שלום', ['ctrl+Left'])
    const isExcluded = (keys, before, readings) =>
      kind === 'view'
        ? isExcludedInView(keys, before, readings)
        : kind === 'entry' &&
          probe === 0 &&
          /ctrl\+(Left|Right)/.test(keys.at(-1)) &&
          hasRightToLeft(/\p{L}/u.exec(before[0])?.[0] ?? '')

    const cases = fc.record({
      text: fc.array(fc.constantFrom(...pieces), { minLength: 6, maxLength: 30, size: 'max' }),
      keys: fc.array(fc.constantFrom(...chords), { minLength: 40, maxLength: 40 }),
    })
    const differences = []
    let [compared, pressed] = [0, 0]
    for (const sample of fc.sample(cases, {
      seed,
      numRuns: kind === 'password' ? Math.ceil(numRuns / 3) : numRuns,
      unbiased: true,
    })) {
      const text = sample.text.join('')
      // Each case must leave overwriting off.
      const isOverwriting = sample.keys.filter((key) => key === 'Insert').length % 2 === 1
      const keys = isOverwriting ? [...sample.keys, 'Insert'] : sample.keys
      const [stock, ours] = [await readingsOf('stock', text, keys), await readingsOf('ours', text, keys)]
      const at = keys.findIndex((_, at) => draw(stock[at]) !== draw(ours[at]))
      compared += at < 0 ? keys.length : at
      pressed += keys.length
      const [soFar, before] = [keys.slice(0, at + 1), stock[at - 1] ?? [text, 0, 0]]
      if (at >= 0 && !isExcluded(soFar, before, stock))
        differences.push(
          `${soFar.slice(-6).join(' ')}: from ${draw(before)}, stock ${draw(stock[at])}, ours ${draw(ours[at])}`,
        )
    }
    expect(differences, differences[0]).toEqual([])
    // A case ends at an exclusion, and most must not.
    expect(compared / pressed).toBeGreaterThan(0.6)
  },
)
