// GTK 4 does not know where its windows are.
import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py, eventsOf } = useApp('gtk3')

test('screen coordinates follow the window, in answers, requests and events', async () => {
  await run(() => {
    globalThis.box = { x: 10, y: 20, width: 100, height: 50 }
    const card = { role: 'group', name: 'Card', bounds: () => box, setBounds: (to) => void (box = to) }
    globalThis.w = show(drawn({ name: 'Board', children: [card] }))
    shown[0].move(200, 100)
  })
  await expect.poll(() => py`list(find('Card').queryComponent().getExtents(0))`).toEqual([210, 120, 100, 50])
  expect(await py`find('Board').queryComponent().getAccessibleAtPoint(215, 125, 0)`).toBe('Card')
  await py`call(find('Card'), 'Component', 'SetExtents', '(iiii)u', (201, 102, 3, 4), 0)`
  expect(await run(() => box)).toEqual({ x: 1, y: 2, width: 3, height: 4 })
  const events = await eventsOf('object:bounds-changed', () => ((box = { ...box, x: 11 }), changed(w)))
  expect(events).toEqual([['object:bounds-changed', 'Card', 0, 0, [211, 102, 3, 4]]])
})
