// Spans and links, of which a text may have very many, and which the author may replace or change in place.
import { describe, expect, test } from 'vitest'
import { linkAt, linkCount, linkIndexAt, targetOf } from '../../lib/description/queries/hyperlink'
import { attributeRun, stringAtOffset, textInRange } from '../../lib/description/queries/text'
import { advance, mount, takeFaults } from './harness'

/** A text in which each of `count` words has a span. `reads` counts the looks at their attributes. */
function mountSpans(count) {
  const w = { caret: 0, reads: 0, spans: [] as any[] }
  for (let word = 0; word < count; word++) {
    const attributes = { weight: word }
    w.spans.push({
      start: 5 * word,
      end: 5 * word + 4,
      get attributes() {
        return (w.reads++, attributes)
      },
    })
  }
  const text = { get: 'word '.repeat(count), caret: () => w.caret, spans: () => w.spans }
  return { ...mount({ role: 'textbox', text }, w), w }
}

describe.each([10, 5000])('of %i spans', (count) => {
  const [last, middle] = [5 * (count - 1), 5 * (count / 2)]

  test('a run has the attributes of every span there, in any order, and the later win', () => {
    let seed = 3
    const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit
    const { root, w, changed } = mountSpans(count)
    for (let round = 0; round < 60; round++) {
      const start = random(last)
      const span = {
        start,
        end: start + random(round % 9 ? 9 : last),
        attributes: { [`key${random(3)}`]: round },
      }
      w.spans.splice(random(count), random(2), span)
      changed()
      for (const offset of [start, random(last)]) {
        const edges = w.spans.flatMap(({ start, end }) => (start < end ? [start, end] : []))
        const here = w.spans.filter(({ start, end }) => start <= offset && offset < end)
        const pairs = here.flatMap(({ attributes }) => Object.entries(attributes))
        expect(attributeRun(root, offset)).toEqual({
          start: Math.max(0, ...edges.filter((edge) => edge <= offset)),
          end: Math.min(5 * count, ...edges.filter((edge) => edge > offset)),
          attributes: Object.fromEntries(pairs.map(([name, value]) => [name, String(value)])),
        })
      }
    }
  })

  test.each([
    ['an attribute', (spans) => (spans[count / 2].attributes.weight = 'bold')],
    ['a new span', (spans) => spans.push({ start: 0, end: last, attributes: { weight: 'bold' } })],
    [
      'a replaced span',
      (spans) => (spans[count / 2] = { ...spans[count / 2], attributes: { weight: 'bold' } }),
    ],
    [
      'a new list',
      (spans, w) => (w.spans = spans.map((span) => ({ ...span, attributes: { weight: 'bold' } }))),
    ],
  ])('%s is read before the next refresh, which then has an event for it', (_, change) => {
    const { root, w, eventsAfter } = mountSpans(count)
    expect(attributeRun(root, middle).attributes).toEqual({ weight: `${count / 2}` })
    change(w.spans, w)
    expect(attributeRun(root, middle).attributes).toEqual({ weight: 'bold' })
    expect(eventsAfter({}, 'text-attributes')).toHaveLength(1)
    expect(eventsAfter({ caret: last }, 'text-attributes')).toEqual([])
  })

  test('spans that are all moved in place are read where they are, before the next refresh', () => {
    const { root, w } = mountSpans(count)
    for (const span of w.spans) Object.assign(span, { start: span.start + middle, end: span.end + middle })
    expect(attributeRun(root, middle)).toEqual({
      start: middle,
      end: middle + 4,
      attributes: { weight: '0' },
    })
  })

  test('a change at the caret has an event, and so has a distant span that is stretched', () => {
    const { root, w, changed, eventsAfter, takeEvents } = mountSpans(count)
    w.spans[0].attributes.style = 'italic'
    expect(eventsAfter({}, 'text-attributes')).toHaveLength(1)
    w.spans[count - 1].start = 0
    changed()
    advance(300)
    expect(takeEvents('text-attributes')).toHaveLength(1)
    w.spans[count - 2].start = 0
    w.spans[count - 1].start = last
    changed()
    expect(attributeRun(root, middle).attributes).toEqual({ weight: `${count - 2}` })
  })

  test.each([
    [null, 'text.spans()[7] is null'],
    [{ start: -1, end: 39, attributes: {} }, 'text.spans()[7].start is -1'],
    [{ start: 35, end: 39, attributes: { weight: {} } }, 'text.spans()[7].attributes["weight"] is'],
  ])('the span %j is reported, and the text is plain', (span, complaint) => {
    const { root, w, changed } = mountSpans(count)
    w.spans[7] = span
    changed()
    expect(attributeRun(root, 35)).toEqual({ start: 0, end: 5 * count, attributes: {} })
    expect(takeFaults()).toEqual([expect.stringContaining(complaint)])
  })
})

test("a caret's move and a run look at the attributes of only a few of many spans", () => {
  const { root, w, changed } = mountSpans(20_000)
  changed({ caret: 50_000 })
  attributeRun(root, 50_000)
  expect(w.reads).toBeLessThan(30)
})

/** A text with a link on each line. `measured` counts the calls to `extents`. */
function mountLinks(count, options = {}) {
  const links = Array.from({ length: count }, (_, at) => ({
    start: 9 * at + 4,
    end: 9 * at + 8,
    uri: `page:${at}`,
  }))
  const w = { caret: 0, measured: 0, links }
  const extents = () => (w.measured++, { x: 0, y: 0, width: 9, height: 9 })
  const text = { get: 'See this\n'.repeat(count), caret: () => w.caret, links: () => w.links, extents }
  const view = mount({ role: 'textbox', text }, w, options)
  const counted = () =>
    Array.from({ length: linkCount(view.root) }, (_, at) => targetOf(linkAt(view.root, at)).uri)
  return { ...view, w, counted }
}

describe.each([3, 500])('of %i links', (count) => {
  test('one that is changed in place is read as it now is, and keeps its node', () => {
    const { root, w } = mountLinks(count)
    const link = linkAt(root, 2)
    w.links[2].start = 18
    expect([targetOf(link), link.name()]).toEqual([{ start: 18, end: 26, uri: 'page:2' }, 'See this'])
    w.links = w.links.slice(1)
    expect([linkCount(root), linkIndexAt(root, 18), linkAt(root, 1) === link]).toEqual([count - 1, 1, true])
    w.links[1].uri = 'page:other'
    expect([targetOf(linkAt(root, 1)).uri, link.defunct]).toEqual(['page:other', true])
  })

  test('one with no address is reported, and the text has no links', () => {
    const { root, w } = mountLinks(count)
    w.links[1].uri = undefined
    expect(linkCount(root)).toBe(0)
    expect(takeFaults()).toEqual([expect.stringContaining('text.links()[1].uri is undefined')])
  })
})

test('with Orca, a text with many links counts those at the caret and on the lines last read', () => {
  const { root, changed, counted } = mountLinks(500, { orca: 43 })
  changed({ caret: 9 * 300 })
  stringAtOffset(root, 9 * 20, 3)
  textInRange(root, 0, -1)
  expect(counted()).toEqual(['page:20', 'page:300'])
  for (const line of [0, 1, 20, 499])
    expect(targetOf(linkAt(root, linkIndexAt(root, 9 * line + 5))).uri).toBe(`page:${line}`)
})

test.each([
  [500, {}],
  [50, { orca: 43 }],
])('all of %i links are counted with %j', (count, options) => {
  expect(mountLinks(count, options).counted()).toHaveLength(count)
})
