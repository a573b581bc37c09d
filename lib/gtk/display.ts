import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { cFunction } from '../gobject/functions'

const defaultDisplay = cFunction<() => number>('Gdk', 'gdk_display_get_default', 'pointer ()')

/** GTK ends the process if it has no display, so this says so first. It leaves starting GTK to the app. */
export function demandDisplay(caller: string): void {
  const { DISPLAY, WAYLAND_DISPLAY, GDK_BACKEND, XDG_RUNTIME_DIR = '' } = process.env
  const isNamed = DISPLAY || WAYLAND_DISPLAY || GDK_BACKEND === 'broadway'
  if (isNamed || ['darwin', 'win32'].includes(process.platform) || defaultDisplay()) return
  if (existsSync(join(XDG_RUNTIME_DIR, 'wayland-0'))) return
  throw new Error(
    `${caller}: there is no display for GTK. Set DISPLAY or WAYLAND_DISPLAY, or run under ` +
      '"xvfb-run -a dbus-run-session --".',
  )
}
