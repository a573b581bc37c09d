// A private desktop: its environment, its files and its lifetime.
import type { ChildProcess, SpawnOptions } from 'node:child_process'
import { copyFileSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { checkOptions, knownWord } from '../../common/rules'
import { ProcessSet } from './processes'
import { need } from './programs'
import { startMutter, startServer, startXvfb } from './servers'

/** Variables that would lead an app back to the user's desktop, or turn its accessibility off. */
const leaks =
  /^(DISPLAY|WAYLAND_.*|DBUS_.*|AT_SPI_.*|NO_AT_BRIDGE|GTK_A11Y|GTK_MODULES|GTK_THEME|GDK_(DPI_)?SCALE|XMODIFIERS|IBUS_.*|SESSION_MANAGER|DESKTOP_.*|XDG_(CURRENT_DESKTOP|SESSION_.*|ACTIVATION_TOKEN|.*_HOME)|LANGUAGE|LC_.*|SPEECHD_.*|QT_(QPA_.*|.*SCALE_FACTORS?|IM_MODULE)|KDE_.*|MOZ_ENABLE_WAYLAND|SAL_USE_VCLPLUGIN)$/

/** The environment of a private desktop whose files are in `folder`, before its servers start. */
function privateEnvironment(folder: string): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !leaks.test(name))),
    HOME: join(folder, 'home'),
    XDG_RUNTIME_DIR: join(folder, 'run'),
    XAUTHORITY: join(folder, 'Xauthority'),
    XDG_SESSION_TYPE: 'x11',
    LANG: 'C.UTF-8',
    GDK_BACKEND: 'x11',
    GSK_RENDERER: 'cairo',
    // Mesa would otherwise look for a graphics card, and complain that the display has none.
    LIBGL_ALWAYS_SOFTWARE: '1',
    GSETTINGS_BACKEND: 'memory',
    GIO_USE_VFS: 'local',
    GIO_USE_VOLUME_MONITOR: 'unix',
    GTK_USE_PORTAL: '0',
    GTK_IM_MODULE: 'gtk-im-context-simple',
    // dbus-broker would ask the user's systemd to start the registry, outside this desktop.
    ATSPI_DBUS_IMPLEMENTATION: 'dbus-daemon',
    // Qt, Chromium and Firefox stay off the bus until they are asked.
    QT_LINUX_ACCESSIBILITY_ALWAYS_ON: '1',
    ACCESSIBILITY_ENABLED: '1',
    GNOME_ACCESSIBILITY: '1',
    // Without this, Firefox gives a page's names and relations only some time after they are first asked for.
    MOZ_DEFAULT_PREFS: 'pref("accessibility.enable_all_cache_domains", true);',
  }
}

/** @internal */
export const displayServers = ['x11', 'wayland'] as const

/** What a private desktop runs: Xvfb, or a headless mutter. */
export type DisplayServer = 'x11' | 'wayland'

/** @internal */
export interface ScreenSize {
  width: number
  height: number
}

/** A private display, session bus and accessibility bus, apart from the user's own. */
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
  /** The default is `x11`. */
  display?: DisplayServer
}

const usualSize: ScreenSize = { width: 1600, height: 1200 }

// The session bus has none of the usual service folders, so it starts only the accessibility bus: no portals, gvfs or
// dconf.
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

const sizes = new WeakMap<Desktop, ScreenSize>()

/** @internal */
export function screenSizeOf(desktop: Desktop): ScreenSize {
  return sizes.get(desktop) ?? usualSize
}

/** @internal */
export function displayServerOf({ env }: Desktop): DisplayServer {
  return env.WAYLAND_DISPLAY ? 'wayland' : 'x11'
}

/** Starts a private desktop. Several can run at once, and none touches the user's own. */
export async function startDesktop(options: DesktopOptions = {}): Promise<Desktop> {
  checkOptions('startDesktop', options, ['screen', 'display'])
  const display = knownWord('display', options.display ?? 'x11', displayServers)
  const { width, height } = options.screen ?? usualSize
  if (![width, height].every((size) => Number.isInteger(size) && size >= 1 && size <= 8192)) {
    throw new RangeError(
      `startDesktop: screen is ${width} by ${height}; each must be a whole number, 1 to 8192`,
    )
  }
  const [dbusDaemon, busService] = [need('dbus-daemon'), need('at-spi2-core')]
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
    // The registry takes its X display from the bus's environment, and mutter needs the bus.
    if (display === 'x11') Object.assign(env, await startXvfb(desktop, folder, { width, height }))
    const busOptions = [`--config-file=${join(folder, 'session.conf')}`, '--nofork', '--print-address=3']
    env.DBUS_SESSION_BUS_ADDRESS = await startServer(desktop, [dbusDaemon, ...busOptions])
    if (display === 'wayland') Object.assign(env, await startMutter(desktop, folder, { width, height }))
    sizes.set(desktop, { width, height })
    return desktop
  } catch (error) {
    await desktop.stop()
    throw error
  }
}
