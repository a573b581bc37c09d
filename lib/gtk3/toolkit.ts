// GTK 3's widgets, and what we record about them.
import type { AccessibleTree } from '../description/tree/tree'
import { type GObjectClass, requireNamespace } from '../gobject/namespaces'
import { DescribedClasses } from '../gtk/described-classes'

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

/** The descriptions of widget classes and of single widgets. */
export const described = new DescribedClasses(Gtk.Widget, 'GTK 3')

/** Each widget's tree, from when its accessible first needs one. This is what keeps the tree alive. */
export const trees = new WeakMap<object, AccessibleTree>()
