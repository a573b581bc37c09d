// A redraw is a change: with a client, with none, and under Orca while the widget animates.
import { startDesktop } from 'gtk-access/testing'
import { beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest'
import { pressKeys, startApp } from '../support/app'
import { useOrca } from '../support/orca'
import { useToolkit } from './support'

const app = useToolkit()
const { run, py } = app

/** Defines, in the app, a dial that never calls `changed`. */
function defineDial() {
  globalThis.showDial = (isOwnClass = true) => {
    globalThis.m = { level: 0, draws: 0 }
    const value = { max: 1e6, get: () => m.level, set: (to) => void (m.level = to) }
    const bounds = () => ({ x: m.level % 50, y: 0, width: 9, height: 9 })
    const description = {
      role: 'slider',
      name: 'Dial',
      keyboard: true,
      value,
      children: [{ role: 'img', name: 'Thumb', bounds }],
    }
    globalThis.w = isOwnClass ? drawn(description) : new Gtk.DrawingArea({ heightRequest: 50 })
    if (!isOwnClass) makeAccessible(w, description)
    // On GTK 3 a handler that returns true hides the signal from later ones.
    if (w.setDrawFunc) w.setDrawFunc(() => void m.draws++)
    else w.on('draw', () => (m.draws++, true))
    show(w, new Gtk.Button({ label: 'After' }))
  }
  /** Raises the level by one on each frame, until it reaches `m.last`. */
  globalThis.animate = (last) =>
    new Promise((resolve) => {
      const clock = w.getFrameClock()
      m.last = last
      const step = () => {
        if (m.level < m.last) return (m.level++, w.queueDraw())
        clock.off('update', step)
        clock.endUpdating()
        resolve(m.draws)
      }
      clock.on('update', step)
      clock.beginUpdating()
    })
}

beforeAll(() => run(defineDial))

test.each([true, false])(
  'a redraw sends the events, and a command redraws (a class: %s)',
  async (isOwnClass) => {
    await run((isOwnClass) => showDial(isOwnClass), isOwnClass)
    await py`n = find('Dial'); take_events()`
    await run(() => ((m.level = 7), w.queueDraw()))
    await py`until(lambda: take_events('object:property-change:accessible-value') or None, 'the event')`
    const draws = await run(() => m.draws)
    await py`n.queryValue().currentValue = 9`
    await expect.poll(() => run(() => m.draws)).toBeGreaterThan(draws)
  },
)

test('only the kinds of event that a client listens for are sent', async () => {
  await run(() => showDial())
  await py`
    n = find('Thumb'); seen = []
    watch = bus.signal_subscribe(n.app.bus_name, 'org.a11y.atspi.Event.Object', None, None, None, 0, lambda *signal: seen.append(signal[4]))
    def signals_after_setting(level):
        seen.clear()
        n.parent.queryValue().currentValue = level
        take_events()
        return sorted(set(seen))
    def listen(*kinds):
        # On Debian testing, the registry forgets a client's kinds only for the empty kind, which stands for all.
        pyatspi.Registry.deregisterEventListener(keep, 'object', 'object:property-change', '')
        pyatspi.Registry.registerEventListener(keep, *kinds)`
  onTestFinished(() => py`bus.signal_unsubscribe(watch); listen('object', 'window', 'document', 'focus')`)
  let level = 0
  await expect.poll(() => py`signals_after_setting(${++level})`).toEqual(['BoundsChanged', 'PropertyChange'])
  await py`listen('object:property-change')`
  await expect.poll(() => py`signals_after_setting(${++level})`).toEqual(['PropertyChange'])
})

test('with no client, the frames of a focused widget run none of our script', async () => {
  const desktop = await startDesktop()
  onTestFinished(() => desktop.stop())
  const alone = startApp(desktop, inject('toolkit'))
  await alone.run(defineDial)
  await alone.run(() => showDial())
  await pressKeys(desktop, 'Test', 'Up')
  await expect.poll(() => alone.run(() => m.level)).toBe(1)
  const { draws, ran } = await alone.run(async () => {
    const session = new (require('node:inspector/promises').Session)()
    session.connect()
    await session.post('Profiler.enable')
    await session.post('Profiler.startPreciseCoverage', { callCount: true })
    // What the key put off runs during these.
    const before = await animate(30)
    await session.post('Profiler.takePreciseCoverage')
    const after = await animate(60)
    const { result } = await session.post('Profiler.takePreciseCoverage')
    const ours = result
      .filter(({ url }) => url.includes('/dist/chunks/'))
      .flatMap(({ functions }) => functions)
    return {
      draws: after - before,
      ran: ours.filter(({ ranges }) => ranges[0].count >= 10).map((each) => each.functionName),
    }
  })
  expect(draws).toBeGreaterThan(20)
  // That one keeps Node's timers going in any app, whether or not it draws.
  expect(ran.filter((name) => name !== 'restartTimers')).toEqual([])
})

describe('Orca', () => {
  const { orca, open, pressUntilSaid } = useOrca(app)

  test('hears a few of the values of an animation, and its last, and a key meanwhile', async () => {
    await open(/Dial/, () => showDial())
    const from = orca().transcript.length
    await run(() => animate(120))
    await orca().waitForSpeech(/^120\b/)
    expect(orca().transcript.length - from).toBeLessThan(60)
    await run(() => void (m.ended = animate(1e6)))
    await orca().waitForSpeech(/^1[5-9]\d\b|^[2-9]\d\d\b/)
    await pressUntilSaid('Tab', /After/)
    await run(() => ((m.last = 0), m.ended))
  })
})
