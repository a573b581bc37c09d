import type { Address } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { type GObjectClass, requireNamespace } from '../gobject/namespaces'

/** A GTK 3 widget, whichever declarations type it. */
export interface WidgetLike {
  /** Set by node-gtk. */
  readonly __gtype__: bigint
  /** GTK 4's widgets lack this. */
  getAccessible(): unknown
}

export const Gtk = requireNamespace<
  Record<string, GObjectClass | undefined> & { Widget: GObjectClass<WidgetLike>; Accessible: GObjectClass }
>('Gtk', '3.0')

const pointerFrom = (name: string): ((widget: Address | object) => Address) =>
  cFunction('Gtk', name, 'pointer (pointer)')
const truthOf = (name: string): ((widget: Address | object) => boolean) =>
  cFunction('Gtk', name, 'bool (pointer)')

// By address too, for a widget that must not be wrapped yet.
export const parentOf = pointerFrom('gtk_widget_get_parent')
export const toplevelOf = pointerFrom('gtk_widget_get_toplevel')
export const isMapped = truthOf('gtk_widget_get_mapped')
export const isRealized = truthOf('gtk_widget_get_realized')
export const isSensitive = truthOf('gtk_widget_is_sensitive')
export const hasFocus = truthOf('gtk_widget_has_focus')
