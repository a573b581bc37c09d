import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Desktop, ScreenSize } from '../../desktop/desktop'
import { locate, need } from '../../desktop/programs'
import { startServer, wholeLine } from '../../desktop/servers'

/** Mutter has no call that moves the focus, so it is given shortcuts, on keys that keyboards lack. */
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

// Mutter runs this once it is ready, and quits when it ends.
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
  // Mutter 48 makes this folder so that it then refuses it.
  if (hasX11 && mkdirSync(x11Sockets, { recursive: true })) chmodSync(x11Sockets, 0o1777)
  const options = ['--headless', '--wayland', '--wayland-display=wayland-0', ...(hasX11 ? [] : ['--no-x11'])]
  const line = await startServer(
    desktop,
    [
      need('mutter'),
      ...options,
      `--virtual-monitor=${width}x${height}`,
      '--',
      '/bin/sh',
      '-c',
      report,
      reportFile,
    ],
    () => wholeLine(readFileSync(reportFile, 'utf8')),
    {
      XDG_CONFIG_HOME: config,
      XDG_SESSION_TYPE: 'wayland',
      GSETTINGS_BACKEND: 'keyfile',
      MUTTER_DEBUG_DISABLE_ANIMATIONS: '1',
      // It would be listed among the apps.
      NO_AT_BRIDGE: '1',
      GTK_A11Y: 'none',
    },
  )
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
