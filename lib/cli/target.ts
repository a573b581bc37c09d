// The app that a subcommand works on: a running one, or one that it launches on a private desktop.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Application } from '../atspi/application'
import { poll } from '../atspi/async'
import { type Client, connect } from '../atspi/client'
import type { App } from '../testing/desktop/app'
import type { DisplayServer } from '../testing/desktop/desktop'
import type { LaunchOptions } from '../testing/desktop/launch'
import type { Session } from '../testing/desktop/session'
import { type CommandLine, type Option, UsageError } from './command'

const settlingGap = 150
const longestSettling = 3000

/** The options of an app that is launched. */
export const launchOptions: Record<string, Option> = {
  display: { value: 'x11|wayland', help: 'what the private desktop of -- COMMAND runs (default x11)' },
}

/** The options that pick out an app. */
export const targetOptions: Record<string, Option> = {
  app: { value: 'NAME', help: 'the app with this name' },
  pid: { value: 'PID', help: 'the app with this process id' },
  timeout: {
    value: 'SECONDS',
    help: 'how long the app has to appear, and to answer (default 5; 30 to launch)',
  },
}

/** Whether the command line picks out an app in any way. */
export function hasTarget(line: CommandLine): boolean {
  return line.has('app') || line.has('pid') || line.program !== undefined
}

/** Runs some work with a client on the user's own accessibility bus. */
export async function withClient<T>(line: CommandLine, work: (client: Client) => Promise<T>): Promise<T> {
  if (line.has('display'))
    throw new UsageError('--display is for an app that is launched; put a command after --')
  const client = await connect({ timeout: line.duration('timeout') })
  return work(client).finally(() => client.close())
}

/** Waits for the running app that the command line names. */
export function findTarget(line: CommandLine, client: Client): Promise<Application> {
  if (line.has('app') && line.has('pid')) throw new UsageError('give --app or --pid, not both')
  return client.waitForApplication(line.text('app') ?? { pid: line.wholeNumber('pid', 1) ?? 0 })
}

/** Waits until two snapshots have as many nodes. An app goes on filling its window for a moment after showing it. */
async function untilSteady({ root }: Application): Promise<void> {
  let previous = -1
  await poll(async () => {
    const size = (await root.snapshot({ bulk: false, maxNodes: 2000 })).flatten().length
    const isSteady = size === previous
    previous = size
    if (!isSteady) await sleep(settlingGap)
    return isSteady || undefined
  }, longestSettling)
}

/** Runs some work on the command after `--`, launched privately. */
export async function withLaunched<T>(
  line: CommandLine,
  options: LaunchOptions,
  work: (app: App) => Promise<T>,
): Promise<T> {
  const [command, ...args] = line.program ?? []
  if (!command) throw new UsageError('there is no command after --')
  if (line.has('pid')) throw new UsageError('give --pid or a command to launch, not both')
  const timeout = line.duration('timeout')
  // `launch` checks the value.
  const display = line.text('display') as DisplayServer | undefined
  // The kit is loaded only now, so that looking at a running app starts quickly.
  const { launch } = await import('../testing/desktop/launch.js')
  const app = await launch(command, args, {
    name: line.text('app'),
    display,
    timeout,
    launchTimeout: timeout,
    ...options,
  })
  const run = async (): Promise<T> => {
    await untilSteady(app.application)
    return work(app)
  }
  return app.search.session.withExitDetails(run).finally(() => app.close())
}

/** Runs some work on the app that the command line names, or launches privately after `--`. */
export function withTarget<T>(
  line: CommandLine,
  work: (application: Application, session?: Session) => Promise<T>,
): Promise<T> {
  return line.program
    ? withLaunched(line, {}, (app) => work(app.application, app.search.session))
    : withClient(line, async (client) => work(await findTarget(line, client)))
}
