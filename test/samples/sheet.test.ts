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

test.for(onBoth('sheet'))(
  "in %s, Orca reviews the last cell's line and reads the status bar",
  async (name) => {
    const app = await launchSample(name, { orca: true })
    await expect(app).toHaveSpoken('Item')
    expect((await app.orca.run('statusBar')).join(' ')).toContain('Column A: no numbers')
    expect((await app.hear('Control+End')).join(' ')).toContain('XFD1048576')
    // Orca cannot review any window of GTK 4.8.
    if (!app.application.toolkitVersion.startsWith('4.8.'))
      expect((await app.orca.run('currentLine')).join(' ')).toMatch(/^1048576 .*XFC1048576 XFD1048576$/)
    expect((await app.orca.run('statusBar')).join(' ')).toContain('Column XFD: no numbers')
    expect((await app.hear('ArrowUp')).join(' ')).toContain('XFD1048575')
  },
)
