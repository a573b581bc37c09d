// GTK 3, typed by the declarations that `node-gtk generate-types` wrote during set-up.
import type * as GdkTypes from '../../build/types/gtk3/Gdk-3.0'
import type * as GtkTypes from '../../build/types/gtk3/Gtk-3.0'
import { requireNamespace } from './gi'

export const Gtk = requireNamespace<typeof GtkTypes>('Gtk', '3.0')
export const Gdk = requireNamespace<typeof GdkTypes>('Gdk', '3.0')
export type { GdkTypes, GtkTypes }
