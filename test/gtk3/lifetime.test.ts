import { expect, test } from 'vitest'
import { useApp } from '../support/app'
import { startPyatspi } from '../support/pyatspi'

const { run, py, current } = useApp('gtk3')

test('parts that a client holds survive collection, then report defunct once the widget is destroyed', async () => {
  await run(() => {
    const at = (index) => ({ role: 'listitem', name: `Item ${index}`, text: { get: 'x' }, value: { get: 1 } })
    globalThis.w = show(drawn({ name: 'List', value: { get: 5 }, children: { count: 1000, at } }))
  })
  await py`n = find('List'); held = [n[at] for at in range(400)]`
  await run(() => collect())
  expect(await py`[held[0].name, n[0] == held[0]]`).toEqual(['Item 0', true])
  // The reference keeps the widget's accessible on the bus, as a client's lease would.
  await run(async () => {
    globalThis.kept = w.getAccessible()
    w.destroy()
    await collect()
  })
  expect(await py`take_events(); [states(n), states(held[0]), states(held[399])]`).toEqual(
    Array(3).fill(['defunct']),
  )
  expect(
    await run(() => [
      changed(w),
      statesOf(kept),
      callSlot(kept, 'value_getRange').max,
      [...childrenOf(kept)],
    ]),
  ).toEqual([null, [5], 100, []])
})

test('a widget that is dropped is finalised, with its parts, whether or not it was shown', async () => {
  await run(async () => {
    const { whenFinalized } = internal('gobject/lifetime')
    globalThis.gone = []
    const note = (name) => () => gone.push(name)
    const make = (name, isShown) => {
      const widget = drawn({ name: () => name, children: [{ role: 'img' }] })
      if (isShown) show(widget)
      whenFinalized(widget, note(name))
      whenFinalized(widget.getAccessible(), note(`${name} accessible`))
      whenFinalized([...childrenOf(widget.getAccessible())][0], note(`${name} part`))
      if (isShown) widget.getParent().remove(widget)
    }
    make('unshown', false)
    make('removed', true)
    await collect()
  })
  await expect
    .poll(() => run(async () => (await collect(), gone.sort())), { timeout: 40_000, interval: 500 })
    .toEqual([
      'removed',
      'removed accessible',
      'removed part',
      'unshown',
      'unshown accessible',
      'unshown part',
    ])
})

test('a function may destroy its own widget', async () => {
  await run(() => {
    const value = {
      get: 1,
      set() {
        this.destroy()
      },
    }
    show(
      drawn({ name: 'Doomed', children: [{ role: 'slider', name: 'Knob', value }] }),
      new Gtk.Label({ label: 'Alive' }),
    )
  })
  await py`knob = find('Knob'); knob.queryValue().currentValue = 2; take_events()`
  expect(await py`[states(knob), [n.name for n in find('Alive').parent]]`).toEqual([['defunct'], ['Alive']])
})

test('the app outlives a client that is killed in mid-call', async () => {
  const doomed = await startPyatspi(current.desktop)
  const pid = await doomed`import os; app_pid = ${current.app.child.pid}; os.getpid()`
  await run((pid) => {
    const { readFileSync } = require('node:fs')
    const isAlive = () => {
      try {
        return !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
      } catch {
        return false
      }
    }
    const set = () => {
      process.kill(pid, 'SIGKILL')
      while (isAlive());
    }
    show(drawn({ name: 'Trap', value: { get: 1, set } }))
  }, pid)
  await expect(doomed`find('Trap').queryValue().currentValue = 2`).rejects.toThrow('pyatspi ended')
  expect(await py`find('Trap').queryValue().currentValue`).toBe(1)
})
