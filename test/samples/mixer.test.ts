import { expect, test } from 'vitest'
import { launchSample } from './support'

test('on GTK 3, the drawn controls answer the keyboard, the mouse and a screen reader', async () => {
  const app = await launchSample('mixer/gtk3', { orca: true })
  const slider = (name) => app.getByRole('slider', { name: `${name} volume` })
  await expect(app).toHaveSpoken('Vocals volume')
  await app.press('ArrowRight')
  await expect(app.getByName('Mute Vocals')).toBeFocused()
  await expect(app).toHaveSpoken('Mute Vocals')
  await slider('Guitar').press('ArrowUp')
  await slider('Drums').setValue(20)
  await app.getByName('Mute Vocals').click()
  await app.getByName('Mute Bass').runAction()
  await expect(app.getByRole('group', { name: 'Channels' })).toMatchTree(`
    - group "Channels"
      - slider "Vocals volume": 70
      - toggle-button "Mute Vocals" [pressed]
      - slider "Guitar volume": 60
      - toggle-button "Mute Guitar"
      - slider "Bass volume": 40
      - toggle-button "Mute Bass"
      - slider "Drums volume": 20
      - toggle-button "Mute Drums"
  `)
  await expect(app).toPassAudit({ pressTab: true })
})
