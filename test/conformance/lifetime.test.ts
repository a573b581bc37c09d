import { expect, test } from 'vitest'
import { useToolkit } from './support'
import { startPyatspi } from '../support/pyatspi'

const { run, py, current } = useToolkit()

test('parts that a client holds survive collection, then report defunct once the widget is destroyed', async () => {
  await run(() => {
    const at = (index) => ({ role: 'listitem', name: `Item ${index}`, text: { get: 'x' }, value: { get: 1 } })
    globalThis.w = show(drawn({ name: 'List', value: { get: 5 }, children: { count: 1000, at } }))
  })
  await py`n = find('List'); held = [n.getChildAtIndex(at) for at in range(400)]`
  await run(() => collect())
  expect(await py`[held[0].name, n[0] == held[0]]`).toEqual(['Item 0', true])
  await run(async () => {
    discard(w)
    await collect()
  })
  expect(await py`take_events(); [states(n), states(held[0]), states(held[399])]`).toEqual(
    Array(3).fill(['defunct']),
  )
  await run(() => changed(w))
})

test('a function may destroy its own widget', async () => {
  await run(() => {
    const value = {
      get: 1,
      set() {
        discard(this)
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
