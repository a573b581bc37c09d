// GTK 4, typed by the declarations that `node-gtk generate-types` wrote during set-up.
import type * as GdkTypes from '../../build/types/gtk4/Gdk-4.0'
import type * as GtkTypes from '../../build/types/gtk4/Gtk-4.0'
import { requireNamespace } from './gi'

export const Gtk = requireNamespace<typeof GtkTypes>('Gtk', '4.0')
export const Gdk = requireNamespace<typeof GdkTypes>('Gdk', '4.0')
export type { GdkTypes, GtkTypes }
