// What live regions say of words that arrive in pieces.
import { describe, expect, test } from 'vitest'
import { noteInput } from '../../lib/description/tree/streams/pacer'
import { advance, mount } from './harness'

const row = (name) => ({ role: 'listitem', name })
const history = (count) => Array.from({ length: count }, (_, index) => `Old message ${index}.`)

/** Each form of log gives a way to start a new message, and to add to the last one. */
function ofText({ reportsEdits = false, keep = Infinity, cursor = '', isReportedWhole = false } = {}) {
  let text = `${history(20).join('\n')}\n`
  const log = mount({ role: 'log', text: { reportsEdits, get: () => text + cursor } })
  function edit(start, end, inserted) {
    text = text.slice(0, start) + inserted + text.slice(end)
    if (reportsEdits) log.textEdited({ start, end, text: inserted })
    else log.changed()
  }
  function add(piece) {
    const start = isReportedWhole ? text.lastIndexOf('\n') + 1 : text.length
    edit(start, text.length, text.slice(start) + piece)
    if (text.length > keep) edit(0, text.length - keep, '')
  }
  return { ...log, add, start: (piece) => add(text.endsWith('\n') ? piece : `\n${piece}`) }
}

function ofRows({ isLazy = false, count = 2, keep = Infinity, describe = row as (words) => object } = {}) {
  const lines = history(count)
  const lazy = { count: () => lines.length, at: (index) => describe(lines[index]) }
  const log = mount({ role: 'log', children: isLazy ? lazy : () => lines.map(describe) })
  const start = (piece) => (lines.push(piece) > keep && lines.shift(), log.changed())
  return { ...log, start, add: (piece) => ((lines[lines.length - 1] += piece), log.changed()) }
}

const forms = {
  'a text': () => ofText(),
  'a text that is trimmed': () => ofText({ keep: 1500 }),
  'a text with a cursor': () => ofText({ cursor: '▌' }),
  'a reported text': () => ofText({ reportsEdits: true }),
  'a reported text that is trimmed': () => ofText({ reportsEdits: true, keep: 1500 }),
  'a reported text with a cursor': () => ofText({ reportsEdits: true, cursor: '▌' }),
  'a text whose last line is reported whole': () => ofText({ reportsEdits: true, isReportedWhole: true }),
  'listed rows': () => ofRows(),
  'listed rows that scroll': () => ofRows({ keep: 2 }),
  'many listed rows': () => ofRows({ count: 300 }),
  'lazy rows': () => ofRows({ isLazy: true }),
  'many lazy rows': () => ofRows({ isLazy: true, count: 1000 }),
  'rows with a cursor': () => ofRows({ describe: (words) => row(`${words}▌`) }),
  'rows with a text': () => ofRows({ describe: (get) => ({ role: 'listitem', text: { get } }) }),
  'rows with a name and a text': () => ofRows({ describe: (get) => ({ ...row(get), text: { get } }) }),
  'rows with parts': () => ofRows({ describe: (words) => ({ role: 'listitem', children: [row(words)] }) }),
}

/** Sends the pieces of one message, and gives all that is then said. */
function stream(log, [first, ...rest]: string[], gap = 100) {
  log.start(first)
  for (const piece of rest) {
    advance(gap)
    log.add(piece)
  }
  advance(2000)
  return log.takeAnnouncements()
}

/** Cuts a text into pieces of uneven lengths. */
function piecesOf(text, longest = 7) {
  const [characters, pieces] = [[...text], []]
  while (characters.length > 0)
    pieces.push(characters.splice(0, 1 + ((pieces.length * 5) % longest)).join(''))
  return pieces
}

const sentences = (count) =>
  Array.from({ length: count }, (_, index) => `Fjord number ${index} is 3.14 times as deep, they say.`)

describe.each(Object.entries(forms))('in %s', (_, open) => {
  test.each([10, 100, 350])('pieces %i ms apart are said as whole words, once', (gap) => {
    expect(stream(open(), ['cap', 'ital of Nor', 'way.'], gap)).toEqual(['capital of Norway.'])
  })

  test('a sentence is said as the next begins, and the last words when the stream stops', () => {
    const log = open()
    log.start('It is Os')
    for (const piece of ['lo. It li', 'es by a fj']) {
      advance(100)
      log.add(piece)
    }
    advance(1000)
    expect(log.takeAnnouncements()).toEqual(['It is Oslo.'])
    log.add('ord')
    advance(2000)
    expect(log.takeAnnouncements()).toEqual(['It lies by a fjord'])
  })

  test.each(['Yes.', 'The backup of your photos is done', '好的。'])('%j is said at once', (message) => {
    const log = open()
    log.start(message)
    advance(0)
    expect(log.takeAnnouncements()).toEqual([message])
  })

  test('a long answer loses nothing, though it comes faster than speech and after a long message', () => {
    const [log, question, answer] = [open(), sentences(5).join(' '), sentences(30).join(' ')]
    log.start(question)
    advance(100)
    const said = stream(log, piecesOf(answer, 21), 50)
    expect(said.join(' ')).toBe(`${question} ${answer}`)
    expect(said.filter((message) => !message.endsWith('they say.'))).toEqual([])
  })

  test('the next message follows the last words of a stream', () => {
    const log = open()
    log.start('All do')
    advance(100)
    log.add('ne')
    advance(100)
    expect(stream(log, ['Thank you.']).join('. ')).toBe('All done. Thank you.')
  })

  test('a flood is cut to its newest words, and the last are said', () => {
    const log = open()
    const pieces = Array.from(
      { length: 30 },
      (_, frame) => `${'some words. '.repeat(100)}Frame ${frame}. And`,
    )
    const said = stream(log, [...pieces, ' the end'], 64)
    advance(120_000)
    said.push(...log.takeAnnouncements())
    expect(said.at(-1)).toMatch(/the end$/)
    expect(said.join('').length).toBeLessThan(8000)
  })
})

describe.each([
  ['a text', forms['a text']],
  ['a reported text', forms['a reported text']],
  ['listed rows', forms['listed rows']],
])('in %s', (_, open) => {
  test('Chinese is said by sentences', () => {
    const answer = ['奥斯陆是挪威的首都。', '它位于峡湾的尽头！', '人口约七十万']
    expect(stream(open(), piecesOf(answer.join('')), 300)).toEqual(answer)
  })

  test.each([
    ['Thai', 'ออสโลเป็นเมืองหลวงของประเทศนอร์เวย์และเป็นเมืองที่ใหญ่ที่สุด'.repeat(4), ''],
    ['English', 'and the captions run on with no stop at all '.repeat(8).trim(), ' '],
  ])('%s with no full stop is said as it goes, between words', (_, answer, space) => {
    const said = stream(open(), piecesOf(answer), 300)
    expect(said.join(space)).toBe(answer)
    expect(said.length).toBeGreaterThan(2)
    const starts = [...new Intl.Segmenter('th', { granularity: 'word' }).segment(answer)].map(
      ({ index }) => index,
    )
    for (let count = 1; count < said.length; count++)
      expect(starts).toContain(said.slice(0, count).join(space).length)
  })

  test('a stream that stalls goes on from its last word, and a late full stop says nothing', () => {
    const log = open()
    expect(stream(log, ['It is in', ' Nor'])).toEqual(['It is in Nor'])
    const saidAfter = (piece) => (log.add(piece), advance(10_000), log.takeAnnouncements())
    expect([saidAfter('way'), saidAfter('.'), saidAfter(' Go there.')]).toEqual([
      ['Norway'],
      [],
      ['Go there.'],
    ])
  })

  test('short messages wait a moment, until the log has shown that they do not grow', () => {
    const log = open()
    const delays = ['Copied', 'Moved', 'Deleted'].map((message) => {
      let delay = 0
      log.start(message)
      for (advance(0); log.takeAnnouncements().length === 0 && delay < 5000; delay += 100) advance(100)
      advance(10_000)
      return delay
    })
    expect(delays).toEqual([400, 400, 0])
  })
})

test('a reply that grows on every frame is said whole, once', () => {
  const [w, answer] = [{ reply: '' }, sentences(6).join(' ')]
  const { frame, takeAnnouncements } = mount({ role: 'log', children: () => [row(w.reply)] }, w)
  for (let count = 0; count < 40; count++) frame()
  for (const piece of piecesOf(answer)) frame({ reply: w.reply + piece })
  advance(2000)
  const said = takeAnnouncements()
  expect(said.join(' ')).toBe(answer)
  expect(said.filter((message) => !message.endsWith('they say.'))).toEqual([])
})

test('a reply streams in place of its placeholder', () => {
  const w = { reply: 'Thinking…' }
  const { changed, takeAnnouncements } = mount({ role: 'log', children: () => [row(w.reply)] }, w)
  for (const reply of ['cap', 'capital of Nor', 'capital of Norway.']) {
    changed({ reply })
    advance(300)
  }
  advance(2000)
  expect(takeAnnouncements()).toEqual(['capital of Norway.'])
})

test('a line grows in front of its line break', () => {
  const w = { line: 'Bot:' }
  const { changed, takeAnnouncements } = mount(
    { role: 'log', text: { get: () => `Me: Hello\n${w.line}\n` } },
    w,
  )
  for (const piece of [' It', ' is Os', 'lo. Go the', 're']) {
    changed({ line: w.line + piece })
    advance(300)
  }
  advance(2000)
  expect(takeAnnouncements()).toEqual(['It', 'is Oslo.', 'Go there'])
})

test('a status that grows is said at once, and then whole when it is complete', () => {
  const w = { message: '' }
  const { changed, takeAnnouncements } = mount({ role: 'status', name: () => w.message }, w)
  for (const piece of ['Sent', ' to A', 'da. And t', 'o Bo']) {
    changed({ message: w.message + piece })
    advance(300)
  }
  advance(2000)
  expect(takeAnnouncements()).toEqual(['Sent', 'Sent to Ada. And to Bo'])
})

test.each([
  [{ role: 'status' }, 'Found 1', 'Found 12'],
  [{ role: 'label', live: 'polite' }, 'Found 1', 'Found 12'],
  [{ role: 'label', live: 'polite' }, 'Saved', 'Not saved'],
])('%j is no stream as it goes from %j to %j', (keys, first, second) => {
  const w = { name: '' }
  const { changed, takeAnnouncements } = mount({ ...keys, name: () => w.name }, w)
  for (const name of [first, second]) {
    changed({ name })
    advance(300)
  }
  expect(takeAnnouncements()).toEqual([first, second])
})

test('a reported text that is busy is said when it is done', () => {
  const w = { busy: true }
  const log = mount({ role: 'log', states: { busy: () => w.busy }, text: { reportsEdits: true, get: '' } }, w)
  for (const [start, text] of [
    [0, 'One. Tw'],
    [7, 'o.'],
  ]) {
    log.textEdited({ start, text })
    advance(2000)
  }
  expect(log.takeAnnouncements()).toEqual([])
  log.changed({ busy: false })
  advance(0)
  expect(log.takeAnnouncements()).toEqual(['One. Two.'])
})

test.each([false, true])('typing in a region is left to Orca, with reportsEdits %s', (reportsEdits) => {
  const w = { text: '', caret: 0 }
  function replace(start, end, text) {
    w.text = w.text.slice(0, start) + text + w.text.slice(end)
    if (reportsEdits) log.textEdited({ start, end, text })
  }
  const caret = { caret: () => w.caret, setCaret: (index) => void (w.caret = index) }
  const text = { keyboard: true, reportsEdits, get: () => w.text, replace, ...caret }
  const log = mount(
    { role: 'group', live: 'polite', children: [{ role: 'textbox', id: 'a', text }], activeChild: 0 },
    w,
  )
  const { textEdited } = log
  log.textEdited = (edit) => textEdited(edit, { part: 'a' })
  log.focus()
  for (const key of ['h', 'i', 'Space', 'a']) {
    log.press(key)
    advance(200)
  }
  log.setState({ focused: false })
  advance(5000)
  expect([w.text, log.takeAnnouncements()]).toEqual(['hi a', []])
})

test('a console that handles its own keys says its output, but not what is typed', () => {
  const w = { text: '> ' }
  const log = mount({ role: 'log', text: { get: () => w.text, caret: () => w.text.length } }, w)
  log.focus()
  for (const text of ['> p', '> pi', '> pin', '> pi', '> pi\n3.14\n']) {
    noteInput()
    log.changed({ text })
    advance(2000)
  }
  expect(log.takeAnnouncements()).toEqual(['3.14'])
})

test('a log that turns live in the middle of a word says all of that word', () => {
  const w = { text: 'Version 2', live: 'off' }
  const log = mount({ role: 'log', live: () => w.live, text: { get: () => w.text } }, w)
  for (const fields of [{ live: 'polite' }, { text: 'Version 2.42 is out.' }]) {
    log.changed(fields)
    advance(300)
  }
  expect(log.takeAnnouncements()).toEqual(['2.42 is out.'])
})

test.each([
  ['log', { orca: 43 }, 0],
  ['log', {}, 1],
  ['terminal', { orca: 43 }, 1],
  ['textbox', { orca: 43 }, 1],
])('a caret that rides on the end of a %s, with %j, has %i events', (role, options, count) => {
  const w = { text: 'One', caret: 3 }
  const { eventsAfter } = mount({ role, text: { get: () => w.text, caret: () => w.caret } }, w, options)
  expect(eventsAfter({ text: 'One two', caret: 7 }, 'text-caret')).toHaveLength(count)
  expect(eventsAfter({ caret: 6 }, 'text-caret')).toHaveLength(1)
})
