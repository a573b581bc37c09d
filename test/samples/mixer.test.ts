import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { xdotool } from '../support/app'
import { display } from '../testing/support'
import { launchSample, onBoth, pyatspiFor } from './support'

test.each(onBoth('mixer'))(
  'in %s, the drawn controls answer pyatspi, the keys and the mouse',
  async (name) => {
    const app = await launchSample(name)
    const slider = (channel) => app.getByRole('slider', { name: `${channel} volume` })
    const mute = (channel) => app.getByRole('button', { name: `Mute ${channel}` })
    await expect(slider('Vocals')).toBeFocused()

    // This leaves the guitar's volume at 62.
    const py = await pyatspiFor(app)
    const script = readFileSync(join(__dirname, 'mixer.py'), 'utf8')
    expect(await py`exec(${script}); check_mixer()`).toBe('passed')

    await slider('Vocals').press('ArrowRight')
    await expect(mute('Vocals')).toBeFocused()
    await slider('Guitar').click()
    await app.press('ArrowUp')
    await expect(slider('Guitar')).toMatchTree('- slider "Guitar volume": 67')
    await mute('Vocals').click()
    await expect(mute('Vocals')).toBeChecked()
    await slider('Master').press('Home')
    await expect(slider('Master')).toHaveValue(0)
    await expect(app).toPassAudit({ pressTab: true })

    // The kit has no drag and no wheel, and xdotool needs X.
    if (display !== 'x11') return
    // From 40, a drag of 40 pixels adds 20, and a notch of the wheel 5.
    await slider('Bass').hover()
    await xdotool(app.desktop, ...'mousedown 1 mousemove_relative -- 0 -40 mouseup 1 click 4'.split(' '))
    await expect(slider('Bass')).toHaveValue(65)
  },
)
