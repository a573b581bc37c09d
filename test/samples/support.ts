import { launch } from 'gtk-access/testing/vitest'
import { expect, onTestFinished } from 'vitest'
import { argumentsFor, samples } from '../../scripts/samples'
import { causedByTheMachine, projectRoot } from '../support/programs'
import { startPyatspi } from '../support/pyatspi'
import { display, patient } from '../testing/support'

/** A sample's names on GTK 3 and GTK 4. */
export const onBoth = (name) => [name, `${name}-gtk4`]

// GTK 4.8 logs this whenever Orca asks where one of GTK's own widgets is on the screen.
const causedByOrca = /Screen coordinates not supported/

/** Launches a sample as `npm start` does. If it prints anything, the test fails. */
export async function launchSample(name, { orca = false, ...options } = {}) {
  const args = argumentsFor(samples.get(name))
  const app = await launch(process.execPath, args, {
    cwd: projectRoot,
    display,
    orca,
    ...patient,
    ...options,
  })
  const excused = orca ? [...causedByTheMachine, causedByOrca] : causedByTheMachine
  onTestFinished(() => {
    const lines = app.output.split('\n').filter((line) => line && !excused.some((each) => each.test(line)))
    expect(lines).toEqual([])
  })
  return app
}

/** pyatspi, reading a launched app. */
export async function pyatspiFor(app) {
  const py = await startPyatspi(app.desktop)
  await py`app_pid = ${app.process.pid}`
  return py
}
