// Orca says a picture's connections and moves once each, and never old ones, while the picture is in motion.
import { afterEach, describe, expect, test } from 'vitest'
import { useOrca } from '../support/orca'
import { useToolkit } from './support'

const app = useToolkit()
afterEach(() => app.run(() => clearInterval(globalThis.panning)))

function showPicture(isBusy = false) {
  globalThis.m = {
    order: ['Tank', 'Pump', 'Valve'],
    next: { Tank: ['Pump'] },
    active: 0,
    selected: [0],
    shift: 0,
  }
  const describe = (name, index) => ({
    role: 'option',
    id: name,
    name: name === 'Tank' ? `Tank at ${m.level ?? 'rest'}` : name,
    bounds: { x: index * 30 + (m.shift % 9), y: 0, width: 20, height: 20 },
    relations: { flowTo: m.next[name] },
  })
  const picture = drawn({
    role: 'listbox',
    name: 'Plant',
    keyboard: true,
    navigation: 'spatial',
    children: () => m.order.map(describe),
    activeChild: () => m.active,
    setActiveChild: (index) => void (m.active = index),
    selection: { get: () => m.selected, set: (indexes) => void (m.selected = indexes) },
    moveChild([from], [to]) {
      m.order.splice(to, 0, ...m.order.splice(from, 1))
      changed(picture)
    },
  })
  show(picture).grabFocus()
  // GTK 3 tells clients of a new widget once it is idle, so in a busy app the focus comes first.
  if (isBusy) GLib.idleAdd(GLib.PRIORITY_HIGH_IDLE + 50, () => !shown[0].isActive())
  globalThis.panning = setInterval(() => (m.shift++, changed(picture)), 16)
}

// This comes first, since an app remembers a screen reader that has gone.
describe('when Orca starts later', () => {
  const { open, orca } = useOrca(app, { startsLate: true })

  test('it knows the connections of the part that has the focus', async () => {
    await open('Tank', showPicture)
    await expect.poll(async () => (await orca().run('whereAmI')).join(' ')).toContain('Leads to Pump')
  })
})

describe('beside Orca', () => {
  const { open, orca, hear } = useOrca(app)

  test('a panning diagram is explored and rearranged', async () => {
    await open('Leads to Pump', showPicture)
    expect(await hear(() => app.press('Right'))).toMatch(/^Pump\.? \| Comes from Tank at rest\.?$/)
    const connect = () => app.run(() => void (m.next.Pump = ['Valve']))
    expect(await hear(connect)).toMatch(/^Leads to Valve\. Comes from Tank at rest\.?$/)
    await app.run(() => void (m.level = 'half'))
    await expect
      .poll(async () => (await orca().run('whereAmI')).join(' '))
      .toContain('Comes from Tank at half')
    const moved = await hear(() => app.press('alt+Right'))
    expect(moved).toMatch(/^3 of 3[^|]*$/)
  })

  test('one that has the focus before any client has read it is introduced with its keys', async () => {
    await open(/Leads to Pump\. Alt\+Page Down/, showPicture, true)
    expect(await hear(() => app.press('Right'))).toMatch(/^Pump\.? \| Comes from Tank at rest\.?$/)
  })
})
