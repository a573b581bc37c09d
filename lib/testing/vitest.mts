/**
 * Importing this adds the {@link AccessibilityMatchers} to vitest's `expect`.
 * @module testing/vitest
 */
import { expect, onTestFinished } from 'vitest'
import type { App } from './desktop/app.js'
import { launch as launchUntilClosed, type LaunchOptions } from './desktop/launch.js'
import { type AccessibilityMatchers, matchers } from './matchers.js'

export type { AccessibilityMatchers }

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- merged into vitest's own
  interface Matchers<T> extends AccessibilityMatchers {}
}

expect.extend(matchers)

/**
 * `launch` for use in a test or in `beforeEach`: the app closes when that test ends, however it ends. In
 * `beforeAll` and in concurrent tests, use the one from `gtk-access/testing` and close the app yourself.
 */
export async function launch(
  command: string,
  args?: readonly string[],
  options?: LaunchOptions,
): Promise<App> {
  const launches: Promise<App>[] = []
  // The clean-up is registered first, so that a test that times out during the launch still closes the app.
  try {
    onTestFinished(async () => {
      for (const launching of launches) await (await launching.catch(() => undefined))?.close()
    })
  } catch (error) {
    throw new Error("This launch() works only in a test; elsewhere, import it from 'gtk-access/testing'", {
      cause: error,
    })
  }
  const launching = launchUntilClosed(command, args, options)
  launches.push(launching)
  return launching
}
