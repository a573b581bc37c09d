import type { ChildProcess } from 'node:child_process'
import type { Application } from '../../atspi/application'
import type { Client } from '../../atspi/client'
import { AtspiError, optional } from '../../atspi/errors'
import { poll } from '../../atspi/poll'
import { quoted } from '../../common/printable'
import type { Screen } from '../screen/screen'
import { howItEnded, signalGroup, statusOf } from './processes'
import { outputSection } from './session'
import { gtkVersionOf } from './toolkit'

/** A program that has been started, and how to tell that it is ready. */
export interface Arrival {
  child: ChildProcess
  output(): string
  client: Client
  screen: Screen
  name: string | undefined
  waitForWindow: boolean
  timeout: number
}

/** Whether a process is the child or one that it started, as `npm start` and shell scripts do. */
function isFromChild(pid: number, child: ChildProcess): boolean {
  return (statusOf(pid)?.session ?? pid) === child.pid
}

async function hasWindow(application: Application, screen: Screen): Promise<boolean> {
  if (!(await optional(application.root.childCount()))) return false
  // An app with no toolkit may be on the bus and never on the screen.
  return gtkVersionOf(application) === undefined || (await screen.windowsOf(application)).length > 0
}

function whyNotReady(
  found: Application | undefined,
  seen: Application[],
  timeout: number,
  screen: Screen,
): string {
  const hint = screen.bounds ? '' : '. On Wayland it must not use Xwayland, nor redirect its standard error'
  if (found?.isResponding)
    return `is on the bus but showed no window within ${timeout} ms; show one, or pass waitForWindow: false${hint}`
  if (found) return `is on the bus but did not answer within ${timeout} ms; it is frozen or busy`
  const others = seen.length > 0 ? `. On the bus: ${seen.map(({ name }) => quoted(name)).join(', ')}` : ''
  const cure = 'it must run a GTK main loop, without NO_AT_BRIDGE=1 or GTK_A11Y=none'
  return `did not register on the accessibility bus within ${timeout} ms; ${cure}${others}`
}

/** Waits until the program is on the bus and has a window. The error says how far it got. */
export async function waitForArrival({
  child,
  output,
  client,
  screen,
  name,
  waitForWindow,
  timeout,
}: Arrival): Promise<Application> {
  const program = quoted(child.spawnfile)
  const isWanted = (app: Application): boolean =>
    name === undefined ? isFromChild(app.pid, child) : app.name === name
  let seen: Application[] = []
  const attempt = async (): Promise<Application | undefined> => {
    const ending = howItEnded(child)
    // A launcher may exit and leave the app running.
    if (ending && (child.exitCode !== 0 || (name === undefined && !signalGroup(child, 0)))) {
      // What it printed last may still be in the pipe.
      await poll(() => (child.stderr ?? child.stdout)?.readableEnded || undefined, 500)
      throw new AtspiError('app-gone', `${program} ${ending} before it was ready${outputSection(output())}`)
    }
    seen = await client.applications()
    for (const application of seen.filter((app) => app.isResponding && isWanted(app))) {
      // An app that is starting may be too busy to answer, or about to die; the next attempt tells which.
      if (!waitForWindow || (await hasWindow(application, screen).catch(() => false))) return application
    }
    return undefined
  }
  const application = await poll(attempt, timeout, 20)
  if (application) return application
  const found = seen.find(isWanted)
  const code = found?.isResponding === false ? 'timeout' : 'no-app'
  throw new AtspiError(
    code,
    `${program} ${whyNotReady(found, seen, timeout, screen)}${outputSection(output())}`,
  )
}
