import { launch } from 'gtk-access/testing/vitest'
import { expect, onTestFinished } from 'vitest'
import { projectRoot } from '../support/app'
import { patient } from '../testing/support'

/** Launches a sample as `npm start` does. A GLib warning or a fault report from it fails the test. */
export async function launchSample(name, options = {}) {
  const args = ['--require', 'ts-node/register', `samples/${name}.ts`]
  const app = await launch(process.execPath, args, { cwd: projectRoot, ...patient, ...options })
  onTestFinished(() => expect([...app.warnings, ...(app.output.match(/^gtk-access:.*/gm) ?? [])]).toEqual([]))
  return app
}
