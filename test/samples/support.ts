import { launch } from 'gtk-access/testing/vitest'
import { expect, onTestFinished } from 'vitest'
import { argumentsFor, samples } from '../../scripts/samples'
import { projectRoot } from '../support/app'
import { startPyatspi } from '../support/pyatspi'
import { patient } from '../testing/support'

/** A sample's names on GTK 3 and GTK 4. */
export const onBoth = (name) => [name, `${name}-gtk4`]

// GTK 4.8 logs this whenever a client asks where one of its own widgets is on the screen.
const causedByClients = /Screen coordinates not supported/

/** Launches a sample as `npm start` does. If it prints anything, the test fails. */
export async function launchSample(name, options = {}) {
  const args = argumentsFor(samples.get(name))
  const app = await launch(process.execPath, args, { cwd: projectRoot, ...patient, ...options })
  onTestFinished(() =>
    expect(app.output.split('\n').filter((line) => line && !causedByClients.test(line))).toEqual([]),
  )
  return app
}

/** pyatspi, reading a launched app. */
export async function pyatspiFor(app) {
  const py = await startPyatspi(app.desktop)
  await py`app_pid = ${app.process.pid}`
  return py
}
