import { expect, test } from 'vitest'
import { launchSample } from './support'

test('text can be typed and made italic, and a link followed', async () => {
  const app = await launchSample('editor/gtk3')
  const editor = app.getByRole('textbox', { name: 'Document' })
  await expect(app).toPassAudit({ pressTab: true })
  await app.getByRole('link', { name: 'the set list' }).runAction()
  await expect(app.getByText('Link to https://example.org/set-list')).toBeVisible()
  await editor.press('Control+a')
  await editor.type('A😀B')
  await expect(editor).toHaveText('A😀B')
  const { text } = await editor.node()
  await editor.press('Shift+ArrowLeft')
  const before = await text.attributesAt(2, true)
  await app.getByRole('button', { name: 'Italic' }).click()
  await expect
    .poll(() => text.attributesAt(2))
    .toMatchObject({ start: 2, end: 3, attributes: { style: 'italic' } })
  expect(before.attributes.style).toBe('normal')
})
