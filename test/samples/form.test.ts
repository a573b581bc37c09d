import { expect, test } from 'vitest'
import { launchSample } from './support'

test('a wrong answer is marked, tied to its message, and can be corrected', async () => {
  const app = await launchSample('form/gtk4')
  const email = app.getByLabel('Email')
  await expect(app).toPassAudit({ pressTab: true })
  await app.getByLabel('Full name').type('Ada')
  await email.type('ada')
  await app.getByRole('button', { name: 'Register' }).click()
  await expect(email).toBeFocused()
  await expect(email).toHaveState('invalid')
  // GTK 4.8 has no relation for an error message, so there it comes as a description.
  const { describedBy, errorMessage = describedBy } = await (await email.node()).relations()
  expect(await errorMessage[0].name()).toBe('Enter an address such as ada@example.org')
  await expect(app).toPassAudit()
  await email.setValue('ada@example.org')
  await email.press('Enter')
  await expect(email).not.toHaveState('invalid')
  await expect(app.getByText('You are registered')).toBeVisible()
})
