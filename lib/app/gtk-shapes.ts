// The public API takes GTK objects by shape, so that any typings of GTK fit and none are needed to build.
import type { Widget } from '../../typings/GtkosxApplication-1.0'

export type {
  MenuItem as GtkMenuItem,
  MenuShell as GtkMenuShell,
  Pixbuf as GdkPixbuf,
  Widget as GtkWidget,
} from '../../typings/GtkosxApplication-1.0'

/** A `Gtk.Window` of GTK 3 or 4. */
export interface GtkWindow extends Widget {
  /** Its title. */
  getTitle(): string | null
}

/** A `Gtk.Application` of GTK 3 or 4. */
export interface GtkApplication {
  /** The window that had the focus last. */
  getActiveWindow(): GtkWindow | null
}
