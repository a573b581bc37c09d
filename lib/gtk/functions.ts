// The functions that GTK 3 and GTK 4 both have.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Address, GType } from '../gobject/addon'
import { cFunction, cLibrary } from '../gobject/functions'
import { isA, typeFromFunction, typeOfInstance } from '../gobject/types'

/** Declares a GTK function, by its name without `gtk_`. */
export const gtk = cLibrary('Gtk', 'gtk_')

// These take an address as well as a wrapper, for a widget that has no wrapper or must not get one yet.
export const parentOf = gtk('widget_get_parent', 'pointer (pointer)')
export const isRealized = gtk('widget_get_realized', 'bool (pointer)')
export const isMapped = gtk('widget_get_mapped', 'bool (pointer)')
export const isSensitive = gtk('widget_is_sensitive', 'bool (pointer)')
export const hasFocus = gtk('widget_has_focus', 'bool (pointer)')
export const isFocus = gtk('widget_is_focus', 'bool (pointer)')
export const realize = gtk('widget_realize', 'void (pointer)')

/** A GTK type by the middle of its function's name, such as `drawing_area`, or 0 if this version lacks it. */
export const gtkType = (name: string): GType => typeFromFunction('Gtk', `gtk_${name}_get_type`)

/** Whether an object is of that GTK type, or of one derived from it. */
export const isGtk = (object: Address, name: string): boolean => isA(typeOfInstance(object), gtkType(name))

export const defaultDisplay = cFunction('Gdk', 'gdk_display_get_default', 'pointer ()')

/** Throws if there is no display, since GTK would end the process. It leaves starting GTK to the app. */
export function assertDisplay(caller: string): void {
  const { DISPLAY, WAYLAND_DISPLAY, GDK_BACKEND, XDG_RUNTIME_DIR = '' } = process.env
  const isNamed = DISPLAY || WAYLAND_DISPLAY || GDK_BACKEND === 'broadway'
  if (isNamed || ['darwin', 'win32'].includes(process.platform) || defaultDisplay()) return
  if (existsSync(join(XDG_RUNTIME_DIR, 'wayland-0'))) return
  throw new Error(
    `${caller}: there is no display for GTK. Set DISPLAY or WAYLAND_DISPLAY, or run under ` +
      '"xvfb-run -a dbus-run-session --".',
  )
}
