// Widgets that change on every frame: how often they are read, and what clients hear.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { bringUpToDate, childCount, partAt } from '../../lib/description/queries/children'
import { noteInput } from '../../lib/description/queries/events'
import { textInRange } from '../../lib/description/queries/text'
import { boundsOf } from '../../lib/description/tree/geometry'
import { EventListeners } from '../../lib/description/tree/listeners'
import { TextEdits } from '../../lib/description/tree/streams/text-edits'
import { advance, childrenOf, mount, namesOf, relatedNames, statesOf, takeFaults, walk } from './harness'

/** Draws a second of frames, each after `step`. */
function play(shown, step: (frame: number) => unknown = () => {}, seconds = 1) {
  for (let frame = 0; frame < 62 * seconds; frame++) {
    step(frame)
    shown.frame()
  }
}

function mountMeter(more = {}, options = {}) {
  const widget = { level: 0, reads: 0 }
  const value = { max: 1e6, get: () => (widget.reads++, widget.level), set: (to) => (widget.level = to) }
  const meter = mount({ role: 'slider', name: 'Level', keyboard: true, value, ...more }, widget, options)
  const rise = () => void widget.level++
  return { ...meter, rise, values: () => meter.takeEvents('property-change:value').map((event) => event[2]) }
}

describe('a value', () => {
  test('that changes now and then is sent with each redraw', () => {
    const meter = mountMeter()
    for (let level = 1; level < 100; level++) {
      meter.frame({ level })
      expect(meter.values()).toEqual([level])
      advance(300)
    }
  })

  test('that changes on every frame is read and sent a few times a second, and the last is sent', () => {
    const meter = mountMeter()
    play(meter, meter.rise)
    meter.takeEvents()
    meter.widget.reads = 0
    play(meter, meter.rise, 5)
    expect(meter.values().length).toBeGreaterThanOrEqual(15)
    expect(meter.widget.reads).toBeLessThanOrEqual(2 * 25)
    meter.frame({ level: 5000 })
    advance(250)
    expect(meter.values().at(-1)).toBe(5000)
    advance(5000)
    expect(meter.values()).toEqual([])
    meter.frame({ level: 1 })
    expect(meter.values()).toEqual([1])
  })

  test('is not sent when it has come back to where it was', () => {
    const meter = mountMeter()
    play(meter)
    meter.frame({ level: 1 })
    bringUpToDate(meter.root)
    meter.frame({ level: 0 })
    advance(1000)
    expect(meter.values()).toEqual([])
  })

  test('is sent at once for a standard key, and for a key that the app handles', () => {
    const meter = mountMeter()
    meter.focus()
    play(meter, meter.rise)
    for (let round = 0; round < 20; round++) {
      meter.frame({ level: 100 * round })
      meter.takeEvents()
      meter.press('Up')
      expect(meter.values()).toEqual([100 * round + 1])
      noteInput()
      meter.frame({ level: 100 * round + 50 })
      expect(meter.values()).toEqual([100 * round + 50])
    }
  })

  test('a held key is no stream', () => {
    const meter = mountMeter()
    for (let press = 0; press < 100; press++) {
      meter.press('Up')
      meter.frame()
    }
    expect(meter.root.tree.isStreaming).toBe(false)
  })

  test("a client's command is followed by a redraw", () => {
    let redraws = 0
    const meter = mountMeter({}, { redraw: () => redraws++ })
    meter.root.run('value.set', meter.root.description.value.set, 7)
    expect([meter.values(), redraws]).toEqual([[7], 1])
  })
})

describe('a text', () => {
  const apply = (text: string[], { type, offset, length, text: piece }) => {
    if (type === 'text-inserted') return text.toSpliced(offset, 0, ...piece)
    expect(text.slice(offset, offset + length).join('')).toBe(piece)
    return text.toSpliced(offset, length)
  }

  test('any edits are joined into ones that have the same result', () => {
    const piece = fc.array(fc.constantFrom('a', 'b', '\n', '😀'), { minLength: 1, maxLength: 5 })
    const edit = fc.tuple(fc.nat(), fc.oneof(piece, fc.integer({ min: 1, max: 9 })))
    const property = fc.property(fc.array(edit, { maxLength: 14 }), (edits) => {
      const first = [...'0123😀56789ABCDEFGHIJ']
      const joined = new TextEdits()
      let text = first
      for (const [place, what] of edits) {
        const offset = place % (text.length + 1)
        const points = Array.isArray(what) ? what : text.slice(offset, offset + what)
        const type = Array.isArray(what) ? 'text-inserted' : 'text-removed'
        const change = { type, offset, length: points.length, text: points.join('') } as const
        joined.add(change)
        text = apply(text, change)
      }
      expect(joined.changes().reduce(apply, first)).toEqual(text)
    })
    fc.assert(property, { seed: 21, numRuns: 2000 })
  })

  test.each([false, true])(
    'that scrolls is never stale, and its events add up (reportsEdits: %s)',
    (reportsEdits) => {
      const widget = { text: Array.from({ length: 500 }, (_, line) => `old ${line}\n`).join('') }
      const terminal = mount({ role: 'terminal', text: { reportsEdits, get: () => widget.text } }, widget)
      let heard = [...widget.text]
      let events = 0
      play(
        terminal,
        (frame) => {
          expect(textInRange(bringUpToDate(terminal.root), 0, -1)).toBe(widget.text)
          const [start, text] = [widget.text.length, `new 😀 ${frame}\n`]
          widget.text += text
          if (reportsEdits) terminal.textEdited({ start, text })
          const end = widget.text.indexOf('\n') + 1
          widget.text = widget.text.slice(end)
          if (reportsEdits) terminal.textEdited({ start: 0, end })
        },
        5,
      )
      advance(1000)
      for (const [type, , offset, length, text] of terminal.takeEvents('text-changed')) {
        heard = apply(heard, {
          type: type.endsWith('insert') ? 'text-inserted' : 'text-removed',
          offset,
          length,
          text,
        })
        events++
      }
      expect(heard.join('')).toBe(widget.text)
      expect(events).toBeLessThan(2 * (16 + 25))
    },
  )

  test("a key's edits are sent as they are at rest, while the widget animates", () => {
    const eventsOfKey = (seconds) => {
      const widget = { text: '', selections: [] }
      const text = { get: () => widget.text, selections: () => widget.selections }
      const entry = mount({ role: 'textbox', name: 'Country', text }, widget)
      play(entry, undefined, seconds)
      return entry.eventsAfter({ text: 'Eire', selections: [{ start: 1, end: 4 }] }, 'text-changed')
    }
    expect(eventsOfKey(0).map((event) => event.at(-1))).toEqual(['E', 'ire'])
    expect(eventsOfKey(1)).toEqual(eventsOfKey(0))
  })

  test.each([0, 1])('that gets the focus sends its events after that (after %i s of frames)', (seconds) => {
    const widget = { text: '' }
    const text = { get: () => widget.text, caret: () => widget.text.length }
    const log = mount({ role: 'log', live: 'off', text }, widget, { orca: 51 })
    const grow = () => void (widget.text += 'more ')
    for (let phase = 0; phase < (seconds ? 16 : 1); phase++) {
      play(log, grow, seconds)
      const timeline = [] as [string, number][]
      const record = () =>
        log
          .takeEvents('text', 'state-changed:focused')
          .forEach(([type]) => timeline.push([type, performance.now()]))
      log.takeEvents()
      for (let frame = 0; frame < (seconds ? phase + 4 : 0); frame++) {
        grow()
        log.frame()
        record()
      }
      grow()
      log.focus()
      for (let time = 0; time < 300; time++) {
        record()
        advance(1)
      }
      const at = timeline.findIndex(([type]) => type.endsWith('focused'))
      expect(timeline[at][1] - (timeline[at - 1]?.[1] ?? -Infinity)).toBeGreaterThanOrEqual(34)
      expect(timeline.slice(at + 1).map(([type]) => type)).toContain('text-changed:insert')
      log.setState({ focused: false })
    }
  })

  test('thousands of scattered edits in one frame add up', () => {
    const widget = { text: 'ab '.repeat(3000) }
    const editor = mount({ role: 'textbox', text: { reportsEdits: true, get: () => widget.text } }, widget)
    let heard = widget.text
    for (let start = 0; start < 9000; start += 3) editor.textEdited({ start, end: start + 1, text: 'X' })
    advance(1000)
    for (const [type, , offset, length, text] of editor.takeEvents('text-changed'))
      heard =
        heard.slice(0, offset) +
        (type.endsWith('insert') ? text + heard.slice(offset) : heard.slice(offset + length))
    expect(heard).toBe('Xb '.repeat(3000))
  })
})

describe('children', () => {
  test('a lazy log that gains 20 rows a frame makes few of them', () => {
    const widget = { count: 0, made: 0 }
    const at = (index) => (widget.made++, { role: 'label', name: `Row ${index}` })
    const log = mount({ role: 'log', live: 'off', children: { count: () => widget.count, at } }, widget)
    play(log, () => void (widget.count += 20), 5)
    expect(widget.made).toBeLessThan(widget.count / 10)
    expect(log.takeEvents().length).toBeLessThan(16 + 25)
  })

  test('a client that applies the events of a shuffling list ends with the right children', () => {
    const orders = fc.sample(fc.shuffledSubarray([...'abcdefg']), { seed: 21, numRuns: 400 })
    const widget = { order: [] as string[] }
    const children = () => widget.order.map((key) => ({ role: 'img', key, name: key }))
    const list = mount({ role: 'group', children }, widget)
    let copy = namesOf(childrenOf(list.root))
    for (const [frame, order] of orders.entries()) {
      list.frame({ order })
      if (frame % 7 === 0) expect(namesOf(childrenOf(bringUpToDate(list.root)))).toEqual(order)
      if (frame % 40 === 39) advance(250)
      for (const [type, , index, name] of list.takeEvents('children-changed')) {
        if (index < 0) copy = namesOf(childrenOf(list.root))
        else copy = type.endsWith('add') ? copy.toSpliced(index, 0, name) : copy.toSpliced(index, 1)
      }
      if (frame % 40 === 39) expect(copy).toEqual(order)
    }
  })

  test('a focus that moves on every frame is sent a few times a second, and ends in the right place', () => {
    const widget = { active: 0 }
    const children = { count: 1000, at: (index) => ({ role: 'option', name: `Row ${index}` }) }
    const list = mount({ role: 'listbox', children, activeChild: () => widget.active }, widget)
    list.focus()
    play(list, () => void (bringUpToDate(list.root), widget.active++), 5)
    advance(1000)
    const focused = new Set<string>()
    const events = list.takeEvents('state-changed:focused')
    for (const [, name, isFocused] of events) focused[isFocused ? 'add' : 'delete'](name)
    expect([...focused]).toEqual([`Row ${widget.active}`])
    expect(events.length).toBeLessThan(2 * (16 + 25))
  })

  test('of 200 parts that all change, few send events at a time, none is cached meanwhile, and each sends its last', () => {
    const widget = { price: 0 }
    const children = () =>
      Array.from({ length: 200 }, (_, key) => ({ role: 'label', key, name: `${key}: ${widget.price}` }))
    const board = mount({ role: 'group', children }, widget)
    const parts = childrenOf(board.root)
    play(board, () => void widget.price++)
    board.takeEvents()
    play(board, () => void widget.price++)
    expect(board.takeEvents('property-change:name').length).toBeLessThan(100)
    expect(parts.filter((part) => !statesOf(part).includes('transient')).length).toBeLessThanOrEqual(16)
    board.frame({ price: -1 })
    advance(1000)
    const names = new Set(board.takeEvents('property-change:name').map((event) => event[2]))
    expect(names).toEqual(new Set(children().map(({ name }) => name)))
  })
})

describe('a picture of many parts', () => {
  /** `groups` lists, each of `size` shapes in a row. Reading a shape's name is counted. */
  function mountPicture(groups: number, size: number) {
    const widget = { shift: 0, reads: 0, active: 0 }
    const shapesOf = (group) =>
      Array.from({ length: size }, (_, index) => ({
        role: 'img',
        id: `${group}.${index}`,
        name: () => (widget.reads++, `Shape ${group}.${index}`),
        bounds: { x: 10 * index + widget.shift, y: group, width: 10, height: 1 },
        relations: { flowTo: `${group}.${(index + 1) % size}` },
      }))
    const children = () =>
      groups === 1
        ? shapesOf(0)
        : Array.from({ length: groups }, (_, key) => ({ role: 'group', key, children: shapesOf(key) }))
    return mount({ role: 'canvas', children, activeChild: () => widget.active }, widget)
  }

  test.each([
    [1, 1000],
    [1, 10_000],
    [40, 100],
  ])('%i of %i that pan are read only where a client has lately been', (groups, size) => {
    const picture = mountPicture(groups, size)
    const parts = walk(picture.root)
    const pan = () => void picture.widget.shift--
    play(picture, pan, 3)
    picture.widget.reads = 0
    play(picture, pan)
    // A tree keeps up to 1,000 parts of short collections up to date, and 64 more that clients may cache.
    expect(picture.widget.reads).toBeLessThan(5 * (groups > 1 ? 1100 : 100))
    const last = parts.at(-1)
    expect(boundsOf(bringUpToDate(last)).x).toBe(10 * last.index() + picture.widget.shift)
  })

  test('those in view are offered as it pans, with the active one', () => {
    const picture = mountPicture(1, 10_000)
    picture.frame({ shift: -50_000 })
    const inView = Array.from({ length: 40 }, (_, at) => `Shape 0.${5000 + at}`)
    expect(namesOf(childrenOf(picture.root))).toEqual(['Shape 0.0', ...inView])
  })

  test('a relation by id, and its reverse, make no other part', () => {
    const picture = mountPicture(1, 10_000)
    childCount(picture.root)
    const { flowTo, flowsFrom } = relatedNames(partAt(picture.root, 7000))
    expect([flowTo, flowsFrom]).toEqual([['Shape 0.7001'], ['Shape 0.6999']])
    expect(picture.root.children.made().length).toBeLessThan(10)
  })

  test('as it grows, shrinks and shuffles on every frame, a part that a client holds follows its key or ends', () => {
    const change = fc.record({
      from: fc.nat(40),
      count: fc.constantFrom(0, 5, 250, 260, 900),
      turn: fc.nat(9),
      asked: fc.nat(),
    })
    const widget = { keys: [] as number[], frame: 0 }
    const children = () => widget.keys.map((key) => ({ role: 'img', key, name: `${key} in ${widget.frame}` }))
    const picture = mount({ role: 'canvas', children }, widget)
    const held = new Map()
    for (const { from, count, turn, asked } of fc.sample(change, { seed: 21, numRuns: 300 })) {
      const keys = Array.from({ length: count }, (_, at) => from + ((at + turn) % count))
      picture.frame({ keys, frame: widget.frame + 1 })
      expect(childCount(bringUpToDate(picture.root))).toBe(count)
      if (count > 0) held.set(partAt(picture.root, asked % count), keys[asked % count])
      for (const [part, key] of held) {
        const answers = bringUpToDate(part).defunct ? 'gone' : [part.name(), part.index()]
        expect(answers).toEqual(
          keys.includes(key) ? [`${key} in ${widget.frame}`, keys.indexOf(key)] : 'gone',
        )
        if (part.defunct) held.delete(part)
      }
    }
    picture.changed({ keys: [] })
    expect(picture.root.tree.solidCount).toBe(1)
  })

  test('a part at fault is reported when it is used, and the others still answer', () => {
    const parts = Array.from({ length: 300 }, (_, index) => ({ role: 'img', name: `Shape ${index}` }))
    const children = () => Object.assign([...parts], { 7: null, 8: { role: 'img', name: 8 } })
    const picture = mount({ role: 'canvas', children })
    expect(namesOf([6, 8, 7, 9].map((index) => partAt(picture.root, index)))).toEqual([
      'Shape 6',
      undefined,
      undefined,
      'Shape 9',
    ])
    expect(takeFaults()).toEqual([expect.stringContaining('children()[8].name is 8')])
  })

  test('an unwatched part that gains an interface is replaced when a client comes back to it', () => {
    const widget = { isSlider: false }
    const children = () =>
      Array.from({ length: 600 }, (_, key) => ({
        role: 'img',
        key,
        ...(widget.isSlider && { value: { get: key } }),
      }))
    const picture = mount({ role: 'canvas', children }, widget)
    const old = childrenOf(picture.root)[100]
    picture.changed({ isSlider: true })
    expect(statesOf(old)).toEqual(['defunct'])
    expect(partAt(picture.root, 100).description.value.get).toBe(100)
  })
})

test("an event is wanted if a client has registered for it or its family, or if libatspi's cache needs it", () => {
  const listeners = new EventListeners()
  listeners.update(
    new Map([[':1.1', new Set(['Object:TextChanged:Insert', 'Window::', 'Object:TextCaretMoved:'])]]),
  )
  const wanted = [
    'object:text-changed:insert',
    'window:move:',
    'object:text-caret-moved:',
    'object:state-changed:busy',
  ]
  const unwanted = [
    'object:text-changed:delete',
    'object:bounds-changed:',
    'object:property-change:accessible-value',
  ]
  expect([...wanted, ...unwanted].filter((event) => listeners.want(event))).toEqual(wanted)
})
