// Orca says a picture's connections and moves once each, and never old ones, while the picture is in motion.
import { expect, test } from 'vitest'
import { useOrca } from '../support/orca'
import { useToolkit } from './support'

const app = useToolkit()
const { open, orca, hear } = useOrca(app)

function showPicture() {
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
  globalThis.panning = setInterval(() => (m.shift++, changed(picture)), 16)
}

test('a panning diagram is explored and rearranged', async ({ onTestFinished }) => {
  onTestFinished(() => app.run(() => clearInterval(panning)))
  await open('Leads to Pump', showPicture)
  expect(await hear(() => app.press('Right'))).toMatch(/^Pump\.? \| Comes from Tank at rest\.?$/)
  const connect = () => app.run(() => void (m.next.Pump = ['Valve']))
  expect(await hear(connect)).toMatch(/^Leads to Valve\. Comes from Tank at rest\.?$/)
  await app.run(() => void (m.level = 'half'))
  await expect.poll(async () => (await orca().run('whereAmI')).join(' ')).toContain('Comes from Tank at half')
  const moved = await hear(() => app.press('alt+Right'))
  expect(moved).toMatch(/^3 of 3[^|]*$/)
})
