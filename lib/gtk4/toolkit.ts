// GTK 4's widgets, their windows and their places.
import type { Rect } from '../description/schema/fields'
import { type Address, isGObject } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { type GObjectClass, requireNamespace } from '../gobject/namespaces'
import { gtk, isGtk, rootOf } from '../gtk/functions'

/** A GTK 4 widget, whichever declarations type it. */
export interface WidgetLike {
  /** Set by node-gtk. */
  readonly __gtype__: bigint
  /** GTK 3's widgets lack this. */
  getFirstChild(): unknown
}

export const Gtk = requireNamespace<{
  Widget: GObjectClass<WidgetLike>
  AccessibleRole: Record<string, number>
}>('Gtk', '4.0')

/** The x of the running GTK 4.x. */
export const minorVersion = gtk('get_minor_version', 'uint ()')()

export const isVisible = gtk('widget_get_visible', 'bool (pointer)')

const toplevels = gtk('window_get_toplevels', 'pointer ()')
const findInList = cFunction('Gio', 'g_list_store_find', 'bool (pointer, pointer, pointer)')

/** A widget's window, or 0 if it is in none or in another kind of root, such as a drag icon. */
export function windowOf(widget: Address): Address {
  const root = rootOf(widget)
  return root && isGtk(root, 'window') ? root : 0
}

export function isInDestroyedWindow(widget: Address): boolean {
  const window = windowOf(widget)
  return window !== 0 && !findInList(toplevels(), window, null)
}

const computeBounds = gtk('widget_compute_bounds', 'bool (pointer, pointer, pointer)')

/** A widget's area with its padding and border, measured from another's content, or from its own. */
export function areaWithin(widget: Address, other: Address): Rect | undefined {
  const rect = new Float32Array(4)
  if (!computeBounds(widget, other, rect)) return undefined
  // Adding zero turns -0 into 0.
  const [x = 0, y = 0, width = 0, height = 0] = Array.from(rect, (pixels) => Math.round(pixels) + 0)
  return { x, y, width, height }
}

export function isWidget(value: unknown): value is WidgetLike {
  return value instanceof Gtk.Widget && isGObject(value)
}
