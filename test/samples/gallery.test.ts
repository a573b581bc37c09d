import { expect, test } from 'vitest'
import { launchSample, onBoth } from './support'

test.each(onBoth('gallery'))('%s passes the audit, and takes the mouse and the keys', async (name) => {
  const app = await launchSample(name)
  await expect(app).toPassAudit({ pressTab: true, ignore: ['unread-children'] })
  await app.getByRole('treeitem', { name: 'Oslo' }).click()
  await expect(app.getByRole('listbox', { name: 'Readings at Oslo' })).toBeVisible()
  await app.press('Home')
  await app.press('Right')
  await expect(app.getByRole('treeitem', { name: 'Akureyri' })).toBeVisible()
  await app.getByRole('tab', { name: 'Wind' }).click()
  await app.press('Right')
  await expect(app.getByRole('tab', { name: 'Pressure' })).toBeFocused()
  await app.getByRole('radio', { name: 'Imperial' }).click()
  await expect(app.getByRole('radio', { name: 'Imperial' })).toBeChecked()
})

const walk = [
  ['Down', 'Oslo'],
  ['Enter', 'Loaded Oslo from 12 March'],
  ['Tab', 'Temperature'],
  ['Right', 'Wind'],
  ['Tab', '2025-03-12'],
  ['End', '2027-02-04'],
  ['Enter', 'Flagged'],
  ['Tab', 'Flagged'],
  ['Up', 'Loaded Oslo'],
  ['Tab', '12 March'],
  ['Down', '19 March'],
  ['Right', '20 March'],
  ['Tab', 'Metric'],
  ['Down', 'Imperial'],
] as const

async function listenTo(name) {
  const app = await launchSample(name, { orca: true })
  await app.orca.waitForSpeech('Bergen')
  let start
  for (const [key, words] of walk) {
    await app.press(key)
    const said = await app.orca.waitForSpeech(words)
    // What is said of the first move depends on how the window took the focus.
    if (key === 'Enter') start ??= said
  }
  const { transcript } = app.orca
  await app.close()
  return transcript.slice(
    transcript.indexOf(start),
    transcript.findIndex((said) => said.includes('Imperial')) + 1,
  )
}

test('Orca says the same of the gallery on both toolkits', async () => {
  const gtk3 = await listenTo('gallery')
  // Where Orca falls behind the keys, it echoes them late, and says a newly selected tab again.
  const steady = (transcript) => [...new Set(transcript)].filter((said) => !/^(tab|return)$/i.test(said))
  expect(steady(await listenTo('gallery-gtk4'))).toEqual(steady(gtk3))
  expect(gtk3.filter((said) => said.includes('Flagged'))).toHaveLength(2)
}, 180_000)
