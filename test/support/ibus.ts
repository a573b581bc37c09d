// A real IBus with its Korean method, on a private desktop. Only an app that is given `withIbus` uses it.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { expect, vi } from 'vitest'
import { systemPython } from './pyatspi'

export const withIbus = { GTK_IM_MODULE: 'ibus' }

// With event forwarding, the method makes key events that GTK 3 warns of and GTK 4 loses, in stock widgets too.
const settings = `[org/freedesktop/ibus/engine/hangul]
initial-input-mode='hangul'
off-keys=''
use-event-forwarding=false
`

/** Gives an object that holds the latest of each thing that the daemon has told its panel. */
export async function startIbus(desktop) {
  const config = join(desktop.env.HOME, '.config')
  for (const folder of ['glib-2.0/settings', 'ibus/bus']) mkdirSync(join(config, folder), { recursive: true })
  writeFileSync(join(config, 'glib-2.0/settings/keyfile'), settings)
  const socket = `--address=unix:path=${join(desktop.env.XDG_RUNTIME_DIR, 'ibus')}`
  const options = [socket, '--panel=disable', '--emoji-extension=disable', '--cache=none']
  desktop.spawn('ibus-daemon', options, { stdio: 'ignore', env: { GSETTINGS_BACKEND: 'keyfile' } })
  const patient = { timeout: 20_000, interval: 20 }
  // The daemon writes its address here once it is listening.
  await vi.waitFor(() => expect(readdirSync(join(config, 'ibus/bus')).join()).toMatch(/-\d+$/), patient)

  const panel: any = {}
  const { stdout } = desktop.spawn(systemPython, [join(__dirname, 'ibus-panel.py')], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  createInterface(stdout).on('line', (line) => Object.assign(panel, JSON.parse(line)))
  await vi.waitFor(() => expect(panel.isReady).toBe(true), patient)
  return panel
}
