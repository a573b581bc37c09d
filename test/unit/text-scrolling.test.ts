// The edits that clients hear of when a program's output scrolls.
import { expect, test } from 'vitest'
import { advance, mount } from './harness'

const lines = (from, to) =>
  Array.from({ length: to - from }, (_, at) => `[build] compiling module ${from + at} of the tree\n`).join('')

function editsOf(before, after, role = 'terminal') {
  const w = { text: before }
  const events = mount({ role, text: { get: () => w.text } }, w).eventsAfter({ text: after }, 'text-changed')
  return events.map(([type, , offset, , text]) => [type.split(':')[1], offset, text])
}

test.each([
  [10_000, 1],
  [10_000, 166],
  [10_000, 2500],
  [10_000, 9999],
  [24, 1],
  [24, 23],
])('%i lines that scroll by %i lose those at the top and gain those at the end', (count, by) => {
  expect(editsOf(lines(1000, 1000 + count), lines(1000 + by, 1000 + count + by))).toEqual([
    ['delete', 0, lines(1000, 1000 + by)],
    ['insert', lines(1000 + by, 1000 + count).length, lines(1000 + count, 1000 + count + by)],
  ])
})

test.each([24, 10_000])('%i lines that scroll out of sight are replaced as whole lines', (count) => {
  const [before, after] = [lines(0, count), lines(20_000, 20_000 + count)]
  expect(editsOf(before, after)).toEqual([
    ['delete', 0, before.slice(0, -1)],
    ['insert', 0, after.slice(0, -1)],
  ])
})

test.each([
  ['above a prompt', '', '$ make'],
  ['under a heading', 'Build log\n', ''],
])('lines that scroll %s leave that alone', (_, top, bottom) => {
  const edits = editsOf(top + lines(0, 5000) + bottom, top + lines(2500, 7500) + bottom)
  expect(edits.map(([kind, , text]) => [kind, text.trim()])).toEqual([
    ['delete', lines(0, 2500).trim()],
    ['insert', lines(5000, 7500).trim()],
  ])
  expect(edits[0][1]).toBe(top.length)
})

test('a last line that is rewritten as the lines scroll is replaced', () => {
  const kept = lines(10, 5000)
  expect(editsOf(`${lines(0, 5000)}50%`, `${lines(10, 5010)}70%`)).toEqual([
    ['delete', 0, lines(0, 10)],
    ['delete', kept.length, '50%'],
    ['insert', kept.length, `${lines(5000, 5010)}70%`],
  ])
})

test('a screen that changes in two places has two small edits', () => {
  const screen = (load, time) => `Load ${load}\n${lines(0, 22)}Time ${time}`
  expect(editsOf(screen(1, 3), screen(2, 4)).map(([, , text]) => text)).toEqual(['1', '2', '3', '4'])
})

test('whatever the output does, the edits add up to it', () => {
  let seed = 7
  const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit
  const line = () => ['', 'ok', '$ ', '😀😀', '😁 done', `step ${random(30)} of many`][random(6)]
  const w = { lines: [] as string[] }
  const terminal = mount({ role: 'terminal', text: { get: () => w.lines.join('\n') } }, w)
  const known: string[] = []
  for (let round = 0; round < 2000; round++) {
    const next = [...w.lines, ...Array.from({ length: random(8) }, line)]
    next.splice(random(2), random(next.length > 20 ? 20 : 4))
    if (random(2)) next[random(next.length + 1)] = line()
    for (const [type, , offset, length, text] of terminal.eventsAfter({ lines: next }, 'text-changed')) {
      if (type.includes('insert')) known.splice(offset, 0, ...text)
      else expect(known.splice(offset, length).join('')).toBe(text)
    }
    expect(known.join('')).toBe(next.join('\n'))
  }
})

test('a log of 10,000 lines a second says its newest whole lines, and ends with the last', () => {
  const w = { text: '' }
  const log = mount({ role: 'log', text: { get: () => w.text } }, w)
  for (let end = 2500; end <= 30_000; end += 2500) {
    log.changed({ text: lines(Math.max(0, end - 10_000), end) })
    advance(250)
  }
  advance(60_000)
  const said = log.takeAnnouncements()
  expect(said.at(-1)).toMatch(/module 29999 of the tree$/)
  for (const message of said)
    expect(message).toMatch(/^(\[build\] compiling module \d+ of the tree(\. |$)){1,10}$/)
  expect(said.length).toBeLessThan(4)
})
