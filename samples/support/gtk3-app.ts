// What the GTK 3 samples have in common.
import { requireNamespace } from './gi'
import { Gtk, type GtkTypes } from './gtk3'

const GLib = requireNamespace<{ setPrgname(name: string): void }>('GLib', '2.0')

/** Starts GTK, shows a window that `fill` has filled, and runs until it is closed. */
export function runApp(
  name: string,
  title: string,
  fill: (window: GtkTypes.Window, header: GtkTypes.HeaderBar) => void,
): void {
  GLib.setPrgname(name)
  Gtk.init(null)
  const window = new Gtk.Window({ title })
  const header = new Gtk.HeaderBar({ title, showCloseButton: true, decorationLayout: ':close' })
  window.setTitlebar(header)
  window.on('destroy', () => Gtk.mainQuit())
  fill(window, header)
  window.showAll()
  Gtk.main()
}
