import { expect, test } from 'vitest'
import { launchSample } from './support'

test.each(['gtk3', 'gtk4'])('on %s, a note can be written, and quitting asks first', async (toolkit) => {
  const app = await launchSample(`notes/${toolkit}`)
  const note = app.getByRole('textbox', { name: 'Note' })
  await expect(app).toPassAudit({ pressTab: true })
  await note.press('Control+a')
  await note.type('Buy more strings')
  await expect(app.getByText('3 words')).toBeVisible()
  await app.press('Control+q')
  const discard = app.getByRole('button', { name: /^(Don.t Save|Discard)/ })
  await expect(discard).toBeVisible()
  await expect(app).toPassAudit()
  await discard.click()
  expect(await app.waitForExit()).toBe(0)
})
