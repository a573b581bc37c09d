import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { xdotool } from '../support/app'
import { display } from '../testing/support'
import { launchSample, onBoth, pyatspiFor } from './support'

describe.each(onBoth('mixer'))('%s', (name) => {
  test('the drawn controls answer the keys and the mouse', async () => {
    const app = await launchSample(name)
    const slider = (channel) => app.getByRole('slider', { name: `${channel} volume` })
    const mute = (channel) => app.getByRole('button', { name: `Mute ${channel}` })
    await expect(slider('Vocals')).toBeFocused()
    await app.press('ArrowRight')
    await expect(mute('Vocals')).toBeFocused()
    await slider('Guitar').click()
    await app.press('ArrowUp')
    await expect(slider('Guitar')).toMatchTree('- slider "Guitar volume": 60')
    await mute('Vocals').click()
    await expect(mute('Vocals')).toBeChecked()
    await slider('Master').press('Home')
    await expect(slider('Master')).toHaveValue(0)
    await expect(app).toPassAudit({ pressTab: true })
  })

  test('Orca says only the new state of a button, and answers its own commands', async () => {
    const app = await launchSample(name, { orca: true })
    await app.orca.waitForSpeech('Vocals volume')
    await app.press('ArrowRight')
    await app.orca.waitForSpeech('Mute Vocals')
    expect(await app.hear('Space')).toEqual([expect.stringMatching(/^pressed\.?$/)])
    expect((await app.orca.run('whereAmI')).join(' ')).toMatch(/Mute Vocals.*toggle button pressed/)
    expect((await app.orca.run('title')).join(' ')).toMatch(/^Mixer/)
  })

  // The kit has no drag and no wheel, and xdotool needs X.
  test.runIf(display === 'x11')('a dial follows a drag and the wheel', async () => {
    const app = await launchSample(name)
    const slider = (channel) => app.getByRole('slider', { name: `${channel} volume` })
    // From 40, a drag of 40 pixels adds 20, and a notch of the wheel 5.
    await slider('Bass').hover()
    await xdotool(app.desktop, ...'mousedown 1 mousemove_relative -- 0 -40 mouseup 1 click 4'.split(' '))
    await expect(slider('Bass')).toHaveValue(65)
  })

  test('pyatspi reads and operates them', async () => {
    const py = await pyatspiFor(await launchSample(name))
    const script = readFileSync(join(__dirname, 'mixer.py'), 'utf8')
    expect(await py`exec(${script}); check_mixer()`).toBe('passed')
  })
})
