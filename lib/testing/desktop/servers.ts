// Starts a private desktop's servers, such as Xvfb or mutter, and waits until they are ready.
import { randomBytes } from 'node:crypto'
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { poll } from '../../atspi/async'
import { printableLines } from '../../common/printable'
import type { Desktop, ScreenSize } from './desktop'
import { captureOutput } from './output'
import { howItEnded, runInBackground } from './processes'
import { locate, need } from './programs'

const startTimeout = 30_000

/**
 * Starts a server, and waits for `ready` to give a value. `ready` is passed what the server has written to descriptor
 * 3.
 */
export async function startServer(
  desktop: Desktop,
  [program = '', ...args]: string[],
  ready: (printed: string) => string | undefined = wholeLine,
  env: NodeJS.ProcessEnv = {},
): Promise<string> {
  const server = desktop.spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe', 'pipe'], env })
  const output = captureOutput(server)
  let printed = ''
  server.stdio[3]?.on('data', (bytes: Buffer) => (printed += bytes.toString()))
  runInBackground(server)
  await poll(() => ready(printed) ?? howItEnded(server), startTimeout, 3)
  const answer = ready(printed)
  if (answer !== undefined) return answer
  const cause = howItEnded(server) ?? `was not ready in ${startTimeout} ms`
  throw new Error(`The private desktop did not start: ${program} ${cause}\n${printableLines(output())}`)
}

/** The trimmed text if it ends with a line break, and otherwise `undefined`. */
function wholeLine(text: string): string | undefined {
  return text.endsWith('\n') ? text.trim() : undefined
}

/** An Xauthority entry for any host and display, which keeps other users off the screen. */
function authorityEntry(): Buffer {
  const counted = (bytes: Buffer): Buffer => Buffer.concat([Buffer.from([0, bytes.length]), bytes])
  const fields = [Buffer.alloc(0), Buffer.alloc(0), Buffer.from('MIT-MAGIC-COOKIE-1'), randomBytes(16)]
  return Buffer.concat([Buffer.from([0xff, 0xff]), ...fields.map(counted)])
}

/** Starts an X server, and gives the variables that lead to it. */
export async function startXvfb(
  desktop: Desktop,
  folder: string,
  { width, height }: ScreenSize,
): Promise<NodeJS.ProcessEnv> {
  const authority = join(folder, 'Xauthority')
  writeFileSync(authority, authorityEntry())
  const screen = ['-screen', '0', `${width}x${height}x24`, '-dpi', '96']
  const access = ['-nolisten', 'tcp', '-auth', authority]
  const command = [need('Xvfb'), '-displayfd', '3', '-noreset', ...screen, ...access]
  return { DISPLAY: `:${await startServer(desktop, command)}` }
}

/** The keysyms of mutter's shortcuts, on keys that keyboards lack. Mutter has no call that moves the focus. */
export const shortcuts = { nextWindow: 0x1008ff49, leaveWorkspace: 0x1008ff48, returnToWorkspace: 0x1008ff47 }

const settings = `[org/gnome/desktop/wm/keybindings]
cycle-windows-backward=['XF86Launch9']
switch-to-workspace-2=['XF86Launch8']
switch-to-workspace-1=['XF86Launch7']

[org/gnome/desktop/peripherals/keyboard]
repeat=false

[org/gnome/mutter]
auto-maximize=false
center-new-windows=true
check-alive-timeout=uint32 0
dynamic-workspaces=false
overlay-key=''
`

const x11Sockets = '/tmp/.X11-unix'

// The script that mutter runs once it is ready. Mutter quits when the script ends.
const report = 'printf "%s\\t%s\\tready\\n" "$DISPLAY" "$XAUTHORITY" > "$0"; exec sleep 2147483647'

/** Starts a headless mutter, and gives the variables that lead to it. */
export async function startMutter(
  desktop: Desktop,
  folder: string,
  { width, height }: ScreenSize,
): Promise<NodeJS.ProcessEnv> {
  const config = join(folder, 'mutter')
  const reportFile = join(config, 'report')
  mkdirSync(join(config, 'glib-2.0/settings'), { recursive: true })
  writeFileSync(join(config, 'glib-2.0/settings/keyfile'), settings)
  writeFileSync(reportFile, '')
  const hasX11 = locate('Xwayland') !== undefined
  // Mutter 48 would make this folder with permissions that it then refuses.
  if (hasX11 && mkdirSync(x11Sockets, { recursive: true })) chmodSync(x11Sockets, 0o1777)
  const options = ['--headless', '--wayland', '--wayland-display=wayland-0', ...(hasX11 ? [] : ['--no-x11'])]
  const monitor = `--virtual-monitor=${width}x${height}`
  const command = [need('mutter'), ...options, monitor, '--', '/bin/sh', '-c', report, reportFile]
  const line = await startServer(desktop, command, () => wholeLine(readFileSync(reportFile, 'utf8')), {
    XDG_CONFIG_HOME: config,
    XDG_SESSION_TYPE: 'wayland',
    GSETTINGS_BACKEND: 'keyfile',
    MUTTER_DEBUG_DISABLE_ANIMATIONS: '1',
    // These keep mutter itself off the list of apps.
    NO_AT_BRIDGE: '1',
    GTK_A11Y: 'none',
  })
  const [DISPLAY, XAUTHORITY] = hasX11 ? line.split('\t') : []
  return {
    DISPLAY,
    XAUTHORITY,
    WAYLAND_DISPLAY: 'wayland-0',
    XDG_SESSION_TYPE: 'wayland',
    GDK_BACKEND: 'wayland',
    QT_QPA_PLATFORM: 'wayland',
    MOZ_ENABLE_WAYLAND: '1',
  }
}
