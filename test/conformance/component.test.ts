import { expect, test } from 'vitest'
import { useToolkit } from './support'

const { run, py, eventsOf } = useToolkit()

/** With no window manager, the window is at the screen's corner. */
async function showBoard() {
  await run(() => {
    globalThis.log = []
    globalThis.box = { x: 10, y: 20, width: 100, height: 50 }
    const inner = { role: 'img', name: 'Inner', bounds: { x: 30, y: 25, width: 10, height: 10 } }
    const card = {
      role: 'group',
      name: 'Card',
      bounds: () => box,
      setBounds: (bounds) => void (box = bounds),
      scrollTo: (place) => void log.push(place),
      layer: 'mdi',
      zOrder: 3,
      alpha: 0.5,
      children: [inner],
    }
    globalThis.w = drawn({ name: 'Board', children: [card] })
    w.setMarginStart(7)
    show(new Gtk.DrawingArea({ heightRequest: 30 }), w)
  })
  await py`board = find('Board'); card = find('Card').queryComponent()`
  await expect.poll(() => py`list(board.queryComponent().getExtents(1))`).toEqual([7, 30, 400, 100])
}

test('extents come in screen, window and parent coordinates', async () => {
  await showBoard()
  const extents = (name) =>
    py`[call(find(${name}), 'Component', 'GetExtents', 'u', kind)[0] for kind in range(3)]`
  expect(await extents('Board')).toEqual([
    [7, 30, 400, 100],
    [7, 30, 400, 100],
    [7, 30, 400, 100],
  ])
  expect(await extents('Inner')).toEqual([
    [37, 55, 10, 10],
    [37, 55, 10, 10],
    [20, 5, 10, 10],
  ])
  expect(await py`[list(card.getPosition(1)), list(card.getSize())]`).toEqual([
    [17, 50],
    [100, 50],
  ])
})

test('hit testing finds each part in turn', async () => {
  await showBoard()
  expect(
    await py`[board.queryComponent().getAccessibleAtPoint(40, 58, 0), card.getAccessibleAtPoint(40, 58, 1),
      board.queryComponent().getAccessibleAtPoint(10, 32, 0), card.contains(17, 50, 1), card.contains(117, 50, 1)]`,
  ).toEqual(['Card', 'Inner', null, true, false])
})

test('layer, depth and alpha', async () => {
  await showBoard()
  const read = (name) => py`c = find(${name}).queryComponent(); [c.getLayer().value_nick, c.getAlpha()]`
  expect([await read('Card'), await read('Inner'), await read('Board')]).toEqual([
    ['mdi', 0.5],
    ['widget', 1],
    ['widget', 1],
  ])
  expect(await py`card.getMDIZOrder()`).toBe(3)
})

test('clients move, resize and scroll a part, in the coordinates of the widget', async () => {
  await showBoard()
  await py`node = find('Card')`
  expect(await py`call(node, 'Component', 'SetPosition', 'iiu', 12, 35, 1)`).toEqual([true])
  expect(await py`call(node, 'Component', 'SetSize', 'ii', 8, 9)`).toEqual([true])
  expect(await run(() => box)).toEqual({ x: 5, y: 5, width: 8, height: 9 })
  expect(await py`call(node, 'Component', 'SetExtents', '(iiii)u', (8, 32, 3, 4), 0)`).toEqual([true])
  expect(await run(() => box)).toEqual({ x: 1, y: 2, width: 3, height: 4 })
  expect(await py`[card.scrollTo(3), card.scrollToPoint(1, 17, 40)]`).toEqual([true, true])
  expect(await run(() => log)).toEqual(['bottom', { x: 10, y: 10 }])
  expect(
    await py`[call(node, 'Component', 'SetSize', 'ii', -1, 9), call(node, 'Component', 'ScrollTo', 'u', 99),
      call(find('Inner'), 'Component', 'SetSize', 'ii', 1, 1), call(node, 'Component', 'GetExtents', 'u', 9)]`,
  ).toEqual([[false], [false], [false], [[-1, -1, -1, -1]]])
})

test('a part that moves sends bounds-changed', async () => {
  await showBoard()
  const events = await eventsOf('object:bounds-changed', () => {
    box = { ...box, x: 11 }
    changed(w)
  })
  expect(events).toEqual([['object:bounds-changed', 'Card', 0, 0, [18, 50, 100, 50]]])
})
