// Starts an app with all that it needs, and waits until it is ready.
import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import type { Accessible } from '../../atspi/accessible'
import type { Application } from '../../atspi/application'
import { poll } from '../../atspi/async'
import { type Client, connect } from '../../atspi/client'
import { AtspiError, messageOf, optional } from '../../atspi/errors'
import { gtkVersionOf } from '../../atspi/toolkits'
import { printable, quoted, show } from '../../common/printable'
import { checkOptions, knownWord, milliseconds, plainString } from '../../common/rules'
import { startOrcaFor } from '../orca/orca'
import type { Screen } from '../screen/screen'
import { traceVariables } from '../screen/wayland/trace'
import { WaylandScreen } from '../screen/wayland/wayland-screen'
import { X11Screen } from '../screen/x11/x11-screen'
import { App } from './app'
import { type Desktop, type DisplayServer, displayServerOf, displayServers, startDesktop } from './desktop'
import { Output, outputSection } from './output'
import { endGroup, howItEnded, runInBackground, sessionOf, signalGroup } from './processes'
import { answerTimeoutFor, Session } from './session'

/** Options for {@link launch}. */
export interface LaunchOptions {
  /** The folder to run in. The default is this process's. */
  cwd?: string
  /** Variables to lay over the desktop's environment. */
  env?: Readonly<Record<string, string | undefined>>
  /** A desktop to share. By default the app gets its own, which ends with it. */
  desktop?: Desktop
  /** `wayland` runs the app under a headless mutter. The default is `x11`, or what `desktop` runs. */
  display?: DisplayServer
  /** Whether to start Orca first, as {@link App.orca}. */
  orca?: boolean
  /** Whether that Orca gives braille as well as speech. The default is `true`. */
  braille?: boolean
  /** The app's name on the bus. It is needed only if the command starts several apps, or detaches one. */
  name?: string
  /** Whether to wait for a window as well as for the bus. The default is `true`. */
  waitForWindow?: boolean
  /** How many milliseconds the app has to start. The default is 30,000. */
  launchTimeout?: number
  /** How many milliseconds locators and matchers wait. The default is 10,000, and 20,000 for Orca. */
  timeout?: number
}

function checkLaunch(command: string, args: readonly string[], options: LaunchOptions): void {
  if (plainString('The command', command) === '') throw new TypeError('The command is empty; name a program')
  if (!Array.isArray(args))
    throw new TypeError(`The arguments are ${show(args)}; pass a list, as in launch('node', ['app.js'])`)
  for (const argument of args) plainString('An argument', argument)
  // prettier-ignore
  checkOptions('launch', options, [
    'cwd', 'env', 'desktop', 'display', 'orca', 'braille', 'name', 'waitForWindow', 'launchTimeout', 'timeout',
  ])
  if (options.cwd !== undefined && !existsSync(options.cwd))
    throw new Error(`cwd is ${show(options.cwd)}, which does not exist`)
  if (options.desktop !== undefined && typeof options.desktop?.spawn !== 'function') {
    throw new TypeError(`desktop is ${show(options.desktop)}; pass what await startDesktop() gave`)
  }
  const { desktop, display } = options
  if (display !== undefined) knownWord('display', display, displayServers)
  if (desktop && display && display !== displayServerOf(desktop)) {
    throw new TypeError(
      `display is ${show(display)}, but the desktop runs ${displayServerOf(desktop)}; give display to startDesktop`,
    )
  }
}

async function started(child: ChildProcess): Promise<void> {
  if (child.pid !== undefined) return
  const [error] = (await once(child, 'error')) as [NodeJS.ErrnoException]
  const notFound = child.spawnfile.includes(' ')
    ? 'pass the program and its arguments apart'
    : 'check its name and PATH'
  const cause =
    error.code === 'ENOENT' ? `there is no such program; ${notFound}` : printable(messageOf(error))
  throw new Error(`${quoted(child.spawnfile)} cannot be started: ${cause}`)
}

/**
 * Starts an app on a private desktop, and resolves once it is on the bus with a window that has the keyboard.
 * No shell reads the command. Everything ends at {@link App.close}, or when this process ends in any way.
 */
export async function launch(
  command: string,
  args: readonly string[] = [],
  options: LaunchOptions = {},
): Promise<App> {
  checkLaunch(command, args, options)
  const timeout = milliseconds(options.timeout ?? 10_000)
  const launchTimeout = milliseconds(options.launchTimeout ?? 30_000)
  const undo: (() => unknown)[] = []
  let closing: Promise<void> | undefined
  const undoAll = async (): Promise<void> => {
    for (const step of undo.reverse()) await step()
  }
  const close = (): Promise<void> => (closing ??= undoAll())
  try {
    const desktop = options.desktop ?? (await startDesktop({ display: options.display }))
    if (!options.desktop) undo.push(() => desktop.stop())
    const client = await connect({ env: desktop.env, timeout: answerTimeoutFor(timeout) })
    undo.push(() => client.close())
    const wayland = displayServerOf(desktop) === 'wayland' ? await WaylandScreen.open(desktop) : undefined
    const screen = wayland ?? (await X11Screen.open(desktop.env))
    undo.push(() => screen.close())
    const found: { root?: Accessible } = {}
    const orcaOptions = { braille: options.braille, timeout: options.timeout }
    const orca = options.orca ? await startOrcaFor(desktop, orcaOptions, () => found.root) : undefined
    undo.push(() => orca?.stop())

    const env = { ...options.env, ...(wayland && traceVariables) }
    const stderr = wayland?.stderr.descriptor ?? 'pipe'
    const child = desktop.spawn(command, args, { cwd: options.cwd, env, stdio: ['ignore', 'pipe', stderr] })
    undo.push(() => endGroup(child))
    await started(child)
    const output = new Output(child, wayland?.stderr)
    runInBackground(child)
    const application = await waitUntilReady({ child, output, client, screen }, options, launchTimeout)
    found.root = application.root
    const session = new Session(application, screen, child, output, timeout)
    await session.withExitDetails(() => session.settle())
    if (orca) {
      const limit = { timeout: 0, cutsOff: true }
      // GTK 4 has no objects until the registry answers it, and Orca 51 takes the source of an earlier event for dead.
      await orca.listener.ask('clearCache', limit)
      const caughtUp = (): Promise<unknown> => orca.listener.ask(undefined, limit)
      await session.withExitDetails(() => session.reactivate(caughtUp))
    }
    return new App(session, { desktop, client, orca, close })
  } catch (error) {
    await close()
    throw error
  }
}

/** A program that has been started, and the means to see it. */
interface Started {
  child: ChildProcess
  output: Output
  client: Client
  screen: Screen
}

/** Whether a process is the child or one that it started, as `npm start` and shell scripts do. */
function isFromChild(pid: number, child: ChildProcess): boolean {
  return (sessionOf(pid) ?? pid) === child.pid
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
  const onWayland = screen.bounds
    ? ''
    : '. On Wayland it must not use Xwayland, nor redirect its standard error'
  if (found?.isResponding)
    return `is on the bus but showed no window within ${timeout} ms; show one, or pass waitForWindow: false${onWayland}`
  if (found) return `is on the bus but did not answer within ${timeout} ms; it is frozen or busy`
  const others = seen.length > 0 ? `. On the bus: ${seen.map(({ name }) => quoted(name)).join(', ')}` : ''
  const fix = 'it must run a GTK main loop, without NO_AT_BRIDGE=1 or GTK_A11Y=none'
  return `did not register on the accessibility bus within ${timeout} ms; ${fix}${others}`
}

/** Waits until the program is on the bus and has a window. The error says how far it got. */
async function waitUntilReady(
  { child, output, client, screen }: Started,
  { name, waitForWindow = true }: LaunchOptions,
  timeout: number,
): Promise<Application> {
  const program = quoted(child.spawnfile)
  const isWanted = (app: Application): boolean =>
    name === undefined ? isFromChild(app.pid, child) : app.name === name
  let seen: Application[] = []
  const attempt = async (): Promise<Application | undefined> => {
    const ending = howItEnded(child)
    // A clean exit is no failure yet, since a launcher may exit and leave the app running.
    if (ending && (child.exitCode !== 0 || (name === undefined && !signalGroup(child, 0)))) {
      // The program's last output may still be in the pipe.
      await poll(() => (child.stderr ?? child.stdout)?.readableEnded || undefined, 500)
      throw new AtspiError(
        'app-gone',
        `${program} ${ending} before it was ready${outputSection(output.text)}`,
      )
    }
    seen = await client.applications()
    for (const application of seen.filter((app) => app.isResponding && isWanted(app))) {
      // An app that is starting may be too busy to answer, or about to die. The next attempt shows which.
      if (!waitForWindow || (await hasWindow(application, screen).catch(() => false))) return application
    }
    return undefined
  }
  const application = await poll(attempt, timeout, 20)
  if (application) return application
  const found = seen.find(isWanted)
  const code = found?.isResponding === false ? 'timeout' : 'no-app'
  const cause = whyNotReady(found, seen, timeout, screen)
  throw new AtspiError(code, `${program} ${cause}${outputSection(output.text)}`)
}
