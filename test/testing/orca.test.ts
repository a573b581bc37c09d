import 'gtk-access/testing/vitest'
import { describe, expect, test } from 'vitest'
import { fixture, useLaunched } from './support'

describe.each([3, 4])('on GTK %i', (gtk) => {
  const current = useLaunched(fixture('form', gtk), { orca: true })

  test('a test can expect what Orca says and brailles, in order', async () => {
    const { app } = current
    await expect(app).toHaveSpoken('Name')
    await app.getByRole('checkbox', { name: 'Subscribe' }).focus()
    await expect(app).toHaveSpoken(/Subscribe check box not checked/)
    await expect(app).not.toHaveSpoken('checked')
    await app.press('Space')
    await expect(app).toHaveSpoken('checked')
    await expect(app).toHaveBrailled('< > Subscribe')
    await expect(app).toHaveBrailled(/<x> Subscribe/)
    await expect(app).not.toHaveBrailled('Dismiss')
    await expect(expect(app).not.toHaveBrailled('<x>')).rejects.toThrow(/but it brailled .*<x> Subscribe/)
    await expect(expect(app).toHaveBrailled('< >', { timeout: 0 })).rejects.toThrow(
      /Orca did not braille.*< > Subscribe.*already passed/s,
    )
    await expect(expect(app).not.toHaveSpoken('Subscribe')).rejects.toThrow('but it said "Subscribe')
    await expect(expect(app).toHaveSpoken('Subscribe check box not', { timeout: 0 })).rejects.toThrow(
      /Orca did not say.*"Subscribe.*already passed/s,
    )
    await app.orca.stop()
    expect(app.orca.transcript.join('\n')).toContain('Subscribe')
  })
})
