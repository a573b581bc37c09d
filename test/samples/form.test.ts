import { expect, test } from 'vitest'
import { minor } from '../gtk4/support'
import { launchSample } from './support'

test('a wrong answer is marked, tied to its message, and can be corrected, and Orca says so', async () => {
  const app = await launchSample('form', { orca: true })
  const email = app.getByLabel('Email')
  if (minor >= 18) await expect(email).toHaveState('required')
  await app.orca.waitForSpeech(/Full name Required/)
  await app.type('Ada')
  await app.press('Tab')
  await app.orca.waitForSpeech(/Email Required/)
  await email.type('ada')
  await app.getByRole('button', { name: 'Register' }).click()
  await expect(email).toBeFocused()
  await expect(email).toHaveState('invalid')
  await app.orca.waitForSpeech('Enter an address')
  // GTK 4.8 has no relation for an error message, so there it comes as a description.
  const { labelledBy, describedBy, errorMessage = describedBy } = await (await email.node()).relations()
  expect(await Promise.all(labelledBy.map((label) => label.name()))).toEqual(['Email', 'Required'])
  expect(await errorMessage[0].name()).toBe('Enter an address such as ada@example.org')
  await expect(app).toPassAudit()
  await email.setValue('ada@example.org')
  await email.press('Enter')
  await expect(email).not.toHaveState('invalid')
  expect(Object.keys(await (await email.node()).relations())).toEqual(['labelledBy'])
  await expect(app.getByText('You are registered')).toBeVisible()
  await app.orca.waitForSpeech('You are registered')
  await expect(app).toPassAudit({ pressTab: true })
})
