import type { Address } from '../gobject/addon'
import { type Callable, cFunction } from '../gobject/functions'
import { type GObjectClass, requireNamespace } from '../gobject/namespaces'
import type { Signature } from '../gobject/signature'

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

/** A GTK function, by its name without `gtk_`. */
export function gtk<Typed extends Callable>(name: string, signature: Signature): Typed {
  return cFunction('Gtk', `gtk_${name}`, signature)
}

/** The x of the running GTK 4.x. */
export const minorVersion = gtk<() => number>('get_minor_version', 'uint ()')()

// These go by address, since parts have no wrappers.
const pointerFrom = (name: string): ((widget: Address) => Address) =>
  gtk(`widget_${name}`, 'pointer (pointer)')
const truthOf = (name: string): ((widget: Address) => boolean) => gtk(`widget_${name}`, 'bool (pointer)')

export const parentOf = pointerFrom('get_parent')
export const rootOf = pointerFrom('get_root')
export const isRealized = truthOf('get_realized')
export const isSensitive = truthOf('is_sensitive')
export const hasFocus = truthOf('has_focus')
export const isMapped = truthOf('get_mapped')
export const isVisible = truthOf('get_visible')
