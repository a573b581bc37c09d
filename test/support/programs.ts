import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'

export const projectRoot = join(__dirname, '..', '..')

export const causedByTheMachine = [
  // GTK's image loader cannot make its sandbox in a chroot or a container.
  /^WARNING: Glycin running without sandbox\. Bubblewrap \(bwrap\) doesn't work in the environment\.$/,
  // With no compositor, GTK 4.24 reports a frame twice when a window and its popover both draw in it.
  /Gdk-WARNING \*\*: [\d:.]+ gdk_frame_timings_submitted\(\) called on submitted frame\.$/,
]

/** The lines of a program's standard error that GLib logged as warnings or worse, or a sanitizer wrote. */
export function complaintsIn(stderr) {
  return stderr
    .split('\n')
    .filter((line) => /CRITICAL|WARNING|ERROR|runtime error|^gtk-access:/.test(line))
    .filter((line) => !causedByTheMachine.some((pattern) => pattern.test(line)))
}

/** Prints a program's standard output, but for the debugging lines that node-gtk writes there. */
function forwardOutput({ stdout }) {
  createInterface(stdout).on('line', (line) => line.includes('[DEBUG] ') || process.stdout.write(`${line}\n`))
}

/** Starts a Node program on a desktop, and collects its standard error. */
export function startProgram(desktop, args, options: any = {}) {
  const child = desktop.spawn(process.execPath, ['--expose-gc', ...args], {
    cwd: projectRoot,
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  })
  if (!options.stdio) forwardOutput(child)
  let stderr = ''
  child.stderr.on('data', (bytes) => (stderr += bytes))
  return {
    child,
    get stderr() {
      return stderr
    },
    /** The complaints since the last call. */
    takeComplaints() {
      const complaints = complaintsIn(stderr)
      stderr = ''
      return complaints
    },
  }
}

/** From scripts/sanitize.ts. */
const sanitizers = JSON.parse(process.env.GTK_ACCESS_TEST_APP_ENV ?? '{}')

/** Starts app-host.js for `gtk3`, `gtk4` or `atk`. `run(fn, ...args)` runs a self-contained function in it. */
export function startApp(desktop, toolkit, env = {}, format = 'CommonJS') {
  const stdio = ['ignore', 'pipe', 'pipe', 'ipc']
  const host = format === 'CommonJS' ? 'app-host.js' : 'app-host-module.mjs'
  const program = startProgram(desktop, [join(__dirname, host), toolkit], {
    stdio,
    env: { ...sanitizers, ...env },
  })
  forwardOutput(program.child)
  const death = once(program.child, 'close').then(([code, signal]) => [
    { error: `The app ended with ${signal ?? code}:\n${program.stderr}` },
  ])
  async function run(action, ...args) {
    program.child.send({ source: String(action), args }, () => undefined)
    const [{ value, error }] = await Promise.race([once(program.child, 'message'), death])
    if (error) throw new Error(error)
    return value
  }
  return Object.assign(program, { run })
}
