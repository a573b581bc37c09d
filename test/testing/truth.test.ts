// Assertions that must not pass on what was not read, or on a near likeness.
import { launch } from 'gtk-access/testing/vitest'
import { describe, expect, test } from 'vitest'
import { oddApp } from '../atspi/support'
import { display, fixture, patient, useLaunched } from './support'

const now = { timeout: 0 }

describe.each([3, 4])('on GTK %i', (gtk) => {
  const current = useLaunched(fixture('long', gtk))
  const row = (name?) => current.app.getByRole('option', { name })
  const findOptions = (options?) => current.app.application.root.findAll({ roles: ['option'] }, options)

  test('a mixed box is not checked, and a label is neither', async () => {
    const { app } = current
    await expect(app.getByRole('checkbox', { name: 'Some', mixed: true })).not.toBeChecked(now)
    await expect(app.getByRole('checkbox', { name: 'Some' })).not.toHaveState('checked', now)
    await expect(app.getByRole('button', { name: 'Up' })).not.toBeChecked(now)
    await expect(expect(app.getByText('Plain')).not.toBeChecked()).rejects.toThrow('cannot be checked')
  })

  test('a name is found as it reads', async () => {
    await expect(current.app.getByRole('button', { name: 'Resumé' })).toHaveAccessibleName(/^Resumé$/)
  })

  test.runIf(gtk === 3)('a long list is read to its end', async () => {
    await expect(row()).toHaveCount(2001)
    await expect(expect(row('Row 1500')).not.toBePresent(now)).rejects.toThrow('found 1')
    expect(await row().nth(-2).name(now)).toBe('Row 1999')
    expect(await findOptions()).toHaveLength(2001)
  })

  test("the client's counts and indexes are the true ones, whichever rows are in view", async () => {
    const list = await current.app.getByName('Rows').node()
    expect(await list.childCount()).toBe(2001)
    for (const index of [3, 1000, 1990]) {
      const child = await list.child(index)
      expect([await child.name(), await child.indexInParent()]).toEqual([`Row ${index}`, index])
      expect((await list.children(index, index + 1))[0].id).toBe(child.id)
      await list.selection.select(index)
      expect(await (await list.selection.selectedAt(0)).name()).toBe(`Row ${index}`)
    }
  })

  test('the audit reaches the last row of a long list', async () => {
    expect(await current.app.audit()).toMatchObject([
      { rule: 'missing-name', path: expect.stringMatching(/option.*\[2000\]$/) },
    ])
  })

  test('of a list too long to read, no count or absence is claimed', async () => {
    const { app } = current
    await app.getByRole('button', { name: 'Grow' }).runAction()
    const claims = [
      // With time to spare, it still fails at once.
      () => expect(row('Row 5000')).not.toBePresent({ timeout: 600_000 }),
      () => expect(row('Row 5000')).not.toBeVisible(now),
      () => expect(row()).toHaveCount(100, now),
      () => expect(row()).not.toHaveCount(1_000_000, now),
      () => row('Row 5000').waitFor({ until: 'absent', ...now }),
      () => row().count(),
      () => row().last().name(now),
    ]
    for (const claim of claims)
      await expect(claim()).rejects.toThrow(/Not searched:\n {2}\w+ "Rows" … cut: 999900 of 1000000/)
    await expect(findOptions()).rejects.toThrow(/only 100 of the 1000000 children of the \w+ "Rows"/)
    const cause = /unread-children: \w+ "Rows".*first 100 of its 1000000/s
    await expect(expect(app).toPassAudit()).rejects.toThrow(cause)
    await expect(expect(app).not.toPassAudit()).rejects.toThrow(cause)
  })

  test('what does not depend on its rest, or says to leave that out, still works', async () => {
    const { app } = current
    await expect(app.getByRole('toolbar').getByRole('button')).toHaveCount(2)
    await expect(row().first()).toHaveAccessibleName('Row 0')
    await expect(row()).toHaveCount(100, { partial: true })
    expect(await findOptions({ limit: 3 })).toHaveLength(3)
    expect(await findOptions({ maxChildren: 150 })).toHaveLength(150)
    await expect(app).toPassAudit({ ignore: ['unread-children'] })
  })
})

test('a critical is kept, however much is printed after it', async () => {
  const script = 'echo "(app:1): Gtk-CRITICAL **: lost" >&2; seq 500000 >&2; exec "$@"'
  const app = await launch('sh', ['-c', script, 'sh', process.execPath, ...oddApp('deep')], {
    display,
    waitForWindow: false,
    ...patient,
  })
  await expect.poll(() => app.output.endsWith('\n500000\n')).toBe(true)
  expect([app.output.length, app.warnings]).toEqual([1_000_000, ['(app:1): Gtk-CRITICAL **: lost']])
})
