// Announcements that Orca would drop, or say twice.
import { expect, test } from 'vitest'
import { formOfAnnouncement } from '../../../lib/description/queries/events'
import { advance, mount } from '../harness'

function mountStatus() {
  const w = { message: 'Ready' }
  return mount({ role: 'status', name: () => w.message }, w)
}

test("a live region leaves a gap after the author's announcement, since Orca 48 drops one within 100 ms", () => {
  const { announce, changed, takeAnnouncements } = mountStatus()
  announce('Sent')
  changed({ message: 'Saved' })
  advance(100)
  expect(takeAnnouncements()).toEqual(['Sent'])
  advance(400)
  expect(takeAnnouncements()).toEqual(['Saved'])
})

test.each([
  ['no reader', undefined, ['plain', 'plain', 'plain']],
  ['Orca 43', 46, ['shown', 'shown', 'shown']],
  ['Orca 48', 52, ['plain', 'relayed', 'plain']],
])('%s gets two quick announcements and a later one in their own forms', (_, version, forms) => {
  // Mounting stops the clock.
  mountStatus()
  expect([0, 10, 10_000].map((pause) => (advance(pause), formOfAnnouncement(version)))).toEqual(forms)
})

// Orca 48 says the name of such an alert by itself, and its labels of three words or more.
test.each([
  [43, 'Disk full. Free some space. Retry'],
  [48, 'Retry'],
] as const)('on GTK 4, an alert that starts to show announces to Orca %i: %s', (orca, said) => {
  const w = { name: '', labels: [] }
  const children = () => w.labels.map((name) => ({ role: 'label', name }))
  const alert = mount({ role: 'alert', name: () => w.name, children }, w, { toolkit: 'gtk4', orca })
  alert.setState({ showing: false })
  advance(1000)
  Object.assign(w, { name: 'Disk full', labels: ['Free some space', 'Retry'] })
  alert.setState({ showing: true })
  advance(1000)
  expect(alert.takeAnnouncements()).toEqual([said])
})
