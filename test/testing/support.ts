import { join } from 'node:path'
import { launch } from 'gtk-access/testing'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'

/** Limits that a busy machine can keep. */
export const patient = { timeout: 30_000, launchTimeout: 60_000 }

/** `npm run test:wayland` runs the same tests there. */
export const display = process.env.GTK_ACCESS_TEST_DISPLAY ?? 'x11'

/** The arguments with which Node runs a fixture on GTK 3 or 4. */
export const fixture = (name, gtk) => [join(__dirname, 'fixtures', `${name}.js`), String(gtk)]

/** One app for the tests of a suite. A GLib warning from it fails the test that caused it. */
export function useLaunched(args, options = {}) {
  const current: any = {}
  let seen = 0
  beforeAll(async () => {
    current.app = await launch(process.execPath, args, { display, ...patient, ...options })
  })
  afterEach(() => {
    const fresh = current.app.warnings.slice(seen)
    seen += fresh.length
    expect(fresh).toEqual([])
  })
  afterAll(() => current.app?.close())
  return current
}
