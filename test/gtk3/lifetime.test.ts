import { expect, onTestFinished, test } from 'vitest'
import { startApp, useApp } from '../support/app'

const { run, py, current } = useApp('gtk3')

test('an accessible that outlives its widget gives the empty answers', async () => {
  const answers = await run(async () => {
    const widget = show(drawn({ value: { get: 5, max: 9 }, children: [{ role: 'img' }] }))
    const kept = widget.getAccessible()
    widget.destroy()
    await collect()
    return [changed(widget), statesOf(kept), callSlot(kept, 'value_getRange').max, [...childrenOf(kept)]]
  })
  expect(answers).toEqual([null, [5], 100, []])
})

test("a window's accessible that outlives it is defunct, with no children", async () => {
  const answers = await run(async () => {
    class Sheet extends Gtk.Window {}
    makeAccessible(Sheet, { children: [{ role: 'img' }] })
    const window = new Sheet()
    const kept = window.getAccessible()
    kept.getNAccessibleChildren()
    window.destroy()
    kept.setWidget(null)
    return [statesOf(kept), kept.getNAccessibleChildren(), Atk.StateType.DEFUNCT]
  })
  expect(answers.slice(0, 2)).toEqual([[answers[2]], 0])
})

test('a widget that is given its parent as a property is still its own this', async () => {
  await run(() => (globalThis.box = show(new Gtk.Label({ label: 'First' })).getParent()))
  await py`find('First')`
  await run(() => {
    class Eager extends Gtk.DrawingArea {
      caption = 'Eager'
    }
    makeAccessible(Eager, {
      name() {
        return this.caption
      },
    })
    new Eager({ parent: box }).show()
  })
  expect(await py`find('Eager').getIndexInParent()`).toBe(1)
})

test('a widget that is dropped is finalised, with its parts, whether or not it was shown', async () => {
  // The bridge would hold each object for up to 30 seconds, so this app has none, and asks what a client would.
  const app = startApp(current.desktop, 'gtk3', { NO_AT_BRIDGE: '1' })
  onTestFinished(() => void app.child.kill())
  await app.run(() => {
    const { whenFinalized } = internal('gobject/lifetime')
    globalThis.gone = []
    const note = (name) => () => gone.push(name)
    const make = (name, isShown) => {
      const widget = drawn({ name: () => name, children: [{ role: 'img' }] })
      if (isShown) show(widget)
      const accessible = widget.getAccessible()
      const [part] = childrenOf(accessible)
      for (const each of [accessible, part]) {
        for (const read of [statesOf, relationsOf, attributesOf]) read(each)
        for (const method of ['getName', 'getRole', 'getParent', 'getIndexInParent']) each[method]()
      }
      whenFinalized(widget, note(name))
      whenFinalized(accessible, note(`${name} accessible`))
      whenFinalized(part, note(`${name} part`))
      if (isShown) widget.getParent().remove(widget)
    }
    make('unshown', false)
    make('removed', true)
  })
  await expect
    .poll(() => app.run(async () => (await collect(), gone.sort())))
    .toEqual([
      'removed',
      'removed accessible',
      'removed part',
      'unshown',
      'unshown accessible',
      'unshown part',
    ])
  expect([await app.run(() => faults), app.takeComplaints()]).toEqual([[], []])
})
