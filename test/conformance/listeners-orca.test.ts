// Orca hears everything once, whenever it starts and whatever stands between it and the app. `npm run test:mixed`
// runs this with newer toolkits than Orca's own.
import { connect } from 'gtk-access/atspi'
import { startDesktop, startOrca } from 'gtk-access/testing'
import { expect, inject, onTestFinished, test } from 'vitest'
import { pressKeys, startApp } from '../support/app'
import { startBusFilter } from '../support/bus-filter'

function showWidgets() {
  globalThis.m = { count: 1, row: 0 }
  const power = drawn({
    role: 'switch',
    name: 'Power',
    helpText: 'Flip it gently',
    states: { checked: false },
  })
  const at = (index) => ({ role: 'option', name: `Song ${index}` })
  globalThis.list = drawn({
    role: 'listbox',
    name: 'Songs',
    children: { count: 5000, at },
    activeChild: () => m.row,
  })
  const label = (name) => ({ role: 'label', name })
  globalThis.photos = drawn({ role: 'status', children: [label(() => String(m.count)), label('new photos')] })
  photos.canFocus = false
  globalThis.start = show(drawn({ role: 'button', name: 'Start' }), power, list, photos)
  start.grabFocus()
  return idle()
}

test.each([
  ['after', 'behind'],
  ['before', 'behind'],
  ['after', 'without'],
])("Orca that starts %s an app %s Flatpak's filter hears it all, once", async (when, where) => {
  const desktop = await startDesktop()
  onTestFinished(() => desktop.stop())
  const env = where === 'behind' ? await startBusFilter(desktop) : {}
  let orca = when === 'before' ? await startOrca(desktop) : undefined
  // This asks only the registry, so the app does not learn of a client.
  const client = await connect({ env: desktop.env })
  onTestFinished(() => client.close())
  const others = await client.desktop.childCount()
  const app = startApp(desktop, inject('toolkit'), env)
  const press = (...keys) => pressKeys(desktop, 'Test', ...keys)
  await app.run(showWidgets)
  await expect.poll(() => client.desktop.childCount()).toBeGreaterThan(others)
  await press()
  orca ??= await startOrca(desktop)
  await orca.waitForSpeech('Start')

  await app.run(() => ((m.count = 2), changed(photos)))
  await orca.waitForSpeech('2 new photos')
  await press('Tab')
  await orca.waitForSpeech('Flip it gently')
  expect(orca.transcript.join(' ')).toMatch(/Power.*\b(off|not pressed)\b/)
  await press('Tab')
  await orca.waitForSpeech('Song 0')
  await app.run(() => ((m.row = 4000), changed(list)))
  await orca.waitForSpeech('Song 4000')
  await app.run(() => ['Apples', 'Pears', 'Plums'].forEach((word) => announce(start, word)))
  for (const word of ['Apples', 'Pears', 'Plums']) await orca.waitForSpeech(word)
  await app.run(() => void append(start.getParent(), drawn({ role: 'alert', name: 'Too hot' })))
  await orca.waitForSpeech('Too hot')

  // Orca takes an announcement ahead of other events, so only a second one is sure to follow them.
  for (const mark of ['Nearly', 'Finished']) {
    await app.run((mark) => announce(start, mark), mark)
    await orca.waitForSpeech(mark)
  }
  const once = ['2 new photos', 'Flip it gently', 'Song 4000', 'Apples', 'Pears', 'Plums', 'Too hot']
  expect(orca.transcript.join(' ').match(new RegExp(once.join('|'), 'g'))).toEqual(once)
  expect(app.takeComplaints()).toEqual([])
})
