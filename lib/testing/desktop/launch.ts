import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import type { Accessible } from '../../atspi/accessible'
import { checkOptions, milliseconds, oneOf, plainString, shown } from '../../atspi/arguments'
import { connect } from '../../atspi/client'
import { messageOf } from '../../atspi/errors'
import { printable, quoted } from '../../common/printable'
import { startOrcaFor } from '../orca/orca'
import { traceVariables } from '../screen/wayland/trace'
import { WaylandScreen } from '../screen/wayland/wayland-screen'
import { X11Screen } from '../screen/x11/x11-screen'
import { App } from './app'
import { waitForArrival } from './arrival'
import { type Desktop, type DisplayServer, displayServerOf, displayServers, startDesktop } from './desktop'
import { Output } from './output'
import { endGroup, runInBackground } from './processes'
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
    throw new TypeError(`The arguments are ${shown(args)}; pass a list, as in launch('node', ['app.js'])`)
  for (const argument of args) plainString('An argument', argument)
  checkOptions('launch', options, [
    'cwd',
    'env',
    'desktop',
    'display',
    'orca',
    'braille',
    'name',
    'waitForWindow',
    'launchTimeout',
    'timeout',
  ])
  if (options.cwd !== undefined && !existsSync(options.cwd))
    throw new Error(`cwd is ${shown(options.cwd)}, which does not exist`)
  if (options.desktop !== undefined && typeof options.desktop?.spawn !== 'function') {
    throw new TypeError(`desktop is ${shown(options.desktop)}; pass what await startDesktop() gave`)
  }
  const { desktop, display } = options
  if (display !== undefined) oneOf('display', display, displayServers)
  if (desktop && display && display !== displayServerOf(desktop)) {
    throw new TypeError(
      `display is ${shown(display)}, but the desktop runs ${displayServerOf(desktop)}; give display to startDesktop`,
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
  const { cwd, name, waitForWindow = true } = options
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
    const child = desktop.spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', stderr] })
    undo.push(() => endGroup(child))
    await started(child)
    const output = new Output(child, wayland?.stderr)
    runInBackground(child)
    const application = await waitForArrival({
      child,
      output: () => output.text,
      client,
      screen,
      name,
      waitForWindow,
      timeout: launchTimeout,
    })
    found.root = application.root
    const session = new Session(application, screen, child, output, timeout)
    await session.explaining(() => session.settle())
    if (orca) {
      const caughtUp = (): Promise<unknown> => orca.listener.ask(undefined, { timeout: 0, cutsOff: true })
      await session.explaining(() => session.reactivate(caughtUp))
    }
    return new App(session, { desktop, client, orca, close })
  } catch (error) {
    await close()
    throw error
  }
}
