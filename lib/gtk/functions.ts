// The functions of GTK that several files call.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Address, GType } from '../gobject/addon'
import { cFunction, cLibrary } from '../gobject/functions'
import { unref } from '../gobject/lifetime'
import { isA, typeFromFunction, typeOfInstance } from '../gobject/types'

/** Declares a GTK function, by its name without `gtk_`. */
export const gtk = cLibrary('Gtk', 'gtk_')
/** The same for GDK. */
export const gdk = cLibrary('Gdk', 'gdk_')

// These take an address as well as a wrapper, for a widget that has no wrapper or must not get one yet.
export const parentOf = gtk('widget_get_parent', 'pointer (pointer)')
export const isRealized = gtk('widget_get_realized', 'bool (pointer)')
export const isMapped = gtk('widget_get_mapped', 'bool (pointer)')
export const isSensitive = gtk('widget_is_sensitive', 'bool (pointer)')
export const hasFocus = gtk('widget_has_focus', 'bool (pointer)')
export const isFocus = gtk('widget_is_focus', 'bool (pointer)')
export const realize = gtk('widget_realize', 'void (pointer)')
export const grabFocus = gtk('widget_grab_focus', 'void (pointer)')
export const queueDraw = gtk('widget_queue_draw', 'void (pointer)')
export const widthOf = gtk('widget_get_allocated_width', 'int (pointer)')
export const heightOf = gtk('widget_get_allocated_height', 'int (pointer)')
export const displayOf = gtk('widget_get_display', 'pointer (pointer)')
export const isActive = gtk('window_is_active', 'bool (pointer)')

/** GTK 4 tells a widget that it has the focus before the window records that. */
export const holdsFocus = (widget: Address): boolean => hasFocus(widget) || isFocus(widget)

// Only GTK 3 has these.
export const toplevelOf = gtk('widget_get_toplevel', 'pointer (pointer)')
export const translate = gtk(
  'widget_translate_coordinates',
  'bool (pointer, pointer, int, int, out int, out int)',
)

// Only GTK 4 has these.
export const rootOf = gtk('widget_get_root', 'pointer (pointer)')
export const newKeyController = gtk('event_controller_key_new', 'pointer ()')
export const newLegacyController = gtk('event_controller_legacy_new', 'pointer ()')
export const widgetOf = gtk('event_controller_get_widget', 'pointer (pointer)')
export const addController = gtk('widget_add_controller', 'void (pointer, pointer)')
export const removeController = gtk('widget_remove_controller', 'void (pointer, pointer)')
const setPhase = gtk('event_controller_set_propagation_phase', 'void (pointer, int)')
const capturePhase = 1

/** Adds a controller that gets each event before the widget's children and its usual controllers do. */
export function addCapturingController(widget: Address, controller: Address): void {
  setPhase(controller, capturePhase)
  addController(widget, controller)
}

const observeControllers = gtk('widget_observe_controllers', 'pointer (pointer)')
const itemOf = cFunction('Gio', 'g_list_model_get_item', 'pointer (pointer, uint)')

/** A widget's controllers, the first to run first. The widget owns them. */
export function controllersOf(widget: Address): Address[] {
  const list = observeControllers(widget)
  const found: Address[] = []
  for (let index = 0, controller; (controller = itemOf(list, index)); index++) found.push(controller)
  for (const each of [...found, list]) unref(each)
  return found
}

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
