import { expect, test } from 'vitest'
import { launchSample, onBoth } from './support'

test.each(onBoth('notes'))('in %s, a note can be written, and quitting asks first', async (name) => {
  const app = await launchSample(name)
  const note = app.getByRole('textbox', { name: 'Note' })
  await expect(app).toPassAudit({ pressTab: true })
  await note.press('Control+a')
  await note.type('Buy more strings')
  await expect(app.getByText('3 words')).toBeVisible()
  await note.press('Control+a')
  await note.press('Control+x')
  await expect(app.getByText('0 words')).toBeVisible()
  await note.press('Control+z')
  await expect(app.getByText('3 words')).toBeVisible()
  await app.press('Control+q')
  const discard = app.getByRole('button', { name: /^(Don.t Save|Discard)/ })
  await expect(discard).toBeVisible()
  await expect(app).toPassAudit()
  await discard.click()
  expect(await app.waitForExit()).toBe(0)
})
