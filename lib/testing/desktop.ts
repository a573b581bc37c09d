import type { ChildProcess, SpawnOptions } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { copyFileSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { checkOptions } from '../atspi/arguments'
import { poll } from '../atspi/poll'
import { printableLines } from '../common/printable'
import { privateEnvironment } from './environment'
import { captureOutput, howItEnded, ProcessSet, runInBackground } from './processes'
import { need } from './programs'

/** A private X display, session bus and accessibility bus, apart from the user's own. */
export interface Desktop {
  /** The whole environment that a program needs to run on this desktop. */
  readonly env: Readonly<NodeJS.ProcessEnv>
  /**
   * Starts a program here, as `child_process.spawn` does; `options.env` is laid over {@link Desktop.env}.
   * It and its descendants end at {@link Desktop.stop}, or when this process ends in any way.
   */
  spawn(command: string, args?: readonly string[], options?: SpawnOptions): ChildProcess
  /** Ends every program on the desktop and deletes its files. It is safe to call twice. */
  stop(): Promise<void>
}

/** Options for {@link startDesktop}. */
export interface DesktopOptions {
  /** The screen's size in pixels. The default is 1600 by 1200. */
  screen?: { width: number; height: number }
}

const startTimeout = 30_000

// No standard service folders: only the accessibility bus starts on demand, never portals, gvfs or dconf.
const busConfiguration = `<busconfig>
  <type>session</type>
  <listen>unix:runtime=yes</listen>
  <servicedir>services</servicedir>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow send_destination="*" eavesdrop="true"/>
    <allow eavesdrop="true"/>
    <allow own="*"/>
  </policy>
</busconfig>
`

/** An Xauthority entry for any host and display, which keeps other users off the screen. */
function authorityEntry(): Buffer {
  const counted = (bytes: Buffer): Buffer => Buffer.concat([Buffer.from([0, bytes.length]), bytes])
  const fields = [Buffer.alloc(0), Buffer.alloc(0), Buffer.from('MIT-MAGIC-COOKIE-1'), randomBytes(16)]
  return Buffer.concat([Buffer.from([0xff, 0xff]), ...fields.map(counted)])
}

/** Starts a server that prints one line on descriptor 3 once it is ready, and gives that line. */
async function startServer(desktop: Desktop, program: string, args: string[]): Promise<string> {
  const server = desktop.spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe', 'pipe'] })
  const output = captureOutput(server)
  let line = ''
  server.stdio[3]?.on('data', (bytes: Buffer) => (line += bytes.toString()))
  runInBackground(server)
  await poll(() => (line.endsWith('\n') ? line : howItEnded(server)), startTimeout)
  if (line.endsWith('\n')) return line.trim()
  const cause = howItEnded(server) ?? `was not ready in ${startTimeout} ms`
  throw new Error(`The private desktop did not start: ${program} ${cause}\n${printableLines(output())}`)
}

/** Starts a private desktop. Several can run at once, and none touches the user's own. */
export async function startDesktop(options: DesktopOptions = {}): Promise<Desktop> {
  checkOptions('startDesktop', options, ['screen'])
  const { width, height } = options.screen ?? { width: 1600, height: 1200 }
  if (![width, height].every((size) => Number.isInteger(size) && size >= 1 && size <= 8192)) {
    throw new RangeError(
      `startDesktop: screen is ${width} by ${height}; each must be a whole number, 1 to 8192`,
    )
  }
  const [xvfb, dbusDaemon, busService] = [need('Xvfb'), need('dbus-daemon'), need('at-spi2-core')]
  const folder = mkdtempSync(join(tmpdir(), 'gtk-access-'))
  const processes = new ProcessSet(folder)
  const env = privateEnvironment(folder)
  let stopping: Promise<void> | undefined
  const desktop: Desktop = {
    env,
    spawn(command, args = [], spawnOptions = {}) {
      if (stopping) throw new Error(`Cannot start ${command}: this desktop has stopped; start another`)
      return processes.spawn(command, args, { ...spawnOptions, env: { ...env, ...spawnOptions.env } })
    },
    stop: () =>
      (stopping ??= processes
        .endAll()
        .then(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }))),
  }
  try {
    for (const name of ['home', 'run', 'services']) mkdirSync(join(folder, name), { mode: 0o700 })
    copyFileSync(busService, join(folder, 'services/org.a11y.Bus.service'))
    writeFileSync(join(folder, 'session.conf'), busConfiguration)
    writeFileSync(join(folder, 'Xauthority'), authorityEntry())
    const screen = ['-screen', '0', `${width}x${height}x24`, '-dpi', '96']
    const access = ['-nolisten', 'tcp', '-auth', join(folder, 'Xauthority')]
    env.DISPLAY = `:${await startServer(desktop, xvfb, ['-displayfd', '3', '-noreset', ...screen, ...access])}`
    const busArgs = [`--config-file=${join(folder, 'session.conf')}`, '--nofork', '--print-address=3']
    env.DBUS_SESSION_BUS_ADDRESS = await startServer(desktop, dbusDaemon, busArgs)
    return desktop
  } catch (error) {
    await desktop.stop()
    throw error
  }
}
