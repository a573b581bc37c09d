import { expect, test } from 'vitest'
import { launchSample, onBoth } from './support'

test.each(onBoth('sheet'))(
  'in %s, a cell can be clicked and edited, and the last one reached',
  async (name) => {
    const app = await launchSample(name)
    const grid = app.getByRole('grid', { name: 'Sheet 1' })
    await expect(app).toPassAudit({ pressTab: true, ignore: ['unread-children'] })
    await grid.cell(9, 2).click()
    await expect(grid.cell(9, 2)).toBeFocused()
    await app.type('42\n')
    await expect(grid.cell(9, 2)).toHaveText('42')
    const last = grid.cell(1_048_575, 16_383)
    await last.click()
    await expect(last).toHaveAccessibleName('XFD1048576')
    await expect(app.getByRole('label', { name: 'XFD1048576' })).toBeVisible()
  },
)
