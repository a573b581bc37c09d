import { expect, test } from 'vitest'
import { launchSample } from './support'

test.each(['gtk3', 'gtk4'])(
  'on %s, the drawn controls answer the keys, the mouse and Orca',
  async (toolkit) => {
    const app = await launchSample(`mixer/${toolkit}`, { orca: true })
    const slider = (name) => app.getByRole('slider', { name: `${name} volume` })
    // Its role differs, since GTK 4.8 has no toggle button.
    const mute = (name) => app.getByName(`Mute ${name}`)
    await expect(slider('Vocals')).toBeFocused()
    await app.press('ArrowRight')
    await expect(mute('Vocals')).toBeFocused()
    await expect(app).toHaveSpoken('Mute Vocals')
    if (toolkit === 'gtk3') await expect(app.getByRole('button', { name: 'Mute Vocals' })).toBeFocused()
    await slider('Guitar').click()
    await app.press('ArrowUp')
    await expect(slider('Guitar')).toMatchTree('- slider "Guitar volume": 60')
    await slider('Drums').setValue(20)
    await expect(slider('Drums')).toHaveValue(20)
    await mute('Vocals').click()
    await expect(mute('Vocals')).toBeChecked()
    await mute('Bass').runAction()
    await expect(mute('Bass')).not.toBeChecked()
    await slider('Master').press('Home')
    await expect(slider('Master')).toHaveValue(0)
    await expect(app).toPassAudit({ pressTab: true })
  },
)
