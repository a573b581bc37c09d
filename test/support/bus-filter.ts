import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'

const devices = (method) => `DeviceEventController.${method}@/org/a11y/atspi/registry/deviceeventcontroller`

/** All that Flatpak 1.18.0 lets an app ask of the registry. It passes none of the registry's broadcasts. */
const calls = [
  'Socket.Embed@/org/a11y/atspi/accessible/root',
  'Socket.Unembed@/org/a11y/atspi/accessible/root',
  'Registry.GetRegisteredEvents@/org/a11y/atspi/registry',
  ...['GetKeystrokeListeners', 'GetDeviceEventListeners'].map(devices),
  ...['NotifyListenersSync', 'NotifyListenersAsync'].map(devices),
]

/** Puts Flatpak's filter before a desktop's accessibility bus, and gives the environment of an app behind it. */
export async function startBusFilter(desktop) {
  const question = ['--dest=org.a11y.Bus', '/org/a11y/bus', 'org.a11y.Bus.GetAddress']
  const bus = execFileSync('dbus-send', ['--print-reply=literal', ...question], { env: desktop.env })
  const socket = join(desktop.env.XDG_RUNTIME_DIR, 'filtered-bus')
  const rules = calls.map((call) => `--call=org.a11y.atspi.Registry=org.a11y.atspi.${call}`)
  desktop.spawn('xdg-dbus-proxy', [String(bus).trim(), socket, '--filter', '--sloppy-names', ...rules], {
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  await expect.poll(() => existsSync(socket)).toBe(true)
  // Nothing outside a sandbox can reach the socket that ATK's bridge opens inside.
  return { AT_SPI_BUS_ADDRESS: `unix:path=${socket}`, ATSPI_DISABLE_P2P: '1' }
}
